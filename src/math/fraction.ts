// Fractions and roots.
import { boxAround, type MathBox, mirrored, place, ruleBox, totalHeight, whole } from "./box.ts";
import type { Fraction, Radical } from "./model.ts";
import { stretched } from "./stretch.ts";
import type { MathStyle } from "./style.ts";

/** A letter's italic correction counts where nothing follows it. */
export const fullWidth = (box: MathBox): number => box.width + (box.character ? box.italic : 0);

export function fractionBox(node: Fraction, above: MathBox, below: MathBox): MathBox {
  const { style, padding, thickness = style.constants.fractionRuleThickness } = node;
  const width = Math.max(above.width, below.width);
  const [up, down] =
    thickness > 0 ? shiftsAroundBar(style, thickness, above, below) : shiftsOfStack(style, above, below);
  const centred = (box: MathBox, y: number) => place(box, padding + (width - box.width) / 2, y);
  const bar = place(ruleBox(style, width, thickness / 2, thickness / 2), padding, style.constants.axisHeight);
  return boxAround(width + 2 * padding, [centred(above, up), centred(below, -down), ...(thickness > 0 ? [bar] : [])]);
}

function shiftsAroundBar(
  { constants: c, isDisplay }: MathStyle,
  thickness: number,
  above: MathBox,
  below: MathBox,
): number[] {
  const [up, down, gapAbove, gapBelow] = isDisplay
    ? [c.numeratorDisplayShiftUp, c.denominatorDisplayShiftDown, c.numeratorDisplayGapMin, c.denominatorDisplayGapMin]
    : [c.numeratorShiftUp, c.denominatorShiftDown, c.numeratorGapMin, c.denominatorGapMin];
  return [
    Math.max(up, c.axisHeight + thickness / 2 + gapAbove + above.depth),
    Math.max(down, thickness / 2 + gapBelow + below.height - c.axisHeight),
  ];
}

function shiftsOfStack({ constants: c, isDisplay }: MathStyle, above: MathBox, below: MathBox): number[] {
  const [up, down, gap] = isDisplay
    ? [c.stackTopDisplayShiftUp, c.stackBottomDisplayShiftDown, c.stackDisplayGapMin]
    : [c.stackTopShiftUp, c.stackBottomShiftDown, c.stackGapMin];
  const lack = Math.max(0, gap - (up - above.depth + down - below.height));
  return [up + lack / 2, down + lack / 2];
}

export function radicalBox({ style }: Pick<Radical, "style">, body: MathBox, degree: MathBox | undefined): MathBox {
  const { constants: c } = style;
  const thickness = c.radicalRuleThickness;
  const needed = totalHeight(body) + (style.isDisplay ? c.radicalDisplayVerticalGap : c.radicalVerticalGap) + thickness;
  const upright = stretched(
    "√",
    style.isRightToLeft ? { ...style, isRightToLeft: false, tokens: new Map() } : style,
    true,
    needed,
  );
  const sign = style.isRightToLeft ? mirrored(upright) : upright;
  // What the sign has to spare goes half above the body and half below.
  const top = needed - body.depth + Math.max(0, totalHeight(sign) - needed) / 2;
  const before = Math.max(0, c.radicalKernBeforeDegree);
  const x = degree ? before + Math.max(0, degree.width + c.radicalKernAfterDegree) : 0;
  const children = [
    place(sign, x, top - sign.height),
    place(ruleBox(style, fullWidth(body), 0, thickness), x + sign.width, top),
    place(body, x + sign.width),
  ];
  if (degree) children.unshift(place(degree, before, top - (1 - style.table.degreeRaise) * totalHeight(sign)));
  const box = boxAround(x + sign.width + fullWidth(body), children);
  box.height = Math.max(box.height, whole(top + c.radicalExtraAscender));
  return box;
}
