// Most `mtable`s are a plain grid, which is set as TeX's arrays are. Any other is a table of CSS.
import { attributeOf } from "../../css/dom.ts";
import type { Column, MathNode, Table, TableRow } from "../../math/model.ts";
import type { Box } from "../boxes/box.ts";
import { horizontal, vertical } from "../layout/edges.ts";
import { needsFragment, type PartStyle } from "./styles.ts";

type StyleOf = (box: Box) => PartStyle;

/** Cells reach as far as their ink, even where that lies above the baseline. */
const NO_STRUT = { height: -(2 ** 30), depth: -(2 ** 30) };

/** In ems. */
const LABEL_GAP = 2;

/** Nothing unless the cells have only padding, the same along each row and down each column. */
export function matrixOf(table: Box, styleOf: StyleOf, read: (cell: Box) => MathNode): Table | undefined {
  const isBare = (box: Box): boolean => !styleOf(box).frame && !needsFragment(box, styleOf(box));
  const { borderSpacing, direction } = table.style;
  const body = table.children.length === 1 ? table.children[0] : undefined;
  if (body?.style.display !== "table-row-group" || borderSpacing.x + borderSpacing.y > 0 || direction === "rtl")
    return undefined;
  const rows = body.children;
  if (rows.length === 0 || !isBare(table) || !isBare(body) || !rows.every(isBare)) return undefined;
  const grid = rows.map((row) => (isLabelled(row) ? row.children.slice(1) : row.children));
  const first = grid[0];
  const fits = (cell: Box, index: number, row: readonly Box[]): boolean =>
    isPlainCell(cell, styleOf(cell)) && isLinedUp(cell, row[0], first[index], styleOf);
  if (first.length === 0 || !grid.every((cells) => cells.length === first.length && cells.every(fits)))
    return undefined;
  if (!rows.every((row) => !isLabelled(row) || isPlainCell(row.children[0], styleOf(row.children[0]))))
    return undefined;
  const style = styleOf(table).math;
  const columns = first.map((cell): Column => {
    const { left, right } = styleOf(cell).edges.inset;
    return { align: alignOf(cell), before: left, after: right };
  });
  if (rows.some(isLabelled)) columns.push({ align: "right", before: LABEL_GAP * style.size, after: 0 });
  const rowOf = (row: Box, index: number): TableRow => {
    const cells = isLabelled(row) ? [...grid[index], row.children[0]] : grid[index];
    return {
      cells: cells.map((cell, column) => ({ node: read(cell), column, span: 1 })),
      strut: NO_STRUT,
      gapAbove: 0,
      padding: styleOf(cells[0]).edges.inset,
    };
  };
  return { kind: "table", style, rows: rows.map(rowOf), columns };
}

/** In MathML 3, the first cell of such a row is its number, which stands on the right. */
const isLabelled = ({ element }: Box): boolean => element?.name === "mlabeledtr";

function isPlainCell(cell: Box, style: PartStyle): boolean {
  const { element, style: css } = cell;
  if (cell.kind !== "math" || !element || style.isSized || needsFragment(cell, style)) return false;
  if (css.verticalAlign !== "baseline" || css.direction === "rtl") return false;
  const { border } = style.edges;
  const spans = attributeOf(element, "columnspan") ?? attributeOf(element, "rowspan");
  return spans === undefined && horizontal(border) + vertical(border) === 0;
}

function isLinedUp(cell: Box, firstOfRow: Box, firstOfColumn: Box, styleOf: StyleOf): boolean {
  const own = styleOf(cell).edges.inset;
  const row = styleOf(firstOfRow).edges.inset;
  const column = styleOf(firstOfColumn).edges.inset;
  const isEven = own.top === row.top && own.bottom === row.bottom;
  return isEven && own.left === column.left && own.right === column.right && alignOf(cell) === alignOf(firstOfColumn);
}

/** Where a formula stands in a cell that is wider. */
export function alignOf({ style: { textAlign, direction } }: Box): Column["align"] {
  if (textAlign.endsWith("center")) return "center";
  if (textAlign === "left" || textAlign === "right") return textAlign;
  return (textAlign === "end") === (direction === "rtl") ? "left" : "right";
}
