// What each column needs and wants. https://drafts.csswg.org/css-tables-3/#computing-column-measures
import { clamp, sum } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { type ColumnMeasure, distributeAuto, grow } from "./distribute.ts";
import type { GridCell, GridRow } from "./grid.ts";
import type { Cell, CellWidths, Column } from "./model.ts";

export type Measurer<C extends Cell> = (cell: C, column: number) => CellWidths;

function declared({ width, exact }: Column): ColumnMeasure {
  const length = typeof width === "number" ? width : 0;
  return {
    min: exact ? length : 0,
    max: length,
    percent: typeof width === "object" && "percent" in width ? width.percent : 0,
    share: typeof width === "object" && "share" in width ? width.share : 0,
    constrained: typeof width === "number",
    exact,
  };
}

function outerWidth(cell: GridCell, width: Sp): Sp {
  const insets = cell.left + cell.right;
  return cell.source.style.borderBox ? Math.max(width, insets) : width + insets;
}

/** Only the columns and the first row count. https://www.w3.org/TR/CSS22/tables.html#fixed-table-layout */
export function measureFixed(columns: readonly Column[], first: GridRow | undefined, gap: Sp): ColumnMeasure[] {
  const measures = columns.map(declared);
  for (const cell of first?.cells ?? []) {
    const { width } = cell.source.style;
    for (const column of measures.slice(cell.column, cell.column + cell.span)) {
      if (column.constrained || column.percent > 0 || width === "auto") continue;
      if (typeof width === "object") {
        column.percent = width.percent / cell.span;
        column.max = cell.span > 1 || cell.source.style.borderBox ? 0 : cell.left + cell.right;
      } else column.max = Math.max(0, Math.round((outerWidth(cell, width) - (cell.span - 1) * gap) / cell.span));
      column.constrained = typeof width === "number";
    }
  }
  for (const column of measures) column.min = column.max;
  return measures;
}

/** What a cell that spans columns asks of them. */
interface Span {
  readonly column: number;
  readonly span: number;
  readonly measure: ColumnMeasure;
}

/** Gathers what the cells ask of their columns. */
export class AutoColumns<C extends Cell> {
  private readonly measures: ColumnMeasure[];
  private readonly isExact: boolean;
  private readonly spans: Span[] = [];
  /** The most that has been asked of each run of columns. A cell that asks for no more changes nothing. */
  private readonly most = new Map<number, ColumnMeasure>();

  constructor(
    columns: readonly Column[],
    private readonly gap: Sp,
    private readonly measure: Measurer<C>,
  ) {
    this.measures = columns.map(declared);
    this.isExact = columns.every((column) => column.exact);
  }

  add(cell: GridCell<C>): void {
    const column = this.measures[cell.column];
    if (cell.span > 1 && !this.isExact) this.addSpan(cell, measureCell(cell, this.measure));
    else if (!column.exact) include(column, measureCell(cell, this.measure));
  }

  finish(): ColumnMeasure[] {
    const { measures } = this;
    if (this.isExact) return measures;
    for (const { column, span, measure } of this.spans.sort((a, b) => a.span - b.span))
      spread(measures.slice(column, column + span), measure, this.gap);
    let percentLeft = 100;
    for (const column of measures) {
      column.percent = Math.min(column.percent, percentLeft);
      percentLeft -= column.percent;
    }
    return measures;
  }

  private addSpan({ column, span }: GridCell<C>, measure: ColumnMeasure): void {
    const key = column * this.measures.length + span;
    const most = this.most.get(key);
    if (most && measure.min <= most.min && measure.max <= most.max && measure.percent <= most.percent) return;
    this.spans.push({ column, span, measure });
    if (!most) this.most.set(key, { ...measure });
    else for (const name of ["min", "max", "percent"] as const) most[name] = Math.max(most[name], measure[name]);
  }
}

function measureCell<C extends Cell>(cell: GridCell<C>, measure: Measurer<C>): ColumnMeasure {
  const { width, minWidth, maxWidth } = cell.source.style;
  const content = measure(cell.source, cell.column);
  const insets = cell.left + cell.right;
  const limit = (value: Sp): Sp => clamp(value, outerWidth(cell, minWidth), outerWidth(cell, maxWidth));
  const constrained = typeof width === "number";
  const min = limit(content.min + insets);
  const max = Math.max(min, limit(constrained ? outerWidth(cell, width) : content.max + insets));
  return { min, max, percent: typeof width === "object" ? width.percent : 0, share: 0, constrained, exact: false };
}

/** Once anything asks for a length, the width that other cells would like no longer counts. */
function include(column: ColumnMeasure, cell: ColumnMeasure): void {
  if (cell.constrained === column.constrained) column.max = Math.max(column.max, cell.max);
  else if (cell.constrained) column.max = cell.max;
  column.constrained ||= cell.constrained;
  column.min = Math.max(column.min, cell.min);
  column.max = Math.max(column.max, column.min);
  column.percent = Math.max(column.percent, cell.percent);
}

/** Makes the columns under a spanning cell wide enough for it. */
function spread(spanned: readonly ColumnMeasure[], cell: ColumnMeasure, gap: Sp): void {
  const columns = spanned.filter((column) => !column.exact);
  const given = (spanned.length - 1) * gap + sum(spanned.map((column) => (column.exact ? column.min : 0)));
  const surplus = cell.percent - sum(spanned.map((column) => column.percent));
  const plain = columns.filter((column) => column.percent === 0);
  const wanted = sum(plain.map((column) => column.max));
  if (surplus > 0)
    for (const column of plain) column.percent = surplus * (wanted ? column.max / wanted : 1 / plain.length);
  distributeAuto(columns, cell.min - given).forEach((width, at) => {
    columns[at].min = Math.max(columns[at].min, width);
    columns[at].max = Math.max(columns[at].max, width);
  });
  const maxima = columns.map((column) => column.max);
  const missing = cell.max - given - sum(maxima);
  if (missing <= 0) return;
  const isFree = (column: ColumnMeasure): boolean => !column.constrained && column.percent === 0;
  const byContent = columns.map((column) => (isFree(column) ? column.max : 0));
  const evenly = columns.map((column) => (isFree(column) ? 1 : 0));
  grow(maxima, missing, byContent, evenly, maxima).forEach((width, at) => {
    columns[at].max = width;
  });
}

/** The width at which every column has both its percentage and all that it wants. It may be `Infinity`. */
export function widthForPercentages(columns: readonly ColumnMeasure[]): Sp {
  const percentLeft = 100 - sum(columns.map((column) => column.percent));
  const others = sum(columns.map((column) => (column.percent > 0 ? 0 : column.max)));
  const needs = columns.map((column) => (column.percent > 0 ? (100 * column.max) / column.percent : 0));
  return Math.ceil(Math.max(others > 0 ? (100 * others) / Math.max(0, percentLeft) : 0, ...needs));
}
