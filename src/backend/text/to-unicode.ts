// The CMap that leads from codes back to text (ISO 32000-1, 9.10.3).
import { byteString } from "../../pdf/objects.ts";
import type { Character } from "./encoder.ts";

const ENTRIES_PER_BLOCK = 100;
/** A destination holds 512 bytes at most. */
const LONGEST_TEXT = 256;
/** For a glyph with no text of its own. Readers show the code itself if it maps to nothing, and skip this. */
const WORD_JOINER = "\u2060";

export function toUnicodeMap(characters: readonly Character[], bytesPerCode: number): Uint8Array {
  const hex = (code: number): string => `<${code.toString(16).padStart(2 * bytesPerCode, "0")}>`;
  const lines = [
    "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def",
    `1 begincodespacerange\n${hex(0)} ${hex(256 ** bytesPerCode - 1)}\nendcodespacerange`,
  ];
  for (let start = 0; start < characters.length; start += ENTRIES_PER_BLOCK) {
    const block = characters.slice(start, start + ENTRIES_PER_BLOCK);
    lines.push(`${block.length} beginbfchar`, ...block.map(({ code, text }) => `${hex(code)} <${utf16Hex(text)}>`));
    lines.push("endbfchar");
  }
  lines.push("endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n");
  return byteString(lines.join("\n"));
}

/** PDF/A and PDF/UA forbid U+0000, U+FEFF and U+FFFE here. */
function utf16Hex(text: string): string {
  const unit = text.charCodeAt(0);
  if (text.length === 1 && unit > 0 && unit < 0xd800) return unit.toString(16).padStart(4, "0");
  const allowed = text.slice(0, LONGEST_TEXT).replace(/[\0\ufeff\ufffe\p{Cs}]/gu, "") || WORD_JOINER;
  return Buffer.from(allowed, "utf16le").swap16().toString("hex");
}
