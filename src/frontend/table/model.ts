// What the table layout is given. Callers extend `Cell` and `Row` with whatever their content and painting need.
import { BLACK, type Color } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";

/** From the weakest to the strongest, as collapsed borders of one width rank them. */
export const BORDER_STYLES = [
  "none",
  "inset",
  "groove",
  "outset",
  "ridge",
  "dotted",
  "dashed",
  "solid",
  "double",
  "hidden",
] as const;

export interface Border {
  /** 0 if the style is "none" or "hidden". */
  readonly width: Sp;
  readonly style: (typeof BORDER_STYLES)[number];
  readonly color: Color;
}

export interface Sides<Value> {
  readonly top: Value;
  readonly right: Value;
  readonly bottom: Value;
  readonly left: Value;
}

export function allSides<Value>(value: Value): Sides<Value> {
  return { top: value, right: value, bottom: value, left: value };
}

export const NO_BORDER: Border = { width: 0, style: "none", color: BLACK };
export const NO_BORDERS: Sides<Border> = allSides(NO_BORDER);

/** The limit of HTML's `colspan`, which also keeps the grid of a hostile table small. */
export const MAX_COLUMNS = 1000;

/** A percentage is of the width that the columns have together. */
export type TrackWidth = Sp | { readonly percent: number } | "auto";

export interface CellStyle {
  readonly padding: Sides<Sp>;
  readonly borders: Sides<Border>;
  readonly verticalAlign: "top" | "middle" | "bottom" | "baseline";
  readonly width: TrackWidth;
  readonly minWidth: Sp;
  readonly maxWidth: Sp;
  /** The least height. */
  readonly height: Sp;
  /** Whether the four sizes above include padding and borders. */
  readonly borderBox: boolean;
}

export interface Cell {
  readonly style: CellStyle;
  readonly colspan: number;
  /** A span ends with its group of rows at the latest, so it may be `Infinity`. */
  readonly rowspan: number;
}

export interface Row<C extends Cell = Cell> {
  readonly cells: readonly C[];
  /** The least height. */
  readonly height: Sp;
  /** They show only when borders collapse. */
  readonly borders: Sides<Border>;
  readonly breakBefore: "auto" | "avoid" | "force";
  readonly breakInside: "auto" | "avoid";
  readonly startsGroup: boolean;
}

/**
 * Rows that can be read any number of times, as an array can. A long list makes each row anew when it is asked for, and
 * the table layout keeps none, so rows that are not on the page take no memory.
 */
export interface RowList<R> {
  readonly length: number;
  at(index: number): R | undefined;
}

export function* rowsIn<R>(list: RowList<R>, from = 0): Generator<R> {
  for (let index = Math.max(0, from); index < list.length; index++) yield list.at(index) as R;
}

export interface Column {
  /** Columns with a share divide what the others leave. */
  readonly width: TrackWidth | { readonly share: number };
  /** Whether a length or percentage holds even if the content needs more. */
  readonly exact: boolean;
  /** Whether it exists only if a cell starts in it, or a later column exists. */
  readonly isSpare?: boolean;
  /** They show only when borders collapse. */
  readonly borders: Sides<Border>;
}

/** The place of a slice in its table. */
export interface TablePart<R extends Row> {
  /** From 0. */
  readonly index: number;
  readonly isLast: boolean;
  /** The last row of the body that ended in an earlier slice. */
  readonly before: R | undefined;
}

/**
 * Heads and feet that differ from page to page. The functions are called for each try at a slice, so they must have no
 * side effects.
 */
export interface VaryingRows<R extends Row> {
  /** In the place of the table's `head`, in each slice but the first. */
  head?(part: TablePart<R>): readonly R[];
  /**
   * In the place of the table's `foot`, which should be like the last one, in each slice. `last` is the last row of
   * the body that has ended by then.
   */
  foot?(part: TablePart<R>, last: R | undefined): readonly R[];
  /** Rows like the widest that they give, which have a say in the columns. */
  readonly samples?: readonly R[];
}

export interface TableSource<R extends Row> {
  /** Rows may need more columns than these. */
  readonly columns: readonly Column[];
  readonly head: readonly R[];
  readonly body: RowList<R>;
  /** The body's further rows. They are read as pages need them, and have no say in the columns. */
  readonly more?: Iterable<R>;
  readonly foot: readonly R[];
  readonly varying?: VaryingRows<R>;
  /** "fixed" takes the widths from the columns and the first row, whatever the content. */
  readonly algorithm: "auto" | "fixed";
  readonly direction: "ltr" | "rtl";
  /** The room between separate borders, or "collapse". */
  readonly spacing: { readonly x: Sp; readonly y: Sp } | "collapse";
  readonly borders: Sides<Border>;
  /** It counts only when borders are separate. */
  readonly padding: Sides<Sp>;
  /** Whether the table's own top and bottom border also show at page breaks. */
  readonly closesBreaks: boolean;
  /** Whether the spacing between rows also lies inside those borders. */
  readonly spacesBreaks?: boolean;
}

/** As much of a cell's content as fits into some height. */
export interface CellContent<Token> {
  readonly height: Sp;
  /** From the top to the first baseline, if there is one. */
  readonly baseline: Sp | undefined;
  /** Where the content goes on, if any is left. */
  readonly rest: Token | undefined;
  /** Whether the content itself asks for the break. */
  readonly forced?: boolean;
}

export interface CellWidths {
  readonly min: Sp;
  readonly max: Sp;
}
