// Matrices, cases and aligned lines.
import { type Sp, sp } from "../core/sp.ts";
import { boxAround, createBox, type MathBox, onAxis, type Placed, type Point, place, whole } from "./box.ts";
import { fullWidth } from "./fraction.ts";
import type { Line, Table } from "./model.ts";
import type { Layout } from "./scripts.ts";

/** LaTeX's \arrayrulewidth and \doublerulesep. */
const THICKNESS = sp(0.4);
const LINE_GAP = sp(2);
const SHARES = { left: 0, center: 1 / 2, right: 1 };

const roomFor = (lines: readonly Line[] = []): Sp => Math.max(0, lines.length * (THICKNESS + LINE_GAP) - LINE_GAP);

/** A box for each row, all of one width, and where the lines between the columns start. */
export function rowBoxes({ rows, columns, columnLines }: Table, layout: Layout): { boxes: MathBox[]; edges: Sp[] } {
  const cells = rows.map((row) => row.cells.map((cell) => layout(cell)));
  const widths = columns.map(() => 0);
  for (const row of cells)
    for (const [index, box] of row.entries()) widths[index] = Math.max(widths[index], fullWidth(box));
  const edges = [0];
  for (const [index, { before, after }] of columns.entries())
    edges.push(edges[index] + roomFor(columnLines?.[index]) + before + widths[index] + after);
  const width = edges[columns.length] + roomFor(columnLines?.[columns.length]);
  const boxes = cells.map((row, number) => {
    const placed = row.map((box, index) => {
      const { align, after } = columns[index];
      return place(box, edges[index + 1] - after - widths[index] + SHARES[align] * (widths[index] - fullWidth(box)));
    });
    const box = boxAround(width, placed);
    const [height, depth] = rows[number].strut;
    [box.height, box.depth] = [Math.max(box.height, whole(height)), Math.max(box.depth, whole(depth))];
    return box;
  });
  return { boxes, edges };
}

export function tableBox(table: Table, layout: Layout): MathBox {
  const { style, rows, rowLines = [], columnLines = [] } = table;
  const { boxes, edges } = rowBoxes(table, layout);
  const width = boxes[0]?.width ?? 0;
  const children: Placed[] = [];
  const draw = (lines: readonly Line[] = [], ends: (offset: Sp) => Point[]): void => {
    for (const [index, line] of style.isVisible ? lines.entries() : []) {
      const points = ends(THICKNESS / 2 + index * (THICKNESS + LINE_GAP));
      const ink = {
        kind: "line",
        color: style.color,
        thickness: THICKNESS,
        points,
        isDashed: line === "dashed",
      } as const;
      children.push(place(createBox(0, 0, 0, undefined, ink), 0));
    }
  };
  let y = 0;
  for (let index = 0; index <= boxes.length; index++) {
    if (index > 0) y -= rows[index]?.gapAbove ?? 0;
    draw(rowLines[index], (offset) => [
      [0, y - offset],
      [width, y - offset],
    ]);
    y -= roomFor(rowLines[index]);
    const box = boxes[index];
    if (box) children.push(place(box, 0, y - box.height));
    y -= box ? box.height + box.depth : 0;
  }
  for (const [index, x] of edges.entries())
    draw(columnLines[index], (offset) => [
      [x + offset, 0],
      [x + offset, y],
    ]);
  return onAxis(createBox(width, 0, -y, children), style);
}
