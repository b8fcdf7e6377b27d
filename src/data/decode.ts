import { isUtf8 } from "node:buffer";
import { asBuffer } from "../core/bytes.ts";
import type { InputFile, Log } from "../core/environment.ts";

/** Bytes 0x80 to 0x9F of Windows-1252. Some Node releases decode them as Latin-1, so TextDecoder is not used. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const SNIFFED_BYTES = 4096;

/**
 * The text of a file as people save it, without its byte order mark. `declared` is the label from a `meta charset`,
 * an XML declaration or an HTTP header. Line endings stay as they are.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const text = decodeAs(bytes, detectEncoding(bytes, declared));
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** As `decodeText`, with a warning for bytes that stand for no character. */
export function decodeFile(file: Pick<InputFile, "name" | "bytes">, log: Log | undefined, declared?: string): string {
  const text = decodeText(file.bytes, declared);
  const damaged = text.indexOf("\ufffd");
  if (damaged >= 0 && !isUtf8(file.bytes)) warnOfDamage(file.name, text, damaged, log);
  return text;
}

/** The bytes after any byte order mark, if they are the UTF-8 of what `decodeText` would give and hold no NUL. */
export function plainUtf8(bytes: Uint8Array, declared?: string): Uint8Array | undefined {
  if (detectEncoding(bytes, declared) !== "utf-8" || asBuffer(bytes).includes(0) || !isUtf8(bytes)) return undefined;
  return certainEncoding(bytes) ? bytes.subarray(3) : bytes;
}

export function warnOfDamage(file: string, text: string, index: number, log: Log | undefined): void {
  log?.warn(`${file} has a damaged character, which shows as \ufffd`, {
    place: { file, line: text.slice(0, index).split(/\r\n?|\n/).length },
    hint: "Type it again and save the file as UTF-8.",
  });
}

/** In order: the byte order mark, the zero bytes of UTF-16, the declared label, UTF-8 if valid, Windows-1252. */
export function detectEncoding(bytes: Uint8Array, declared?: string): string {
  const certain = certainEncoding(bytes);
  if (certain) return certain;
  const named = declared === undefined ? undefined : encodingOfLabel(declared);
  // An editor that converts a file leaves its declaration as it was, so a claim of Unicode must be borne out.
  if (named && !named.startsWith("utf-")) return named;
  return isUtf8(bytes) || isDamagedUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** The encoding where the bytes themselves tell it, so that no declaration need be sought. */
export function certainEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return marked ? marked[0] : unmarkedUtf16(bytes);
}

/** The canonical name of a label (https://encoding.spec.whatwg.org/#names-and-labels), if Node can decode it. */
export function encodingOfLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label.trim()).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes with a canonical encoding name. A byte order mark is kept. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = asBuffer(bytes);
  if (encoding === "utf-8") return buffer.toString("utf8");
  if (encoding === "windows-1252") {
    return buffer.toString("latin1").replace(/[\x80-\x9F]/g, (char) => WINDOWS_1252_HIGH[char.charCodeAt(0) - 0x80]);
  }
  if (encoding.startsWith("utf-32")) return decodeUtf32(buffer, encoding === "utf-32le");
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

function decodeUtf32(buffer: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= buffer.length; at += 4) {
    const code = littleEndian ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** Spaces, line ends and markup are ASCII in any language, and in UTF-16 each has a zero byte on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (bytes.length % 2 !== 0 || Math.max(even, odd) < Math.max(2, length / 40)) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

/** One stray byte must not turn every accented letter of a UTF-8 file into two. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs(bytes, "utf-8");
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}
