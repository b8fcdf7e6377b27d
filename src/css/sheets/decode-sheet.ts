import type { InputFile } from "../../core/environment.ts";
import { decodeText } from "../../data/decode.ts";

/** The text of a style sheet: https://drafts.csswg.org/css-syntax-3/#input-byte-stream */
export function decodeSheet({ bytes, mediaType }: InputFile): string {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const served = /;\s*charset="?([^";\s]+)/i.exec(mediaType ?? "")?.[1];
  const declared = /^@charset\s+["']([^"']*)["']/i.exec(start)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return decodeText(bytes, served ?? (/^utf-?16/i.test(declared ?? "") ? "utf-8" : declared));
}
