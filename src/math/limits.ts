// What stands over and under a base: limits, labels, braces and accents.
import type { Sp } from "../core/sp.ts";
import { GLYPH_ID } from "../font/types.ts";
import { boxAround, type MathBox, type Placed, place, whole } from "./box.ts";
import { type Accent, coreOf, type Limits, type MathNode } from "./model.ts";
import { type Layout, scriptsBox } from "./scripts.ts";
import { stretched, type Target } from "./stretch.ts";
import { glyphBox, shapeIn, tokenBox } from "./tokens.ts";

const growsWide = (node: MathNode | undefined): boolean => node !== undefined && coreOf(node)?.stretch === "horizontal";

export function limitsBox(node: Limits, target: Target | undefined, layout: Layout): MathBox {
  const { style, hugs } = node;
  const core = coreOf(node.base);
  if (core?.movesLimits && !style.isDisplay)
    return scriptsBox({ style, base: node.base, after: [{ sub: node.under, sup: node.over }] }, target, layout);
  const [base, under, over] = withStretching([node.base, node.under, node.over], target, layout) as [
    MathBox,
    MathBox?,
    MathBox?,
  ];
  const c = style.constants;
  // For each side: the least gap, the least distance of the baseline, and the room beyond.
  const [above, below] =
    core?.isLarge || node.areOfOperator
      ? [
          [c.upperLimitGapMin, c.upperLimitBaselineRiseMin, 0],
          [c.lowerLimitGapMin, c.lowerLimitBaselineDropMin, 0],
        ]
      : core?.stretch === "horizontal"
        ? [
            [c.stretchStackGapAboveMin, 0, 0],
            [c.stretchStackGapBelowMin, 0, 0],
          ]
        : [
            [
              hugs?.over
                ? Math.max(0, c.accentBaseHeight - base.height) + c.overbarRuleThickness
                : c.overbarVerticalGap,
              -Infinity,
              c.overbarExtraAscender,
            ],
            [hugs?.under ? c.underbarRuleThickness : c.underbarVerticalGap, -Infinity, c.underbarExtraDescender],
          ];
  const lean = core?.isLarge ? base.italic / 2 : 0;
  const centred = (box: MathBox, x: Sp, y: Sp): Placed => place(box, x - box.width / 2, y);
  const parts = [centred(base, 0, 0)];
  if (under) parts.push(centred(under, -lean, -base.depth - Math.max(below[1], below[0] + under.height)));
  if (over) parts.push(centred(over, lean, base.height + Math.max(above[1], above[0] + over.depth)));
  const left = Math.min(...parts.map(({ x }) => x));
  const right = Math.max(...parts.map(({ x, box }) => x + box.width));
  const box = boxAround(
    right - left,
    parts.map(({ x, y, box }) => place(box, x - left, y)),
  );
  if (over) box.height += whole(above[2]);
  if (under) box.depth += whole(below[2]);
  return box;
}

/** https://www.w3.org/TR/mathml-core/#algorithm-for-stretching-operators-along-the-inline-axis */
function withStretching(
  parts: readonly (MathNode | undefined)[],
  target: Target | undefined,
  layout: Layout,
): (MathBox | undefined)[] {
  const rigid = parts.map((part, index) =>
    part && !growsWide(part) ? layout(part, index === 0 ? target : undefined) : undefined,
  );
  if (!parts.some(growsWide)) return rigid;
  const measured = rigid.some(Boolean) ? rigid : parts.map((part) => part && layout(part));
  const width = Math.max(...measured.map((box) => box?.width ?? 0), target && "width" in target ? target.width : 0);
  return parts.map((part, index) => rigid[index] ?? (part && layout(part, { width })));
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
  [box.italic, box.accentAt, box.character] = [base.character ? base.italic : 0, margin + from, base.character];
  return box;
}

function markOf({ mark: { text, style }, isWide, isBelow }: Accent, base: MathBox): MathBox {
  const plain = tokenBox(text, style);
  const wide = isWide ? stretched(text, style, false, base.width, /\p{M}/u.test(text) ? "within" : undefined) : plain;
  if (wide !== plain || !plain.character || isBelow || base.height <= style.constants.flattenedAccentBaseHeight)
    return wide;
  const { font } = plain.character;
  const flat = shapeIn(font, text, style, ["flac"]);
  return glyphBox(font, flat.store[flat.first + GLYPH_ID], text, style);
}

/** A combining mark has no width, and its ink lies to the left. */
function middleOf({ accentAt, width, ink }: MathBox): Sp {
  if (accentAt !== undefined || ink?.kind !== "glyph") return accentAt ?? width / 2;
  const { face, scale } = ink.style.font;
  const { left, right } = face.inkBounds(ink.glyph.id);
  return ((left + right) / 2) * scale;
}
