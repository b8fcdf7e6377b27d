// Reads TeX with Temml. Its public output is MathML, which has lost TeX's classes and would have to be parsed again.
// So this takes its parse tree, package.json pins its version, and test/math/temml.test.ts guards the tree's shape.
import { parseColor } from "../../backend/paint/parse-color.ts";
import { sharedCache } from "../../core/bounded-cache.ts";
import { messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { forTemml, withoutSubequations } from "./dialect.ts";
import { PLAIN_MACROS } from "./directives.ts";
import { PRELUDE } from "./prelude.ts";
import type { TexList } from "./tree.ts";

const temml = lazyLibrary<typeof import("temml").default>("temml");

export const MAX_EXPANSIONS = 10_000;
export const MAX_LENGTH = 100_000;

/** What a document has defined so far. */
export type Macros = Record<string, unknown>;

export const newMacros = (): Macros => ({ ...PRELUDE });

export class TexError extends Error {
  constructor(
    message: string,
    readonly source: string,
    readonly position: number,
  ) {
    super(message);
  }

  /** From 0. */
  get line(): number {
    return this.source.slice(0, this.position).split("\n").length - 1;
  }

  /** The line of the mistake, and a caret below it. */
  get excerpt(): string {
    const start = Math.max(this.source.slice(0, this.position).lastIndexOf("\n") + 1, this.position - 60);
    const [text] = this.source.slice(start, start + 90).split("\n");
    return `${text.replaceAll("\t", " ")}\n${" ".repeat(this.position - start)}^`;
  }
}

/** Definitions stay in `macros` for later formulas. Throws a `TexError`. */
export function parseTex(source: string, isDisplay: boolean, macros: Macros): TexList {
  if (source.length > MAX_LENGTH) throw new TexError(`It is over ${MAX_LENGTH} characters long`, source, 0);
  const tex = prepared(withoutSubequations(source), macros);
  try {
    return temml().__parse(tex, { displayMode: isDisplay, macros, throwOnError: true, maxExpand: MAX_EXPANSIONS });
  } catch (error) {
    const { position = tex.length } = error as { position?: number };
    const cause =
      error instanceof RangeError
        ? "It nests too deeply"
        : error instanceof TypeError
          ? "An argument is missing"
          : messageOf(error);
    const message = cause.replace(/ at (position \d+|end of input):[\s\S]*/, "").trim();
    // What was rewritten has another length, and mostly comes first.
    const at = Math.max(0, Math.min(source.length, position - (tex.length - source.length)));
    throw new TexError(message.replace("Unsupported function name:", "Unknown command"), source, at);
  }
}

const SIGNS_OF_TROUBLE = /color|\\qty\s*[([|]/;
const COLOR = /(\\(?:(?:text)?color|f?colorbox)\s*\{)([a-zA-Z][\w!.]*)(?=\})/g;

function prepared(source: string, macros: Macros): string {
  if (!SIGNS_OF_TROUBLE.test(source)) return forTemml(source);
  const bracket = Object.hasOwn(macros, "\\qty") ? null : /\\qty\s*[([|]/.exec(source);
  if (bracket) throw new TexError("\\qty takes only braces. Write \\left and \\right", source, bracket.index);
  return forTemml(
    source.replace(COLOR, (whole, command, name, at) => {
      // A colour that this formula defines is not known yet.
      const color = source.includes(`\\definecolor{${name}}`) ? name : mixedColor(name, macros);
      if (color === undefined) throw new TexError(`Unknown colour ${name}`, source, at + command.length);
      return name.includes("!") ? command + color : whole;
    }),
  );
}

/** As in xcolor, "red!30!blue" is 30 % red and the rest blue, or by default white. */
function mixedColor(name: string, macros: Macros): string | undefined {
  const channelsOf = (plain: string): readonly number[] | undefined => {
    const [node]: TexList = temml().__parse(`\\color{${plain}}`, { macros });
    const color = node?.type === "color" ? parseColor(node.color) : undefined;
    return color?.space === "gray" ? Array(3).fill(color.components[0]) : color?.components;
  };
  const parts = name.split("!");
  if (!parts.every((part, index) => (index % 2 === 0 ? /^[a-z][a-z\d]*$/i : /^\d+(\.\d+)?$/).test(part)))
    return undefined;
  let mixed = channelsOf(parts[0]);
  for (let at = 1; at < parts.length; at += 2) {
    const [share, other] = [Math.min(1, Number(parts[at]) / 100), channelsOf(parts[at + 1] ?? "white")];
    mixed = other && mixed?.map((channel, index) => share * channel + (1 - share) * other[index]);
  }
  return mixed && `#${Buffer.from(mixed.map((channel) => Math.round(255 * channel))).toString("hex")}`;
}

/** For the tags of a PDF. `macros` stay as they are. */
export function texToMathml(source: string, isDisplay: boolean, macros: Macros): string {
  const plain = { ...macros };
  for (const [name, body] of Object.entries(PLAIN_MACROS)) if (plain[name] === PRELUDE[name]) plain[name] = body;
  const options = { displayMode: isDisplay, macros: plain, xml: true, maxExpand: MAX_EXPANSIONS };
  return temml().renderToString(prepared(withoutSubequations(source), plain), options);
}

interface Rendered {
  readonly text?: string;
  readonly children?: readonly Rendered[];
}

const symbols = sharedCache<string, string>(2000);
const textIn = ({ text, children = [] }: Rendered): string => text ?? children.map(textIn).join("");

/** The characters that a piece of TeX such as `\alpha` stands for. Temml tells only by setting it. */
export function charactersOf(tex: string): string {
  const known = symbols.get(tex);
  if (known !== undefined) return known;
  try {
    return symbols.set(tex, textIn(temml().__renderToMathMLTree(tex, { throwOnError: true })));
  } catch {
    return symbols.set(tex, tex.replace(/^\\text\{(.*)\}$/, "$1"));
  }
}

/** Temml calls a sign that has nothing on its left an opening one, by a rule that is not TeX's. */
export function isBinary(symbol: string): boolean {
  const key = `binary ${symbol}`;
  const [, node]: TexList = symbols.get(key) === undefined ? parseTex(`a${symbol} b`, false, {}) : [];
  return (symbols.get(key) ?? symbols.set(key, node?.type === "atom" ? node.family : "")) === "bin";
}
