// What the rows of an environment hold: cells that span or lean, lines over some columns, and words between the rows.
import type { Column, Line } from "../model.ts";
import { contentOf, directiveOf } from "./directives.ts";
import { plainText } from "./plain-text.ts";
import type { TexList, TexNode } from "./tree.ts";

export const ALIGNS: Readonly<Record<string, Column["align"]>> = { l: "left", c: "center", r: "right" };

export interface TexCell {
  readonly content: TexList;
  readonly column: number;
  readonly span: number;
  readonly align: Column["align"] | undefined;
}

export interface TexRow {
  readonly cells: TexCell[];
  /** The columns of each \cline above it, from 0 and to before the second. */
  readonly partLines: [from: number, to: number][];
  /** Of each \intertext above it. */
  readonly texts: TexList[];
  columnLines: Map<number, readonly Line[]> | undefined;
}

/** No cell spans beyond this column. */
const LAST_SPANNED = 1000;

const isDirective = (node: TexNode): boolean => directiveOf(node) !== undefined;

export function readRow(cells: TexList): TexRow {
  const row: TexRow = { cells: [], partLines: [], texts: [], columnLines: undefined };
  let column = 0;
  for (let index = 0; index < cells.length; index++) {
    const node = cells[index];
    const content = node.type === "ordgroup" && node.semisimple ? node.body : [node];
    const cell = content.some(isDirective)
      ? directedCell(content, column, row)
      : { content, column, span: 1, align: undefined };
    row.cells.push(cell);
    column += cell.span;
  }
  return row;
}

function directedCell(nodes: TexList, column: number, row: TexRow): TexCell {
  const content: TexNode[] = [];
  const pushed = new Set<"left" | "right">();
  let span = 1;
  let align: TexCell["align"];
  for (const node of nodes) {
    const directive = directiveOf(node);
    const numbers = (): number[] => plainText(directive?.operands[0]).match(/\d+/g)?.map(Number) ?? [1];
    if (directive?.name === "cline") row.partLines.push([Math.max(0, numbers()[0] - 1), numbers().at(-1) ?? 1]);
    else if (directive?.name === "intertext") row.texts.push(directive.operands[0]);
    else if (directive?.name === "hfill") pushed.add(content.length === 0 ? "right" : "left");
    else if (directive?.name === "shoveleft" || directive?.name === "shoveright") {
      align = directive.name === "shoveleft" ? "left" : "right";
      content.push(...contentOf(directive));
    } else if (directive?.name === "multicolumn") {
      span = Math.max(1, Math.min(LAST_SPANNED - column, numbers()[0]));
      align = spanning(plainText(directive.operands[1]), column, span, row);
      content.push(...contentOf(directive));
    } else content.push(node);
  }
  return { content, column, span, align: align ?? (pushed.size > 1 ? "center" : [...pushed][0]) };
}

/** A \multicolumn has its own lines: on its right, and on its left if it starts the row. */
function spanning(spec: string, column: number, span: number, row: TexRow): Column["align"] {
  const [before, after = ""] = spec.split(/[a-z]/);
  const linesOf = (signs: string): Line[] => Array.from(signs.replace(/[^|—∣]/g, ""), () => "solid");
  row.columnLines ??= new Map();
  for (let edge = column + 1; edge < column + span; edge++) row.columnLines.set(edge, []);
  if (column === 0 || linesOf(before).length > 0) row.columnLines.set(column, linesOf(before));
  row.columnLines.set(column + span, linesOf(after));
  return ALIGNS[/[lcr]/.exec(spec)?.[0] ?? "l"];
}
