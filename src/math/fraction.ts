// Fractions and roots.
import type { Sp } from "../core/sp.ts";
import { boxAround, fullWidth, type MathBox, mirrored, place, ruleBox, totalHeight, whole } from "./box.ts";
import type { Fraction, Radical } from "./model.ts";
import { stretched } from "./stretch.ts";
import { leftToRight, type MathStyle } from "./style.ts";

interface Shifts {
  readonly up: Sp;
  readonly down: Sp;
}

export function fractionBox(node: Fraction, above: MathBox, below: MathBox): MathBox {
  const { style, frame, padding, thickness = style.constants.fractionRuleThickness } = node;
  const natural = Math.max(above.width, below.width);
  const width = frame ? frame.width(natural) : natural;
  const { up, down } =
    thickness > 0 ? shiftsAroundBar(style, thickness, above, below) : shiftsOfStack(style, above, below);
  const children = [
    place(above, padding + (width - above.width) / 2, up),
    place(below, padding + (width - below.width) / 2, -down),
  ];
  if (thickness > 0)
    children.push(place(ruleBox(style, width, thickness / 2, thickness / 2), padding, style.constants.axisHeight));
  const box = boxAround(width + 2 * padding, children);
  box.depth = Math.max(0, box.depth);
  return box;
}

function shiftsAroundBar(
  { constants: c, isDisplay }: MathStyle,
  thickness: Sp,
  above: MathBox,
  below: MathBox,
): Shifts {
  const gapAbove = whole(thickness / 2) + (isDisplay ? c.numeratorDisplayGapMin : c.numeratorGapMin);
  const gapBelow = whole(thickness / 2) + (isDisplay ? c.denominatorDisplayGapMin : c.denominatorGapMin);
  return {
    up: Math.max(isDisplay ? c.numeratorDisplayShiftUp : c.numeratorShiftUp, c.axisHeight + gapAbove + above.depth),
    down: Math.max(
      isDisplay ? c.denominatorDisplayShiftDown : c.denominatorShiftDown,
      gapBelow + below.height - c.axisHeight,
    ),
  };
}

function shiftsOfStack({ constants: c, isDisplay }: MathStyle, above: MathBox, below: MathBox): Shifts {
  const up = isDisplay ? c.stackTopDisplayShiftUp : c.stackTopShiftUp;
  const down = isDisplay ? c.stackBottomDisplayShiftDown : c.stackBottomShiftDown;
  const gap = isDisplay ? c.stackDisplayGapMin : c.stackGapMin;
  const lack = whole(Math.max(0, gap - (up - above.depth + down - below.height)) / 2);
  return { up: up + lack, down: down + lack };
}

export function radicalBox({ style }: Pick<Radical, "style">, body: MathBox, degree: MathBox | undefined): MathBox {
  const { constants: c } = style;
  const thickness = c.radicalRuleThickness;
  const needed = totalHeight(body) + (style.isDisplay ? c.radicalDisplayVerticalGap : c.radicalVerticalGap) + thickness;
  const upright = stretched("√", leftToRight(style), true, needed);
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
