// Lays out a flex or grid container from its plan: at once if it fits, or else some rows in each fragmentainer.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK } from "../edges.ts";
import type { Placed } from "../fragment.ts";
import type { Content, ContentArea, FormattingContext, LayoutContext } from "../protocol.ts";
import { holdsForcedBreak } from "./break-rules.ts";
import { largest } from "./item.ts";
import { type Position, type Schedule, scheduleOf, translate } from "./lanes.ts";
import { type Plan, type PlanArea, type PlannedItem, type Planner, reachOf } from "./plan.ts";
import { type FilledLane, fillLane } from "./rows.ts";

export interface PlanState {
  /** What the plan that `positions` refer to was made for. */
  readonly area: PlanArea;
  readonly positions: readonly Position[];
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
    let positions = state?.positions ?? schedule.start;
    if (state && state.area !== planned) positions = translate(positions, scheduleFor(state.area).plan, schedule);
    const content = fillLanes(context, schedule, area, positions);
    if (!content) return undefined;
    if (!content.rest && !context.looksAhead) schedules.clear();
    const rest = content.rest && { area: planned, positions: content.rest };
    if (state) return { ...content, rest };
    const { outOfFlow, firstBaseline } = schedule.plan;
    return { ...content, children: [...content.children, ...outOfFlow], rest, firstBaseline };
  };
}

function fitsWhole(context: LayoutContext, box: Box, plan: Plan, area: ContentArea): boolean {
  if (area.fragmentainer === "none" || plan.rows.length === 0) return true;
  const room = area.room + SLACK;
  if (plan.height > room || holdsForcedBreak(context, box)) return false;
  return plan.items.every(({ y, fragment }) => y + reachOf(fragment, area.fragmentainer === "column") <= room);
}

function whole({ items, outOfFlow, height, firstBaseline, lastBaseline }: Plan): Content<never> {
  const children = items.map(({ x, y, fragment }): Placed => ({ x, y, fragment }));
  return { children: children.concat(outOfFlow), height, firstBaseline, lastBaseline };
}

/** The lanes break side by side. */
function fillLanes(
  context: LayoutContext,
  schedule: Schedule,
  area: ContentArea,
  positions: readonly Position[],
): Content<readonly Position[]> | undefined {
  const lanes: FilledLane[] = [];
  for (const position of positions) {
    const lane = fillLane(context, schedule, area, position);
    if (!lane) return undefined;
    lanes.push(lane);
  }
  const order = ({ item }: { item: PlannedItem }): number => schedule.indexOf.get(item.box) ?? 0;
  const items = lanes.flatMap(({ items }) => items.placed()).sort((a, b) => order(a) - order(b));
  const rest = lanes.flatMap(({ rest }) => rest ?? []);
  return {
    children: items.map(({ placed }) => placed),
    height: largest(lanes, ({ height }) => height),
    rest: rest.length > 0 ? rest : undefined,
    isOverflow: rest.every(({ row, end }) => row === end),
    forced: lanes.find(({ forced }) => forced)?.forced,
  };
}
