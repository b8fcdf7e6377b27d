// Fills one fragmentainer with the rows of a lane. A row grows when a break pushes the content of its items down
// (https://drafts.csswg.org/css-flexbox-1/#pagination, https://drafts.csswg.org/css-grid-2/#pagination).
import type { Sp } from "../../../core/sp.ts";
import { THINNEST_SLICE } from "../breaks.ts";
import { SLACK } from "../edges.ts";
import type { ContentArea, ForcedBreak, LayoutContext, Urgency } from "../protocol.ts";
import { ruleBetween } from "./break-rules.ts";
import { largest } from "./item.ts";
import { type Entry, goesOn, ItemFlows } from "./item-flows.ts";
import { hasReached, type Position, type Schedule } from "./lanes.ts";
import type { PlannedItem } from "./plan.ts";
import type { LaidRow } from "./points.ts";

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
  readonly entryCount: number;
  /** Of the row before. */
  readonly bottom: Sp;
}

/** `undefined` if the lane should start in the next fragmentainer. */
export function fillLane(
  context: LayoutContext,
  schedule: Schedule,
  area: ContentArea,
  position: Position,
): FilledLane | undefined {
  return new LaneFiller(context, schedule, area, position).fill();
}

const marginBelow = ({ item }: Entry): Sp => item.fragment.edges.margin.bottom;

class LaneFiller {
  private readonly items: ItemFlows;
  /** With less room than a slice, passing on empty space would never end. */
  private readonly mayPassOn: boolean;
  private readonly laid = new Map<number, LaidRow>();
  private bottom: Sp = 0;
  private lastAllowed: Boundary | undefined;

  constructor(
    context: LayoutContext,
    private readonly schedule: Schedule,
    private readonly area: ContentArea,
    private readonly position: Position,
  ) {
    this.items = new ItemFlows(context, area, position.open);
    this.mayPassOn = area.room >= THINNEST_SLICE;
  }

  fill(): FilledLane | undefined {
    const { position, schedule, area } = this;
    const { rows, height } = schedule.plan;
    if (!this.resumeOpenItems()) return undefined;
    for (let row = position.row; row < position.end; row++) {
      const isFirst = row === position.row;
      const top = isFirst ? position.top : this.bottom + rows[row].top - rows[row - 1].bottom;
      const here = { row, top, entryCount: this.items.entries.length, bottom: this.bottom };
      const entered = isFirst ? position.isInside || this.enterFirstRow(here) : this.enterRow(here);
      if (entered !== true) return entered;
      const broken = this.leaveRow(row, top);
      this.laid.set(row, { top, bottom: broken ? undefined : this.bottom });
      if (broken) return broken;
    }
    const trailing = position.row < position.end ? Math.max(0, height - rows[position.end - 1].bottom) : 0;
    const end = Math.max(this.bottom, Math.min(this.bottom + trailing, area.room));
    return this.result({ row: position.end, top: 0, isInside: false }, end, undefined);
  }

  private resumeOpenItems(): boolean {
    const { position, schedule, area, items } = this;
    for (const { box, offset } of position.open) {
      const item = schedule.plan.items[schedule.indexOf.get(box) ?? 0];
      if (!hasReached(position, item)) continue;
      const fragment = items.layout(item, offset, offset > 0 && this.mayPassOn ? "relaxed" : area.urgency);
      if (!fragment && offset === 0) return false;
      items.add({ item, y: offset, fragment });
    }
    return true;
  }

  /** The first row can only be left for the next fragmentainer if space above it has taken some of this one. */
  private enterFirstRow(here: Boundary): FilledLane | undefined | true {
    const { urgency, room } = this.area;
    const followsSpace = here.top >= THINNEST_SLICE && this.mayPassOn;
    if (this.startItems(here, followsSpace && urgency === "must" ? "relaxed" : urgency)) return true;
    const isAllBeyond =
      this.mayPassOn && this.schedule.starting[here.row].every((item) => this.topOf(item, here) >= room);
    return followsSpace || isAllBeyond ? this.breakBefore(here) : undefined;
  }

  /** Starts the items of a row, or else breaks at the best place before it. */
  private enterRow(here: Boundary): FilledLane | undefined | true {
    const { area, schedule } = this;
    const rule = ruleBetween(schedule.ending[here.row - 1], schedule.starting[here.row], area);
    if (typeof rule === "object") return this.breakBefore(here, rule);
    if (rule === "auto") this.lastAllowed = here;
    if (this.startItems(here, "strict")) return true;
    if (this.lastAllowed) return this.breakBefore(this.lastAllowed);
    if (area.urgency === "strict") return undefined;
    return this.startItems(here, "relaxed") || this.breakBefore(here);
  }

