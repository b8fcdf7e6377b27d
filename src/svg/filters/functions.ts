// The filter functions, as the primitives that define them (https://drafts.fxtf.org/filter-effects-1/#ShorthandEquivalents).
import type { Color } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import { union, widened } from "../scene.ts";
import { type AMOUNTS, colorValue, type FilterStep, markup, type Values } from "./filtering.ts";

export interface DropShadow {
  readonly kind: "drop-shadow";
  readonly x: number;
  readonly y: number;
  readonly deviation: number;
  readonly color: Color;
}

export type FilterFunction =
  | { readonly kind: (typeof AMOUNTS)[number]; readonly amount: number }
  | { readonly kind: "hue-rotate"; readonly degrees: number }
  | { readonly kind: "blur"; readonly deviation: number }
  | DropShadow;

/** A Gaussian has faded after so many deviations. */
const BLUR_REACH = 3;
const GRAY = Array(3).fill([0.2126, 0.7152, 0.0722]).flat();
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];

const primitive = (name: string, values: Values, content?: string): string =>
  markup(name, { ...values, "color-interpolation-filters": "sRGB" }, content);

function linear(channels: string, slope: number, intercept = 0): string {
  const functions = [...channels].map((channel) => markup(`feFunc${channel}`, { type: "linear", slope, intercept }));
  return primitive("feComponentTransfer", {}, functions.join(""));
}

/** Part of the way from no change to a matrix of three by three. */
function mixed(matrix: readonly number[], share: number): string {
  const rows = [0, 1, 2].map((row) =>
    [0, 1, 2].map((column) => share * matrix[3 * row + column] + (1 - share) * Number(row === column)),
  );
  return primitive("feColorMatrix", { values: `${rows.map((row) => `${row.join(" ")} 0 0`).join(" ")} 0 0 0 1 0` });
}

const BY_AMOUNT: Record<(typeof AMOUNTS)[number], (amount: number) => string> = {
  brightness: (amount) => linear("RGB", amount),
  contrast: (amount) => linear("RGB", amount, (1 - amount) / 2),
  grayscale: (amount) => mixed(GRAY, Math.min(1, amount)),
  invert: (amount) => linear("RGB", 1 - 2 * Math.min(1, amount), Math.min(1, amount)),
  opacity: (amount) => linear("A", Math.min(1, amount)),
  saturate: (amount) => mixed(GRAY, 1 - amount),
  sepia: (amount) => mixed(SEPIA, Math.min(1, amount)),
};

/** `extent` lies around all that there is before the function. */
export function stepOf(filter: FilterFunction, extent: Rect): FilterStep {
  if (filter.kind === "hue-rotate")
    return { region: extent, primitives: primitive("feColorMatrix", { type: "hueRotate", values: filter.degrees }) };
  if (filter.kind === "blur") {
    const { deviation } = filter;
    const primitives = primitive("feGaussianBlur", { stdDeviation: deviation });
    return { region: widened(extent, BLUR_REACH * deviation), primitives, blur: deviation };
  }
  if (filter.kind !== "drop-shadow") return { region: extent, primitives: BY_AMOUNT[filter.kind](filter.amount) };
  const { region, primitives } = shadowStep(filter, extent);
  return { region, primitives: primitives + primitive("feComposite", { in: "SourceGraphic", in2: "shadow" }) };
}

/** The shadow alone. */
export function shadowStep({ x, y, deviation, color }: DropShadow, extent: Rect): FilterStep {
  const primitives = [
    primitive("feGaussianBlur", { in: "SourceAlpha", stdDeviation: deviation }),
    primitive("feOffset", { dx: x, dy: y, result: "shape" }),
    primitive("feFlood", { "flood-color": colorValue(color), "flood-opacity": color.alpha }),
    primitive("feComposite", { in2: "shape", operator: "in", result: "shadow" }),
  ];
  const moved = { ...extent, x: extent.x + x, y: extent.y + y };
  return {
    region: widened(union([extent, moved]), BLUR_REACH * deviation),
    primitives: primitives.join(""),
    blur: deviation,
  };
}
