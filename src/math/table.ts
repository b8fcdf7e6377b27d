// Matrices, cases and aligned lines.
import { type Sp, sp } from "../core/sp.ts";
import {
  boxAround,
  createBox,
  fullWidth,
  type MathBox,
  onAxis,
  type Placed,
  type Point,
  place,
  totalHeight,
  whole,
} from "./box.ts";
import type { Line, Table, TableRow } from "./model.ts";
import type { Layout } from "./scripts.ts";
import type { MathStyle } from "./style.ts";

/** LaTeX's \arrayrulewidth and \doublerulesep. */
const THICKNESS = sp(0.4);
const LINE_GAP = sp(2);
/** How much of the spare room goes to the left. */
export const SHARES = { left: 0, center: 1 / 2, right: 1 };

const roomFor = (lines: readonly Line[] | undefined): Sp =>
  lines?.length ? lines.length * (THICKNESS + LINE_GAP) - LINE_GAP : 0;

/** A box for each row, all of one width, and where the lines between the columns start. */
export function rowBoxes({ rows, columns, columnLines }: Table, layout: Layout): { boxes: MathBox[]; edges: Sp[] } {
  const widths = columns.map(() => 0);
  const cells = rows.map((row) =>
    row.cells.map((cell, index) => {
      const box = layout(cell);
      widths[index] = Math.max(widths[index], fullWidth(box));
      return box;
    }),
  );
  const edges = [0];
  for (let index = 0; index < columns.length; index++) {
    const { before, after } = columns[index];
    edges.push(edges[index] + roomFor(columnLines?.[index]) + before + widths[index] + after);
  }
  const width = edges[columns.length] + roomFor(columnLines?.[columns.length]);
  const inColumn = (box: MathBox, index: number): Placed => {
    const { align, after } = columns[index];
    return place(box, edges[index + 1] - after - widths[index] + SHARES[align] * (widths[index] - fullWidth(box)));
  };
  return { boxes: cells.map((row, number) => proppedUp(boxAround(width, row.map(inColumn)), rows[number])), edges };
}

function proppedUp(box: MathBox, { strut, padding }: TableRow): MathBox {
  box.height = whole(Math.max(box.height, strut.height) + (padding?.top ?? 0));
  box.depth = whole(Math.max(box.depth, strut.depth) + (padding?.bottom ?? 0));
  return box;
}

export function tableBox(table: Table, layout: Layout): MathBox {
  const { style, rows, rowLines, columnLines } = table;
  const { boxes, edges } = rowBoxes(table, layout);
  const width = boxes[0]?.width ?? 0;
  const children: Placed[] = [];
  let y = 0;
  for (let index = 0; index <= boxes.length; index++) {
    if (index > 0 && index < rows.length) y -= rows[index].gapAbove;
    const lines = rowLines?.[index];
    if (lines?.length)
      children.push(
        ...drawn(lines, style, (offset) => [
          [0, y - offset],
          [width, y - offset],
        ]),
      );
    y -= roomFor(lines);
    if (index === boxes.length) break;
    children.push(place(boxes[index], 0, y - boxes[index].height));
    y -= totalHeight(boxes[index]);
  }
  edges.forEach((x, index) => {
    const lines = columnLines?.[index];
    if (lines?.length)
      children.push(
        ...drawn(lines, style, (offset) => [
          [x + offset, 0],
          [x + offset, y],
        ]),
      );
  });
  return onAxis(createBox(width, 0, -y, children), style);
}

/** Lines side by side. `ends` gives those of the one whose middle lies at an offset. */
function drawn(lines: readonly Line[], { color, isVisible }: MathStyle, ends: (offset: Sp) => Point[]): Placed[] {
  return (isVisible ? lines : []).map((line, index) => {
    const points = ends(THICKNESS / 2 + index * (THICKNESS + LINE_GAP));
    const ink = { kind: "line", color, thickness: THICKNESS, points, isDashed: line === "dashed" } as const;
    return place(createBox(0, 0, 0, undefined, ink), 0);
  });
}
