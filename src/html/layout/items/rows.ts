// Fills one fragmentainer with the rows of a plan. The items of a row are parallel flows, and a row grows when a break
// pushes their content down (https://drafts.csswg.org/css-flexbox-1/#pagination, https://drafts.csswg.org/css-grid-2/#pagination).
import { type Sp, sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK, sliceEdges } from "../edges.ts";
import { createFragment, type Fragment, stretchFragment } from "../fragment.ts";
import type { BreakToken, Content, ContentArea, ForcedBreak, LayoutContext, Urgency } from "../protocol.ts";
import { holdsForcedBreak, ruleBetween } from "./break-rules.ts";
import { largest } from "./item.ts";
import { type Plan, type PlannedItem, reachOf } from "./plan.ts";

/** A plan with its items looked up by row. */
export interface Schedule {
  readonly plan: Plan;
  readonly starting: readonly (readonly PlannedItem[])[];
  readonly ending: readonly (readonly PlannedItem[])[];
  readonly indexOf: ReadonlyMap<Box, number>;
}

export function scheduleOf(plan: Plan): Schedule {
  const starting = plan.rows.map((): PlannedItem[] => []);
  const ending = plan.rows.map((): PlannedItem[] => []);
  for (const item of plan.items) {
    starting[item.firstRow].push(item);
    ending[item.lastRow].push(item);
  }
  return { plan, starting, ending, indexOf: new Map(plan.items.map(({ box }, index) => [box, index])) };
}

/** An item that goes on after `token`, or that has yet to start, `offset` below the top of the next fragmentainer. */
interface OpenItem {
  readonly box: Box;
  readonly token: BreakToken | undefined;
  readonly offset: Sp;
}

export interface Position {
  readonly row: number;
  /** How much of the row lies in earlier fragmentainers. Negative if some of the space above it is still to come. */
  readonly consumed: Sp;
  /** Whether the items that start in the row have had their turn. */
  readonly isInside: boolean;
  readonly open: readonly OpenItem[];
  /** Items that an earlier plan, for another width, has finished. */
  readonly done?: ReadonlySet<Box>;
}

export const START: Position = { row: -1, consumed: 0, isInside: false, open: [] };

/** The token of an item of which only the background and the border go on. */
const ONLY_FRAME: BreakToken = { consumed: 0, forced: undefined, state: undefined };

function emptyRest({ box, width, edges, decoration }: Fragment): Fragment {
  const rest = { edges: sliceEdges(edges, false, true), isFirst: false, decoration };
  return createFragment(box, width, edges.inset.bottom, undefined, rest);
}

/** With less room than this, passing on empty space would never end. */
const LEAST_ROOM = sp(1);

/** An item in this fragmentainer. Without a fragment, it waits for the next. */
interface Entry {
  readonly item: PlannedItem;
  readonly y: Sp;
  fragment: Fragment | undefined;
}

/** A place between two rows to go back to. */
interface Boundary {
  readonly row: number;
  readonly entryCount: number;
  readonly bottom: Sp;
}

export function fillRows(
  context: LayoutContext,
  schedule: Schedule,
  area: ContentArea,
  position: Position,
): Content<Position> | undefined {
  return new RowFiller(context, schedule, area, position).fill();
}

const isUnfinished = ({ fragment }: Entry): boolean => !fragment || fragment.next !== undefined;

class RowFiller {
  private readonly entries: Entry[] = [];
  private readonly entryOf = new Map<PlannedItem, Entry>();
  private readonly open: ReadonlyMap<Box, OpenItem>;
  private readonly firstRow: number;
  private bottom: Sp = 0;
  private lastAllowed: Boundary | undefined;

  constructor(
    private readonly context: LayoutContext,
    private readonly schedule: Schedule,
    private readonly area: ContentArea,
    private readonly position: Position,
  ) {
    this.open = new Map(position.open.map((item) => [item.box, item]));
    this.firstRow = Math.max(0, position.row);
  }

