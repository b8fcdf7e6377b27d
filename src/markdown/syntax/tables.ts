// Additions to GitHub's tables: captions, header scopes, and a warning for cells that the format drops.
import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { contextOf, lineOf, retag, warn } from "../context.ts";
import { lineText } from "./attributes.ts";

const CAPTION = /^(?:Table)?:\s+/;

/** https://github.github.com/gfm/#example-204 */
function reportExcess(state: StateCore, row: Token, text: string, columns: number): void {
  const cells = text.replace(/^[\s>]*\|?/, "").split(/(?<!\\)\|/);
  if (cells.slice(columns).every((cell) => cell.trim() === "")) return;
  const message = "This row has more cells than the table's header, and those are left out";
  warn(contextOf(state), lineOf(row), message, 'Write a "|" within a cell as "\\|", in code too.');
}

/** `table` runs from `table_open` to `table_close`. */
function completeTable(state: StateCore, table: Token[], lines: readonly string[]): Token[] {
  const headEnd = table.findIndex(({ type }) => type === "thead_close");
  const header = table.slice(0, headEnd).filter(({ type }) => type === "inline");
  let row = table[0];
  table.forEach((token, index) => {
    if (token.type === "th_open") token.attrSet("scope", "col");
    if (token.type === "inline") token.map = row.map;
    if (token.type !== "tr_open" || index < headEnd) return;
    row = token;
    reportExcess(state, row, lines[lineOf(row)] ?? "", header.length);
  });
  // The format has no table without a header, so people leave it empty.
  return header.every(({ content }) => content === "") ? table.toSpliced(1, headEnd) : table;
}

/** The paragraph at `index` as a caption, if it starts with "Table:" or ":". */
function captionAt(tokens: Token[], index: number): Token[] | undefined {
  if (tokens[index]?.type !== "paragraph_open" || !CAPTION.test(tokens[index + 1].content)) return undefined;
  const [open, inline, close] = tokens.slice(index, index + 3);
  retag(open, close, "caption", "caption");
  [open.hidden, close.hidden] = [false, false];
  inline.content = inline.content.replace(CAPTION, "");
  return [open, inline, close];
}

function completeTables(state: StateCore): void {
  const { tokens } = state;
  const result: Token[] = [];
  const starts: number[] = [];
  let lines: string[] | undefined;
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].type === "table_open") starts.push(result.length);
    result.push(tokens[index]);
    if (tokens[index].type !== "table_close") continue;
    lines ??= state.src.split("\n");
    const table = result.splice(starts.pop() ?? 0);
    // The lines of a grid table's cell are not those of the file.
    const [open, ...rest] =
      table[0].info === "grid" ? table : completeTable(state, table, starts.length > 0 ? [] : lines);
    const above = captionAt(result, result.length - 3);
    const below = above ? undefined : captionAt(tokens, index + 1);
    if (above) result.length -= 3;
    if (below) index += 3;
    for (const token of [open, ...(above ?? below ?? []), ...rest]) result.push(token);
  }
  state.tokens = result;
}

/** Pandoc's ": Caption" below a table would be a definition. */
function shortCaption(state: StateBlock, line: number, endLine: number): boolean {
  if (state.tokens.at(-1)?.type !== "table_close" || !lineText(state, line, ":")?.startsWith(": ")) return false;
  let end = line + 1;
  while (end < endLine && !state.isEmpty(end) && !lineText(state, end, ":")?.startsWith(":::")) end++;
  const map: Token["map"] = [line, end];
  state.push("paragraph_open", "p", 1).map = map;
  Object.assign(state.push("inline", "", 0), {
    content: state.getLines(line, end, state.blkIndent, false).trim(),
    map,
    children: [],
  });
  state.push("paragraph_close", "p", -1);
  state.line = end;
  return true;
}

export function tables(parser: MarkdownIt): void {
  parser.block.ruler.before("table", "short_caption", shortCaption);
  parser.core.ruler.before("inline", "tables", completeTables);
}
