// Font descriptors (ISO 32000-1, 9.8).
import { requireTable, tableOf } from "../../font/sfnt.ts";
import type { Face } from "../../font/types.ts";
import type { Dict } from "../../pdf/objects.ts";
import type { Character } from "./encoder.ts";

const FLAGS = { fixedPitch: 1, symbolic: 4, italic: 64 };
const FNV_PRIME = 0x01000193;

const thousandths = (face: Face, length: number): number => Math.round((1000 * length) / face.unitsPerEm);

/** The box around all glyphs, in thousandths of the em. */
export function fontBounds(face: Face, upright = false): number[] {
  const head = requireTable(face.tables, "head", 54);
  const [left, bottom, right, top] = [36, 38, 40, 42].map((offset) => thousandths(face, head.readInt16BE(offset)));
  if (!upright) return [left, bottom, right, top];
  const reach = Math.max(right - left, top - bottom);
  return [-reach, -reach, reach, reach];
}

export function fontDescriptor(face: Face, name: string, upright = false): Dict {
  const { metrics, description, variations } = face;
  const post = tableOf(face.tables, "post", 16);
  const weight = variations.wght ?? description.weight;
  const italic = description.slant === "normal" ? 0 : FLAGS.italic;
  return {
    Type: "FontDescriptor",
    FontName: name,
    Flags: FLAGS.symbolic | italic | (post?.readUInt32BE(12) ? FLAGS.fixedPitch : 0),
    FontBBox: fontBounds(face, upright),
    ItalicAngle: variations.slnt ?? (post?.readInt32BE(4) ?? 0) / 65536,
    Ascent: thousandths(face, metrics.ascent),
    Descent: -thousandths(face, metrics.descent),
    CapHeight: thousandths(face, metrics.capHeight),
    // No table holds the width of stems, which matters only to a reader that substitutes the font.
    StemV: Math.round(weight / 5),
  };
}

/** The face's name behind six capitals that differ from subset to subset (9.6.4). */
export function subsetName(face: Face, characters: readonly Character[], squeeze = 0): string {
  let hash = 0x811c9dc5 + Math.round(1000 * squeeze);
  for (const byte of Buffer.from(face.postscriptName)) hash = Math.imul(hash ^ byte, FNV_PRIME);
  for (const { glyph } of characters) hash = Math.imul(hash ^ glyph, FNV_PRIME);
  const letters = Array.from({ length: 6 }, (_, place) => 65 + (Math.floor((hash >>> 0) / 26 ** place) % 26));
  return `${String.fromCharCode(...letters)}+${face.postscriptName}`;
}
