// Divides a table that is too wide into panels: tables that each have its key columns and some of the others.
import { clamp, sum } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { ColumnTracker } from "./grid.ts";
import type { Row, RowList, TableSource, VaryingRows } from "./model.ts";
import { AUTO_COLUMN, type Table } from "./table.ts";

/** Between two panels on one page. */
export const PANEL_GAP = sp(12);
/** A column of running text is given this much of the width, so that it is not squeezed to its longest word. */
const TEXT_SHARE = 1 / 3;

/** The part of a cell that a panel shows. */
export interface PanelCell<R extends Row> {
  readonly cell: R["cells"][number];
  readonly colspan: number;
  /** Whether an earlier panel shows it too. */
  readonly isRepeat: boolean;
}

export type RowCopier<R extends Row> = (row: R, cells: readonly PanelCell<R>[], panel: number) => R;

/** The columns from `from` up to `to`, counted in the direction of writing. */
type Range = readonly [from: number, to: number];

/** `table` is what `source` gives as a whole. All its rows must be in `body`. */
export function panelsOf<R extends Row>(
  source: TableSource<R>,
  table: Table<R>,
  width: Sp,
  keyColumns: number,
  copy: RowCopier<R>,
): TableSource<R>[] {
  const keys = Math.min(keyColumns, table.columns.length - 1);
  const columns = table.columns.map((_, at) => source.columns[at] ?? AUTO_COLUMN);
  return rangesOf(table, width, keys).map(([from, to], panel) => {
    const project = (rows: readonly R[]): R[] =>
      projectRows(rows, keys, [from, to], (row, cells) => copy(row, cells, panel));
    return {
      ...source,
      columns: [...columns.slice(0, keys), ...columns.slice(from, to)],
      head: project(source.head),
      body: projectBody(source.body, keys, [from, to], (row, cells) => copy(row, cells, panel)),
      foot: project(source.foot),
      varying: source.varying && projectVarying(source.varying, project),
    };
  });
}

function rangesOf({ columns, direction, gap, left, right }: Table<Row>, width: Sp, keys: number): Range[] {
  const widths = columns.map(({ min, max }) => gap.x + clamp(Math.round(TEXT_SHARE * width), min, Math.max(min, max)));
  if (direction === "rtl") widths.reverse();
  const room = width - left - right + gap.x - sum(widths.slice(0, keys));
  const ranges: Range[] = [];
  for (let from = keys, to = keys; from < widths.length; from = to) {
    let used = widths[to++];
    while (to < widths.length && used + widths[to] <= room) used += widths[to++];
    ranges.push([from, to]);
  }
  return ranges;
}

type Copier<R extends Row> = (row: R, cells: readonly PanelCell<R>[]) => R;

function projectRows<R extends Row>(rows: readonly R[], keys: number, range: Range, copy: Copier<R>): R[] {
  const tracker = new ColumnTracker();
  return rows.map((row) => copy(row, cellsWithin(row, tracker, keys, range)));
}

/** Only the rows that a span reaches down into are kept, since the others tell their columns by themselves. */
function projectBody<R extends Row>(rows: RowList<R>, keys: number, range: Range, copy: Copier<R>): RowList<R> {
  const kept = new Map<number, R>();
  const tracker = new ColumnTracker();
  for (let index = 0; index < rows.length; index++) {
    const [row, isSpanned] = [rows.at(index) as R, tracker.hasOpenSpan];
    const cells = cellsWithin(row, tracker, keys, range);
    if (isSpanned) kept.set(index, copy(row, cells));
  }
  return {
    length: rows.length,
    at: (index) => kept.get(index) ?? projectRows([rows.at(index) as R], keys, range, copy)[0],
  };
}

function cellsWithin<R extends Row>(row: R, tracker: ColumnTracker, keys: number, [from, to]: Range): PanelCell<R>[] {
  if (row.startsGroup) tracker.endSpans();
  const cells = row.cells.flatMap((cell) => {
    const start = tracker.place(cell.colspan, cell.rowspan);
    const end = start + cell.colspan;
    const colspan = Math.max(0, Math.min(end, keys) - start) + Math.max(0, Math.min(end, to) - Math.max(start, from));
    return colspan > 0 ? { cell, colspan, isRepeat: from > keys && start < from } : [];
  });
  tracker.endRow();
  return cells;
}

function projectVarying<R extends Row>(
  { head, foot, samples = [] }: VaryingRows<R>,
  project: (rows: readonly R[]) => R[],
): VaryingRows<R> {
  return {
    head: head && ((part) => project(head(part))),
    foot: foot && ((part, last) => project(foot(part, last))),
    samples: project(samples),
  };
}
