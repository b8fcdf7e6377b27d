// HTML5 parsing, straight into the tree that styles are matched against.

import type { ParserOptions, TreeAdapter, TreeAdapterTypeMap } from "parse5";
import type { Budget } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { once } from "../../core/once.ts";
import {
  type Attribute,
  appendChild,
  attributeOf,
  createElement,
  createText,
  type Element,
  type Node,
  type Text,
} from "../../css/dom.ts";
import { elementFolder } from "../folding/elements.ts";
import { withDepthLimit } from "./nesting.ts";
import { withPlainNesting } from "./plain-nesting.ts";
import { fastTokenizer } from "./tokenizer.ts";

const parse5 = lazyLibrary<typeof import("parse5")>("parse5");
/** They are made once, so that what V8 has optimised for one document serves the next. */
const classes = once(() => ({
  HtmlParser: withPlainNesting(withDepthLimit<Tree>(parse5()), parse5()),
  HtmlTokenizer: fastTokenizer(parse5()),
}));

export interface ParsedHtml {
  readonly root: Element;
  /** Whether it lacks a modern doctype. */
  readonly quirks: boolean;
  /** The elements that say something about the document, such as `style` and `meta`, in order. */
  readonly head: readonly Element[];
  readonly svgElements: ReadonlyMap<string, Element>;
}

type Tree = TreeAdapterTypeMap<Node, Element, Node, Element, Element, Element, Text, Text, Element, Text>;
type Namespace = ReturnType<TreeAdapter<Tree>["getNamespaceURI"]>;
type Mode = ReturnType<TreeAdapter<Tree>["getDocumentMode"]>;

const NAMESPACES = {
  html: "http://www.w3.org/1999/xhtml",
  svg: "http://www.w3.org/2000/svg",
  mathml: "http://www.w3.org/1998/Math/MathML",
};
const HEAD_ELEMENTS = new Set(["base", "link", "meta", "style", "title"]);
const NO_ATTRIBUTES: readonly Attribute[] = [];
/** In elements. A shorter document is small enough as it is, and to fold it would only cost time. */
const [FIRST_FOLDING, BETWEEN_FOLDINGS] = [100_000, 2000];
/** In characters. Such a document is folded from its start. */
const LONG_TEXT = 5_000_000;
/** Stands for every comment, and is never added to the tree. */
const COMMENT = createText("");

export function parseHtml(text: string, placeAt: (line: number) => Place, budget?: Budget): ParsedHtml {
  const { HtmlParser, HtmlTokenizer } = classes();
  const fold = once(elementFolder);
  const tree = new TreeMaker(
    () => parser.tokenizer.preprocessor.line,
    () => fold()(parser.innermost),
    text.length > LONG_TEXT ? BETWEEN_FOLDINGS : FIRST_FOLDING,
    budget,
  );
  const options: ParserOptions<Tree> = { treeAdapter: tree, scriptingEnabled: false };
  const parser: InstanceType<typeof HtmlParser> = new HtmlParser(options, placeAt);
  parser.tokenizer = new HtmlTokenizer(parser);
  parser.tokenizer.write(text, true);
  const root = parser.document.children[0] as Element;
  root.parent = undefined;
  return {
    root,
    svgElements: tree.svgElements,
    quirks: tree.mode === "quirks",
    head: tree.head.filter((element) => isWithin(element, root)),
  };
}

function isWithin(element: Element, root: Element): boolean {
  return element === root || (element.parent !== undefined && isWithin(element.parent, root));
}

class TreeMaker implements TreeAdapter<Tree> {
  mode = "no-quirks" as Mode;
  readonly head: Element[] = [];
  readonly svgElements = new Map<string, Element>();
  private readonly templates = new Map<Element, Element>();

  constructor(
    private readonly line: () => number,
    private readonly fold: () => void,
    private untilFolding: number,
    private readonly budget: Budget | undefined,
  ) {}

