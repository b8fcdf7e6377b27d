import type * as CssTree from "css-tree";
import { BagError } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";

const tokenizer = lazyLibrary<Pick<typeof CssTree, "tokenize" | "tokenTypes">>("css-tree/tokenizer");

/** Brackets of any kind. Everything that reads tokens recurses this deep. */
export const MAX_NESTING = 64;

export type TokenType = "ident" | "function" | "at" | "hash" | "string" | "url" | "number" | "delim" | "block" | "bad";

/** A component value (https://drafts.csswg.org/css-syntax-3/#component-value). One shape serves all types. */
export interface Token {
  readonly type: TokenType;
  /** The name, string, delimiter, opening bracket or unit ("%" or "" too), with escapes decoded. */
  readonly text: string;
  /** `text` in lower case, for all that CSS compares without case. */
  readonly key: string;
  /** As written; of a function or block, only its opening. */
  readonly source: string;
  readonly number: number;
  /** The inside of a function or block. */
  readonly items: readonly Token[];
  /** Whether white space comes before it. */
  readonly spaced: boolean;
  readonly line: number;
}

const NO_ITEMS: readonly Token[] = [];
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;
const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\n]?|(\n|$)|(.))/gis;

function decodeEscapes(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, hex?: string, _newline?: string, character?: string) => {
    if (hex === undefined) return character ?? "";
    const code = Number.parseInt(hex, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? "\ufffd" : String.fromCodePoint(code);
  });
}

function typeOf(code: number, types: typeof CssTree.tokenTypes): TokenType {
  if (code === types.Ident) return "ident";
  if (code === types.Number || code === types.Dimension || code === types.Percentage) return "number";
  if (code === types.Function) return "function";
  if (code === types.Hash) return "hash";
  if (code === types.String) return "string";
  if (code === types.Url) return "url";
  if (code === types.AtKeyword) return "at";
  if (code === types.BadString || code === types.BadUrl) return "bad";
  const opens = code === types.LeftCurlyBracket || code === types.LeftParenthesis || code === types.LeftSquareBracket;
  return opens ? "block" : "delim";
}

function textOf(type: TokenType, source: string): string {
  switch (type) {
    case "function":
      return source.slice(0, -1);
    case "at":
    case "hash":
      return source.slice(1);
    case "string":
      return source.slice(1, source.length > 1 && source.endsWith(source[0]) ? -1 : undefined);
    case "url":
      return source.slice(source.indexOf("(") + 1, source.endsWith(")") ? -1 : undefined).trim();
    case "number":
      return source.replace(NUMBER, "");
    default:
      return source;
  }
}

/** Splits CSS into tokens, nested by their brackets. Comments and white space leave no token. */
export function tokenize(css: string, file = "", firstLine = 1): Token[] {
  const { tokenize: scan, tokenTypes: types } = tokenizer();
  const input = css.replace(/\r\n?|\f/g, "\n");
  const open: { list: Token[]; closer: string }[] = [];
  const root: Token[] = [];
  let current = { list: root, closer: "" };
  let spaced = false;
  let line = firstLine;
  let lineEnd = input.indexOf("\n");
  scan(input, (code, start, end) => {
    if (code === types.WhiteSpace) spaced = true;
    if (code === types.WhiteSpace || code === types.Comment || code === types.CDO || code === types.CDC) return;
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = input.indexOf("\n", lineEnd + 1)) line++;
    const source = input.slice(start, end);
    if (source === current.closer) current = open.pop() ?? current;
    else {
      const type = typeOf(code, types);
      const text = decodeEscapes(textOf(type, source));
      const key = type === "string" || type === "url" || type === "delim" ? text : text.toLowerCase();
      const number = type === "number" ? Number.parseFloat(source) : 0;
      const list = type === "function" || type === "block" ? [] : undefined;
      current.list.push({ type, text, key, source, number, items: list ?? NO_ITEMS, spaced, line });
      if (list) {
        if (open.push(current) > MAX_NESTING) throw nestedTooDeeply(file, line);
        current = { list, closer: type === "function" ? ")" : CLOSERS[text] };
      }
    }
    spaced = false;
  });
  return root;
}

function nestedTooDeeply(file: string, line: number): BagError {
  return new BagError("limit", `CSS brackets are nested more than ${MAX_NESTING} deep`, {
    place: { file, line },
    hint: "Look for brackets that are never closed.",
  });
}

export function serialize(tokens: readonly Token[]): string {
  let text = "";
  for (const token of tokens) {
    text += token.spaced && text !== "" ? ` ${token.source}` : token.source;
    if (token.type === "function") text += `${serialize(token.items)})`;
    else if (token.type === "block") text += serialize(token.items) + CLOSERS[token.text];
  }
  return text;
}

/** The start of some CSS, for a message. */
export function excerpt(tokens: readonly Token[]): string {
  const text = serialize(tokens).replace(/\s+/g, " ");
  return text.length > 70 ? `${text.slice(0, 69)}…` : text;
}

export const isDelim = (token: Token | undefined, text: string): boolean =>
  token?.type === "delim" && token.text === text;

export const isKeyword = (token: Token | undefined, key: string): boolean =>
  token?.type === "ident" && token.key === key;

export const isBlock = (token: Token | undefined, bracket: string): boolean =>
  token?.type === "block" && token.text === bracket;

export function splitAt(tokens: readonly Token[], delimiter: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isDelim(token, delimiter)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** Whether any token, at any depth, passes the test. */
export function containsToken(tokens: readonly Token[], test: (token: Token) => boolean): boolean {
  return tokens.some((token) => test(token) || (token.items.length > 0 && containsToken(token.items, test)));
}
