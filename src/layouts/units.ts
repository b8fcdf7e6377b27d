import { MAX_LENGTH, SP_PER_PT, SP_PER_UNIT, type Sp } from "../core/sp.ts";

const PICA_POINT = (72 / 72.27) * SP_PER_PT;
const DIDOT_POINT = (1238 / 1157) * PICA_POINT;

export const UNITS: ReadonlyMap<string, number> = new Map([
  ...Object.entries(SP_PER_UNIT),
  ["bp", SP_PER_PT],
  ["pp", PICA_POINT],
  ["dd", DIDOT_POINT],
  ["cc", 12 * DIDOT_POINT],
]);

/** A length, or a number of grid cells. */
export type Extent = Sp | { readonly cells: number };

const AMOUNT = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)\s*$/i;

/** `em` is the size of the font, which outside text is that of the default. */
export function parseExtent(text: string, em: Sp = 10 * SP_PER_PT): Extent | undefined {
  const [, amount, unit] = AMOUNT.exec(text) ?? [];
  if (amount === undefined) return undefined;
  const size = unit === "" ? SP_PER_PT : /^r?em$/.test(unit) ? em : UNITS.get(unit.toLowerCase());
  if (size === undefined || !(Math.abs(Number(amount) * size) <= MAX_LENGTH)) return undefined;
  return unit === "" ? { cells: Number(amount) } : Math.round(Number(amount) * size);
}

/** A number without a unit is points. */
export function parseLength(text: string, em?: Sp): Sp | undefined {
  const extent = parseExtent(text, em);
  return typeof extent === "object" ? Math.round(extent.cells * SP_PER_PT) : extent;
}

/** One to four values, as in CSS's `margin`. */
export function fourSides<Value>([top, right = top, bottom = top, left = right]: readonly Value[]) {
  return { top, right, bottom, left };
}
