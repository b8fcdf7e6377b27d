// What the styles of items say about breaks.
import { breakAfter, breakBefore, combine, ruleOf } from "../breaks.ts";
import type { ForcedBreak, LayoutContext, Room } from "../protocol.ts";
import { type PlannedItem, wholeFragment } from "./plan.ts";

/** The `break-before` and `break-after` of an item apply to its whole row. As in browsers, its `page` breaks nothing. */
export function ruleBetween(
  context: LayoutContext,
  above: readonly PlannedItem[],
  below: readonly PlannedItem[],
  { fragmentainer }: Room,
): ForcedBreak | "avoid" | "auto" {
  const valuesOf = (items: readonly PlannedItem[], read: typeof breakBefore) =>
    items.map((item) => read(item.box, (inner) => (inner === item.box ? wholeFragment(context, item) : undefined)));
  const value = [...valuesOf(above, breakAfter), ...valuesOf(below, breakBefore)].reduce(combine, "auto");
  return ruleOf(value, (below[0] ?? above[0])?.box.style.page ?? "", fragmentainer);
}
