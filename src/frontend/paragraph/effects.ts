// What a span paints on each of its lines besides glyphs: its frame, its decorations and its link.
import type { Effect, Extent } from "../../backend/node/nodes.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Pt, SP_PER_PT, type Sp, toPt } from "../../core/sp.ts";
import type { PlacedSpan } from "./spans.ts";
import type { TextDecoration } from "./text.ts";

/** The effect of one piece of a span. Its extent includes the insets of the ends that it has. */
export function spanEffect(span: PlacedSpan, rise: Sp, ends: { left: boolean; right: boolean }): Effect {
  const { frame, decorations = [], link, style, annotation } = span.source;
  const { ascent, descent } = span.resolved.format.glyphStyle;
  const areaOf = ({ left, width, baseline }: Extent): Rect => ({
    x: left,
    y: baseline + toPt(rise - descent),
    width,
    height: toPt(ascent + descent),
  });
  const decorate = (painter: Painter, extent: Extent, overText: boolean): void => {
    const [left, right] = [
      toPt(ends.left ? (frame?.insetLeft ?? 0) : 0),
      toPt(ends.right ? (frame?.insetRight ?? 0) : 0),
    ];
    const width = extent.width - left - right;
    for (const decoration of style.visible && width > 0 ? decorations : []) {
      if ((decoration.line === "line-through") !== overText) continue;
      painter.tagged(ARTIFACT, () =>
        paintDecoration(painter, span, decoration, extent.left + left, width, extent.baseline + toPt(rise)),
      );
    }
  };
  return {
    behind(painter: Painter, extent) {
      if (frame?.paint) painter.tagged(ARTIFACT, () => frame.paint?.(painter, areaOf(extent), ends.left, ends.right));
      decorate(painter, extent, false);
    },
    above(painter: Painter, extent) {
      decorate(painter, extent, true);
      if (annotation && ends.left) {
        const { box } = annotation;
        const left = extent.left + (extent.width - toPt(box.width)) / 2;
        painter.box(box, left, extent.baseline + toPt(rise + annotation.rise + box.height));
      }
      if (link && style.visible && extent.width > 0) painter.link(areaOf(extent), link);
    },
  };
}

function paintDecoration(
  painter: Painter,
  span: PlacedSpan,
  decoration: TextDecoration,
  x: Pt,
  width: Pt,
  baseline: Pt,
): void {
  const { face, scale, size } = span.resolved.font;
  const { metrics } = face;
  const struck = decoration.line === "line-through";
  const thickness = toPt(
    decoration.thickness ?? ((struck ? metrics.strikeoutThickness : metrics.underlineThickness) * scale || size / 20),
  );
  const top = baseline + toPt(heightOf(decoration, span, thickness * SP_PER_PT));
  const color = decoration.color ?? span.source.style.color;
  const middle = top - thickness / 2;
  if (thickness <= 0) return;
  if (decoration.style === "wavy")
    painter.stroke(wave(x, middle - thickness, width, Math.max(thickness, 0.25)), color, { width: thickness });
  else if (decoration.style === "dotted" || decoration.style === "dashed") {
    const dashes = decoration.style === "dotted" ? [thickness, thickness] : [4 * thickness, 2 * thickness];
    painter.stroke(new Path().moveTo(x, middle).lineTo(x + width, middle), color, { width: thickness, dashes });
  } else {
    const offsets = decoration.style !== "double" ? [0] : struck ? [-thickness, thickness] : [0, -2 * thickness];
    for (const offset of offsets) painter.fillRect(x, top - thickness + offset, width, thickness, color);
  }
}

/** From the baseline up to the top of the stroke. */
function heightOf({ line, offset, edge }: TextDecoration, { resolved }: PlacedSpan, thickness: number): number {
  const { ascent, descent, font } = resolved.format.glyphStyle;
  const { metrics } = font.face;
  if (line === "line-through")
    return resolved.style.orientation ? thickness / 2 : metrics.strikeoutPosition * font.scale;
  const gap = line === "underline" ? (offset ?? 0) : 0;
  if (edge === "under") return -descent - gap;
  if (edge === "over" || line === "overline") return ascent + gap;
  return offset === undefined ? metrics.underlinePosition * font.scale : -offset;
}

function wave(x: Pt, y: Pt, width: Pt, thickness: Pt): Path {
  const periods = Math.max(1, Math.min(10_000, Math.round(width / (8 * thickness))));
  const period = width / periods;
  const path = new Path().moveTo(x, y);
  for (let i = 0; i < periods; i++) {
    const start = x + i * period;
    path.curveTo(start + period / 2, y + 4 * thickness, start + period / 2, y - 4 * thickness, start + period, y);
  }
  return path;
}
