// From Temml's tree to a formula: lists of atoms, and the commands that change the state of what follows.
import { parseColor } from "../../backend/paint/parse-color.ts";
import { PENALTIES } from "../lines.ts";
import type { MathNode } from "../model.ts";
import { tableOf } from "./arrays.ts";
import { type Atom, type AtomClass, rowOf } from "./atoms.ts";
import { boxed } from "./boxes.ts";
import { isBinary } from "./parse.ts";
import type { TexState } from "./state.ts";
import { type Converter, structureOf } from "./structures.ts";
import { delimiterOf, inTextFont, symbolOf, wordText } from "./symbols.ts";
import type { TexList, TexNode } from "./tree.ts";

/** LaTeX's, for 10 pt. */
// biome-ignore format: a table
const SIZES: Readonly<Record<string, number>> = {
  tiny: 0.5, Tiny: 0.6, sixptsize: 0.6, scriptsize: 0.7, footnotesize: 0.8, small: 0.9,
  large: 1.2, Large: 1.44, LARGE: 1.728, huge: 2.074, Huge: 2.488,
};

/** Where fonts that have two kinds of script capitals keep the second. */
const ROUND_SCRIPT = ["ss01"];

const CLASSES: Readonly<Record<string, AtomClass>> = {
  mbin: "bin",
  mrel: "rel",
  mopen: "open",
  mclose: "close",
  mpunct: "punct",
  minner: "inner",
};

/** `numberOf` gives what \ref prints for a label. */
export function createConverter(numberOf: (label: string) => string): Converter {
  const atoms = (list: TexList, state: TexState): Atom[] => {
    const result: Atom[] = [];
    for (const node of list) add(result, node, state);
    return result;
  };

  const group = (content: TexNode | TexList, state: TexState): MathNode => {
    const found = atoms("type" in content ? [content] : content, state);
    const [only] = found;
    return found.length === 1 && only.class && only.node.kind !== "operator" ? only.node : rowOf(found, state);
  };

  /** Letters in a row make one word, so that they are kerned. */
  const addWords = (out: Atom[], text: string, state: TexState): void => {
    const style = state.textStyle;
    const last = out.at(-1);
    const start = last?.class && last.node.kind === "token" && last.node.style === style ? last.node.text : undefined;
    out[out.length - (start === undefined ? 0 : 1)] = {
      class: "ord",
      state,
      node: { kind: "token", text: (start ?? "") + text, style },
    };
  };

  function add(out: Atom[], node: TexNode, state: TexState): unknown {
    const put = (kind: AtomClass, result: MathNode): unknown => out.push({ class: kind, node: result, state });
    const addAll = (list: TexList, inner: TexState): void => {
      for (const item of list) add(out, item, inner);
    };
    switch (node.type) {
      case "mathord":
      case "textord":
        return node.mode === "text"
          ? addWords(out, wordText(node.text), state)
          : put("ord", symbolOf(node.text, state));
      case "atom":
        if (node.mode === "text") return addWords(out, wordText(node.text), state);
        return put(node.family === "open" ? classOfOpening(node.text) : node.family, symbolOf(node.text, state));
      case "spacing":
        if (/^\\(allowbreak|nobreak)$/.test(node.text))
          return out.push({ width: 0, penalty: node.text === "\\nobreak" ? Infinity : 0 });
        return node.mode === "text" ? addWords(out, " ", state) : out.push({ width: state.mu(6) * 0.75 });
      case "kern":
        return out.push({ width: state.length(node.dimension) });
      case "cr":
        return out.push({ width: 0, penalty: PENALTIES.forced });
      case "ordgroup": {
        // Temml wraps \, and its like in a group, which TeX does not.
        const isSpace = node.body.length === 1 && node.body[0].type === "kern";
        if (node.semisimple || isSpace || (node.body.every(({ mode }) => mode === "text") && node.body.length > 0))
          return addAll(node.body, state);
        return put("ord", group(node.body, state));
      }
      case "mclass":
        return put(CLASSES[node.mclass] ?? "ord", group(node.body, state));
      case "not":
      case "hbox":
      case "tag":
        return addAll(node.body, state);
      case "delimiter":
        put("open", symbolOf(node.left, state));
        addAll(node.body, state);
        return put("close", symbolOf(node.right, state));
      case "delimsizing":
        return put(CLASSES[node.mclass] ?? "ord", bigDelimiter(node.delim, node.size, state));
      case "middle":
        put("close", rowOf([], state));
        return put("open", delimiterOf(node.delim, state));
      case "font": {
        const inner = state.with(node.font, () => ({
          alphabet: node.font,
          features: node.font === "mathscr" ? ROUND_SCRIPT : state.traits.features,
        }));
        return node.body.type === "ordgroup" && node.body.body.length === 1
          ? addAll(node.body.body, inner)
          : add(out, node.body, inner);
      }
      case "text":
        return put("ord", group(node.body, inTextFont(state, node.font)));
      case "verb":
        return addWords(out, node.body, inTextFont(state, "\\texttt"));
      case "ref":
        return addWords(out, node.funcName === "\\eqref" ? `(${numberOf(node.string)})` : numberOf(node.string), state);
      case "pmb":
        return addAll(
          node.body,
          state.with("pmb", () => ({ mathFont: { ...state.traits.mathFont, weight: 700 } })),
        );
      case "color":
        return addAll(
          node.body,
          state.with(`color ${node.color}`, () => ({ color: parseColor(node.color) ?? state.traits.color })),
        );
      case "phantom":
        return put("ord", group(node.body, converter.hidden(state)));
      case "styling":
        return addAll(node.body, node.mode === "text" ? state : state.named(node.scriptLevel));
      case "sizing":
        return addAll(
          node.body,
          state.with(node.funcName, () => ({ scale: SIZES[node.funcName.slice(1)] ?? 1 })),
        );
      case "mathchoice":
        return addAll(node[state.traits.name], state);
      case "array":
        return put("ord", tableOf(node, state, converter));
      case "label":
      case "internal":
      case "noTag":
      case "envTag":
        return undefined;
      default:
        return out.push(
          ...(structureOf(node, state, converter) ?? [
            { class: "ord", state, node: boxed(node, state, converter) } as const,
          ]),
        );
    }
  }

  const converter: Converter = { atoms, group, hidden: (state) => state.with("hidden", () => ({ isVisible: false })) };
  return converter;
}

function classOfOpening(symbol: string): AtomClass {
  if (/^\\(nabla|neg|lnot)$|^[∇¬]$/.test(symbol)) return "ord";
  return !/^[([]$/.test(symbol) && isBinary(symbol) ? "bin" : "open";
}

/** As amsmath: around a box of 1.2, 1.8, 2.4 or 3 times the height of a parenthesis, in the size of the text. */
function bigDelimiter(tex: string, step: number, outer: TexState): MathNode {
  const state = outer.named("text");
  const { face, scale } = state.style.mathFont;
  const { top, bottom } = face.inkBounds(face.glyphFor(0x28));
  const size = 0.6 * (step + 1) * (top - bottom) * scale;
  return rowOf(tex === "." ? [] : [{ class: "ord", state, node: delimiterOf(tex, state, size) }], state);
}
