import type { PdfFile } from "../pdf/reader/file.ts";
import { type Dictionary, numberOr, Stream, type Value } from "../pdf/reader/values.ts";
import type { PictureFacts } from "./picture.ts";

const DEVICE_SPACES = new Set<Value>(["DeviceGray", "DeviceRGB", "DeviceCMYK"]);
const OTHER_SPACES = new Set<Value>(["CalGray", "CalRGB", "Lab", "ICCBased", "Separation", "DeviceN"]);
const SPACE_OF_OPERATOR: Record<string, string> = { g: "DeviceGray", rg: "DeviceRGB", k: "DeviceCMYK" };
const COLOR_INSTRUCTION = /[\d.]\s+(g|rg|k|G|RG|K)(?![^\s/[(<])|\/(Device(?:Gray|RGB|CMYK))\b/g;
const FONT_FILES = ["FontFile", "FontFile2", "FontFile3"];

/** What a page uses, going by its content and by all objects in reach of its resources. */
export function pageFacts(
  file: PdfFile,
  content: Buffer,
  objects: Iterable<Value[] | Dictionary | Stream>,
): PictureFacts {
  const colorSpaces = new Set(spacesInContent(content));
  const fontsNotEmbedded = new Set<string>();
  let [transparency, bits] = [false, 0];
  for (const object of objects) {
    const get = (key: string): Value => file.get(object, key);
    if (Array.isArray(object) && OTHER_SPACES.has(object[0])) colorSpaces.add(String(object[0]));
    // The alternate of a profile is never used where the profile is.
    const members = Array.isArray(object)
      ? object
      : [...file.dictionary(object)].flatMap(([key, value]) => (key === "Alternate" ? [] : [value]));
    for (const member of members)
      if (DEVICE_SPACES.has(file.resolve(member))) colorSpaces.add(String(file.resolve(member)));
    if (object instanceof Stream && (get("Subtype") === "Form" || get("PatternType") === 1)) {
      for (const space of spacesInContent(file.decode(object))) colorSpaces.add(space);
    }
    if (get("Subtype") === "Image") bits = Math.max(bits, numberOr(get("BitsPerComponent"), 1));
    transparency ||= isTransparent(get);
    const isSimpleFont = get("Type") === "Font" && get("Subtype") !== "Type0" && get("Subtype") !== "Type3";
    if (isSimpleFont && !FONT_FILES.some((key) => file.get(get("FontDescriptor"), key) instanceof Stream)) {
      fontsNotEmbedded.add(String(get("BaseFont")));
    }
  }
  return { colorSpaces: [...colorSpaces].sort(), transparency, bits, fontsNotEmbedded: [...fontsNotEmbedded] };
}

function spacesInContent(content: Buffer): string[] {
  const withoutStrings = content
    .toString("latin1")
    .replace(/\\./gs, "")
    .replace(/\([^()]*\)/g, "()");
  const found = new Set<string>();
  for (const [, operator, name] of withoutStrings.matchAll(COLOR_INSTRUCTION)) {
    found.add(name ?? SPACE_OF_OPERATOR[operator.toLowerCase()]);
  }
  return [...found];
}

function isTransparent(get: (key: string) => Value): boolean {
  const [mask, blend] = [get("SMask"), get("BM")];
  if (numberOr(get("ca"), 1) < 1 || numberOr(get("CA"), 1) < 1 || numberOr(get("SMaskInData"), 0) > 0) return true;
  return (mask !== null && mask !== "None") || (blend !== null && blend !== "Normal" && blend !== "Compatible");
}
