// The glyphs and widths of an embedded CFF program (Adobe Technical Notes 5176 and 5177).
import { ByteReader } from "../byte-reader.ts";
import { FontDefect, isSfnt, requireTable } from "../sfnt.ts";
import { LATIN_NAMES, standardName } from "./glyph-names.ts";
import type { NamedProgram, Width } from "./program.ts";
import { tablesOf } from "./truetype-program.ts";

export interface CffProgram extends NamedProgram {
  widthOfCid(cid: number): Width;
}

type Dict = ReadonlyMap<number, readonly number[]>;

/** An operator of two bytes is 1200 plus its second. */
// biome-ignore format: a table
const KEY = {
  charset: 15, encoding: 16, charStrings: 17, private: 18, subrs: 19, defaultWidth: 20, nominalWidth: 21,
  matrix: 1207, ros: 1230, fdArray: 1236, fdSelect: 1237,
};
const FIRST_CUSTOM_STRING = 391;
const LAST_LATIN_STRING = 228;
const F_LIGATURES: Readonly<Record<number, string>> = { 266: "ff", 267: "ffi", 268: "ffl" };
const [CALL_LOCAL, RETURN, CALL_GLOBAL] = [10, 11, 29];
/** The moves that take one operand. Any other first operator takes an even number. */
const ODD_OPERATORS = [4, 22];
const MAX_CALLS = 32;

export function readCffProgram(embedded: Buffer): CffProgram {
  const bytes = isSfnt(embedded) ? requireTable(tablesOf(embedded), "CFF ", 4) : embedded;
  const at = (offset: number): ByteReader => new ByteReader(bytes.subarray(offset));
  const header = at(bytes.readUInt8(2));
  const [, tops, strings, globals] = [0, 1, 2, 3].map(() => readIndex(header));
  const top = readDict(tops[0] ?? Buffer.alloc(0));
  const offsetOf = (key: number): number => top.get(key)?.[0] ?? 0;
  if (!top.has(KEY.charStrings)) throw new FontDefect("has no glyphs");
  const charStrings = readIndex(at(offsetOf(KEY.charStrings)));
  const count = charStrings.length;
  const ids = offsetOf(KEY.charset) === 0 ? [...charStrings.keys()] : readCharset(at(offsetOf(KEY.charset)), count);
  const isCid = top.has(KEY.ros);
  const fonts = isCid ? readIndex(at(offsetOf(KEY.fdArray))).map(readDict) : [top];

  const widthOf = (glyph: number): Width => {
    if (glyph <= 0 || glyph >= count) return undefined;
    const font = fonts.at(isCid ? selectedFont(at(offsetOf(KEY.fdSelect)), glyph) : 0);
    if (!font) throw new FontDefect("has a glyph without a font");
    const [size, start] = font.get(KEY.private) ?? [0, 0];
    const details = readDict(bytes.subarray(start, start + size));
    const subrs = details.get(KEY.subrs);
    const stated = statedWidth(charStrings[glyph], subrs ? readIndex(at(start + subrs[0])) : [], globals);
    const base = details.get(stated === undefined ? KEY.defaultWidth : KEY.nominalWidth)?.[0] ?? 0;
    const scales = [...new Set([top, font])].flatMap((dict) => dict.get(KEY.matrix)?.[0] ?? []);
    return (base + (stated ?? 0)) * (scales.length === 0 ? 1 : scales.reduce((a, b) => a * b, 1000));
  };
  const nameOf = (id: number): string | undefined =>
    id <= LAST_LATIN_STRING ? LATIN_NAMES[id - 1] : (F_LIGATURES[id] ?? strings[id - FIRST_CUSTOM_STRING]?.toString());
  return {
    widthOfCid: (cid) => widthOf(isCid ? ids.indexOf(cid) : cid),
    widthOfName: (name) => (isCid ? undefined : widthOf(ids.findIndex((id) => nameOf(id) === name))),
    nameOfCode: (code) =>
      offsetOf(KEY.encoding) === 0 ? standardName(code) : nameOf(ids[encodedGlyph(at(offsetOf(KEY.encoding)), code)]),
  };
}

