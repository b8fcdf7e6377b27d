// What has to be known of all rows before the first is set. They pass by once, and none is kept but the first.
import type { Sp } from "../../core/sp.ts";
import { sameBorders, widest } from "./borders.ts";
import { AutoColumns, type Measurer, measureFixed } from "./columns.ts";
import type { ColumnMeasure } from "./distribute.ts";
import { ColumnTracker, type GridRow } from "./grid.ts";
import type { Column, Row, RowList, TableSource } from "./model.ts";

export class Survey<R extends Row> {
  /** The widest collapsed borders: at the table's sides, and along a row. */
  left: Sp = 0;
  right: Sp = 0;
  widestRule: Sp = 0;
  private readonly auto: AutoColumns<R["cells"][number]> | undefined;
  private first: GridRow<R> | undefined;

  constructor(
    private readonly declared: readonly Column[],
    algorithm: TableSource<R>["algorithm"],
    private readonly gap: Sp,
    measure: Measurer<R["cells"][number]>,
  ) {
    this.auto = algorithm === "auto" ? new AutoColumns(declared, gap, measure) : undefined;
  }

  /** Whether the content of any row may have a say in the columns. */
  get measuresCells(): boolean {
    return this.auto !== undefined && this.declared.some((column) => !column.exact);
  }

  add(row: GridRow<R>): void {
    const { sides, top, bottom } = row;
    this.first ??= row;
    if (this.auto) for (const cell of row.cells) this.auto.add(cell);
    if (sides.length === 0) return;
    this.left = Math.max(this.left, sides[0]?.width ?? 0);
    this.right = Math.max(this.right, sides[sides.length - 1]?.width ?? 0);
    this.widestRule = Math.max(this.widestRule, widest(top), top === bottom ? 0 : widest(bottom));
  }

  columns(): ColumnMeasure[] {
    return this.auto ? this.auto.finish() : measureFixed(this.declared, this.first, this.gap);
  }
}

/**
 * Rows that need as many columns and are ruled as all of them are: of each run of like rows, the first two.
 * `undefined` if they would be more than `most`.
 */
export function distinctRows<R extends Row>(rows: RowList<R>, most: number): R[] | undefined {
  const distinct: R[] = [];
  const tracker = new ColumnTracker();
  /** The row above, unless a span touches it. */
  let above: R | undefined;
  let run = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows.at(index) as R;
    run = above && isAlike(above, row) ? run + 1 : 0;
    if (run > 1) continue;
    if (distinct.push(row) > most) return undefined;
    if (row.startsGroup) tracker.endSpans();
    const wasOpen = tracker.hasOpenSpan;
    for (const { colspan, rowspan } of row.cells) tracker.place(colspan, rowspan);
    tracker.endRow();
    above = wasOpen || tracker.hasOpenSpan ? undefined : row;
  }
  return distinct;
}

function isAlike(above: Row, row: Row): boolean {
  const { cells } = row;
  if (above.cells.length !== cells.length || !sameBorders(above.borders, row.borders)) return false;
  for (let at = 0; at < cells.length; at++) {
    const { colspan, rowspan, style } = cells[at];
    const upper = above.cells[at];
    if (rowspan !== 1 || colspan !== upper.colspan || !sameBorders(style.borders, upper.style.borders)) return false;
  }
  return true;
}
