// `mask` (https://drafts.fxtf.org/css-masking-1/#positioned-masks), as a soft mask.

import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color, gray } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { GroupOptions, Painter } from "../../backend/paint/painter.ts";
import { maskLayers } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Edges } from "../layout/edges.ts";
import { paintImageLayer } from "./background.ts";
import { Pictures } from "./pictures.ts";
import { areaShape, pathOf } from "./shape.ts";

type Mask = NonNullable<GroupOptions["mask"]>;

const WHITE = gray(1);

/** On shades of grey, these blend modes calculate what the operators do with coverage. */
const BLENDS = { add: "Screen", intersect: "Multiply", subtract: "Multiply", exclude: "Exclusion" } as const;

/** `rect` is the border box, and `bounds` holds all that is masked. A layer whose picture is missing is left out. */
export function maskOf(
  document: Document,
  style: ComputedStyle,
  rect: Rect,
  edges: Edges,
  bounds: Rect,
): Mask | undefined {
  const layers = maskLayers(style).flatMap((layer) => {
    const { image } = layer;
    const pictures = document.part(Pictures);
    const isElement = image.kind === "url" && image.url.startsWith("#");
    const picture = isElement ? pictures.stencil(image, style) : pictures.ofImage(image, style);
    if (!picture) return [];
    const clip = layer.clip === "no-clip" ? bounds : areaShape(rect, edges, layer.clip);
    const mask: Mask = {
      by: layer.mode === "luminance" ? "Luminosity" : "Alpha",
      draw: (painter) => paintImageLayer(painter, layer, picture, areaShape(rect, edges, layer.origin), clip),
    };
    return { mask, composite: layer.composite };
  });
  if (layers.length < 2) return layers[0]?.mask;
  const cover = (color: Color) => (painter: Painter) => painter.fill(pathOf(bounds), color);
  const draw = (painter: Painter): void => {
    cover(BLACK)(painter);
    for (const [index, { mask, composite }] of layers.entries()) {
      if (index > 0 && composite === "subtract") painter.group({ bounds, blend: "Difference" }, cover(WHITE));
      painter.group({ bounds, blend: index > 0 ? BLENDS[composite] : undefined }, (layer) => {
        cover(BLACK)(layer);
        layer.group({ bounds, mask }, cover(WHITE));
      });
    }
  };
  return { by: "Luminosity", draw };
}
