// The lines between the rows and the columns of an array.
import { type Sp, sp } from "../core/sp.ts";
import { createBox, type Placed, type Point, place } from "./box.ts";
import type { Line, Table } from "./model.ts";

/** LaTeX's \arrayrulewidth and \doublerulesep. */
const THICKNESS = sp(0.4);
const LINE_GAP = sp(2);

export const roomFor = (lines: readonly Line[] | undefined): Sp =>
  lines?.length ? lines.length * (THICKNESS + LINE_GAP) - LINE_GAP : 0;

/** `edges` and `tops` are where the lines before each column and row start, and those after the last. */
interface Grid {
  readonly edges: readonly Sp[];
  readonly tops: readonly Sp[];
  readonly width: Sp;
  readonly depth: Sp;
}

const hasAny = (lists: Table["rowLines"]): boolean => lists?.some(({ length }) => length > 0) ?? false;

export function tableLines(table: Table, grid: Grid): Placed[] {
  const isRuled = hasAny(table.rowLines) || hasAny(table.columnLines) || table.rows.some((row) => row.columnLines);
  return table.style.isVisible && (isRuled || table.partLines?.length) ? drawn(table, grid) : [];
}

function drawn({ style, rows, rowLines, columnLines, partLines = [] }: Table, grid: Grid): Placed[] {
  const { edges, tops, width, depth } = grid;
  const lines: Placed[] = [];
  /** Lines side by side. `ends` gives those of the one whose middle lies at an offset. */
  const draw = (kinds: readonly Line[] | undefined, ends: (offset: Sp) => Point[]): void => {
    for (const [index, kind] of (kinds ?? []).entries()) {
      const points = ends(THICKNESS / 2 + index * (THICKNESS + LINE_GAP));
      const ink = {
        kind: "line",
        color: style.color,
        thickness: THICKNESS,
        points,
        isDashed: kind === "dashed",
      } as const;
      lines.push(place(createBox(0, 0, 0, undefined, ink), 0));
    }
  };
  const across =
    (y: Sp, ...xs: Sp[]) =>
    (offset: Sp) =>
      xs.map((x): Point => [x, y - offset]);
  const down =
    (x: Sp, ...ys: Sp[]) =>
    (offset: Sp) =>
      ys.map((y): Point => [x + offset, y]);
  for (const [row, y] of tops.entries()) draw(rowLines?.[row], across(y, 0, width));
  const rightOf = (column: number): Sp => (edges[column] ?? width) + roomFor(columnLines?.[column]);
  for (const { row, from, to } of partLines) draw(["solid"], across(tops[row], edges[from] ?? width, rightOf(to)));
  const varying = new Set(rows.flatMap((row) => [...(row.columnLines?.keys() ?? [])]));
  for (const [column, x] of edges.entries()) {
    if (!varying.has(column)) {
      draw(columnLines?.[column], down(x, 0, -depth));
      continue;
    }
    const linesIn = (row: number) => rows[row].columnLines?.get(column) ?? columnLines?.[column];
    for (let start = 0, end = 1; end <= rows.length; end++) {
      if (end < rows.length && linesIn(end) === linesIn(start)) continue;
      draw(linesIn(start), down(x, tops[start], end < rows.length ? tops[end] : -depth));
      start = end;
    }
  }
  return lines;
}
