// PDF's object types and their syntax (ISO 32000-1, 7.3).
import { isUtf8 } from "node:buffer";
import { asBuffer } from "../core/bytes.ts";
import { clamp } from "../core/numbers.ts";
import { Raw, Reference, Stream, type Value } from "./reader/values.ts";

/** An indirect object of the file that is being written. */
export class Ref {
  constructor(readonly id: number) {}
}

export { Raw };

/** A JavaScript string is a PDF name. Strings are bytes: make them with `textString` or `byteString`. */
export type PdfValue = null | boolean | number | string | Uint8Array | Ref | Raw | readonly PdfValue[] | Dict;

/** Entries that are `undefined` are left out. */
export interface Dict {
  [key: string]: PdfValue | undefined;
}

/** Text for people, in ASCII where that will do and UTF-16 otherwise. */
export function textString(text: string): Buffer {
  return /^[\x20-\x7e\n\t]*$/.test(text) ? byteString(text) : Buffer.from(`\ufeff${text}`, "utf16le").swap16();
}

export function byteString(latin1: string): Buffer {
  return Buffer.from(latin1, "latin1");
}

export function dateString(date: Date): Buffer {
  return byteString(`D:${date.toISOString().replace(/[-:T]|\.\d+/g, "")}`);
}

/** The largest number that every reader takes. */
export const MAX_NUMBER = 2 ** 31 - 1;

/** PDF has no exponents, infinities or NaN. */
export function formatNumber(value: number): string {
  const finite = clamp(value || 0, -MAX_NUMBER, MAX_NUMBER);
  return String(Math.round(finite * 1e6) / 1e6);
}

/** What was read keeps its digits: a font matrix needs more of them than our own numbers have. */
function exactNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (!(Math.abs(value) < MAX_NUMBER)) return formatNumber(value);
  return String(Math.abs(value) < 1e-6 ? value.toFixed(15) : Number(value.toPrecision(12)));
}

/** Content streams use names byte for byte, so a byte of one that is not UTF-8 becomes a lone surrogate. */
const STRAY_BYTES = 0xdc00;

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : STRAY_BYTES + byte)).join("");
}

export function bytesOfName(name: string): Buffer {
  return Buffer.from(name, /[\udc80-\udcff]/u.test(name) ? "latin1" : "utf8");
}

function formatName(name: string): string {
  if (/^[\w.+-]*$/.test(name)) return `/${name}`;
  const bytes = bytesOfName(name.replaceAll("\0", "")).toString("latin1");
  return `/${bytes.replace(/[^\w.+-]/g, (char) => `#${char.charCodeAt(0).toString(16).padStart(2, "0")}`)}`;
}

function formatString(bytes: Uint8Array): string {
  // To ask a tiny array for its buffer makes V8 allocate one.
  const text = bytes.length > 16 ? asBuffer(bytes).toString("latin1") : Reflect.apply(String.fromCharCode, null, bytes);
  return /[\\()\r]/.test(text) ? `(${text.replace(/[\\()]/g, "\\$&").replaceAll("\r", "\\r")})` : `(${text})`;
}

/** Says how objects that were read or edited stand in the file that is written. */
export interface Placement {
  /** The syntax that leads to an indirect object. */
  link(object: Reference | Stream, key: string | undefined): string;
  encrypt?(string: Uint8Array): Uint8Array;
}

/** `key` is the nearest dictionary key above the value. */
export function serialize(value: PdfValue | Value, placement?: Placement, key?: string): string {
  if (typeof value === "string") return formatName(value);
  if (typeof value === "number") return placement ? exactNumber(value) : formatNumber(value);
  if (value === null || typeof value === "boolean") return String(value);
  if (value instanceof Ref) return `${value.id} 0 R`;
  if (value instanceof Raw) return value.source;
  if (value instanceof Uint8Array) return formatString(placement?.encrypt?.(value) ?? value);
  if (Array.isArray(value)) {
    let items = "";
    for (let at = 0; at < value.length; at++) items += (at > 0 ? " " : "") + serialize(value[at], placement, key);
    return `[${items}]`;
  }
  if (value instanceof Reference || value instanceof Stream) return placement?.link(value, key) ?? "null";
  let entries = "";
  for (const name of value instanceof Map ? value.keys() : Object.keys(value)) {
    const entry = value instanceof Map ? value.get(name) : (value as Dict)[name];
    if (entry !== undefined) entries += `${formatName(name)} ${serialize(entry, placement, name)}`;
  }
  return `<<${entries}>>`;
}
