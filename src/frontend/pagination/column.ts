// Finds all the ways in which a column can end, from one place in the galley, and what each costs.
import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { dropTo } from "../baseline-grid.ts";
import { headingCost, shortfallCost, stretchCost } from "./costs.ts";
import { type Share, shareCalled } from "./inserts.ts";
import type { Block, Insert, PlannedColumn, Setting, Slice } from "./model.ts";
import type { Outline } from "./outline.ts";

/** Heights that are meant to be equal may differ by their rounding. */
const ROUNDING: Sp = 512;
/** Of the heights at which a block may start in a column, the cheapest so many are followed up. */
const MOST_ARRIVALS = 24;

/** The start of a block, or with a `setting`, of a later slice of it. */
export interface Position {
  readonly block: number;
  readonly setting: Setting | undefined;
  readonly slice: number;
}

export interface ColumnFrame {
  readonly height: Sp;
  readonly top: Sp;
  readonly carried: Share;
  /** Whether it places the inserts of the page too. */
  readonly isAlone: boolean;
}

/** The cheapest settings of the column's blocks so far that reach down to `y`. */
interface Arrival {
  readonly y: Sp;
  cost: number;
  setting: Setting | undefined;
  previous: Arrival | undefined;
}

export interface Ending {
  readonly next: Position;
  readonly cost: number;
  readonly share: Share;
  /** Of the text, with the `stretch` that its spaces take. */
  readonly height: Sp;
  readonly stretch: Sp;
  readonly shortfall: number;
  readonly arrival: Arrival;
}

/** Takes the endings. One that costs more than `most` is of no interest. */
export interface EndingSink {
  readonly most: number;
  take(ending: Ending): void;
}

export function callsBefore({ calls }: Outline, { block, setting, slice }: Position): number {
  return calls[block] + (setting ? setting.slices[slice - 1].calls : 0);
}

export class ColumnEndings {
  private readonly room: Sp;
  private readonly firstCall: number;

  constructor(
    private readonly outline: Outline,
    private readonly start: Position,
    private readonly frame: ColumnFrame,
    private readonly sink: EndingSink,
  ) {
    this.room = frame.height - frame.carried.height + ROUNDING;
    this.firstCall = callsBefore(outline, start);
  }

  /** The fullest come first, since they tend to be the best and so rule out the others. */
  find(): void {
    const { outline, start } = this;
    const arrivals = this.arrive();
    for (let at = arrivals.length - 1; at >= 0; at--) {
      const index = start.block + at;
      for (const arrival of arrivals[at]) {
        if (index < outline.blocks.length) this.endInside(index, arrival);
        if (at > 0) this.endAbove(index, arrival);
      }
      if (this.leastCost(index, arrivals[at]) > this.sink.most) break;
    }
  }

  /** For each block that the column may reach. */
  private arrive(): Arrival[][] {
    const { blocks } = this.outline;
    const all: Arrival[][] = [[{ y: 0, cost: 0, setting: undefined, previous: undefined }]];
    for (let index = this.start.block; index < blocks.length; index++) {
      if (index > this.start.block && blocks[index].breakAbove === "forced") break;
      const next: Arrival[] = [];
      for (const previous of all[all.length - 1]) {
        for (const setting of this.settingsOf(index)) {
          const cost = previous.cost + (setting === this.start.setting ? 0 : setting.cost);
          let y = this.topOf(index, previous);
          for (let at = this.firstSlice(index); at < setting.slices.length; at++)
            y = this.below(blocks[index], setting.slices[at], y);
          if (y > this.room || cost > this.sink.most) continue;
          const same = next.find((other) => other.y === y && endPenalty(other.setting) === endPenalty(setting));
          if (!same) next.push({ y, cost, setting, previous });
          else if (cost < same.cost) Object.assign(same, { cost, setting, previous });
        }
      }
      if (next.length === 0) break;
      all.push(next.length > MOST_ARRIVALS ? next.sort((a, b) => a.cost - b.cost).slice(0, MOST_ARRIVALS) : next);
    }
    return all;
  }

  private firstSlice(index: number): number {
    return index === this.start.block ? this.start.slice : 0;
  }

  private settingsOf(index: number): readonly Setting[] {
    const { block, setting } = this.start;
    return setting && index === block ? [setting] : this.outline.blocks[index].settings;
  }

  private topOf(index: number, { y }: Arrival): Sp {
    const { space, edgesAbove, edgesInside } = this.outline.blocks[index];
    return index > this.start.block ? y + space : (this.start.setting ? edgesInside : edgesAbove).top;
  }

  private below({ grid }: Block, { height, baseline }: Slice, y: Sp): Sp {
    return y + height + (grid && baseline !== undefined ? dropTo(grid, this.frame.top + y + baseline) : 0);
  }

  private endInside(index: number, arrival: Arrival): void {
    const block = this.outline.blocks[index];
    if (index > this.start.block && block.breakAbove === "forced") return;
    for (const setting of this.settingsOf(index)) this.endIn(index, arrival, setting);
    if (!block.fitted || this.firstSlice(index) > 0) return;
    const notes = this.calledUpTo(this.outline.calls[index]).filter(({ pile }) => pile === "note");
    const left = this.room - this.topOf(index, arrival) - block.edgesInside.foot;
    const fitted = block.fitted(notes.reduce((rest, { heights }, at) => rest - heights[Math.min(at, 1)], left));
    for (const setting of fitted) this.endIn(index, arrival, setting);
  }

