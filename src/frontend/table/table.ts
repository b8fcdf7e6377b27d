// The one table layout, for scripts and HTML: a table is prepared once, then cut into a slice for each page.
import { sum } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { collapseBorders, half, separateBorders, widest } from "./borders.ts";
import { measureAuto, measureFixed, widthForPercentages } from "./columns.ts";
import { type ColumnMeasure, distributeAuto, distributeFixed, squeeze } from "./distribute.ts";
import { countColumns, type GridRow, placeBands, RowLink, type Section } from "./grid.ts";
import { type CellWidths, type Column, NO_BORDER, NO_BORDERS, type Row, type TableSource } from "./model.ts";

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
}

export interface Track {
  readonly x: Sp;
  readonly width: Sp;
}

export const AUTO_COLUMN: Column = { width: "auto", exact: false, borders: NO_BORDERS };

export function prepareTable<R extends Row>(
  source: TableSource<R>,
  measure: (cell: R["cells"][number]) => CellWidths,
): { table: Table<R>; start: RowLink<R> | undefined } {
  const { columns: given, head, body, more = [], foot, ...look } = source;
  const declared = Array.from({ length: countColumns(source) }, (_, at) => given[at] ?? AUTO_COLUMN);
  if (look.direction === "rtl") declared.reverse();
  const gap = look.spacing === "collapse" || declared.length === 0 ? { x: 0, y: 0 } : look.spacing;

  // The foot is placed twice: once after the body, and once alone for the pages that repeat it.
  const sections = [
    ["head", head],
    ["body", drain([...body], more)],
    ["foot", foot],
  ] as const;
  const start = RowLink.first(gridRows(look, declared, sections));
  const detached = detacher<R>(look, declared);
  const repeatedFoot = detached("foot", foot);
  const samples = detached("foot", look.varying?.samples ?? []);
  const known = [...take(start, head.length + body.length), ...repeatedFoot, ...samples];

  const columns =
    look.algorithm === "fixed" ? measureFixed(declared, known[0], gap.x) : measureAuto(declared, known, gap.x, measure);
  const inset = (side: "left" | "right"): Sp =>
    look.spacing === "collapse"
      ? half(known.reduce((width, row) => Math.max(width, row.sides.at(side === "left" ? 0 : -1)?.width ?? 0), 0))
      : look.borders[side].width + look.padding[side] + gap.x;
  const [left, right] = [inset("left"), inset("right")];
  const around = left + right + Math.max(0, columns.length - 1) * gap.x;
  const maxWidth = around + sum(columns.map((column) => column.max));
  const widths = {
    widestRule: known.reduce((width, row) => Math.max(width, widest(row.top), widest(row.bottom)), 0),
    minWidth: around + sum(columns.map((column) => column.min)),
    maxWidth,
    preferredWidth: Math.max(maxWidth, around + widthForPercentages(columns)),
  };
  const repeated = { head: known.slice(0, head.length), foot: repeatedFoot, detached };
  return { table: { ...look, ...widths, ...repeated, columns, gap, left, right }, start };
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

/** Lets go of each row as it gives it out. */
function* drain<R>(rows: R[], more: Iterable<R>): Generator<R> {
  rows.reverse();
  for (let row = rows.pop(); row; row = rows.pop()) yield row;
  yield* more;
}

function gridRows<R extends Row>(
  look: Look,
  columns: readonly Column[],
  sections: readonly (readonly [Section, Iterable<R>])[],
): Generator<GridRow<R>> {
  const mirrored = look.direction === "rtl";
  const bands = placeBands(sections, columns.length, mirrored);
  if (look.spacing !== "collapse") return separateBorders(bands);
  return collapseBorders(bands, { table: look.borders, columns: columns.map((column) => column.borders), mirrored });
}

function take<R extends Row>(start: RowLink<R> | undefined, count: number): GridRow<R>[] {
  const rows: GridRow<R>[] = [];
  for (let link = start; link && rows.length < count; link = link.next) rows.push(link.row);
  return rows;
}

/** The columns, from the left, of a table that is `width` wide. Below `minWidth`, content may not fit them. */
export function tracksAt(table: Table<Row>, width: Sp): Track[] {
  const target = width - table.left - table.right - (table.columns.length - 1) * table.gap.x;
  const distribute = table.algorithm === "fixed" ? distributeFixed : width < table.minWidth ? squeeze : distributeAuto;
  let next = table.left;
  return distribute(table.columns, target).map((columnWidth) => {
    const x = next;
    next += columnWidth + table.gap.x;
    return { x, width: columnWidth };
  });
}
