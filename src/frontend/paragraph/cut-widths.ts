// The widths of the parts of a word that a line may end in.
//
// They come from the word's own glyphs. They miss only the kerning at the cut, for which the word spaces make up when
// the line is packed and its parts are shaped anew.
import type { GlyphStyle } from "../../backend/node/nodes.ts";
import { ComposedWord } from "../../font/pairs/composed-word.ts";
import { GLYPH_ADVANCE, GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";
import type { Atom } from "./shape.ts";

let scratch = new Float64Array(64);

/** By index in the atom's word: the width of the text before it. The next call overwrites them. */
export function cutWidths(word: ShapedWord, atom: Atom): Float64Array {
  const length = atom.end - atom.start;
  if (scratch.length <= length) scratch = new Float64Array(2 * length + 2);
  if (word instanceof ComposedWord) sumLetters(scratch, word, atom.format.glyphStyle);
  else sumClusters(scratch, word, atom);
  return scratch;
}

function sumLetters(widths: Float64Array, word: ComposedWord, { font, letterSpacing }: GlyphStyle): void {
  const { pairs, source, start, stop } = word;
  let sum = 0;
  for (let at = start; at < stop; at++) {
    sum = sum + pairs.advanceAt(source.units, at, stop) * font.scale + letterSpacing;
    widths[at + 1 - start] = Math.round(sum);
  }
}

/** A ligature's width is shared among its letters. */
function sumClusters(widths: Float64Array, word: ShapedWord, { format, start, end, width }: Atom): void {
  const { store, first, text, rightToLeft } = word;
  const { font, letterSpacing } = format.glyphStyle;
  const length = end - start;
  const count = text.length === length ? (word.end - first) / GLYPH_STRIDE : 0;
  let cluster = 0;
  let sum = 0;
  for (let i = 0; i <= count; i++) {
    const glyph = first + (rightToLeft ? count - 1 - i : i) * GLYPH_STRIDE;
    const next = i < count ? store[glyph + GLYPH_CLUSTER] : length;
    if (next > cluster) {
      sum = i < count ? sum + letterSpacing : width;
      const base = widths[cluster];
      for (let at = cluster + 1; at <= next; at++)
        widths[at] = Math.round(base + ((sum - base) * (at - cluster)) / (next - cluster));
      cluster = next;
    }
    if (i < count) sum += store[glyph + GLYPH_ADVANCE] * font.scale;
  }
}
