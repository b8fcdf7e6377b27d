// The first half of grid layout: the items get their cells and their widths, and say what heights they need.

import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { areOrthogonal, isTurned } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { horizontal } from "../edges.ts";
import { hasRelativeHeight, widensWithHeight } from "../height-dependent.ts";
import { createAxis, gapOf } from "../items/alignment.ts";
import type { PlanArea } from "../items/plan.ts";
import type { LayoutContext } from "../protocol.ts";
import { type Shim, shimsIn } from "./baselines.ts";
import { type GridContainer, type MeasuredItem, measureItem, stretchesAlong, widensInRow } from "./items.ts";
import { ANY_HEIGHT, type AreaHeights, leavesOfSubgrid, placeGrid, sizeColumns } from "./size-columns.ts";
import type { SizedRows } from "./size-rows.ts";
import { isSubgrid, type Leaf, liftLeaves, standInOf } from "./subgrid.ts";
import { type Extent, extentOf, positionTracks } from "./track-sizing.ts";

export interface MeasuredGrid extends GridContainer {
  readonly columns: readonly Extent[];
  readonly items: readonly MeasuredItem[];
  readonly rowShims: readonly (Shim | undefined)[];
}

export function measureGrid(context: LayoutContext, box: Box, area: PlanArea, heights?: AreaHeights): MeasuredGrid {
  const { style } = box;
  const { width } = area;
  const space = { available: width, gap: gapOf(style.columnGap, width), alignment: style.justifyContent };
  const placement = placeGrid(box, { most: width, least: 0, gap: space.gap }, area);
  const grid = { context, style, placement, inline: createAxis(style, true), block: createAxis(style, false) };
  const columns = positionTracks(sizeColumns(grid, space, heights), width, space, grid.inline);
  const items = placement.items.map((item) =>
    measureItem(grid, { ...item, box: standInOf(grid, item, { column: columns }) }, extentOf(columns, item.column)),
  );
  return { ...grid, columns, items, rowShims: shimsIn(grid, items, "row", (index) => items[index]) };
}

/** The items that size the rows. */
export function rowLeaves(grid: MeasuredGrid): Leaf<MeasuredItem>[] {
  return grid.items.flatMap((item, index): Leaf<MeasuredItem>[] => {
    if (!isSubgrid(item.box, grid.style, "row"))
      return [{ item, span: item.row, extra: grid.rowShims[index]?.size ?? 0 }];
    const width = item.fragment.width - horizontal(item.edges.inset);
    if (!isTurned(item.box.style))
      return liftLeaves(grid, item, "row", rowLeaves(measureGrid(grid.context, item.box, { ...ANY_HEIGHT, width })));
    return leavesOfSubgrid(grid, item, "row").map((leaf) => ({
      ...leaf,
      item: leaf.item && measureItem(grid, { ...item, box: leaf.item }, { start: 0, end: width }),
    }));
  });
}

/**
 * The heights of the areas whose items get another width from them: pictures that fill their height, and text that runs
 * down the rows. The columns must be sized again with those (https://drafts.csswg.org/css-grid-2/#algo-grid-sizing).
 */
export function areaHeights(grid: MeasuredGrid, rows: SizedRows): AreaHeights | undefined {
  const { context, style, placement } = grid;
  const dependents = placement.items.filter(({ box }) => followsArea(context, box, style));
  const heightOf = ({ start, end }: Extent): Sp => end - start;
  return dependents.length > 0
    ? new Map(dependents.map(({ box, row }) => [box, heightOf(extentOf(rows.extents, row))]))
    : undefined;
}

export function followsArea(context: LayoutContext, box: Box, container: ComputedStyle): boolean {
  const { style } = box;
  if (typeof style.width === "number" || typeof style.height === "number") return false;
  if (areOrthogonal(style.writingMode, style.axes)) return true;
  return (
    widensWithHeight(context, box) &&
    (hasRelativeHeight(style) || stretchesAlong(box, container, "row") || widensInRow(box, container))
  );
}
