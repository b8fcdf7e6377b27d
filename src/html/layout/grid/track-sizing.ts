// The track sizing algorithm (https://drafts.csswg.org/css-grid-2/#algo-track-sizing), and where the tracks end up.
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { ContentAlignment } from "../../../css/style/layout.ts";
import { type Axis, distribute } from "../items/alignment.ts";
import { largest } from "../items/item.ts";
import { sizeIntrinsicTracks } from "./intrinsic-tracks.ts";
import type { Span } from "./placement.ts";
import { type Contribution, isFlexible, lengthOf, shareOut, spanned, type Track } from "./tracks.ts";

export interface TrackSpace {
  /** A keyword if the container takes the size of its tracks. */
  readonly available: Sp | "min-content" | "max-content";
  readonly gap: Sp;
  readonly alignment: ContentAlignment;
}

/** Leaves the size of each track in its `base`. */
export function sizeTracks(tracks: readonly Track[], items: readonly Contribution[], space: TrackSpace): void {
  const { available, gap, alignment } = space;
  sizeIntrinsicTracks(tracks, items, gap);
  if (available === "min-content") return;
  if (available === "max-content") {
    for (const track of tracks) track.base = track.limit;
    if (tracks.some(isFlexible)) expandFlexible(tracks, contentFraction(tracks, items, gap));
    return;
  }
  shareOut(Math.max(0, available - lengthOf(tracks, gap)), tracks, roomToLimit, grow);
  if (tracks.some(isFlexible)) expandFlexible(tracks, fractionToFill(tracks, available, gap));
  if (alignment === "normal" || alignment === "stretch")
    shareOut(Math.max(0, available - lengthOf(tracks, gap)), tracks, roomToStretch, grow);
}

const roomToLimit = ({ limit, base }: Track): number => limit - base;
const roomToStretch = ({ max }: Track): number => (max === "auto" ? Infinity : 0);

function grow(track: Track, amount: number): void {
  track.base += amount;
}

/** https://drafts.csswg.org/css-grid-2/#algo-flex-tracks */
function expandFlexible(tracks: readonly Track[], fraction: number): void {
  for (const track of tracks) if (isFlexible(track)) track.base = Math.max(track.base, track.fr * fraction);
}

/** The size of `1fr` at which every flexible track holds its content. */
function contentFraction(tracks: readonly Track[], items: readonly Contribution[], gap: Sp): number {
  return Math.max(
    largest(tracks.filter(isFlexible), ({ base, fr }) => base / Math.max(1, fr)),
    largest(items, ({ span, maxContent }) => fractionToFill(spanned(tracks, span), maxContent, gap)),
  );
}

/** https://drafts.csswg.org/css-grid-2/#algo-find-fr-size */
function fractionToFill(tracks: readonly Track[], length: Sp, gap: Sp): number {
  const spare = length - lengthOf(tracks, gap);
  let flexible = tracks.filter(isFlexible);
  while (flexible.length > 0) {
    const factors = sumOf(flexible, ({ fr }) => fr);
    const fraction = (spare + sumOf(flexible, ({ base }) => base)) / Math.max(1, factors);
    const growing = flexible.filter(({ base, fr }) => fraction * fr >= base);
    if (growing.length === flexible.length) return fraction;
    flexible = growing;
  }
  return 0;
}

/** From the left or from the top. */
export interface Extent {
  readonly start: Sp;
  readonly end: Sp;
}

/** https://drafts.csswg.org/css-grid-2/#grid-align */
export function positionTracks(
  tracks: readonly Track[],
  length: Sp,
  { gap, alignment }: TrackSpace,
  axis: Axis,
): Extent[] {
  const count = sumOf(tracks, ({ isCollapsed }) => (isCollapsed ? 0 : 1));
  const { before, between } = distribute(alignment, length - lengthOf(tracks, gap), count, axis);
  let position = before;
  const extents = (axis.isMirrored ? tracks.toReversed() : tracks).map(({ base, isCollapsed }): Extent => {
    const extent = { start: Math.round(position), end: Math.round(position + base) };
    if (!isCollapsed) position += base + gap + between;
    return extent;
  });
  return axis.isMirrored ? extents.reverse() : extents;
}

export function extentOf(extents: readonly Extent[], { start, end }: Span): Extent {
  const first = extents[start];
  const last = extents[end - 1];
  if (first === last && first.end >= first.start) return first;
  const from = Math.min(first.start, last.start);
  return { start: from, end: Math.max(from, first.end, last.end) };
}
