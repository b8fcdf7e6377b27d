// The first half of grid layout: the items get their cells and their widths, and say what heights they need.
import type { Box } from "../../boxes/box.ts";
import { horizontal } from "../edges.ts";
import { type BaselineGroup, createAxis, gapOf } from "../items/alignment.ts";
import type { PlanArea } from "../items/plan.ts";
import type { LayoutContext } from "../protocol.ts";
import { type GridContainer, type MeasuredItem, measureItem } from "./items.ts";
import { ANY_HEIGHT, placeGrid, sizeColumns } from "./size-columns.ts";
import { isSubgrid, type Leaf, liftLeaves, standInOf } from "./subgrid.ts";
import { type Extent, extentOf, positionTracks } from "./track-sizing.ts";

export interface MeasuredGrid extends GridContainer {
  readonly columns: readonly Extent[];
  readonly items: readonly MeasuredItem[];
}

export function measureGrid(context: LayoutContext, box: Box, area: PlanArea): MeasuredGrid {
  const { style } = box;
  const { width } = area;
  const space = { available: width, gap: gapOf(style.columnGap, width), alignment: style.justifyContent };
  const placement = placeGrid(box, { most: width, least: 0, gap: space.gap }, area);
  const grid = { context, style, placement, inline: createAxis(style, true), block: createAxis(style, false) };
  const columns = positionTracks(sizeColumns(grid, space), width, space, grid.inline);
  const groups = new Map<string, BaselineGroup>();
  const items = placement.items.map((item) => {
    const standIn = standInOf(grid, item, { column: columns });
    return measureItem(grid, { ...item, box: standIn }, extentOf(columns, item.column), groups);
  });
  return { ...grid, columns, items };
}

/** The items that size the rows. */
export function rowLeaves(grid: MeasuredGrid): Leaf<MeasuredItem>[] {
  return grid.items.flatMap((item) => {
    if (!isSubgrid(item.box, "row")) return { item, span: item.row, extra: 0 };
    const width = item.fragment.width - horizontal(item.edges.inset);
    return liftLeaves(grid, item, "row", rowLeaves(measureGrid(grid.context, item.box, { ...ANY_HEIGHT, width })));
  });
}
