import { glyphsOf } from "./shaped-word.ts";
import { GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "./types.ts";

/** Characters and the glyphs that draw them. */
export interface Cluster {
  /** Where its first glyph is in `glyphsOf(word)`. */
  readonly first: number;
  readonly text: string;
  /** The text shared among its glyphs, from left to right. Glyphs beyond the number of characters get none. */
  readonly texts: readonly string[];
}

/** The clusters of a word, from left to right. */
export function clustersOf(word: ShapedWord): Cluster[] {
  const { text: whole, rightToLeft } = word;
  const glyphs = glyphsOf(word);
  const clusters: Cluster[] = [];
  for (let first = 0, next = 0; first < glyphs.length; first = next) {
    const start = glyphs[first + GLYPH_CLUSTER];
    while (next < glyphs.length && glyphs[next + GLYPH_CLUSTER] === start) next += GLYPH_STRIDE;
    const text = whole.slice(start, glyphs[(rightToLeft ? first - GLYPH_STRIDE : next) + GLYPH_CLUSTER]);
    const texts = shareText(text, (next - first) / GLYPH_STRIDE);
    clusters.push({ first, text, texts: rightToLeft ? texts.reverse() : texts });
  }
  return clusters;
}

function shareText(text: string, count: number): string[] {
  if (count === 1) return [text];
  const letters = [...text];
  return Array.from({ length: count }, (_, at) => letters.slice(at, at === count - 1 ? undefined : at + 1).join(""));
}
