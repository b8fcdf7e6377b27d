// The rules for the font dictionaries of an imported page (ISO 19005-2, 6.2.11 and ISO 14289-1, 7.21).

import { type Format, needsText } from "../backend/standards/format.ts";
import { LATIN_NAMES } from "../font/programs/glyph-names.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { numberOr, Stream, type Value } from "../pdf/reader/values.ts";

const SUBTYPES: readonly Value[] = ["Type0", "Type1", "MMType1", "TrueType", "Type3", "CIDFontType0", "CIDFontType2"];
const STANDARD_ENCODINGS: readonly Value[] = ["WinAnsiEncoding", "MacRomanEncoding"];
const PROGRAM_TYPES: readonly Value[] = [null, "Type1C", "CIDFontType0C", "OpenType"];
/** The character collections whose text readers know. */
const KNOWN_ORDERINGS = ["GB1", "CNS1", "Japan1", "Korea1"];
const SYMBOLIC = 4;

/** What is wrong with the font, as the end of a sentence. */
export function fontFault(file: PdfFile, font: Value, format: Format): string | undefined {
  const get = (key: string): Value => file.get(font, key);
  const subtype = get("Subtype");
  const descriptor = get("FontDescriptor");
  if (get("Type") !== "Font" || !SUBTYPES.includes(subtype) || (subtype !== "Type3" && !get("BaseFont")))
    return "is damaged";
  if (subtype === "Type0") return compositeFault(file, font, format);
  // One that is not embedded has been reported for that.
  if (subtype !== "Type3" && !["FontFile", "FontFile2", "FontFile3"].some((key) => file.get(descriptor, key)))
    return undefined;
  if (!PROGRAM_TYPES.includes(file.get(file.get(descriptor, "FontFile3"), "Subtype")))
    return "has a program of an unknown kind";
  if (subtype === "CIDFontType0") return undefined;
  if (subtype === "CIDFontType2") return hasGlyphMap(file, font) ? undefined : "has an invalid CIDToGIDMap";
  const count = numberOr(get("LastChar"), Number.NaN) - numberOr(get("FirstChar"), Number.NaN) + 1;
  if (file.list(get("Widths")).length !== count) return "lacks widths";
  const encoding = file.get(get("Encoding"), "BaseEncoding") ?? get("Encoding");
  const symbolic = isSymbolic(file, font);
  if (subtype === "TrueType" && (symbolic ? encoding !== null : !STANDARD_ENCODINGS.includes(encoding))) {
    return "has an encoding that does not suit it";
  }
  if (subtype === "TrueType" && !differencesOf(file, font).every((name) => LATIN_NAMES.includes(name)))
    return "renames glyphs with names that bag cannot confirm as standard ones";
  const hasText =
    get("ToUnicode") instanceof Stream || (subtype !== "Type3" && (!symbolic || STANDARD_ENCODINGS.includes(encoding)));
  return needsText(format) && !hasText ? NO_TEXT : undefined;
}

/** Where there is no entry at all, the copy gets one. */
function hasGlyphMap(file: PdfFile, font: Value): boolean {
  const map = file.get(font, "CIDToGIDMap");
  return map === "Identity" || map instanceof Stream || !file.dictionary(font).has("CIDToGIDMap");
}

export function differencesOf(file: PdfFile, font: Value): string[] {
  const items = file.list(file.get(file.get(font, "Encoding"), "Differences")).map((item) => file.resolve(item));
  return items.filter((item) => typeof item === "string");
}

export const NO_TEXT = "does not say which characters its glyphs stand for";

function compositeFault(file: PdfFile, font: Value, format: Format): string | undefined {
  const encoding = file.get(font, "Encoding");
  const [descendant] = file.list(file.get(font, "DescendantFonts"));
  const ordering = (owner: Value): string => String(file.get(file.get(owner, "CIDSystemInfo"), "Ordering"));
  const isKnown = KNOWN_ORDERINGS.includes(ordering(descendant));
  const fits =
    encoding instanceof Stream ? ordering(encoding) === ordering(descendant) : isKnown || isIdentity(encoding);
  if (!fits) return "has a character map that does not suit it";
  return needsText(format) && !isKnown && !(file.get(font, "ToUnicode") instanceof Stream) ? NO_TEXT : undefined;
}

export const isIdentity = (encoding: Value): boolean => encoding === "Identity-H" || encoding === "Identity-V";

export function isSymbolic(file: PdfFile, font: Value): boolean {
  return (numberOr(file.get(file.get(font, "FontDescriptor"), "Flags"), 0) & SYMBOLIC) !== 0;
}
