// TeX's operators, scripts, fractions, roots, fences and accents.
import type { MathNode, ScriptPair } from "../model.ts";
import { arrowOf } from "./arrows.ts";
import { type Atom, type AtomClass, atom, type Converter, type Part, rowOf } from "./atoms.ts";
import { charactersOf } from "./parse.ts";
import type { TexState } from "./state.ts";
import { delimiterOf, MARKS, symbolOf, symbolText } from "./symbols.ts";
import type { Supsub, TexFraction, TexList, TexNode, TexOperator } from "./tree.ts";

/** TeX's \nulldelimiterspace, and the size of the fences around a fraction, in ems. */
const NO_DELIMITER = 0.12;
const FRACTION_FENCES = { display: 2.4, other: 1.01 };

/** Nothing for a node of another kind. */
export function structureOf(node: TexNode, state: TexState, convert: Converter): Part | undefined {
  const { style } = state;
  const part = (kind: AtomClass, result: MathNode): Part => atom(kind, result, state);
  switch (node.type) {
    case "op":
    case "operatorname":
      return part("op", operatorOf(node, state, convert));
    case "multiscript": {
      const [base] = convert.atoms([node.base], state);
      const [before, after] = [node.prescripts, node.postscripts].map((pair) =>
        pair ? [scriptsOf(pair, state, convert)] : [],
      );
      return part(base?.class ?? "ord", {
        kind: "scripts",
        style,
        base: base?.class ? base.node : rowOf([], state),
        before,
        after,
      });
    }
    case "genfrac":
      return part("ord", fractionOf(node, state, convert));
    case "sqrt": {
      const degree = node.index ? convert.group(node.index, state.named("scriptscript")) : undefined;
      return part("ord", {
        kind: "radical",
        style,
        degree,
        body: convert.group(withoutStrut(node.body), state.cramped),
      });
    }
    case "leftright":
      return part("inner", fenced(node.left, convert.atoms(node.body, state), node.right, state));
    case "accent":
    case "accentUnder":
    case "horizBracket": {
      const isBrace = node.type === "horizBracket";
      const text = MARKS[node.label.slice(1)] ?? charactersOf(`${node.label}{}`);
      const isBelow = /^\\(under|utilde$|c$)/.test(node.label);
      const base = convert.group(
        node.base,
        isBrace && state.level === 0 ? state.named("display") : isBelow ? state : state.cramped,
      );
      const isWide = node.type !== "accent" || node.isStretchy === true;
      return part(isBrace ? "op" : "ord", {
        kind: "accent",
        style,
        base,
        mark: { kind: "token", text, style },
        isWide,
        isBelow,
      });
    }
    case "xArrow":
    case "stackedArrow":
      return part("rel", arrowOf(node.name, node.body, node.below, state, convert));
    default:
      return undefined;
  }
}

function operatorOf(node: TexOperator, state: TexState, convert: Converter): MathNode {
  const { style } = state;
  const { name = "", body } = node;
  if (node.type === "operatorname")
    return rowOf(
      convert.atoms(
        lettersOf(body ?? []),
        state.with("mathrm", () => ({ alphabet: "mathrm" })),
      ),
      state,
    );
  if (body) return convert.group(body, state);
  if (!node.symbol) return { kind: "token", text: name.slice(1), style };
  const symbol = symbolOf(name, state);
  return {
    kind: "operator",
    text: symbol.kind === "token" ? symbol.text : symbolText(name),
    style,
    isLarge: true,
    isSymmetric: true,
  };
}

/** Within the name of an operator, a hyphen is one. Letters in a row are set as a word. */
function lettersOf(body: TexList): TexNode[] {
  const result: TexNode[] = [];
  for (const node of body) {
    const last = result.at(-1);
    const text = "text" in node && typeof node.text === "string" && /^[\w*/-]$/.test(node.text) ? node.text : undefined;
    if (text === undefined) result.push(node);
    else if (last?.type === "textord" && !last.text.includes("\\"))
      result[result.length - 1] = { type: "textord", text: last.text + text };
    else result.push({ type: "textord", text });
  }
  return result;
}

