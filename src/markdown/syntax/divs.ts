// Fenced divs: `::: name` or `::: {attributes}` opens one, and a line of colons closes the innermost.
import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { blockPair, contextOf, ifWritten, lineOf, warn } from "../context.ts";
import { type Attributes, addAttributes, lineText, readAttributes } from "./attributes.ts";

/** What follows the colons: class names, attributes in braces, or both. */
function readOpening(parser: MarkdownIt, info: string): Attributes | undefined {
  const brace = info.indexOf("{");
  const names = (brace < 0 ? info : info.slice(0, brace)).trim();
  const found = brace < 0 ? { attributes: [], end: info.length } : readAttributes(parser, info, brace);
  if (found?.end !== info.length || !/^[\p{L}\p{N}_ -]*$/u.test(names)) return undefined;
  return names ? [["class", names], ...found.attributes] : found.attributes;
}

/** Fences are single tokens that are paired later, so that nothing is searched for and code may hold colons. */
function fence(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const text = contextOf(state).options.html ? lineText(state, line, ":") : undefined;
  if (!text?.startsWith(":::")) return false;
  const attributes = readOpening(state.md, text.replace(/^:+|(?<!:):{3,}$/g, "").trim());
  if (!attributes) return false;
  if (silent) return true;
  const token = Object.assign(state.push("div_fence", "", 0), { map: [line, line + 1], content: text });
  addAttributes(token, attributes);
  state.line = line + 1;
  return true;
}

function pairFences(state: StateCore): void {
  const result: Token[] = [];
  const open: { first: Token; close?: Token }[] = [];
  const closeForgotten = (): void => {
    for (let top = open.at(-1); top?.close; top = open.at(-1)) {
      warn(contextOf(state), lineOf(top.first), "This div is never closed", 'End it with a line ":::".');
      result.push(top.close);
      open.pop();
    }
  };
  for (const token of state.tokens) {
    const close = open.at(-1)?.close;
    if (token.type !== "div_fence") {
      if (token.nesting > 0) open.push({ first: token });
      if (token.nesting < 0) {
        closeForgotten();
        open.pop();
      }
      result.push(token);
    } else if (token.attrs) {
      const [first, last] = blockPair(state, "div", "div", token.map);
      result.push(Object.assign(first, { attrs: token.attrs }));
      open.push({ first, close: last });
    } else if (close) {
      result.push(close);
      open.pop();
    } else {
      const [first, last] = blockPair(state, "paragraph", "p", token.map);
      result.push(first, Object.assign(token, { type: "inline", children: [] }), last);
    }
  }
  closeForgotten();
  state.tokens = result;
}

export function divs(parser: MarkdownIt): void {
  parser.block.ruler.before("fence", "div", fence, { alt: ["paragraph", "reference", "blockquote"] });
  parser.core.ruler.before("inline", "divs", ifWritten([":::"], pairFences));
}
