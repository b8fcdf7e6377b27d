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
import { areaHeights, followsArea, type MeasuredGrid, measureGrid, rowLeaves } from "./measure.ts";
import { type AreaHeights, columnWidths } from "./size-columns.ts";
import { type SizedRows, sizeRows } from "./size-rows.ts";
import { standInOf } from "./subgrid.ts";
import { extentOf } from "./track-sizing.ts";

export const gridLayout: FormattingContext<PlanState> = { widths: gridWidths, layout: followPlan(planGrid) };

/** Gives each item its cells, sizes the columns, lays the items out in them, and sizes the rows. */
function sizeGrid(context: LayoutContext, box: Box, area: PlanArea, heights?: AreaHeights): [MeasuredGrid, SizedRows] {
  const grid = measureGrid(context, box, area, heights);
  return [grid, sizeRows(grid, rowLeaves(grid), area)];
}

function gridWidths(context: LayoutContext, box: Box): Widths {
  const widths = columnWidths(context, box);
  if (!itemsOf(box).some((item) => followsArea(context, item, box.style))) return widths;
  const { height, min: minHeight, max: maxHeight } = styleHeights(box.style, undefined, edgesOf(box.style, 0));
  return columnWidths(
    context,
    box,
    areaHeights(...sizeGrid(context, box, { width: widths.max, height, minHeight, maxHeight })),
  );
}

/** Stretches and aligns. */
function placeItems(grid: MeasuredGrid, rows: SizedRows): PlannedItem[] {
  const { context, placement, columns, rowShims } = grid;
  const areas = placement.items.map(({ row }) => extentOf(rows.extents, row));
  const fit = (item: MeasuredItem, index: number): Sized => fitItem(grid, item, areas[index].end - areas[index].start);
  const items = placement.items.map((item, index) =>
    measuredAs(context, grid.items[index], standInOf(grid, item, { column: columns, row: rows.extents })),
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
  const heights = areaHeights(...first);
  const [grid, rows] = heights ? sizeGrid(context, box, area, heights) : first;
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
  const aligned = new Set(
    measured.filter((_, index) => rowShims[index]?.side === (which === "baseline" ? "top" : "bottom")),
  );
  const isAligned = (item: MeasuredItem): number => Number(aligned.has(item));
  const compare = (a: MeasuredItem, b: MeasuredItem): number =>
    which === "baseline"
      ? a.row.start - b.row.start || isAligned(b) - isAligned(a) || a.column.start - b.column.start
      : b.row.end - a.row.end || isAligned(b) - isAligned(a) || b.column.end - a.column.end;
  const chosen = measured.reduce((best, item, index) => (compare(item, measured[best]) < 0 ? index : best), 0);
  return items[chosen].y + exportedBaseline(style, items[chosen].fragment, which);
}