function scriptsOf({ sub, sup }: Supsub, state: TexState, { group }: Converter): ScriptPair {
  return {
    sub: sub ? group(sub, state.superscript.cramped) : undefined,
    sup: sup ? group(sup, state.superscript) : undefined,
  };
}

export function addScripts(out: Atom[], node: Supsub, state: TexState, convert: Converter): void {
  const { style } = state;
  const { base } = node;
  const pair = scriptsOf(node, state, convert);
  const isOperator = base?.type === "op" || base?.type === "operatorname";
  const atoms = convert.atoms(node.stack && isOperator && base.body ? base.body : base ? [base] : [], state);
  // \overset keeps the class of a relation or a binary operator.
  if (node.stack) {
    const kind = atoms.length === 1 && (atoms[0].class === "rel" || atoms[0].class === "bin") ? atoms[0].class : "ord";
    out.push(atom(kind, withLimits(rowOf(atoms, state), pair, state), state));
    return;
  }
  // Of a pair of brackets, only the last carries the scripts.
  const last = atoms.at(-1)?.class ? atoms.pop() : undefined;
  for (let index = 0; index < atoms.length; index++) out.push(atoms[index]);
  const nucleus = last?.class ? last.node : rowOf([], state);
  const hasSides = base?.type === "multiscript" && base.isSideset && style.isDisplay;
  const hasLimits = base?.type === "horizBracket" || hasSides || (isOperator && takesLimits(base, style.isDisplay));
  const scripted: MathNode = hasLimits
    ? withLimits(nucleus, pair, state)
    : { kind: "scripts", style, base: nucleus, after: [pair] };
  out.push(atom(last?.class ?? "ord", scripted, state));
}

function withLimits(base: MathNode, { sub, sup }: ScriptPair, { style }: TexState): MathNode {
  return { kind: "limits", style, base, under: sub, over: sup, areOfOperator: true };
}

function takesLimits({ type, limits, alwaysHandleSupSub }: TexOperator, isDisplay: boolean): boolean {
  return type === "op"
    ? !!limits && (isDisplay || !!alwaysHandleSupSub)
    : !!alwaysHandleSupSub && (isDisplay || !!limits);
}

function fractionOf(node: TexFraction, outer: TexState, { group }: Converter): MathNode {
  const state = node.scriptLevel === "auto" ? outer : outer.named(node.scriptLevel);
  const { style } = state;
  const { leftDelim: left, rightDelim: right } = node;
  const fraction: MathNode = {
    kind: "fraction",
    style,
    numerator: group(node.numer, state.numerator),
    denominator: group(node.denom, state.numerator.cramped),
    thickness: node.barSize ? state.length(node.barSize) : node.hasBarLine ? undefined : 0,
    padding: left || right ? 0 : Math.round(NO_DELIMITER * state.em),
  };
  return left || right
    ? fenced(
        left ?? ".",
        [atom("ord", fraction, state)],
        right ?? ".",
        state,
        FRACTION_FENCES[style.isDisplay ? "display" : "other"] * style.size,
      )
    : fraction;
}

function fenced(left: string, body: readonly Atom[], right: string, state: TexState, size?: number): MathNode {
  const opening = atom("open", fenceOf(left, state, size), state);
  return rowOf([opening as Atom].concat(body, atom("close", fenceOf(right, state, size), state)), state);
}

function fenceOf(tex: string, state: TexState, size: number | undefined): MathNode {
  if (tex === ".") return { kind: "space", style: state.style, width: Math.round(NO_DELIMITER * state.em) };
  return size ? { ...delimiterOf(tex, state, size), mayFallShort: false } : delimiterOf(tex, state);
}

/** Temml props up what is under a root. */
function withoutStrut(body: TexNode): TexNode {
  const last = body.type === "ordgroup" ? body.body.at(-1) : undefined;
  return body.type === "ordgroup" && last?.type === "rule" && last.width.number === 0 && last.height.number === 0.5
    ? { ...body, body: body.body.slice(0, -1) }
    : body;
}
