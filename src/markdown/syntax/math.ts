// TeX between dollars, as Pandoc and GitHub read it, and between the brackets that LaTeX and chatbots write.
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { type Context, contextOf, ifWritten, sourceHas } from "../context.ts";
import { countLineEnds } from "../source.ts";
import { type Attributes, addAttributes, readAttributes } from "./attributes.ts";

const ENVIRONMENTS = String.raw`(?:subequations|equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|CD)\*?`;
const BLOCK_START = new RegExp(String.raw`^(?:\$\$|\\\[|\\begin\{(${ENVIRONMENTS})\})`);
const DEFINITION = /^\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|DeclarePairedDelimiter|def(?=\\))\b/;
const ENVIRONMENT = new RegExp(String.raw`\\begin\{(${ENVIRONMENTS})\}[\s\S]*?\\end\{\1\}`, "y");
const REFERENCE = /\\(eq)?ref\{([^{}\s]+)\}/y;
const IN_BACKTICKS = /\$`([^`]+)`\$/y;
const DISPLAY = /\$\$((?:[^$\\]|\\[\s\S]|\$(?!\$))+?)\$\$/y;
/** No space after the first dollar or before the last, and no digit after that. A dollar may stand in `\text`. */
export const INLINE = /\$(?![\s$])((?:\\text\{[^{}]*\}|[^$\\`]|\\(?!text\{[^{}]*\})[\s\S])+)(?<!(?<!\\)\s)\$(?!\d)/y;
const IN_BRACKETS = /\\\(((?:[^\\]|\\[^()])+)\\\)|\\\[((?:[^\\]|\\[^[\]])+)\\\]/y;

/** `\(s\)` and `\[1\]` may well be escaped brackets, so the content must look like mathematics. */
function looksLikeTex(content: string, isDisplay: boolean, before: string, context: Context): boolean {
  if (/(?<!\\)\\[a-zA-Z]{2}/.test(content)) return true;
  if (/\\[^a-zA-Z,;! {}|]/.test(content) || /\p{L}{4}/u.test(content) || !/[\p{L}\d]/u.test(content)) return false;
  if (/[\^_=+<>]/.test(content) || (isDisplay && /^\n/.test(content))) return true;
  if (isDisplay || /[\p{L}\d]/u.test(before) || /\p{L}{3}/u.test(content)) return false;
  return /\p{L}|^ .* $/u.test(content) || sourceHas(context, String.raw`\\\([^()]*(?:\\[a-z]{2}|[\^=])`);
}

function matchAt({ src, pos, posMax }: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = pos;
  const match = pattern.exec(src);
  return match && pattern.lastIndex <= posMax ? match : undefined;
}

interface Found {
  readonly type: "math" | "equation_reference";
  readonly markup: string;
  readonly content: string;
  readonly info: string;
}

function afterDollar(state: StateInline): Found | undefined {
  const { src, pos } = state;
  const display = src[pos + 1] === "$" ? matchAt(state, DISPLAY) : undefined;
  if (display) return { type: "math", markup: display[0], content: display[1], info: "block" };
  if (src[pos - 1] === "$" && state.pending.endsWith("$")) return undefined;
  const inline = matchAt(state, src[pos + 1] === "`" ? IN_BACKTICKS : INLINE);
  return inline && { type: "math", markup: inline[0], content: inline[1], info: "inline" };
}

function afterBackslash(state: StateInline): Found | undefined {
  const reference = matchAt(state, REFERENCE);
  if (reference)
    return { type: "equation_reference", markup: reference[0], content: reference[2], info: reference[1] ?? "" };
  const environment = matchAt(state, ENVIRONMENT);
  if (environment) return { type: "math", markup: environment[0], content: environment[0], info: "block" };
  const bracketed = matchAt(state, IN_BRACKETS);
  if (!bracketed) return undefined;
  const content = bracketed[1] ?? bracketed[2];
  const isDisplay = bracketed[1] === undefined;
  if (!looksLikeTex(content, isDisplay, state.src[state.pos - 1] ?? "", contextOf(state))) return undefined;
  return { type: "math", markup: bracketed[0], content, info: isDisplay ? "block" : "inline" };
}

