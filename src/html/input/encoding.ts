// The encoding of an HTML file (https://html.spec.whatwg.org/#determining-the-character-encoding).

import { asBuffer } from "../../core/bytes.ts";
import type { InputFile, Log } from "../../core/environment.ts";
import { CHARSET, decodeFile, xmlEncoding } from "../../data/decode.ts";

/** Browsers look at 1024 bytes first, but start again when they meet a declaration later in the head. */
const SEARCHED_BYTES = 65536;

export function decodeHtml(file: InputFile, log?: Log): string {
  return decodeFile(file, log, declaredEncoding(file.bytes));
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = asBuffer(bytes).toString("latin1", 0, SEARCHED_BYTES);
  for (const [tag] of start.matchAll(/<!--[\s\S]*?(?:-->|$)|<meta[\s/][^<>]*/gi)) {
    const label = tag[1] === "!" ? undefined : CHARSET.exec(tag)?.[1];
    if (label) return label;
  }
  return xmlEncoding(bytes);
}
