// PNG glyphs, which the WebAssembly build of HarfBuzz leaves out.
// https://learn.microsoft.com/typography/opentype/spec/cbdt and https://learn.microsoft.com/typography/opentype/spec/sbix
import { tagAt } from "./sfnt.ts";
import type { Face } from "./types.ts";

export interface BitmapGlyph {
  readonly bytes: Buffer;
  /** Left, bottom, right and top, in font units. */
  readonly box: readonly number[];
}

/** A picture with its place, in pixels. */
interface Strike {
  readonly bytes: Buffer;
  readonly left: number;
  readonly bottom: number;
  readonly pixelsPerEm: number;
}

const BITMAP_SIZE_LENGTH = 48;
/** By CBDT's image format: the length of the metrics before the data. Format 19 has them in the index. */
const METRICS_LENGTH: Record<number, number> = { 17: 5, 18: 8, 19: 0 };

/** The glyph's largest picture. Undefined if it has none, or if the tables point outside themselves. */
export function bitmapOf({ tables, glyphCount, unitsPerEm }: Face, glyph: number): BitmapGlyph | undefined {
  const [cblc, cbdt, sbix] = ["CBLC", "CBDT", "sbix"].map((tag) => tables.get(tag));
  try {
    const strikes = cblc && cbdt ? cbdtStrikes(cblc, cbdt, glyph) : sbix ? sbixStrikes(sbix, glyph, glyphCount) : [];
    const [largest] = [...strikes].sort((a, b) => b.pixelsPerEm - a.pixelsPerEm);
    if (!largest?.pixelsPerEm) return undefined;
    const { bytes, left, bottom, pixelsPerEm } = largest;
    const box = [left, bottom, left + bytes.readUInt32BE(16), bottom + bytes.readUInt32BE(20)];
    return { bytes, box: box.map((pixels) => (pixels * unitsPerEm) / pixelsPerEm) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function* sbixStrikes(sbix: Buffer, glyph: number, glyphCount: number): Generator<Strike> {
  for (let index = 0; index < sbix.readUInt32BE(4); index++) {
    const strike = sbix.subarray(sbix.readUInt32BE(8 + 4 * index));
    const dataOf = (id: number): Buffer =>
      id < glyphCount
        ? strike.subarray(strike.readUInt32BE(4 + 4 * id), strike.readUInt32BE(8 + 4 * id))
        : Buffer.alloc(0);
    const own = dataOf(glyph);
    const data = tagAt(own, 4) === "dupe" ? dataOf(own.readUInt16BE(8)) : own;
    if (tagAt(data, 4) !== "png ") continue;
    yield {
      bytes: data.subarray(8),
      left: data.readInt16BE(0),
      bottom: data.readInt16BE(2),
      pixelsPerEm: strike.readUInt16BE(),
    };
  }
}

function* cbdtStrikes(cblc: Buffer, cbdt: Buffer, glyph: number): Generator<Strike> {
  for (let index = 0; index < cblc.readUInt32BE(4); index++) {
    const size = cblc.subarray(8 + BITMAP_SIZE_LENGTH * index);
    const list = cblc.subarray(size.readUInt32BE());
    for (let at = 0; at < 8 * size.readUInt32BE(8); at += 8) {
      if (glyph < list.readUInt16BE(at) || glyph > list.readUInt16BE(at + 2)) continue;
      const subtable = list.subarray(list.readUInt32BE(at + 4));
      const offset = imageOffset(subtable, glyph, glyph - list.readUInt16BE(at));
      const length = METRICS_LENGTH[subtable.readUInt16BE(2)];
      if (offset === undefined || length === undefined) continue;
      const image = cbdt.subarray(subtable.readUInt32BE(4) + offset);
      const metrics = length > 0 ? image : subtable.subarray(12);
      const bytes = image.subarray(length + 4, length + 4 + image.readUInt32BE(length));
      yield {
        bytes,
        left: metrics.readInt8(2),
        bottom: metrics.readInt8(3) - metrics[0],
        pixelsPerEm: size.readUInt8(45),
      };
      break;
    }
  }
}

/** Where an index subtable of format 1 to 5 puts the glyph, which is number `position` in its range. */
function imageOffset(subtable: Buffer, glyph: number, position: number): number | undefined {
  const format = subtable.readUInt16BE();
  if (format === 2) return position * subtable.readUInt32BE(8);
  if (format === 1 || format === 3) {
    const width = format === 1 ? 4 : 2;
    const [start, end] = [position, position + 1].map((at) => subtable.readUIntBE(8 + width * at, width));
    return end > start ? start : undefined;
  }
  const [list, stride] = format === 4 ? [12, 4] : [24, 2];
  for (let index = 0; index < subtable.readUInt32BE(list - 4); index++) {
    if (subtable.readUInt16BE(list + stride * index) !== glyph) continue;
    return format === 4 ? subtable.readUInt16BE(list + stride * index + 2) : index * subtable.readUInt32BE(8);
  }
  return undefined;
}
