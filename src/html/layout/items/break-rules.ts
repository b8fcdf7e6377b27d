// What the styles of items say about breaks.
import type { Box } from "../../boxes/box.ts";
import { breakAfter, breakBefore, breakBetween } from "../breaks.ts";
import type { Fragment } from "../fragment.ts";
import type { ForcedBreak, LayoutContext, Room } from "../protocol.ts";
import type { PlannedItem } from "./plan.ts";

const forces = (value: string): boolean => value !== "auto" && !value.startsWith("avoid");

function findForcedBreak(context: LayoutContext, box: Box): boolean {
  return box.children.some((child) => {
    const { breakBefore, breakAfter, page } = child.style;
    return forces(breakBefore) || forces(breakAfter) || page !== box.style.page || holdsForcedBreak(context, child);
  });
}

/** Whether the box may break even where it fits. */
export function holdsForcedBreak(context: LayoutContext, box: Box): boolean {
  return box.children.length > 0 && context.memo(box, findForcedBreak);
}

/** The `break-before` and `break-after` of an item apply to its whole row. As in browsers, its `page` breaks nothing. */
export function ruleBetween(
  above: readonly PlannedItem[],
  below: readonly PlannedItem[],
  room: Room,
): ForcedBreak | "avoid" | "auto" {
  if (above.length === 0 || below.length === 0) return "auto";
  const between = (before: PlannedItem, after: PlannedItem) => {
    const measure = (box: Box): Fragment | undefined => [before, after].find((item) => item.box === box)?.fragment;
    const rule = breakBetween(before.box, after.box, room, measure);
    const isAsked = () => forces(breakAfter(before.box, measure)) || forces(breakBefore(after.box, measure));
    return typeof rule === "object" && !isAsked() ? "auto" : rule;
  };
  const rules = [
    ...below.map((item) => between(above[0], item)),
    ...above.slice(1).map((item) => between(item, below[0])),
  ];
  return rules.find((rule) => typeof rule === "object") ?? (rules.includes("avoid") ? "avoid" : "auto");
}
