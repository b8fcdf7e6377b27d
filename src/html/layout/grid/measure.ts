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

export interface SizedGrid {
  readonly grid: MeasuredGrid;
  readonly rows: SizedRows;
}

export function measureGrid(context: LayoutContext, box: Box, area: PlanArea, heights?: AreaHeights): MeasuredGrid {
  const { style } = box;
  const { width } = area;
  const space = { available: width, gap: gapOf(style.columnGap, width), alignment: style.justifyContent };
  const placement = placeGrid(box, { most: width, least: 0, gap: space.gap }, area);
  const grid = { context, style, placement, inline: createAxis(style, true), block: createAxis(style, false) };
  const columns = positionTracks(sizeColumns(grid, space, heights), width, space, grid.inline);
  const extents = { column: columns };
  const items = placement.items.map((item) =>
    measureItem(grid, standInOf(grid, item, extents), item, extentOf(columns, item.column)),
  );
  const rowShims = shimsIn(grid, items, "row", (index) => items[index]);
  return { context, style, placement, inline: grid.inline, block: grid.block, columns, items, rowShims };
}

/** The items that size the rows. */
export function rowLeaves(grid: MeasuredGrid): Leaf<MeasuredItem>[] {
  const leaves: Leaf<MeasuredItem>[] = [];
  grid.items.forEach((item, index) => {
    if (isSubgrid(item.box, grid.style, "row")) for (const leaf of rowLeavesIn(grid, item)) leaves.push(leaf);
    else leaves.push({ item, span: item.row, extra: grid.rowShims[index]?.size ?? 0 });
  });
  return leaves;
}

/** Those of a subgrid, by its width. Each grid around it asks. */
const noLeaves = (): Map<Sp, Leaf<MeasuredItem>[]> => new Map();

function rowLeavesIn(grid: MeasuredGrid, subgrid: MeasuredItem): Leaf<MeasuredItem>[] {
  const { context } = grid;
  const width = subgrid.fragment.width - horizontal(subgrid.edges.inset);
  if (!isTurned(subgrid.box.style)) {
    const known = context.recent(subgrid.box, noLeaves);
    const leaves = known.get(width) ?? rowLeaves(measureGrid(context, subgrid.box, { width, ...ANY_HEIGHT }));
    known.set(width, leaves);
    return liftLeaves(grid, subgrid, "row", leaves);
  }
  return leavesOfSubgrid(grid, subgrid, "row").map((leaf) => ({
    ...leaf,
    item: leaf.item && measureItem(grid, leaf.item, subgrid, { start: 0, end: width }),
  }));
}

/**
 * The heights of the areas whose items get another width from them: pictures that fill their height, and text that runs
 * down the rows. The columns must be sized again with those (https://drafts.csswg.org/css-grid-2/#algo-grid-sizing).
 */
export function areaHeights({ grid, rows }: SizedGrid): AreaHeights | undefined {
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
