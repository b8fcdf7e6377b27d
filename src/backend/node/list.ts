// Linking, walking and copying lists.
import { BagError } from "../../core/errors.ts";
import type { Box, Node, StartStop } from "./nodes.ts";

/** Deep enough for any document, and well within the host's stack. */
export const MAX_BOX_DEPTH = 500;

export function isBox(node: Node): node is Box {
  const { kind } = node;
  return kind === "hlist" || kind === "vlist" || kind === "drawing" || kind === "rule" || kind === "image";
}

/** Builds a list from its head on. */
export class ListBuilder {
  head: Node | null = null;
  tail: Node | null = null;

  add(node: Node): void {
    node.prev = this.tail;
    node.next = null;
    if (this.tail) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }

  /** Takes over every node from `head` on. */
  addList(head: Node | null): void {
    for (let node = head, next: Node | null; node; node = next) {
      next = node.next;
      this.add(node);
    }
  }
}

/** Links the nodes in order and returns the head. */
export function link(nodes: Iterable<Node>): Node | null {
  const list = new ListBuilder();
  for (const node of nodes) list.add(node);
  return list.head;
}

/** Throws if following `next` from `head` never ends (Floyd's two pointers). */
export function assertEnds(head: Node | null): void {
  for (let slow = head, fast = head?.next; fast; slow = slow?.next ?? null, fast = fast.next?.next) {
    if (slow === fast) {
      throw new BagError("typesetting", "A node list is cyclic: following `next` leads back to an earlier node", {
        hint: "A node can stand in one place only. Use node.copy_list to repeat it.",
      });
    }
  }
}

export function assertDepth(depth: number): void {
  if (depth <= MAX_BOX_DEPTH) return;
  throw new BagError("typesetting", `Boxes are nested more than ${MAX_BOX_DEPTH} deep, or a box contains itself`, {
    hint: "Check that no box is put into its own list, and flatten the nesting.",
  });
}

export function toArray(head: Node | null): Node[] {
  assertEnds(head);
  const nodes: Node[] = [];
  for (let node = head; node; node = node.next) nodes.push(node);
  return nodes;
}

export function tailOf(head: Node): Node {
  assertEnds(head);
  let tail = head;
  while (tail.next) tail = tail.next;
  return tail;
}

/** Returns the head, which is `added` if the list was empty. */
export function insertAfter(head: Node | null, current: Node | null, added: Node): Node {
  if (!head) return added;
  const before = current ?? tailOf(head);
  added.prev = before;
  added.next = before.next;
  if (before.next) before.next.prev = added;
  before.next = added;
  return head;
}

/** Returns the head, which is `added` if it went first. */
export function insertBefore(head: Node | null, current: Node | null, added: Node): Node {
  if (!head) return added;
  const after = current ?? head;
  added.next = after;
  added.prev = after.prev;
  if (after.prev) after.prev.next = added;
  after.prev = added;
  return after === head ? added : head;
}

/** Returns the head of what remains. */
export function remove(head: Node | null, node: Node): Node | null {
  const { prev, next } = node;
  if (prev) prev.next = next;
  if (next) next.prev = prev;
  node.prev = null;
  node.next = null;
  return node === head ? next : head;
}

/** A deep copy of one node, linked to nothing. */
export function copyNode<Kind extends Node>(node: Kind, depth = 0): Kind {
  assertDepth(depth);
  const copy: Node = { ...node, next: null, prev: null };
  if (copy.kind === "hlist" || copy.kind === "vlist") copy.list = copyList(copy.list, depth + 1);
  if (copy.kind === "disc") {
    for (const part of ["pre", "post", "replace"] as const) copy[part] = copyList(copy[part], depth + 1);
  }
  return copy as Kind;
}

export function copyList(head: Node | null, depth = 0): Node | null {
  const starts = new Map<Node, StartStop>();
  return link(
    toArray(head).map((node) => {
      const copy = copyNode(node, depth);
      if (copy.kind === "startstop") {
        starts.set(node, copy);
        if (copy.start) copy.start = starts.get(copy.start) ?? copy.start;
      }
      return copy;
    }),
  );
}