  fill(): Content<Position> | undefined {
    const { area, position, firstRow } = this;
    const { rows, height } = this.schedule.plan;
    if (!this.resumeOpenItems()) return undefined;
    for (let row = firstRow; row < rows.length; row++) {
      const isFirst = row === firstRow;
      const firstTop = position === START ? rows[0].top : -position.consumed;
      const top = isFirst ? firstTop : this.bottom + rows[row].top - rows[row - 1].bottom;
      if (!isFirst || !position.isInside) {
        const stop = this.enterRow(row, top);
        if (stop !== "entered") return stop;
      }
      const broken = this.leaveRow(row, top);
      if (broken) return broken;
    }
    const trailing = Math.max(0, height - rows[rows.length - 1].bottom);
    return this.content(Math.max(this.bottom, Math.min(this.bottom + trailing, area.room)));
  }

  private resumeOpenItems(): boolean {
    const { position, schedule, area } = this;
    for (const { box, offset } of position.open) {
      const item = schedule.plan.items[schedule.indexOf.get(box) ?? 0];
      const wasReached = item.firstRow < position.row || (item.firstRow === position.row && position.isInside);
      if (!wasReached) continue;
      const fragment = this.layoutItem(item, offset, offset > 0 && this.mayWait ? "relaxed" : area.urgency);
      if (!fragment && offset === 0) return false;
      this.add({ item, y: offset, fragment });
    }
    return true;
  }

  private get mayWait(): boolean {
    return this.area.room >= LEAST_ROOM || this.area.urgency !== "must";
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    this.entryOf.set(entry.item, entry);
  }

  private layoutItem(item: PlannedItem, y: Sp, urgency: Urgency): Fragment | undefined {
    const { context, area } = this;
    const token = this.open.get(item.box)?.token;
    if (token === ONLY_FRAME) return emptyRest(item.fragment);
    const room = area.room - y;
    if (!token && reachOf(item.fragment) <= room + SLACK && !holdsForcedBreak(context, item.box)) return item.fragment;
    if (room < 0 && urgency !== "must") return undefined;
    return context.layout(
      item.standIn ?? item.box,
      { ...item.space, room, urgency, fragmentainer: area.fragmentainer },
      token,
    );
  }

  /** Starts the items of a row, or else breaks before it. */
  private enterRow(row: number, top: Sp): Content<Position> | undefined | "entered" {
    const { area } = this;
    const here = { row, entryCount: this.entries.length, bottom: this.bottom };
    if (row === this.firstRow) {
      const followsSpace = top >= LEAST_ROOM && this.mayWait && area.urgency === "must";
      if (this.startItems(row, top, followsSpace ? "relaxed" : area.urgency)) return "entered";
      return area.urgency === "must" ? this.breakBefore(here, top) : undefined;
    }
    const rule = ruleBetween(this.schedule.ending[row - 1], this.schedule.starting[row], area);
    if (typeof rule === "object") return this.breakBefore(here, 0, rule);
    if (rule === "auto") this.lastAllowed = here;
    if (this.startItems(row, top, "strict")) return "entered";
    if (this.lastAllowed) return this.breakBefore(this.lastAllowed, this.lastAllowed === here ? top : 0);
    if (area.urgency === "strict") return undefined;
    return this.startItems(row, top, "relaxed") ? "entered" : this.breakBefore(here, top);
  }

  /** An item that is aligned far down in a tall row may wait. Any other that cannot start takes the row with it. */
  private startItems(row: number, top: Sp, urgency: Urgency): boolean {
    const { area, schedule, position } = this;
    if (top > area.room + SLACK && urgency !== "must") return false;
    const items = schedule.starting[row].filter(({ box }) => !position.done?.has(box));
    const highest = items.reduce((least, { y }) => Math.min(least, y), Infinity);
    const started: Entry[] = [];
    for (const item of items) {
      const offset = item.y - schedule.plan.rows[row].top;
      const y = this.open.has(item.box) ? Math.max(0, top) : Math.max(0, top + offset);
      const isLow = item.y > highest || offset > item.fragment.edges.margin.top;
      const mayWait = this.mayWait && (urgency === "must" ? isLow || y >= area.room : isLow && y >= area.room);
      const fragment = this.layoutItem(item, y, mayWait && urgency === "must" ? "relaxed" : urgency);
      if (!fragment && !mayWait) return false;
      started.push({ item, y, fragment });
    }
    if (urgency !== "must" && started.length > 0 && started.every(({ fragment }) => !fragment)) return false;
    for (const entry of started) this.add(entry);
    return true;
  }

