// Typographic quotes, dashes and dots, by the language of each passage.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { quotesOf } from "../../css/quotes.ts";
import { contextOf } from "../context.ts";

/** The parser pairs quotes and writes these noncharacters: double opening and closing, then single. */
export const QUOTE_STAND_INS = "\ufdd0\ufdd1\ufdd2\ufdd3";
const STAND_IN = /[\ufdd0-\ufdd3]/g;
const MAY_CHANGE = /[\ufdd0-\ufdd3«»]|--|\.\.\.| [;:!?]/;
const NO_BREAK_SPACE = "\u00a0";
const CODE_TAG = /^<(\/?)(?:code|kbd|samp|tt|pre|script|style|textarea)[\s>]/i;

/** Keeps addresses, and text within HTML's elements for code, as they are written. */
function protect(state: StateCore): void {
  const { smart } = contextOf(state).options;
  for (const { children } of state.tokens) {
    let depth = 0;
    for (const token of children ?? []) {
      const tag = token.type === "html_inline" ? CODE_TAG.exec(token.content) : null;
      if (tag) depth = Math.max(0, depth + (tag[1] ? -1 : 1));
      if (token.info === "auto") depth += token.nesting;
      if (token.type === "text" && (depth > 0 || !smart)) token.type = "text_special";
    }
  }
}

/** Two hyphens before a word, as in `--help`, are an option and no dash. */
function withDashes(text: string): string {
  return text
    .replace(/(?<!-)---(?!-)/g, "—")
    .replace(/(?<=[^\s<!-])--(?![->])|(?<![^\s])--(?=\s|$)/g, "–")
    .replace(/(?<!\.)\.\.\.(?!\.)/g, "…");
}

function inLanguage(text: string, language: string): string {
  const isFrench = /^fr\b/i.test(language);
  const quoted = text.replace(STAND_IN, (standIn) => {
    const index = QUOTE_STAND_INS.indexOf(standIn);
    const mark = quotesOf({ quotes: "auto", lang: language }).flat()[index];
    if (!isFrench || !"«»‹›".includes(mark)) return mark;
    return index % 2 === 0 ? mark + NO_BREAK_SPACE : NO_BREAK_SPACE + mark;
  });
  // French sets a space beside these marks, and no line may end there.
  return isFrench ? quoted.replace(/ (?=[;:!?»])|(?<=«) /g, NO_BREAK_SPACE) : quoted;
}

function punctuate(tokens: readonly Token[], outerLanguage: string): void {
  const languages = [outerLanguage];
  for (const token of tokens) {
    const language = languages[languages.length - 1];
    if (token.nesting > 0) languages.push(String(token.attrGet("lang") ?? language));
    else if (token.nesting < 0) languages.pop();
    else if (token.type === "inline") punctuate(token.children ?? [], language);
    else if (token.type === "text" && MAY_CHANGE.test(token.content))
      token.content = inLanguage(withDashes(token.content), language);
  }
}

export function punctuation(parser: MarkdownIt): void {
  // The parser's own replacements would also turn "(c)" into a copyright sign.
  parser.core.ruler.at("replacements", protect);
  parser.core.ruler.after("smartquotes", "punctuation", (state) =>
    punctuate(state.tokens, contextOf(state).options.language),
  );
}
