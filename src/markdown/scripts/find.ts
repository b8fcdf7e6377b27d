// Finds the code to run: {js} blocks, {= expressions =} outside code, and the fences that the companion handles.
import type { Token } from "markdown-it";
import { type Context, warn } from "../context.ts";
import { parserFor } from "../parser.ts";
import { countLineEnds } from "../source.ts";
import { readInfo } from "../syntax/code.ts";

/** Where a value lands, which decides how it is escaped. */
export type Surroundings = "markdown" | "html" | "css";

export interface ScriptPart {
  readonly kind: "block" | "expression";
  readonly code: string;
  /** The range of the text that its value replaces. */
  readonly start: number;
  readonly end: number;
  /** Where `code` starts; both count from 0. */
  readonly line: number;
  readonly column: number;
  readonly surroundings: Surroundings;
  /** Set if `code` is not JavaScript, but for a handler to read. `opening` is its first line. */
  readonly fence?: {
    readonly language: string;
    readonly attributes: Readonly<Record<string, string>>;
    readonly opening: string;
  };
}

const BLOCK_INFO = /^\s*\{\s*(?:js|javascript)\s*\}\s*$/i;
const TEXT_BLOCKS = new Set([
  "inline",
  "tr_open",
  "html_block",
  "reference_definition",
  "attributes",
  "div_fence",
  "math",
]);
const LANDMARK = /\\[\s\S]|`+|<!--|<script\b|<\/?style\b|<[a-z]|>|\{=(?![^\s{}=]*\})/gi;
const STRING_OR_END = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[\s\S])*`|=\}/g;

const mayHaveScripts = (text: string): boolean => /\{=|[`~]\s*\{\s*(?:js|javascript)\s*\}/i.test(text);

/** In the order of the text. The block parser says what is code, and so is never run. */
export function findScripts(context: Context, handled: readonly string[] = []): ScriptPart[] {
  const { text } = context.source;
  if (handled.length === 0 && !mayHaveScripts(text)) return [];
  const parser = parserFor(true);
  const tokens: Token[] = [];
  parser.block.parse(text, parser, context, tokens);
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1), text.length];
  let done = 0;
  return tokens.flatMap((token) => {
    const info = token.type === "fence" ? readInfo(parser, token.info.trim(), true) : undefined;
    const fence =
      info && handled.includes(info.language)
        ? { ...info, attributes: Object.fromEntries(info.attributes), opening: token.markup + token.info }
        : undefined;
    const isBlock = fence || (info && BLOCK_INFO.test(token.info));
    if (!token.map || token.map[0] < done || !(isBlock || TEXT_BLOCKS.has(token.type))) return [];
    const line = token.map[0];
    // The term of a definition list claims no line.
    done = Math.max(token.map[1], line + 1);
    const [start, end] = [starts[line], starts[done]];
    if (!isBlock) return findExpressions(context, text.slice(start, end), start, line, token.type === "html_block");
    const column = text.indexOf(token.markup, start) - start;
    const last = text[end - 1] === "\n" ? end - 1 : end;
    return {
      kind: "block",
      code: token.content,
      start: start + column,
      end: last,
      line: line + 1,
      column,
      surroundings: "markdown",
      fence,
    };
  });
}

function findExpressions(
  context: Context,
  text: string,
  offset: number,
  firstLine: number,
  isHtml: boolean,
): ScriptPart[] {
  if (!text.includes("{=")) return [];
  const parts: ScriptPart[] = [];
  const outside: Surroundings = isHtml ? "html" : "markdown";
  let [inTag, inStyle, line, counted] = [false, false, firstLine, 0];
  const unclosed = new Set<string>();
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const [mark, after] = [match[0].toLowerCase(), LANDMARK.lastIndex];
    if (mark.endsWith("style")) inStyle = mark === "<style";
    else if (mark === ">" || /^<[a-z]$/.test(mark)) inTag = mark !== ">";
    else if (mark !== "{=") LANDMARK.lastIndex = endOfLiteral(text, mark, after, unclosed);
    else {
      line += countLineEnds(text.slice(counted, after));
      counted = after;
      const end = endOfExpression(text, after);
      if (end < 0) {
        warn(context, line, 'This "{=" has no "=}", so it is set as text', 'Close the expression, or write "\\{=".');
        break;
      }
      LANDMARK.lastIndex = end + 2;
      parts.push({
        kind: "expression",
        // Within a quotation, its further lines start with ">".
        code: text
          .slice(after, end)
          .replace(/\n[ \t>]+/g, (margin) => (/^\s*>/.test(text) ? margin.replaceAll(">", " ") : margin)),
        start: offset + match.index,
        end: offset + end + 2,
        line,
        column: after - text.lastIndexOf("\n", after - 1) - 1,
        surroundings: inStyle ? "css" : inTag ? "html" : outside,
      });
    }
  }
  return parts;
}

/** Where an escape, a code span, a comment or a script element ends that starts with `mark`. */
function endOfLiteral(text: string, mark: string, from: number, unclosed: Set<string>): number {
  if (mark[0] === "\\" || unclosed.has(mark)) return from;
  const closing = new RegExp(mark[0] === "`" ? `(?<!\`)${mark}(?!\`)` : mark === "<!--" ? "-->" : "</script", "gi");
  closing.lastIndex = from;
  if (closing.test(text)) return closing.lastIndex;
  unclosed.add(mark);
  return from;
}

/** The first "=}" outside a string. A quote in a regular expression may hide it, so any "=}" will do then. */
function endOfExpression(text: string, from: number): number {
  STRING_OR_END.lastIndex = from;
  for (let match = STRING_OR_END.exec(text); match; match = STRING_OR_END.exec(text)) {
    if (match[0] === "=}") return match.index;
  }
  return text.indexOf("=}", from);
}
