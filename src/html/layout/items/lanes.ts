// A plan as it is followed through the fragmentainers: lanes of rows, each of which breaks by itself.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import type { ContentArea } from "../protocol.ts";
import type { ItemFlows, OpenItem } from "./item-flows.ts";
import type { Plan, PlannedItem } from "./plan.ts";

/** A plan with its items looked up by row and by box. */
export interface Schedule {
  readonly plan: Plan;
  readonly starting: readonly (readonly PlannedItem[])[];
  readonly ending: readonly (readonly PlannedItem[])[];
  readonly indexOf: ReadonlyMap<Box, number>;
  /** Where each lane starts. */
  readonly start: readonly Position[];
}

/** Where a lane goes on. */
export interface Position {
  /** Its rows are those from `row` up to `end`. With none left, only `open` items go on. */
  readonly row: number;
  readonly end: number;
  /** Of that row, from the top of the fragmentainer. Negative if some of it lies in earlier ones. */
  readonly top: Sp;
  /** Whether the items that start in the row have had their turn. */
  readonly isInside: boolean;
  readonly open: readonly OpenItem[];
  /** Items that an earlier plan, for another width, has finished. */
  readonly done?: ReadonlySet<Box>;
}

/** A lane while one fragmentainer is filled with it. */
export interface Lane {
  readonly schedule: Schedule;
  readonly area: ContentArea;
  readonly position: Position;
  readonly items: ItemFlows;
  /** Whether empty space may be passed on to the next fragmentainer. With less room than a slice, that would never end. */
  readonly mayPassOn: boolean;
}

export function scheduleOf(plan: Plan): Schedule {
  const { rows, items } = plan;
  const starting = rows.map((): PlannedItem[] => []);
  const ending = rows.map((): PlannedItem[] => []);
  for (const item of items) {
    starting[item.firstRow].push(item);
    ending[item.lastRow].push(item);
  }
  const firsts = rows.flatMap(({ startsLane }, row) => (row === 0 || startsLane ? row : []));
  const start = firsts.map((row, lane): Position => {
    return { row, end: firsts[lane + 1] ?? rows.length, top: rows[row].top, isInside: false, open: [] };
  });
  return { plan, starting, ending, start, indexOf: new Map(items.map(({ box }, index) => [box, index])) };
}

export const hasReached = ({ row, isInside }: Position, { firstRow }: PlannedItem): boolean =>
  firstRow < row || (firstRow === row && isInside);

/** At another width the items may be in other rows, so each lane goes on at its first row with something left to do. */
export function translate(positions: readonly Position[], old: Plan, { plan, start }: Schedule): readonly Position[] {
  const keepsRows = ({ firstRow, lastRow }: PlannedItem, index: number): boolean =>
    firstRow === old.items[index].firstRow && lastRow === old.items[index].lastRow;
  const keepsLanes = plan.rows.every(({ startsLane }, row) => startsLane === old.rows[row]?.startsLane);
  if (plan.rows.length === old.rows.length && keepsLanes && plan.items.every(keepsRows)) return positions;
  const open = new Map(positions.flatMap(({ open }) => open).map((item) => [item.box, item]));
  const isAhead = (item: PlannedItem): boolean =>
    positions.some((lane) => item.firstRow < lane.end && !hasReached(lane, item) && !lane.done?.has(item.box));
  const done = new Set(old.items.filter((item) => !open.has(item.box) && !isAhead(item)).map(({ box }) => box));
  return start.flatMap(({ row: first, end }) => {
    const left = plan.items.filter(({ box, firstRow }) => firstRow >= first && firstRow < end && !done.has(box));
    if (left.length === 0) return [];
    const row = left.reduce((row, item) => Math.min(row, open.has(item.box) ? item.lastRow : item.firstRow), end - 1);
    const top = positions.length === 1 && positions[0].isInside ? positions[0].top : 0;
    return { row, end, top, isInside: false, open: left.flatMap(({ box }) => open.get(box) ?? []), done };
  });
}
