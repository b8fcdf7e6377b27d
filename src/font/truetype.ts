// Copies glyphs into a TrueType font for PDF. hb-subset takes longer to start than a short document takes to set,
// and it neither repeats glyphs nor adds blank ones.
import { copyGlyph } from "./glyf.ts";
import { glyphCache, MAX_KEPT_GLYPHS } from "./glyph-cache.ts";
import { instantiate } from "./instance.ts";
import { buildSfnt, FontDefect, rangesOf, readDirectory, requireTable, type Tables, words } from "./sfnt.ts";
import type { Face, SubsetGlyph } from "./types.ts";

interface Outline {
  /** Without instructions, and of an even length. Its components have their ids in the face. */
  readonly data: Buffer;
  readonly isComposite: boolean;
  readonly advance: number;
  readonly bearing: number;
}

const NO_OUTLINE: Outline = { data: Buffer.alloc(0), isComposite: false, advance: 0, bearing: 0 };

const withOutlines = glyphCache<number, Outline>();
/** The fonts of headings and labels have the same glyphs in each job of a template. */
const lastSubsets = new WeakMap<Face, { readonly glyphs: readonly SubsetGlyph[]; readonly font: Buffer | undefined }>();

/**
 * A static font without hints whose glyph n is `glyphs[n]`, with only the tables that a CID font needs
 * (ISO 32000-1, 9.9). Undefined if the face has other outlines, or its glyphs are damaged or too many.
 */
export function writeTrueType(face: Face, glyphs: readonly SubsetGlyph[]): Buffer | undefined {
  const last = lastSubsets.get(face);
  if (last && areSame(last.glyphs, glyphs)) return last.font;
  const font = face.tables.has("glyf") ? subsetOf(face, glyphs) : undefined;
  if (glyphs.length <= MAX_KEPT_GLYPHS)
    lastSubsets.set(face, { glyphs: glyphs.map(({ glyph, advance }) => ({ glyph, advance })), font });
  return font;
}

const areSame = (a: readonly SubsetGlyph[], b: readonly SubsetGlyph[]): boolean =>
  a.length === b.length && a.every(({ glyph, advance }, at) => glyph === b[at].glyph && advance === b[at].advance);

function subsetOf(face: Face, glyphs: readonly SubsetGlyph[]): Buffer | undefined {
  try {
    return withOutlines(face, (outlines) => {
      readOutlines(face, glyphs, outlines);
      return sealed(buildSfnt(subsetTables(face.tables, glyphs, outlines)));
    });
  } catch (error) {
    if (error instanceof RangeError || error instanceof FontDefect) return undefined;
    throw error;
  }
}

/** Adds the glyphs that are missing, with their components. */
function readOutlines(face: Face, glyphs: readonly SubsetGlyph[], outlines: Map<number, Outline>): void {
  const missing = glyphs.map(({ glyph }) => glyph).filter((glyph) => glyph >= 0 && !outlines.has(glyph));
  if (missing.length === 0) return;
  const tables = Object.keys(face.variations).length > 0 ? instantiate(face, missing) : face.tables;
  if (!tables) throw new FontDefect("has no such instance");
  const read = glyphReader(tables);
  // The list grows by the components that are met on the way.
  for (const glyph of missing) {
    if (outlines.has(glyph)) continue;
    const { data, advance, bearing } = read(glyph);
    const count = missing.length;
    const copy = copyGlyph(data, (component) => missing[missing.push(component) - 1]);
    const even = copy.length % 2 === 0 ? copy : Buffer.concat([copy], copy.length + 1);
    outlines.set(glyph, { data: even, isComposite: missing.length > count, advance, bearing });
  }
}

function subsetTables(source: Tables, wanted: readonly SubsetGlyph[], outlines: ReadonlyMap<number, Outline>): Tables {
  const [head, hhea, maxp] = ["head", "hhea", "maxp"].map((tag) => Buffer.from(requireTable(source, tag, 0)));
  const outlineOf = (glyph: number): Outline => outlines.get(glyph) ?? NO_OUTLINE;
  const glyphs = [...wanted];
  let ids: Map<number, number> | undefined;
  const renumber = (glyph: number): number => {
    ids ??= new Map(wanted.map((entry, id) => [entry.glyph, id]));
    const id = ids.get(glyph) ?? glyphs.push({ glyph, advance: outlineOf(glyph).advance }) - 1;
    ids.set(glyph, id);
    return id;
  };
  const parts: Buffer[] = [];
  const metrics: number[] = [];
  const offsets = [0];
  for (const { glyph, advance } of glyphs) {
    const { data, isComposite, bearing } = outlineOf(glyph);
    parts.push(isComposite ? copyGlyph(data, renumber) : data);
    offsets.push(offsets[offsets.length - 1] + data.length);
    metrics.push(advance, bearing);
  }
  const glyf = Buffer.concat(parts);
  const isLong = glyf.length > 2 * 0xffff;
  head.writeUInt16BE(Number(isLong), 50);
  hhea.writeUInt16BE(glyphs.length, 34);
  maxp.writeUInt16BE(glyphs.length, 4);
  const loca = isLong
    ? Buffer.from(Uint32Array.from(offsets).buffer).swap32()
    : words(offsets.map((offset) => offset / 2));
  return new Map(Object.entries({ head, hhea, maxp, hmtx: words(metrics), loca, glyf }));
}

function glyphReader(tables: Tables): (glyph: number) => { data: Buffer; advance: number; bearing: number } {
  const [head, hhea, hmtx, loca, glyf] = ["head", "hhea", "hmtx", "loca", "glyf"].map((tag) =>
    requireTable(tables, tag, 0),
  );
  const offset = (glyph: number): number =>
    head.readUInt16BE(50) === 0 ? 2 * loca.readUInt16BE(2 * glyph) : loca.readUInt32BE(4 * glyph);
  // The glyphs after the last full entry share its advance, and have only their side bearing.
  const full = hhea.readUInt16BE(34);
  return (glyph) => ({
    data: glyf.subarray(offset(glyph), offset(glyph + 1)),
    advance: hmtx.readUInt16BE(4 * Math.min(glyph, full - 1)),
    bearing: hmtx.readInt16BE(glyph < full ? 4 * glyph + 2 : 2 * (full + glyph)),
  });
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
  const view = new DataView(font.buffer, font.byteOffset, font.length);
  let sum = 0;
  for (let at = offset; at < offset + length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}
