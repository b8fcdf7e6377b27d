// From Temml's tree to a formula: lists of atoms, and the commands that change the state of what follows.
import { parseColor } from "../../backend/paint/parse-color.ts";
import { PENALTIES } from "../lines.ts";
import type { MathNode } from "../model.ts";
import { extrasOf, tableOf } from "./arrays.ts";
import { type Atom, type AtomClass, atom, type Converter, rowOf, space } from "./atoms.ts";
import { boxed } from "./boxes.ts";
import { contentOf, type Directive, directiveOf } from "./directives.ts";
import { negated } from "./negation.ts";
import { isBinary } from "./parse.ts";
import { plainText } from "./plain-text.ts";
import type { TexState } from "./state.ts";
import { addScripts, structureOf } from "./structures.ts";
import { delimiterOf, inTextFont, smallCapitals, symbolOf, wordText } from "./symbols.ts";
import type { TexList, TexNode } from "./tree.ts";

/** LaTeX's, for 10 pt. */
// biome-ignore format: a table
const SIZES: Readonly<Record<string, number>> = {
  tiny: 0.5, Tiny: 0.6, sixptsize: 0.6, scriptsize: 0.7, footnotesize: 0.8, small: 0.9,
  large: 1.2, Large: 1.44, LARGE: 1.728, huge: 2.074, Huge: 2.488,
};

/** Where fonts that have two kinds of script capitals keep the second. */
const ROUND_SCRIPT = ["ss01"];

/** What \boldsymbol makes of the alphabets within it. */
const BOLD_FORMS: Readonly<Record<string, string>> = {
  mathrm: "mathbf",
  mathit: "bold-italic",
  mathcal: "bold-script",
  mathscr: "bold-script",
  mathfrak: "bold-fraktur",
  mathsf: "bold-sans-serif",
};

const CLASSES: Readonly<Record<string, AtomClass>> = {
  mbin: "bin",
  mrel: "rel",
  mopen: "open",
  mclose: "close",
  mpunct: "punct",
  minner: "inner",
};

export type NumberOf = (label: string) => string;

/** Adds the atoms that a node stands for. */
type Adder<Node> = (out: Atom[], node: Node, state: TexState, convert: Converter) => unknown;
type Adders = { readonly [Type in TexNode["type"]]?: Adder<TexNode & { readonly type: Type }> };

const addNothing = (): void => {};
const addBody: Adder<{ readonly body: TexList }> = (out, node, state, convert) =>
  addAll(out, node.body, state, convert);

const addOrdinary: Adder<TexNode & { readonly text: string }> = (out, { mode, text }, state) =>
  mode === "text" ? addWords(out, wordText(text), state) : out.push(atom("ord", symbolOf(text, state), state));

const ADDERS: Adders = {
  mathord: addOrdinary,
  textord: addOrdinary,
  atom: (out, { mode, family, text }, state) =>
    mode === "text"
      ? addWords(out, wordText(text), state)
      : out.push(atom(family === "open" ? classOfOpening(text) : family, symbolOf(text, state), state)),
  spacing(out, { mode, text }, state) {
    if (text === "\\allowbreak" || text === "\\nobreak") out.push(space(0, text === "\\nobreak" ? Infinity : 0));
    else if (mode === "text") addWords(out, " ", state);
    else out.push(space(state.mu(4.5)));
  },
  kern: (out, node, state) => out.push(space(state.length(node.dimension))),
  cr: (out) => out.push(space(0, PENALTIES.forced)),
  ordgroup(out, node, state, convert) {
    const { body, semisimple } = node;
    const directive = directiveOf(node);
    if (directive) return addDirective(out, directive, state, convert);
    // Temml wraps \, and its like in a group, which TeX does not.
    const isSpace = body.length === 1 && body[0].type === "kern";
    if (semisimple || isSpace || (body.length > 0 && body.every(isText))) addAll(out, body, state, convert);
    else out.push(atom("ord", convert.group(body, state), state));
  },
  mclass: (out, node, state, { group }) =>
    out.push(atom(CLASSES[node.mclass] ?? "ord", group(node.body, state), state)),
  not: (out, { body }, state, convert) => out.push(...negated(body, state, convert)),
  hbox: addBody,
  tag: addBody,
  delimiter(out, { left, body, right }, state, convert) {
    out.push(atom("open", symbolOf(left, state), state));
    addAll(out, body, state, convert);
    out.push(atom("close", symbolOf(right, state), state));
  },
  delimsizing: (out, { mclass, delim, size }, state) =>
    out.push(atom(CLASSES[mclass] ?? "ord", bigDelimiter(delim, size, state), state)),
  middle: (out, { delim }, state) =>
    out.push(atom("close", rowOf([], state), state), atom("open", delimiterOf(delim, state), state)),
  font(out, { font, body }, state, convert) {
    if (body.mode === "text") return addAll(out, [body], inTextFont(state, `\\text${font.slice(4)}`), convert);
    if (font === "mathit" && isWord(body)) return addWords(out, plainText(body), inTextFont(state, "\\textit"));
    const inner = state.with(font, () => ({
      alphabet: state.traits.alphabet === "boldsymbol" && font in BOLD_FORMS ? BOLD_FORMS[font] : font,
      features: font === "mathscr" ? ROUND_SCRIPT : state.traits.features,
    }));
    addAll(out, body.type === "ordgroup" && body.body.length === 1 ? body.body : [body], inner, convert);
  },
  text: (out, node, state, { group }) => out.push(atom("ord", group(node.body, inTextFont(state, node.font)), state)),
  verb: (out, node, state) => addWords(out, node.body, inTextFont(state, "\\texttt")),
  ref: (out, { funcName, string }, state, { numberOf }) =>
    addWords(out, funcName === "\\eqref" ? `(${numberOf(string)})` : numberOf(string), state),
  pmb(out, { body }, state, convert) {
    const inner = state.with("pmb", () => ({ mathFont: { ...state.traits.mathFont, weight: 700 } }));
    addAll(out, body, inner, convert);
  },
  color(out, { color, body }, state, convert) {
    const inner = state.with(`color ${color}`, () => ({ color: parseColor(color) ?? state.traits.color }));
    addAll(out, body, inner, convert);
  },
  phantom: (out, node, state, { group }) => out.push(atom("ord", group(node.body, state.hidden), state)),
  styling: (out, { body, mode, scriptLevel }, state, convert) =>
    addAll(out, body, mode === "text" ? state : state.named(scriptLevel), convert),
  sizing(out, { funcName, body }, state, convert) {
    const inner = state.with(funcName, () => ({ scale: SIZES[funcName.slice(1)] ?? 1 }));
    addAll(out, body, inner, convert);
  },
  mathchoice: (out, node, state, convert) => addAll(out, node[state.traits.name], state, convert),
  array: (out, node, state, convert) => out.push(atom("ord", tableOf(node, state, convert), state)),
  supsub: addScripts,
  label: addNothing,
  internal: addNothing,
  noTag: addNothing,
  envTag: addNothing,
};