/** A number whose first byte is from 32 to 254. */
export function readSmallNumber(byte: number, reader: ByteReader): number {
  if (byte <= 246) return byte - 139;
  return byte <= 250 ? (byte - 247) * 256 + reader.uint8() + 108 : (251 - byte) * 256 - reader.uint8() - 108;
}

function readIndex(reader: ByteReader): Buffer[] {
  const count = reader.uint16();
  if (count === 0) return [];
  const size = reader.uint8();
  const offsets = Array.from({ length: count + 1 }, () => reader.bytes(size).readUIntBE(0, size) - 1);
  const data = reader.bytes(offsets[count]);
  return offsets.slice(1).map((end, index) => data.subarray(offsets[index], end));
}

function readDict(bytes: Buffer): Dict {
  const dict = new Map<number, number[]>();
  const reader = new ByteReader(bytes);
  let operands: number[] = [];
  while (reader.skip(0) < bytes.length) {
    const byte = reader.uint8();
    if (byte >= 32) operands.push(readSmallNumber(byte, reader));
    else if (byte === 28) operands.push(reader.int16());
    else if (byte === 29) operands.push(reader.uint32() | 0);
    else if (byte === 30) operands.push(readReal(reader));
    else {
      dict.set(byte === 12 ? 1200 + reader.uint8() : byte, operands);
      operands = [];
    }
  }
  return dict;
}

function readReal(reader: ByteReader): number {
  let nibbles = "";
  while (!nibbles.endsWith("f")) nibbles += reader.bytes(1).toString("hex");
  const signs: Record<string, string> = { a: ".", b: "E", c: "E-", e: "-", f: "" };
  return Number(nibbles.replace(/[abcef]/g, (nibble) => signs[nibble]));
}

/** For each glyph, the number of its name or its CID. */
function readCharset(reader: ByteReader, count: number): number[] {
  const format = reader.uint8();
  const ids = [0];
  while (ids.length < count) {
    const first = reader.uint16();
    const more = format === 0 ? 0 : format === 1 ? reader.uint8() : reader.uint16();
    for (let id = first; id <= first + more; id++) ids.push(id);
  }
  return ids;
}

function encodedGlyph(reader: ByteReader, code: number): number {
  const hasRanges = (reader.uint8() & 0x7f) === 1;
  for (let left = reader.uint8(), glyph = 1; left > 0; left--) {
    const [first, more] = [reader.uint8(), hasRanges ? reader.uint8() : 0];
    if (code >= first && code <= first + more) return glyph + code - first;
    glyph += more + 1;
  }
  return 0;
}

function selectedFont(reader: ByteReader, glyph: number): number {
  if (reader.uint8() === 0) return reader.bytes(glyph + 1)[glyph];
  reader.skip(4);
  for (;;) {
    const font = reader.uint8();
    if (reader.uint16() > glyph) return font;
  }
}

/** The width is an extra operand of the first operator, which may lie in a subroutine. */
function statedWidth(charString: Buffer, locals: Buffer[], globals: Buffer[]): number | undefined {
  const readers = [new ByteReader(charString)];
  const stack: number[] = [];
  for (let calls = 0, reader = readers.at(-1); reader && calls < MAX_CALLS; reader = readers.at(-1)) {
    const byte = reader.uint8();
    if (byte >= 32) stack.push(byte === 255 ? (reader.uint32() | 0) / 65536 : readSmallNumber(byte, reader));
    else if (byte === 28) stack.push(reader.int16());
    else if (byte === RETURN) readers.pop();
    else if (byte === CALL_LOCAL || byte === CALL_GLOBAL) {
      const subrs = byte === CALL_LOCAL ? locals : globals;
      const bias = subrs.length < 1240 ? 107 : subrs.length < 33900 ? 1131 : 32768;
      readers.push(new ByteReader(subrs[Number(stack.pop()) + bias] ?? Buffer.alloc(0)));
      calls++;
    } else return stack.length % 2 === (ODD_OPERATORS.includes(byte) ? 0 : 1) ? stack[0] : undefined;
  }
  throw new FontDefect("has a glyph without an end");
}
