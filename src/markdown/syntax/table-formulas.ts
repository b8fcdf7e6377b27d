// As in Pandoc, the bars of a formula in a table's row are its own: `$|x|$` parts no cells, and `$\|x\|$` is a norm.
import type { MarkdownIt, StateCore } from "markdown-it";
import { contextOf } from "../context.ts";
import { INLINE } from "./math.ts";

/** A noncharacter, which stands for the bar while the blocks are read. */
const STAND_IN = "\ufdd4";
const FORMULA = new RegExp(`\`[^\`]*\`|\\\\.|(${INLINE.source})`, "g");
const UNDER_HEADER = /^(?=.*\|)(?=.*-)[ \t>|:-]+$/;

const cellCount = (row: string): number => row.replace(/^[\s>]*\|?|(?<!\\)\|\s*$/g, "").split(/(?<!\\)\|/).length;

function hidden(row: string, columns: number): string {
  if (!row.includes("$")) return row;
  const whole = row.replace(FORMULA, (text, tex) => (tex ? text.replaceAll("|", STAND_IN) : text));
  // In `|5$|6$|`, the dollars are money.
  return cellCount(whole) >= columns ? whole : row;
}

function hideBars(state: StateCore): void {
  if (!contextOf(state).options.math || !state.src.includes("$") || !/-\s*:?\||\|\s*:?-/.test(state.src)) return;
  const lines = state.src.split("\n");
  for (let line = 1; line < lines.length; line++) {
    if (!UNDER_HEADER.test(lines[line])) continue;
    const columns = cellCount(lines[line]);
    lines[line - 1] = hidden(lines[line - 1], columns);
    for (line++; line < lines.length && lines[line].includes("|"); line++) lines[line] = hidden(lines[line], columns);
  }
  state.src = lines.join("\n");
}

function showBars({ src, tokens }: StateCore): void {
  if (src.includes(STAND_IN)) for (const token of tokens) token.content = token.content.replaceAll(STAND_IN, "|");
}

export function tableFormulas(parser: MarkdownIt): void {
  parser.core.ruler.before("block", "hide_bars", hideBars);
  parser.core.ruler.after("block", "show_bars", showBars);
}
