// Matrices, cases and aligned lines.
import type { Sp } from "../core/sp.ts";
import { boxAround, createBox, fullWidth, type MathBox, onAxis, type Placed, place, raised, whole } from "./box.ts";
import type { Cell, Table, TableRow } from "./model.ts";
import type { Layout } from "./scripts.ts";
import { roomFor, tableLines } from "./table-lines.ts";

/** How much of the spare room goes to the left. */
export const SHARES = { left: 0, center: 1 / 2, right: 1 };

/** A box for each row, all of one width, and where the lines between the columns start. */
export function rowBoxes(table: Table, layout: Layout): { boxes: MathBox[]; edges: Sp[] } {
  const { rows, columns, columnLines } = table;
  const contents = rows.map(({ cells }) => cells.map(({ node }) => layout(node)));
  const edges = edgesOf(table, contents);
  const width = edges[columns.length] + roomFor(columnLines?.[columns.length]);
  const inCell = ({ column, span, align = columns[column].align }: Cell, box: MathBox): Placed => {
    const left = edges[column] + roomFor(columnLines?.[column]) + columns[column].before;
    const right = edges[column + span] - columns[column + span - 1].after;
    return place(box, left + SHARES[align] * (right - left - fullWidth(box)));
  };
  const boxes = rows.map((row, number) => {
    const placed = row.cells.map((cell, index) => inCell(cell, contents[number][index]));
    return proppedUp(boxAround(width, placed), row);
  });
  return { boxes, edges };
}

/** As in TeX, a cell that needs more than its columns have widens the last of them. */
function edgesOf({ rows, columns, columnLines }: Table, contents: readonly MathBox[][]): Sp[] {
  // By the last column of each cell: its first, and its width.
  const needs = columns.map((): { start: number; width: Sp }[] => []);
  rows.forEach(({ cells }, row) => {
    cells.forEach(({ column, span }, index) => {
      needs[column + span - 1].push({ start: column, width: fullWidth(contents[row][index]) });
    });
  });
  const edges = [0];
  const reach = (start: number): Sp => edges[start] + roomFor(columnLines?.[start]) + columns[start].before;
  for (let last = 0; last < columns.length; last++) {
    const right = needs[last].reduce((most, { start, width }) => Math.max(most, reach(start) + width), reach(last));
    edges.push(right + columns[last].after);
  }
  return edges;
}

function proppedUp(box: MathBox, { strut, padding }: TableRow): MathBox {
  box.height = whole(Math.max(box.height, strut.height) + (padding?.top ?? 0));
  box.depth = whole(Math.max(box.depth, strut.depth) + (padding?.bottom ?? 0));
  return box;
}

export function tableBox(table: Table, layout: Layout): MathBox {
  const { style, rows, rowLines, baseline } = table;
  const { boxes, edges } = rowBoxes(table, layout);
  const width = boxes[0]?.width ?? 0;
  const placed: Placed[] = [];
  // Where the lines above each row start, and those below the last.
  const tops = [0];
  for (let index = 0; index < boxes.length; index++) {
    const y = tops[index] - roomFor(rowLines?.[index]) - boxes[index].height;
    placed.push(place(boxes[index], 0, y));
    tops.push(y - boxes[index].depth - (index + 1 < rows.length ? rows[index + 1].gapAbove : 0));
  }
  const depth = roomFor(rowLines?.[boxes.length]) - tops[boxes.length];
  const box = createBox(width, 0, depth, placed.concat(tableLines(table, { edges, tops, width, depth })));
  const row = baseline && placed.at(baseline === "first" ? 0 : -1);
  return row ? raised(box, -row.y) : onAxis(box, style);
}
