// Places the items and sizes the columns, for layout and for the intrinsic widths of the container.

import type { Sp } from "../../../core/sp.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf, horizontal } from "../edges.ts";
import { withSettledHeights } from "../height-dependent.ts";
import { gapOf } from "../items/alignment.ts";
import { itemsOf, sizeIn, widthOf } from "../items/item.ts";
import { type ContentArea, createSpace, type LayoutContext, UNBROKEN, type Widths } from "../protocol.ts";
import { contentLength, isScrollContainer, styleHeights, widthByRatio } from "../sizing.ts";
import { shimsIn } from "./baselines.ts";
import { explicitGrid, type GridAxis, type RepeatRoom } from "./explicit-grid.ts";
import { stretchesAlong, widensInRow } from "./items.ts";
import { type GridItem, type Placement, placeItems } from "./placement.ts";
import { isSubgrid, type Leaf, liftLeaves, ownAxis, type Parent, standInOf } from "./subgrid.ts";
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

/** By item, where its width depends on it. */
export type AreaHeights = ReadonlyMap<Box, Sp>;

export function sizeColumns(grid: Parent, space: TrackSpace, heights?: AreaHeights): Track[] {
  const { context, placement } = grid;
  const { available, gap } = space;
  const isDefinite = typeof available === "number";
  const tracks = createTracks(placement, "column", isDefinite ? available : undefined);
  // `minmax(0, 1fr)` in a known width needs no text measured.
  const listens = (track: Track): boolean =>
    isContentSized(track) && !(isDefinite && isFlexible(track) && typeof track.min === "number");
  const contributions: Contribution[] = [];
  if (tracks.some(listens)) {
    for (const leaf of columnLeaves(grid, heights)) {
      const own = spanned(tracks, leaf.span);
      if (own.some(listens)) contributions.push(widthContribution(context, leaf, own, gap));
    }
  }
  sizeTracks(tracks, contributions, space);
  return tracks;
}

const NO_EXTENTS = {};

/** The boxes that size the columns. */
function columnLeaves(grid: Parent, heights: AreaHeights | undefined): Leaf<Box>[] {
  const { context, placement, style } = grid;
  const items = placement.items.map((item) => {
    const height = heights?.get(item.box);
    return height === undefined ? item : { ...item, box: inArea(context, item.box, style, height) };
  });
  const shims = shimsIn(grid, items, "column", (index) => {
    const { box } = items[index];
    return sizeIn(context, box, createSpace(context.contributions(box).max, undefined, UNBROKEN, { autoWidth: "fit" }));
  });
  const leaves: Leaf<Box>[] = [];
  items.forEach((item, index) => {
    if (isSubgrid(item.box, style, "column"))
      for (const leaf of leavesOfSubgrid(grid, item, "column")) leaves.push(leaf);
    else leaves.push({ item: standInOf(grid, item, NO_EXTENTS), span: item.column, extra: shims[index]?.size ?? 0 });
  });
  return leaves;
}

/** The boxes in a subgrid, at any depth, that size the tracks of `parent` along its `axis`. */
export function leavesOfSubgrid(parent: Parent, subgrid: GridItem, axis: GridAxis): Leaf<Box>[] {
  const standIn = standInOf(parent, subgrid, {});
  const placement = placeGrid(standIn, { most: undefined, least: 0, gap: 0 }, ANY_HEIGHT);
  const inner = { context: parent.context, style: standIn.style, placement };
  const own = ownAxis(standIn, parent.style, axis);
  const leaves = placement.items.flatMap((item) =>
    isSubgrid(item.box, inner.style, own)
      ? leavesOfSubgrid(inner, item, own)
      : { item: item.box, span: item[own], extra: 0 },
  );
  return liftLeaves(parent, subgrid, axis, leaves);
}

const noStandIns = (): Map<Sp, Box> => new Map();

/** A stand-in for the box whose style has what an area of that height makes of it. */
function inArea(context: LayoutContext, box: Box, container: ComputedStyle, height: Sp): Box {
  const known = context.memo(box, noStandIns);
  let standIn = known.get(height);
  if (!standIn) {
    const stretches = stretchesAlong(box, container, "row") || widensInRow(box, container);
    const settled = withSettledHeights(
      context,
      stretches ? { ...box, style: context.styler.derive(box.style, { height: "stretch" }) } : box,
      height,
    );
    standIn = {
      ...settled,
      style: context.styler.derive(settled.style, { orthogonalRoom: { width: height, height } }),
    };
    known.set(height, standIn);
  }
  return standIn;
}

function widthContribution(
  context: LayoutContext,
  { item: box, span, extra }: Leaf<Box>,
  tracks: Track[],
  gap: Sp,
): Contribution {
  if (!box) return { span, minimum: extra, minContent: extra, maxContent: extra };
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
export function columnWidths(context: LayoutContext, box: Box, heights?: AreaHeights): Widths {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const lengthOrNone = (size: Size | MaxSize) => contentLength(style, size, undefined, horizontal(edges.inset));
  const most = lengthOrNone(style.maxWidth);
  const gap = gapOf(style.columnGap, undefined);
  const { height, min: minHeight, max: maxHeight } = styleHeights(style, undefined, edges);
  const byRatio = widthByRatio(style, minHeight || undefined, edges) ?? 0;
  const placement = placeGrid(
    box,
    { most, least: Math.max(lengthOrNone(style.minWidth) ?? 0, byRatio), gap },
    { height, minHeight, maxHeight },
  );
  const widthAt = (available: "min-content" | "max-content"): Sp =>
    Math.ceil(
      lengthOf(sizeColumns({ context, style, placement }, { available, gap, alignment: "start" }, heights), gap),
    );
  const min = widthAt("min-content");
  return { min, max: Math.max(min, widthAt("max-content")) };
}
