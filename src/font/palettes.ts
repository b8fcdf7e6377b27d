// The palettes of a colour font (https://learn.microsoft.com/typography/opentype/spec/cpal).
import type { Face } from "./types.ts";

export type BasePalette = number | "light" | "dark";

export interface Palette {
  readonly base: BasePalette;
  /** By entry: red, green, blue and alpha, from 0 to 1. */
  readonly overrides?: ReadonlyMap<number, readonly number[]>;
}

/** The bits that say for which background a palette is made. */
const BACKGROUNDS = { light: 1, dark: 2 };

/** One that the face does not have is its first. */
export function paletteIndex({ tables }: Face, base: BasePalette): number {
  const table = tables.get("CPAL");
  const count = table && table.length >= 12 ? table.readUInt16BE(4) : 0;
  if (typeof base === "number") return base < count ? base : 0;
  const typesAt =
    table && table.length >= 16 + 2 * count && table.readUInt16BE(0) > 0 ? table.readUInt32BE(12 + 2 * count) : 0;
  for (let index = 0; typesAt > 0 && index < count; index++) {
    if ((table?.[typesAt + 4 * index + 3] ?? 0) & BACKGROUNDS[base]) return index;
  }
  return 0;
}
