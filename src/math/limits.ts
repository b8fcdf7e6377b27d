// What stands over and under a base: limits, labels, braces and accents.
import type { Sp } from "../core/sp.ts";
import { boxAround, type MathBox, place, whole } from "./box.ts";
import { type Accent, coreOf, type Limits, type MathNode, type Operator } from "./model.ts";
import { type Layout, scriptsBox, unstretchedBox } from "./scripts.ts";
import { stretched, type Target } from "./stretch.ts";
import { flatBox, tokenBox } from "./tokens.ts";

const growsWide = (node: MathNode | undefined): boolean => node !== undefined && coreOf(node)?.stretch === "horizontal";

/** What a script keeps on one side: the least gap, the least distance of its baseline, and the room beyond it. */
interface Distances {
  readonly gap: Sp;
  readonly shift: Sp | undefined;
  readonly beyond: Sp;
}

interface Stack {
  readonly base: MathBox;
  readonly under: MathBox | undefined;
  readonly over: MathBox | undefined;
}

export function limitsBox(node: Limits, target: Target | undefined, layout: Layout): MathBox {
  const { style } = node;
  const core = coreOf(node.base);
  if (core?.movesLimits && !style.isDisplay)
    return scriptsBox({ style, base: node.base, after: [{ sub: node.under, sup: node.over }] }, target, layout);
  const { base, under, over } = withStretching(node, target, layout);
  const lean = core?.isLarge ? base.italic / 2 : 0;
  const left = Math.max(base.width / 2, under ? under.width / 2 + lean : 0, over ? over.width / 2 - lean : 0);
  const right = Math.max(base.width / 2, under ? under.width / 2 - lean : 0, over ? over.width / 2 + lean : 0);
  const below = distancesBelow(node, core);
  const above = distancesAbove(node, core, base);
  const children = [place(base, left - base.width / 2)];
  if (under) children.push(place(under, left - lean - under.width / 2, -base.depth - reach(below, under.height)));
  if (over) children.push(place(over, left + lean - over.width / 2, base.height + reach(above, over.depth)));
  const box = boxAround(left + right, children);
  if (over) box.height += above.beyond;
  if (under) box.depth += below.beyond;
  return box;
}

const reach = ({ gap, shift }: Distances, inward: Sp): Sp => Math.max(gap + inward, shift ?? gap + inward);

function distancesAbove({ style, hugs, areOfOperator }: Limits, core: Operator | undefined, base: MathBox): Distances {
  const c = style.constants;
  if (core?.isLarge || areOfOperator) return { gap: c.upperLimitGapMin, shift: c.upperLimitBaselineRiseMin, beyond: 0 };
  if (core?.stretch === "horizontal") return { gap: c.stretchStackGapAboveMin, shift: 0, beyond: 0 };
  const gap = hugs?.over
    ? Math.max(0, c.accentBaseHeight - base.height) + c.overbarRuleThickness
    : c.overbarVerticalGap;
  return { gap, shift: undefined, beyond: c.overbarExtraAscender };
}

function distancesBelow({ style, hugs, areOfOperator }: Limits, core: Operator | undefined): Distances {
  const c = style.constants;
  if (core?.isLarge || areOfOperator) return { gap: c.lowerLimitGapMin, shift: c.lowerLimitBaselineDropMin, beyond: 0 };
  if (core?.stretch === "horizontal") return { gap: c.stretchStackGapBelowMin, shift: 0, beyond: 0 };
  const gap = hugs?.under ? c.underbarRuleThickness : c.underbarVerticalGap;
  return { gap, shift: undefined, beyond: c.underbarExtraDescender };
}

/** https://www.w3.org/TR/mathml-core/#algorithm-for-stretching-operators-along-the-inline-axis */
function withStretching({ base, under, over }: Limits, target: Target | undefined, layout: Layout): Stack {
  if (!growsWide(base) && !growsWide(under) && !growsWide(over))
    return { base: layout(base, target), under: under && layout(under), over: over && layout(over) };
  const parts = [base, under, over];
  const rigid = parts.map((part, index) =>
    part && !growsWide(part) ? layout(part, index === 0 ? target : undefined) : undefined,
  );
  const measured = rigid.some(Boolean) ? rigid : parts.map((part) => part && unstretchedBox(part, layout));
  const width = Math.max(...measured.map((box) => box?.width ?? 0), target && "width" in target ? target.width : 0);
  return {
    base: rigid[0] ?? layout(base, { width }),
    under: under && (rigid[1] ?? layout(under, { width })),
    over: over && (rigid[2] ?? layout(over, { width })),
  };
}

/** The font draws an accent for a small letter, so it is raised only by what the base has more. */
export function accentBox(node: Accent, base: MathBox): MathBox {
  const c = node.style.constants;
  const width = base.width;
  const mark = markOf(node, base);
  const from = (!node.isBelow && base.accentAt) || width / 2;
  const y = node.isBelow ? -Math.max(0, base.depth) : Math.max(0, base.height - c.accentBaseHeight);
  // A brace takes its room, while an accent may reach over its neighbours.
  const margin = /\p{M}/u.test(node.mark.text) ? 0 : Math.max(0, mark.width - width) / 2;
  const box = boxAround(width + 2 * margin, [place(base, margin), place(mark, margin + from - middleOf(mark), y)]);
  box.italic = base.character ? base.italic : 0;
  box.accentAt = whole(margin + from);
  box.character = base.character;
  return box;
}

function markOf({ mark: { text, style }, isWide, isBelow }: Accent, base: MathBox): MathBox {
  const plain = tokenBox(text, style);
  const wide = isWide ? stretched(text, style, false, base.width, /\p{M}/u.test(text) ? "within" : undefined) : plain;
  if (wide !== plain || !plain.character || isBelow || base.height <= style.constants.flattenedAccentBaseHeight)
    return wide;
  return flatBox(text, plain.character.font, style);
}

/** A combining mark has no width, and its ink lies to the left. */
export function middleOf({ accentAt, width, ink }: MathBox): Sp {
  if (accentAt !== undefined || ink?.kind !== "glyph") return accentAt ?? width / 2;
  const { face, scale } = ink.style.font;
  const { left, right } = face.inkBounds(ink.glyph.id);
  return ((left + right) / 2) * scale;
}
