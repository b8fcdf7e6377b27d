import type { Sp } from "../../core/sp.ts";

/** A length that depends on a basis: `percent` (100 is the whole) of it, plus `offset`. */
export interface Percentage {
  readonly percent: number;
  readonly offset: Sp;
  /** Takes the place of both where `min()`, `max()` or the like make the length no linear function of the basis. */
  readonly evaluate?: (basis: Sp) => number;
}

export type LengthPercentage = Sp | Percentage;

export function percentage(percent: number, offset: Sp = 0): Percentage {
  return { percent, offset };
}

export function resolveLength(length: LengthPercentage, basis: Sp): Sp {
  if (typeof length === "number") return length;
  return Math.round(length.evaluate ? length.evaluate(basis) : (length.percent * basis) / 100 + length.offset);
}

/** The length, or `undefined` for a keyword such as `auto` and for a percentage of an indefinite basis. */
export function definiteLength(length: LengthPercentage | string, basis: Sp | undefined): Sp | undefined {
  if (typeof length === "number") return length;
  return typeof length === "string" || basis === undefined ? undefined : resolveLength(length, basis);
}

/** A pair such as a position (from the top left) or the two radii of a corner. */
export interface Point {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
}
