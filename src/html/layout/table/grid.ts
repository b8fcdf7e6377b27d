// The rows of a table in one fragmentainer. https://drafts.csswg.org/css-tables-3/#fragmentation
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { TableSource } from "../../../frontend/table/model.ts";
import { sliceTable } from "../../../frontend/table/slice.ts";
import type { TableToken } from "../../../frontend/table/slicer.ts";
import { prepareTable, type Table } from "../../../frontend/table/table.ts";
import type { Box } from "../../boxes/box.ts";
import { THINNEST_SLICE } from "../breaks.ts";
import { SLACK } from "../edges.ts";
import type { Fragment } from "../fragment.ts";
import type { BreakToken, ForcedBreak, LayoutContext, Room } from "../protocol.ts";
import { type GridColumns, paintedColumns, partSlices, picturedHeights } from "./backgrounds.ts";
import { type BoxSlice, cellSetter, settleCells } from "./cells.ts";
import { withoutCollapsed } from "./collapse.ts";
import { gridFragment } from "./fragments.ts";
import type { BoxColumn } from "./model.ts";
import type { BoxRow } from "./rows.ts";
import { cellMeasurer } from "./text-cells.ts";

export interface Grid extends GridColumns {
  readonly box: Box;
  readonly source: TableSource<BoxRow>;
  readonly table: Table<BoxRow>;
  readonly start: TableToken<BoxRow, BreakToken>;
  /** The least that its collapsed columns would take. */
  readonly collapsedWidth: Sp;
}

interface GridState {
  readonly from: TableToken<BoxRow, BreakToken>;
  /** Of each row, if the table's own height has stretched them. */
  readonly heights: readonly Sp[] | undefined;
  /** Of the parts with pictures: their whole heights, and what has been set of them. */
  readonly pictured?: { readonly totals: ReadonlyMap<Box, Sp>; readonly done: ReadonlyMap<Box, Sp> };
}

/** A row that is given less than this share of a page for its height moves on whole, and leaves no empty stub. */
const SHORT_ROW = 1 / 8;

export function gridOf(context: LayoutContext, box: Box, source: TableSource<BoxRow>): Grid {
  const { table, start } = prepareTable(source, cellMeasurer(context));
  const columns = table.columns.map((_, at): BoxColumn | undefined => source.columns[at]);
  if (table.direction === "rtl") columns.reverse();
  const collapsed = table.columns.filter((_, at) => columns[at]?.isCollapsed);
  const collapsedWidth = sumOf(collapsed, ({ min }) => min + table.gap.x);
  return { box, source, table, start: { place: start }, columns, painted: paintedColumns(columns), collapsedWidth };
}

export function layoutGrid(
  context: LayoutContext,
  grid: Grid,
  width: Sp,
  minHeight: Sp,
  room: Room,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { table, start, box } = grid;
  const height = room.fragmentainer === "none" ? Number.POSITIVE_INFINITY : room.room;
  const set = cellSetter(context, grid, width, room);
  const whole = () => sliceTable(table, { from: start, width, height: Infinity, minHeight, force: true, set });
  if (!start.place) return emptyGrid(context, grid, whole(), { ...room, room: height }, token);
  const stretched = !token && minHeight > height + SLACK ? whole() : undefined;
  const { from, heights, pictured }: GridState = (token?.state as GridState | undefined) ?? {
    from: start,
    heights: stretched && stretched.height <= minHeight ? stretched.rows.map((row) => row.height) : undefined,
  };
  const slicesRowsOver = context.page.height < Infinity ? SHORT_ROW * context.page.height : 0;
  const force = room.urgency !== "strict";
  const ignoresBreak = ({ forced }: BoxRow): boolean => forced?.kind === "column" && room.fragmentainer === "page";
  const cut = sliceTable(table, { from, width, height, minHeight, heights, slicesRowsOver, ignoresBreak, force, set });
  if (!cut || (cut.height > height + SLACK && room.urgency !== "must")) return undefined;
  settleCells(context, cut, box.style.height !== "auto");
  const slice = withoutCollapsed(context, cut, grid.columns);
  const consumed = token?.consumed ?? 0;
  const here = token || slice.rest ? picturedHeights(slice, grid.painted, false) : undefined;
  const unbroken = !pictured && here?.size ? whole() : undefined;
  const totals = pictured?.totals ?? (unbroken && picturedHeights(unbroken, grid.painted, true));
  const parts = here && totals && partSlices(here, totals, pictured?.done ?? new Map());
  if (!slice.rest) return gridFragment(context, grid, slice, consumed, parts);
  const done = new Map([...(parts ?? [])].map(([part, { above }]) => [part, above + (here?.get(part) ?? 0)]));
  const state: GridState = { from: slice.rest, heights, pictured: totals && { totals, done } };
  // A broken box reaches the end of the fragmentainer.
  const reach = table.closesBreaks || height === Infinity ? slice.height : Math.max(slice.height, height);
  const next = { consumed: consumed + reach, forced: forcedBreakOf(slice), state };
  return gridFragment(context, grid, { ...slice, height: reach }, consumed, parts, next);
}

/** A table without rows is sliced as an empty block is. */
function emptyGrid(
  context: LayoutContext,
  grid: Grid,
  whole: BoxSlice | undefined,
  { room, urgency }: Room,
  token: BreakToken | undefined,
): Fragment | undefined {
  if (!whole) return undefined;
  const consumed = token?.consumed ?? 0;
  const left = { ...whole, height: whole.height - consumed, isFirst: !token };
  if (left.height <= Math.max(0, room) + SLACK) return gridFragment(context, grid, left, consumed);
  if (room < THINNEST_SLICE) return urgency === "must" ? gridFragment(context, grid, left, consumed) : undefined;
  const next = { consumed: consumed + room, forced: undefined, state: undefined };
  return gridFragment(context, grid, { ...left, height: room, rest: grid.start }, consumed, undefined, next);
}

function forcedBreakOf({ rest, nextRow, forced }: BoxSlice): ForcedBreak | undefined {
  if (!forced) return undefined;
  return rest?.inside ? rest.carried?.find((open) => open.rest?.forced)?.rest?.forced : nextRow?.forced;
}
