// The encoding of an HTML file (https://html.spec.whatwg.org/#determining-the-character-encoding).

import { isUtf8 } from "node:buffer";
import { asBuffer } from "../../core/bytes.ts";
import type { InputFile } from "../../core/environment.ts";
import { lazyLibrary } from "../../core/library.ts";
import { decodeText, detectEncoding } from "../../data/decode.ts";

const chardet = lazyLibrary<typeof import("chardet")>("chardet");

/** Browsers look at 1024 bytes first, but start again when they meet a declaration later in the head. */
const SEARCHED_BYTES = 65536;
/** A guess from fewer letters outside ASCII, or with less of a lead in per cent, is worse than Windows-1252. */
const LEAST_EVIDENCE = 10;
const LEAST_LEAD = 10;
const CHARSET = /charset\s*=\s*["']?\s*([\w:.-]+)/i;

export function decodeHtml({ bytes, mediaType }: InputFile): string {
  const declared = CHARSET.exec(mediaType ?? "")?.[1] ?? declaredEncoding(bytes);
  // An editor that saves a file as UTF-8 leaves its old declaration, and other text is hardly ever valid UTF-8 by chance.
  const isConverted = declared !== undefined && isUtf8(bytes) && bytes.some((byte) => byte > 0x7f);
  return decodeText(bytes, isConverted ? undefined : (declared ?? guessedEncoding(bytes)));
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = asBuffer(bytes).toString("latin1", 0, SEARCHED_BYTES);
  for (const [tag] of start.matchAll(/<!--[\s\S]*?(?:-->|$)|<meta[\s/][^<>]*/gi)) {
    const label = tag[1] === "!" ? undefined : CHARSET.exec(tag)?.[1];
    if (label) return label;
  }
  return /^<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/.exec(start)?.[1];
}

/** For a file in some old encoding that it does not name. */
function guessedEncoding(bytes: Uint8Array): string | undefined {
  if (detectEncoding(bytes) !== "windows-1252") return undefined;
  const source = asBuffer(bytes).toString("latin1");
  // Markup is English, and would outweigh the text.
  const pieces = source.split(/<[^<>]*>/).filter((piece) => /[\x80-\xff]/.test(piece));
  const sample = Buffer.from(pieces.join(" ").slice(0, SEARCHED_BYTES), "latin1");
  if (sample.filter((byte) => byte > 0x7f).length < LEAST_EVIDENCE) return undefined;
  const guesses = chardet().analyse(sample);
  const western = guesses.find(({ name }) => name === "ISO-8859-1" || name === "windows-1252")?.confidence ?? 0;
  return guesses[0]?.confidence > western + LEAST_LEAD ? guesses[0].name : undefined;
}
