import type { Element } from "../dom.ts";

export type Test = (element: Element) => boolean;

/** So few are searched, since to remember them would keep the cells of every row of a long table. */
const FEW_SIBLINGS = 100;

/** Remembers the answer for each element for as long as the element lives. */
export function remembered<Value>(compute: (element: Element) => Value): (element: Element) => Value {
  let known: WeakMap<Element, Value> | undefined;
  return (element) => {
    known ??= new WeakMap();
    let value = known.get(element);
    if (value === undefined) {
      value = compute(element);
      known.set(element, value);
    }
    return value;
  };
}

export function childElements(parent: Element): Element[] {
  return parent.children.filter((child) => child.kind === "element");
}

/** The place of an element among its parent's elements, from 0. */
export function indexOf(element: Element): number {
  if (element.index < 0 && element.parent) {
    let index = 0;
    for (const child of element.parent.children) if (child.kind === "element") child.index = index++;
  }
  return Math.max(0, element.index);
}

/** The same, counted from the last. */
export function indexFromEnd(element: Element): number {
  const last = element.parent?.children.findLast((child) => child.kind === "element");
  return last ? indexOf(last) - indexOf(element) : 0;
}

/** Gives the element `step` places after (or before) another. */
export function siblingFinder(step: 1 | -1): (element: Element) => Element | undefined {
  const siblingsOf = remembered(childElements);
  return (element) => {
    const { parent } = element;
    if (!parent) return undefined;
    const index = indexOf(element) + step;
    if (parent.children.length > FEW_SIBLINGS) return siblingsOf(parent)[index];
    return parent.children.find((child): child is Element => child.kind === "element" && child.index === index);
  };
}

/** Gives the place, from 0, of an element among those siblings that `groupOf` puts in the same group. */
export function groupIndexer(groupOf: (element: Element) => unknown, fromEnd: boolean): (element: Element) => number {
  const placesIn = remembered((parent) => {
    const siblings = childElements(parent);
    const counts = new Map<unknown, number>();
    const places = (fromEnd ? siblings.reverse() : siblings).map((sibling) => {
      const group = groupOf(sibling);
      const place = counts.get(group) ?? 0;
      counts.set(group, place + 1);
      return place;
    });
    return fromEnd ? places.reverse() : places;
  });
  return (element) => (element.parent ? placesIn(element.parent)[indexOf(element)] : 0);
}
