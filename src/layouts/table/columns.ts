// The widths of a table's columns.
import { sum, sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { CellWidths } from "../../frontend/table/model.ts";
import type { Run } from "../run.ts";
import { type Band, measureCell } from "./cells.ts";
import type { TableContent } from "./model.ts";

export interface Column {
  min: Sp;
  max: Sp;
  /** Whether its width stands, whatever the table's. */
  readonly isFixed: boolean;
  readonly share: number;
}

/** Only cells in columns without a width are measured. */
export function measureColumns(
  run: Run,
  table: TableContent,
  bands: readonly Band[],
  count: number,
  room: Sp,
): Column[] {
  const { across } = run.pages.grid;
  const declared = Array.from({ length: count }, (_, at) => table.columns[at]?.width);
  const isMeasured = declared.map((width) => width === undefined || typeof width === "string");
  const columns = declared.map((width, at): Column => {
    const share = typeof width === "object" && "share" in width ? width.share : 0;
    const given =
      width === undefined || typeof width === "string" || (typeof width === "object" && "share" in width)
        ? 0
        : across.lengthOf(width);
    const least = Math.max(given, across.lengthOf(table.columns[at]?.minWidth ?? 0));
    return { min: least, max: least, isFixed: width !== undefined && share === 0, share };
  });
  const cells = isMeasured.includes(true) ? bands.flatMap((band) => band.flatMap((row) => row.cells)) : [];
  for (const cell of cells.sort((a, b) => a.span - b.span)) {
    const spanned = columns.slice(cell.column, cell.column + cell.span);
    const open = spanned.filter((_, at) => isMeasured[cell.column + at]);
    if (open.length === 0) continue;
    const widths = measureCell(run, cell, room);
    for (const key of ["min", "max"] as const) {
      const missing = widths[key] - (cell.span - 1) * table.gap.x - sumOf(spanned, (column) => column[key]);
      const total = sumOf(open, (column) => column[key]);
      if (missing > 0)
        for (const column of open)
          column[key] += Math.ceil(missing * (total > 0 ? column[key] / total : 1 / open.length));
    }
  }
  columns.forEach((column, at) => {
    column.max = declared[at] === "min" ? column.min : Math.max(column.min, column.max);
    if (declared[at] === "max") column.min = column.max;
  });
  return columns;
}

export function totalWidths(columns: readonly Column[], gap: Sp): CellWidths {
  const gaps = Math.max(0, columns.length - 1) * gap;
  return { min: gaps + sumOf(columns, ({ min }) => min), max: gaps + sumOf(columns, ({ max }) => max) };
}

/** Shares take what the others leave. Without any, the columns that have no width grow or shrink alike. */
export function distribute(columns: readonly Column[], room: Sp, stretches: boolean): Sp[] {
  const hasShares = columns.some(({ share }) => share > 0);
  const natural = columns.map(({ max }) => max);
  const isTooWide = sum(natural) > room;
  if (!hasShares && !stretches && !isTooWide) return natural;
  const byShares = hasShares && !isTooWide;
  const weights = columns.map(({ isFixed, share, max }) => (byShares ? share : isFixed ? 0 : max));
  if (sum(weights) === 0) for (const [at, { isFixed }] of columns.entries()) weights[at] = Number(!isFixed);
  const widths = [...natural];
  for (let isSettled = false; !isSettled; ) {
    const [left, total] = [room - sum(widths.filter((_, at) => weights[at] === 0)), sum(weights)];
    isSettled = true;
    columns.forEach(({ min }, at) => {
      if (weights[at] === 0) return;
      widths[at] = Math.max(min, Math.round((left * weights[at]) / total));
      if (widths[at] > (left * weights[at]) / total + 1) [weights[at], isSettled] = [0, false];
    });
  }
  return widths;
}
