// Text strings and dates as files hold them (ISO 32000-2, 7.9.2 and 7.9.4).
import { isUtf8 } from "node:buffer";
import { bytesOfName } from "./objects.ts";
import { decode } from "./reader/filters.ts";
import { get, resolve, Stream, type Value } from "./reader/values.ts";

/** Where PDFDocEncoding differs from Latin-1: from 0x18, and from 0x80 (annex D). */
const ACCENTS = "˘ˇˆ˙˝˛˚˜";
const SIGNS = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€";

function pdfDocCharacter(byte: number): string {
  return ACCENTS[byte - 0x18] ?? SIGNS[byte - 0x80] ?? String.fromCharCode(byte);
}

/** Undefined if the encoding lacks one of the characters. */
export function pdfDocBytes(text: string): Buffer | undefined {
  const characters = Array.from({ length: 256 }, (_, byte) => pdfDocCharacter(byte));
  const bytes = Array.from(text, (character) => characters.indexOf(character));
  return bytes.includes(-1) ? undefined : Buffer.from(bytes);
}

function decodeText(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 3);
  if (mark === "efbbbf") return bytes.toString("utf8", 3);
  if (!/^(feff|fffe)/.test(mark))
    return bytes.toString("latin1").replace(/[^ -~]/g, (char) => pdfDocCharacter(char.charCodeAt(0)));
  const units = Buffer.from(bytes.subarray(2, bytes.length - (bytes.length % 2)));
  // A language may stand between two escapes.
  const parts = (mark.startsWith("fe") ? units.swap16() : units).toString("utf16le").split("\x1b");
  return parts.filter((_, index) => index % 2 === 0).join("");
}

/** The text of a string, a text stream or a name. */
export function textOf(value: Value | undefined): string | undefined {
  const resolved = resolve(value);
  if (typeof resolved === "string") {
    const bytes = bytesOfName(resolved);
    return isUtf8(bytes) ? resolved : decodeText(bytes);
  }
  const bytes = resolved instanceof Stream ? decode(resolved) : resolved;
  return bytes instanceof Uint8Array ? decodeText(bytes).replace(/\0$/, "") : undefined;
}

export function textAt(owner: Value | undefined, key: string): string | undefined {
  return textOf(get(owner, key));
}

export function dateAt(owner: Value | undefined, key: string): Date | undefined {
  const match = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([+-]\d\d)'?(\d\d)?)?/.exec(
    textAt(owner, key) ?? "",
  );
  if (!match) return undefined;
  const [, year, month = "01", day = "01", hour = "00", minute = "00", second = "00", zone = "+00", part = "00"] =
    match;
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}:${part}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
