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
