// The one table layout, for scripts and HTML: a table is prepared once, then cut into a slice for each page.
import { sum } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { collapseBorders, half, separateBorders } from "./borders.ts";
import { type Measurer, widthForPercentages } from "./columns.ts";
import { type ColumnMeasure, distributeAuto, distributeFixed, squeeze } from "./distribute.ts";
import { countColumns, type GridRow, placeBands, type Section } from "./grid.ts";
import { type Column, NO_BORDER, NO_BORDERS, type Row, type RowList, rowsIn, type TableSource } from "./model.ts";
import { RowLink, RowNumber, type RowPlace, type RowReader } from "./row-links.ts";
import { distinctRows, Survey } from "./survey.ts";

/** What all slices of a table share. It holds no row of the body. */
export interface Table<R extends Row> extends Omit<TableSource<R>, "columns" | "head" | "body" | "more" | "foot"> {
  /** From the left. */
  readonly columns: readonly ColumnMeasure[];
  readonly head: readonly GridRow<R>[];
  readonly foot: readonly GridRow<R>[];
  /** Places a head or a foot that `varying` gave. */
  detached(section: "head" | "foot", rows: readonly R[]): GridRow<R>[];
  readonly gap: { readonly x: Sp; readonly y: Sp };
  /** From the table's sides to its outer columns. */
  readonly left: Sp;
  readonly right: Sp;
  /** Of the collapsed borders between rows. */
  readonly widestRule: Sp;
  /** These three include borders and spacing. */
  readonly minWidth: Sp;
  readonly maxWidth: Sp;
  /** `maxWidth`, or more if percentages ask for it. It may be `Infinity`. */
  readonly preferredWidth: Sp;
  /** Kept by `tracksAt`, since most pages are as wide as the one before. */
  lastTracks: { readonly width: Sp; readonly tracks: readonly Track[] } | undefined;
}

export interface Track {
  readonly x: Sp;
  readonly width: Sp;
}

export const AUTO_COLUMN: Column = { width: "auto", exact: false, borders: NO_BORDERS };

const MOST_ROWS_KEPT = 200;

/** Whether its rows are placed anew for each page. Those of a short table are placed once and kept. */
export const isLong = ({ body, more }: TableSource<Row>): boolean => !more && body.length > MOST_ROWS_KEPT;

export interface PreparedTable<R extends Row> {
  readonly table: Table<R>;
  /** Left out, the table has no rows. */
  readonly start: RowPlace<R> | undefined;
}

export function prepareTable<R extends Row>(
  source: TableSource<R>,
  measure: Measurer<R["cells"][number]>,
): PreparedTable<R> {
  const { columns: given, head, body, more, foot, ...look } = source;
  const distinct = (isLong(source) && distinctRows(body, MOST_ROWS_KEPT)) || body;
  const count = countColumns({ ...source, body: distinct });
  const declared = Array.from({ length: count }, (_, at) => given[at] ?? AUTO_COLUMN);
  if (look.direction === "rtl") declared.reverse();
  const gap = look.spacing === "collapse" || declared.length === 0 ? { x: 0, y: 0 } : look.spacing;

  // The foot is placed twice: once after the body, and once alone for the pages that repeat it.
  const readerOf =
    (rows: RowList<R>): RowReader<R> =>
    (index) => {
      const sections = [
        ["head", rowsIn(head, index)],
        ["body", more ? joined(rows, more) : rowsIn(rows, index - head.length)],
        ["foot", rowsIn(foot, index - head.length - rows.length)],
      ] as const;
      return gridRows(look, declared, sections, index);
    };
  const start = isLong(source) ? new RowNumber(readerOf(body), 0, 0) : RowLink.first(readerOf(body)(0));
  const detached = detacher<R>(look, declared);
  const repeated = { head: [] as GridRow<R>[], foot: detached("foot", foot), detached };

  const survey = new Survey<R>(declared, look.algorithm, gap.x, measure);
  const surveyed = survey.measuresCells ? body : distinct;
  let link = surveyed === body ? start?.open() : RowLink.first(readerOf(surveyed)(0));
  for (; link && link.row.index < head.length + surveyed.length; link = link.next) {
    survey.add(link.row);
    if (link.row.section === "head") repeated.head.push(link.row);
  }
  for (const row of [...repeated.foot, ...detached("foot", look.varying?.samples ?? [])]) survey.add(row);

  const columns = survey.columns();
  const inset = (side: "left" | "right"): Sp =>
    look.spacing === "collapse" ? half(survey[side]) : look.borders[side].width + look.padding[side] + gap.x;
  const [left, right] = [inset("left"), inset("right")];
  const around = left + right + Math.max(0, columns.length - 1) * gap.x;
  const maxWidth = around + sum(columns.map((column) => column.max));
  const widths = {
    widestRule: survey.widestRule,
    minWidth: around + sum(columns.map((column) => column.min)),
    maxWidth,
    preferredWidth: Math.max(maxWidth, around + widthForPercentages(columns)),
  };
  return { table: { columns, gap, left, right, lastTracks: undefined, ...look, ...widths, ...repeated }, start };
}

type Look = Pick<TableSource<Row>, "spacing" | "direction" | "borders">;

/** The side of a head or foot that faces the body has none of the table's border. */
function detacher<R extends Row>(look: Look, columns: readonly Column[]): Table<R>["detached"] {
  return (section, rows) => {
    const inner = section === "head" ? "bottom" : "top";
    const open = <Framed extends Pick<Look, "borders">>(framed: Framed): Framed => ({
      ...framed,
      borders: { ...framed.borders, [inner]: NO_BORDER },
    });
    return [...gridRows(open(look), columns.map(open), [[section, rows]])];
  };
}

function* joined<R>(rows: RowList<R>, more: Iterable<R>): Generator<R> {
  yield* rowsIn(rows);
  yield* more;
}

function gridRows<R extends Row>(
  look: Look,
  columns: readonly Column[],
  sections: readonly (readonly [Section, Iterable<R>])[],
  firstIndex = 0,
): Generator<GridRow<R>> {
  const mirrored = look.direction === "rtl";
  const bands = placeBands(sections, columns.length, mirrored, firstIndex);
  if (look.spacing !== "collapse") return separateBorders(bands);
  return collapseBorders(bands, { table: look.borders, columns: columns.map((column) => column.borders), mirrored });
}

/** The columns, from the left, of a table that is `width` wide. Below `minWidth`, content may not fit them. */
export function tracksAt(table: Table<Row>, width: Sp): readonly Track[] {
  if (table.lastTracks?.width !== width) table.lastTracks = { width, tracks: newTracks(table, width) };
  return table.lastTracks.tracks;
}

function newTracks(table: Table<Row>, width: Sp): Track[] {
  const target = width - table.left - table.right - (table.columns.length - 1) * table.gap.x;
  const distribute = table.algorithm === "fixed" ? distributeFixed : width < table.minWidth ? squeeze : distributeAuto;
  let next = table.left;
  return distribute(table.columns, target).map((columnWidth) => {
    const x = next;
    next += columnWidth + table.gap.x;
    return { x, width: columnWidth };
  });
}
