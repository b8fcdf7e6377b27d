import { SliceCache } from "../core/slice-cache.ts";
import type { Spelling } from "../core/spelling.ts";
import { harfBuzz } from "./harfbuzz.ts";
import { ComposedWord } from "./pairs/composed-word.ts";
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
/** For less than a page, reading the font's rules takes longer than a `PairTable` saves. */
export const WORDS_BEFORE_PAIRS = 500;
const STORE_LENGTH = 8192;
const LEFT = 0;
const RIGHT = 1;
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
  private readonly words = new SliceCache(CACHED_WORDS, (text) => this.shapePart(text, "", ""));
  private generation = generation;
  private wordCount = 0;
  private pairs: PairTable | undefined = undefined;
  /** By glyph and side: its kerning against a space, doubled and plus one, or 0 until it is known. */
  private readonly spaceKerns: Int32Array;
  private spaceWidth: number | undefined = undefined;
  private store = new Int32Array(0);
  private storeUsed = 0;

  constructor(
    private readonly face: Face,
    private readonly options: ShapingOptions,
  ) {
    this.buffer = new TextBuffer(face, options);
    this.spaceKerns = new Int32Array(2 * face.glyphCount);
  }

  shape(text: string): ShapedWord {
    return this.find(text, 0, text.length);
  }

  /** To compose a word takes less time than to find it among thousands, so only the others are kept. */
  shapeIn(source: Spelling, start: number, end: number): ShapedWord {
    const pairs = this.pairs ?? this.countWord();
    const { units } = source;
    const width = pairs !== undefined && start < end ? pairs.measure(units, start, end) : -1;
    if (pairs === undefined || width < 0) return this.find(source.text, start, end);
    const { spaceKerns } = this;
    const left = 2 * pairs.glyphs[units[start]] + LEFT;
    const right = 2 * pairs.glyphs[units[end - 1]] + RIGHT;
    // HarfBuzz's word brings its kerning against spaces along.
    if (spaceKerns[left] === 0 || spaceKerns[right] === 0) return this.find(source.text, start, end);
    return new ComposedWord(pairs, source, start, end, width, spaceKerns[left] >> 1, spaceKerns[right] >> 1);
  }

  shapePart(text: string, before: string, after: string): ShapedWord {
    const glyphs = this.buffer.shape(text, before, after);
    this.reserve(glyphs.length);
    const { store, storeUsed: first } = this;
    const { rightToLeft } = this.options;
    const end = first + glyphs.length;
    store.set(glyphs, first);
    this.storeUsed = end;
    let width = 0;
    let clusterCount = 0;
    let hasMissingGlyphs = false;
    for (let at = first; at < end; at += GLYPH_STRIDE) {
      width += store[at + GLYPH_ADVANCE];
      if (at === first || store[at + GLYPH_CLUSTER] !== store[at - GLYPH_STRIDE + GLYPH_CLUSTER]) clusterCount++;
      if (store[at + GLYPH_ID] === 0) hasMissingGlyphs = true;
    }
    const kerns = end > first && !hasMissingGlyphs;
    const alone = before || after ? undefined : width;
    const kernsLeft = kerns && !(rightToLeft ? after : before);
    const kernsRight = kerns && !(rightToLeft ? before : after);
    return {
      text,
      store,
      first,
      end,
      width,
      clusterCount,
      rightToLeft,
      hasMissingGlyphs,
      leftSpaceKern: kernsLeft ? this.spaceKern(text, alone, store[first + GLYPH_ID], LEFT) : 0,
      rightSpaceKern: kernsRight ? this.spaceKern(text, alone, store[end - GLYPH_STRIDE + GLYPH_ID], RIGHT) : 0,
    };
  }

  private countWord(): PairTable | undefined {
    if (this.wordCount++ === WORDS_BEFORE_PAIRS) this.pairs = pairTableOf(this.face, this.options, this.buffer);
    return this.pairs;
  }

  private find(text: string, start: number, end: number): ShapedWord {
    if (end - start > LONGEST_CACHED_WORD) return this.shapePart(text.slice(start, end), "", "");
    if (this.generation !== generation) {
      this.words.clear();
      this.generation = generation;
    }
    return this.words.get(text, start, end);
  }

  /** Measured with the first word that has `glyph` on that side. `width` is the word's, if it is known. */
  private spaceKern(text: string, width: number | undefined, glyph: number, side: number): number {
    const at = 2 * glyph + side;
    this.spaceKerns[at] ||= 2 * this.measureSpaceKern(text, width, side) + 1;
    return this.spaceKerns[at] >> 1;
  }

  private measureSpaceKern(text: string, width: number | undefined, side: number): number {
    const spaced = (side === LEFT) === this.options.rightToLeft ? `${text} ` : ` ${text}`;
    this.spaceWidth ??= this.measure(" ");
    return this.measure(spaced) - (width ?? this.measure(text)) - this.spaceWidth;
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
