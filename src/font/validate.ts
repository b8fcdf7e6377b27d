// HarfBuzz takes a damaged table for an empty one, which would print blank pages without a word.
import { FontDefect, requireTable, type Tables } from "./sfnt.ts";
import type { Face } from "./types.ts";

const GLYPH_TABLES = ["glyf", "CFF ", "CFF2", "CBDT", "sbix"];
const HEAD_MAGIC = 0x5f0f3cf5;

export function validateTables(tables: Tables): void {
  const head = requireTable(tables, "head", 54);
  const unitsPerEm = head.readUInt16BE(18);
  if (head.readUInt32BE(12) !== HEAD_MAGIC || unitsPerEm < 16 || unitsPerEm > 16384) throw damaged("head");
  const glyphCount = requireTable(tables, "maxp", 6).readUInt16BE(4);
  if (glyphCount === 0) throw damaged("maxp");
  const advanceCount = requireTable(tables, "hhea", 36).readUInt16BE(34);
  if (advanceCount === 0) throw damaged("hhea");
  requireTable(tables, "hmtx", 4 * Math.min(advanceCount, glyphCount));
  const cmap = requireTable(tables, "cmap", 12);
  if (cmap.readUInt16BE(0) !== 0 || cmap.readUInt16BE(2) === 0) throw damaged("cmap");
  if (!GLYPH_TABLES.some((tag) => tables.has(tag))) throw new FontDefect("has no glyph outlines or colour bitmaps");
  if (tables.has("glyf")) validateLocations(tables, glyphCount, head.readUInt16BE(50) === 0 ? 2 : 4);
}

/** Some of the letters that the face claims must have ink. A face with none of them cannot be judged. */
export function validateOutlines(face: Face): Face {
  const glyphs = Array.from("aeHO1", (letter) => face.glyphFor(letter.charCodeAt(0))).filter(Boolean);
  const hasInk = (glyph: number): boolean => face.inkBounds(glyph).right > face.inkBounds(glyph).left;
  // Icon fonts have blank letters, of which they make ligatures.
  const spread = Array.from({ length: 32 }, (_, step) => Math.floor((step * face.glyphCount) / 32));
  if (face.isColor || glyphs.length === 0 || [...glyphs, ...spread].some(hasInk)) return face;
  throw new FontDefect("is damaged: its outlines cannot be read");
}

function validateLocations(tables: Tables, glyphCount: number, size: number): void {
  const loca = requireTable(tables, "loca", size * (glyphCount + 1));
  const end = size === 2 ? 2 * loca.readUInt16BE(2 * glyphCount) : loca.readUInt32BE(4 * glyphCount);
  // Some fonts count the padding after the last glyph.
  if (end > requireTable(tables, "glyf", 0).length + 3) throw damaged("loca");
}

function damaged(tag: string): FontDefect {
  return new FontDefect(`is damaged: its "${tag}" table is not valid`);
}
