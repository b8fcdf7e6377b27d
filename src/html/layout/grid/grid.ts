// Grid layout (https://drafts.csswg.org/css-grid-2/#layout-algorithm).

import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf } from "../edges.ts";
import { followPlan, type PlanState } from "../items/follow-plan.ts";
import { itemsOf, type Sized } from "../items/item.ts";
import type { Plan, PlanArea, PlannedItem } from "../items/plan.ts";
import type { FormattingContext, LayoutContext, Widths } from "../protocol.ts";
import { exportedBaseline, type Which } from "../shared-baselines.ts";
import { styleHeights } from "../sizing.ts";
import { placeOutOfFlow } from "./absolutes.ts";
import { padded, shimsIn } from "./baselines.ts";
import { fitItem, type MeasuredItem, measuredAs, placeItem } from "./items.ts";
import { areaHeights, followsArea, type MeasuredGrid, measureGrid, rowLeaves, type SizedGrid } from "./measure.ts";
import type { Span } from "./placement.ts";
import { type AreaHeights, columnWidths } from "./size-columns.ts";
import { type SizedRows, sizeRows } from "./size-rows.ts";
import { standInOf } from "./subgrid.ts";
import { extentOf } from "./track-sizing.ts";

export const gridLayout: FormattingContext<PlanState> = { widths: gridWidths, layout: followPlan(planGrid) };

/** Gives each item its cells, sizes the columns, lays the items out in them, and sizes the rows. */
function sizeGrid(context: LayoutContext, box: Box, area: PlanArea, heights?: AreaHeights): SizedGrid {
  const grid = measureGrid(context, box, area, heights);
  return { grid, rows: sizeRows(grid, rowLeaves(grid), area) };
}

function gridWidths(context: LayoutContext, box: Box): Widths {
  const widths = columnWidths(context, box);
  if (!itemsOf(box).some((item) => followsArea(context, item, box.style))) return widths;
  const { height, min: minHeight, max: maxHeight } = styleHeights(box.style, undefined, edgesOf(box.style, 0));
  return columnWidths(
    context,
    box,
    areaHeights(sizeGrid(context, box, { width: widths.max, height, minHeight, maxHeight })),
  );
}

/** Stretches and aligns. */
function placeItems(grid: MeasuredGrid, rows: SizedRows): PlannedItem[] {
  const { context, placement, columns, rowShims } = grid;
  const areas = placement.items.map(({ row }) => extentOf(rows.extents, row));
  const fit = (item: MeasuredItem, index: number): Sized => fitItem(grid, item, areas[index].end - areas[index].start);
  const extents = { column: columns, row: rows.extents };
  const items = placement.items.map((item, index) =>
    measuredAs(context, grid.items[index], standInOf(grid, item, extents)),
  );
  const fitted = items.map(fit);
  const columnShims = shimsIn(grid, items, "column", (index) => fitted[index]);
  return items.map((plain, index) => {
    const shims = { row: rowShims[index], column: columnShims[index] };
    const inside = shims.row?.isInside ? shims.row : shims.column?.isInside ? shims.column : undefined;
    const item = inside ? measuredAs(context, plain, padded(context, plain.box, inside, plain.space.width)) : plain;
    return placeItem(
      grid,
      placement.items[index].box,
      item,
      inside ? fit(item, index) : fitted[index],
      areas[index],
      shims,
    );
  });
}

function planGrid(context: LayoutContext, box: Box, area: PlanArea): Plan {
  const first = sizeGrid(context, box, area);
  const heights = areaHeights(first);
  const { grid, rows } = heights ? sizeGrid(context, box, area, heights) : first;
  const laid = {
    columns: { grid: grid.placement.column, extents: grid.columns, length: area.width },
    rows: { grid: grid.placement.row, extents: rows.extents, length: rows.height },
  };
  const items = placeItems(grid, rows);
  return {
    items,
    rows: rows.extents.map(({ start, end }) => ({ top: start, bottom: end })),
    outOfFlow: placeOutOfFlow(context, box, laid),
    gap: rows.gap,
    dropsMargins: false,
    height: rows.contentHeight,
    firstBaseline: gridBaseline(grid, items, "baseline"),
    lastBaseline: gridBaseline(grid, items, "last-baseline"),
  };
}

/** In the first row, that of its aligned items or else of its first one (https://drafts.csswg.org/css-grid-2/#grid-baselines). */
function gridBaseline(
  { items: measured, rowShims, style }: MeasuredGrid,
  items: PlannedItem[],
  which: Which,
): Sp | undefined {
  if (items.length === 0) return undefined;
  const isFirst = which === "baseline";
  const isAligned = (index: number): number => Number(rowShims[index]?.side === (isFirst ? "top" : "bottom"));
  const lead = (a: Span, b: Span): number => (isFirst ? b.start - a.start : a.end - b.end);
  let chosen = 0;
  for (let index = 1; index < measured.length; index++) {
    const { row, column } = measured[chosen];
    const order =
      lead(measured[index].row, row) || isAligned(index) - isAligned(chosen) || lead(measured[index].column, column);
    if (order > 0) chosen = index;
  }
  return items[chosen].y + exportedBaseline(style, items[chosen].fragment, which);
}
