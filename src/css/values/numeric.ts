import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import type { Input, Reader } from "./input.ts";
import { type LengthPercentage, percentage } from "./length.ts";
import { type Dimension, type MathContext, needsBasis, type Quantity, quantityOf, valueAt } from "./math.ts";

/** Larger values are clamped, so that sums of them stay exact and `calc(infinity * 1px)` is a length. */
export const MAX_LENGTH = 1e6 * SP_PER_PT;
const MAX_NUMBER = 2 ** 31 - 1;
const MAX_PERCENT = 1e6;
const UNBOUNDED = Number.NEGATIVE_INFINITY;

const bound = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, -most, value || 0));

const toSp = (value: number, least: number): Sp => Math.round(bound(value, least, MAX_LENGTH)) || 0;

/** A literal below `least` is invalid, while the callers clamp what a math function gives. */
function readQuantity(
  input: Input,
  dimension: Dimension,
  least: number,
  whole?: MathContext["whole"],
): Quantity | undefined {
  const token = input.next();
  if (!token) return undefined;
  if (token.type === "number") {
    if (token.number < least) return undefined;
    if (token.number === 0 && token.key === "" && dimension !== "resolution") return { dimension, value: 0 };
  }
  const quantity = quantityOf(token, { values: input.context, whole });
  // Frameworks write calc(-1 * var(--gutter)) and set the gutter to a bare 0.
  if (dimension === "length" && quantity?.dimension === "number" && quantity.value === 0)
    return { dimension, value: 0 };
  return quantity?.dimension === dimension ? quantity : undefined;
}

function scalar(dimension: Dimension, least: number, whole?: Quantity): Reader<number> {
  return (input) => {
    const quantity = readQuantity(input, dimension, least, whole);
    return quantity && bound(quantity.value, least, MAX_NUMBER);
  };
}

export const numberFrom = (least: number): Reader<number> => scalar("number", least);
export const number = scalar("number", UNBOUNDED);
export const nonNegativeNumber = scalar("number", 0);
/** A number, or a percentage of 1. */
export const fraction = scalar("number", UNBOUNDED, { dimension: "number", value: 1 });
/** In radians. */
export const angle = scalar("angle", UNBOUNDED);
/** In dots per pixel. */
export const resolution = scalar("resolution", 0);

/** A percentage alone: 50 for `50%`. */
export const percent: Reader<number> = (input) => {
  const token = input.next();
  return token?.type === "number" && token.key === "%" && token.number >= 0
    ? Math.min(token.number, MAX_PERCENT)
    : undefined;
};

export function integerFrom(least: number): Reader<number> {
  return (input) => {
    const token = input.peek();
    if (token?.type === "number" && !/^[+-]?\d+$/.test(token.source) && token.text === "") return undefined;
    const quantity = readQuantity(input, "number", least);
    return quantity && Math.round(bound(quantity.value, least, MAX_NUMBER));
  };
}

export const integer = integerFrom(UNBOUNDED);

/** A length, or with `basis` also a percentage of it. */
function lengthFrom(least: number, basis?: (input: Input) => Sp): Reader<Sp> {
  return (input) => {
    const quantity = readQuantity(input, "length", least, basis && { dimension: "length", value: basis(input) });
    return quantity && toSp(quantity.value, least);
  };
}

const fontSizeOf = (input: Input): Sp => input.context.style.fontSize;

export const length = lengthFrom(UNBOUNDED);
export const nonNegativeLength = lengthFrom(0);
/** Percentages refer to the font size. */
export const fontLength = lengthFrom(UNBOUNDED, fontSizeOf);
export const nonNegativeFontLength = lengthFrom(0, fontSizeOf);

function lengthPercentageFrom(least: number): Reader<LengthPercentage> {
  return (input) => {
    const quantity = readQuantity(input, "length", least, "layout");
    if (!quantity) return undefined;
    if (!needsBasis(quantity)) return toSp(quantity.value, least);
    const linear = percentage(bound(quantity.percent ?? 0, UNBOUNDED, MAX_PERCENT), toSp(quantity.value, UNBOUNDED));
    if (!quantity.evaluate && linear.percent >= least && linear.offset >= least) return linear;
    return { ...linear, evaluate: (basis) => toSp(valueAt(quantity, basis), least) };
  };
}

export const lengthPercentage = lengthPercentageFrom(UNBOUNDED);
export const nonNegativeLengthPercentage = lengthPercentageFrom(0);
