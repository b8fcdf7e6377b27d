// The rules for the font dictionaries of an imported page (ISO 19005-2, 6.2.11 and ISO 14289-1, 7.21).
import type { Format } from "../backend/standards/format.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { numberOr, Stream, type Value } from "../pdf/reader/values.ts";

const SUBTYPES: readonly Value[] = ["Type0", "Type1", "MMType1", "TrueType", "Type3", "CIDFontType0", "CIDFontType2"];
const STANDARD_ENCODINGS: readonly Value[] = ["WinAnsiEncoding", "MacRomanEncoding"];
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
  if (subtype === "CIDFontType0" || subtype === "CIDFontType2") return undefined;
  const count = numberOr(get("LastChar"), Number.NaN) - numberOr(get("FirstChar"), Number.NaN) + 1;
  if (file.list(get("Widths")).length !== count) return "lacks widths";
  const encoding = file.get(get("Encoding"), "BaseEncoding") ?? get("Encoding");
  const symbolic = isSymbolic(file, font);
  if (subtype === "TrueType" && (symbolic ? encoding !== null : !STANDARD_ENCODINGS.includes(encoding))) {
    return "has an encoding that does not suit it";
  }
  const hasText =
    get("ToUnicode") instanceof Stream || (subtype !== "Type3" && (!symbolic || STANDARD_ENCODINGS.includes(encoding)));
  return format.access && !hasText ? NO_TEXT : undefined;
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
  return format.access && !isKnown && !(file.get(font, "ToUnicode") instanceof Stream) ? NO_TEXT : undefined;
}

export const isIdentity = (encoding: Value): boolean => encoding === "Identity-H" || encoding === "Identity-V";

export function isSymbolic(file: PdfFile, font: Value): boolean {
  return (numberOr(file.get(file.get(font, "FontDescriptor"), "Flags"), 0) & SYMBOLIC) !== 0;
}
