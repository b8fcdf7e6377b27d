// Sizes the rows, once the items have been laid out in their columns.

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { TrackSize } from "../../../css/style/layout.ts";
import { areOrthogonal } from "../../../css/style/writing-mode.ts";
import { isContentSize } from "../../../css/values/size.ts";
import { boxIn } from "../axes/views.ts";
import { vertical } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import type { PlanArea } from "../items/plan.ts";
import type { LayoutContext } from "../protocol.ts";
import { isScrollContainer, styleHeights } from "../sizing.ts";
import type { GridContainer, MeasuredItem } from "./items.ts";
import type { Placement } from "./placement.ts";
import { automaticMinimum } from "./size-columns.ts";
import type { Leaf } from "./subgrid.ts";
import { type Extent, positionTracks, sizeTracks, type TrackSpace } from "./track-sizing.ts";
import { type Contribution, createTracks, isFlexible, lengthOf, spanned, type Track } from "./tracks.ts";

export interface SizedRows {
  readonly extents: readonly Extent[];
  readonly gap: Sp;
  /** Of the container, and of what it would take to hold the rows. */
  readonly height: Sp;
  readonly contentHeight: Sp;
}

export function sizeRows(grid: GridContainer, leaves: readonly Leaf<MeasuredItem>[], area: PlanArea): SizedRows {
  const { style, placement } = grid;
  const sizeIn = (height: Sp | undefined): { tracks: Track[]; space: TrackSpace } => {
    const gap = gapOf(style.rowGap, height);
    const tracks = createTracks(placement, "row", height);
    const space: TrackSpace = { available: height ?? "max-content", gap, alignment: style.alignContent };
    const contributions = leaves.map((leaf) => heightContribution(grid.context, leaf, spanned(tracks, leaf.span), gap));
    sizeTracks(tracks, contributions, space);
    return { tracks, space };
  };
  // The height that an aspect ratio gives is the least (https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum).
  const grows = style.aspectRatio !== "auto" && area.minHeight === area.height && area.maxHeight > area.height;
  const given =
    grows && style.height === "auto" && style.minHeight === "auto" && !isScrollContainer(style)
      ? undefined
      : area.height;
  let { tracks, space } = sizeIn(given);
  const contentHeight = Math.round(lengthOf(tracks, space.gap));
  const height = given ?? clamp(contentHeight, area.minHeight, area.maxHeight);
  // The height that the rows gave is what percentages and `fr` refer to, and `auto` fills its minimum.
  const hasFractions = tracks.some((track) => isFlexible(track) && (track.fr < 1 || height < contentHeight));
  if (given === undefined && (height > contentHeight || hasFractions || hasPercentages(style, placement))) {
    ({ tracks, space } = sizeIn(height));
  }
  return { extents: positionTracks(tracks, height, space, grid.block), gap: space.gap, height, contentHeight };
}

function hasPercentages(style: ComputedStyle, { row: { explicit } }: Placement): boolean {
  const isPercentage = (size: unknown): boolean => typeof size === "object" && size !== null && "percent" in size;
  const hasOne = ({ min, max }: TrackSize): boolean => isPercentage(min) || isPercentage(max);
  return isPercentage(style.rowGap) || explicit.sizes.some(hasOne) || explicit.autoSizes.some(hasOne);
}

function heightContribution(
  context: LayoutContext,
  { item, span, extra }: Leaf<MeasuredItem>,
  tracks: readonly Track[],
  gap: Sp,
): Contribution {
  if (!item) return { span, minimum: extra, minContent: extra, maxContent: extra };
  const { box, edges, fragment } = item;
  const { style } = box;
  const around = vertical(edges.margin) + extra;
  // Lines that run down the rows can be shorter or longer.
  const isOrthogonal = areOrthogonal(style.writingMode, style.axes) && box.kind !== "replaced";
  const lines = isOrthogonal ? context.contributions(boxIn(box, style.writingMode)) : undefined;
  const minContent = lines ? lines.min + extra : fragment.height + around;
  const maxContent = lines ? lines.max + extra : minContent;
  let minimum = minContent;
  if (style.height === "auto" || style.height === "stretch" || typeof style.height === "object") {
    const least = styleHeights(style, 0, edges).min + vertical(edges.inset) + around;
    if (style.minHeight === "auto") minimum = Math.max(least, automaticMinimum(box, tracks, minContent, gap));
    else if (!isContentSize(style.minHeight)) minimum = least;
  }
  return { span, minimum, minContent, maxContent };
}
