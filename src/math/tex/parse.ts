// Reads TeX with Temml.
import { sharedCache } from "../../core/bounded-cache.ts";
import { messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import type { TexList } from "./tree.ts";

const temml = lazyLibrary<typeof import("temml").default>("temml");

export const MAX_EXPANSIONS = 10_000;
export const MAX_LENGTH = 100_000;

/** LaTeX's commands that Temml lacks, or defines to suit browsers. */
const PRELUDE: Readonly<Record<string, string>> = {
  "\\colon": "\\mkern2mu{:}\\mkern6mu",
  "\\bmod":
    "\\mathchoice{\\mkern1mu}{\\mkern1mu}{\\mkern5mu}{\\mkern5mu}\\mathbin{\\mathrm{mod}}\\mathchoice{\\mkern1mu}{\\mkern1mu}{\\mkern5mu}{\\mkern5mu}",
  "\\vdots": "\\varvdots",
  "\\strut": "\\rule[-0.36em]{0pt}{1.2em}",
  "\\cfrac": "\\dfrac{\\strut#1}{#2}\\kern-0.12em",
  "\\stackrel": "\\mathrel{\\mathop{{}#2}\\limits^{#1}}",
  "\\mbox": "\\text{#1}",
  "\\emph": "\\textit{#1}",
  "\\ensuremath": "#1",
  "\\displaybreak": "",
  "\\qedhere": "",
};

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
  const tex = forTemml(source);
  try {
    return temml().__parse(tex, { displayMode: isDisplay, macros, throwOnError: true, maxExpand: MAX_EXPANSIONS });
  } catch (error) {
    const { position = tex.length } = error as { position?: number };
    const cause = error instanceof RangeError ? "It nests too deeply" : messageOf(error);
    const message = cause.replace(/ at (position \d+|end of input):[\s\S]*/, "").trim();
    // What was rewritten has another length, and mostly comes first.
    const at = Math.max(0, Math.min(source.length, position - (tex.length - source.length)));
    throw new TexError(message.replace("Unsupported function name:", "Unknown command"), source, at);
  }
}

const NAME = String.raw`\s*(?:\{\s*(\\(?:[a-zA-Z]+|.))\s*\}|(\\(?:[a-zA-Z]+|.)))\s*`;
const NEW_COMMAND = new RegExp(String.raw`\\(?:re)?newcommand\*?${NAME}(?:\[(\d)\]\s*(?:\[([^\]]*)\])?)?\s*`, "g");
const NEW_OPERATOR = new RegExp(String.raw`\\DeclareMathOperator(\*?)${NAME}\{((?:[^{}]|\{[^{}]*\})*)\}`, "g");

/** Temml keeps only global definitions, has no optional arguments, and knows no `eqnarray`. */
function forTemml(source: string): string {
  if (!/\\(?:def|let|(?:re)?newcommand|Declare)|eqnarray|displaymath|flalign/.test(source)) return source;
  return source
    .replace(/(?<!\\global\s*)\\(def|let)(?![a-zA-Z])/g, "\\global\\$1")
    .replace(NEW_OPERATOR, (_, star, braced, bare, text) => `\\gdef${braced ?? bare}{\\operatorname${star}{${text}}}`)
    .replace(NEW_COMMAND, (_, braced, bare, count = "0", preset) => {
      const name = braced ?? bare;
      const parameters = Array.from({ length: Number(count) }, (_, index) => `#${index + 1}`);
      if (preset === undefined) return `\\gdef${name}${parameters.join("")}`;
      return `\\gdef${name}{\\@ifnextchar[${name}@with{${name}@with[${preset}]}}\\gdef${name}@with[#1]${parameters.slice(1).join("")}`;
    })
    .replace(/\\begin\{eqnarray\*?\}[\s\S]*?\\end\{eqnarray\*?\}/g, (lines) =>
      lines.replaceAll("{eqnarray", "{align").replace(/&([^&\n]{0,20})&/g, "&$1 "),
    )
    .replaceAll("{flalign", "{align")
    .replaceAll("{displaymath}", "{equation*}");
}

/** For the tags of a PDF. */
export function texToMathml(source: string, isDisplay: boolean, macros: Macros): string {
  return temml().renderToString(forTemml(source), {
    displayMode: isDisplay,
    macros,
    xml: true,
    maxExpand: MAX_EXPANSIONS,
  });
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
