import type { ShapedWord } from "./types.ts";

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
