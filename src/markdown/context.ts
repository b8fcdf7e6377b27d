import type { Env, StateCore, Token } from "markdown-it";
import type { Environment } from "../core/environment.ts";
import { type Kind, type Words, wordsOf } from "./book/words.ts";
import type { Source } from "./source.ts";
import type { WritingSystem } from "./writing-system.ts";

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
  /** Keeps the ids of its notes apart from those of the main text. */
  readonly notePrefix?: string;
  /** Set if the text has to tell its direction and its forms of Han characters. */
  readonly writing?: WritingSystem;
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

export interface BookOptions {
  /** Whether each top heading opens a `section`, with front matter before the first numbered one. */
  readonly hasSections: boolean;
  /** Whether the front matter gives the title, so that no heading is taken for it. */
  readonly hasTitle: boolean;
  /** Whether figures, tables and equations count anew in each chapter. */
  readonly countsByChapter: boolean;
  /** How many levels of headings have numbers. */
  readonly numberedLevels: number;
  /** Whether a caption has a number even without a label. */
  readonly numbersAll: boolean;
  readonly words: Words;
  /** Of an address, seen from the first file. */
  exists?(address: string): boolean;
}

/** What a reference can lead to. */
export interface Labelled {
  readonly kind: Kind;
  readonly number: string | undefined;
  /** Its heading or caption. */
  readonly inline: Token;
  readonly target: Token;
}

/** What the files of a document share. */
export interface Book {
  readonly options: BookOptions;
  readonly headings: Heading[];
  /** The ids that are taken, as github-slugger counts them. */
  readonly slugs: Record<string, number>;
  readonly labels: Map<string, Labelled>;
  readonly captions: Labelled[];
  /** The headings and captions on pages with roman numbers. */
  readonly inFront: Set<Token>;
  /** The warnings that are given only once. */
  readonly reported: Set<string>;
  noteCount: number;
  isInSection: boolean;
}

export function createBook({ language }: MarkdownOptions, options?: BookOptions): Book {
  const plain = { hasSections: false, hasTitle: false, countsByChapter: false, numberedLevels: 0, numbersAll: false };
  return {
    options: options ?? { ...plain, words: wordsOf(language) },
    headings: [],
    slugs: Object.create(null),
    labels: new Map(),
    captions: [],
    inFront: new Set(),
    reported: new Set(),
    noteCount: 0,
    isInSection: false,
  };
}

/** The state of one file's conversion. markdown-it hands it to every rule as `env`, so the parser itself has none. */
export interface Context extends Env {
  readonly source: Source;
  readonly options: MarkdownOptions;
  readonly environment: Pick<Environment, "log" | "budget">;
  readonly book: Book;
  /** From the id that a heading has when its file stands alone to the one that it has in the book. */
  readonly ids: Map<string, string>;
  /** By label, in lower case. */
  readonly notes: Map<string, Note>;
  /** The note that is being written, and those that it calls. */
  readonly waitingNotes: Note[];
  readonly searches: Map<string, boolean>;
}

export interface Chapter {
  readonly context: Context;
  readonly tokens: Token[];
  /** For links to a file that does not start with a heading. */
  anchor?: string;
}

export function createContext(
  source: Source,
  options: MarkdownOptions,
  environment: Context["environment"],
  book = createBook(options),
): Context {
  return {
    source,
    options,
    environment,
    book,
    ids: new Map(),
    notes: new Map(),
    waitingNotes: [],
    searches: new Map(),
  };
}

export function contextOf(state: { readonly env: Env | undefined }): Context {
  return state.env as Context;
}

export function warn({ environment, source }: Context, line: number, message: string, hint: string): void {
  environment.log.warn(message, { place: source.placeOf(line), hint });
}

/** Searches once for each pattern, which ignores letter case. */
export function sourceHas({ source, searches }: Context, pattern: string): boolean {
  const found = searches.get(pattern) ?? new RegExp(pattern, "im").test(source.text);
  searches.set(pattern, found);
  return found;
}

/** A rule that looks at all tokens, for a text in which one of the signs shows that it may find any. */
export function ifWritten(signs: readonly string[], rule: (state: StateCore) => void): (state: StateCore) => void {
  return (state) => {
    if (signs.some((sign) => state.src.includes(sign))) rule(state);
  };
}

export const lineOf = (token: Token): number => token.map?.[0] ?? 0;

export const hasClass = (token: Token, name: string): boolean =>
  String(token.attrGet("class")).split(" ").includes(name);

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