function inlineMath(state: StateInline, silent: boolean): boolean {
  const sign = state.src[state.pos];
  if ((sign !== "$" && sign !== "\\") || !contextOf(state).options.math) return false;
  const found = sign === "$" ? afterDollar(state) : afterBackslash(state);
  if (!found) return false;
  if (!silent) pushFormula(state, found.type, found.content, found.info).markup = found.markup;
  state.pos += found.markup.length;
  return true;
}

function pushFormula(state: StateInline | StateBlock, type: Found["type"], content: string, info: string): Token {
  const token = state.push(type, "math", 0);
  token.content = content;
  token.info = info;
  return token;
}

const textAt = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);

/** No formula is longer, and the search for the end of each stray opening must stop somewhere. */
const MOST_LINES = 500;

function closingLine(
  state: StateBlock,
  start: number,
  endLine: number,
  closer: string,
  from: number,
): number | undefined {
  // Only a delimiter on a line of its own may have empty lines after it.
  const standsAlone = textAt(state, start).slice(from).trim() === "";
  for (let line = start; line < Math.min(endLine, start + MOST_LINES); line++) {
    const text = textAt(state, line);
    if (state.isEmpty(line) ? !standsAlone : line > start && /^(```|~~~|#+ )/.test(text)) return undefined;
    if (text.includes(closer, line === start ? from : 0)) return line;
  }
  return undefined;
}

interface Display {
  readonly content: string;
  readonly attributes: Attributes;
  readonly last: number;
}

function displayAt(state: StateBlock, start: number, endLine: number, opening: RegExpExecArray): Display | undefined {
  const opener = opening[0];
  const environment = opening[1];
  const closer = environment ? `\\end{${environment}}` : opener === "$$" ? "$$" : "\\]";
  const last = closingLine(state, start, endLine, closer, opener.length);
  if (last === undefined) return undefined;
  let text = opening.input;
  for (let line = start + 1; line <= last; line++) text += `\n${textAt(state, line)}`;
  const end = text.indexOf(closer, opener.length);
  const rest = text.slice(end + closer.length).trim();
  const found = contextOf(state).options.html ? readAttributes(state.md, rest, 0) : undefined;
  if (rest.length !== (found?.end ?? 0)) return undefined;
  const content = environment ? text.slice(0, end + closer.length) : text.slice(opener.length, end);
  const isTex = opener !== "\\[" || looksLikeTex(content, true, "", contextOf(state)) || /^\n[\s\S]*\n$/.test(content);
  return isTex ? { content, attributes: found?.attributes ?? [], last } : undefined;
}

/** A display, whose lines must not be taken for headings and lists. */
function blockMath(state: StateBlock, start: number, endLine: number, silent: boolean): boolean {
  const first = state.src[state.bMarks[start] + state.tShift[start]];
  if ((first !== "$" && first !== "\\") || state.sCount[start] - state.blkIndent >= 4) return false;
  if (!contextOf(state).options.math) return false;
  const opening = BLOCK_START.exec(textAt(state, start));
  if (!opening) return !silent && definitions(state, start, endLine);
  const display = displayAt(state, start, endLine, opening);
  if (!display || silent) return display !== undefined;
  const token = pushFormula(state, "math", display.content, "block");
  token.map = [start, display.last + 1];
  if (display.attributes.length > 0) addAttributes(token, display.attributes);
  state.line = display.last + 1;
  return true;
}

/** A paragraph of `\newcommand`s, as Pandoc allows. */
function definitions(state: StateBlock, start: number, endLine: number): boolean {
  if (!DEFINITION.test(textAt(state, start))) return false;
  let [end, depth] = [start, 0];
  for (; end < endLine && !state.isEmpty(end) && (depth > 0 || DEFINITION.test(textAt(state, end))); end++)
    for (const [sign] of textAt(state, end).matchAll(/\\.|[{}]/g)) depth += sign === "{" ? 1 : sign === "}" ? -1 : 0;
  const content = state.getLines(start, end, state.blkIndent, false);
  pushFormula(state, "math", content, "inline").map = [start, end];
  state.line = end;
  return true;
}

/** A paragraph in which a display starts or ends within a line. It runs to the end of that, whatever lies between. */
function paragraphWithDisplay(state: StateBlock, start: number, endLine: number, silent: boolean): boolean {
  if (!contextOf(state).options.math || !textAt(state, start).includes("$$")) return false;
  const parts = textAt(state, start)
    .replace(/`[^`]*`|\\./g, (literal) => " ".repeat(literal.length))
    .split("$$");
  if (parts.length % 2 !== 0) return false;
  const last = closingLine(state, start, endLine, "$$", textAt(state, start).lastIndexOf("$$") + 2);
  const lines = Array.from({ length: (last ?? start) - start }, (_, index) => textAt(state, start + 1 + index));
  if (last === undefined || lines.includes("") || !lines.some((line) => /^([-+*=]+(\s|$)|>|\d+[.)] )/.test(line)))
    return false;
  if (silent) return true;
  const map: [number, number] = [start, last + 1];
  state.push("paragraph_open", "p", 1).map = map;
  Object.assign(state.push("inline", "", 0), {
    content: [textAt(state, start), ...lines].join("\n"),
    map,
    children: [],
  });
  state.push("paragraph_close", "p", -1);
  state.line = last + 1;
  return true;
}

function fences({ tokens, env }: StateCore): void {
  for (const token of contextOf({ env }).options.math ? tokens : []) {
    if (token.type !== "fence" || !/^math\b/.test(token.info.trim()) || !token.map) continue;
    Object.assign(token, { type: "math", content: `\n${token.content}`, markup: token.info, info: "block" });
  }
}

/** What a script has put into a formula comes escaped for Markdown. */
function withoutEscapes(tex: string): string {
  if (!/&#|\\[-+.]/.test(tex)) return tex;
  return tex
    .replace(/&#(\d{1,3});/g, (_, code) =>
      String.fromCharCode(Number(code))
        .replace(/[$&#{}_%]/, "\\$&")
        .replace(/^\\$/, "\\backslash "),
    )
    .replace(/(?<!\\)\\([-+]|\.(?![{a-zA-Z]))/g, "$1");
}

export function math(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  const alt = ["paragraph", "reference", "blockquote", "list"];
  parser.block.ruler.before("table", "math", blockMath, { alt });
  parser.block.ruler.before("lheading", "math_paragraph", paragraphWithDisplay, { alt: ["paragraph"] });
  parser.inline.ruler.before("escape", "math", inlineMath);
  parser.core.ruler.before("inline", "math_fences", ifWritten(["```", "~~~"], fences));
  parser.renderer.rules.math = (tokens, index, _options, _env, renderer) => {
    const token: Token = tokens[index];
    if (token.block && token.markup.includes("{"))
      addAttributes(token, readAttributes(parser, token.markup, token.markup.indexOf("{"))?.attributes ?? []);
    if (token.info === "block" && token.attrGet("id") !== null) token.attrSet("data-numbered", "");
    const tex = escapeHtml(withoutEscapes(token.content)).replaceAll("\n", "&#10;");
    const element = `<math tex="${tex}"${token.info === "block" ? ' display="block"' : ""}${renderer.renderAttrs(token)}></math>`;
    // The lines after it keep their numbers.
    const lines = token.block ? 0 : countLineEnds(token.markup);
    return token.block ? `${element}\n` : element + (lines > 0 ? `<!--${"\n".repeat(lines)}-->` : "");
  };
  parser.renderer.rules.equation_reference = (tokens, index) => {
    const { content, info } = tokens[index];
    const link = `<a data-equation="${escapeHtml(content)}"></a>`;
    return info === "eq" ? `(${link})` : link;
  };
}
