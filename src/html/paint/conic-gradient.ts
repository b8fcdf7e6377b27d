// Conic gradients (https://drafts.csswg.org/css-images-4/#conic-gradients), as wedges: PDF has no such shading.
import { type Color, rgb, toRgb } from "../../backend/paint/color.ts";
import type { GradientStop } from "../../backend/paint/gradient.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import type { ConicGradient } from "../../css/style/background.ts";
import { placeStops, resolvePoints } from "./gradient.ts";
import { pathOf } from "./shape.ts";

/** In turns: where the colour changes, a wedge is one degree wide. */
const WEDGE = 1 / 360;
/** Readers show a seam between shapes that only touch. */
const OVERLAP = 3 * WEDGE;
/** Stops have percentages only, so any length will do for the whole turn. */
const TURN = 1000;

interface Wedge {
  readonly from: number;
  readonly to: number;
  readonly color: Color;
}

export function paintConicGradient(painter: Painter, gradient: ConicGradient, area: Rect): void {
  const [left, top] = [resolvePoints(gradient.center.x, area.width), resolvePoints(gradient.center.y, area.height)];
  const [x, y] = [area.x + left, area.y + area.height - top];
  const radius = Math.hypot(Math.abs(left) + area.width, Math.abs(top) + area.height);
  const angle = (turns: number): number => Math.PI / 2 - gradient.from - 2 * Math.PI * turns;
  const wedges = wedgesOf(placeStops(gradient.stops, TURN), gradient.repeating);
  const isOpaque = wedges.every(({ color }) => color.alpha === 1);
  painter.save();
  painter.clip(pathOf(area));
  for (const { from, to, color } of wedges) {
    const end = isOpaque ? Math.min(1, to + OVERLAP) : to;
    painter.fill(new Path().moveTo(x, y).arc(x, y, radius, radius, angle(from), angle(end)).close(), color);
  }
  painter.restore();
}

function wedgesOf(stops: readonly GradientStop[], repeating: boolean): Wedge[] {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const period = last.offset - first.offset;
  const all = [];
  if (repeating && period >= WEDGE) {
    for (let turn = Math.floor(-first.offset / period); first.offset + turn * period < 1; turn++) {
      for (const { offset, color } of stops) all.push({ offset: offset + turn * period, color });
    }
  } else
    all.push({ ...first, offset: Math.min(0, first.offset) }, ...stops, { ...last, offset: Math.max(1, last.offset) });
  return all.flatMap((stop, index, list) => (index > 0 ? between(list[index - 1], stop) : []));
}

function between(start: GradientStop, end: GradientStop): Wedge[] {
  const [from, to] = [Math.max(0, start.offset), Math.min(1, end.offset)];
  if (to <= from) return [];
  const [one, other] = [toRgb(start.color), toRgb(end.color)];
  if (one.alpha === other.alpha && one.components.every((value, at) => value === other.components[at])) {
    return [{ from, to, color: start.color }];
  }
  const count = Math.ceil((to - from) / WEDGE);
  const at = (index: number): number => from + ((to - from) * index) / count;
  return Array.from({ length: count }, (_, index) => {
    const share = (at(index + 0.5) - start.offset) / (end.offset - start.offset);
    const mix = (a: number, b: number): number => a + (b - a) * share;
    const [red, green, blue] = one.components.map((value, part) => mix(value, other.components[part]));
    return { from: at(index), to: at(index + 1), color: rgb(red, green, blue, mix(one.alpha, other.alpha)) };
  });
}
