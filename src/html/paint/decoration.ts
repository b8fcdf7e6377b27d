// What a box's style draws: shadows, background, border, outline, and the picture of a replaced box.

import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Pt, SP_PER_PT, toPt } from "../../core/sp.ts";
import { clipsToText } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { perStyle } from "../../css/style/per-style.ts";
import type { Replaced } from "../boxes/box.ts";
import { type Edges, edgesOf, type Sides } from "../layout/edges.ts";
import type { Slice } from "../layout/fragment.ts";
import { concreteSize, fitInto, hasBackgroundImage, knownSlice, paintBackground } from "./background.ts";
import { borderLines, isBroken, paintBorder, SIDES } from "./border.ts";
import { borderImageArea, paintBorderImage } from "./border-image.ts";
import { resolvePoints } from "./gradient.ts";
import { paintShadow, reachOf } from "./shadow.ts";
import { areaShape, borderShape, type Cut, growShape, insetShape, pathOf, type Shape, unsliced } from "./shape.ts";

export const hasBackground = perStyle(
  (style) => style.backgroundColor.alpha > 0 || hasBackgroundImage(style) || style.boxShadow.length > 0,
);

export const hasDecoration = perStyle((style) => {
  const borders = style.borderTopWidth + style.borderRightWidth + style.borderBottomWidth + style.borderLeftWidth;
  return borders > 0 || style.borderImageSource !== "none" || hasBackground(style);
});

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
  const hasShadows = style.boxShadow.length > 0;
  const { tag } = painter;
  painter.enter(ARTIFACT);
  if (hasShadows) paintUncut(painter, style, rect, cut, slice, (whole) => paintShadows(painter, style, whole));
  if (!clipsToText(style)) paintBackground(painter, style, shape, edges, undefined, slice);
  if (hasShadows) paintUncut(painter, style, rect, cut, slice, (whole) => paintShadows(painter, style, whole, edges));
  let needsBorder = what === "all";
  if (needsBorder && style.borderImageSource !== "none") {
    paintUncut(painter, style, rect, cut, slice, (whole) => {
      needsBorder = !paintBorderImage(painter, style, whole, (slice?.edges ?? edges).border);
    });
  }
  const lines = borderLines(style);
  // Dashes are fitted to the whole box, if its size is known.
  if (needsBorder && slice && lines.some((line) => isBroken(line.style)) && knownSlice(style, rect, slice)) {
    paintUncut(painter, style, rect, cut, slice, (whole) =>
      paintBorder(painter, borderShape(style, whole), slice.edges.border, lines),
    );
  } else if (needsBorder) paintBorder(painter, shape, edges.border, lines);
  painter.tag = tag;
}

/** The outer shadows, or given the `edges` that they lie within, the inner ones. */
function paintShadows(painter: Painter, style: ComputedStyle, rect: Rect, edges?: Edges): void {
  const outer = borderShape(style, rect);
  const casting = edges ? areaShape(outer, edges, "padding-box") : outer;
  for (const shadow of style.boxShadow.toReversed())
    if (shadow.inset === (edges !== undefined)) paintShadow(painter, shadow, casting);
}

/** Paints as if the box went on past the sides at which it is cut, and cuts the result there. */
function paintUncut(
  painter: Painter,
  style: ComputedStyle,
  rect: Rect,
  cut: Cut | undefined,
  slice: Slice | undefined,
  draw: (whole: Rect) => void,
): void {
  if (!cut || !SIDES.some((side) => cut[side])) {
    draw(rect);
    return;
  }
  const ink = inkBounds(style, rect);
  const reach = (ink.width - rect.width + Math.min(rect.width, rect.height)) * SP_PER_PT;
  const sidesThat = (areCut: boolean): Sides => {
    const [top, right, bottom, left] = SIDES.map((side) => ((cut[side] ?? false) === areCut ? reach : 0));
    return { top, right, bottom, left };
  };
  const known = slice && knownSlice(style, rect, slice);
  painter.save();
  painter.clip(pathOf(insetShape(rect, sidesThat(false), -1)));
  draw(known ? unsliced(rect, known) : insetShape(rect, sidesThat(true), -1));
  painter.restore();
}

export function paintOutline(painter: Painter, style: ComputedStyle, rect: Rect, cut?: Cut, slice?: Slice): void {
  const width = style.outlineWidth;
  if (width === 0 || style.outlineStyle === "none" || style.visibility !== "visible") return;
  const lines = SIDES.map((side) => ({ side, style: style.outlineStyle, color: style.outlineColor }));
  paintUncut(painter, style, rect, cut, slice, (whole) => {
    const shape = growShape(borderShape(style, whole), toPt(width + style.outlineOffset));
    const widths = { top: width, right: width, bottom: width, left: width };
    painter.tagged(ARTIFACT, () => paintBorder(painter, shape, widths, lines));
  });
}

/** A rectangle around all that the style draws for a box. */
export function inkBounds(style: ComputedStyle, rect: Rect): Rect {
  const framed = style.borderImageSource === "none" ? rect : borderImageArea(style, rect, edgesOf(style, 0).border);
  return growShape(
    framed,
    Math.max(1, toPt(style.outlineWidth + style.outlineOffset), ...style.boxShadow.map(reachOf)),
  );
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
