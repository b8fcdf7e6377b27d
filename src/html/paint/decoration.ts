// What a box's style draws: shadows, background, border, outline, and the picture of a replaced box.

import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import { clipsToText } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Replaced } from "../boxes/box.ts";
import type { Edges } from "../layout/edges.ts";
import type { Slice } from "../layout/fragment.ts";
import { concreteSize, fitInto, hasBackgroundImage, paintBackground } from "./background.ts";
import { borderLines, paintBorder, SIDES } from "./border.ts";
import { resolvePoints } from "./gradient.ts";
import { paintShadow, reachOf } from "./shadow.ts";
import { areaShape, borderShape, type Cut, growShape, pathOf, type Shape } from "./shape.ts";

export function hasBackground(style: ComputedStyle): boolean {
  return style.backgroundColor.alpha > 0 || hasBackgroundImage(style) || style.boxShadow.length > 0;
}

export function hasDecoration(style: ComputedStyle): boolean {
  const borders = style.borderTopWidth + style.borderRightWidth + style.borderBottomWidth + style.borderLeftWidth;
  return borders > 0 || hasBackground(style);
}

/** `rect` is the border box. */
export function paintDecoration(
  painter: Painter,
  style: ComputedStyle,
  rect: Rect,
  edges: Edges,
  what: "all" | "background",
  cut?: Cut,
  slice?: Slice,
): void {
  if (style.visibility !== "visible") return;
  const shape = borderShape(style, rect, cut);
  const shadows = style.boxShadow.toReversed();
  painter.tagged(ARTIFACT, () => {
    for (const shadow of shadows) if (!shadow.inset) paintShadow(painter, shadow, shape);
    if (!clipsToText(style)) paintBackground(painter, style, shape, edges, undefined, slice);
    for (const shadow of shadows)
      if (shadow.inset) paintShadow(painter, shadow, areaShape(shape, edges, "padding-box"));
    if (what === "all") paintBorder(painter, shape, edges.border, borderLines(style));
  });
}

export function paintOutline(painter: Painter, style: ComputedStyle, rect: Rect): void {
  const width = style.outlineWidth;
  if (width === 0 || style.outlineStyle === "none" || style.visibility !== "visible") return;
  const shape = growShape(borderShape(style, rect), toPt(width + style.outlineOffset));
  const lines = SIDES.map((side) => ({ side, style: style.outlineStyle, color: style.outlineColor }));
  painter.tagged(ARTIFACT, () =>
    paintBorder(painter, shape, { top: width, right: width, bottom: width, left: width }, lines),
  );
}

/** A rectangle around all that the style draws for a box. */
export function inkBounds(style: ComputedStyle, rect: Rect): Rect {
  return growShape(rect, Math.max(1, toPt(style.outlineWidth + style.outlineOffset), ...style.boxShadow.map(reachOf)));
}

/** https://drafts.csswg.org/css-images-3/#the-object-fit */
export function paintReplaced(painter: Painter, style: ComputedStyle, picture: Replaced, content: Shape): void {
  if (content.width <= 0 || content.height <= 0 || style.visibility !== "visible") return;
  const [width, height] = objectSize(style.objectFit, picture, content);
  const x = content.x + resolvePoints(style.objectPosition.x, content.width - width);
  const y = content.y + content.height - height - resolvePoints(style.objectPosition.y, content.height - height);
  const clips = content.radii !== undefined || style.objectFit !== "fill";
  if (clips) {
    painter.save();
    painter.clip(pathOf(content));
  }
  painter.locateFigure(content);
  picture.paint(painter, { x, y, width, height });
  if (clips) painter.restore();
}

function objectSize(fit: ComputedStyle["objectFit"], picture: Replaced, area: Rect): [width: Pt, height: Pt] {
  if (fit === "fill") return [area.width, area.height];
  if (fit === "contain" || fit === "cover") return fitInto(picture, area, fit);
  const [natural, contained] = [concreteSize(picture, area), fitInto(picture, area, "contain")];
  return fit === "none" || natural[0] < contained[0] ? natural : contained;
}