  /** Ends the row, or else gives the content up to a break inside it. */
  private leaveRow(row: number, top: Sp): Content<Position> | undefined {
    const { area, schedule } = this;
    const planned = schedule.plan.rows[row];
    const ending = schedule.ending[row].flatMap((item) => this.entryOf.get(item) ?? []);
    const marginOf = ({ item }: Entry): Sp => item.fragment.edges.margin.bottom;
    const plannedEnd = top + planned.bottom - planned.top;
    let end = Math.max(plannedEnd, Math.min(0, planned.top));
    let filled = area.room;
    for (const entry of ending) {
      if (!entry.fragment) continue;
      const { item, y, fragment } = entry;
      // What overflows its row in the plan does so here too, unless it has come from an earlier fragmentainer.
      const overflow = fragment.isFirst ? item.y + item.fragment.height + marginOf(entry) - planned.bottom : 0;
      end = Math.max(end, y + fragment.height + marginOf(entry) - Math.max(0, overflow));
      filled = Math.max(filled, y + fragment.height);
    }
    const isTooTall = plannedEnd - largest(ending, marginOf) > filled + SLACK && area.room >= LEAST_ROOM;
    if (isTooTall || ending.some(isUnfinished)) {
      if (filled === Infinity) filled = end;
      return this.breakAt({ row, consumed: filled - top, isInside: true }, filled, undefined);
    }
    this.bottom = Math.min(end, filled);
    for (const entry of ending) this.stretch(entry, Math.min(end - marginOf(entry), filled));
    return undefined;
  }

  private stretch(entry: Entry, end: Sp): void {
    const { item, y, fragment } = entry;
    if (fragment && item.stretches && end - y > fragment.height) entry.fragment = stretchFragment(fragment, end - y);
  }

  /** A stretched item goes on with its rows, though its content has ended. */
  private reachNext(entry: Entry, bottom: Sp): void {
    const { item, y, fragment } = entry;
    if (!fragment || fragment.next || !item.stretches || item.box.kind === "replaced") return;
    const height = Math.max(fragment.height, (this.area.room < Infinity ? this.area.room : bottom) - y);
    entry.fragment = { ...fragment, height, edges: sliceEdges(fragment.edges, true, false), next: ONLY_FRAME };
  }

  private breakBefore({ row, entryCount, bottom }: Boundary, top: Sp, forced?: ForcedBreak): Content<Position> {
    this.entries.length = entryCount;
    const lead = Math.max(0, top - this.area.room - this.schedule.plan.gap);
    const margins = this.schedule.starting[row].map(({ fragment }) => fragment.edges.margin.top);
    const dropped =
      forced || !this.schedule.plan.dropsMargins || margins.length === 0
        ? 0
        : Math.max(
            0,
            margins.reduce((a, b) => Math.min(a, b)),
          );
    return this.breakAt({ row, consumed: dropped - lead, isInside: false }, bottom, forced);
  }

  private breakAt(at: Omit<Position, "open">, bottom: Sp, forcedBetween: ForcedBreak | undefined): Content<Position> {
    const { position, area } = this;
    const open = new Map(this.open);
    let forced = forcedBetween;
    let height = bottom;
    for (const entry of this.entries) {
      if (entry.item.lastRow >= at.row) this.reachNext(entry, bottom);
      const { item, y, fragment } = entry;
      if (fragment) height = Math.max(height, y + fragment.height);
      forced ??= fragment?.next?.forced;
      if (!isUnfinished(entry)) open.delete(item.box);
      else if (fragment) open.set(item.box, { box: item.box, token: fragment.next, offset: 0 });
      else open.set(item.box, { box: item.box, token: open.get(item.box)?.token, offset: Math.max(0, y - area.room) });
    }
    return { ...this.content(height), rest: { ...at, open: [...open.values()], done: position.done }, forced };
  }

  private content(height: Sp): Content<Position> {
    const { indexOf, plan } = this.schedule;
    const order = ({ item }: Entry): number => indexOf.get(item.box) ?? 0;
    const children = this.entries
      .toSorted((a, b) => order(a) - order(b))
      .flatMap(({ item, y, fragment }) => (fragment ? { x: item.x, y, fragment } : []));
    return { children, height, firstBaseline: this.position === START ? plan.firstBaseline : undefined };
  }
}
