import type { Color } from "../../backend/paint/color.ts";
import type { Gradient, GradientStop } from "../../backend/paint/gradient.ts";
import { toPt } from "../../core/sp.ts";
import { func, hostClass, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { color } from "../frontend/color.ts";

export const gradientClass = hostClass<Gradient>("Gradient");

const point = t.map(t.array(t.dimension), (lengths) => {
  if (lengths.length !== 2) throw new t.Mismatch(`expected [x, y], got an array of ${lengths.length}`);
  return lengths.map(toPt);
});

const stop = t.oneOf(
  t.map(color, (value): { offset?: number; color: Color } => ({ color: value })),
  t.options({ offset: t.range(t.number, 0, 1), color }, ["offset", "color"]),
);

/** Colours without an offset are spaced evenly. */
const stops = t.map(t.array(stop), (given): GradientStop[] => {
  if (given.length < 2) throw new t.Mismatch("a gradient needs two colours or more");
  const placed = given.map(({ offset, color }, i) => ({ offset: offset ?? i / (given.length - 1), color }));
  if (placed.every(({ offset }, i) => i === 0 || offset >= placed[i - 1].offset)) return placed;
  throw new t.Mismatch("the offsets must not decrease");
});

const shared = { stops, spread: t.choice(["pad", "repeat", "reflect"]) };

export default [
  moduleMembers("frontend", {
    linear_gradient: func(
      { options: t.options({ from: point, to: point, ...shared }, ["from", "to", "stops"]) },
      ({ options }) => {
        const { from, to, stops, spread } = options;
        if (from[0] === to[0] && from[1] === to[1]) throw new t.Mismatch('"from" and "to" are the same point');
        return gradientClass.wrap({ space: "gradient", coordinates: [...from, ...to], stops, spread });
      },
    ),
    radial_gradient: func(
      {
        options: t.options({ center: point, radius: t.positiveDimension, focus: point, ...shared }, [
          "center",
          "radius",
          "stops",
        ]),
      },
      ({ options: { center, radius, focus = center, stops, spread } }) =>
        gradientClass.wrap({ space: "gradient", coordinates: [...focus, 0, ...center, toPt(radius)], stops, spread }),
    ),
  }),
];
