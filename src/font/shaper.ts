import { BagError } from "../core/errors.ts";
import { SliceCache } from "../core/slice-cache.ts";
import { harfBuzz, releaseWith } from "./harfbuzz.ts";
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapedWord,
  type Shaper,
  type ShapingOptions,
} from "./types.ts";
import { turnPositions } from "./vertical.ts";

/** Twice the vocabulary of a long novel. */
const CACHED_WORDS = 65_536;
const LONGEST_CACHED_WORD = 64;
/** HarfBuzz looks no further around the text than five characters. */
const CONTEXT_LENGTH = 10;
const STORE_LENGTH = 8192;
export const FEATURE_SIZE = 16;
/** `hb_glyph_info_t` and `hb_glyph_position_t` both have five 32-bit fields. */
export const RECORD_LENGTH = 5;
export const DIRECTIONS = { ltr: 4, rtl: 5, ttb: 6, btt: 7 };
/** The box for a missing East Asian character takes its em, so that lines break as they will with the font. */
const WIDE = /^[\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3ffff}]/u;
const FEATURE_SYNTAX = /^[+-]?(["']?)\w{4}\1(\[[\d:]*\])?( ?[= ] ?(\d+|on|off))?$/;

/** Whether HarfBuzz understands a feature such as "smcp", "-liga" or "salt=2". */
export function isFeature(feature: string): boolean {
  // HarfBuzz alone would take any short words for a feature.
  return FEATURE_SYNTAX.test(feature.trim()) && parseFeature(feature, harfBuzz().scratch);
}

/** Writes the feature to `target` as an `hb_feature_t`. */
export function parseFeature(feature: string, target: number): boolean {
  const hb = harfBuzz();
  return hb.withString(feature, (text, length) => hb.call.hb_feature_from_string(text, length, target)) !== 0;
}

let generation = 0;

/** Each shaper empties its cache when it is next used. */
export function forgetShapedWords(): void {
  generation++;
}

export class WordShaper implements Shaper {
  private readonly hb = harfBuzz();
  private readonly words = new SliceCache(CACHED_WORDS, (text) => this.shapePart(text, "", ""));
  private readonly buffer = releaseWith(this, this.hb.call.hb_buffer_destroy, this.hb.call.hb_buffer_create());
  private readonly features: number;
  private featureCount = 0;
  private generation = generation;
  private readonly script: number;
  private readonly language: number;
  private readonly rightToLeft: boolean;
  private readonly direction: number;
  /** By glyph: its kerning against a space on its left, and on its right. */
  private readonly spaceKerns = [new Map<number, number>(), new Map<number, number>()];
  private store = new Int32Array(0);
  private storeUsed = 0;

  constructor(
    private readonly face: Face,
    { features, script, language, rightToLeft, upright }: ShapingOptions,
  ) {
    const { hb } = this;
    this.rightToLeft = rightToLeft;
    this.direction = upright ? DIRECTIONS.ttb : rightToLeft ? DIRECTIONS.rtl : DIRECTIONS.ltr;
    this.script = script ? hb.withString(script, hb.call.hb_script_from_string) : 0;
    // Without a language, HarfBuzz would take that of the machine.
    this.language = hb.withString(language?.slice(0, 35) || "und", hb.call.hb_language_from_string);
    this.features = releaseWith(this, hb.call.free, hb.allocate(FEATURE_SIZE * features.length));
    for (const feature of features) {
      if (parseFeature(feature, this.features + FEATURE_SIZE * this.featureCount)) this.featureCount++;
    }
  }

  shape(text: string, start = 0, end = text.length): ShapedWord {
    if (end - start > LONGEST_CACHED_WORD) return this.shapePart(text.slice(start, end), "", "");
    if (this.generation !== generation) {
      this.words.clear();
      this.generation = generation;
    }
    return this.words.get(text, start, end);
  }

  shapePart(text: string, before: string, after: string): ShapedWord {
    const lead = before.slice(-CONTEXT_LENGTH);
    const count = this.run(lead + text + after.slice(0, CONTEXT_LENGTH), lead.length, text.length);
    const { hb, rightToLeft } = this;
    let info = hb.call.hb_buffer_get_glyph_infos(this.buffer, 0) >> 2;
    let position = hb.call.hb_buffer_get_glyph_positions(this.buffer, 0) >> 2;
    const { ints } = hb;
    const first = this.allocate(count * GLYPH_STRIDE);
    const { store, storeUsed: end } = this;
    let width = 0;
    let clusterCount = 0;
    let hasMissingGlyphs = false;
    for (let at = first; at < end; at += GLYPH_STRIDE, info += RECORD_LENGTH, position += RECORD_LENGTH) {
      const id = ints[info] < this.face.glyphCount ? ints[info] : 0;
      if (id === 0 && this.direction !== DIRECTIONS.ttb && WIDE.test(text.substr(ints[info + 2] - lead.length, 2)))
        ints[position] = this.face.unitsPerEm;
      store[at + GLYPH_ID] = id;
      store[at + GLYPH_CLUSTER] = ints[info + 2] - lead.length;
      store[at + GLYPH_ADVANCE] = ints[position];
      store[at + GLYPH_X_OFFSET] = ints[position + 2];
      store[at + GLYPH_Y_OFFSET] = ints[position + 3];
      width += ints[position];
      if (at === first || ints[info + 2] !== ints[info + 2 - RECORD_LENGTH]) clusterCount++;
      if (id === 0) hasMissingGlyphs = true;
    }
    const kerns = count > 0 && !hasMissingGlyphs;
    const leftSpaceKern =
      kerns && !(rightToLeft ? after : before) ? this.spaceKern(text, store[first + GLYPH_ID], 0) : 0;
    const lastGlyph = kerns ? store[end - GLYPH_STRIDE + GLYPH_ID] : 0;
    const rightSpaceKern = kerns && !(rightToLeft ? before : after) ? this.spaceKern(text, lastGlyph, 1) : 0;
    return {
      text,
      store,
      first,
      end,
      width,
      clusterCount,
      rightToLeft,
      hasMissingGlyphs,
      leftSpaceKern,
      rightSpaceKern,
    };
  }

  /** Measured with the first word that has `glyph` on that side: 0 is left, 1 is right. */
  private spaceKern(text: string, glyph: number, side: 0 | 1): number {
    let kern = this.spaceKerns[side].get(glyph);
    if (kern === undefined) {
      const spaced = (side === 0) === this.rightToLeft ? `${text} ` : ` ${text}`;
      kern = this.measure(spaced) - this.measure(text) - this.measure(" ");
      this.spaceKerns[side].set(glyph, kern);
    }
    return kern;
  }

  private measure(text: string): number {
    const count = this.run(text, 0, text.length);
    const positions = this.hb.call.hb_buffer_get_glyph_positions(this.buffer, 0) >> 2;
    let width = 0;
    for (let index = 0; index < count; index++) width += this.hb.ints[positions + RECORD_LENGTH * index];
    return width;
  }

  /** Shapes part of `text` into the buffer and returns the number of glyphs. */
  private run(text: string, start: number, length: number): number {
    const { hb, buffer } = this;
    const { call } = hb;
    const units = text.length <= LONGEST_CACHED_WORD ? hb.scratch : hb.allocate(2 * text.length);
    const { bytes } = hb;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      bytes[units + 2 * index] = unit;
      bytes[units + 2 * index + 1] = unit >> 8;
    }
    call.hb_buffer_clear_contents(buffer);
    call.hb_buffer_add_utf16(buffer, units, text.length, start, length);
    if (units !== hb.scratch) call.free(units);
    call.hb_buffer_set_direction(buffer, this.direction);
    call.hb_buffer_set_language(buffer, this.language);
    if (this.script) call.hb_buffer_set_script(buffer, this.script);
    else call.hb_buffer_guess_segment_properties(buffer);
    call.hb_shape(this.face.handle, buffer, this.features, this.featureCount);
    const count = call.hb_buffer_get_length(buffer);
    if (count > 64 * length + 1024) {
      throw new BagError("limit", `The font ${this.face.postscriptName} makes ${count} glyphs of ${length} characters`);
    }
    if (this.direction === DIRECTIONS.ttb) {
      const infos = call.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
      const positions = call.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
      turnPositions(this.face, infos, positions, count * RECORD_LENGTH, RECORD_LENGTH);
    }
    return count;
  }

  /** Returns where the room starts in `store`. */
  private allocate(length: number): number {
    if (this.storeUsed + length > this.store.length) {
      this.store = new Int32Array(Math.max(length, Math.min(STORE_LENGTH, 2 * this.store.length + 256)));
      this.storeUsed = 0;
    }
    this.storeUsed += length;
    return this.storeUsed - length;
  }
}
