import { buildSfnt, rangesOf, readDirectory, readTables, requireTable } from "./sfnt.ts";

const MAX_GLYPHS = 0xffff;

/** The TrueType font with an empty glyph for each advance, from `firstId` on. Undefined if they do not fit. */
export function withBlankGlyphs(
  font: Buffer,
  advances: readonly number[],
): { font: Buffer; firstId: number } | undefined {
  if (advances.length === 0) return { font, firstId: 0 };
  const read = rangesOf(font);
  const tables = new Map(readTables(read, readDirectory(read, 0)));
  const [head, hhea, hmtx, loca, maxp] = ["head", "hhea", "hmtx", "loca", "maxp"].map((tag) =>
    Buffer.from(requireTable(tables, tag, 0)),
  );
  const firstId = maxp.readUInt16BE(4);
  const count = firstId + advances.length;
  if (count > MAX_GLYPHS) return undefined;
  const metrics = Buffer.alloc(4 * count);
  // The glyphs after the last full entry share its advance, and have only their side bearing.
  const full = hhea.readUInt16BE(34);
  hmtx.copy(metrics, 0, 0, 4 * full);
  for (let id = full; id < firstId; id++) {
    hmtx.copy(metrics, 4 * id, 4 * full - 4, 4 * full - 2);
    hmtx.copy(metrics, 4 * id + 2, 2 * (full + id), 2 * (full + id + 1));
  }
  for (const [index, advance] of advances.entries()) metrics.writeUInt16BE(advance, 4 * (firstId + index));
  maxp.writeUInt16BE(count, 4);
  hhea.writeUInt16BE(count, 34);
  const end = loca.subarray(head.readUInt16BE(50) === 0 ? -2 : -4);
  tables.set("maxp", maxp).set("hhea", hhea).set("hmtx", metrics);
  tables.set("loca", Buffer.concat([loca, ...advances.map(() => end)]));
  return { font: sealed(buildSfnt(tables)), firstId };
}

/** Fills in what strict readers check of the table directory: the fields for binary search and the checksums. */
function sealed(font: Buffer): Buffer {
  const records = readDirectory(rangesOf(font), 0);
  const exponent = Math.floor(Math.log2(records.length));
  const searchFields = [16 * 2 ** exponent, exponent, 16 * (records.length - 2 ** exponent)];
  for (const [index, value] of searchFields.entries()) font.writeUInt16BE(value, 6 + 2 * index);
  const adjustment = (records.find(({ tag }) => tag === "head")?.offset ?? 0) + 8;
  font.writeUInt32BE(0, adjustment);
  for (const [index, { offset, length }] of records.entries())
    font.writeInt32BE(checksum(font, offset, length), 16 + 16 * index);
  font.writeInt32BE((0xb1b0afba - checksum(font, 0, font.length)) | 0, adjustment);
  return font;
}

function checksum(font: Buffer, offset: number, length: number): number {
  let sum = 0;
  for (let at = offset; at < offset + length; at += 4) sum = (sum + font.readInt32BE(at)) | 0;
  return sum;
}
