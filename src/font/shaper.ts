import { SliceCache } from "../core/slice-cache.ts";
import { harfBuzz } from "./harfbuzz.ts";
import { type PairTable, pairTableOf } from "./pairs/pair-table.ts";
import { parseFeature, TextBuffer } from "./text-buffer.ts";
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  type ShapedWord,
  type Shaper,
  type ShapingOptions,
} from "./types.ts";

/** Twice the vocabulary of a long novel. */
const CACHED_WORDS = 65_536;
const LONGEST_CACHED_WORD = 64;
/** The first words of a text hold more new pairs than that, so a page or two does best without a `PairTable`. */
export const WORDS_BEFORE_PAIRS = 400;
const STORE_LENGTH = 8192;
const FEATURE_SYNTAX = /^[+-]?(["']?)\w{4}\1(\[[\d:]*\])?( ?[= ] ?(\d+|on|off))?$/;

/** Whether HarfBuzz understands a feature such as "smcp", "-liga" or "salt=2". */
export function isFeature(feature: string): boolean {
  // HarfBuzz alone would take any short words for a feature.
  return FEATURE_SYNTAX.test(feature.trim()) && parseFeature(feature, harfBuzz().scratch);
}

let generation = 0;

/** Each shaper empties its cache when it is next used. */
export function forgetShapedWords(): void {
  generation++;
}

export class WordShaper implements Shaper {
  private readonly buffer: TextBuffer;
  private readonly words = new SliceCache(CACHED_WORDS, (text) => this.shapeWhole(text));
  private generation = generation;
  private wordCount = 0;
  private pairs: PairTable | undefined;
  /** By glyph: its kerning against a space on its left, and on its right. */
  private readonly spaceKerns = [new Map<number, number>(), new Map<number, number>()];
  private spaceWidth: number | undefined;
  private store = new Int32Array(0);
  private storeUsed = 0;

  constructor(
    private readonly face: Face,
    private readonly options: ShapingOptions,
  ) {
    this.buffer = new TextBuffer(face, options);
  }

  shape(text: string, start = 0, end = text.length): ShapedWord {
    if (end - start > LONGEST_CACHED_WORD) return this.shapeWhole(text.slice(start, end));
    if (this.generation !== generation) {
      this.words.clear();
      this.generation = generation;
    }
    return this.words.get(text, start, end);
  }

  shapePart(text: string, before: string, after: string): ShapedWord {
    const glyphs = this.buffer.shape(text, before, after);
    this.reserve(glyphs.length);
    this.store.set(glyphs, this.storeUsed);
    return this.takeWord(text, glyphs.length, before !== "", after !== "");
  }

  private shapeWhole(text: string): ShapedWord {
    if (this.wordCount++ === WORDS_BEFORE_PAIRS) this.pairs = pairTableOf(this.face, this.options, this.buffer);
    const length = text.length * GLYPH_STRIDE;
    if (this.pairs) this.reserve(length);
    const isComposed = this.pairs?.compose(text, this.store, this.storeUsed);
    return isComposed ? this.takeWord(text, length, false, false) : this.shapePart(text, "", "");
  }

  /** Makes a word of the glyphs that have been written to the store. Where it joins other text, it meets no space. */
  private takeWord(text: string, length: number, joinsBefore: boolean, joinsAfter: boolean): ShapedWord {
    const { store, storeUsed: first } = this;
    const { rightToLeft } = this.options;
    const end = first + length;
    this.storeUsed = end;
    let width = 0;
    let clusterCount = 0;
    let hasMissingGlyphs = false;
    for (let at = first; at < end; at += GLYPH_STRIDE) {
      width += store[at + GLYPH_ADVANCE];
      if (at === first || store[at + GLYPH_CLUSTER] !== store[at - GLYPH_STRIDE + GLYPH_CLUSTER]) clusterCount++;
      if (store[at + GLYPH_ID] === 0) hasMissingGlyphs = true;
    }
    const kerns = length > 0 && !hasMissingGlyphs;
    const alone = joinsBefore || joinsAfter ? undefined : width;
    const kernsLeft = kerns && !(rightToLeft ? joinsAfter : joinsBefore);
    const kernsRight = kerns && !(rightToLeft ? joinsBefore : joinsAfter);
    return {
      text,
      store,
      first,
      end,
      width,
      clusterCount,
      rightToLeft,
      hasMissingGlyphs,
      leftSpaceKern: kernsLeft ? this.spaceKern(text, alone, store[first + GLYPH_ID], 0) : 0,
      rightSpaceKern: kernsRight ? this.spaceKern(text, alone, store[end - GLYPH_STRIDE + GLYPH_ID], 1) : 0,
    };
  }

  /** Measured with the first word that has `glyph` on that side: 0 is left, 1 is right. */
  private spaceKern(text: string, width: number | undefined, glyph: number, side: 0 | 1): number {
    let kern = this.spaceKerns[side].get(glyph);
    if (kern === undefined) {
      const spaced = (side === 0) === this.options.rightToLeft ? `${text} ` : ` ${text}`;
      this.spaceWidth ??= this.measure(" ");
      kern = this.measure(spaced) - (width ?? this.measure(text)) - this.spaceWidth;
      this.spaceKerns[side].set(glyph, kern);
    }
    return kern;
  }

  private measure(text: string): number {
    const glyphs = this.buffer.shape(text);
    let width = 0;
    for (let at = 0; at < glyphs.length; at += GLYPH_STRIDE) width += glyphs[at + GLYPH_ADVANCE];
    return width;
  }

  private reserve(length: number): void {
    if (this.storeUsed + length <= this.store.length) return;
    this.store = new Int32Array(Math.max(length, Math.min(STORE_LENGTH, 2 * this.store.length + 256)));
    this.storeUsed = 0;
  }
}
