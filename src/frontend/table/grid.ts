// Gives each cell its place. https://html.spec.whatwg.org/multipage/tables.html#forming-a-table
import { BagError } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { type Border, type Cell, MAX_COLUMNS, type Row, type TableSource } from "./model.ts";

export type Section = "head" | "body" | "foot";

/** Columns count from the left in either direction of writing. */
export interface GridCell<C extends Cell = Cell> {
  readonly source: C;
  readonly column: number;
  readonly span: number;
  readonly firstRow: number;
  lastRow: number;
  /** Padding and the cell's part of the border. */
  top: Sp;
  right: Sp;
  bottom: Sp;
  left: Sp;
}

/** Collapsed borders, one for each stretch of a grid line. A stretch inside a cell has none. */
export type Edge = readonly (Border | undefined)[];

export interface GridRow<R extends Row = Row> {
  readonly source: R;
  readonly index: number;
  readonly section: Section;
  /** Those that start here. */
  readonly cells: readonly GridCell<R["cells"][number]>[];
  /** The cell that covers each column. */
  readonly slots: readonly (GridCell<R["cells"][number]> | undefined)[];
  /** A band is a run of rows that spans hold together. */
  endsBand: boolean;
  top: Edge;
  bottom: Edge;
  sides: Edge;
}

const NO_EDGE: Edge = [];

/** Finds the column in which each cell of a group of rows starts, counted in the direction of writing. */
export class ColumnTracker {
  private readonly coveredUntil: number[] = [];
  private row = 0;
  private column = 0;

  get hasOpenSpan(): boolean {
    return this.coveredUntil.some((end) => end > this.row);
  }

  place(colspan: number, rowspan: number): number {
    const { coveredUntil, row } = this;
    let start = this.column;
    while (start < coveredUntil.length && coveredUntil[start] > row) start++;
    if (start >= MAX_COLUMNS) throw tooManyColumns();
    this.column = Math.min(MAX_COLUMNS, start + colspan);
    if (rowspan === 1) return start;
    for (let at = start; at < this.column && !(coveredUntil[at] > row); at++) coveredUntil[at] = row + rowspan;
    return start;
  }

  /** For the start of a group. */
  endSpans(): void {
    this.coveredUntil.length = 0;
  }

  endRow(): void {
    this.row++;
    this.column = 0;
  }
}

/** Columns that only a span reaches into are left out, unless widths are fixed. */
export function countColumns(table: TableSource<Row>): number {
  let count = table.columns.findLastIndex((column) => !column.isSpare) + 1;
  if (count > MAX_COLUMNS) throw tooManyColumns();
  for (const rows of [table.head, table.body, table.foot, table.varying?.samples ?? []]) {
    const tracker = new ColumnTracker();
    for (let index = 0; index < rows.length; index++) {
      const row = rows.at(index) as Row;
      if (row.startsGroup) tracker.endSpans();
      for (const { colspan, rowspan } of row.cells) {
        count = Math.max(count, tracker.place(colspan, rowspan) + (table.algorithm === "fixed" ? colspan : 1));
      }
      tracker.endRow();
    }
  }
  return Math.min(count, MAX_COLUMNS);
}

function tooManyColumns(): BagError {
  return new BagError("limit", `A table has more than ${MAX_COLUMNS} columns`, {
    hint: "Check its column spans, or divide it into several tables.",
  });
}

/** Reads rows only as far as the band that is asked for. */
export function* placeBands<R extends Row>(
  sections: readonly (readonly [Section, Iterable<R>])[],
  count: number,
  mirrored: boolean,
  firstIndex = 0,
): Generator<GridRow<R>[]> {
  let index = firstIndex;
  for (const [section, rows] of sections) {
    let band: GridRow<R>[] = [];
    for (const source of rows) {
      if (source.startsGroup && band.length > 0) {
        yield closeBand(band);
        band = [];
      }
      const row = placeRow(source, index++, section, band.at(-1), count, mirrored);
      band.push(row);
      if (!row.endsBand) continue;
      yield band;
      band = [];
    }
    if (band.length > 0) yield closeBand(band);
  }
}

function placeRow<R extends Row>(
  source: R,
  index: number,
  section: Section,
  above: GridRow<R> | undefined,
  count: number,
  mirrored: boolean,
): GridRow<R> {
  const cells = new Array<GridCell<R["cells"][number]>>(source.cells.length);
  const slots = new Array<GridCell<R["cells"][number]> | undefined>(count);
  let endsBand = true;
  for (let column = 0; column < count; column++) {
    const cell = above?.slots[column];
    slots[column] = cell && cell.lastRow >= index ? cell : undefined;
    if (cell && cell.lastRow > index) endsBand = false;
  }
  let next = 0;
  for (let at = 0; at < cells.length; at++) {
    const cell = source.cells[at];
    while (next < count && slots[mirrored ? count - 1 - next : next]) next++;
    if (next >= count) throw tooFewColumns(index, count);
    const start = next;
    next = Math.min(count, start + cell.colspan);
    // Cells never overlap: a span stops at one that reaches down from above.
    let end = start + 1;
    while (end < next && !slots[mirrored ? count - 1 - end : end]) end++;
    const span = end - start;
    const column = mirrored ? count - end : start;
    const lastRow = index + cell.rowspan - 1;
    cells[at] = { source: cell, column, span, firstRow: index, lastRow, top: 0, right: 0, bottom: 0, left: 0 };
    for (let slot = column; slot < column + span; slot++) slots[slot] = cells[at];
    if (lastRow > index) endsBand = false;
  }
  return { source, index, section, cells, slots, endsBand, top: NO_EDGE, bottom: NO_EDGE, sides: NO_EDGE };
}

function tooFewColumns(index: number, count: number): BagError {
  return new BagError("typesetting", `Row ${index + 1} of a table needs more than the table's ${count} columns`, {
    hint: "Give all columns with set_columns when rows come from an iterator.",
  });
}

/** Cuts off the spans that reach past the band's last row. */
function closeBand<R extends Row>(band: GridRow<R>[]): GridRow<R>[] {
  const last = band[band.length - 1];
  for (const cell of last.slots) if (cell) cell.lastRow = last.index;
  last.endsBand = true;
  return band;
}
