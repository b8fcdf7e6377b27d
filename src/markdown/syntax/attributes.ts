// {.class #id key=value} on blocks, on inline elements and on [spans].
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { contextOf, ifWritten, lineOf, warn } from "../context.ts";

export type Attributes = [name: string, value: string][];

/** Braces are common in prose, so `{x=1}` stays text: alone, only these names make attributes. */
const HTML_NAME = /^(?:class|id|lang|dir|style|title|width|height|align|role|start|type|index|data-.+|aria-.+)$/;
const ATTRIBUTE =
  /[ \t]*(?:([.#])([\p{L}\p{N}_](?:[\p{L}\p{N}_:-]|\\\S)*)|([a-z][\w:-]*)=("(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[^\s"'{}]+))/iuy;
const END = /[ \t]*\}/y;

/** Reads the braces that start at `start`, if they hold attributes. */
export function readAttributes(
  parser: MarkdownIt,
  text: string,
  start: number,
): { attributes: Attributes; end: number } | undefined {
  if (text[start] !== "{") return undefined;
  const attributes: Attributes = [];
  for (let at = start + 1; ; at = ATTRIBUTE.lastIndex) {
    END.lastIndex = at;
    if (END.test(text))
      return attributes.some(([name]) => HTML_NAME.test(name)) ? { attributes, end: END.lastIndex } : undefined;
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) return undefined;
    const [, sign, word, name, value] = match;
    const written = sign ? word : value.replace(/^(["'])(.*)\1$/, "$2");
    attributes.push([sign ? (sign === "." ? "class" : "id") : name.toLowerCase(), parser.utils.unescapeAll(written)]);
  }
}

export function addAttributes(token: Token, attributes: Readonly<Attributes>): void {
  for (const [name, value] of attributes) {
    if (name === "class") token.attrJoin(name, value);
    else token.attrSet(name, value);
  }
}

const attributesOf = (token: Token): Attributes => token.attrs as Attributes;

/** The rest of a line, from its first character that is not indentation; nothing if it is indented as code. */
export function lineText(state: StateBlock, line: number, first: string): string | undefined {
  const start = state.bMarks[line] + state.tShift[line];
  if (state.src[start] !== first || state.sCount[line] - state.blkIndent >= 4) return undefined;
  return state.src.slice(start, state.eMarks[line]).trimEnd();
}

/** A line with nothing but attributes. They belong to the block that it touches, and by default the one above. */
function attributeLine(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const text = contextOf(state).options.html ? lineText(state, line, "{") : undefined;
  const found = text === undefined ? undefined : readAttributes(state.md, text, 0);
  if (!found || found.end !== text?.length) return false;
  if (silent) return true;
  const isFirst = line === 0 || state.isEmpty(line - 1) || state.tokens.at(-1)?.nesting === 1;
  const info = isFirst && line + 1 < endLine && !state.isEmpty(line + 1) ? "next" : "previous";
  Object.assign(state.push("attributes", "", 0), { attrs: found.attributes, map: [line, line + 1], info });
  state.line = line + 1;
  return true;
}

function inlineAttributes(state: StateInline, silent: boolean): boolean {
  const found = contextOf(state).options.html ? readAttributes(state.md, state.src, state.pos) : undefined;
  if (!found || found.end > state.posMax) return false;
  const markup = state.src.slice(state.pos, found.end);
  if (!silent) Object.assign(state.push("attributes", "", 0), { attrs: found.attributes, markup });
  state.pos = found.end;
  return true;
}

/** `[term]{.index}` and `[words]{index="term"}`. */
function asIndexMark([name, value]: Attributes[number]): Attributes[number] {
  if (name === "index") return ["data-index", value];
  return name === "class" && value === "index" ? ["data-index", ""] : [name, value];
}

function span(state: StateInline, silent: boolean): boolean {
  // While a link's label is scanned, a match would count as a link within a link.
  if (silent || state.src[state.pos] !== "[" || !contextOf(state).options.html) return false;
  const { pos, posMax } = state;
  const labelEnd = state.md.helpers.parseLinkLabel(state, pos);
  const found = labelEnd < 0 ? undefined : readAttributes(state.md, state.src, labelEnd + 1);
  if (!found || found.end > posMax) return false;
  addAttributes(state.push("span_open", "span", 1), found.attributes.map(asIndexMark));
  [state.pos, state.posMax] = [pos + 1, labelEnd];
  state.md.inline.tokenize(state);
  state.push("span_close", "span", -1);
  [state.pos, state.posMax] = [found.end, posMax];
  return true;
}

/** Gives attributes to the element before them or, at the end of a block's text, to `block`. Others stay text. */
function attachInline(tokens: Token[], block: Token): void {
  const open: Token[] = [];
  let before: Token | undefined;
  tokens.forEach((token, index) => {
    if (token.type === "attributes") {
      const target = before ?? (index === tokens.length - 1 && index > 0 ? block : undefined);
      if (target) addAttributes(target, attributesOf(token));
      if (target === block) tokens[index - 1].content = tokens[index - 1].content.trimEnd();
      Object.assign(token, { type: "text", attrs: null, content: target ? "" : token.markup });
    } else if (token.nesting < 0) before = open.pop();
    else if (token.type === "image" || token.type === "code_inline" || token.type === "math") before = token;
    else if (token.type !== "text" || (before?.info === "block" ? token.content.trim() : token.content) !== "")
      before = undefined;
    if (token.nesting > 0) open.push(token);
  });
}

function attach(state: StateCore): void {
  const open: Token[] = [];
  let before: Token | undefined;
  // The paragraphs of a tight list have no element, so their item stands in.
  const visible = (token: Token | undefined): Token | undefined =>
    token?.hidden ? open.findLast(({ hidden }) => !hidden) : token;
  state.tokens = state.tokens.filter((token, index, tokens) => {
    if (token.type === "attributes") {
      const target = visible(token.info === "next" ? tokens[index + 1] : before);
      if (target && target.nesting >= 0 && target.type !== "html_block") addAttributes(target, attributesOf(token));
      else
        warn(
          contextOf(state),
          lineOf(token),
          "These attributes have no block to belong to",
          "Put them on the line after a Markdown block.",
        );
      return false;
    }
    if (token.children && token.content.includes("{")) attachInline(token.children, visible(open.at(-1)) ?? token);
    if (token.nesting > 0) open.push(token);
    before = token.nesting < 0 ? open.pop() : token.nesting === 0 ? token : undefined;
    return true;
  });
}

/** Pandoc's `{-}` and `{- #id}` after a heading. */
function spellUnnumbered({ tokens, env }: StateCore): void {
  for (const [index, { type }] of contextOf({ env }).options.html ? tokens.entries() : []) {
    if (type === "heading_open")
      tokens[index + 1].content = tokens[index + 1].content.replace(
        /(?<!\\)(\{(?:[#.]\S+ +)*)-((?: +[#.]\S+)*\})$/,
        "$1.unnumbered$2",
      );
  }
}

export function attributes(parser: MarkdownIt): void {
  parser.core.ruler.before("inline", "unnumbered", ifWritten(["-}", "- "], spellUnnumbered));
  parser.block.ruler.before("lheading", "attributes", attributeLine, { alt: ["paragraph", "blockquote"] });
  parser.inline.ruler.after("link", "span", span);
  parser.inline.ruler.push("attributes", inlineAttributes);
  parser.core.ruler.before("linkify", "attributes", attach);
}
