// What changes in an imported page when the document is tagged or follows a standard. Nothing here changes its look.
import type { Document } from "../backend/document/document.ts";
import type { Adapter } from "../pdf/reader/copier.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { instructionsOf } from "../pdf/reader/instructions.ts";
import { type Dictionary, Stream, type Value } from "../pdf/reader/values.ts";

export function adapterFor({ tagged, preflight }: Document, file: PdfFile): Adapter {
  return {
    entries(owner, entries) {
      if (!preflight) return entries;
      // The standards want the default spelt out (ISO 19005-2, 6.2.11.3.2).
      const lacksMap = file.get(owner, "Subtype") === "CIDFontType2" && !entries.some(([key]) => key === "CIDToGIDMap");
      const kept = entries.filter(([key]) => !isNeedless(file, owner, key));
      return lacksMap ? [...kept, ["CIDToGIDMap", "Identity"]] : kept;
    },
    content: (stream) => (tagged && holdsContent(file, stream) ? withoutMarks(file.decode(stream)) : undefined),
  };
}

export function holdsContent(file: PdfFile, object: Value): object is Stream {
  return object instanceof Stream && (file.get(object, "Subtype") === "Form" || file.get(object, "PatternType") === 1);
}

/** Hints that PDF/A forbids or that producers often get wrong (ISO 19005-2, 6.2.5, 6.2.8 and 6.2.11.4.2). */
function isNeedless(file: PdfFile, owner: Dictionary | Stream, key: string): boolean {
  if (key === "Interpolate" || key === "Alternates") return file.get(owner, "Subtype") === "Image";
  if (key === "CIDSet" || key === "CharSet") return file.get(owner, "FontName") !== null;
  return (key === "TR" || key === "TR2" || key === "HT") && typeof file.get(owner, key) === "string";
}

/** The page is one figure or artifact in our structure, so the marks of its own would be nested in ours. */
export function withoutMarks(content: Buffer): Buffer | undefined {
  if (!content.includes("BDC") && !content.includes("BMC")) return undefined;
  const parts: Buffer[] = [];
  let copied = 0;
  for (const { operator, operands, start, end } of instructionsOf(content)) {
    if ((operator !== "BDC" && operator !== "BMC") || operands[0] === "OC") continue;
    const properties = operands[1];
    const onlySpells = properties instanceof Map && properties.size === 1 && properties.has("ActualText");
    if (onlySpells && operands[0] === "Span") continue;
    parts.push(content.subarray(copied, start), Buffer.from(" /Imported BMC"));
    copied = end;
  }
  return Buffer.concat([...parts, content.subarray(copied)]);
}
