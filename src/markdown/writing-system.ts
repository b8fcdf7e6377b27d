// What the letters of a text tell of it, where the front matter names no language.
import type { MarkdownIt, StateCore } from "markdown-it";
import { contextOf, plainText } from "./context.ts";

const RIGHT_TO_LEFT = /[\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\u0710-\u07b1\ufb1d-\ufdfb\ufe70-\ufefc]/g;
const EAST_ASIAN = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]/g;
const EAST_ASIAN_RUN = /[\u3000-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff00-\uffef]+/g;
const NO_PROSE =
  /^ {0,3}(```|~~~)[\s\S]*?^ {0,3}\1|`[^`\n]*`|\]\([^()\n]*\)|<style[\s\S]*?<\/style>|<[^<>\n]*>|\$[^$\n]*\$|https?:\S+/gm;
/** Common characters that only traditional Chinese writes so, and their simplified forms. */
const [TRADITIONAL, SIMPLIFIED] = [
  /[這們來說國會對學發經體與為個時後點關從]/g,
  /[这们来说国会对学发经体与为个时后点关从]/g,
];

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

export interface WritingSystem {
  readonly isRightToLeft: boolean;
  /** Whether any letter runs from right to left. */
  readonly isMixed: boolean;
  /** The language whose forms of Han characters the text wants, if it has any. */
  readonly eastAsian: string | undefined;
  readonly isMostlyEastAsian: boolean;
}

export function writingSystemOf(markdown: string): WritingSystem | undefined {
  if (markdown.search(RIGHT_TO_LEFT) < 0 && markdown.search(EAST_ASIAN) < 0) return undefined;
  const text = markdown.slice(0, 200_000).replace(NO_PROSE, "");
  const [letters, backwards, eastern] = [/\p{L}/gu, RIGHT_TO_LEFT, EAST_ASIAN].map((pattern) => count(text, pattern));
  const [kana, hangul] = [/[\u3041-\u30fa]/g, /[\uac00-\ud7a3]/g].map((pattern) => count(text, pattern));
  const chinese = count(text, TRADITIONAL) > count(text, SIMPLIFIED) ? "zh-Hant" : "zh-Hans";
  const eastAsian = 20 * Math.max(kana, hangul) < eastern ? chinese : kana >= hangul ? "ja" : "ko";
  return {
    isRightToLeft: runsBackwards(text, letters, backwards),
    isMixed: backwards > 0,
    eastAsian: eastern > 0 ? eastAsian : undefined,
    isMostlyEastAsian: 4 * eastern > letters,
  };
}

/** The first letter decides, as in Unicode's bidirectional algorithm, unless most of the others run the other way. */
function runsBackwards(
  text: string,
  letters = count(text, /\p{L}/gu),
  backwards = count(text, RIGHT_TO_LEFT),
): boolean {
  const startsSo = count(/\p{L}/u.exec(text)?.[0] ?? "", RIGHT_TO_LEFT) > 0;
  return startsSo ? 4 * backwards >= letters : 2 * backwards > letters;
}

/** Gives a direction to each outermost block that runs against the document. */
function markDirections(state: StateCore): void {
  const { writing } = contextOf(state).options;
  if (!writing?.isMixed) return;
  let [block, text] = [state.tokens[0], ""];
  for (const token of state.tokens) {
    if (token.level === 0 && token.nesting > 0) [block, text] = [token, ""];
    text += plainText(token.children?.filter(({ type }) => type === "text") ?? []);
    if (token.level > 0 || token.nesting >= 0 || !/\p{L}/u.test(text) || block.attrGet("dir") !== null) continue;
    const isRightToLeft = writing.isRightToLeft ? count(text, RIGHT_TO_LEFT) > 0 : runsBackwards(text);
    if (isRightToLeft !== writing.isRightToLeft) block.attrSet("dir", isRightToLeft ? "rtl" : "ltr");
  }
}

export function writingSystem(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "directions", markDirections);
  parser.renderer.rules.text = (tokens, index, _options, env) => {
    const html = parser.utils.escapeHtml(tokens[index].content);
    const { writing, tagged } = contextOf({ env }).options;
    // Tags would pass the guess off as the author's word.
    if (!writing?.eastAsian || writing.isMostlyEastAsian || tagged) return html;
    return html.replace(EAST_ASIAN_RUN, `<span lang="${writing.eastAsian}">$&</span>`);
  };
}