  private endIn(index: number, arrival: Arrival, setting: Setting): void {
    const { outline } = this;
    const block = outline.blocks[index];
    const top = this.topOf(index, arrival);
    const cost = arrival.cost + (setting === this.start.setting ? 0 : setting.cost);
    let y = top;
    for (let at = this.firstSlice(index); at < setting.slices.length - 1; at++) {
      const slice = setting.slices[at];
      y = this.below(block, slice, y);
      const height = y + block.edgesInside.foot;
      if (height > this.room) return;
      if (slice.penalty === Infinity) continue;
      const stranded =
        this.firstSlice(index) > 0 ? 0 : headingCost(outline.belowHeading[index] + y - top, outline.line);
      this.end({ block: index, setting, slice: at + 1 }, arrival, height, cost + slice.penalty + stranded, false);
    }
  }

  private endAbove(index: number, arrival: Arrival): void {
    const { blocks, belowHeading, line } = this.outline;
    const block: Block | undefined = blocks[index];
    const height = arrival.y + (block?.edgesAbove.foot ?? 0);
    if (block?.breakAbove === "forbidden" || height > this.room) return;
    const isFree = block?.breakAbove !== "allowed";
    // A short section may end with its column.
    const isSectionEnd = isFree || (block.isHeading && belowHeading[index] > 0);
    const stranded = isSectionEnd ? 0 : headingCost(belowHeading[index], line);
    const cost = arrival.cost + stranded + (!isFree && block.runsOn ? endPenalty(arrival.setting) : 0);
    this.end({ block: index, setting: undefined, slice: 0 }, arrival, height, cost, isFree);
  }

  /** A column that `isFree` need not be full. */
  private end(next: Position, arrival: Arrival, natural: Sp, before: number, isFree: boolean): void {
    const { outline, frame, sink } = this;
    if (before > sink.most) return;
    const called = this.calledUpTo(callsBefore(outline, next));
    const share = shareCalled(frame.carried, called, frame.height + ROUNDING - natural);
    if (!share) return;
    const gap = isFree ? 0 : this.gapBelow(natural + share.height - share.foot, share.foot);
    const most = this.stretchUpTo(next.setting ? next.block + 1 : next.block);
    const stretch = Math.max(0, Math.min(gap, most));
    const shortfall = (gap - stretch) / outline.line;
    const cost = before + shortfallCost(shortfall) + stretchCost(stretch, most);
    if (cost <= sink.most) sink.take({ next, cost, share, height: natural + stretch, stretch, shortfall, arrival });
  }

  /** From `y` to where a column of nothing but lines would end. */
  private gapBelow(y: Sp, foot: Sp): Sp {
    const { top, height } = this.frame;
    const { line } = this.outline;
    return line * Math.floor((top + height - foot + ROUNDING) / line) - top - y;
  }

  private stretchUpTo(index: number): Sp {
    const { stretches } = this.outline;
    return stretches[index] - stretches[this.start.block + 1];
  }

  private calledUpTo(call: number): readonly Insert[] {
    if (call === this.firstCall) return NO_INSERTS;
    const called = this.outline.inserts.slice(this.firstCall, call);
    return this.frame.isAlone ? called : called.filter(({ isOfPage }) => !isOfPage);
  }

  /** What any ending above the block costs at least. */
  private leastCost(index: number, arrivals: readonly Arrival[]): number {
    if (index === this.start.block) return Infinity;
    const { calls, line, blocks } = this.outline;
    const inserts = sumOf(this.calledUpTo(calls[index]), ({ heights }) => Math.max(...heights));
    const lowest = Math.max(...arrivals.map(({ y }) => y)) + blocks[index - 1].edgesInside.foot;
    return shortfallCost(Math.max(0, (this.room - lowest - inserts - this.stretchUpTo(index)) / line - 1.1));
  }
}

const NO_INSERTS: readonly Insert[] = [];

const endPenalty = (setting: Setting | undefined): number => setting?.slices[setting.slices.length - 1].penalty ?? 0;

/** The column that runs from `start` to an ending. */
export function plannedColumn({ blocks }: Outline, start: Position, ending: Ending): PlannedColumn {
  const { next, height, shortfall, share } = ending;
  const settings = next.setting && next !== start ? [next.setting] : [];
  for (let at: Arrival | undefined = ending.arrival; at?.setting; at = at.previous) settings.unshift(at.setting);
  const stretchOf = (at: number): Sp => (at === 0 ? 0 : blocks[start.block + at].stretch);
  const most = settings.reduce((total, _, at) => total + stretchOf(at), 0);
  const parts = settings.map((setting, at) => ({
    block: start.block + at,
    setting,
    from: at === 0 ? start.slice : 0,
    to: start.block + at === next.block ? next.slice : setting.slices.length,
    stretch: most > 0 ? Math.floor((ending.stretch * stretchOf(at)) / most) : 0,
  }));
  return { parts, height, shortfall, inserts: share.placed };
}
