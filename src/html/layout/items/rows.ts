// Fills one fragmentainer with the rows of a lane, and chooses where to break: before a row, or inside one
// (https://drafts.csswg.org/css-flexbox-1/#pagination, https://drafts.csswg.org/css-grid-2/#pagination).
import type { Sp } from "../../../core/sp.ts";
import { THINNEST_SLICE } from "../breaks.ts";
import type { ContentArea, ForcedBreak, LayoutContext } from "../protocol.ts";
import { ruleBetween } from "./break-rules.ts";
import { ItemFlows } from "./item-flows.ts";
import type { Lane, Position, Schedule } from "./lanes.ts";
import type { LaidRow } from "./points.ts";
import { endRow } from "./row-end.ts";
import { resumeItems, startRow, topOf } from "./row-start.ts";

export interface FilledLane {
  readonly items: ItemFlows;
  readonly rows: ReadonlyMap<number, LaidRow>;
  readonly height: Sp;
  readonly rest: Position | undefined;
  readonly forced: ForcedBreak | undefined;
}

/** The place before a row. */
interface Boundary {
  readonly row: number;
  readonly top: Sp;
  /** Of the row before. */
  readonly bottom: Sp;
  /** How many items had started by then. */
  readonly entryCount: number;
  readonly forced?: ForcedBreak;
}

/** What comes of a row's turn: it has started, the lane breaks at a boundary, or nothing of the lane should go here. */
type Turn = "started" | Boundary | "give up";

/** Where the lane stops in this fragmentainer, and where it goes on in the next. */
interface Stop extends Pick<Position, "row" | "top" | "isInside"> {
  readonly bottom: Sp;
  readonly forced?: ForcedBreak;
}

/** `undefined` if the lane should start in the next fragmentainer. */
export function fillLane(
  context: LayoutContext,
  schedule: Schedule,
  area: ContentArea,
  position: Position,
): FilledLane | undefined {
  const items = new ItemFlows(context, area, position.open);
  const lane = { schedule, area, position, items, mayPassOn: area.room >= THINNEST_SLICE };
  const laid = new Map<number, LaidRow>();
  const stop = resumeItems(lane) ? layRows(lane, laid) : undefined;
  if (!stop) return undefined;
  const { row, top, isInside } = stop;
  const height = row < position.end ? holdOpen(items, stop) : stop.bottom;
  const open = items.rest();
  return {
    items,
    rows: laid,
    height,
    forced: stop.forced ?? items.entries.find(({ fragment }) => fragment?.next?.forced)?.fragment?.next?.forced,
    rest: row < position.end || open.length > 0 ? { ...position, row, top, isInside, open } : undefined,
  };
}

function layRows(lane: Lane, laid: Map<number, LaidRow>): Stop | undefined {
  const { position, schedule, area, items } = lane;
  const { rows, height } = schedule.plan;
  const allowed: Boundary[] = [];
  let bottom = 0;
  for (let row = position.row; row < position.end; row++) {
    const isFirst = row === position.row;
    const top = isFirst ? position.top : bottom + rows[row].top - rows[row - 1].bottom;
    const here = { row, top, bottom, entryCount: items.entries.length };
    const turn = isFirst ? firstTurn(lane, here) : laterTurn(lane, here, allowed);
    if (turn === "give up") return undefined;
    if (turn !== "started") return stopBefore(lane, turn, laid);
    const end = endRow(lane, row, top);
    bottom = end.bottom;
    laid.set(row, { top, bottom: end.isCut ? undefined : bottom });
    if (end.isCut) return { row, top: top - bottom, isInside: true, bottom };
  }
  const trailing = position.row < position.end ? Math.max(0, height - rows[position.end - 1].bottom) : 0;
  bottom = Math.max(bottom, Math.min(bottom + trailing, area.room));
  return { row: position.end, top: 0, isInside: false, bottom };
}

/** The first row can only be left for the next fragmentainer if space above it has taken some of this one. */
function firstTurn(lane: Lane, here: Boundary): Turn {
  const { position, schedule, area, mayPassOn } = lane;
  const { row, top } = here;
  const followsSpace = top >= THINNEST_SLICE && mayPassOn;
  const urgency = followsSpace && area.urgency === "must" ? "relaxed" : area.urgency;
  if (position.isInside || startRow(lane, row, top, urgency)) return "started";
  const isAllBeyond = mayPassOn && schedule.starting[row].every((item) => topOf(lane, item, row, top) >= area.room);
  return followsSpace || isAllBeyond ? here : "give up";
}

/** A row that cannot start breaks the lane at the last of the `allowed` boundaries, to which it adds its own. */
function laterTurn(lane: Lane, here: Boundary, allowed: Boundary[]): Turn {
  const { area, schedule } = lane;
  const { row, top } = here;
  const rule = ruleBetween(lane.items.context, schedule.ending[row - 1], schedule.starting[row], area);
  if (typeof rule === "object") return { forced: rule, ...here };
  if (rule === "auto") allowed.push(here);
  if (startRow(lane, row, top, "strict")) return "started";
  if (allowed.length > 0) return allowed[allowed.length - 1];
  if (area.urgency === "strict") return "give up";
  return startRow(lane, row, top, "relaxed") ? "started" : here;
}

/** Takes back what was laid out after the boundary. */
function stopBefore({ items, schedule, area }: Lane, boundary: Boundary, laid: Map<number, LaidRow>): Stop {
  const { row, top, bottom, forced } = boundary;
  items.entries.length = boundary.entryCount;
  for (const later of laid.keys()) if (later >= row) laid.delete(later);
  // A gap at the break is dropped. So is the margin that the items of a flex row share, as far as it lies before it.
  const beyond = forced ? 0 : top - Math.max(area.room, bottom);
  const nextTop =
    beyond >= 0 ? Math.max(0, beyond - schedule.plan.gap) : Math.max(beyond, -sharedMargin(schedule, row));
  return { row, top: nextTop, isInside: false, bottom, forced };
}

function sharedMargin({ plan, starting }: Schedule, row: number): Sp {
  if (!plan.dropsMargins || starting[row].length === 0) return 0;
  const least = starting[row].reduce((least, { fragment }) => Math.min(least, fragment.edges.margin.top), Infinity);
  return Math.max(0, least);
}

/** Items whose rows go on reach the end of the fragmentainer. Returns how far down the lane then goes. */
function holdOpen(items: ItemFlows, { row, bottom }: Stop): Sp {
  let height = bottom;
  for (const entry of items.entries) {
    if (entry.item.lastRow < row) continue;
    items.stretch(entry, Infinity);
    if (entry.fragment) height = Math.max(height, entry.y + entry.fragment.height);
  }
  return height;
}
