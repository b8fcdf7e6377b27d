// The margins, borders, padding and background of inline boxes (https://drafts.csswg.org/css-break-3/#break-decoration).
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { styleIn } from "../../css/style/axes.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import type { SpanFrame } from "../../frontend/paragraph/text.ts";
import type { InlineSpan } from "../boxes/box.ts";
import { edgesIn, lineAxes, paintUpright, sidesIn } from "../layout/axes/turn.ts";
import { type Edges, edgesOf, horizontal, type Sides, vertical } from "../layout/edges.ts";
import { hasDecoration, inkBounds, paintDecoration, paintOutline } from "../paint/decoration.ts";
import type { Cut } from "../paint/shape.ts";

export function spanFrame(span: InlineSpan, basis: Sp, opacity: number): SpanFrame | undefined {
  const { hasStart, hasEnd } = span;
  const axes = lineAxes(span.style.axes);
  const style = styleIn(span.style, axes);
  const { margin, border, inset } = edgesOf(style, basis);
  const paints = (hasDecoration(style) || style.outlineWidth > 0) && style.visibility === "visible";
  if (!paints && horizontal(inset) === 0 && margin.left === 0 && margin.right === 0) return undefined;
  const [ownsLeft, ownsRight] = style.direction === "rtl" ? [hasEnd, hasStart] : [hasStart, hasEnd];
  const paint: SpanFrame["paint"] = (painter, area, holdsLeft, holdsRight) => {
    const [hasLeft, hasRight] = [holdsLeft && ownsLeft, holdsRight && ownsRight];
    // The line has no room for the sides that `clone` repeats, so they reach out of it.
    const clones = style.boxDecorationBreak === "clone";
    const [left, right] = [clones && !hasLeft ? toPt(inset.left) : 0, clones && !hasRight ? toPt(inset.right) : 0];
    const cut = { top: false, right: !hasRight && !clones, bottom: false, left: !hasLeft && !clones };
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
    if (axes === PHYSICAL) paintFrame(painter, style, rect, edges, cut, opacity);
    else {
      const [turnedEdges, turnedCut] = [edgesIn(edges, axes, PHYSICAL), sidesIn(cut, axes, PHYSICAL)];
      paintUpright(painter, axes, rect, (upright) =>
        paintFrame(painter, styleIn(style, PHYSICAL), upright, turnedEdges, turnedCut, opacity),
      );
    }
  };
  return {
    marginLeft: ownsLeft ? margin.left : 0,
    marginRight: ownsRight ? margin.right : 0,
    insetLeft: ownsLeft ? inset.left : 0,
    insetRight: ownsRight ? inset.right : 0,
    paint: paints ? paint : undefined,
  };
}

function paintFrame(painter: Painter, style: ComputedStyle, rect: Rect, edges: Edges, cut: Cut, opacity: number): void {
  const draw = (target: Painter): void => {
    paintDecoration(target, style, rect, edges, "all", cut);
    paintOutline(target, style, rect);
  };
  if (opacity < 1) painter.group({ bounds: inkBounds(style, rect), opacity }, draw);
  else draw(painter);
}
