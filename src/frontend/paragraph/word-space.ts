import type { Font, Shaper } from "../../font/types.ts";
import type { TextStyle } from "./text.ts";

export type WordSpace = NonNullable<TextStyle["wordSpace"]>;

/** How far a word space gives, as shares of its width. These are TeX's. */
const LEAST_SPACE = 2 / 3;
const GREATEST_SPACE = 3 / 2;

export function wordSpaceOf(shaper: Shaper, font: Font, { justify, spaceRange }: TextStyle): WordSpace {
  const width = Math.round(shaper.shape(" ").width * font.scale);
  if (justify === "none" || justify === "inter-character") return { width, stretch: 0, shrink: 0 };
  // A space this wide is a typewriter's, in which no character is narrower than another.
  const { least = width >= font.size / 2 ? 1 : LEAST_SPACE, greatest = GREATEST_SPACE } = spaceRange ?? {};
  return { width, stretch: Math.max(1, Math.round(width * (greatest - 1))), shrink: Math.round(width * (1 - least)) };
}
