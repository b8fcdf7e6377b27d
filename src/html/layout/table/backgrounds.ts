// The backgrounds of rows, columns and their groups. https://www.w3.org/TR/CSS22/tables.html#table-layers
import { transformRect } from "../../../backend/paint/matrix.ts";
import { Path } from "../../../backend/paint/path.ts";
import { ARTIFACT } from "../../../backend/structure.ts";
import { type Sp, toPt } from "../../../core/sp.ts";
import { styleIn } from "../../../css/style/axes.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { PHYSICAL } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { hasBackgroundImage } from "../../paint/background.ts";
import { hasBackground, paintDecoration } from "../../paint/decoration.ts";
import { unsliced } from "../../paint/shape.ts";
import { matrixOf } from "../axes/turn.ts";
import { NO_EDGES } from "../edges.ts";
import type { PaintHook, Slice } from "../fragment.ts";
import type { BoxSlice, SliceRow } from "./cells.ts";
import type { BoxColumn } from "./model.ts";

type Columns = readonly (BoxColumn | undefined)[];

export interface GridColumns {
  /** From the left. */
  readonly columns: Columns;
  /** What `paintedColumns` gives for them. */
  readonly painted: readonly Box[];
}

/** In the slice, with y downwards. */
interface Area {
  readonly x: Sp;
  readonly y: Sp;
  width: Sp;
  readonly height: Sp;
}

/** Where each part with a picture lies in its whole, for a table that is broken. */
export type PartSlices = ReadonlyMap<Box, Slice>;

export function areaOf({ table, width }: BoxSlice, rows: readonly SliceRow[]): Area {
  const last = rows[rows.length - 1];
  const y = rows[0].top;
  return { x: table.left, y, width: width - table.left - table.right, height: last.top + last.height - y };
}

/** The columns and their groups that have a background. Groups lie behind their columns. */
export function paintedColumns(columns: Columns): Box[] {
  const boxes = new Set([0, 1].flatMap((depth) => columns.flatMap((column) => column?.boxes?.[depth] ?? [])));
  return [...boxes].filter(({ style }) => hasBackground(style));
}

export const isContinued = ({ cells, grid }: SliceRow): boolean =>
  cells.some((cell) => cell.continued && cell.grid.firstRow === grid.index);

/**
 * The height in a slice of each part that has a picture. Repeats show theirs whole, and so do the rows that no break
 * goes through, which count only with `allRows`.
 */
export function picturedHeights(slice: BoxSlice, painted: readonly Box[], allRows: boolean): Map<Box, Sp> {
  const tops = new Map<Box, Sp>();
  const heights = new Map<Box, Sp>();
  const ofColumns = painted.filter(({ style }) => hasBackgroundImage(style));
  const add = (box: Box, { top, height }: SliceRow): void => {
    if (!tops.has(box)) tops.set(box, top);
    heights.set(box, top + height - (tops.get(box) ?? top));
  };
  for (const row of slice.rows) {
    const { box, group } = row.grid.source;
    const isPictured = row.grid.section === "body" && hasBackgroundImage(box.style);
    if (isPictured && (allRows || row.isSplit || isContinued(row))) add(box, row);
    if (row.grid.section === "body" && hasBackgroundImage(group.style)) add(group, row);
    for (const column of ofColumns) add(column, row);
  }
  return heights;
}

/** `totals` are the heights in the unbroken table, and `before` those that earlier fragments took. */
export function partSlices(
  heights: ReadonlyMap<Box, Sp>,
  totals: ReadonlyMap<Box, Sp>,
  before: ReadonlyMap<Box, Sp>,
): PartSlices {
  return new Map(
    [...heights].map(([box, height]) => {
      const above = before.get(box) ?? 0;
      return [box, { above, below: Math.max(0, (totals.get(box) ?? 0) - above - height), edges: NO_EDGES }];
    }),
  );
}

/** Of a row or a group of them, from its corner. */
export function rowsBackground(
  slice: BoxSlice,
  box: Box,
  rows: readonly SliceRow[],
  parts: PartSlices,
): PaintHook | undefined {
  if (!hasBackground(box.style)) return undefined;
  const area = areaOf(slice, rows);
  return behindCells(box.style, area, cellAreas(rows), area, parts.get(box));
}

/** Cells side by side that are as tall as each other are one area. */
function cellAreas(rows: readonly SliceRow[], from = 0, to = Number.POSITIVE_INFINITY): Area[] {
  const areas: Area[] = [];
  for (const { cells, top } of rows) {
    let last: Area | undefined;
    for (const { grid, x, width, height } of cells) {
      if (grid.column < from || grid.column >= to) continue;
      if (last && last.x + last.width === x && last.height === height) last.width += width;
      else {
        last = { x, y: top, width, height };
        areas.push(last);
      }
    }
  }
  return areas;
}

export function columnBackgrounds(slice: BoxSlice, { columns, painted }: GridColumns, parts: PartSlices): PaintHook[] {
  const { tracks, rows } = slice;
  if (rows.length === 0) return [];
  return painted.map((box) => {
    const isOwn = (column: BoxColumn | undefined): boolean => column?.boxes?.includes(box) ?? false;
    const [from, last] = [columns.findIndex(isOwn), columns.findLastIndex(isOwn)];
    const area = {
      ...areaOf(slice, rows),
      x: tracks[from].x,
      width: tracks[last].x + tracks[last].width - tracks[from].x,
    };
    return behindCells(box.style, area, cellAreas(rows, from, last + 1), { x: 0, y: 0 }, parts.get(box));
  });
}

/** The background of a row, column or group shows behind the cells that start in it, and not between them. */
function behindCells(
  style: ComputedStyle,
  area: Area,
  cells: readonly Area[],
  origin: Pick<Area, "x" | "y">,
  slice: Slice | undefined,
): PaintHook {
  return (painter, left, top) => {
    const toRect = ({ x, y, width, height }: Area) => ({
      x: left + toPt(x - origin.x),
      y: top - toPt(y + height - origin.y),
      width: toPt(width),
      height: toPt(height),
    });
    let [covered, right, bottom] = [0, area.x + area.width, area.y + area.height];
    for (const { x, y, width, height } of cells) {
      covered += toPt(width) * toPt(height);
      right = Math.max(right, x + width);
      bottom = Math.max(bottom, y + height);
    }
    const bounds = toRect({ x: area.x, y: area.y, width: right - area.x, height: bottom - area.y });
    const isTurned = style.axes !== PHYSICAL;
    const clips = covered < bounds.width * bounds.height - 0.01 || slice !== undefined;
    if (clips || isTurned) painter.save();
    if (clips) {
      const outline = new Path();
      for (const { x, y, width, height } of cells.map(toRect)) outline.rect(x, y, width, height);
      painter.clip(outline);
    }
    // Pictures stay upright in any writing mode.
    if (isTurned) painter.transform(matrixOf(PHYSICAL, style.axes));
    const whole = isTurned
      ? transformRect(matrixOf(style.axes, PHYSICAL), unsliced(bounds, slice))
      : unsliced(bounds, slice);
    painter.tagged(ARTIFACT, () => paintDecoration(painter, styleIn(style, PHYSICAL), whole, NO_EDGES, "background"));
    if (clips || isTurned) painter.restore();
  };
}
