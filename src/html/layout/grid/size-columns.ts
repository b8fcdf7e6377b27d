// Places the items and sizes the columns, for layout and for the intrinsic widths of the container.

import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf, horizontal } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import { itemsOf, widthOf } from "../items/item.ts";
import type { ContentArea, LayoutContext, Widths } from "../protocol.ts";
import { contentLength, isScrollContainer, styleHeights } from "../sizing.ts";
import { explicitGrid, type RepeatRoom } from "./explicit-grid.ts";
import { type Placement, placeItems } from "./placement.ts";
import { isSubgrid, type Leaf, liftLeaves, type Parent, standInOf } from "./subgrid.ts";
import { sizeTracks, type TrackSpace } from "./track-sizing.ts";
import {
  type Contribution,
  createTracks,
  fixedLength,
  isContentSized,
  isFlexible,
  lengthOf,
  spanned,
  type Track,
} from "./tracks.ts";

type Heights = Pick<ContentArea, "height" | "minHeight" | "maxHeight">;

export const ANY_HEIGHT: Heights = { height: undefined, minHeight: 0, maxHeight: Infinity };

export function placeGrid(box: Box, columns: RepeatRoom, { height, minHeight, maxHeight }: Heights): Placement {
  const { style } = box;
  const most = height ?? (maxHeight < Infinity ? maxHeight : undefined);
  const row = explicitGrid(style, "row", { most, least: minHeight, gap: gapOf(style.rowGap, height) });
  return placeItems(style, itemsOf(box), { row, column: explicitGrid(style, "column", columns) });
}

export function sizeColumns(grid: Parent, space: TrackSpace): Track[] {
  const { context, placement } = grid;
  const { available, gap } = space;
  const isDefinite = typeof available === "number";
  const tracks = createTracks(placement, "column", isDefinite ? available : undefined);
  // `minmax(0, 1fr)` in a known width needs no text measured.
  const listens = (track: Track): boolean =>
    isContentSized(track) && !(isDefinite && isFlexible(track) && typeof track.min === "number");
  const contributions = columnLeaves(grid)
    .filter(({ span }) => spanned(tracks, span).some(listens))
    .map((leaf) => widthContribution(context, leaf, spanned(tracks, leaf.span), gap));
  sizeTracks(tracks, contributions, space);
  return tracks;
}

/** The boxes that size the columns. */
function columnLeaves(grid: Parent): Leaf<Box>[] {
  return grid.placement.items.flatMap((item) => {
    if (!isSubgrid(item.box, "column")) return { item: item.box, span: item.column, extra: 0 };
    const standIn = standInOf(grid, item, {});
    const placement = placeGrid(standIn, { most: undefined, least: 0, gap: 0 }, ANY_HEIGHT);
    return liftLeaves(grid, item, "column", columnLeaves({ context: grid.context, style: standIn.style, placement }));
  });
}

function widthContribution(
  context: LayoutContext,
  { item: box, span, extra }: Leaf<Box>,
  tracks: Track[],
  gap: Sp,
): Contribution {
  const { min: minContent, max: maxContent } = context.contributions(box);
  const { width, minWidth } = box.style;
  let minimum = minContent;
  if (width === "auto" || width === "stretch" || typeof width === "object") {
    const edges = edgesOf(box.style, 0);
    const least = (widthOf(context, box, minWidth, 0, edges) ?? horizontal(edges.inset)) + horizontal(edges.margin);
    minimum = minWidth === "auto" ? Math.max(least, automaticMinimum(box, tracks, minContent, gap)) : least;
  }
  return { span, minimum: minimum + extra, minContent: minContent + extra, maxContent: maxContent + extra };
}

/** https://drafts.csswg.org/css-grid-2/#min-size-auto */
export function automaticMinimum(box: Box, tracks: readonly Track[], content: Sp, gap: Sp): Sp {
  const applies =
    !isScrollContainer(box.style) &&
    tracks.some(({ min }) => min === "auto") &&
    (tracks.length === 1 || !tracks.some(isFlexible));
  return applies ? Math.min(content, fixedLength(tracks, gap)) : 0;
}

/** https://drafts.csswg.org/css-grid-2/#intrinsic-sizes */
export function gridWidths(context: LayoutContext, box: Box): Widths {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const [width, least = 0, most] = [style.width, style.minWidth, style.maxWidth].map((size) =>
    contentLength(style, size, undefined, horizontal(edges.inset)),
  );
  const gap = gapOf(style.columnGap, undefined);
  const { height, min: minHeight, max: maxHeight } = styleHeights(style, undefined, edges);
  const placement = placeGrid(box, { most: width ?? most, least, gap }, { height, minHeight, maxHeight });
  const widthAt = (available: "min-content" | "max-content"): Sp =>
    Math.ceil(lengthOf(sizeColumns({ context, style, placement }, { available, gap, alignment: "start" }), gap));
  const min = widthAt("min-content");
  return { min, max: Math.max(min, widthAt("max-content")) };
}
