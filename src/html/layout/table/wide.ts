// `-bag-table-overflow`: a table that is too wide goes on in panels, or is scaled down.
import type { Sp } from "../../../core/sp.ts";
import { panelsOf, type RowCopier } from "../../../frontend/table/panels.ts";
import type { Fragment } from "../fragment.ts";
import type { BreakToken, LayoutContext, Room } from "../protocol.ts";
import { scaledFragment } from "../scaled.ts";
import { type Grid, gridOf, layoutGrid } from "./grid.ts";
import { cellInPanel } from "./repeats.ts";
import type { BoxRow } from "./rows.ts";

const copyRow: RowCopier<BoxRow> = (row, cells, panel) =>
  row.inPanel(
    cells.map(({ cell, colspan, isRepeat }) => ({
      ...cell,
      box: panel > 0 ? cellInPanel(cell.box, panel) : cell.box,
      colspan,
      isRepeat,
    })),
    panel > 0,
  );

export function panelGrids(context: LayoutContext, { box, source, table }: Grid, width: Sp): Grid[] {
  return panelsOf(source, table, width, box.style.bagKeyColumns, copyRow).map((panel) => gridOf(context, box, panel));
}

export function layoutShrunk(
  context: LayoutContext,
  grid: Grid,
  width: Sp,
  room: Room,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { minWidth } = grid.table;
  const scale = width / minWidth;
  const fragment = layoutGrid(context, grid, minWidth, 0, { ...room, room: Math.floor(room.room / scale) }, token);
  return fragment && scaledFragment(context, grid.box.style, fragment, scale);
}
