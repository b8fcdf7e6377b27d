// Sizes and aligns an item in its grid area (https://drafts.csswg.org/css-grid-2/#grid-item-sizing).

import type { Sp } from "../../../core/sp.ts";
import type { SelfAlignment } from "../../../css/style/layout.ts";
import type { Box } from "../../boxes/box.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../edges.ts";
import { hasRelativeHeight } from "../height-dependent.ts";
import {
  type Axis,
  alignItem,
  alignSelfOf,
  BaselineGroup,
  baselineOf,
  hasAutoMargin,
  isBaseline,
} from "../items/alignment.ts";
import { heightBasis, type Sized, sizeIn, stretchedHeight, stretchedWidth, withHeight } from "../items/item.ts";
import type { PlannedItem } from "../items/plan.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "../protocol.ts";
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
  readonly justification: SelfAlignment;
  readonly alignment: SelfAlignment;
  /** The items of its row with which it shares a baseline. */
  readonly group: BaselineGroup | undefined;
}

export function measureItem(
  grid: GridContainer,
  { box, row, column }: GridItem,
  across: Extent,
  groups: Map<string, BaselineGroup>,
): MeasuredItem {
  const { context } = grid;
  const { style } = box;
  const width = across.end - across.start;
  const edges = edgesOf(style, width);
  const justification = style.justifySelf === "auto" ? grid.style.justifyItems : style.justifySelf;
  const alignment = alignSelfOf(style, grid.style);
  const isFree = style.width === "auto" && !hasAutoMargin(style, grid.inline);
  // With `normal` an item is sized as a block is, so that pictures and aspect ratios hold.
  const forcedWidth =
    isFree && justification === "stretch" ? stretchedWidth(context, box, width, width, edges) : undefined;
  const fills = isFree && justification === "normal";
  const space = createSpace(width, undefined, UNBROKEN, {
    autoWidth: fills ? "fill" : "fit",
    forcedWidth: fills && box.kind === "table" ? stretchedWidth(context, box, width, width, edges) : forcedWidth,
  });
  const fragment = context.layoutWhole(box, space);
  let group: BaselineGroup | undefined;
  if (isBaseline(alignment) && !hasAutoMargin(style, grid.block)) {
    const key = `${alignment} ${alignment === "baseline" ? row.start : row.end}`;
    group = groups.get(key) ?? new BaselineGroup();
    groups.set(key, group);
    group.add(fragment, alignment, edges.margin);
  }
  return { box, row, column, space, fragment, across, edges, justification, alignment, group };
}

/** The room that sharing a baseline adds to the item's margin (https://drafts.csswg.org/css-grid-2/#algo-baseline-shims). */
export function baselineShim({ group, alignment, fragment, edges }: MeasuredItem): Sp {
  if (!group || !isBaseline(alignment)) return 0;
  const baseline = baselineOf(fragment, alignment);
  return alignment === "baseline"
    ? group.ascent - baseline - edges.margin.top
    : group.descent - (fragment.height - baseline) - edges.margin.bottom;
}

/** The item with another stand-in for its box. */
export function measuredAs(context: LayoutContext, item: MeasuredItem, box: Box): MeasuredItem {
  return box === item.box ? item : { ...item, box, ...sizeIn(context, box, item.space) };
}

export function fitItem(grid: GridContainer, original: Box, item: MeasuredItem, down: Extent): PlannedItem {
  const { context } = grid;
  const { box, edges, across, alignment } = item;
  const { style } = box;
  const height = down.end - down.start;
  const keepsRatio = box.kind === "replaced" || style.aspectRatio !== "auto";
  const stretches =
    style.height === "auto" &&
    !hasAutoMargin(style, grid.block) &&
    (alignment === "stretch" || (alignment === "normal" && !keepsRatio));
  let sized: Sized = item;
  if (hasRelativeHeight(style)) sized = sizeIn(context, box, { ...item.space, height: heightBasis(box, height) });
  if (stretches) sized = withHeight(context, box, sized, stretchedHeight(box, height, height, edges), true);
  const { space, fragment } = sized;
  const freeWidth = across.end - across.start - fragment.width - horizontal(edges.margin);
  const freeHeight = height - fragment.height - vertical(edges.margin);
  const shim = alignment === "baseline" ? baselineShim(item) : -baselineShim(item);
  return {
    box: original,
    standIn: box,
    space,
    fragment,
    x: across.start + edges.margin.left + alignItem(style, item.justification, freeWidth, grid.inline),
    y: down.start + edges.margin.top + alignItem(style, alignment, freeHeight, grid.block) + shim,
    firstRow: item.row.start,
    lastRow: item.row.end - 1,
    stretches: stretches && style.maxHeight === "none",
  };
}