  createElement(name: string, uri: string, attributes: Attribute[]): Element {
    this.budget?.check();
    const namespace = uri === NAMESPACES.html ? "html" : uri === NAMESPACES.svg ? "svg" : "mathml";
    const element = createElement(name, attributes.length > 0 ? attributes : NO_ATTRIBUTES, this.line(), namespace);
    if (namespace === "html" && HEAD_ELEMENTS.has(name)) this.head.push(element);
    const id = namespace === "svg" ? attributeOf(element, "id") : undefined;
    if (id && !this.svgElements.has(id)) this.svgElements.set(id, element);
    return element;
  }

  appendChild(parent: Element, node: Node): void {
    if (node !== COMMENT) appendChild(parent, node);
  }

  insertBefore(parent: Element, node: Node, reference: Node): void {
    if (node === COMMENT) return;
    parent.children.splice(parent.children.lastIndexOf(reference), 0, node);
    node.parent = parent;
  }

  insertText(parent: Element, text: string): void {
    const { content } = parent;
    const last = typeof content === "string" || content.length === 0 ? undefined : content[content.length - 1];
    if (typeof content === "string" && (content !== "" || this.line() === parent.line)) parent.content = content + text;
    else if (last?.kind === "text") last.text += text;
    else appendChild(parent, createText(text, this.line()));
  }

  insertTextBefore(parent: Element, text: string, reference: Node): void {
    const before = parent.children[parent.children.lastIndexOf(reference) - 1];
    if (before?.kind === "text") before.text += text;
    else this.insertBefore(parent, createText(text, this.line()), reference);
  }

  detachNode(node: Node): void {
    node.parent?.children.splice(node.parent.children.indexOf(node), 1);
    node.parent = undefined;
  }

  adoptAttributes(element: Element, attributes: Attribute[]): void {
    const fresh = attributes.filter(({ name }) => !element.attributes.some((known) => known.name === name));
    element.attributes = [...element.attributes, ...fresh];
  }

  /** The parser calls this when it has opened an element. */
  onItemPush(): void {
    if (--this.untilFolding > 0) return;
    this.untilFolding = BETWEEN_FOLDINGS;
    this.fold();
  }

  setTemplateContent = (template: Element, content: Element): void => void this.templates.set(template, content);
  getTemplateContent = (template: Element): Element => this.templates.get(template) ?? template;
  setDocumentMode(_document: Element, mode: Mode): void {
    this.mode = mode;
  }
  getDocumentMode = (): Mode => this.mode;
  createDocument = (): Element => createElement("");
  createDocumentFragment = (): Element => createElement("");
  createCommentNode = (): Text => COMMENT;
  createTextNode = (text: string): Text => createText(text, this.line());
  getAttrList = (element: Element): Attribute[] => element.attributes as Attribute[];
  getChildNodes = (element: Element): Node[] => element.children;
  getFirstChild = (element: Element): Node | null => element.children[0] ?? null;
  getParentNode = (node: Node): Element | null => node.parent ?? null;
  getNamespaceURI = (element: Element): Namespace => NAMESPACES[element.namespace] as Namespace;
  getTagName = (element: Element): string => element.name;
  getTextNodeContent = (node: Text): string => node.text;
  isElementNode = (node: Node): node is Element => node.kind === "element";
  isTextNode = (node: Node): node is Text => node.kind === "text";

  // Comments, the doctype and parse5's own source locations, which are slow, are not kept.
  isCommentNode = (node: Node): node is Text => node === COMMENT;
  isDocumentTypeNode = (_node: Node): _node is Text => false;
  getCommentNodeContent = (): string => "";
  getDocumentTypeNodeName = (): string => "";
  getDocumentTypeNodePublicId = (): string => "";
  getDocumentTypeNodeSystemId = (): string => "";
  getNodeSourceCodeLocation = (): undefined => undefined;
  setDocumentType(): void {}
  setNodeSourceCodeLocation(): void {}
  updateNodeSourceCodeLocation(): void {}
}

/** All the text in a node. */
export function textOf(node: Node): string {
  if (node.kind === "text") return node.text;
  if (node.name === "script" || node.name === "style") return "";
  if (node.name === "br") return "\n";
  return typeof node.content === "string" ? node.content : node.children.map(textOf).join("");
}

export const collapseSpaces = (text: string): string => text.replace(/[ \t\n\r\f]+/g, " ").replace(/^ | $/g, "");
