// The one way from bytes to text. docs/encodings.md has the order in which the encoding is found.
import { isAscii, isUtf8 } from "node:buffer";
import { asBuffer } from "../core/bytes.ts";
import type { InputFile, Log } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { shorten } from "../core/shorten.ts";
import { collectWords, type Guess, guessCodePage } from "./code-page.ts";
import { decodeAs, encodingOfLabel, WESTERN } from "./encodings.ts";

export { decodeAs };

export interface TextFile extends Pick<InputFile, "name" | "bytes" | "mediaType" | "encoding"> {
  /** The encoding that a script names for this very file. */
  readonly given?: string;
}

export type DecodeLog = Pick<Log, "info" | "warn">;

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export const SNIFFED_BYTES = 4096;
export const CHARSET = /charset\s*=\s*["']?\s*([\w:.-]+)/i;
export const RETYPE = "Type it again and save the file as UTF-8.";
/** How Windows-1252 reads the UTF-8 of accented letters, dashes, quotes and the euro. */
const MISREAD_UTF8 = /Ã[\xa1-\xbfŸœ–„]|Â[\xa0-\xbf]|â[€‚][^\0-\x7f]/;

/**
 * The text of a file as people save it, without its byte order mark, and with its line endings as they are. `declared`
 * is the label that the file itself gives. `log` hears of a guess, and of bytes that stand for no character.
 */
export function decodeFile(file: TextFile, log: DecodeLog | undefined, declared?: string): string {
  return decode(file, log, declared, false);
}

/** As `decodeFile`, but a guess that could well be nonsense is an error: data ends up on invoices unread. */
export function decodeData(file: TextFile, log: DecodeLog, declared?: string): string {
  return decode(file, log, declared, true);
}

/** For a first look at bytes, and for those that have no file to report on. */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  return decodeFile({ name: "", bytes }, undefined, declared);
}

/** The label in an XML declaration. */
export function xmlEncoding(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w:.-]+)/.exec(asBuffer(bytes).toString("latin1", 0, 200))?.[1];
}

/** The bytes after any byte order mark, if they are the UTF-8 of what `decodeFile` would give and hold no NUL. */
export function plainUtf8(file: TextFile): Uint8Array | undefined {
  const { bytes } = file;
  if (asBuffer(bytes).includes(0) || !isUtf8(bytes) || knownEncoding(file) !== "utf-8") return undefined;
  return certainEncoding(bytes) ? bytes.subarray(3) : bytes;
}

function decode(file: TextFile, log: DecodeLog | undefined, declared: string | undefined, isData: boolean): string {
  const { name, bytes } = file;
  const known = knownEncoding(file, declared);
  const guess = known === undefined ? guessCodePage(collectWords(bytes)) : { encoding: known };
  const marked = decodeAs(bytes, guess.encoding);
  const text = marked.startsWith("\uFEFF") ? marked.slice(1) : marked;
  if (!log) return text;
  const placeAt = (index: number): Place => ({ file: name, line: text.slice(0, index).split(/\r\n?|\n/).length });
  if (known === undefined) reportGuess(guess, text, { name, log, placeAt, isData });
  const damaged = text.indexOf("\ufffd");
  if (damaged >= 0 && (isData || !isUtf8(bytes)))
    log.warn(`${name} has a damaged character, which shows as \ufffd`, { place: placeAt(damaged), hint: RETYPE });
  return text;
}

interface Reader {
  readonly name: string;
  readonly log: DecodeLog;
  readonly isData: boolean;
  placeAt(index: number): Place;
}

export function reportGuess({ encoding, doubt }: Guess, text: string, { name, log, isData, placeAt }: Reader): void {
  const mixed = encoding === WESTERN ? MISREAD_UTF8.exec(text) : null;
  if (mixed) {
    const message = `${name} mixes UTF-8 with another encoding, so a character shows as "${mixed[0]}"`;
    log.warn(message, { place: placeAt(mixed.index), hint: RETYPE });
  } else if (doubt) {
    const { word, rival } = doubt;
    const other = rival ? ` and "${shorten(rival.word, 30)}" in ${rival.encoding}` : "";
    const message = `${name} is not UTF-8, and its encoding is unclear: it has "${shorten(word, 30)}" in ${encoding}${other}`;
    const details = {
      place: placeAt(Math.max(0, text.indexOf(word))),
      hint: `Save it as UTF-8, or name its code page, as in --encoding ${rival?.encoding ?? encoding}.`,
    };
    if (isData && encoding !== WESTERN) throw new BagError("file", message, details);
    log.warn(message, details);
  } else if (encoding !== WESTERN) log.info(`${name} is not UTF-8, and is read in the encoding ${encoding}`);
}

/** The encoding, unless it must be guessed. */
export function knownEncoding({ bytes, mediaType, encoding, given }: TextFile, declared?: string): string | undefined {
  const certain = certainEncoding(bytes);
  if (certain) return certain;
  const isUnicode = isUtf8(bytes);
  if (given && !(given.startsWith("utf-") && (isUnicode || given === "utf-8"))) return given;
  // An editor that converts a file leaves its declaration as it was, and other text is hardly ever UTF-8 by chance.
  const label = CHARSET.exec(mediaType ?? "")?.[1] ?? declared;
  const named = label === undefined ? undefined : encodingOfLabel(label);
  if (isUnicode) return named === "iso-2022-jp" && isAscii(bytes) ? named : "utf-8";
  if (named && !named.startsWith("utf-")) return named;
  return encoding ?? (isDamagedUtf8(bytes) ? "utf-8" : undefined);
}

/** The encoding where the bytes themselves tell it, so that no declaration need be sought. */
export function certainEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return marked ? marked[0] : unmarkedUtf16(bytes);
}

/** Spaces, line ends and markup are ASCII in any language, and in UTF-16 each has a zero byte on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (!asBuffer(bytes).subarray(0, SNIFFED_BYTES).includes(0)) return undefined;
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (bytes.length % 2 !== 0 || Math.max(even, odd) < Math.max(2, length / 40)) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

/** One stray byte must not turn every accented letter of a UTF-8 file into two. */
export function isDamagedUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs(bytes, "utf-8");
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0 || (balance === 0 && /[À-ž–-…€]/.test(text));
}
