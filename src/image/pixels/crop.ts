import type { Rect } from "../../backend/paint/matrix.ts";
import type { Pixels } from "./pixels.ts";

/** `y` counts from the top. */
export function cropped(pixels: Pixels, { x, y, width, height }: Rect): Pixels {
  const { step } = pixels;
  const data = new Uint8Array(width * height * step);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * pixels.width + x) * step;
    data.set(pixels.data.subarray(start, start + width * step), row * width * step);
  }
  return { ...pixels, width, height, data };
}
