export type Node = Element | Text;

export interface Text {
  readonly kind: "text";
  text: string;
  parent: Element | undefined;
  /** The line of the source on which the text starts, or 0. */
  line: number;
}

export interface Attribute {
  readonly name: string;
  readonly value: string;
}

/** What selectors match against. The tree must not change once it has been styled. */
export interface Element {
  readonly kind: "element";
  /** The local name: lower case in HTML, as written in SVG. */
  readonly name: string;
  readonly namespace: "html" | "svg" | "mathml";
  attributes: readonly Attribute[];
  /** The root element has none. */
  parent: Element | undefined;
  children: Node[];
  /** The line of the start tag, or 0. */
  line: number;
  /** The place among the parent's elements, from 0. Selectors fill it in when they need it; until then -1. */
  index: number;
  /** In a very long document, a small element may keep its content folded (`html/folding/fold.ts`). */
  readonly fold?: { isKept: boolean; open(): ElementContents; keep(): ElementContents; close(): void };
}

export interface ElementContents {
  readonly children: Node[];
  /** The folded element and all in it, in order. None if it was given other children. */
  readonly elements: Element[];
}

export function createElement(
  name: string,
  attributes: readonly Attribute[] = [],
  line = 0,
  namespace: Element["namespace"] = "html",
): Element {
  return { kind: "element", name, namespace, attributes, parent: undefined, children: [], line, index: -1 };
}

export function createText(text: string, line = 0): Text {
  return { kind: "text", text, parent: undefined, line };
}

export function appendChild(parent: Element, child: Node): void {
  child.parent = parent;
  parent.children.push(child);
}

export function attributeOf({ attributes }: Element, name: string): string | undefined {
  for (let at = 0; at < attributes.length; at++) if (attributes[at].name === name) return attributes[at].value;
  return undefined;
}
