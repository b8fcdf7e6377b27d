// The margins, borders, padding and background of inline boxes (https://drafts.csswg.org/css-break-3/#break-decoration).
import { type Sp, toPt } from "../../core/sp.ts";
import type { SpanFrame } from "../../frontend/paragraph/text.ts";
import type { InlineSpan } from "../boxes/box.ts";
import { edgesOf, horizontal, type Sides, vertical } from "../layout/edges.ts";
import { hasDecoration, inkBounds, paintDecoration, paintOutline } from "../paint/decoration.ts";

export function spanFrame({ style, hasStart, hasEnd }: InlineSpan, basis: Sp, opacity: number): SpanFrame | undefined {
  const { margin, border, inset } = edgesOf(style, basis);
  const paints = (hasDecoration(style) || style.outlineWidth > 0) && style.visibility === "visible";
  if (!paints && horizontal(inset) === 0 && margin.left === 0 && margin.right === 0) return undefined;
  const [ownsLeft, ownsRight] = style.direction === "rtl" ? [hasEnd, hasStart] : [hasStart, hasEnd];
  const paint: SpanFrame["paint"] = (painter, area, holdsLeft, holdsRight) => {
    const [hasLeft, hasRight] = [holdsLeft && ownsLeft, holdsRight && ownsRight];
    // The line has no room for the sides that `clone` repeats, so they reach out of it.
    const clones = style.boxDecorationBreak === "clone";
    const [left, right] = [clones && !hasLeft ? toPt(inset.left) : 0, clones && !hasRight ? toPt(inset.right) : 0];
    const cut = { left: !hasLeft && !clones, right: !hasRight && !clones };
    const slice = (sides: Sides): Sides => ({
      ...sides,
      left: cut.left ? 0 : sides.left,
      right: cut.right ? 0 : sides.right,
    });
    const edges = { margin, border: slice(border), inset: slice(inset) };
    const rect = {
      x: area.x - left,
      y: area.y - toPt(inset.bottom),
      width: area.width + left + right,
      height: area.height + toPt(vertical(inset)),
    };
    const draw = (target: typeof painter): void => {
      paintDecoration(target, style, rect, edges, "all", cut);
      paintOutline(target, style, rect);
    };
    if (opacity < 1) painter.group({ bounds: inkBounds(style, rect), opacity }, draw);
    else draw(painter);
  };
  return {
    marginLeft: ownsLeft ? margin.left : 0,
    marginRight: ownsRight ? margin.right : 0,
    insetLeft: ownsLeft ? inset.left : 0,
    insetRight: ownsRight ? inset.right : 0,
    paint: paints ? paint : undefined,
  };
}
