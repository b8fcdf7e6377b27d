// Finds where a row ends in a fragmentainer. It is taller than planned if a break has pushed the content of its items down.
import type { Sp } from "../../../core/sp.ts";
import { SLACK } from "../edges.ts";
import { largest } from "./item.ts";
import { type Entry, goesOn } from "./item-flows.ts";
import type { Lane } from "./lanes.ts";

export interface RowEnd {
  readonly bottom: Sp;
  /** Whether a break cuts the row there. */
  readonly isCut: boolean;
}

const marginBelow = ({ item }: Entry): Sp => item.fragment.edges.margin.bottom;
const bottomOf = ({ y, fragment }: Entry): Sp => y + (fragment?.height ?? 0);

/** Stretches the items that end with the row, if it ends here. `top` is negative if it began in an earlier fragmentainer. */
export function endRow({ area, schedule, items, mayPassOn }: Lane, row: number, top: Sp): RowEnd {
  const planned = schedule.plan.rows[row];
  const plannedEnd = top + planned.bottom - planned.top;
  const ending = items.entriesOf(schedule.ending[row]);
  // An item that overflows its row in the plan does so here too, and has no say.
  const held = ending.filter(
    (entry) => entry.item.y + entry.item.fragment.height + marginBelow(entry) <= planned.bottom + SLACK,
  );
  let end = Math.max(plannedEnd, Math.min(0, top));
  // What cannot break may reach past the room.
  let limit = area.room;
  for (const entry of held) {
    if (!entry.fragment) continue;
    end = Math.max(end, bottomOf(entry) + marginBelow(entry));
    limit = Math.max(limit, bottomOf(entry));
  }
  const isTooTall = mayPassOn && plannedEnd - largest(ending, marginBelow) > limit + SLACK;
  if (isTooTall || held.some(goesOn)) {
    const bottom = limit < Infinity ? limit : ending.reduce((most, entry) => Math.max(most, bottomOf(entry)), top);
    return { bottom, isCut: true };
  }
  if (end > plannedEnd || top < 0 || ending.some(({ fragment }) => !fragment?.isFirst))
    for (const entry of ending) items.stretch(entry, Math.min(end - marginBelow(entry), limit));
  return { bottom: Math.min(end, limit), isCut: false };
}
