// Sizes and aligns an item in its grid area (https://drafts.csswg.org/css-grid-2/#grid-item-sizing).

import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../edges.ts";
import { hasRelativeHeight } from "../height-dependent.ts";
import { type Axis, alignItem, createAxis, hasAutoMargin } from "../items/alignment.ts";
import { type Sized, sizeIn, stretchedHeight, stretchedWidth, withHeight } from "../items/item.ts";
import type { PlannedItem } from "../items/plan.ts";
import { itemSpace, type LayoutContext } from "../protocol.ts";
import { hungAt } from "../shared-baselines.ts";
import { alignmentOf, type Shim } from "./baselines.ts";
import type { GridAxis } from "./explicit-grid.ts";
import type { GridItem } from "./placement.ts";
import type { Parent } from "./subgrid.ts";
import type { Extent } from "./track-sizing.ts";

export interface GridContainer extends Parent {
  readonly inline: Axis;
  readonly block: Axis;
}

/** An item laid out in its columns, at the height that it would like. */
export interface MeasuredItem extends GridItem, Sized {
  readonly across: Extent;
  readonly edges: Edges;
}

/** With `normal` an item is sized as a block is, so that pictures and aspect ratios hold. */
export function stretchesAlong(box: Box, container: ComputedStyle, axis: GridAxis): boolean {
  const { style } = box;
  const alignment = alignmentOf(style, container, axis);
  if (
    (axis === "row" ? style.height : style.width) !== "auto" ||
    hasAutoMargin(style, createAxis(container, axis === "column"))
  )
    return false;
  if (alignment !== "normal" || box.kind === "replaced") return alignment === "stretch";
  if (style.aspectRatio === "auto") return true;
  return (
    axis === "row" && widensInRow(box, container) && !/normal|stretch/.test(alignmentOf(style, container, "column"))
  );
}

/** As in browsers, a box with nothing but an aspect ratio asks for the width that the height of its row gives it. */
export function widensInRow({ kind, style }: Box, container: ComputedStyle): boolean {
  if (kind === "replaced" || style.aspectRatio === "auto" || style.width !== "auto" || style.height !== "auto")
    return false;
  return alignmentOf(style, container, "row") === "normal" && !hasAutoMargin(style, createAxis(container, false));
}

/** `box` is the item's own, or what stands in for it. */
export function measureItem(grid: GridContainer, box: Box, { row, column }: GridItem, across: Extent): MeasuredItem {
  const { context } = grid;
  const { style } = box;
  const width = across.end - across.start;
  const edges = edgesOf(style, width);
  const alignment = alignmentOf(style, grid.style, "column");
  const fills = style.width === "auto" && alignment === "normal" && !hasAutoMargin(style, grid.inline);
  const isForced =
    (!fills || box.kind === "table" || isTurned(style) || box.extras?.isControl) &&
    stretchesAlong(box, grid.style, "column");
  const forcedWidth = isForced ? stretchedWidth(context, box, width, width, edges) : undefined;
  const space = itemSpace(width, undefined, fills ? "fill" : "fit", forcedWidth);
  return { box, row, column, space, fragment: sizeIn(context, box, space).fragment, across, edges };
}

/** The item with another stand-in for its box. */
export function measuredAs(context: LayoutContext, item: MeasuredItem, box: Box): MeasuredItem {
  return box === item.box ? item : { ...item, box, ...sizeIn(context, box, item.space) };
}

/** The item at its height in an area of that height. */
export function fitItem(grid: GridContainer, item: MeasuredItem, height: Sp): Sized {
  const { context } = grid;
  const { box, edges } = item;
  const feelsArea = hasRelativeHeight(box.style) || isTurned(box.style);
  const sized = feelsArea ? sizeIn(context, box, { ...item.space, height }) : item;
  if (!stretchesAlong(box, grid.style, "row")) return sized;
  return withHeight(context, box, sized, stretchedHeight(box, height, height, edges), true);
}

export function placeItem(
  grid: GridContainer,
  original: Box,
  item: MeasuredItem,
  { space, fragment }: Sized,
  down: Extent,
  shims: Readonly<Record<GridAxis, Shim | undefined>>,
): PlannedItem {
  const { box, edges, across } = item;
  const offset = (axis: GridAxis, free: Sp): Sp => {
    const shim = shims[axis];
    if (shim && !shim.isInside) return hungAt(shim.side, shim.size, free);
    return alignItem(
      box.style,
      alignmentOf(box.style, grid.style, axis),
      free,
      axis === "row" ? grid.block : grid.inline,
    );
  };
  return {
    box: original,
    standIn: box,
    space,
    fragment,
    x:
      across.start +
      edges.margin.left +
      offset("column", across.end - across.start - fragment.width - horizontal(edges.margin)),
    y: down.start + edges.margin.top + offset("row", down.end - down.start - fragment.height - vertical(edges.margin)),
    firstRow: item.row.start,
    lastRow: item.row.end - 1,
    stretches: box.style.maxHeight === "none" && stretchesAlong(box, grid.style, "row"),
  };
}
