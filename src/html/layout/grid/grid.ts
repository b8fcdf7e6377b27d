// Grid layout (https://drafts.csswg.org/css-grid-2/#layout-algorithm).

import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { baselineOf } from "../items/alignment.ts";
import { followPlan, type PlanState } from "../items/follow-plan.ts";
import type { Plan, PlanArea, PlannedItem } from "../items/plan.ts";
import type { FormattingContext, LayoutContext } from "../protocol.ts";
import { placeOutOfFlow } from "./absolutes.ts";
import { fitItem, type MeasuredItem, measuredAs } from "./items.ts";
import { measureGrid, rowLeaves } from "./measure.ts";
import { gridWidths } from "./size-columns.ts";
import { sizeRows } from "./size-rows.ts";
import { standInOf } from "./subgrid.ts";
import { extentOf } from "./track-sizing.ts";

export const gridLayout: FormattingContext<PlanState> = { widths: gridWidths, layout: followPlan(planGrid) };

function planGrid(context: LayoutContext, box: Box, area: PlanArea): Plan {
  // Give each item its cells, size the columns, and lay the items out in them.
  const grid = measureGrid(context, box, area);
  const { placement, columns, items: measured } = grid;

  // Size the rows.
  const rows = sizeRows(grid, rowLeaves(grid), area);

  // Stretch and align.
  const items = placement.items.map((item, index) => {
    const standIn = standInOf(grid, item, { column: columns, row: rows.extents });
    return fitItem(grid, item.box, measuredAs(context, measured[index], standIn), extentOf(rows.extents, item.row));
  });

  return {
    items,
    rows: rows.extents.map(({ start, end }) => ({ top: start, bottom: end })),
    outOfFlow: placeOutOfFlow(
      context,
      box,
      { grid: placement.column, extents: columns, length: area.width },
      { grid: placement.row, extents: rows.extents, length: rows.height },
    ),
    gap: rows.gap,
    dropsMargins: false,
    height: rows.contentHeight,
    firstBaseline: gridBaseline(measured, items, "baseline"),
    lastBaseline: gridBaseline(measured, items, "last-baseline"),
  };
}

/** In the first row, that of its aligned items or else of its first one (https://drafts.csswg.org/css-grid-2/#grid-baselines). */
function gridBaseline(
  measured: readonly MeasuredItem[],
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
