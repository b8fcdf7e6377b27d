// The gradients of COLR version 1: https://learn.microsoft.com/typography/opentype/spec/colr#gradients
import type { ColorLine, GradientLayer, LayerColor } from "../../font/color-glyph.ts";
import { type Color, rgb, toRgb } from "../paint/color.ts";
import type { GradientStop } from "../paint/gradient.ts";
import type { Rect } from "../paint/matrix.ts";
import type { Painter } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";

/** PDF has no sweep gradient, so it is painted in this many wedges. */
const WEDGES = 180;

export function paintGradient(
  painter: Painter,
  { kind, line, geometry }: GradientLayer,
  area: Rect,
  colorOf: (color: LayerColor) => Color,
): void {
  if (line.stops.length === 0) return;
  // PDF's stops run from 0 to 1, so the geometry moves to the first and the last of the font's.
  const first = line.stops[0].offset;
  const span = line.stops[line.stops.length - 1].offset - first || 1e-3;
  const stops = line.stops.map(({ offset, color }) => ({ offset: (offset - first) / span, color: colorOf(color) }));
  const moved = (from: readonly number[], to: readonly number[]): number[] =>
    [first, first + span].flatMap((offset) => from.map((value, at) => value + offset * (to[at] - value)));
  const { spread } = line;
  if (kind === "sweep") {
    const [x, y, start, end] = geometry;
    const [from, to] = moved([start], [end]);
    paintSweep(painter, [x, y], area, (angle) => colorAt(stops, spread, (angle - from) / (to - from || 1e-6)));
    return;
  }
  const coordinates =
    kind === "linear"
      ? moved(geometry.slice(0, 2), linearEnd(geometry))
      : moved(geometry.slice(0, 3), geometry.slice(3));
  painter.fill(new Path().rect(area.x, area.y, area.width, area.height), {
    space: "gradient",
    coordinates,
    stops,
    spread,
  });
}

/** Colours are constant along the line from the first point to the third, so the second is projected on its normal. */
function linearEnd([x0, y0, x1, y1, x2, y2]: readonly number[]): number[] {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const share = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2);
  return Number.isFinite(share) ? [x0 + share * normalX, y0 + share * normalY] : [x1, y1];
}

function paintSweep(painter: Painter, [x, y]: number[], area: Rect, colorFor: (angle: number) => Color): void {
  const radius = Math.hypot(area.x - x, area.y - y) + 2 * Math.hypot(area.width, area.height);
  const step = (2 * Math.PI) / WEDGES;
  for (let wedge = 0; wedge < WEDGES; wedge++) {
    const color = colorFor((wedge + 0.5) * step);
    // An opaque wedge reaches under the next, so that no seam shows.
    const reach = color.alpha === 1 ? Math.min(WEDGES, wedge + 3) : wedge + 1;
    const path = new Path().moveTo(x, y);
    for (const angle of [wedge * step, reach * step])
      path.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    painter.fill(path.close(), color);
  }
}

function colorAt(stops: readonly GradientStop[], spread: ColorLine["spread"], position: number): Color {
  const period = Math.floor(position);
  const mirrored = spread === "reflect" && period % 2 !== 0;
  const offset = spread === "pad" ? position : mirrored ? 1 + period - position : position - period;
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const share = (offset - stops[next - 1].offset) / (stops[next].offset - stops[next - 1].offset);
  const [from, to] = [next - 1, next].map((at) => [...toRgb(stops[at].color).components, stops[at].color.alpha]);
  const [red, green, blue, alpha] = from.map((value, at) => value + share * (to[at] - value));
  return rgb(red, green, blue, alpha);
}
