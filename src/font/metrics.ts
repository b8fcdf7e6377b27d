import { harfBuzz } from "./harfbuzz.ts";
import { tagNumber } from "./sfnt.ts";
import type { Face, FaceMetrics } from "./types.ts";

/** The font's own figures at the face's axis values, and the usual ones where it has none. */
export function readMetrics(face: Omit<Face, "metrics">): FaceMetrics {
  const hb = harfBuzz();
  const read = (tag: string): number =>
    hb.call.hb_ot_metrics_get_position(face.handle, tagNumber(tag), hb.scratch) ? hb.ints[hb.scratch >> 2] : 0;
  const em = (share: number): number => Math.round(share * face.unitsPerEm);
  const heightOf = (letter: string): number => {
    const glyph = face.glyphFor(letter.charCodeAt(0));
    return glyph && face.inkBounds(glyph).top;
  };
  const ascent = read("hasc");
  const xHeight = read("xhgt") || heightOf("x") || em(0.5);
  const underlineThickness = Math.abs(read("unds")) || em(0.05);
  const strikeoutThickness = Math.abs(read("strs")) || underlineThickness;
  return {
    ascent: ascent || em(0.8),
    descent: ascent ? Math.abs(read("hdsc")) : em(0.2),
    lineGap: Math.max(0, read("hlgp")),
    capHeight: read("cpht") || heightOf("H") || em(0.7),
    xHeight,
    underlinePosition: read("undo") || em(-0.1),
    underlineThickness,
    strikeoutPosition: read("stro") || Math.round((xHeight + strikeoutThickness) / 2),
    strikeoutThickness,
  };
}
