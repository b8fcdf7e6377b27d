// CSS gradients as the painter's (https://drafts.csswg.org/css-images-3/#gradients).

import { type Color, rgb, toRgb } from "../../backend/paint/color.ts";
import type { GradientStop, Gradient as Shading } from "../../backend/paint/gradient.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import { type Pt, SP_PER_PT, toPt } from "../../core/sp.ts";
import type { ColorStop, Gradient, LinearGradient, RadialGradient } from "../../css/style/background.ts";
import { type LengthPercentage, resolveLength } from "../../css/values/length.ts";

/** A transition hint is a curve, which is drawn with this many straight pieces. */
const HINT_PIECES = 8;
const TINY = 1e-4;

export const resolvePoints = (length: LengthPercentage, basis: Pt): Pt =>
  toPt(resolveLength(length, basis * SP_PER_PT));

export function shadingOf(gradient: Gradient, area: Rect): Shading {
  return gradient.kind === "linear-gradient" ? linear(gradient, area) : radial(gradient, area);
}

/** The ends of the gradient's line. */
function lineOf(direction: LinearGradient["direction"], { x, y, width, height }: Rect): Pt[][] {
  if (typeof direction === "object" && "from" in direction)
    return [direction.from, direction.to].map((end) => [
      x + resolvePoints(end.x, width),
      y + height - resolvePoints(end.y, height),
    ]);
  const angle = typeof direction === "number" ? direction : Math.atan2(direction.x * height, -direction.y * width);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const length = Math.max(TINY, Math.abs(width * sin) + Math.abs(height * cos));
  return [-0.5, 0.5].map((share) => [x + width / 2 + share * length * sin, y + height / 2 + share * length * cos]);
}

function linear({ direction, stops, repeating }: LinearGradient, area: Rect): Shading {
  const [start, end] = lineOf(direction, area);
  const length = Math.max(TINY, Math.hypot(end[0] - start[0], end[1] - start[1]));
  const point = (share: number): Pt[] => start.map((value, axis) => value + share * (end[axis] - value));
  const placed = placeStops(stops, length);
  const [from, to] = rangeOf(placed, repeating);
  return {
    space: "gradient",
    coordinates: [...point(from), ...point(to)],
    stops: rescale(placed, from, to),
    spread: repeating ? "repeat" : "pad",
  };
}

function radial(gradient: RadialGradient, area: Rect): Shading {
  const [left, top] = [resolvePoints(gradient.center.x, area.width), resolvePoints(gradient.center.y, area.height)];
  const [radiusX, radiusY] = radiiOf(gradient, area, left, top).map((radius) => Math.max(TINY, radius));
  const placed = placeStops(gradient.stops, radiusX);
  const [first, last] = rangeOf(placed, gradient.repeating);
  // A radius cannot be negative: a repeating gradient starts some whole periods later, and another is cut at 0.
  const shift = gradient.repeating && first < 0 ? Math.ceil(-first / (last - first)) * (last - first) : 0;
  const [from, to] = [Math.max(0, first + shift), last + shift];
  return {
    space: "gradient",
    coordinates: [0, 0, from * radiusX, 0, 0, to * radiusX],
    stops: rescale(placed, from - shift, to - shift),
    spread: gradient.repeating ? "repeat" : "pad",
    matrix: [1, 0, 0, radiusY / radiusX, area.x + left, area.y + area.height - top],
  };
}

/** https://drafts.csswg.org/css-images-3/#radial-size */
function radiiOf({ size, shape }: RadialGradient, { width, height }: Rect, left: Pt, top: Pt): Pt[] {
  if (typeof size !== "string") return [resolvePoints(size.x, width), resolvePoints(size.y, height)];
  const pick = size.startsWith("closest") ? Math.min : Math.max;
  const [x, y] = [pick(Math.abs(left), Math.abs(width - left)), pick(Math.abs(top), Math.abs(height - top))];
  const toCorner = size.endsWith("corner");
  if (shape === "ellipse") return toCorner ? [x * Math.SQRT2, y * Math.SQRT2] : [x, y];
  const radius = toCorner ? Math.hypot(x, y) : pick(x, y);
  return [radius, radius];
}

function rangeOf(stops: readonly GradientStop[], repeating: boolean): [from: number, to: number] {
  const [first, last] = [stops[0].offset, stops[stops.length - 1].offset];
  return repeating && last - first > TINY ? [first, last] : [Math.min(0, first), Math.max(1, last)];
}

function rescale(stops: readonly GradientStop[], from: number, to: number): GradientStop[] {
  return stops.map(({ offset, color }) => ({ offset: Math.max(0, (offset - from) / (to - from)), color }));
}

/** https://drafts.csswg.org/css-images-3/#color-stop-fixup */
export function placeStops(stops: readonly ColorStop[], length: Pt): GradientStop[] {
  let reached = -Infinity;
  const given = stops.map(({ position }, index) => {
    const atEnd = index === 0 ? 0 : index === stops.length - 1 ? 1 : undefined;
    const offset = position === undefined ? atEnd : resolvePoints(position, length) / length;
    if (offset !== undefined) reached = Math.max(reached, offset);
    return offset === undefined ? undefined : reached;
  });
  const offsets: number[] = [];
  given.forEach((offset, index) => {
    const next = offset === undefined ? given.findIndex((other, at) => at > index && other !== undefined) : index;
    const before = offsets[index - 1];
    offsets.push(offset ?? before + ((given[next] ?? 1) - before) / (next - index + 1));
  });
  const placed = stops.flatMap(({ color }, index): GradientStop[] => {
    if (color) return [{ offset: offsets[index], color }];
    const [before, after] = [stops[index - 1]?.color, stops[index + 1]?.color];
    return before && after ? hinted(before, after, offsets[index - 1], offsets[index], offsets[index + 1]) : [];
  });
  return placed.flatMap(hueFromNeighbours);
}

function hinted(before: Color, after: Color, start: number, hint: number, end: number): GradientStop[] {
  const middle = clamp((hint - start) / (end - start || 1), TINY, 1 - TINY);
  const [from, to] = [toRgb(before), toRgb(after)];
  return Array.from({ length: HINT_PIECES - 1 }, (_, index) => {
    const weight = (index + 1) / HINT_PIECES;
    const alpha = from.alpha + (to.alpha - from.alpha) * weight;
    const premultiplied = alpha > 0 ? (to.alpha * weight) / alpha : weight;
    const [red, green, blue] = from.components.map((value, at) => value + (to.components[at] - value) * premultiplied);
    const share = weight ** (Math.log(middle) / Math.log(0.5));
    return { offset: start + share * (end - start), color: rgb(red, green, blue, alpha) };
  });
}

/** CSS blends premultiplied colours, so a fade to `transparent` does not pass through grey. PDF does not. */
function hueFromNeighbours(stop: GradientStop, index: number, stops: readonly GradientStop[]): GradientStop[] {
  if (stop.color.alpha > 0 || stops.length === 1) return [stop];
  const neighbours = [stops[index - 1], stops[index + 1]].filter((other) => other !== undefined);
  return neighbours.map(({ color }) => ({ offset: stop.offset, color: { ...color, alpha: 0 } }));
}
