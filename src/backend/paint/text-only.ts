import { type Color, TRANSPARENT } from "./color.ts";
import type { Rect } from "./matrix.ts";
import { type GroupOptions, Painter } from "./painter.ts";

const FAINTEST = { ...TRANSPARENT, alpha: 1e-6 };

/** Shows nothing, but keeps text, links, destinations and tags. It goes over a picture of the same content. */
export class TextOnlyPainter extends Painter {
  override fill(): void {
    this.markPlace();
  }

  override stroke(): void {
    this.markPlace();
  }

  override fillRect(): void {
    this.markPlace();
  }

  override xObject(): void {
    this.markPlace();
  }

  override raw(): void {}

  override group(_: GroupOptions, draw: (painter: Painter) => void): void {
    draw(this);
  }

  override setColor(_: Color, stroking: boolean): void {
    super.setColor(TRANSPARENT, stroking);
  }

  /** A figure needs some content to have a place in the structure. */
  markPlace(): void {
    if (this.marker && this.tag?.role === "Figure") super.fillRect(0, 0, 0, 0, FAINTEST);
  }
}

export function paintTextOnly(painter: Painter, bounds: Rect, draw: (painter: Painter) => void): void {
  if (painter instanceof TextOnlyPainter) {
    draw(painter);
    return;
  }
  const { document, page } = painter;
  const ref = document.writer.reserve();
  const inner = new TextOnlyPainter(document, page, painter.matrix, ref);
  inner.tag = painter.tag;
  inner.depth = painter.depth + 1;
  draw(inner);
  inner.writeForm(bounds, {}, ref);
  if (!inner.resources.dict.Font && inner.marker?.key === undefined) return;
  // It has marks of its own, which must not lie in ours.
  painter.save();
  painter.out.write(`${painter.resources.use("XObject", ref)}Do `);
  painter.restore();
}
