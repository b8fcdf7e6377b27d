// Starts the items of a row in a fragmentainer, or finds that the row cannot start there.
import type { Sp } from "../../../core/sp.ts";
import { SLACK } from "../edges.ts";
import type { Urgency } from "../protocol.ts";
import type { Entry } from "./item-flows.ts";
import { hasReached, type Lane } from "./lanes.ts";
import type { PlannedItem } from "./plan.ts";

/** Where an item starts if its row does at `top`. */
export function topOf({ items, schedule }: Lane, item: PlannedItem, row: number, top: Sp): Sp {
  return items.isOpen(item) ? Math.max(0, top) : top + item.y - schedule.plan.rows[row].top;
}

/**
 * Returns whether the row has started. An item that stands far down in a tall row may wait for the next fragmentainer.
 * Any other that cannot start takes the row with it.
 */
export function startRow(lane: Lane, row: number, top: Sp, urgency: Urgency): boolean {
  const { area, schedule, position, items } = lane;
  const isUrgent = urgency === "must";
  if (top > area.room + SLACK && !isUrgent) return false;
  const starting = schedule.starting[row].filter(({ box }) => !position.done?.has(box));
  const highest = starting.reduce((least, { y }) => Math.min(least, y), Infinity);
  const entries: Entry[] = [];
  for (const item of starting) {
    const y = Math.max(position.done ? 0 : -Infinity, topOf(lane, item, row, top));
    const isLow = item.y > highest || y - top > item.fragment.edges.margin.top;
    const mayWait = isUrgent ? lane.mayPassOn && (isLow || y >= area.room) : isLow;
    const fragment = items.layout(item, y, mayWait && isUrgent ? "relaxed" : urgency);
    if (!fragment && !mayWait) return false;
    entries.push({ item, y, fragment });
  }
  if (!isUrgent && entries.length > 0 && entries.every(({ fragment }) => !fragment)) return false;
  for (const entry of entries) items.add(entry);
  return true;
}

/** Goes on with the items that earlier fragmentainers have reached. Returns whether all of them can. */
export function resumeItems({ position, schedule, area, items, mayPassOn }: Lane): boolean {
  for (const { box, offset } of position.open) {
    const item = schedule.plan.items[schedule.indexOf.get(box) ?? 0];
    if (!hasReached(position, item)) continue;
    const fragment = items.layout(item, offset, offset > 0 && mayPassOn ? "relaxed" : area.urgency);
    if (!fragment && offset === 0) return false;
    items.add({ item, y: offset, fragment });
  }
  return true;
}
