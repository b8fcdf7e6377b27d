// Undoes WOFF2's transforms: https://www.w3.org/TR/WOFF2/#glyf_table_format
// Instructions are left out, since nothing here hints.
import { ByteReader } from "./byte-reader.ts";
import { COMPONENT, componentLength, GLYPH_HEADER_SIZE } from "./glyf.ts";
import { FontDefect, words } from "./sfnt.ts";

const STREAMS = ["contours", "points", "flags", "glyphs", "composites", "bounds", "instructions"] as const;
type Streams = Record<(typeof STREAMS)[number], ByteReader>;

const POINT = { onCurve: 0x1, shortX: 0x2, sameX: 0x10, overlaps: 0x40 };
const MAX_POINTS = 0xffff;

export interface RestoredGlyphs {
  readonly glyf: Buffer;
  /** In the long format. */
  readonly loca: Buffer;
  readonly leftEdges: Int16Array;
}

export function restoreGlyphs(table: Buffer): RestoredGlyphs {
  const reader = new ByteReader(table);
  const header = reader.bytes(36);
  const count = header.readUInt16BE(4);
  const parts = STREAMS.map((name, index) => [name, new ByteReader(reader.bytes(header.readUInt32BE(8 + 4 * index)))]);
  const streams = Object.fromEntries(parts) as Streams;
  const statedBounds = streams.bounds.bytes(4 * Math.ceil(count / 32));
  const overlaps = header.readUInt16BE(2) & 1 ? reader.bytes(Math.ceil(count / 8)) : Buffer.alloc(0);
  const glyphs: Buffer[] = [];
  const loca = Buffer.alloc(4 * (count + 1));
  const leftEdges = new Int16Array(count);
  for (let id = 0, end = 0; id < count; id++) {
    const bit = 0x80 >> (id & 7);
    const contours = streams.contours.int16();
    if (contours !== 0) {
      const glyph = contours < 0 ? composite(streams) : simple(streams, contours, (overlaps[id >> 3] & bit) !== 0);
      glyph.writeInt16BE(contours);
      if (statedBounds[id >> 3] & bit) glyph.set(streams.bounds.bytes(8), 2);
      leftEdges[id] = glyph.readInt16BE(2);
      glyphs.push(glyph);
      end += glyph.length;
    }
    loca.writeUInt32BE(end, 4 * (id + 1));
  }
  return { glyf: Buffer.concat(glyphs), loca, leftEdges };
}

function composite({ composites, glyphs }: Streams): Buffer {
  const parts: Uint8Array[] = [Buffer.alloc(GLYPH_HEADER_SIZE)];
  let allFlags = 0;
  for (let flags = COMPONENT.more; flags & COMPONENT.more; allFlags |= flags) {
    flags = composites.uint16();
    parts.push(Uint8Array.of((flags & ~COMPONENT.instructions) >> 8, flags));
    parts.push(composites.bytes(componentLength(flags)));
  }
  if (allFlags & COMPONENT.instructions) glyphs.packedUint16();
  return Buffer.concat(parts);
}

function simple(streams: Streams, contours: number, overlaps: boolean): Buffer {
  let count = 0;
  const ends = Array.from({ length: contours }, () => {
    count += streams.points.packedUint16();
    return count - 1;
  });
  if (count > MAX_POINTS) throw new FontDefect("is damaged: a glyph has too many points");
  const flags = Array.from(streams.flags.bytes(count));
  const coordinates: [number[], number[]] = [[], []];
  const position = [0, 0];
  const bounds = [0x7fff, 0x7fff, -0x8000, -0x8000];
  for (let point = 0; point < count; point++) {
    const step = readStep(streams.glyphs, flags[point] & 0x7f);
    flags[point] = (flags[point] & 0x80 ? 0 : POINT.onCurve) | (overlaps && point === 0 ? POINT.overlaps : 0);
    for (let axis = 0; axis < 2; axis++) {
      flags[point] |= packStep(step[axis], coordinates[axis]) << axis;
      position[axis] += step[axis];
      bounds[axis] = Math.min(bounds[axis], position[axis]);
      bounds[axis + 2] = Math.max(bounds[axis + 2], position[axis]);
    }
  }
  streams.glyphs.packedUint16();
  const header: number[] = [];
  for (const word of [0, ...bounds, ...ends, 0]) header.push(word >> 8, word);
  return Buffer.from(header.concat(flags, ...coordinates));
}

/** Appends a step along one axis in its shortest form, and returns its flags as they are for x. */
function packStep(step: number, bytes: number[]): number {
  if (step === 0) return POINT.sameX;
  if (Math.abs(step) > 0xff) {
    bytes.push(step >> 8, step);
    return 0;
  }
  bytes.push(Math.abs(step));
  return POINT.shortX | (step > 0 ? POINT.sameX : 0);
}

/** https://www.w3.org/TR/WOFF2/#triplet_decoding */
function readStep(data: ByteReader, code: number): [x: number, y: number] {
  const sign = code & 1 ? 1 : -1;
  if (code < 10) return [0, sign * ((code >> 1) * 256 + data.uint8())];
  if (code < 20) return [sign * (((code - 10) >> 1) * 256 + data.uint8()), 0];
  const [x, y] = readDistances(data, code);
  return [sign * x, code & 2 ? y : -y];
}

function readDistances(data: ByteReader, code: number): [x: number, y: number] {
  if (code >= 124) return [data.uint16(), data.uint16()];
  const first = data.uint8();
  if (code >= 120) {
    const rest = data.uint16();
    return [first * 16 + (rest >> 12), rest & 0xfff];
  }
  if (code >= 84) {
    const cell = (code - 84) >> 2;
    return [1 + 256 * Math.floor(cell / 3) + first, 1 + 256 * (cell % 3) + data.uint8()];
  }
  const cell = (code - 20) >> 2;
  return [1 + 16 * (cell >> 2) + (first >> 4), 1 + 16 * (cell & 3) + (first & 15)];
}

/** https://www.w3.org/TR/WOFF2/#hmtx_table_format */
export function restoreMetrics(table: Buffer, advanceCount: number, leftEdges: Int16Array): Buffer {
  const reader = new ByteReader(table);
  const omitted = reader.uint8();
  const advances = new ByteReader(reader.bytes(2 * advanceCount));
  const values: number[] = [];
  for (const [id, edge] of leftEdges.entries()) {
    if (id < advanceCount) values.push(advances.uint16());
    values.push(omitted & (id < advanceCount ? 1 : 2) ? edge : reader.int16());
  }
  return words(values);
}
