import { drawOutline } from "../../font/outline.ts";
import { tableOf } from "../../font/sfnt.ts";
import { describeFeature } from "../../font/shape-buffer.ts";
import type { Face } from "../../font/types.ts";
import { classMembers, getter, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { faceClass, featureClass } from "./classes.ts";

export const codePoint = t.range(t.integer, 0, 0x10ffff);

const character = t.oneOf(
  codePoint,
  t.map(t.string, (text) => {
    if ([...text].length !== 1) throw t.mismatch("one character", text);
    return text.codePointAt(0) ?? 0;
  }),
);

function checkGlyph(face: Face, glyph: number): number {
  if (glyph >= 0 && glyph < face.glyphCount) return glyph;
  throw t.mismatch(`a glyph from 0 to ${face.glyphCount - 1}`, glyph);
}

function outlineOf(face: Face, glyph: number): object[] | null {
  const segments: object[] = [];
  drawOutline(face, glyph, {
    moveTo: (x, y) => segments.push({ op: "M", x, y }),
    lineTo: (x, y) => segments.push({ op: "L", x, y }),
    curveTo: (x1, y1, x2, y2, x, y) => segments.push({ op: "C", x1, y1, x2, y2, x, y }),
    // A contour already ends where it began.
    close: () => undefined,
  });
  return segments.length > 0 ? segments : null;
}

export default [
  classMembers(faceClass, {
    postscript_name: getter((face) => face.description.postscriptName),
    family_name: getter((face) => face.description.families[0] ?? ""),
    weight_class: getter((face) => face.variations.wght ?? face.description.weight),
    is_italic: getter((face) => face.description.slant !== "normal"),
    is_fixed_pitch: getter((face) => Boolean(tableOf(face.tables, "post", 16)?.readUInt32BE(12))),
    is_cff: getter((face) => face.tables.has("CFF ") || face.tables.has("CFF2")),
    num_glyphs: getter((face) => face.glyphCount),
    upem: getter((face) => face.unitsPerEm),
    ascender: getter((face) => face.metrics.ascent),
    descender: getter((face) => -face.metrics.descent),
    line_gap: getter((face) => face.metrics.lineGap),
    cap_height: getter((face) => face.metrics.capHeight),
    x_height: getter((face) => face.metrics.xHeight),
    has_feature: method({ tag: t.string }, (face, { tag }) => face.hasFeature(tag)),
    has_variations: method({}, (face) => face.description.axes.length > 0),
    variation_axes: method({}, (face) => face.description.axes),
    glyph_id: method({ character }, (face, { character }) => face.glyphFor(character)),
    glyph_advance: method({ glyph: t.integer }, (face, { glyph }) => face.advance(checkGlyph(face, glyph))),
    glyph_outline: method({ glyph: t.integer }, (face, { glyph }) => outlineOf(face, checkGlyph(face, glyph))),
  }),
  classMembers(featureClass, {
    tag: getter(({ text }) => describeFeature(text).tag),
    value: getter(({ text }) => describeFeature(text).value),
  }),
];
