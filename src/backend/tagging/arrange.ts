// Puts the painted elements into reading order, and drops slots and what has no content.
import { ARTIFACT, type Role } from "../structure.ts";
import { Element, isElement, type Kid } from "./tree.ts";

/** By role: the children that stay even when they are empty, since the grid needs them. */
const GRID_PARTS: Partial<Record<Role, readonly (Role | undefined)[]>> = {
  Table: ["THead", "TBody", "TFoot", "TR"],
  THead: ["TR"],
  TBody: ["TR"],
  TFoot: ["TR"],
  TR: ["TH", "TD"],
};

export function arrange(element: Element): void {
  const parts = element.role && GRID_PARTS[element.role];
  if (parts) addUnpainted(element);
  let isNested = false;
  for (const kid of element.kids) {
    if (isElement(kid)) {
      arrange(kid);
      isNested = true;
    }
    element.firstPage = Math.min(element.firstPage, firstPageOf(kid));
  }
  if (!isNested && element.kids.length < 2) return;
  const kids: Kid[] = [];
  for (const kid of ordered(element.kids)) {
    if (!isElement(kid)) kids.push(kid);
    else if (kid.role === undefined) for (const inner of kid.kids) kids.push(inner);
    else if (Number.isFinite(kid.firstPage) || parts?.includes(kid.role)) kids.push(kid);
  }
  element.kids = kids;
}

function addUnpainted(element: Element): void {
  const painted = new Set(element.kids.map((kid) => isElement(kid) && kid.tag));
  for (const tag of element.tag.children) {
    if (tag !== ARTIFACT && !painted.has(tag)) element.kids.push(new Element(tag, element));
  }
}

const firstPageOf = (kid: Kid): number => (isElement(kid) ? kid.firstPage : kid.page.number);
const indexOf = (kid: Kid): number => (isElement(kid) ? kid.tag.index : -1);
const isDeclared = (kid: Kid): kid is Element => isElement(kid) && kid.tag.serial !== undefined;

/** Children of one tag keep its order. All else goes by page, and within a page by when it was painted. */
function ordered(kids: Kid[]): Kid[] {
  kids.sort((a, b) => indexOf(a) - indexOf(b) || firstPageOf(a) - firstPageOf(b) || 0);
  if (!kids.some(isDeclared)) return kids;
  const declared = kids.filter(isDeclared).sort((a, b) => (a.tag.serial ?? 0) - (b.tag.serial ?? 0));
  const unplaced = declared.filter(({ tag }) => tag.position === undefined);
  let next = 0;
  const result = kids.flatMap((kid): Kid[] => {
    if (!isDeclared(kid)) return [kid];
    return kid.tag.position === undefined ? [unplaced[next++]] : [];
  });
  for (const element of declared) if (element.tag.position) result.splice(element.tag.position - 1, 0, element);
  return result;
}
