// Checks the glyphs that an imported page shows against the programs of its fonts (ISO 19005-2, 6.2.11.4 to 6.2.11.8,
// and ISO 14289-1, 7.21.7). What cannot be looked up counts as a fault, since the label would be a guess.
import { type Format, needsText } from "../backend/standards/format.ts";
import { readCffProgram } from "../font/programs/cff-program.ts";
import { codePointOfName, macRomanName, standardName, winAnsiName } from "../font/programs/glyph-names.ts";
import type { Width } from "../font/programs/program.ts";
import { readTrueTypeProgram } from "../font/programs/truetype-program.ts";
import { readType1Program } from "../font/programs/type1-program.ts";
import { FontDefect } from "../font/sfnt.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { instructionsOf } from "../pdf/reader/instructions.ts";
import { numberOr, Stream, type Value } from "../pdf/reader/values.ts";
import { differencesOf, isIdentity, isSymbolic, NO_TEXT } from "./pdf-fonts.ts";

/** What a font says of one code. */
interface Glyph {
  readonly name?: string;
  /** In the font dictionary. */
  readonly listed: number;
  /** In the program. */
  readonly actual: Width;
}

type Lookup = (code: number) => Glyph;

const WIDTH_TOLERANCE = 1;
const SYMBOL_PAGES = [0xf000, 0xf100, 0xf200, 0];
const BASE_ENCODINGS = new Map<Value, typeof standardName>([
  ["WinAnsiEncoding", winAnsiName],
  ["MacRomanEncoding", macRomanName],
  ["StandardEncoding", standardName],
]);

/** ISO 19005-2, 6.2.11.6. */
class EncodingFault extends Error {}

/** The codes that a page shows in one font. */
export class ShownGlyphs {
  /** Each with whether it is painted: the text under a scan is not, and its glyphs need no shape. */
  private readonly codes = new Map<number, boolean>();
  private readonly isComposite: boolean;

  constructor(
    private readonly file: PdfFile,
    private readonly font: Value,
  ) {
    this.isComposite = file.get(font, "Subtype") === "Type0";
  }

  add(operands: readonly Value[], isPainted: boolean): void {
    const size = this.isComposite ? 2 : 1;
    for (const text of operands.flat()) {
      for (let at = 0; text instanceof Buffer && at + size <= text.length; at += size) {
        const code = text.readUIntBE(at, size);
        this.codes.set(code, isPainted || this.codes.get(code) === true);
      }
    }
  }

  /** What is wrong with the font, as the end of a sentence. */
  fault(format: Format): string | undefined {
    const { file, font } = this;
    if (this.isComposite && !isIdentity(file.get(font, "Encoding"))) return "has a character map that bag cannot check";
    try {
      const lookup = this.isComposite ? compositeLookup(file, font) : simpleLookup(file, font);
      return (
        lookup && this.firstFault(lookup, needsText(format) ? textsOf(file, font, format.level !== "A") : undefined)
      );
    } catch (error) {
      if (error instanceof EncodingFault) return "renames glyphs, though its program has no Unicode map";
      // Buffers throw a RangeError where an offset points past their end.
      if (error instanceof FontDefect || error instanceof RangeError) return "has a damaged program";
      throw error;
    }
  }

  private firstFault(lookup: Lookup, texts: TextRange[] | undefined): string | undefined {
    for (const [code, isPainted] of this.codes) {
      this.file.budget.check();
      const { name, listed, actual } = lookup(code);
      if (name === ".notdef" || (this.isComposite && code === 0)) return "shows a missing glyph (.notdef)";
      if (isPainted && actual === undefined) return "lacks a glyph that the page shows";
      const agrees = Math.abs(listed - (actual ?? 0)) <= WIDTH_TOLERANCE;
      if (isPainted && !agrees) return "lists other widths than its glyphs have";
      const range = texts?.findLast(({ first, last }) => code >= first && code <= last);
      if (texts && !(range ? range.isText(code) : name && codePointOfName(name))) return NO_TEXT;
    }
    return undefined;
  }
}

/** Without a program there is nothing to look up, and that has been reported. */
function programOf(file: PdfFile, font: Value): { key: string; bytes: Buffer } | undefined {
  for (const key of ["FontFile", "FontFile2", "FontFile3"]) {
    const stream = file.get(file.get(font, "FontDescriptor"), key);
    if (stream instanceof Stream) return { key, bytes: file.decode(stream) };
  }
  return undefined;
}

function compositeLookup(file: PdfFile, font: Value): Lookup | undefined {
  const [descendant] = file.list(file.get(font, "DescendantFonts"));
  const program = programOf(file, descendant);
  if (!program) return undefined;
  const widths = file.list(file.get(descendant, "W")).map((item) => file.resolve(item));
  const listed = (cid: number): number => listedWidth(file, widths, cid) ?? numberOr(file.get(descendant, "DW"), 1000);
  if (file.get(descendant, "Subtype") === "CIDFontType0") {
    const { widthOfCid } = readCffProgram(program.bytes);
    return (cid) => ({ listed: listed(cid), actual: widthOfCid(cid) });
  }
  const { widthOfGlyph } = readTrueTypeProgram(program.bytes);
  const map = file.get(descendant, "CIDToGIDMap");
  const glyphs = map instanceof Stream ? file.decode(map) : undefined;
  return (cid) => {
    // A map that ends before the code leads to glyph 0.
    const glyph = glyphs ? (2 * cid + 2 <= glyphs.length ? glyphs.readUInt16BE(2 * cid) : 0) : cid;
    return { name: glyph === 0 ? ".notdef" : undefined, listed: listed(cid), actual: widthOfGlyph(glyph) };
  };
}

