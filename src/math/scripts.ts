// Subscripts and superscripts, after a base and before it.
import type { Sp } from "../core/sp.ts";
import { CORNER, mathTableOf } from "../font/math-table.ts";
import { boxAround, type MathBox, type Placed, place } from "./box.ts";
import { coreOf, type MathNode, type ScriptPair, type Scripts } from "./model.ts";
import type { Target } from "./stretch.ts";
import type { MathStyle } from "./style.ts";

/** `target` is for the operator at the node's core. */
export type Layout = (node: MathNode, target?: Target) => MathBox;

interface Pair {
  readonly sub: MathBox | undefined;
  readonly sup: MathBox | undefined;
}

export function scriptsBox(node: Omit<Scripts, "kind">, target: Target | undefined, layout: Layout): MathBox {
  const { style } = node;
  const set = ({ sub, sup }: ScriptPair): Pair => ({ sub: sub && layout(sub), sup: sup && layout(sup) });
  const base = layout(node.base, target);
  const [before, after] = [(node.before ?? []).map(set), node.after.map(set)];
  let [up, down] = [0, 0];
  for (const pair of [...before, ...after]) {
    const shifts = shiftsOf(style, base, pair);
    [up, down] = [Math.max(up, shifts[0]), Math.max(down, shifts[1])];
  }
  const gap = style.constants.spaceAfterScript;
  const children: Placed[] = [];
  let x = 0;
  for (const { sub, sup } of before) {
    x += gap + Math.max(sub ? sub.width : 0, sup ? sup.width : 0);
    if (sub) children.push(place(sub, x - sub.width, -down));
    if (sup) children.push(place(sup, x - sup.width, up));
  }
  children.push(place(base, x));
  x += base.width;
  const isLarge = coreOf(node.base)?.isLarge;
  for (const [index, { sub, sup }] of after.entries()) {
    const lean = index === 0 ? base.italic : 0;
    const subX = x - (isLarge ? lean : 0) + (index === 0 && sub ? cutIn(base, sub, -down) : 0);
    const supX = x + (isLarge ? 0 : lean) + (index === 0 && sup ? cutIn(base, sup, up) : 0);
    if (sub) children.push(place(sub, subX, -down));
    if (sup) children.push(place(sup, supX, up));
    x = gap + Math.max(sub ? subX + sub.width : 0, sup ? supX + sup.width : 0);
  }
  return boxAround(x, children);
}

function shiftsOf({ constants: c, isCramped }: MathStyle, base: MathBox, { sub, sup }: Pair): [up: Sp, down: Sp] {
  const raise = isCramped ? c.superscriptShiftUpCramped : c.superscriptShiftUp;
  const [high, low] = base.character
    ? [0, 0]
    : [base.height - c.superscriptBaselineDropMax, base.depth + c.subscriptBaselineDropMin];
  const up = sup ? Math.max(high, raise, sup.depth + c.superscriptBottomMin) : 0;
  const down = sub ? Math.max(low, c.subscriptShiftDown, sup ? 0 : sub.height - c.subscriptTopMax) : 0;
  if (!sub || !sup) return [up, down];
  const lack = Math.max(0, c.subSuperscriptGapMin - (up - sup.depth + down - sub.height));
  const lift = Math.min(lack, Math.max(0, c.superscriptBottomMaxWithSubscript - (up - sup.depth)));
  return [up + lift, down + lack - lift];
}

/** How far a script tucks into the corner of a letter, such as under the arm of a V. It is below 0 if it does. */
function cutIn(base: MathBox, script: MathBox, shift: Sp): Sp {
  if (!base.character) return 0;
  const isAbove = shift > 0;
  const heights = isAbove ? [base.height, shift - script.depth] : [-base.depth, shift + script.height];
  const [own, other] = isAbove ? [CORNER.topRight, CORNER.bottomLeft] : [CORNER.bottomRight, CORNER.topLeft];
  return Math.min(...heights.map((height) => kernOf(base, own, height) + kernOf(script, other, height - shift)));
}

function kernOf({ character }: MathBox, corner: number, height: Sp): Sp {
  if (!character) return 0;
  const { face, scale } = character.font;
  return (mathTableOf(face)?.kern(character.glyph, corner, height / scale) ?? 0) * scale;
}
