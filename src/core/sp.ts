declare const scaledPoints: unique symbol;

/**
 * A length in whole scaled points. Lengths pass 2³¹, so bit operators must not touch them.
 * The brand is optional so that sums of lengths need no cast; it still keeps `Pt` out.
 */
export type Sp = number & { readonly [scaledPoints]?: "sp" };

/** A length in PDF points, with a fraction. Painting works in these. */
export type Pt = number & { readonly [scaledPoints]?: "pt" };

export const SP_PER_PT = 65536;

export const SP_PER_UNIT = {
  sp: 1,
  pt: SP_PER_PT,
  pc: 12 * SP_PER_PT,
  px: 0.75 * SP_PER_PT,
  in: 72 * SP_PER_PT,
  mm: (72 / 25.4) * SP_PER_PT,
  cm: (720 / 25.4) * SP_PER_PT,
  m: (72000 / 25.4) * SP_PER_PT,
} as const;

export type Unit = keyof typeof SP_PER_UNIT;

export function sp(amount: number, unit: Unit = "pt"): Sp {
  return Math.round(amount * SP_PER_UNIT[unit]);
}

export function toPt(length: Sp): Pt {
  return length / SP_PER_PT;
}

const DIMENSION = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(sp|pt|pc|px|in|mm|cm|m)\s*$/i;

/** Reads a number with a unit, such as "2.5cm". */
export function parseDimension(text: string): Sp | undefined {
  const match = DIMENSION.exec(text);
  return match ? sp(Number(match[1]), match[2].toLowerCase() as Unit) : undefined;
}

/** "72pt", with at most three decimals. */
export function formatDimension(length: Sp): string {
  return `${Math.round(toPt(length) * 1000) / 1000}pt`;
}

/** The longest length that users may give, about 5 km. Thousands of them still add up exactly. */
export const MAX_LENGTH: Sp = 1e12;
