// A script's values as PDF objects.
import type { Document } from "../../backend/document/document.ts";
import { toPt } from "../../core/sp.ts";
import { type Dict, dateString, type PdfValue, Raw, Ref, textString } from "../../pdf/objects.ts";
import * as t from "../../sandbox/types.ts";
import { describeValue, GuestObject, HostObject, isPlainObject, ScaledPoint } from "../../sandbox/values.ts";

/** By the tags of `runtime/pdf/literal.ts`. */
const LITERALS: Readonly<Record<string, (text: string) => PdfValue>> = {
  PdfName: (text) => text.replace(/^\//, ""),
  PdfString: textString,
  PdfRaw: (text) => new Raw(Buffer.from(text).toString("latin1")),
};

export function toRef(value: unknown, document: Document): Ref {
  const [file, id] = value instanceof GuestObject && value.className === "PdfRef" ? (value.data as unknown[]) : [];
  if (!(file instanceof HostObject)) throw t.mismatch("an object or a page of the PDF", value);
  if (file.target !== document) throw new t.Mismatch("the object belongs to another PDF");
  return new Ref(Number(id));
}

/** A string is a name if it starts with a slash, and text otherwise. */
export function toPdfValue(value: unknown, document: Document): PdfValue {
  if (typeof value === "string") return value.startsWith("/") ? value.slice(1) : textString(value);
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (value === null || typeof value === "boolean" || value instanceof Uint8Array) return value;
  if (value instanceof ScaledPoint) return toPt(value.sp);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return dateString(value);
  if (Array.isArray(value)) return value.map((item) => toPdfValue(item, document));
  if (isPlainObject(value)) return toDict(value, document);
  if (value instanceof GuestObject && value.className === "PdfRef") return toRef(value, document);
  const literal = value instanceof GuestObject && LITERALS[value.className];
  if (literal) return literal(String(value.data));
  throw new t.Mismatch(`${describeValue(value)} cannot be written to a PDF`);
}

export function toDict(entries: Readonly<Record<string, unknown>>, document: Document): Dict {
  const defined = Object.entries(entries).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    defined.map(([key, value]) => {
      try {
        return [key.replace(/^\//, ""), toPdfValue(value, document)];
      } catch (error) {
        throw error instanceof t.Mismatch ? error.within(key) : error;
      }
    }),
  );
}
