// What the styles of items say about breaks.
import type { Box } from "../../boxes/box.ts";
import { breakAfter, breakBefore, combine, ruleOf } from "../breaks.ts";
import type { ForcedBreak, LayoutContext, Room } from "../protocol.ts";
import { type PlannedItem, wholeFragment } from "./plan.ts";

const forces = (value: string): boolean => value !== "auto" && !value.startsWith("avoid");

function findForcedBreak({ children, style }: Box): boolean {
  for (const child of children) {
    const { breakBefore, breakAfter, page } = child.style;
    if (forces(breakBefore) || forces(breakAfter) || page !== style.page || findForcedBreak(child)) return true;
  }
  return false;
}

const forcedBreakIn = (_: LayoutContext, box: Box): boolean => findForcedBreak(box);

/** Whether the box may break even where it fits. */
export function holdsForcedBreak(context: LayoutContext, box: Box): boolean {
  return box.children.length > 0 && context.recent(box, forcedBreakIn);
}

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
