// The tracks of one axis while they are sized (https://drafts.csswg.org/css-grid-2/#algo-init).
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { TrackSize } from "../../../css/style/layout.ts";
import { definiteLength } from "../../../css/values/length.ts";
import { type GridAxis, trackSizeAt } from "./explicit-grid.ts";
import type { Placement, Span } from "./placement.ts";

type Intrinsic = "auto" | "min-content" | "max-content";

export interface Track {
  readonly min: Sp | Intrinsic;
  /** `fit-content()` is "max-content" with a `cap`. */
  readonly max: Sp | Intrinsic | "flex";
  readonly cap: Sp;
  readonly fr: number;
  /** An empty track of `auto-fit` has no size and no gap. */
  readonly isCollapsed: boolean;
  base: number;
  limit: number;
}

/** What an item asks of its tracks, margins included. */
export interface Contribution {
  readonly span: Span;
  readonly minimum: Sp;
  readonly minContent: Sp;
  readonly maxContent: Sp;
}

/** `basis` is what percentages refer to. Without one they are `auto`. */
export function createTracks(placement: Placement, axis: GridAxis, basis: Sp | undefined): Track[] {
  const { explicit, offset, count } = placement[axis];
  const tracks: Track[] = [];
  for (let index = 0; index < count; index++) tracks.push(createTrack(trackSizeAt(explicit, index - offset), basis));
  if (explicit.collapsible[1] > explicit.collapsible[0]) collapseEmpty(tracks, placement, axis);
  return tracks;
}

function collapseEmpty(tracks: Track[], placement: Placement, axis: GridAxis): void {
  const { explicit, offset, count } = placement[axis];
  const [from, to] = explicit.collapsible;
  const used = new Uint8Array(count);
  for (const item of placement.items) used.fill(1, item[axis].start, item[axis].end);
  for (let index = from + offset; index < to + offset; index++)
    if (!used[index]) tracks[index] = createTrack({ min: 0, max: 0 }, undefined, true);
}

function createTrack(size: TrackSize, basis: Sp | undefined, isCollapsed = false): Track {
  const min = typeof size.min === "string" ? size.min : (definiteLength(size.min, basis) ?? "auto");
  let max: Track["max"];
  let cap = Infinity;
  let fr = 0;
  if (typeof size.max !== "object") max = size.max;
  else if ("fr" in size.max) {
    max = "flex";
    fr = size.max.fr;
  } else if ("fitContent" in size.max) {
    max = "max-content";
    cap = definiteLength(size.max.fitContent, basis) ?? Infinity;
  } else max = definiteLength(size.max, basis) ?? "auto";
  const base = typeof size.min === "number" ? size.min : typeof min === "number" ? Math.max(0, min) : 0;
  return { min, max, cap, fr, isCollapsed, base, limit: typeof max === "number" ? Math.max(base, max) : Infinity };
}

export const spanned = (tracks: readonly Track[], { start, end }: Span): Track[] => tracks.slice(start, end);

export function gapsOf(tracks: readonly Track[], gap: Sp): Sp {
  let count = 0;
  for (const track of tracks) if (!track.isCollapsed) count++;
  return gap * Math.max(0, count - 1);
}

export function lengthOf(tracks: readonly Track[], gap: Sp): number {
  let length = 0;
  for (const track of tracks) length += track.base;
  return length + gapsOf(tracks, gap);
}

export const isFlexible = ({ max }: Track): boolean => max === "flex";

/** Whether the content of an item can change the size of the track. */
export const isContentSized = ({ min, max }: Track): boolean => typeof min === "string" || typeof max === "string";

/** The most that the tracks can take together, if all of them have a fixed maximum. */
export function fixedLength(tracks: readonly Track[], gap: Sp): Sp {
  return (
    sumOf(tracks, ({ max, base }) => (typeof max === "number" ? Math.max(max, base) : Infinity)) + gapsOf(tracks, gap)
  );
}

/** Shares `space` out by weight, with nobody getting more than there is room for. Returns what is left. */
export function shareOut<Taker>(
  space: number,
  takers: readonly Taker[],
  roomOf: (taker: Taker) => number,
  give: (taker: Taker, amount: number) => void,
  weightOf: (taker: Taker) => number = () => 1,
): number {
  if (space === 0) return 0;
  const queue: { taker: Taker; room: number; weight: number }[] = [];
  let weights = 0;
  let isOrdered = true;
  for (const taker of takers) {
    const room = Math.max(0, roomOf(taker));
    const weight = weightOf(taker);
    if (weight <= 0 || room === 0) continue;
    const last = queue.at(-1);
    if (last && room / weight < last.room / last.weight) isOrdered = false;
    queue.push({ taker, room, weight });
    weights += weight;
  }
  if (!isOrdered) queue.sort((a, b) => a.room / a.weight - b.room / b.weight || 0);
  let left = space;
  for (const { taker, room, weight } of queue) {
    const amount = Math.min(room, (left * weight) / weights);
    give(taker, amount);
    left -= amount;
    weights -= weight;
  }
  return left;
}