/** ISO 32000-1, 9.7.4.3. */
function listedWidth(file: PdfFile, widths: Value[], cid: number): number | undefined {
  for (let at = 0; at < widths.length; at += Array.isArray(widths[at + 1]) ? 2 : 3) {
    const [first, next] = [numberOr(widths[at], 0), widths[at + 1]];
    const isList = Array.isArray(next);
    if (cid < first || cid > (isList ? first + next.length - 1 : numberOr(next, 0))) continue;
    return numberOr(isList ? file.resolve(next[cid - first]) : widths[at + 2], 0);
  }
  return undefined;
}

function simpleLookup(file: PdfFile, font: Value): Lookup | undefined {
  const widths = file.numbers(file.get(font, "Widths"));
  const fallback = numberOr(file.get(file.get(font, "FontDescriptor"), "MissingWidth"), 0);
  const listed = (code: number): number => widths[code - numberOr(file.get(font, "FirstChar"), 0)] ?? fallback;
  const nameOf = encodingOf(file, file.get(font, "Encoding"));
  if (file.get(font, "Subtype") === "Type3")
    return (code) => ({ name: nameOf(code), listed: listed(code), actual: type3Width(file, font, nameOf(code)) });
  const program = programOf(file, font);
  if (!program) return undefined;
  if (file.get(font, "Subtype") === "TrueType") {
    const widthOf = trueTypeWidths(program.bytes, isSymbolic(file, font), differencesOf(file, font).length > 0);
    return (code) => ({ name: nameOf(code), listed: listed(code), actual: widthOf(code, nameOf(code)) });
  }
  const { nameOfCode, widthOfName } = (program.key === "FontFile" ? readType1Program : readCffProgram)(program.bytes);
  return (code) => {
    const name = nameOf(code) ?? nameOfCode(code) ?? ".notdef";
    return { name, listed: listed(code), actual: widthOfName(name) };
  };
}

/** ISO 32000-1, 9.6.6.1. A code that it leaves open has the name that the program gives it. */
function encodingOf(file: PdfFile, encoding: Value): (code: number) => string | undefined {
  const base = BASE_ENCODINGS.get(file.get(encoding, "BaseEncoding") ?? encoding);
  const differences = new Map<number, string>();
  let next = 0;
  for (const item of file.list(file.get(encoding, "Differences")).map((item) => file.resolve(item))) {
    if (typeof item === "number") next = item;
    else differences.set(next++, String(item));
  }
  return (code) => differences.get(code) ?? (base && (base(code) ?? ".notdef"));
}

function type3Width(file: PdfFile, font: Value, name = ""): Width {
  const procedure = file.get(file.get(font, "CharProcs"), name);
  const [first] = procedure instanceof Stream ? instructionsOf(file.decode(procedure)) : [];
  return first && numberOr(first.operands[0], 0);
}

/** ISO 32000-1, 9.6.6.4. */
function trueTypeWidths(
  bytes: Buffer,
  symbolic: boolean,
  hasDifferences: boolean,
): (code: number, name: string | undefined) => Width {
  const { maps, widthOfGlyph } = readTrueTypeProgram(bytes);
  const [symbol, unicode, mac] = ["3,0", "3,1", "1,0"].map((key) => maps.get(key));
  if (hasDifferences && !unicode) throw new EncodingFault();
  return (code, name = "") => {
    if (symbolic && symbol) return widthOfGlyph(SYMBOL_PAGES.map((page) => symbol(page + code)).find(Boolean) ?? 0);
    if (symbolic) return maps.size === 1 && mac ? widthOfGlyph(mac(code)) : undefined;
    if (unicode) return widthOfGlyph(unicode(codePointOfName(name) ?? 0));
    const macCode = Array.from({ length: 256 }, (_, each) => macRomanName(each)).indexOf(name);
    return mac && macCode >= 0 ? widthOfGlyph(mac(macCode)) : undefined;
  };
}

interface TextRange {
  readonly first: number;
  readonly last: number;
  isText(code: number): boolean;
}

/** The entries of the font's ToUnicode map (ISO 32000-1, 9.10.3). */
function textsOf(file: PdfFile, font: Value, takesPrivateUse: boolean): TextRange[] {
  const map = file.get(font, "ToUnicode");
  const codeOf = (value: Value): number => (value instanceof Buffer ? Number.parseInt(value.toString("hex"), 16) : -1);
  const isUnicode = (text: string): boolean =>
    /^[^\0\ufeff\ufffe]+$/.test(text) && (takesPrivateUse || !/\p{Co}/u.test(text));
  const ranges: TextRange[] = [];
  for (const { operator, operands } of map instanceof Stream ? instructionsOf(file.decode(map)) : []) {
    const size = operator === "endbfchar" ? 2 : operator === "endbfrange" ? 3 : 0;
    for (let at = 0; size > 0 && at + size <= operands.length; at += size) {
      const [first, last, target] = [codeOf(operands[at]), codeOf(operands[at + size - 2]), operands[at + size - 1]];
      const isText = (code: number): boolean =>
        isUnicode(Array.isArray(target) ? textOf(target[code - first], 0) : textOf(target, code - first));
      ranges.push({ first, last, isText });
    }
  }
  return ranges;
}

/** `step` is added to the last unit of the UTF-16 text. */
function textOf(bytes: Value | undefined, step: number): string {
  if (!(bytes instanceof Buffer) || bytes.length < 2) return "";
  const units = Array.from({ length: Math.min(bytes.length >> 1, 256) }, (_, index) => bytes.readUInt16BE(2 * index));
  units[units.length - 1] += step;
  return String.fromCharCode(...units);
}
