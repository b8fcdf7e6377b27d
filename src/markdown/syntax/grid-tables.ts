// Pandoc's grid tables, whose cells hold blocks and may span rows and columns.
import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { contextOf, warn } from "../context.ts";

const TOP = /^\+(?:[-=:]+\+)+$/;
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\p{Emoji_Presentation}\u{20000}-\u{3fffd}]/u;

/** The line and column of each edge. */
interface Cell {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

type Grid = readonly (readonly string[])[];

/** An entry for each column of an editor, in which a wide character takes two and an accent none. */
function columnsOf(line: string, countsWidth: boolean): string[] {
  return (line.match(/\P{M}\p{M}*/gu) ?? []).flatMap((char) => (countsWidth && WIDE.test(char) ? [char, ""] : [char]));
}

/** The smallest rectangle of lines that has this top left corner. */
function cellAt(grid: Grid, top: number, left: number): Cell | undefined {
  const isAcross = (row: number, to: number): boolean =>
    grid[row].slice(left, to).every((char) => char !== "" && "+-=:".includes(char));
  for (let right = left + 1; right < grid[top].length && "+-=:".includes(grid[top][right] || " "); right++) {
    if (grid[top][right] !== "+") continue;
    for (
      let bottom = top + 1;
      bottom < grid.length && [left, right].every((side) => /^[+|]$/.test(grid[bottom][side] ?? ""));
      bottom++
    ) {
      if (grid[bottom][right] === "+" && grid[bottom][left] === "+" && isAcross(bottom, right))
        return { top, left, bottom, right };
    }
  }
  return undefined;
}

/** Nothing unless they fill the whole grid. */
function cellsOf(grid: Grid): Cell[] | undefined {
  const width = grid[0].length - 1;
  const filled: number[] = Array(width).fill(0);
  const cells: Cell[] = [];
  for (let top = 0; top < grid.length - 1; top++) {
    for (let left = filled.indexOf(top); left >= 0; left = filled.indexOf(top, left)) {
      const cell = cellAt(grid, top, left);
      if (!cell || cell.right > width) return undefined;
      cells.push(cell);
      filled.fill(cell.bottom, left, cell.right);
    }
  }
  return grid.every((row) => row.length === width + 1) ? cells : undefined;
}

/** The rest of a faulty table is no table either. */
const faultyUpTo = new WeakMap<StateBlock, number>();

function gridTable(state: StateBlock, start: number, endLine: number, silent: boolean): boolean {
  const lineAt = (line: number): string =>
    state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]).trimEnd();
  if (
    state.src[state.bMarks[start] + state.tShift[start]] !== "+" ||
    state.sCount[start] - state.blkIndent >= 4 ||
    start < (faultyUpTo.get(state) ?? 0) ||
    !TOP.test(lineAt(start))
  )
    return false;
  const lines: string[] = [];
  while (start + lines.length < endLine && /^[+|]/.test(lineAt(start + lines.length)))
    lines.push(lineAt(start + lines.length));
  if (lines.length < 3) return false;
  for (const countsWidth of [true, false]) {
    const grid = lines.map((line) => columnsOf(line, countsWidth));
    const cells = cellsOf(grid);
    if (!cells) continue;
    if (!silent) pushTable(state, grid, cells, start);
    state.line = silent ? state.line : start + lines.length;
    return true;
  }
  faultyUpTo.set(state, start + lines.length);
  warn(
    contextOf(state),
    start,
    "The lines of this grid table do not meet, so it is set as text",
    'Put each "|" right below a "+", and end the table with a line.',
  );
  return false;
}

function pushTable(state: StateBlock, grid: Grid, cells: readonly Cell[], start: number): void {
  const edges = (sides: number[]): number[] => [...new Set(sides)].sort((a, b) => a - b);
  const [tops, lefts] = [edges(cells.map(({ top }) => top)), edges(cells.map(({ left }) => left))];
  const double = tops.filter((top) => top > 0 && grid[top][0] === "+" && grid[top].includes("="));
  const footStart = grid[grid.length - 1].includes("=") && double.length > 1 ? double[double.length - 1] : Infinity;
  const headEnd = double[0] ?? 0;
  const groupOf = (top: number): string => (top < headEnd ? "thead" : top >= footStart ? "tfoot" : "tbody");
  const open = (tag: string, line: number): Token =>
    Object.assign(state.push(`${tag}_open`, tag, 1), { map: [start + line, start + line + 1] });
  const close = (tag: string): unknown => state.push(`${tag}_close`, tag, -1);
  const table = open("table", 0);
  Object.assign(table, { info: "grid", map: [start, start + grid.length] });
  const rows = new Map(tops.map((top): [number, Cell[]] => [top, []]));
  for (const cell of cells) rows.get(cell.top)?.push(cell);
  for (const [index, top] of tops.entries()) {
    const group = groupOf(top);
    if (index === 0 || group !== groupOf(tops[index - 1])) open(group, top);
    open("tr", top + 1);
    for (const { left, right, bottom } of rows.get(top) ?? []) {
      const tag = group === "thead" ? "th" : "td";
      const cell = open(tag, top + 1);
      const spans = {
        colspan: lefts.filter((at) => at >= left && at < right).length,
        rowspan: tops.slice(index, index + bottom - top).filter((at) => at < bottom).length,
      };
      for (const [name, count] of Object.entries(spans)) if (count > 1) cell.attrSet(name, String(count));
      if (tag === "th") cell.attrSet("scope", "col");
      const [hasLeft, hasRight] = [left + 1, right - 1].map((at) => grid[headEnd][at] === ":");
      if (hasLeft || hasRight)
        cell.attrSet("style", `text-align:${hasLeft && hasRight ? "center" : hasLeft ? "left" : "right"}`);
      pushContent(
        state,
        grid.slice(top + 1, bottom).map((row) =>
          row
            .slice(left + 1, right)
            .join("")
            .trimEnd(),
        ),
        start + top + 1,
      );
      close(tag);
    }
    close("tr");
    if (index === tops.length - 1 || group !== groupOf(tops[index + 1])) close(group);
  }
  close("table");
}

function pushContent(state: StateBlock, lines: readonly string[], firstLine: number): void {
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  const tokens: Token[] = [];
  state.md.block.parse(lines.map((line) => line.slice(indent)).join("\n"), state.md, state.env, tokens);
  for (const token of tokens) {
    token.level += state.level;
    token.map &&= [token.map[0] + firstLine, token.map[1] + firstLine];
    token.hidden ||= tokens.length === 3 && token.type.startsWith("paragraph_");
    state.tokens.push(token);
  }
}

export function gridTables(parser: MarkdownIt): void {
  parser.block.ruler.before("table", "grid_table", gridTable, { alt: ["paragraph"] });
}
