// Rewrites LaTeX that macros cannot bring into a form that Temml reads.
import { withPlainColumns } from "./column-spec.ts";

const NAME = String.raw`\s*(?:\{\s*(\\(?:[a-zA-Z]+|.))\s*\}|(\\(?:[a-zA-Z]+|.)))\s*`;
const ARGUMENTS = String.raw`(?:\[(\d)\]\s*(?:\[([^\]]*)\])?)?\s*`;
const GROUP = String.raw`\s*(\{(?:[^{}\\]|\\.|\{[^{}]*\})*\}|\\[a-zA-Z]+|\\?.)`;
const NEW_COMMAND = new RegExp(String.raw`\\(?:(?:re)?new|provide)command\*?${NAME}${ARGUMENTS}`, "g");
const NEW_OPERATOR = new RegExp(String.raw`\\DeclareMathOperator(\*?)${NAME}\{((?:[^{}]|\{[^{}]*\})*)\}`, "g");
const NEW_FENCES = new RegExp(String.raw`\\DeclarePairedDelimiter${NAME}${GROUP}${GROUP}`, "g");

type Rewriting = readonly [sign: RegExp, rewrite: (source: string) => string];

const REWRITINGS: readonly Rewriting[] = [
  [/\\(?:def|let|(?:re)?newcommand|providecommand|Declare)/, withGlobalDefinitions],
  [/eqnarray|displaymath|flalign|cases\*/, withKnownEnvironments],
  [/\\begin\s*\{(?:array|(?:aligned|alignedat|gathered)\}\s*\[)/, withPlainColumns],
  [/\\root|\\cfrac\[|not\s*\\i(?:mpl|ff)/, withPlainCommands],
];

const ANY_SIGN = new RegExp(REWRITINGS.map(([sign]) => sign.source).join("|"));

export function forTemml(source: string): string {
  if (!ANY_SIGN.test(source)) return source;
  return REWRITINGS.reduce((tex, [sign, rewrite]) => (sign.test(tex) ? rewrite(tex) : tex), source);
}

/** Temml keeps only global definitions, and has no optional arguments. */
function withGlobalDefinitions(source: string): string {
  const defined = source
    .replace(/(?<!\\global\s*)\\(def|let)(?![a-zA-Z])/g, "\\global\\$1")
    .replace(NEW_OPERATOR, (_, star, braced, bare, text) => `\\gdef${braced ?? bare}{\\operatorname${star}{${text}}}`)
    .replace(NEW_FENCES, (_, braced, bare, left, right) => pairedFences(braced ?? bare, inside(left), inside(right)))
    .replace(NEW_COMMAND, (_, braced, bare, count = "0", preset) => {
      const name = braced ?? bare;
      const parameters = Array.from({ length: Number(count) }, (_, index) => `#${index + 1}`);
      if (preset === undefined) return `\\gdef${name}${parameters.join("")}`;
      return `\\gdef${name}{\\@ifnextchar[${name}@with{${name}@with[${preset}]}}\\gdef${name}@with[#1]${parameters.slice(1).join("")}`;
    });
  // Beside an array, these are meant for that one.
  return source.includes("\\begin")
    ? defined.replace(/\\(?:gdef|global\\def)(?=\\array(?:stretch|colsep))/g, "\\def")
    : defined;
}

const inside = (group: string): string => (group.startsWith("{") ? group.slice(1, -1) : group);

/** As in mathtools: with a star they grow, and in brackets they take a size. */
function pairedFences(name: string, left: string, right: string): string {
  return [
    `\\gdef${name}{\\@ifstar${name}@grown{\\@ifnextchar[${name}@sized${name}@plain}}`,
    `\\gdef${name}@grown#1{\\mathopen{}\\mathclose{\\left${left} #1\\right${right}}}`,
    `\\gdef${name}@sized[#1]#2{\\mathopen{#1${left}}#2\\mathclose{#1${right}}}`,
    `\\gdef${name}@plain#1{\\mathopen{${left}}#1\\mathclose{${right}}}`,
  ].join("");
}

function withKnownEnvironments(source: string): string {
  return source
    .replace(/\\begin\{eqnarray\*?\}[\s\S]*?\\end\{eqnarray\*?\}/g, (lines) =>
      lines.replaceAll("{eqnarray", "{align").replace(/&([^&\n]{0,20})&/g, "&$1 "),
    )
    .replace(/\\begin\{([dr]*cases)\*\}[\s\S]*?\\end\{\1\*\}/g, (lines) =>
      lines.replaceAll("cases*}", "cases}").replace(/(?<!\\)&\s*([\s\S]*?)\s*(?=\\\\|\\end\{)/g, "&\\text{$1}"),
    )
    .replaceAll("{flalign", "{align")
    .replaceAll("{displaymath}", "{equation*}");
}

/** Their macros start with a space, which is what \not would cross out. */
const LONG_ARROWS: Readonly<Record<string, string>> = { implies: "⟹", impliedby: "⟸", iff: "⟺" };

function withPlainCommands(source: string): string {
  return source
    .replace(/\\root(?![a-zA-Z])([\s\S]*?)\\of(?![a-zA-Z])/g, "\\sqrt[{$1}]")
    .replace(/\\(?:center)?not\s*\\(implies|impliedby|iff)(?![a-z])/g, (_, name) => `\\;\\not${LONG_ARROWS[name]}\\;`)
    .replace(/\\cfrac\[[lcr]\]/g, "\\cfrac");
}

/** With the label of the whole group, if it has one. */
export const SUBEQUATIONS = /^\s*\\begin\{subequations\}(?:\s*\\label\{([^}]*)\})?/;

/** Spaces keep the places of what is left. */
export function withoutSubequations(source: string): string {
  if (!source.includes("subequations")) return source;
  const blank = (text: string): string => text.replace(/\S/g, " ");
  return source.replace(SUBEQUATIONS, blank).replace(/\\end\{subequations\}\s*$/, blank);
}
