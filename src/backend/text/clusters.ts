import { GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";

export interface Cluster {
  /** Where its first glyph is in `ShapedWord.glyphs`. */
  readonly first: number;
  /** What each of its glyphs stands for. */
  readonly texts: readonly string[];
  readonly actualText: string | undefined;
}

/** The clusters of a word, from left to right. */
export function clustersOf({ glyphs, text, rightToLeft }: ShapedWord): Cluster[] {
  const clusters: Cluster[] = [];
  for (let first = 0, next = 0; first < glyphs.length; first = next) {
    const start = glyphs[first + GLYPH_CLUSTER];
    while (next < glyphs.length && glyphs[next + GLYPH_CLUSTER] === start) next += GLYPH_STRIDE;
    const end = glyphs[(rightToLeft ? first - GLYPH_STRIDE : next) + GLYPH_CLUSTER] ?? text.length;
    const count = (next - first) / GLYPH_STRIDE;
    const letters = [...text.slice(start, end)];
    const texts = Array.from({ length: count }, (_, at) =>
      letters.slice(at, at === count - 1 ? undefined : at + 1).join(""),
    );
    if (rightToLeft) texts.reverse();
    clusters.push({ first, texts, actualText: count > 1 ? letters.join("") : undefined });
  }
  return clusters;
}
