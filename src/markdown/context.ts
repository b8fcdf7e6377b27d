import type { Env, StateCore, Token } from "markdown-it";
import type { Environment } from "../core/environment.ts";
import type { Source } from "./source.ts";

export interface MarkdownOptions {
  /** Decides the quotation marks, and the titles of alerts. */
  readonly language: string;
  /** Whether quotes, dashes and dots become typographic. */
  readonly smart: boolean;
  /** Whether the text may hold HTML and attributes. */
  readonly html: boolean;
  /** Whether dollars and brackets may enclose TeX. */
  readonly math: boolean;
  /** How many levels of headings `[[toc]]` lists. */
  readonly tocDepth: number;
  /** Whether the HTML goes into a tagged PDF. */
  readonly tagged?: boolean;
}

export const DEFAULT_OPTIONS: MarkdownOptions = { language: "en", smart: true, html: true, math: true, tocDepth: 3 };

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly text: string;
  readonly open: Token;
  readonly inline: Token;
}

export interface Note {
  readonly label: string;
  readonly line: number;
  readonly tokens: Token[];
  /** Set once the note has been placed. */
  number?: number;
}

/** The state of one conversion. markdown-it hands it to every rule as `env`, so the parser itself has none. */
export interface Context extends Env {
  readonly source: Source;
  readonly options: MarkdownOptions;
  readonly environment: Pick<Environment, "log" | "budget">;
  readonly headings: Heading[];
  /** By label, in lower case. */
  readonly notes: Map<string, Note>;
  /** The note that is being written, and those that it calls. */
  readonly waitingNotes: Note[];
  noteCount: number;
}

export function createContext(source: Source, options: MarkdownOptions, environment: Context["environment"]): Context {
  return { source, options, environment, headings: [], notes: new Map(), waitingNotes: [], noteCount: 0 };
}

export function contextOf(state: { readonly env: Env | undefined }): Context {
  return state.env as Context;
}

export function warn({ environment, source }: Context, line: number, message: string, hint: string): void {
  environment.log.warn(message, { place: source.placeOf(line), hint });
}

export const lineOf = (token: Token): number => token.map?.[0] ?? 0;

/** The opening and the closing token of a block element. */
export function blockPair(state: StateCore, name: string, tag: string, map: Token["map"]): [Token, Token] {
  const pair: [Token, Token] = [new state.Token(`${name}_open`, tag, 1), new state.Token(`${name}_close`, tag, -1)];
  for (const token of pair) token.block = true;
  pair[0].map = map;
  return pair;
}

/** The token that holds a block's text, with that text parsed. */
export function inlineToken(state: StateCore, content: string, map: Token["map"]): Token {
  const children: Token[] = [];
  state.md.inline.parse(content, state.md, state.env, children);
  return Object.assign(new state.Token("inline", "", 0), { content, map, children });
}

/** Changes the element that a pair of tokens stands for. */
export function retag(open: Token, close: Token, name: string, tag: string): void {
  Object.assign(open, { type: `${name}_open`, tag });
  Object.assign(close, { type: `${name}_close`, tag });
}

export function plainText(tokens: readonly Token[]): string {
  return tokens
    .map(({ type, content }) => {
      if (type === "softbreak" || type === "hardbreak") return " ";
      return type === "text" || type === "text_special" || type === "code_inline" || type === "math" ? content : "";
    })
    .join("");
}
