// Gradients as PDF shadings (ISO 32000-1, 8.7.4.5).
import { clamp } from "../../core/numbers.ts";
import type { Dict } from "../../pdf/objects.ts";
import { type Color, DEVICE_SPACES, gray, type ProcessColor, toRgb } from "./color.ts";
import { IDENTITY, invert, type Matrix, type Rect, transformRect } from "./matrix.ts";

export interface GradientStop {
  /** From 0 to 1, never less than the one before. */
  readonly offset: number;
  readonly color: Color;
}

export interface Gradient {
  readonly space: "gradient";
  /** Linear: x0, y0, x1, y1. Radial: x0, y0, r0, x1, y1, r1. */
  readonly coordinates: readonly number[];
  /** At least one. */
  readonly stops: readonly GradientStop[];
  /** What lies past the ends. The default is "pad". */
  readonly spread?: "pad" | "repeat" | "reflect";
  /** From the gradient's own coordinates to those in which it is painted. */
  readonly matrix?: Matrix;
}

/** Past this many periods the stripes are finer than any device. */
export const MAX_PERIODS = 2000;

/** The gradient whose brightness is the opacity of this one. */
export function opacityOf(gradient: Gradient): Gradient {
  return { ...gradient, stops: gradient.stops.map(({ offset, color }) => ({ offset, color: gray(color.alpha) })) };
}

/** The stops' colours in one space: CMYK or grey where all allow it, else RGB. */
export function mixableColors({ stops }: Gradient): ProcessColor[] {
  const colors = stops.map(({ color }): ProcessColor => {
    if (color.space !== "spot") return color;
    const { alternate, tint } = color;
    return alternate.space === "cmyk"
      ? { ...alternate, components: alternate.components.map((ink) => ink * tint) }
      : toRgb(color);
  });
  if (colors.every(({ space }) => space === "gray")) return colors;
  if (colors.some(({ space }) => space === "rgb")) return colors.map(toRgb);
  return colors.map((color) =>
    color.space === "gray" ? { ...color, space: "cmyk", components: [0, 0, 0, 1 - color.components[0]] } : color,
  );
}

/** A shading that covers `area`, which is given in the coordinates of painting. */
export function shadingDict(gradient: Gradient, area: Rect, define: (dict: Dict) => Dict[string]): Dict {
  const colors = mixableColors(gradient);
  const period = colorFunction(
    gradient.stops.map(({ offset }) => offset),
    colors,
  );
  const [first, last] = gradient.spread && gradient.spread !== "pad" ? periodsOver(gradient, area) : [0, 1];
  const half = gradient.coordinates.length / 2;
  const along = (t: number): number[] =>
    gradient.coordinates.slice(0, half).map((from, i) => {
      const value = from + t * (gradient.coordinates[half + i] - from);
      return i === 2 ? Math.max(0, value) : value;
    });
  const start = half === 3 ? Math.max(first, whereRadiusVanishes(gradient)) : first;
  const periods = Array.from({ length: last - first }, (_, i) => first + i);
  const shared = periods.length > 1 || first !== 0 ? (define(period) ?? null) : undefined;
  return {
    ShadingType: half === 3 ? 3 : 2,
    ColorSpace: DEVICE_SPACES[colors[0].space],
    Coords: [...along(start), ...along(last)],
    Domain: [start, last],
    Extend: [true, true],
    Function:
      shared === undefined
        ? period
        : {
            FunctionType: 3,
            Domain: [first, last],
            Functions: periods.map(() => shared),
            Bounds: periods.slice(1),
            Encode: periods.flatMap((index) => (gradient.spread === "reflect" && index % 2 !== 0 ? [1, 0] : [0, 1])),
          },
  };
}

function whereRadiusVanishes({ coordinates: [, , inner, , , outer] }: Gradient): number {
  return outer > inner ? -inner / (outer - inner) : 0;
}

/** The whole periods, before and after the gradient's own, that reach over `area`. */
function periodsOver(gradient: Gradient, area: Rect): [first: number, last: number] {
  const { x, y, width, height } = transformRect(invert(gradient.matrix ?? IDENTITY) ?? IDENTITY, area);
  const c = gradient.coordinates;
  const positions = [x, x + width].flatMap((px) =>
    [y, y + height].map((py) => {
      if (c.length === 4)
        return ((px - c[0]) * (c[2] - c[0]) + (py - c[1]) * (c[3] - c[1])) / ((c[2] - c[0]) ** 2 + (c[3] - c[1]) ** 2);
      return (Math.hypot(px - c[0], py - c[1]) - c[2]) / (c[5] - c[2] - Math.hypot(c[3] - c[0], c[4] - c[1]));
    }),
  );
  if (!positions.every(Number.isFinite)) return [0, 1];
  const least = c.length === 4 ? Math.min(0, ...positions) : whereRadiusVanishes(gradient);
  return [Math.max(-MAX_PERIODS, Math.floor(least)), Math.min(MAX_PERIODS, Math.ceil(Math.max(1, ...positions)))];
}

function colorFunction(stopOffsets: number[], stopColors: ProcessColor[]): Dict {
  const offsets = [0, ...stopOffsets.map((offset) => clamp(offset, 0, 1)), 1];
  const colors = [stopColors[0], ...stopColors, stopColors[stopColors.length - 1]];
  const pieces = colors
    .slice(1)
    .map((_, i) => i)
    .filter((i) => offsets[i + 1] - offsets[i] > 1e-6);
  const blend = (i: number): Dict => ({
    FunctionType: 2,
    Domain: [0, 1],
    C0: colors[i].components,
    C1: colors[i + 1].components,
    N: 1,
  });
  if (pieces.length === 1) return blend(pieces[0]);
  return {
    FunctionType: 3,
    Domain: [0, 1],
    Functions: pieces.map(blend),
    Bounds: pieces.slice(1).map((i) => offsets[i]),
    Encode: pieces.flatMap(() => [0, 1]),
  };
}
