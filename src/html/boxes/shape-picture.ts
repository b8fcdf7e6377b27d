// The picture that `shape-outside` names, which layout reads once it knows the size of the float.
import type { Document } from "../../backend/document/document.ts";
import { clamp } from "../../core/numbers.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { rasterize } from "../../frontend/images/filtered.ts";
import { Pictures } from "../paint/pictures.ts";
import type { OpacityReader } from "./box.ts";

const PIXELS_PER_POINT = 2;
const [LEAST_SIDE, MOST_SIDE] = [3, 1000];

export function shapePictureOf(document: Document, style: ComputedStyle): OpacityReader | undefined {
  const { shapeOutside } = style;
  if (shapeOutside === "none" || !("image" in shapeOutside)) return undefined;
  const picture = document.part(Pictures).ofImage(shapeOutside.image, style);
  if (!picture) return undefined;
  let last: { size: string; pixels: ReturnType<OpacityReader> } | undefined;
  return (width, height) => {
    const size = `${width} ${height}`;
    if (last?.size === size) return last.pixels;
    const [columns, rows] = [width, height].map((side) =>
      clamp(Math.ceil(side * PIXELS_PER_POINT), LEAST_SIDE, MOST_SIDE),
    );
    const area = { x: 0, y: 0, width, height };
    const colors = rasterize(document, area, columns, rows, (painter) => picture.paint(painter, area));
    last = {
      size,
      pixels: { columns, rows, alpha: new Uint8Array(columns * rows).map((_, at) => colors[4 * at + 3]) },
    };
    return last.pixels;
  };
}
