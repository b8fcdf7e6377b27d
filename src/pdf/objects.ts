// PDF's object types and their syntax (ISO 32000-1, 7.3).
import { asBuffer } from "../core/bytes.ts";
import { clamp } from "../core/numbers.ts";

/** A reference to an indirect object. */
export class Ref {
  constructor(readonly id: number) {}
}

/** PDF syntax that is written as it stands, one byte per character. */
export class Raw {
  constructor(readonly source: string) {}
}

/** A JavaScript string is a PDF name. Strings are bytes: make them with `textString` or `byteString`. */
export type PdfValue = null | boolean | number | string | Uint8Array | Ref | Raw | readonly PdfValue[] | Dict;

/** Entries that are `undefined` are left out. */
export interface Dict {
  [key: string]: PdfValue | undefined;
}

/** Text for people, in ASCII where that will do and UTF-16 otherwise. */
export function textString(text: string): Uint8Array {
  return /^[\x20-\x7e\n\t]*$/.test(text) ? byteString(text) : Buffer.from(`\ufeff${text}`, "utf16le").swap16();
}

export function byteString(latin1: string): Uint8Array {
  return Buffer.from(latin1, "latin1");
}

export function dateString(date: Date): Uint8Array {
  return byteString(`D:${date.toISOString().replace(/[-:T]|\.\d+/g, "")}`);
}

/** The largest number that every reader takes. */
export const MAX_NUMBER = 2 ** 31 - 1;

/** PDF has no exponents, infinities or NaN. */
export function formatNumber(value: number): string {
  const finite = clamp(value || 0, -MAX_NUMBER, MAX_NUMBER);
  return String(Math.round(finite * 1e6) / 1e6);
}

function formatName(name: string): string {
  if (/^[\w.+-]*$/.test(name)) return `/${name}`;
  const bytes = Buffer.from(name.replaceAll("\0", "")).toString("latin1");
  return `/${bytes.replace(/[^\w.+-]/g, (char) => `#${char.charCodeAt(0).toString(16).padStart(2, "0")}`)}`;
}

function formatString(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString("latin1");
  return `(${text.replace(/[\\()]/g, "\\$&").replaceAll("\r", "\\r")})`;
}

export function serialize(value: PdfValue): string {
  if (typeof value === "string") return formatName(value);
  if (typeof value === "number") return formatNumber(value);
  if (value === null || typeof value === "boolean") return String(value);
  if (value instanceof Ref) return `${value.id} 0 R`;
  if (value instanceof Raw) return value.source;
  if (value instanceof Uint8Array) return formatString(value);
  if (Array.isArray(value)) return `[${value.map(serialize).join(" ")}]`;
  let entries = "";
  for (const [key, entry] of Object.entries(value as Dict)) {
    if (entry !== undefined) entries += `${formatName(key)} ${serialize(entry)}`;
  }
  return `<<${entries}>>`;
}
