// One run of HarfBuzz with all its settings in the caller's hands, and no cache.
import { harfBuzz } from "./harfbuzz.ts";
import { DIRECTIONS, FEATURE_SIZE, parseFeature, RECORD_LENGTH } from "./text-buffer.ts";
import type { Face } from "./types.ts";

export interface Segment {
  readonly codePoints: readonly number[];
  /** What is left out is guessed from the text. */
  readonly direction?: keyof typeof DIRECTIONS;
  readonly script?: string;
  readonly language?: string;
}

/** Lengths are font units. */
export interface ShapedGlyph {
  readonly id: number;
  /** The index of the first code point of its cluster. */
  readonly cluster: number;
  readonly xAdvance: number;
  readonly yAdvance: number;
  readonly xOffset: number;
  readonly yOffset: number;
}

export function shapeSegment(face: Face, segment: Segment, features: readonly string[]): ShapedGlyph[] {
  const { codePoints, direction, script, language = "und" } = segment;
  const hb = harfBuzz();
  const { call } = hb;
  const buffer = call.hb_buffer_create();
  const text = hb.copy(new Uint8Array(Uint32Array.from(codePoints).buffer));
  call.hb_buffer_add_codepoints(buffer, text, codePoints.length, 0, codePoints.length);
  if (direction) call.hb_buffer_set_direction(buffer, DIRECTIONS[direction]);
  if (script) call.hb_buffer_set_script(buffer, hb.withString(script, call.hb_script_from_string));
  call.hb_buffer_set_language(buffer, hb.withString(language, call.hb_language_from_string));
  call.hb_buffer_guess_segment_properties(buffer);
  const list = hb.allocate(FEATURE_SIZE * features.length);
  for (const [index, feature] of features.entries()) parseFeature(feature, list + FEATURE_SIZE * index);
  call.hb_shape(face.handle, buffer, list, features.length);
  const infos = call.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
  const positions = call.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
  const glyphs = Array.from({ length: call.hb_buffer_get_length(buffer) }, (_, index) => {
    const [id, , cluster] = hb.ints.subarray(infos + RECORD_LENGTH * index);
    const [xAdvance, yAdvance, xOffset, yOffset] = hb.ints.subarray(positions + RECORD_LENGTH * index);
    return { id, cluster, xAdvance, yAdvance, xOffset, yOffset };
  });
  call.hb_buffer_destroy(buffer);
  call.free(text);
  call.free(list);
  return glyphs;
}

/** The tag and the value of a feature for which `isFeature` holds. */
export function describeFeature(feature: string): { tag: string; value: number } {
  const hb = harfBuzz();
  parseFeature(feature, hb.scratch);
  const tag = String.fromCharCode(...hb.bytes.slice(hb.scratch, hb.scratch + 4).reverse());
  return { tag, value: hb.ints[(hb.scratch >> 2) + 1] >>> 0 };
}
