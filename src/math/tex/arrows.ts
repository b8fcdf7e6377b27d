// Arrows that grow with their labels.
import type { MathNode, Operator } from "../model.ts";
import { type Converter, rowOf } from "./atoms.ts";
import { charactersOf } from "./parse.ts";
import type { TexState } from "./state.ts";
import type { TexNode } from "./tree.ts";

const ARROWS: Readonly<Record<string, string>> = {
  cdrightarrow: "→",
  cdleftarrow: "←",
  cdlongequal: "=",
  xrightleftharpoons: "⇌",
  xleftrightharpoons: "⇋",
  xtofrom: "⇄",
  yieldsLeftRight: "⇄",
  equilibrium: "⇌",
  equilibriumRight: "⇌",
  equilibriumLeft: "⇌",
};

export function arrowOf(
  name: string,
  above: TexNode | null | undefined,
  below: TexNode | null | undefined,
  state: TexState,
  convert: Converter,
): MathNode {
  const { style } = state;
  const text = ARROWS[name.replaceAll("\\", "")] ?? charactersOf(`${name}{}`).trim().slice(0, 1);
  const arrow: Operator = { kind: "operator", text, style, stretch: "horizontal" };
  const least = state.mu(name.startsWith("\\x") ? 18 : 40);
  const label = (content: TexNode | null | undefined, inner: TexState): MathNode | undefined => {
    const atoms = content ? convert.atoms(content.type === "ordgroup" ? content.body : [content], inner) : [];
    // The head of the arrow takes room on one side.
    const [before, after] = (/[←⇐↩↞↼↽]/.test(text) ? [9, 5] : [5, 9]).map((amount) => inner.mu(amount));
    const resize = ({ width }: { width: number }) => {
      const full = Math.max(least, before + width + after);
      return { width: full, x: (full - width + before - after) / 2 };
    };
    return atoms.length > 0 || inner === state.superscript
      ? { kind: "padded", style, body: rowOf(atoms, inner), resize }
      : undefined;
  };
  const under = label(below, state.superscript.cramped);
  return { kind: "limits", style, base: arrow, under, over: label(above, state.superscript), areOfOperator: true };
}