  private topOf(item: PlannedItem, { row, top }: Boundary): Sp {
    if (this.items.isOpen(item)) return Math.max(0, top);
    return top + item.y - this.schedule.plan.rows[row].top;
  }

  /** An item that stands far down in a tall row may wait. Any other that cannot start takes the row with it. */
  private startItems(here: Boundary, urgency: Urgency): boolean {
    const { area, schedule, position, items } = this;
    const isUrgent = urgency === "must";
    if (here.top > area.room + SLACK && !isUrgent) return false;
    const starting = schedule.starting[here.row].filter(({ box }) => !position.done?.has(box));
    const highest = starting.reduce((least, { y }) => Math.min(least, y), Infinity);
    const started: Entry[] = [];
    for (const item of starting) {
      const y = position.done ? Math.max(0, this.topOf(item, here)) : this.topOf(item, here);
      const isLow = item.y > highest || y - here.top > item.fragment.edges.margin.top;
      const mayWait = isUrgent ? this.mayPassOn && (isLow || y >= area.room) : isLow;
      const fragment = items.layout(item, y, mayWait && isUrgent ? "relaxed" : urgency);
      if (!fragment && !mayWait) return false;
      started.push({ item, y, fragment });
    }
    if (!isUrgent && started.length > 0 && started.every(({ fragment }) => !fragment)) return false;
    for (const entry of started) items.add(entry);
    return true;
  }

  /** Ends the row, or else breaks inside it. */
  private leaveRow(row: number, top: Sp): FilledLane | undefined {
    const { area, schedule, items } = this;
    const planned = schedule.plan.rows[row];
    const plannedEnd = top + planned.bottom - planned.top;
    const ending = items.entriesOf(schedule.ending[row]);
    let end = Math.max(plannedEnd, Math.min(0, top));
    // What cannot break may reach past the room.
    let filled = area.room;
    let isHeldOpen = false;
    for (const entry of ending) {
      const { item, y, fragment } = entry;
      // An item that overflows its row in the plan does so here too.
      const excess = Math.max(0, item.y + item.fragment.height + marginBelow(entry) - planned.bottom);
      isHeldOpen ||= goesOn(entry) && excess <= SLACK;
      if (!fragment || excess > SLACK) continue;
      end = Math.max(end, y + fragment.height + marginBelow(entry));
      filled = Math.max(filled, y + fragment.height);
    }
    if (isHeldOpen || (plannedEnd - largest(ending, marginBelow) > filled + SLACK && this.mayPassOn)) {
      if (filled === Infinity)
        filled = ending.reduce((most, { y, fragment }) => Math.max(most, y + (fragment?.height ?? 0)), top);
      return this.breakAt({ row, top: top - filled, isInside: true }, filled, undefined);
    }
    this.bottom = Math.min(end, filled);
    if (end > plannedEnd || top < 0 || ending.some(({ fragment }) => !fragment?.isFirst))
      for (const entry of ending) items.stretch(entry, Math.min(end - marginBelow(entry), filled));
    return undefined;
  }

  /** A gap at the break is dropped. So is the margin that the items of a flex row share, as far as it lies before it. */
  private breakBefore({ row, top, entryCount, bottom }: Boundary, forced?: ForcedBreak): FilledLane {
    const { plan, starting } = this.schedule;
    this.items.entries.length = entryCount;
    for (const later of this.laid.keys()) if (later >= row) this.laid.delete(later);
    const beyond = forced ? 0 : top - Math.max(this.area.room, bottom);
    const margins = plan.dropsMargins ? starting[row].map(({ fragment }) => fragment.edges.margin.top) : [];
    const shared =
      margins.length > 0
        ? Math.max(
            0,
            margins.reduce((a, b) => Math.min(a, b)),
          )
        : 0;
    const nextTop = beyond >= 0 ? Math.max(0, beyond - plan.gap) : Math.max(beyond, -shared);
    return this.breakAt({ row, top: nextTop, isInside: false }, bottom, forced);
  }

  private breakAt(at: Pick<Position, "row" | "top" | "isInside">, bottom: Sp, forced?: ForcedBreak): FilledLane {
    let height = bottom;
    for (const entry of this.items.entries) {
      if (entry.item.lastRow < at.row) continue;
      this.items.stretch(entry, Infinity);
      if (entry.fragment) height = Math.max(height, entry.y + entry.fragment.height);
    }
    return this.result(at, height, forced);
  }

  private result(at: Pick<Position, "row" | "top" | "isInside">, height: Sp, between?: ForcedBreak): FilledLane {
    const { items, position } = this;
    const open = items.rest();
    const forced = between ?? items.entries.find(({ fragment }) => fragment?.next?.forced)?.fragment?.next?.forced;
    const hasRest = at.row < position.end || open.length > 0;
    return { items, rows: this.laid, height, forced, rest: hasRest ? { ...position, ...at, open } : undefined };
  }
}
