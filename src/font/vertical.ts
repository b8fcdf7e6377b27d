// The metrics of glyphs that stand upright in a vertical line. Our build of HarfBuzz does not read them.
import { harfBuzz } from "./harfbuzz.ts";
import type { Pen } from "./outline.ts";
import { tableOf } from "./sfnt.ts";
import type { Face, SubsetGlyph } from "./types.ts";

/** From the `vmtx` table. */
function metricsOf({ tables }: Face, glyph: number): { advance: number; topBearing: number } | undefined {
  const count = tableOf(tables, "vhea", 36)?.readUInt16BE(34);
  const bearingAt = count && (glyph < count ? 4 * glyph + 2 : 2 * (count + glyph));
  const table = bearingAt ? tableOf(tables, "vmtx", bearingAt + 2) : undefined;
  if (!count || !bearingAt || !table) return undefined;
  return { advance: table.readUInt16BE(4 * Math.min(glyph, count - 1)), topBearing: table.readInt16BE(bearingAt) };
}

/** From the `VORG` table, whose entries are sorted by glyph. */
function statedOrigin({ tables }: Face, glyph: number): number | undefined {
  const table = tableOf(tables, "VORG", 8);
  if (!table) return undefined;
  for (let [low, high] = [0, Math.min(table.readUInt16BE(6), (table.length - 8) >> 2)]; low < high; ) {
    const middle = (low + high) >> 1;
    const found = table.readUInt16BE(8 + 4 * middle);
    if (found === glyph) return table.readInt16BE(10 + 4 * middle);
    if (found < glyph) low = middle + 1;
    else high = middle;
  }
  return table.readInt16BE(4);
}

/** In font units, downwards. Without vertical metrics, it is the em. */
export function verticalAdvance(face: Face, glyph: number): number {
  return metricsOf(face, glyph)?.advance ?? face.unitsPerEm;
}

/** The point of a glyph that hangs from the pen, in font units from its usual origin. */
export function verticalOrigin(face: Face, glyph: number): [x: number, y: number] {
  const bearing = metricsOf(face, glyph)?.topBearing;
  const centred = Math.round((face.unitsPerEm + face.metrics.ascent - face.metrics.descent) / 2);
  const y = statedOrigin(face, glyph) ?? (bearing === undefined ? centred : face.inkBounds(glyph).top + bearing);
  return [face.advance(glyph) >> 1, y];
}

/**
 * Rewrites what HarfBuzz has shaped from top to bottom with the font's own metrics, and as a line has its positions:
 * first along it, then across. The arguments are indices in `ints`.
 */
export function turnPositions(face: Face, infos: number, positions: number, length: number, stride: number): void {
  const hb = harfBuzz();
  hb.call.hb_font_get_h_extents(face.handle, hb.scratch);
  const assumedOrigin = hb.ints[hb.scratch >> 2];
  let markShift = 0;
  for (let at = 0; at < length; at += stride) {
    const glyph = hb.ints[infos + at];
    const [originX, originY] = verticalOrigin(face, glyph);
    const [, upwards, x, y] = hb.ints.subarray(positions + at);
    const assumedAdvance = -hb.call.hb_font_get_glyph_v_advance(face.handle, glyph);
    const isMark = upwards === 0 && at > 0;
    const growth = upwards === 0 ? 0 : verticalAdvance(face, glyph) - assumedAdvance;
    const shift = isMark ? markShift : originY - assumedOrigin;
    markShift = shift - growth;
    hb.ints.set([growth - upwards, 0, shift - y - originY, x + originX], positions + at);
  }
}

/**
 * Turns a glyph a quarter to the left, so that it stands upright in a line that is turned to run down. The middle of
 * that line lies halfway between ascent and descent. `squeeze` scales the glyph's width.
 */
export function uprightMatrix(face: Face, glyph: number, squeeze: number): NonNullable<SubsetGlyph["matrix"]> {
  const [x, y] = verticalOrigin(face, glyph);
  return [0, squeeze, -1, 0, y, (face.metrics.ascent - face.metrics.descent) / 2 - x * squeeze];
}

export function transformed(pen: Pen, [a, b, c, d, e, f]: NonNullable<SubsetGlyph["matrix"]>, round = Math.round): Pen {
  const at = (x: number, y: number) => [round(a * x + c * y + e), round(b * x + d * y + f)] as const;
  return {
    moveTo: (x, y) => pen.moveTo(...at(x, y)),
    lineTo: (x, y) => pen.lineTo(...at(x, y)),
    curveTo: (x1, y1, x2, y2, x, y) => pen.curveTo(...at(x1, y1), ...at(x2, y2), ...at(x, y)),
    close: () => pen.close(),
  };
}
