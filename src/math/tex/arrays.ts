// LaTeX's and amsmath's environments, with their measures.
import type { Sp } from "../../core/sp.ts";
import { whole } from "../box.ts";
import type { Cell, Column, Line, Table, TableRow } from "../model.ts";
import { type Converter, rowOf } from "./atoms.ts";
import { ALIGNS, readRow, type TexCell, type TexRow } from "./cells.ts";
import { type Directive, directiveOf } from "./directives.ts";
import { plainText } from "./plain-text.ts";
import type { TexState } from "./state.ts";
import type { TexArray, TexList, TexNode } from "./tree.ts";

/** \arraycolsep and \jot, in ems. */
const COLUMN_GAP = 0.5;
export const JOT = 0.3;
/** The height and depth of a line, in ems. */
const STRUT = { height: 0.84, depth: 0.36 };
const NO_STRUT = { height: 0, depth: 0 };
const EMPTY: TexNode = { type: "ordgroup", body: [] };

/** What LaTeX says of an array beyond the alignment of its columns. */
interface Extras {
  readonly baseline: Table["baseline"];
  /** By column: what takes the place of the space before it, and what starts each of its cells. */
  readonly before: ReadonlyMap<number, TexList>;
  readonly within: ReadonlyMap<number, TexList>;
}

const NO_EXTRAS: Extras = { baseline: undefined, before: new Map(), within: new Map() };

export function extrasOf({ operands: [position, columns] }: Directive): Extras {
  const found = columns.flatMap((node) => directiveOf(node) ?? []);
  const [before, within] = ["@before", "@within"].map((kind) => {
    const own = found.filter(({ name }) => name === kind);
    return new Map(own.map(({ operands }) => [Number(plainText(operands[0])), operands[1]]));
  });
  const letter = plainText(position);
  return { baseline: letter === "t" ? "first" : letter === "b" ? "last" : undefined, before, within };
}

const isAligned = ({ envClasses: kinds, cols }: TexArray): boolean =>
  kinds.includes("align") || kinds.includes("alignat") || (kinds.includes("abut") && (cols?.length ?? 0) > 1);

export function tableOf(array: TexArray, outer: TexState, convert: Converter, extras = NO_EXTRAS): Table {
  const state = outer.named(array.scriptLevel ?? "display");
  const read = array.body.map(readRow);
  const partLines = read.some(hasPartLines) ? partLinesOf(read) : undefined;
  // Temml takes a \cline below the last row for another row.
  if (partLines?.at(-1)?.row === read.length - 1 && read.at(-1)?.cells.every(({ content }) => content.length === 0))
    read.pop();
  const columns = columnsOf(array, read, state, extras);
  const strut = strutOf(array, state);
  const rows = read.map(
    (row, number): TableRow => ({
      cells: row.cells.map((cell) => cellOf(cell, array, state, convert, extras)),
      columnLines: row.columnLines,
      // \bordermatrix lines up its parts with rows that only hold widths.
      strut: array.body[number].every(isWidthOnly) ? NO_STRUT : strut,
      gapAbove: gapAbove(array, number, state),
    }),
  );
  const table: Table = {
    kind: "table",
    style: outer.style,
    rows,
    columns,
    rowLines: array.hLinesBeforeRow?.map((lines) => lines.map(lineOf)),
    columnLines: columnLinesOf(array),
    partLines,
    baseline: extras.baseline,
  };
  return extras.before.size > 0 ? withInserts(table, extras.before, state, convert) : table;
}

const hasPartLines = ({ partLines }: TexRow): boolean => partLines.length > 0;
const isWidthOnly = ({ type }: TexNode): boolean => type === "hphantom";
const lineOf = (isDashed: boolean): Line => (isDashed ? "dashed" : "solid");

function partLinesOf(rows: readonly TexRow[]): Table["partLines"] {
  return rows.flatMap(({ partLines }, row) => partLines.map(([from, to]) => ({ row, from, to })));
}

function cellOf(cell: TexCell, array: TexArray, state: TexState, { atoms }: Converter, { within }: Extras): Cell {
  const { content, column, span, align } = cell;
  // The relation that opens a right-hand side has its space, as if something stood before it.
  const follows = (column % 2 === 1 && isAligned(array)) || array.envClasses.includes("multline");
  const start = align === undefined ? within.get(column) : undefined;
  const list = start ? startingWith(start, content) : follows ? [EMPTY as TexNode].concat(content) : content;
  return { node: rowOf(atoms(list, state), state), column, span, align };
}

/** A declaration such as \displaystyle takes in all that follows it. */
function startingWith(start: TexList, content: TexList): TexList {
  const last = start.at(-1);
  if (last?.type !== "styling" && last?.type !== "color" && last?.type !== "sizing") return [...start, ...content];
  return [...start.slice(0, -1), { ...last, body: startingWith(last.body, content) }];
}

