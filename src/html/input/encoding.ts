// The encoding of an HTML file (https://html.spec.whatwg.org/#determining-the-character-encoding).
import { isUtf8 } from "node:buffer";
import { decodeText } from "../../core/decode.ts";
import type { InputFile } from "../../core/environment.ts";

/** Browsers look at 1024 bytes first, but start again when they meet a declaration later in the head. */
const SEARCHED_BYTES = 65536;
const CHARSET = /charset\s*=\s*["']?\s*([\w:.-]+)/i;

export function decodeHtml({ bytes, mediaType }: InputFile): string {
  const declared = CHARSET.exec(mediaType ?? "")?.[1] ?? declaredEncoding(bytes);
  // An editor that saves a file as UTF-8 leaves its old declaration, and other text is hardly ever valid UTF-8 by chance.
  const isConverted = declared !== undefined && isUtf8(bytes) && bytes.some((byte) => byte > 0x7f);
  return decodeText(bytes, isConverted ? undefined : declared);
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, SEARCHED_BYTES)).toString("latin1");
  for (const [tag] of start.matchAll(/<!--[\s\S]*?(?:-->|$)|<meta[\s/][^<>]*/gi)) {
    const label = tag[1] === "!" ? undefined : CHARSET.exec(tag)?.[1];
    if (label) return label;
  }
  return /^<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/.exec(start)?.[1];
}
