// WOFF (https://www.w3.org/TR/WOFF/) and WOFF2 (https://www.w3.org/TR/WOFF2/). The decoders on npm start asynchronously.

import { brotliDecompressSync, inflateSync } from "node:zlib";
import { sumOf } from "../core/numbers.ts";
import { ByteReader } from "./byte-reader.ts";
import { FontDefect, rangesOf, requireTable, type Tables, tagAt } from "./sfnt.ts";
import { restoreGlyphs, restoreMetrics } from "./woff2-glyphs.ts";

export const MAX_UNPACKED_MB = 200;
const WOFF_HEADER_SIZE = 44;
const KNOWN_TAGS =
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS" +
  "GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop" +
  "trakZapfSilfGlatGlocFeatSill";
const OWN_TAG = 63;

interface Woff2Entry {
  readonly tag: string;
  readonly transformed: boolean;
  readonly offset: number;
  readonly length: number;
}

export function isWoff(bytes: Buffer): boolean {
  return ["wOFF", "wOF2"].includes(tagAt(bytes, 0));
}

/** For each face in the file, a function that gives its tables. */
export function unpackWoff(bytes: Buffer): (() => Tables)[] {
  return tagAt(bytes, 0) === "wOFF" ? [() => readWoff(bytes)] : readWoff2(bytes);
}

function readWoff(bytes: Buffer): Tables {
  const read = rangesOf(bytes);
  const count = read(0, WOFF_HEADER_SIZE).readUInt16BE(12);
  const directory = new ByteReader(read(WOFF_HEADER_SIZE, 20 * count));
  const entries = Array.from({ length: count }, () => {
    const tag = tagAt(directory.bytes(4), 0);
    const data = read(directory.uint32(), directory.uint32());
    const length = directory.bytes(8).readUInt32BE();
    return { tag, data, length };
  });
  checkSize(entries);
  return new Map(
    entries.map(({ tag, data, length }) => [tag, data.length < length ? decompress(inflateSync, data, length) : data]),
  );
}

function readWoff2(bytes: Buffer): (() => Tables)[] {
  const reader = new ByteReader(bytes);
  const header = reader.bytes(48);
  const entries = readEntries(reader, header.readUInt16BE(12));
  const faces = tagAt(header, 4) === "ttcf" ? readCollection(reader, entries) : [entries];
  const data = decompress(brotliDecompressSync, reader.bytes(header.readUInt32BE(20)), checkSize(entries));
  return faces.map((face) => () => restoreTables(face, data));
}

function readEntries(reader: ByteReader, count: number): Woff2Entry[] {
  let end = 0;
  return Array.from({ length: count }, () => {
    const flags = reader.uint8();
    const known = flags & OWN_TAG;
    const tag = known === OWN_TAG ? tagAt(reader.bytes(4), 0) : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
    const transformed = flags >> 6 !== (tag === "glyf" || tag === "loca" ? 3 : 0);
    const originalLength = reader.base128();
    const length = transformed ? reader.base128() : originalLength;
    end += length;
    return { tag, transformed, offset: end - length, length };
  });
}

function readCollection(reader: ByteReader, entries: readonly Woff2Entry[]): Woff2Entry[][] {
  reader.skip(4);
  return Array.from({ length: reader.packedUint16() }, () => {
    const length = reader.packedUint16();
    reader.skip(4);
    return Array.from({ length }, () => entries[reader.packedUint16()]).filter(Boolean);
  });
}

function restoreTables(entries: readonly Woff2Entry[], data: Buffer): Tables {
  const tables = new Map(entries.map(({ tag, offset, length }) => [tag, data.subarray(offset, offset + length)]));
  const isTransformed = (wanted: string): boolean =>
    entries.some(({ tag, transformed }) => transformed && tag === wanted);
  if (!isTransformed("glyf")) return tables;
  const { glyf, loca, leftEdges } = restoreGlyphs(requireTable(tables, "glyf", 0));
  const head = Buffer.from(requireTable(tables, "head", 54));
  // The locations are restored in their long format.
  head.writeUInt16BE(1, 50);
  tables.set("glyf", glyf).set("loca", loca).set("head", head);
  if (!isTransformed("hmtx")) return tables;
  const advanceCount = requireTable(tables, "hhea", 36).readUInt16BE(34);
  return tables.set("hmtx", restoreMetrics(requireTable(tables, "hmtx", 1), advanceCount, leftEdges));
}

function checkSize(entries: readonly { length: number }[]): number {
  const size = sumOf(entries, ({ length }) => length);
  if (size > MAX_UNPACKED_MB * 2 ** 20) throw new FontDefect(`unpacks to more than ${MAX_UNPACKED_MB} MB`);
  return size;
}

function decompress(method: typeof inflateSync, data: Buffer, length: number): Buffer {
  const defect = new FontDefect("is damaged: its compressed data cannot be unpacked");
  let result: Buffer;
  try {
    result = method(data, { maxOutputLength: length });
  } catch {
    throw defect;
  }
  if (result.length !== length) throw defect;
  return result;
}
