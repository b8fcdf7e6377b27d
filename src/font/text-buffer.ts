// Runs HarfBuzz on one text after the other, with the same face and options.
import { BagError } from "../core/errors.ts";
import { harfBuzz, releaseWith } from "./harfbuzz.ts";
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapingOptions,
} from "./types.ts";
import { turnPositions } from "./vertical.ts";

/** HarfBuzz looks no further around the text than five characters. */
export const CONTEXT_LENGTH = 10;
/** So many UTF-16 units fit HarfBuzz's scratch memory. */
const SHORT_TEXT = 64;
export const FEATURE_SIZE = 16;
/** `hb_glyph_info_t` and `hb_glyph_position_t` both have five 32-bit fields. */
export const RECORD_LENGTH = 5;
export const DIRECTIONS = { ltr: 4, rtl: 5, ttb: 6, btt: 7 };
/** The box for a missing East Asian character takes its em, so that lines break as they will with the font. */
const WIDE = /^[\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3ffff}]/u;

/** Writes the feature to `target` as an `hb_feature_t`. */
export function parseFeature(feature: string, target: number): boolean {
  const hb = harfBuzz();
  return hb.withString(feature, (text, length) => hb.call.hb_feature_from_string(text, length, target)) !== 0;
}

const scratch = new Int32Array(SHORT_TEXT * GLYPH_STRIDE);

export class TextBuffer {
  private readonly hb = harfBuzz();
  private readonly buffer = releaseWith(this, this.hb.call.hb_buffer_destroy, this.hb.call.hb_buffer_create());
  private readonly features: number;
  private featureCount = 0;
  private readonly script: number;
  private readonly language: number;
  private readonly direction: number;

  constructor(
    private readonly face: Face,
    { features, script, language, rightToLeft, upright }: ShapingOptions,
  ) {
    const { hb } = this;
    this.direction = upright ? DIRECTIONS.ttb : rightToLeft ? DIRECTIONS.rtl : DIRECTIONS.ltr;
    this.script = script ? hb.withString(script, hb.call.hb_script_from_string) : 0;
    // Without a language, HarfBuzz would take that of the machine.
    this.language = hb.withString(language?.slice(0, 35) || "und", hb.call.hb_language_from_string);
    this.features = releaseWith(this, hb.call.free, hb.allocate(FEATURE_SIZE * features.length));
    for (const feature of features) {
      if (parseFeature(feature, this.features + FEATURE_SIZE * this.featureCount)) this.featureCount++;
    }
  }

  /** The glyphs of `text` as a `ShapedWord` holds them, until the next call. The text around it is not drawn. */
  shape(text: string, before = "", after = ""): Int32Array {
    const lead = before.slice(-CONTEXT_LENGTH);
    const length = GLYPH_STRIDE * this.run(lead + text + after.slice(0, CONTEXT_LENGTH), lead.length, text.length);
    const { hb, face } = this;
    let info = hb.call.hb_buffer_get_glyph_infos(this.buffer, 0) >> 2;
    let position = hb.call.hb_buffer_get_glyph_positions(this.buffer, 0) >> 2;
    const isUpright = this.direction === DIRECTIONS.ttb;
    if (isUpright) turnPositions(face, info, position, (length / GLYPH_STRIDE) * RECORD_LENGTH, RECORD_LENGTH);
    const { ints } = hb;
    const glyphs = length <= scratch.length ? scratch.subarray(0, length) : new Int32Array(length);
    for (let at = 0; at < length; at += GLYPH_STRIDE, info += RECORD_LENGTH, position += RECORD_LENGTH) {
      const id = ints[info] < face.glyphCount ? ints[info] : 0;
      const cluster = ints[info + 2] - lead.length;
      const takesEm = id === 0 && !isUpright && WIDE.test(text.substr(cluster, 2));
      glyphs[at + GLYPH_ID] = id;
      glyphs[at + GLYPH_CLUSTER] = cluster;
      glyphs[at + GLYPH_ADVANCE] = takesEm ? face.unitsPerEm : ints[position];
      glyphs[at + GLYPH_X_OFFSET] = ints[position + 2];
      glyphs[at + GLYPH_Y_OFFSET] = ints[position + 3];
    }
    return glyphs;
  }

  /** Shapes part of `text` into the buffer and returns the number of glyphs. */
  private run(text: string, start: number, length: number): number {
    const { hb, buffer } = this;
    const { call } = hb;
    const units = text.length <= SHORT_TEXT ? hb.scratch : hb.allocate(2 * text.length);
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
    return count;
  }
}
