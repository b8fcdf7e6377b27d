// Content that is made smaller to fit.
import { drawing } from "../backend/node/create.ts";
import type { Box, Drawing } from "../backend/node/nodes.ts";
import { compose, scaling, translation } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import type { Pt } from "../core/sp.ts";

/** Finer steps than this make no difference that can be seen. */
const PRECISION = 0.004;

/** `draw` paints from the origin, which comes to lie at `left` and `top`. */
export function paintScaled(painter: Painter, scale: number, left: Pt, top: Pt, draw: () => void): void {
  painter.save();
  painter.transform(compose(translation(left, top), scaling(scale)));
  draw();
  painter.restore();
}

export function scaledBox(box: Box, scale: number): Drawing {
  const [width, height] = [box.width, box.height + box.depth].map((length) => Math.floor(length * scale));
  return drawing(width, height, 0, (painter: Painter, left, top) =>
    paintScaled(painter, scale, left, top, () => painter.box(box, 0, 0)),
  );
}

/** The greatest scale from `least` to 1 at which something fits, or `least`. */
export function greatestScale(least: number, fits: (scale: number) => boolean): number {
  if (fits(1)) return 1;
  let [low, high] = [least, 1];
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}
