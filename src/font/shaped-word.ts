import { GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "./types.ts";

/** The word's part of its store. Code that sees every word of a document reads the store itself. */
export function glyphsOf({ store, first, end }: ShapedWord): Int32Array {
  return store.subarray(first, end);
}

/** The same glyphs, standing for another text of the same length. */
export function withText(word: ShapedWord, text: string): ShapedWord {
  // A spread would give it a shape of its own for the JavaScript engine.
  const { store, first, end, width, clusterCount, rightToLeft, hasMissingGlyphs, leftSpaceKern, rightSpaceKern } = word;
  return { text, store, first, end, width, clusterCount, rightToLeft, hasMissingGlyphs, leftSpaceKern, rightSpaceKern };
}

export function hasClusterAt({ store, first, end }: ShapedWord, index: number): boolean {
  for (let at = first; at < end; at += GLYPH_STRIDE) if (store[at + GLYPH_CLUSTER] === index) return true;
  return false;
}

/** The glyphs of a part of the word's text, which starts and ends between clusters. */
export function sliceWord(word: ShapedWord, start: number, end: number): ShapedWord {
  const { rightToLeft, hasMissingGlyphs } = word;
  const values: number[] = [];
  const clusters = new Set<number>();
  let width = 0;
  for (let at = word.first; at < word.end; at += GLYPH_STRIDE) {
    const [id, cluster, advance, x, y] = word.store.subarray(at, at + GLYPH_STRIDE);
    if (cluster < start || cluster >= end) continue;
    values.push(id, cluster - start, advance, x, y);
    clusters.add(cluster);
    width += advance;
  }
  return {
    text: word.text.slice(start, end),
    store: Int32Array.from(values),
    first: 0,
    end: values.length,
    width,
    clusterCount: clusters.size,
    rightToLeft,
    hasMissingGlyphs,
    leftSpaceKern: word.leftSpaceKern,
    rightSpaceKern: word.rightSpaceKern,
  };
}

/** A word whose last glyph tells readers that it is this many font units wider, so that they see no gap after it. */
export interface PaddedWord extends ShapedWord {
  readonly padding?: number;
}