function strutOf({ envClasses: kinds, arraystretch }: TexArray, state: TexState): TableRow["strut"] {
  if (kinds.includes("small")) return { height: state.mu(12), depth: state.mu(3) };
  const size = (kinds.includes("cases") ? 1.2 : (arraystretch ?? 1)) * state.em;
  return { height: whole(STRUT.height * size), depth: whole(STRUT.depth * size) };
}

function gapAbove({ envClasses: kinds, rowGaps }: TexArray, row: number, state: TexState): Sp {
  const asked = row > 0 ? rowGaps?.[row - 1] : undefined;
  const usual = kinds.includes("jot") ? JOT * state.em : kinds.includes("small") ? state.mu(2) : 0;
  return whole((asked ? state.length(asked) : 0) + usual);
}

function columnsOf(array: TexArray, rows: readonly TexRow[], state: TexState, { before }: Extras): Column[] {
  const specified = array.cols?.filter(({ align }) => align) ?? [];
  const isArray = array.envClasses.includes("array");
  let count = isArray ? specified.length : 0;
  for (const { cells } of rows) {
    const last = cells.at(-1);
    if (last) count = Math.max(count, last.column + last.span);
  }
  const halfGap = (edge: number): Sp =>
    before.has(edge) || (!isArray && (edge === 0 || edge === count)) ? 0 : whole(gapBefore(array, edge, state) / 2);
  const alternates = count > 1 && isAligned(array);
  const columns: Column[] = [];
  for (let index = 0; index < count; index++) {
    const named = array.envClasses.includes("cases") ? "l" : specified[Math.min(index, specified.length - 1)]?.align;
    const align = ALIGNS[alternates ? "rl"[index % 2] : (named ?? "c")] ?? "center";
    columns.push({ align, before: halfGap(index), after: halfGap(index + 1) });
  }
  return columns;
}

function gapBefore({ envClasses: kinds, arraycolsep }: TexArray, column: number, state: TexState): Sp {
  if (kinds.includes("abut") || kinds.includes("alignat")) return 0;
  if (kinds.includes("align")) return column % 2 === 0 ? 2 * state.em : 0;
  if (kinds.includes("cases") || kinds.includes("cd")) return state.em / (kinds.includes("cd") ? 2 : 1);
  if (kinds.includes("small")) return (5 / 18) * state.em;
  // Temml's own default is 6 pt.
  const isAsked = arraycolsep && !(arraycolsep.number === 6 && arraycolsep.unit === "pt");
  return 2 * (isAsked ? state.length(arraycolsep) : COLUMN_GAP * state.em);
}

function columnLinesOf({ cols }: TexArray): Line[][] | undefined {
  if (!cols?.some(({ separator }) => separator)) return undefined;
  const lines: Line[][] = [[]];
  for (const { separator } of cols) {
    if (separator) lines[lines.length - 1].push(lineOf(separator === ":"));
    else lines.push([]);
  }
  return lines;
}

/** What `@{…}` puts between two columns becomes a column of its own. */
function withInserts(table: Table, inserts: Extras["before"], state: TexState, { atoms }: Converter): Table {
  const edges = [...inserts.keys()].filter((edge) => edge <= table.columns.length);
  /** The new index of a column, and of what stands before it. */
  const moved = (column: number): number => column + edges.filter((edge) => edge <= column).length;
  const edgeAt = (edge: number): number => moved(edge) - Number(inserts.has(edge));
  const nodes = new Map(edges.map((edge) => [edge, rowOf(atoms(inserts.get(edge) ?? [], state), state)]));
  const insertAt = (edge: number): Cell[] => {
    const node = nodes.get(edge);
    return node ? [{ node, column: edgeAt(edge), span: 1 }] : [];
  };
  const rows = table.rows.map((row) => ({
    ...row,
    cells: row.cells.flatMap(({ column, span, ...cell }) => [
      ...(column === 0 ? insertAt(0) : []),
      { ...cell, column: moved(column), span: moved(column + span - 1) + 1 - moved(column) },
      ...insertAt(column + span),
    ]),
    columnLines: row.columnLines && new Map(Array.from(row.columnLines, ([edge, lines]) => [edgeAt(edge), lines])),
  }));
  const columns: Column[] = Array(table.columns.length + edges.length).fill({ align: "left", before: 0, after: 0 });
  for (const [index, column] of table.columns.entries()) columns[moved(index)] = column;
  const columnLines: (readonly Line[])[] = Array(columns.length + 1).fill([]);
  for (const [edge, lines] of table.columnLines?.entries() ?? []) columnLines[edgeAt(edge)] = lines;
  const partLines = table.partLines?.map(({ row, from, to }) => ({ row, from: edgeAt(from), to: moved(to) }));
  return { ...table, rows, columns, columnLines, partLines };
}
