// Folds the elements of a long document while it is parsed.
import { sumOf } from "../../core/numbers.ts";
import { type Attribute, createElement, createText, Element, type ElementContents, type Node } from "../../css/dom.ts";
import { type Codec, Fold, Shelf } from "./fold.ts";
import type { RecordReader, RecordWriter } from "./record.ts";

/** In nodes. Less saves nothing. More would be unfolded for too little of it, but a row has no smaller part that pays. */
const [SMALLEST, LARGEST, LARGEST_ROW] = [4, 256, 4096];
/** So much text pays by itself. */
const SHORTEST_TEXT = 100;
/** These are looked up from outside, or changed before styling, so each must stay one object. */
const KNOWN_ELEMENTS = new Set(["head", "base", "link", "meta", "style", "title", "template", "label"]);
const isKnownAttribute = ({ name }: Attribute): boolean => name.startsWith("data-index") || name === "data-equation";
const NO_ATTRIBUTES: readonly Attribute[] = [];
const ELSEWHERE: Node[] = [];

class FoldedElement extends Element {
  override readonly fold: Fold<Element, ElementContents>;

  constructor({ name, attributes, parent, line, children }: Element, shelf: Shelf<Element, ElementContents>) {
    super(name, attributes, line, "html");
    this.parent = parent;
    this.content = ELSEWHERE;
    this.fold = new Fold(shelf, this);
    this.fold.save({ children, elements: [] });
  }

  override get children(): Node[] {
    return this.fold.open().children;
  }

  override set children(children: Node[]) {
    if (children === this.children) return;
    this.fold.keep();
    this.fold.reopen({ children, elements: [] });
  }
}

/** Gives a function that folds what has been closed since it was last called. It takes the parser's open elements. */
export function elementFolder(): (stack: readonly (Element | undefined)[]) => void {
  const shelf = new Shelf(CODEC);
  let examined = new Map<Element, number>();
  return (stack) => {
    const open = new Set<Element>();
    for (const element of stack) for (let at = element; at && !open.has(at); at = at.parent) open.add(at);
    const foldFrom = ({ children }: Element, start: number): number => {
      let firstOpen = children.length;
      for (let at = start; at < children.length; at++) {
        const child = children[at];
        if (child.kind === "text" || child.fold) continue;
        if (open.has(child)) firstOpen = Math.min(firstOpen, at);
        else if (pays(child)) children[at] = new FoldedElement(child, shelf);
        else if (typeof child.content !== "string" && mayFold(child)) foldFrom(child, 0);
      }
      return firstOpen;
    };
    examined = new Map([...open].map((parent) => [parent, foldFrom(parent, examined.get(parent) ?? 0)]));
  };
}

const mayFold = ({ name, namespace }: Element): boolean => namespace === "html" && !KNOWN_ELEMENTS.has(name);

function pays(element: Element): boolean {
  const most = element.name === "tr" ? LARGEST_ROW : LARGEST;
  const left = roomAfter(element, most);
  return left >= 0 && (most - left >= SMALLEST || textLength(element) >= SHORTEST_TEXT);
}

function textLength(node: Node): number {
  if (node.kind === "text") return node.text.length;
  return typeof node.content === "string" ? node.content.length : sumOf(node.content, textLength);
}

/** What a subtree leaves of room for so many nodes. It is negative if the subtree is larger, or cannot be folded. */
function roomAfter(element: Element, room: number): number {
  if (element.fold || !mayFold(element)) return -1;
  const { attributes, content: children } = element;
  if (attributes.length > 0 && attributes.some(isKnownAttribute)) return -1;
  if (typeof children === "string") return room - (children === "" ? 1 : 2);
  let left = room - 1;
  for (let at = 0; at < children.length && left >= 0; at++) {
    const child = children[at];
    left = child.kind === "text" ? left - 1 : roomAfter(child, left);
  }
  return left;
}

const CODEC: Codec<Element, ElementContents> = {
  write: (writer, { children }) => writeContent(writer, children),
  read(reader, top) {
    const elements = [top];
    return { children: readContent(reader, top, elements) as Node[], elements };
  },
};

function writeContent(writer: RecordWriter, nodes: Element["content"]): void {
  writer.count(typeof nodes === "string" ? 0 : 1 + nodes.length);
  if (typeof nodes === "string") {
    writer.text(nodes);
    return;
  }
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    writer.line(node.line);
    writer.count(node.kind === "text" ? 0 : 1 + node.attributes.length);
    if (node.kind === "text") {
      writer.text(node.text);
      continue;
    }
    for (const { name, value } of node.attributes) {
      writer.shared(name);
      writer.text(value);
    }
    writer.shared(node.name);
    writeContent(writer, node.content);
  }
}

function readContent(reader: RecordReader, parent: Element, elements: Element[]): Element["content"] {
  const count = reader.count();
  if (count === 0) return reader.text();
  const nodes = new Array<Node>(count - 1);
  for (let at = 0, index = 0; at < nodes.length; at++) {
    const line = reader.line();
    const kind = reader.count();
    if (kind === 0) nodes[at] = createText(reader.text(), line);
    else {
      const attributes = kind === 1 ? NO_ATTRIBUTES : readAttributes(reader, kind - 1);
      const element = createElement(reader.value(), attributes, line);
      // Selectors would number the children that the parent has by then, which may be others.
      element.index = index++;
      elements.push(element);
      element.content = readContent(reader, element, elements);
      nodes[at] = element;
    }
    nodes[at].parent = parent;
  }
  return nodes;
}

function readAttributes(reader: RecordReader, count: number): Attribute[] {
  const attributes = new Array<Attribute>(count);
  for (let at = 0; at < count; at++) attributes[at] = { name: reader.value(), value: reader.text() };
  return attributes;
}
