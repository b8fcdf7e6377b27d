// Sizes the rows, once the items have been laid out in their columns.

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { vertical } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import type { PlanArea } from "../items/plan.ts";
import { styleHeights } from "../sizing.ts";
import { baselineShim, type GridContainer, type MeasuredItem } from "./items.ts";
import type { Placement } from "./placement.ts";
import { automaticMinimum } from "./size-columns.ts";
import type { Leaf } from "./subgrid.ts";
import { type Extent, positionTracks, sizeTracks, type TrackSpace } from "./track-sizing.ts";
import { type Contribution, createTracks, lengthOf, spanned, type Track } from "./tracks.ts";

export interface SizedRows {
  readonly extents: readonly Extent[];
  readonly gap: Sp;
  /** Of the container, and of what it would take to hold the rows. */
  readonly height: Sp;
  readonly contentHeight: Sp;
}

export function sizeRows(grid: GridContainer, leaves: readonly Leaf<MeasuredItem>[], area: PlanArea): SizedRows {
  const { style, placement } = grid;
  const sizeIn = (height: Sp | undefined): [Track[], TrackSpace] => {
    const gap = gapOf(style.rowGap, height);
    const tracks = createTracks(placement, "row", height);
    const space: TrackSpace = { available: height ?? "max-content", gap, alignment: style.alignContent };
    const contributions = leaves.map((leaf) => heightContribution(leaf, spanned(tracks, leaf.span), gap));
    sizeTracks(tracks, contributions, space);
    return [tracks, space];
  };
  let [tracks, space] = sizeIn(area.height);
  const contentHeight = Math.round(lengthOf(tracks, space.gap));
  const height = area.height ?? clamp(contentHeight, area.minHeight, area.maxHeight);
  // The height that the rows gave is what percentages refer to, and its limits are for `fr` and `auto` to fill.
  if (area.height === undefined && (height !== contentHeight || hasPercentages(style, placement))) {
    [tracks, space] = sizeIn(height);
  }
  return { extents: positionTracks(tracks, height, space, grid.block), gap: space.gap, height, contentHeight };
}

function hasPercentages(style: ComputedStyle, { row: { explicit } }: Placement): boolean {
  const isPercentage = (size: unknown): boolean => typeof size === "object" && size !== null && "percent" in size;
  const sizes = [...explicit.sizes, ...explicit.autoSizes];
  return isPercentage(style.rowGap) || sizes.some(({ min, max }) => isPercentage(min) || isPercentage(max));
}

function heightContribution(
  { item, span, extra }: Leaf<MeasuredItem>,
  tracks: readonly Track[],
  gap: Sp,
): Contribution {
  const { box, edges, fragment } = item;
  const around = vertical(edges.margin) + baselineShim(item) + extra;
  const content = fragment.height + around;
  let minimum = content;
  if (box.style.height === "auto" || typeof box.style.height === "object") {
    const least = styleHeights(box.style, undefined, edges).min + vertical(edges.inset) + around;
    minimum = box.style.minHeight === "auto" ? Math.max(least, automaticMinimum(box, tracks, content, gap)) : least;
  }
  return { span, minimum, minContent: content, maxContent: content };
}
