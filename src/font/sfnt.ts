// The container of TrueType and OpenType fonts: https://learn.microsoft.com/typography/opentype/spec/otff

/** The tables of one face, by tag. */
export type Tables = ReadonlyMap<string, Buffer>;

/** What is wrong with a font file, worded to follow its name. */
export class FontDefect extends Error {}

export interface TableRecord {
  readonly tag: string;
  readonly offset: number;
  readonly length: number;
}

/** Gives exactly `length` bytes of a file, or throws. */
export type ReadRange = (offset: number, length: number) => Buffer;

const FACE_SIGNATURES = ["\0\x01\0\0", "OTTO", "true"];
export const MAX_FACES = 1024;

export function tagAt(bytes: Buffer, offset: number): string {
  return bytes.toString("latin1", offset, offset + 4);
}

export function tagNumber(tag: string): number {
  return Buffer.from(tag.padEnd(4), "latin1").readInt32BE();
}

/** Big-endian 16-bit values, signed or not. */
export function words(values: readonly number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

export function isSfnt(bytes: Buffer): boolean {
  return [...FACE_SIGNATURES, "ttcf"].includes(tagAt(bytes, 0));
}

export function rangesOf(bytes: Buffer): ReadRange {
  return (offset, length) => {
    if (offset + length > bytes.length) {
      throw new FontDefect(`is cut short: it has ${bytes.length} bytes, but its data reaches to ${offset + length}`);
    }
    return bytes.subarray(offset, offset + length);
  };
}

/** Where the table directory of each face starts. */
export function faceOffsets(read: ReadRange): number[] {
  const header = read(0, 12);
  if (tagAt(header, 0) !== "ttcf") return [0];
  const count = header.readUInt32BE(8);
  if (count === 0 || count > MAX_FACES) throw new FontDefect(`is damaged: it claims to hold ${count} fonts`);
  const offsets = read(12, 4 * count);
  return Array.from({ length: count }, (_, index) => offsets.readUInt32BE(4 * index));
}

export function readDirectory(read: ReadRange, offset: number): TableRecord[] {
  const header = read(offset, 12);
  if (!FACE_SIGNATURES.includes(tagAt(header, 0))) throw new FontDefect("is damaged: it has no table directory");
  const count = header.readUInt16BE(4);
  const records = read(offset + 12, 16 * count);
  return Array.from({ length: count }, (_, index) => ({
    tag: tagAt(records, 16 * index),
    offset: records.readUInt32BE(16 * index + 8),
    length: records.readUInt32BE(16 * index + 12),
  }));
}

export function readTables(read: ReadRange, records: readonly TableRecord[]): Tables {
  return new Map(records.map(({ tag, offset, length }) => [tag, read(offset, length)]));
}

/** The table, if it has at least `length` bytes. */
export function tableOf(tables: Tables, tag: string, length: number): Buffer | undefined {
  const table = tables.get(tag);
  return table && table.length >= length ? table : undefined;
}

export function requireTable(tables: Tables, tag: string, length: number): Buffer {
  const table = tableOf(tables, tag, length);
  if (!table) throw new FontDefect(`is damaged: its "${tag}" table is missing or too short`);
  return table;
}

/** A font file without checksums and the fields for binary search, which HarfBuzz does not need. */
export function buildSfnt(tables: Tables): Buffer {
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  const entries = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * entries.length;
  const file = Buffer.alloc(entries.reduce((size, [, table]) => size + padded(table.length), offset));
  file.write(tables.has("CFF ") || tables.has("CFF2") ? "OTTO" : FACE_SIGNATURES[0], "latin1");
  file.writeUInt16BE(entries.length, 4);
  for (const [index, [tag, table]] of entries.entries()) {
    file.write(tag, 12 + 16 * index, "latin1");
    file.writeUInt32BE(offset, 20 + 16 * index);
    file.writeUInt32BE(table.length, 24 + 16 * index);
    file.set(table, offset);
    offset += padded(table.length);
  }
  return file;
}
