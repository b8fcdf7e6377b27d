// The axes, and document order.
import type { Element, Node } from "slimdom";
import { isAttribute, isElement } from "./values.ts";

const XMLNS = "http://www.w3.org/2000/xmlns/";

/** The prefixes that an element declares, with their namespaces. The default one has the empty prefix. */
export function declaredNamespaces({ attributes }: Element): [prefix: string, namespace: string][] {
  return attributes
    .filter(({ namespaceURI }) => namespaceURI === XMLNS)
    .map(({ prefix, localName, value }) => [prefix ? localName : "", value]);
}

export type NodeTest = (node: Node) => boolean;
/** Adds the nodes that pass the test, the nearest first. */
type Axis = (node: Node, test: NodeTest, found: Node[]) => void;

export const parentOf = (node: Node): Node | null => (isAttribute(node) ? node.ownerElement : node.parentNode);

export function rootOf(node: Node): Node {
  let root = node;
  for (let outer = parentOf(root); outer; outer = parentOf(root)) root = outer;
  return root;
}

const self: Axis = (node, test, found) => {
  if (test(node)) found.push(node);
};

const descendant: Axis = (node, test, found) => {
  for (const child of node.childNodes) descendantOrSelf(child, test, found);
};

const descendantOrSelf: Axis = (node, test, found) => {
  self(node, test, found);
  descendant(node, test, found);
};

const along =
  (next: (node: Node) => Node | null, visit: Axis = self): Axis =>
  (node, test, found) => {
    for (let at = next(node); at; at = next(at)) visit(at, test, found);
  };

const backwards: Axis = (node, test, found) => {
  for (let child = node.lastChild; child; child = child.previousSibling) backwards(child, test, found);
  self(node, test, found);
};

const withAncestors =
  (visit: Axis): Axis =>
  (node, test, found) => {
    for (let at: Node | null = node; at; at = parentOf(at)) visit(at, test, found);
  };

export const AXES: Readonly<Record<string, Axis>> = {
  self,
  child(node, test, found) {
    for (const child of node.childNodes) if (test(child)) found.push(child);
  },
  attribute(node, test, found) {
    if (!isElement(node)) return;
    for (const attribute of node.attributes)
      if (test(attribute) && attribute.namespaceURI !== XMLNS) found.push(attribute);
  },
  descendant,
  "descendant-or-self": descendantOrSelf,
  parent(node, test, found) {
    const parent = parentOf(node);
    if (parent) self(parent, test, found);
  },
  ancestor: along(parentOf),
  "ancestor-or-self": withAncestors(self),
  "following-sibling": along((node) => node.nextSibling),
  "preceding-sibling": along((node) => node.previousSibling),
  following: withAncestors(along((node) => node.nextSibling, descendantOrSelf)),
  preceding: withAncestors(along((node) => node.previousSibling, backwards)),
};

export const isReverseAxis = (name: string): boolean => /^(?:ancestor|preceding)/.test(name);

/** A tree is numbered when two of its nodes are first compared. Trees rank in the order in which that happens. */
const ranks = new WeakMap<Node, number>();
let nextRank = 0;

function rank(node: Node): void {
  ranks.set(node, nextRank++);
  if (isElement(node)) for (const attribute of node.attributes) ranks.set(attribute, nextRank++);
  for (const child of node.childNodes) rank(child);
}

function rankOf(node: Node): number {
  if (!ranks.has(node)) rank(rootOf(node));
  return ranks.get(node) ?? 0;
}

/** Sorted, and each node once. */
export function inDocumentOrder(nodes: readonly Node[]): Node[] {
  if (nodes.length < 2) return [...nodes];
  return [...new Set(nodes)]
    .map((node) => ({ node, at: rankOf(node) }))
    .sort((a, b) => a.at - b.at)
    .map(({ node }) => node);
}
