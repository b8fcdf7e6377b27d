// Lays out a flex or grid container from its plan: at once if it fits, or else some rows in each fragmentainer.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { avoidsBreakInside } from "../breaks.ts";
import { SLACK } from "../edges.ts";
import { holdsForcedBreak } from "../forced-breaks.ts";
import type { Placed } from "../fragment.ts";
import type { Content, ContentArea, FormattingContext, LayoutContext } from "../protocol.ts";
import { largest } from "./item.ts";
import { type Position, type Schedule, scheduleOf, translate } from "./lanes.ts";
import { inPaintingOrder } from "./painting-order.ts";
import { type Plan, type PlanArea, type PlannedItem, type Planner, reachOf, wholeFragment } from "./plan.ts";
import { locate, type Point, pointOf } from "./points.ts";
import { type FilledLane, fillLane } from "./rows.ts";

export interface PlanState {
  /** What the plan that `positions` refer to was made for. */
  readonly area: PlanArea;
  readonly positions: readonly Position[];
  readonly points: readonly Point[];
}

/** The plans of a container that is broken, by width. They are let go when it ends. */
const noSchedules = (): Map<Sp, Schedule> => new Map();

export function followPlan(planner: Planner): FormattingContext<PlanState>["layout"] {
  return (context, box, area, state) => {
    if (state) return layoutRows(planner, context, box, area, state);
    const plan = planner(context, box, area);
    if (fitsWhole(context, box, plan, area)) return whole(context, box, plan);
    if (movesWhole(context, box, plan, area)) return undefined;
    context.memo(box, noSchedules).set(area.width, scheduleOf(plan));
    return layoutRows(planner, context, box, area, undefined);
  };
}

function layoutRows(
  planner: Planner,
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  state: PlanState | undefined,
): Content<PlanState> | undefined {
  const { width, height, minHeight, maxHeight } = area;
  const planned = state?.area.width === width ? state.area : { width, height, minHeight, maxHeight };
  const schedules = context.memo(box, noSchedules);
  const scheduleFor = (area: PlanArea): Schedule => {
    const schedule = schedules.get(area.width) ?? scheduleOf(planner(context, box, area));
    schedules.set(area.width, schedule);
    return schedule;
  };
  const schedule = scheduleFor(planned);
  let positions = state?.positions ?? schedule.start;
  if (state && state.area !== planned) positions = translate(positions, scheduleFor(state.area).plan, schedule);
  const lanes = fillLanes(context, schedule, area, positions);
  if (!lanes) return undefined;
  const points = state?.points ?? schedule.plan.outOfFlow.map((placed) => pointOf(box, placed));
  const content = contentOf(box, schedule, lanes, points, area, planned);
  if (!content.rest && !context.looksAhead) schedules.clear();
  return state ? content : { ...content, firstBaseline: schedule.plan.firstBaseline };
}

/** Whether `break-inside` sends the container to the next fragmentainer, so that no break need be looked for. */
function movesWhole(context: LayoutContext, box: Box, { items }: Plan, area: ContentArea): boolean {
  if (area.urgency !== "strict" || area.consumed > 0 || area.grows || !avoidsBreakInside(box, area)) return false;
  return items.some(({ y, fragment }) => y + fragment.height > area.room + SLACK) && !holdsForcedBreak(context, box);
}

function fitsWhole(context: LayoutContext, box: Box, plan: Plan, area: ContentArea): boolean {
  if (area.fragmentainer === "none" || plan.rows.length === 0) return true;
  const room = area.room + SLACK;
  if (plan.height > room || holdsForcedBreak(context, box)) return false;
  return plan.items.every(
    (item) => item.y + reachOf(wholeFragment(context, item), area.fragmentainer === "column") <= room,
  );
}

function whole(
  context: LayoutContext,
  box: Box,
  { items, outOfFlow, height, firstBaseline, lastBaseline }: Plan,
): Content<never> {
  const children = items.map((item): Placed => ({ x: item.x, y: item.y, fragment: wholeFragment(context, item) }));
  return {
    children: outOfFlow.length > 0 ? inPaintingOrder(box, items, children, outOfFlow) : children,
    height,
    firstBaseline,
    lastBaseline,
  };
}

/** The lanes break side by side. */
function fillLanes(
  context: LayoutContext,
  schedule: Schedule,
  area: ContentArea,
  positions: readonly Position[],
): FilledLane[] | undefined {
  const lanes = positions.map((position) => fillLane(context, schedule, area, position));
  return lanes.every((lane) => lane !== undefined) ? lanes : undefined;
}

function contentOf(
  box: Box,
  { plan, indexOf, start }: Schedule,
  lanes: readonly FilledLane[],
  points: readonly Point[],
  area: ContentArea,
  planned: PlanArea,
): Content<PlanState> {
  const order = ({ item }: { item: PlannedItem }): number => indexOf.get(item.box) ?? 0;
  const items = lanes.flatMap(({ items }) => items.placed()).sort((a, b) => order(a) - order(b));
  const children = items.map(({ placed }) => placed);
  const positions = lanes.flatMap(({ rest }) => rest ?? []);
  const hasEnded = positions.every(({ row, end }) => row === end);
  const later: Point[] = [];
  const here: Placed[] = [];
  for (const point of points) {
    const unmoved = point.placed.y - area.consumed;
    // The end of a container with a height stays where it is, however its rows grow.
    const followsRows = lanes.length === 1 && start.length === 1 && point.placed.y < (area.height ?? Infinity);
    const y = followsRows
      ? locate(point, plan.rows, lanes[0].rows, area.room)
      : unmoved <= area.room
        ? unmoved
        : undefined;
    if (y === undefined && !hasEnded) later.push(point);
    else here.push({ ...point.placed, y: y ?? unmoved });
  }
  return {
    children:
      here.length > 0
        ? inPaintingOrder(
            box,
            items.map(({ item }) => item),
            children,
            here,
          )
        : children,
    height: largest(lanes, ({ height }) => height),
    rest: positions.length > 0 ? { area: planned, positions, points: later } : undefined,
    isOverflow: hasEnded,
    forced: lanes.find(({ forced }) => forced)?.forced,
  };
}
