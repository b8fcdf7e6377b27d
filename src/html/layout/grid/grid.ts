// Grid layout (https://drafts.csswg.org/css-grid-2/#layout-algorithm).
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { type BaselineGroup, baselineOf, createAxis, gapOf } from "../items/alignment.ts";
import { followPlan, type PlanState } from "../items/follow-plan.ts";
import type { Plan, PlanArea, PlannedItem } from "../items/plan.ts";
import type { FormattingContext, LayoutContext } from "../protocol.ts";
import { placeOutOfFlow } from "./absolutes.ts";
import { fitItem, type MeasuredItem, measureItem } from "./items.ts";
import { gridWidths, placeGrid, sizeColumns } from "./size-columns.ts";
import { sizeRows } from "./size-rows.ts";
import { extentOf, positionTracks } from "./track-sizing.ts";

export const gridLayout: FormattingContext<PlanState> = { widths: gridWidths, layout: followPlan(planGrid) };

function planGrid(context: LayoutContext, box: Box, area: PlanArea): Plan {
  const { style } = box;
  const { width } = area;
  const grid = { context, style, inline: createAxis(style, true), block: createAxis(style, false) };

  // Give each item its cells, and size the columns.
  const space = { available: width, gap: gapOf(style.columnGap, width), alignment: style.justifyContent };
  const placement = placeGrid(box, { most: width, least: 0, gap: space.gap }, area);
  const columns = positionTracks(sizeColumns(context, placement, space), width, space, grid.inline);

  // Lay the items out in their columns, and size the rows.
  const groups = new Map<string, BaselineGroup>();
  const measured = placement.items.map((item) => measureItem(grid, item, extentOf(columns, item.column), groups));
  const rows = sizeRows(grid, placement, measured, area);

  // Stretch and align.
  const items = measured.map((item) => fitItem(grid, item, extentOf(rows.extents, item.row)));

  return {
    items,
    rows: rows.extents.map(({ start, end }) => ({ top: start, bottom: end })),
    outOfFlow: placeOutOfFlow(
      context,
      box,
      { grid: placement.column, extents: columns, length: width },
      { grid: placement.row, extents: rows.extents, length: rows.height },
    ),
    gap: rows.gap,
    height: rows.contentHeight,
    firstBaseline: gridBaseline(measured, items, "baseline"),
    lastBaseline: gridBaseline(measured, items, "last-baseline"),
  };
}

/** In the first row, that of its aligned items or else of its first one (https://drafts.csswg.org/css-grid-2/#grid-baselines). */
function gridBaseline(
  measured: MeasuredItem[],
  items: PlannedItem[],
  which: "baseline" | "last-baseline",
): Sp | undefined {
  if (items.length === 0) return undefined;
  const isAligned = ({ group, alignment }: MeasuredItem): number => Number(group !== undefined && alignment === which);
  const compare = (a: MeasuredItem, b: MeasuredItem): number =>
    which === "baseline"
      ? a.row.start - b.row.start || isAligned(b) - isAligned(a) || a.column.start - b.column.start
      : b.row.end - a.row.end || isAligned(b) - isAligned(a) || b.column.end - a.column.end;
  const chosen = measured.reduce((best, item, index) => (compare(item, measured[best]) < 0 ? index : best), 0);
  return items[chosen].y + baselineOf(items[chosen].fragment, which);
}