const addOther: Adder<TexNode> = (out, node, state, convert) =>
  out.push(structureOf(node, state, convert) ?? atom("ord", boxed(node, state, convert), state));

function addDirective(out: Atom[], directive: Directive, state: TexState, convert: Converter): void {
  const content = contentOf(directive);
  if (directive.name === "@array" && content[0]?.type === "array")
    out.push(atom("ord", tableOf(content[0], state, convert, extrasOf(directive)), state));
  else addAll(out, content, state, convert);
}

/** The letters of formulas are spaced as factors, so a word takes the italic of the text. */
const isWord = (node: TexNode): boolean =>
  node.type === "ordgroup" &&
  node.body.length > 1 &&
  node.body.every((letter) => letter.type === "mathord" && /^[a-z]$/i.test(letter.text));

const isText = ({ mode }: TexNode): boolean => mode === "text";

function addAll(out: Atom[], list: TexList, state: TexState, convert: Converter): void {
  for (let index = 0; index < list.length; index++) {
    const node = list[index];
    ((ADDERS[node.type] ?? addOther) as Adder<TexNode>)(out, node, state, convert);
  }
}

/** Letters in a row make one word, so that they are kerned. */
function addWords(out: Atom[], typed: string, outer: TexState): void {
  const text = outer.traits.hasSmallCaps ? typed.toUpperCase() : typed;
  const state = text === typed ? outer : smallCapitals(outer);
  const style = state.textStyle;
  const last = out.at(-1);
  const start = last?.class && last.node.kind === "token" && last.node.style === style ? last.node.text : undefined;
  if (start !== undefined) out.pop();
  out.push(atom("ord", { kind: "token", text: (start ?? "") + text, style }, state));
}

/** `numberOf` gives what \ref prints for a label. */
export function createConverter(numberOf: NumberOf): Converter {
  const converter: Converter = {
    numberOf,
    atoms(list, state) {
      const result: Atom[] = [];
      addAll(result, list, state, converter);
      return result;
    },
    group(content, state) {
      const list = !("type" in content)
        ? content
        : content.type === "ordgroup" && !directiveOf(content)
          ? content.body
          : [content];
      const found = converter.atoms(list, state);
      const only = found.length === 1 ? found[0] : undefined;
      return only?.class && only.node.kind !== "operator" ? only.node : rowOf(found, state);
    },
  };
  return converter;
}

function classOfOpening(symbol: string): AtomClass {
  if (symbol === "(" || symbol === "[") return "open";
  if (/^\\(nabla|neg|lnot)$|^[∇¬]$/.test(symbol)) return "ord";
  return isBinary(symbol) ? "bin" : "open";
}

/** As amsmath: around a box of 1.2, 1.8, 2.4 or 3 times the height of a parenthesis, in the size of the text. */
function bigDelimiter(tex: string, step: number, outer: TexState): MathNode {
  const state = outer.named("text");
  const { face, scale } = state.style.mathFont;
  const { top, bottom } = face.inkBounds(face.glyphFor(0x28));
  const size = Math.round(0.6 * (step + 1) * (top - bottom) * scale);
  return rowOf(tex === "." ? [] : [atom("ord", delimiterOf(tex, state, size), state)], state);
}
