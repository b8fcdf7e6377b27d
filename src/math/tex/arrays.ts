// LaTeX's and amsmath's environments, with their measures.
import type { Sp } from "../../core/sp.ts";
import { whole } from "../box.ts";
import type { Column, Line, Table, TableRow } from "../model.ts";
import { rowOf } from "./atoms.ts";
import type { TexState } from "./state.ts";
import type { Converter } from "./structures.ts";
import type { TexArray, TexNode } from "./tree.ts";

/** \arraycolsep and \jot, in ems. */
const COLUMN_GAP = 0.5;
export const JOT = 0.3;
/** The height and depth of a line, in ems. */
const STRUT = { height: 0.84, depth: 0.36 };
const EMPTY: TexNode = { type: "ordgroup", body: [] };
const ALIGNS: Readonly<Record<string, Column["align"]>> = { l: "left", r: "right" };

export function tableOf(array: TexArray, outer: TexState, { atoms }: Converter): Table {
  const { envClasses: kinds, cols = [], rowGaps = [] } = array;
  const is = (kind: string): boolean => kinds.includes(kind);
  const state = outer.named(array.scriptLevel ?? "display");
  const isAligned = is("align") || is("alignat") || (is("abut") && cols.length > 1);
  const stretch = is("small") ? 0 : is("cases") ? 1.2 : (array.arraystretch ?? 1);
  const strut = is("small")
    ? { height: state.mu(12), depth: state.mu(3) }
    : { height: whole(STRUT.height * stretch * state.em), depth: whole(STRUT.depth * stretch * state.em) };
  const rows = array.body.map((cells, number): TableRow => {
    const asked = rowGaps[number - 1];
    return {
      // The relation that opens a right-hand side has its space, as if something stood before it.
      cells: cells.map((cell, index) =>
        rowOf(atoms((isAligned && index % 2 === 1) || is("multline") ? [EMPTY, cell] : [cell], state), state),
      ),
      // \bordermatrix lines up its parts with rows that only hold widths.
      strut: cells.every(({ type }) => type === "hphantom") ? { height: 0, depth: 0 } : strut,
      gapAbove: whole((asked ? state.length(asked) : 0) + (is("jot") ? JOT * state.em : is("small") ? state.mu(2) : 0)),
    };
  });
  const specified = cols.filter(({ align }) => align);
  const count = rows.reduce((most, { cells }) => Math.max(most, cells.length), is("array") ? specified.length : 0);
  const columns = Array.from({ length: count }, (_, index): Column => {
    const named = (specified[index] ?? specified.at(-1))?.align ?? "c";
    const align =
      isAligned && count > 1
        ? index % 2 === 0
          ? "right"
          : "left"
        : is("cases")
          ? "left"
          : (ALIGNS[named] ?? "center");
    const gap = gapBefore(array, index, state);
    const edge = is("array") ? gap / 2 : 0;
    return {
      align,
      before: whole(index === 0 ? edge : gap / 2),
      after: whole(index === count - 1 ? edge : gapBefore(array, index + 1, state) / 2),
    };
  });
  const columnLines: Line[][] = [[]];
  for (const { separator } of cols) {
    if (separator) columnLines[columnLines.length - 1].push(separator === ":" ? "dashed" : "solid");
    else columnLines.push([]);
  }
  const rowLines = array.hLinesBeforeRow?.map((lines) =>
    lines.map((isDashed): Line => (isDashed ? "dashed" : "solid")),
  );
  return { kind: "table", style: outer.style, rows, columns, rowLines, columnLines };
}

function gapBefore({ envClasses: kinds, arraycolsep }: TexArray, column: number, state: TexState): Sp {
  if (kinds.includes("abut") || kinds.includes("alignat")) return 0;
  if (kinds.includes("align")) return column % 2 === 0 ? 2 * state.em : 0;
  if (kinds.includes("cases") || kinds.includes("cd")) return state.em / (kinds.includes("cd") ? 2 : 1);
  if (kinds.includes("small")) return (5 / 18) * state.em;
  // Temml's own default is 6 pt.
  return (
    2 *
    (arraycolsep && !(arraycolsep.number === 6 && arraycolsep.unit === "pt")
      ? state.length(arraycolsep)
      : COLUMN_GAP * state.em)
  );
}
