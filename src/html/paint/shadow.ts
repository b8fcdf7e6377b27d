// Box shadows (https://drafts.csswg.org/css-backgrounds-3/#box-shadow). PDF has no blur, so a blurred edge is a stack of
// translucent outlines, which stays sharp at any zoom and small in the file.
import type { Color } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Radius } from "../../backend/paint/path.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import type { Shadow } from "../../css/style/background.ts";
import { growShape, pathOf, ringOf, type Shape } from "./shape.ts";

const MOST_STEPS = 24;
/** Readers blend in 8 bits, so a fainter layer would be rounded away. */
const FAINTEST_STEP = 2 / 255;

export const reachOf = ({ x, y, blur, spread }: Shadow): Pt =>
  toPt(Math.max(Math.abs(x), Math.abs(y)) + blur + Math.abs(spread));

/** `shape` is the border box for an outer shadow, and the padding box for an inner one. */
export function paintShadow(painter: Painter, shadow: Shadow, shape: Shape): void {
  if (shadow.color.alpha === 0) return;
  const { x, y, width, height } = shape;
  const around = growShape({ x, y, width, height }, 2 * reachOf(shadow) + 1);
  const moved = {
    ...shape,
    radii: shape.radii?.map((radius) => sharpened(radius, shadow, shape)),
    x: x + toPt(shadow.x),
    y: y - toPt(shadow.y),
  };
  const spread = toPt(shadow.spread);
  painter.save();
  if (shadow.inset) painter.clip(pathOf(shape));
  else painter.clip(ringOf(around, shape), "evenodd");
  for (const [distance, color] of blurSteps(toPt(shadow.blur), shadow.color)) {
    if (shadow.inset) painter.fill(ringOf(around, growShape(moved, -spread - distance)), color, "evenodd");
    else painter.fill(pathOf(softened(growShape(moved, spread + distance), distance + toPt(shadow.blur))), color);
  }
  painter.restore();
}

/** From the outermost outline inwards: how far it lies from the sharp edge, and what it adds to those before it. */
function blurSteps(blur: Pt, color: Color): [distance: Pt, color: Color][] {
  const count = Math.max(1, Math.min(MOST_STEPS, Math.ceil(4 * blur), Math.floor(color.alpha / FAINTEST_STEP)));
  let covered = 0;
  return Array.from({ length: count }, (_, index) => {
    const wanted = (color.alpha * (index + 1)) / count;
    const alpha = Math.round((1000 * (wanted - covered)) / (1 - covered)) / 1000;
    covered = wanted;
    // The inverse of the smooth step, which is close to that of a Gaussian's integral.
    const distance = 2 * blur * Math.sin(Math.asin(1 - (2 * index + 1) / count) / 3);
    return [distance, { ...color, alpha }];
  });
}

/** A radius that is small beside the spread grows by less than the spread (https://drafts.csswg.org/css-backgrounds-3/#shadow-shape). */
function sharpened([x, y]: Radius, { spread, inset }: Shadow, { width, height }: Shape): Radius {
  // A circle stays one.
  const straight = Math.max(0, 1 - (2 * Math.min(x / width, y / height)) ** 3);
  const growth = toPt(inset ? -spread : spread);
  const shrunk = (radius: Pt): Pt =>
    radius > 0 && radius < growth ? radius + straight * growth * (radius / growth - 1) ** 3 : radius;
  return [shrunk(x), shrunk(y)];
}

/** A blur rounds square corners. */
function softened(shape: Shape, radius: Pt): Shape {
  if (shape.radii || radius <= 0) return shape;
  const fitting = Math.min(radius, shape.width / 2, shape.height / 2);
  return { ...shape, radii: Array.from({ length: 4 }, (): Radius => [fitting, fitting]) };
}
