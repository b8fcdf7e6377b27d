declare module "bag:frontend" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Markup } from "bag:html";
  import type { Box, VList } from "bag:node";

  /** Makes a table. Add it to a `Flow`, set it with `doc.build_table`, or put it into a cell, a Text or `output_at`. */
  export function table(settings?: TableSettings): Table;

  interface Placeables {
    table: Table;
  }

  /** Where collapsed borders of one width meet, the style that comes first here wins. "hidden" beats any width. */
  export type BorderStyle =
    "hidden" | "double" | "solid" | "dashed" | "dotted" | "ridge" | "outset" | "groove" | "inset" | "none";

  /** A border shows once it has a width or a style. It is solid, black and 0.5pt unless set. */
  export interface BorderSettings {
    border_width?: Dimension;
    border_top_width?: Dimension;
    border_right_width?: Dimension;
    border_bottom_width?: Dimension;
    border_left_width?: Dimension;
    border_color?: ColorValue;
    border_top_color?: ColorValue;
    border_right_color?: ColorValue;
    border_bottom_color?: ColorValue;
    border_left_color?: ColorValue;
    border_style?: BorderStyle;
    border_top_style?: BorderStyle;
    border_right_style?: BorderStyle;
    border_bottom_style?: BorderStyle;
    border_left_style?: BorderStyle;
  }

  /** The defaults of the text in cells. `halign` is "start" unless set, and also aligns boxes. */
  export type CellTextSettings = Omit<
    TextSettings,
    | `margin${string}`
    | `padding${string}`
    | `offset_${string}`
    | "background_color"
    | "valign"
    | "height"
    | "baseline_shift"
    | "bidi"
    | "ruby"
    | "destination"
    | "mark"
    | keyof TagSettings
  >;

  /** What a cell can set, and what a table, column or row can set for its cells. */
  export interface CellLook extends CellTextSettings, BorderSettings {
    /** In a tagged PDF: whether the cell is a header. Those of `header_rows` are, unless set. */
    role?: "TH" | "TD";
    padding?: Dimension;
    padding_top?: Dimension;
    padding_right?: Dimension;
    padding_bottom?: Dimension;
    padding_left?: Dimension;
    background_color?: ColorValue;
    /** "top" unless set. "baseline" puts the first lines of a row's cells on one baseline. */
    valign?: "top" | "middle" | "center" | "bottom" | "baseline";
    /** The least height, with padding and borders. */
    height?: Dimension;
  }

  export interface CellSettings extends CellLook {
    colspan?: number;
    rowspan?: number;
  }

  export interface RowSettings extends CellLook {
    /** Keeps the row on the page of the next one. */
    keep_with_next?: boolean;
    /** True unless set: the row splits only if it is taller than a page. */
    keep_together?: boolean;
    /** Starts a new page, or a new column of a Flow. */
    page_break_before?: boolean;
    /** What the row adds to the sums that `page_header` and `page_footer` get. */
    sum?: number | Record<string, number>;
  }

  /** A number, or the sums by name if the rows name them. */
  export type TableSum = number & Record<string, number>;

  export interface TableHeaderPage {
    /** Of the table's pages, from 1. */
    number: number;
    first: boolean;
    /** The header of a table's first page is not told. */
    last: boolean;
    /** Of the rows on earlier pages. */
    brought: TableSum;
  }

  export interface TableFooterPage extends TableHeaderPage {
    /** Of the rows on this page and all before it. */
    carried: TableSum;
    /** Of the rows on this page. */
    subtotal: TableSum;
  }

  /** One row, several or none. */
  export type PageRows = RowValue | Nothing | (RowValue | Nothing)[];

  /** A dimension, a share of what is left ("2*"), a percentage of the table, or as the content needs. */
  export type ColumnWidth = Dimension | "*" | `${number}*` | `${number}%` | "auto";
  export type ColumnSettings = ColumnWidth | (CellLook & { width?: ColumnWidth });

  /** Its borders frame the whole table. Those of cells are set with `cell`. */
  export interface TableSettings extends CellTextSettings, BorderSettings, TagSettings {
    background_color?: ColorValue;
    /** The exact width. */
    width?: Dimension;
    max_width?: Dimension;
    /** Makes the table as wide as it may be. */
    stretch?: boolean;
    /** The same as `set_columns`. */
    columns?: ColumnSettings[];
    /** How many of the first rows repeat at the top of each page. */
    header_rows?: number;
    /** How many of the last rows repeat at the foot of each page. */
    footer_rows?: number;
    /** Makes rows for each page, below the header rows. It is called for each try, so it must not change anything. */
    page_header?: (page: TableHeaderPage) => PageRows;
    /** The same, above the footer rows. */
    page_footer?: (page: TableFooterPage) => PageRows;
    /** Above the table's start. */
    caption?: string | Text;
    /** Above the table on each further page. */
    continued_caption?: string | Text;
    /** What becomes of a table that is too wide: its further columns follow in panels, or it is scaled down. */
    overflow?: "visible" | "split" | "shrink";
    /** How many of the first columns each panel repeats; 1 unless set. */
    key_columns?: number;
    /** Defaults for all cells. */
    cell?: CellLook;
    /** Defaults for the cells of the header rows. */
    header?: CellLook;
    /** Defaults for the cells of the footer rows. */
    footer?: CellLook;
    /** Backgrounds that the body's rows take in turn. */
    stripes?: (ColorValue | null)[];
    /** Whether neighbours share one border. True unless `border_spacing` is set. */
    border_collapse?: boolean;
    border_spacing?: Dimension | { x?: Dimension; y?: Dimension };
  }

  /** What a galley or a cell can hold. */
  export type GalleyContent = string | number | Text | Box | Placeables[keyof Placeables];
  /** Shows nothing, so that `paid && "Paid"` works. */
  export type Nothing = null | undefined | false;
  /** An array stacks its items. */
  export type CellContents = GalleyContent | Markup | Nothing | (GalleyContent | Markup | Nothing)[];
  export type CellValue = CellContents | (CellSettings & { contents?: CellContents });
  export type RowValue = CellValue[] | (RowSettings & { cells: CellValue[] });

  /** Each setting is also an attribute. */
  export interface Table extends TableSettings {
    apply(settings: TableSettings): this;
    /** Columns that the rows need beyond these are "auto". */
    set_columns(columns: ColumnSettings[]): this;
    add_row(cells?: CellValue[], settings?: RowSettings): TableRow;
    /** As `add_row`. */
    new_row(cells?: CellValue[], settings?: RowSettings): TableRow;
    /**
     * Takes more rows as pages need them, so that they are never all in memory. They follow the added rows, but
     * precede the footer rows. The first 1,000 decide the automatic widths.
     */
    rows_from(rows: Iterable<RowValue>): this;
  }

  /** Each setting is also an attribute. */
  export interface TableRow extends RowSettings {
    apply(settings: RowSettings): this;
    add_cell(contents?: CellValue, settings?: CellSettings): TableCell;
    /** As `add_cell`. */
    new_cell(contents?: CellValue, settings?: CellSettings): TableCell;
  }

  /** Each setting is also an attribute. */
  export interface TableCell extends CellSettings {
    apply(settings: CellSettings & { contents?: CellContents }): this;
    /** Replaces the contents. Each item stands below the one before. */
    set_contents(...items: CellContents[]): this;
    /** Adds to the contents. */
    append(...items: CellContents[]): this;
  }

  /** Content at one width. Cutting does not change it, so several heights can be tried. */
  export interface Galley {
    /** A Text's margins above and below, which its pieces leave out; null if it has none. */
    readonly margins: { top: ScaledPoint; bottom: ScaledPoint } | null;
    /**
     * As much as fits into `height`, or all of it. It is null if nothing fits without breaking a rule, such as
     * that against orphans. With `force` it always gives something, which may be too tall.
     */
    cut(height?: Dimension, options?: { force?: boolean }): GalleyPiece | null;
  }

  export interface GalleyPiece {
    box: VList;
    width: ScaledPoint;
    /** With the depth. */
    height: ScaledPoint;
    /** What comes after it. */
    rest: Galley | null;
    /** The `mark` settings of the Texts that start in it. */
    marks: (string | number)[];
  }

  interface Document {
    /**
     * Sets a table as one VList for each page, or a single one without `height`. The first is empty if nothing
     * fits into `first_height`.
     */
    build_table(table: Table, options?: { height?: Dimension; first_height?: Dimension }): VList[];
    /** Sets content so that it can be cut into pages. The content's own settings win over `defaults`. */
    galley(content: GalleyContent, width: Dimension, defaults?: TextSettings): Galley;
    /**
     * A box whose content is made after the last page, when the number of pages is known. What `make` returns
     * hangs from the box's top left corner. It is outside the reading order, and its links do not work.
     */
    late_box(width: Dimension, height: Dimension, make: (page_count: number) => Box): Box;
  }
}
