// Sizes tracks to their content (https://drafts.csswg.org/css-grid-2/#algo-content).
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { type Contribution, gapsOf, isFlexible, shareOut, spanned, type Track } from "./tracks.ts";

/** One round of https://drafts.csswg.org/css-grid-2/#algo-spanning-items. */
interface Round {
  readonly size: "base" | "limit";
  readonly contribution: "minimum" | "minContent" | "maxContent";
  affects(track: Track): boolean;
  /** Which of the affected tracks take what is left once all have reached their limits. */
  exceeds(track: Track): boolean;
}

const hasIntrinsicMax = ({ max }: Track): boolean => typeof max === "string" && max !== "flex";
const hasMaxContentMax = ({ max }: Track): boolean => max === "auto" || max === "max-content";
const hasContentMin = ({ min }: Track): boolean => min === "min-content" || min === "max-content";

const BASE_ROUNDS: readonly Round[] = [
  { size: "base", contribution: "minimum", affects: ({ min }) => typeof min === "string", exceeds: hasIntrinsicMax },
  { size: "base", contribution: "minContent", affects: hasContentMin, exceeds: hasIntrinsicMax },
  { size: "base", contribution: "maxContent", affects: ({ min }) => min === "max-content", exceeds: hasMaxContentMax },
];

const LIMIT_ROUNDS: readonly Round[] = [
  { size: "limit", contribution: "minContent", affects: hasIntrinsicMax, exceeds: hasIntrinsicMax },
  { size: "limit", contribution: "maxContent", affects: hasMaxContentMax, exceeds: hasMaxContentMax },
];

export function sizeIntrinsicTracks(tracks: readonly Track[], items: readonly Contribution[], gap: Sp): void {
  const hasSpans = items.some(({ span }) => span.end - span.start > 1);
  // An item in one flexible track has its turn with those that span such tracks.
  const waits = ({ span }: Contribution): boolean => span.end - span.start > 1 || isFlexible(tracks[span.start]);
  for (const item of items) if (!hasSpans || !waits(item)) fitSingle(tracks[item.span.start], item);
  if (hasSpans) fitSpanning(tracks, items.filter(waits), gap);
  for (const track of tracks) if (track.limit === Infinity) track.limit = track.base;
}

function fitSpanning(tracks: readonly Track[], items: readonly Contribution[], gap: Sp): void {
  const bySpan = new Map<number, Contribution[]>();
  const flexible: Contribution[] = [];
  for (const item of items) {
    const count = item.span.end - item.span.start;
    if (spanned(tracks, item.span).some(isFlexible)) flexible.push(item);
    else if (!bySpan.get(count)?.push(item)) bySpan.set(count, [item]);
  }
  for (const [, group] of [...bySpan].sort(([a], [b]) => a - b)) {
    for (const round of BASE_ROUNDS) accommodate(tracks, group, gap, round);
    const growable = accommodate(tracks, group, gap, LIMIT_ROUNDS[0]);
    accommodate(tracks, group, gap, LIMIT_ROUNDS[1], growable);
  }
  for (const round of BASE_ROUNDS) {
    accommodate(tracks, flexible, gap, { ...round, affects: (track) => isFlexible(track) && round.affects(track) });
  }
}

/** https://drafts.csswg.org/css-grid-2/#algo-single-span-items */
function fitSingle(track: Track, { minimum, minContent, maxContent }: Contribution): void {
  const { min, max } = track;
  if (typeof min === "string") {
    track.base = Math.max(track.base, min === "auto" ? minimum : min === "min-content" ? minContent : maxContent);
  }
  if (hasIntrinsicMax(track)) {
    const wanted = max === "min-content" ? minContent : Math.min(maxContent, track.cap);
    track.limit = track.limit === Infinity ? wanted : Math.max(track.limit, wanted);
  }
  track.limit = Math.max(track.limit, track.base);
}

/** Returns the tracks whose limit became finite (https://drafts.csswg.org/css-grid-2/#extra-space). */
function accommodate(
  tracks: readonly Track[],
  items: readonly Contribution[],
  gap: Sp,
  round: Round,
  growable?: ReadonlySet<Track>,
): Set<Track> {
  const sizeOf = (track: Track): number =>
    round.size === "base" || track.limit === Infinity ? track.base : track.limit;
  const limitOf = (track: Track): number => {
    if (round.size === "base") return Math.min(track.limit, track.cap);
    return track.limit === Infinity || growable?.has(track) ? track.cap : track.limit;
  };
  const planned = new Map<Track, number>();
  for (const item of items) {
    const all = spanned(tracks, item.span);
    const affected = all.filter(round.affects);
    if (affected.length === 0) continue;
    const space = Math.max(0, item[round.contribution] - gapsOf(all, gap) - sumOf(all, sizeOf));
    const increases = new Map<Track, number>();
    const give = (track: Track, amount: number): void =>
      void increases.set(track, (increases.get(track) ?? 0) + amount);
    const weightOf = sumOf(affected, ({ fr }) => fr) > 0 ? ({ fr }: Track) => fr : undefined;
    const left = shareOut(space, affected, (track) => limitOf(track) - sizeOf(track), give, weightOf);
    if (left > 0) {
      const exceeding = affected.filter(round.exceeds);
      const roomOf = (track: Track): number =>
        round.size === "base" ? Infinity : track.cap - sizeOf(track) - (increases.get(track) ?? 0);
      shareOut(left, exceeding.length > 0 ? exceeding : affected, roomOf, give, weightOf);
    }
    for (const [track, amount] of increases) planned.set(track, Math.max(planned.get(track) ?? 0, amount));
  }
  const becameFinite = new Set<Track>();
  for (const [track, amount] of planned) {
    if (round.size === "limit" && track.limit === Infinity) becameFinite.add(track);
    track[round.size] = sizeOf(track) + amount;
    track.limit = Math.max(track.limit, track.base);
  }
  return becameFinite;
}
