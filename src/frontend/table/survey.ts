// What has to be known of all rows before the first is set. They pass by once, and none is kept but the first.
import type { Sp } from "../../core/sp.ts";
import { widest } from "./borders.ts";
import { AutoColumns, type Measurer, measureFixed } from "./columns.ts";
import type { ColumnMeasure } from "./distribute.ts";
import type { GridRow } from "./grid.ts";
import type { Column, Row, TableSource } from "./model.ts";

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
