// Turns "out/{number}.pdf" and a record into a file name that is the same, and safe, on every system.
import { sep } from "node:path";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { cellText } from "../../data/csv-values.ts";
import { safeCharacters, safeEnds } from "../../job/files/safe-name.ts";
import { isPlainObject } from "../../sandbox/values.ts";

const FIELD = /\{([^{}]+)\}/g;
const RECORD_NUMBER = "#";
export const MAX_NAME_BYTES = 255;

export interface NamePattern {
  /** The part before the first field, which no name leaves. It is empty or ends in a separator. */
  readonly folder: string;
  readonly steps: readonly string[];
  readonly fields: readonly string[];
}

export function parseNamePattern(text: string): NamePattern {
  const refuse = (why: string): BagError =>
    new BagError("usage", `-o ${text} ${why}`, {
      hint: "Write it as in -o 'out/{number}.pdf'. {#} counts the records.",
    });
  if (/[{}]/.test(text.replace(FIELD, ""))) throw refuse("has a brace that encloses no field");
  if (!text.includes("{")) throw refuse("names no field, so all records would get the same file");
  const path = text.replaceAll(sep, "/");
  const folder = path.slice(0, path.lastIndexOf("/", path.indexOf("{")) + 1);
  const steps = path.slice(folder.length).split(/\/(?![^{]*\})/);
  if (steps.some((step) => /^\.{0,2}$/.test(step))) throw refuse("must lead down to a file after its first field");
  const fields = Array.from(path.matchAll(FIELD), ([, name]) => name.normalize());
  return { folder, steps, fields: fields.filter((name) => name !== RECORD_NUMBER) };
}

/** `number` counts the records from 1. */
export function fileNameOf({ folder, steps }: NamePattern, record: unknown, number: number): string {
  const fill = (_: string, field: string): string =>
    field === RECORD_NUMBER ? String(number) : safeCharacters(textOf(record, field.normalize()));
  return folder + steps.map((step) => (step.includes("{") ? safeStep(step.replace(FIELD, fill)) : step)).join("/");
}

function safeStep(step: string): string {
  if (Buffer.byteLength(step) >= MAX_NAME_BYTES) {
    throw new BagError("file", `The file name ${step.slice(0, 40)}… is too long`, {
      hint: "Use a shorter field in -o.",
    });
  }
  return safeEnds(step);
}

function textOf(record: unknown, field: string): string {
  const value = fieldOf(record, field);
  const refuse = (why: string, hint?: string): BagError =>
    new BagError("file", `The field "${field}", which names the file, ${why}`, { hint });
  if (value === undefined) {
    throw refuse("is missing", isPlainObject(record) ? suggestName(field, Object.keys(record)) : undefined);
  }
  if (value instanceof Date) return cellText(value);
  if (typeof value === "object" && value !== null) throw refuse("is neither text nor a number");
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw refuse("has more digits than a number can hold", "Put it in quotes.");
  }
  const text = String(value ?? "").trim();
  if (text === "") throw refuse("is empty");
  return text.normalize();
}

/** "customer.name" is a key of that very name, or else a path. */
function fieldOf(record: unknown, field: string): unknown {
  const child = (parent: unknown, key: string): unknown =>
    typeof parent === "object" && parent !== null && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
  const own = child(record, field);
  return own === undefined ? field.split(".").reduce(child, record) : own;
}
