import type { Layer } from "../../backend/document/layers.ts";
import type { Painter } from "../../backend/paint/painter.ts";

/** Puts what `draw` paints on a layer. */
export function paintOnLayer(painter: Painter, layer: Layer, draw: () => void): void {
  // Saving and restoring end open text and tags, which must not reach across the layer's marks.
  painter.save();
  painter.out.write(`/OC ${painter.resources.use("Properties", layer.ref)}BDC `);
  draw();
  painter.restore();
  painter.out.write("EMC\n");
}
