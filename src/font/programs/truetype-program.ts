// The widths and character maps of an embedded TrueType program: https://learn.microsoft.com/typography/opentype/spec/cmap
import { rangesOf, readDirectory, readTables, requireTable, type Tables } from "../sfnt.ts";
import type { Width } from "./program.ts";

export interface TrueTypeProgram {
  /** From a code to a glyph, by platform and encoding, such as "3,1". */
  readonly maps: ReadonlyMap<string, (code: number) => number>;
  widthOfGlyph(glyph: number): Width;
}

export function tablesOf(bytes: Buffer): Tables {
  const read = rangesOf(bytes);
  return readTables(read, readDirectory(read, 0));
}

export function readTrueTypeProgram(bytes: Buffer): TrueTypeProgram {
  const tables = tablesOf(bytes);
  const unitsPerEm = requireTable(tables, "head", 54).readUInt16BE(18);
  const glyphCount = requireTable(tables, "maxp", 6).readUInt16BE(4);
  const metricCount = requireTable(tables, "hhea", 36).readUInt16BE(34);
  const metrics = requireTable(tables, "hmtx", 4);
  requireTable(tables, "glyf", 0);
  return {
    maps: mapsOf(tables.get("cmap")),
    widthOfGlyph: (glyph) =>
      glyph > 0 && glyph < glyphCount
        ? (1000 * metrics.readUInt16BE(4 * Math.min(glyph, metricCount - 1))) / unitsPerEm
        : undefined,
  };
}

function mapsOf(cmap: Buffer | undefined): TrueTypeProgram["maps"] {
  const maps = new Map<string, (code: number) => number>();
  for (let index = 0; cmap && index < cmap.readUInt16BE(2); index++) {
    const at = 4 + 8 * index;
    const table = cmap.subarray(cmap.readUInt32BE(at + 4));
    maps.set(`${cmap.readUInt16BE(at)},${cmap.readUInt16BE(at + 2)}`, (code) => glyphIn(table, code));
  }
  return maps;
}

/** The formats that the codes of a simple font can reach. */
function glyphIn(table: Buffer, code: number): number {
  const word = (at: number): number => table.readUInt16BE(at);
  if (word(0) === 0) return code < 256 ? table.readUInt8(6 + code) : 0;
  if (word(0) === 6) return code >= word(6) && code < word(6) + word(8) ? word(10 + 2 * (code - word(6))) : 0;
  if (word(0) !== 4) return 0;
  const size = word(6);
  for (let at = 14; at < 14 + size; at += 2) {
    if (word(at) < code) continue;
    const offsetAt = at + 2 + 3 * size;
    const [start, delta, offset] = [word(at + 2 + size), word(at + 2 + 2 * size), word(offsetAt)];
    if (code < start) return 0;
    const glyph = offset === 0 ? code : word(offsetAt + offset + 2 * (code - start));
    return offset !== 0 && glyph === 0 ? 0 : (glyph + delta) & 0xffff;
  }
  return 0;
}
