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
export class Element {
  readonly kind = "element";
  /** The root element has none. */
  parent: Element | undefined = undefined;
  /** The place among the parent's elements, from 0. Selectors fill it in when they need it; until then -1. */
  index = -1;
  /**
   * Most elements hold only some text that starts on their own line, or nothing. That stays a string, which takes half
   * the memory, until `children` is read.
   */
  content: Node[] | string = "";
  /** In a very long document, a small element may keep its content folded (`html/folding/fold.ts`). */
  declare readonly fold?: { isKept: boolean; open(): ElementContents; keep(): ElementContents; close(): void };

  constructor(
    /** The local name: lower case in HTML, as written in SVG. */
    readonly name: string,
    public attributes: readonly Attribute[],
    /** The line of the start tag, or 0. */
    public line: number,
    readonly namespace: "html" | "svg" | "mathml",
  ) {}

  get children(): Node[] {
    if (typeof this.content !== "string") return this.content;
    this.content = this.content === "" ? [] : [{ kind: "text", text: this.content, parent: this, line: this.line }];
    return this.content;
  }

  set children(children: Node[]) {
    this.content = children;
  }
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
  return new Element(name, attributes, line, namespace);
}

export function createText(text: string, line = 0): Text {
  return { kind: "text", text, parent: undefined, line };
}

export function appendChild(parent: Element, child: Node): void {
  child.parent = parent;
  // Pushing to an empty array would make room for seventeen.
  if (parent.content === "") parent.content = [child];
  else parent.children.push(child);
}

export function attributeOf({ attributes }: Element, name: string): string | undefined {
  for (let at = 0; at < attributes.length; at++) if (attributes[at].name === name) return attributes[at].value;
  return undefined;
}
