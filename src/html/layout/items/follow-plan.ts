// Lays out a flex or grid container from its plan: at once if it fits, or else some rows in each fragmentainer.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK } from "../edges.ts";
import type { Placed } from "../fragment.ts";
import type { Content, ContentArea, FormattingContext, LayoutContext } from "../protocol.ts";
import { holdsForcedBreak } from "./break-rules.ts";
import { type Plan, type PlanArea, type PlannedItem, type Planner, reachOf } from "./plan.ts";
import { fillRows, type Position, type Schedule, START, scheduleOf } from "./rows.ts";

export interface PlanState {
  /** What the plan that `position` refers to was made for. */
  readonly area: PlanArea;
  readonly position: Position;
}

/** The plans of a container that is broken, by width. They are let go when it ends. */
const noSchedules = (): Map<Sp, Schedule> => new Map();

export function followPlan(planner: Planner): FormattingContext<PlanState>["layout"] {
  return (context, box, area, state) => {
    const { width, height, minHeight, maxHeight } = area;
    const planned = state?.area.width === width ? state.area : { width, height, minHeight, maxHeight };
    if (!state) {
      const plan = planner(context, box, planned);
      if (fitsWhole(context, box, plan, area)) return whole(plan);
      context.memo(box, noSchedules).set(width, scheduleOf(plan));
    }
    const schedules = context.memo(box, noSchedules);
    const scheduleFor = (area: PlanArea): Schedule => {
      const schedule = schedules.get(area.width) ?? scheduleOf(planner(context, box, area));
      schedules.set(area.width, schedule);
      return schedule;
    };
    const schedule = scheduleFor(planned);
    let position = state?.position ?? START;
    if (state && state.area !== planned) position = translate(position, scheduleFor(state.area).plan, schedule.plan);
    const content = fillRows(context, schedule, area, position);
    if (content && !content.rest) schedules.clear();
    if (!content) return undefined;
    const children = state ? content.children : [...content.children, ...schedule.plan.outOfFlow];
    return { ...content, children, rest: content.rest && { area: planned, position: content.rest } };
  };
}

function fitsWhole(context: LayoutContext, box: Box, plan: Plan, area: ContentArea): boolean {
  if (area.fragmentainer === "none" || plan.rows.length === 0) return true;
  const room = area.room + SLACK;
  if (plan.height > room || holdsForcedBreak(context, box)) return false;
  return plan.items.every(({ y, fragment }) => y + reachOf(fragment) <= room);
}

function whole({ items, outOfFlow, height, firstBaseline, lastBaseline }: Plan): Content<never> {
  const children = items.map(({ x, y, fragment }): Placed => ({ x, y, fragment }));
  return { children: children.concat(outOfFlow), height, firstBaseline, lastBaseline };
}

/** At another width the items may be in other rows, so layout goes on at the first row with something left to do. */
function translate(position: Position, old: Plan, plan: Plan): Position {
  const keepsRows = ({ firstRow, lastRow }: PlannedItem, index: number): boolean =>
    firstRow === old.items[index].firstRow && lastRow === old.items[index].lastRow;
  if (plan.rows.length === old.rows.length && plan.items.every(keepsRows)) return position;
  const done = new Set(position.done);
  const open = new Set(position.open.map(({ box }) => box));
  for (const { box, firstRow } of old.items) {
    const wasReached = firstRow < position.row || (firstRow === position.row && position.isInside);
    if (wasReached && !open.has(box)) done.add(box);
  }
  let row = plan.rows.length - 1;
  for (const item of plan.items) {
    if (!done.has(item.box)) row = Math.min(row, open.has(item.box) ? item.lastRow : item.firstRow);
  }
  return { row, consumed: position.isInside ? position.consumed : 0, isInside: false, open: position.open, done };
}
