import type { Sp } from "../../core/sp.ts";
import { assertEnds, isBox, remove } from "./list.ts";
import { INFINITE_PENALTY, type Node, type VList } from "./nodes.ts";
import { addVertical, emptyMeasure, vpack } from "./pack.ts";

export interface Split {
  /** `null` if nothing may go before the break. */
  readonly first: VList | null;
  /** `null` if the whole list fits. */
  readonly rest: VList | null;
}

/**
 * Takes from `box` as much as fits into `height`, depth included. A list may break between two boxes, at glue after a
 * box, and at a penalty below 10000; a penalty alone decides for the gap it stands in. Glue, kerns and penalties at
 * the break vanish. With `force`, `first` is never null: forbidden breaks will do, and failing that one box overflows.
 */
export function vsplit(box: VList, height: Sp, force = false): Split {
  const at = findBreak(box.list, height, force);
  if (at === null) return { first: box, rest: null };
  if (at === undefined) return { first: null, rest: box };
  if (at.prev) at.prev.next = null;
  at.prev = null;
  const [first, rest] = [vpack(box.list), vpack(dropLeadingSpace(at))];
  box.list = null;
  for (const part of [first, rest]) Object.assign(part, { width: box.width, tag: box.tag });
  return { first, rest: rest.list ? rest : null };
}

/** The first node after the break; `null` if none is needed, `undefined` if none is possible. */
export function findBreak(head: Node | null, height: Sp, force: boolean): Node | null | undefined {
  assertEnds(head);
  const total = emptyMeasure();
  let lastBox: Node | undefined;
  let gapPenalty: number | undefined;
  let allowed: Node | null | undefined;
  let anyGap: Node | null | undefined;
  for (let node = head; node; node = node.next) {
    if (node.kind === "penalty") gapPenalty = Math.min(gapPenalty ?? INFINITE_PENALTY, node.penalty);
    addVertical(total, node);
    if (!isBox(node)) continue;
    if (lastBox) {
      if ((gapPenalty ?? 0) <= -INFINITE_PENALTY) return lastBox.next;
      anyGap = lastBox.next;
      if ((gapPenalty ?? 0) < INFINITE_PENALTY) allowed = anyGap;
    }
    if (total.height + total.depth > height) return allowed ?? (force ? (anyGap ?? node.next) : undefined);
    lastBox = node;
    gapPenalty = undefined;
  }
  return null;
}

function dropLeadingSpace(start: Node): Node | null {
  let head: Node | null = start;
  for (let node: Node | null = start, next: Node | null; node && !isBox(node); node = next) {
    next = node.next;
    if (node.kind === "glue" || node.kind === "kern" || node.kind === "penalty") head = remove(head, node);
  }
  return head;
}
