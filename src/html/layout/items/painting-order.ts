// https://drafts.csswg.org/css-flexbox-1/#painting
import type { Box } from "../../boxes/box.ts";
import type { Placed } from "../fragment.ts";
import type { PlannedItem } from "./plan.ts";

/** Puts placeholders among the items, as if their boxes had `order: 0`. `placed` are the fragments of `items`. */
export function inPaintingOrder(
  container: Box,
  items: readonly PlannedItem[],
  placed: readonly Placed[],
  outOfFlow: readonly Placed[],
): Placed[] {
  const indexes = new Map(container.children.map((child, index) => [child, index]));
  const last = indexes.size;
  const ranked = [
    ...items.map(({ box }, at) => ({ child: placed[at], order: box.style.order, index: indexes.get(box) ?? 0 })),
    ...outOfFlow.map((child) => {
      const mark = child.fragment.marks?.[0];
      return { child, order: 0, index: (mark && "box" in mark ? indexes.get(mark.box) : undefined) ?? last };
    }),
  ];
  return ranked.sort((a, b) => a.order - b.order || a.index - b.index).map(({ child }) => child);
}
