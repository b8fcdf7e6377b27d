// Subscripts and superscripts, after a base and before it.
import type { Sp } from "../core/sp.ts";
import { CORNER } from "../font/math-table.ts";
import { boxAround, type MathBox, type Placed, place, whole } from "./box.ts";
import { coreOf, type MathNode, type ScriptPair, type Scripts } from "./model.ts";
import type { Target } from "./stretch.ts";
import type { MathStyle } from "./style.ts";

/** `target` is for the operator at the node's core. */
export type Layout = (node: MathNode, target?: Target) => MathBox;

const unstretched = new WeakMap<MathNode, MathBox>();

/** For operators that have only each other to measure. Nested ones would otherwise be set twice at each level. */
export function unstretchedBox(node: MathNode, layout: Layout): MathBox {
  const box = unstretched.get(node) ?? layout(node);
  unstretched.set(node, box);
  return box;
}

/** Scripts above one another, and how far their baselines must lie from that of the base. */
interface Pair {
  readonly sub: MathBox | undefined;
  readonly sup: MathBox | undefined;
  readonly up: Sp;
  readonly down: Sp;
}

export function scriptsBox(node: Omit<Scripts, "kind">, target: Target | undefined, layout: Layout): MathBox {
  const { style } = node;
  const base = layout(node.base, target);
  const leading = node.before?.length ?? 0;
  const scripts = node.before ? node.before.concat(node.after) : node.after;
  const pairs: Pair[] = [];
  let up = 0;
  let down = 0;
  for (let index = 0; index < scripts.length; index++) {
    const pair = pairOf(scripts[index], base, style, layout);
    pairs.push(pair);
    up = Math.max(up, pair.up);
    down = Math.max(down, pair.down);
  }
  const gap = style.constants.spaceAfterScript;
  const children: Placed[] = [];
  let x = 0;
  for (let index = 0; index < leading; index++) {
    const { sub, sup } = pairs[index];
    x += gap + Math.max(sub ? sub.width : 0, sup ? sup.width : 0);
    if (sub) children.push(place(sub, x - sub.width, -down));
    if (sup) children.push(place(sup, x - sup.width, up));
  }
  children.push(place(base, x));
  x += base.width;
  const isLarge = coreOf(node.base)?.isLarge;
  for (let index = leading; index < pairs.length; index++) {
    const { sub, sup } = pairs[index];
    const isNext = index === leading;
    const subX = isNext && sub ? x - (isLarge ? base.italic : 0) + cutIn(base, sub, -down) : x;
    const supX = isNext && sup ? x + (isLarge ? 0 : base.italic) + cutIn(base, sup, up) : x;
    if (sub) children.push(place(sub, subX, -down));
    if (sup) children.push(place(sup, supX, up));
    x = gap + Math.max(sub ? subX + sub.width : 0, sup ? supX + sup.width : 0);
  }
  return boxAround(x, children);
}

function pairOf(scripts: ScriptPair, base: MathBox, { constants: c, isCramped }: MathStyle, layout: Layout): Pair {
  const sub = scripts.sub && layout(scripts.sub);
  const sup = scripts.sup && layout(scripts.sup);
  const raise = isCramped ? c.superscriptShiftUpCramped : c.superscriptShiftUp;
  const high = base.character ? 0 : base.height - c.superscriptBaselineDropMax;
  const low = base.character ? 0 : base.depth + c.subscriptBaselineDropMin;
  const up = sup ? Math.max(high, raise, sup.depth + c.superscriptBottomMin) : 0;
  const down = sub ? Math.max(low, c.subscriptShiftDown, sup ? 0 : sub.height - c.subscriptTopMax) : 0;
  if (!sub || !sup) return { sub, sup, up, down };
  const lack = Math.max(0, c.subSuperscriptGapMin - (up - sup.depth + down - sub.height));
  const lift = Math.min(lack, Math.max(0, c.superscriptBottomMaxWithSubscript - (up - sup.depth)));
  return { sub, sup, up: up + lift, down: down + lack - lift };
}

/** How far a script tucks into the corner of a letter, such as under the arm of a V. It is below 0 if it does. */
function cutIn(base: MathBox, script: MathBox, shift: Sp): Sp {
  if (!base.character || !(base.character.kerns ?? script.character?.kerns)) return 0;
  const isAbove = shift > 0;
  const own = isAbove ? CORNER.topRight : CORNER.bottomRight;
  const other = isAbove ? CORNER.bottomLeft : CORNER.topLeft;
  const edge = isAbove ? base.height : -base.depth;
  const scriptEdge = isAbove ? -script.depth : script.height;
  return Math.min(
    kernOf(base, own, edge) + kernOf(script, other, edge - shift),
    kernOf(base, own, shift + scriptEdge) + kernOf(script, other, scriptEdge),
  );
}

function kernOf({ character }: MathBox, corner: number, height: Sp): Sp {
  if (!character?.kerns) return 0;
  const { scale } = character.font;
  const { heights, kerns } = character.kerns[corner];
  let step = 0;
  while (step < heights.length && height >= heights[step] * scale) step++;
  return whole(kerns[step] * scale);
}
