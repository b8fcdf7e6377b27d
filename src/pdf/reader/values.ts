// The objects of a PDF that is read or edited (ISO 32000-1, 7.3).
import type { Budget } from "../../core/environment.ts";

/** A string is a name. A PDF string is a Buffer. */
export type Value = null | boolean | number | string | Buffer | Raw | Reference | Stream | Dictionary | Value[];
export type Dictionary = Map<string, Value>;

/** PDF syntax that is written as it stands, one byte per character. */
export class Raw {
  constructor(readonly source: string) {}
}

/** The file that an object comes from. */
export interface Origin {
  readonly name: string;
  readonly budget: Budget;
  /** The file's one reference to that object. */
  reference(id: number, generation?: number): Reference;
  load(reference: Reference): Value;
}

/**
 * An indirect object. It knows its file, so objects of several files can stand side by side, and are numbered only
 * when they are written.
 */
export class Reference {
  /** Undefined until it is parsed. */
  loaded: Value | undefined;

  constructor(
    readonly id: number,
    public generation = 0,
    readonly origin?: Origin,
  ) {}
}

export class Stream {
  constructor(
    readonly dictionary: Dictionary,
    /** Still encoded, but not encrypted. */
    readonly data: Buffer,
    readonly origin?: Origin,
  ) {}
}

/** What is wrong with a file. `explainFaults` makes the message for the user. */
export class PdfFault extends Error {
  fileName: string | undefined;

  constructor(
    message: string,
    readonly reason: "damaged" | "encrypted" | "limit" = "damaged",
  ) {
    super(message);
  }
}

/** Gives a fault the name of the file in which it lies, unless it has one. */
export function blame(error: unknown, origin: Origin | undefined): unknown {
  if (error instanceof PdfFault) error.fileName ??= origin?.name;
  return error;
}

/** A new indirect object. */
export function indirect(value: Value): Reference {
  const reference = new Reference(0);
  reference.loaded = value;
  return reference;
}

/** A new dictionary, without the entries that are undefined. */
export function dictionary(entries: Readonly<Record<string, Value | undefined>> = {}): Dictionary {
  return assign(new Map(), entries);
}

/** Sets entries, and deletes those that are undefined or null. */
export function assign(target: Dictionary, entries: Readonly<Record<string, Value | undefined>>): Dictionary {
  for (const key in entries) {
    const value = entries[key];
    if (value === undefined || value === null) target.delete(key);
    else target.set(key, value);
  }
  return target;
}

const MAX_STEPS = 32;

/** The value, or the object that it refers to. */
export function resolve(value: Value | undefined): Value {
  let result = value ?? null;
  for (let steps = 0; result instanceof Reference; steps++) {
    if (steps === MAX_STEPS) throw blame(new PdfFault("an object refers to itself"), result.origin);
    result = result.loaded ?? result.origin?.load(result) ?? null;
  }
  return result;
}

/** The dictionary, or that of a stream. Anything else counts as an empty one. */
export function dictionaryOf(value: Value | undefined): Dictionary {
  const resolved = resolve(value);
  return resolved instanceof Map ? resolved : resolved instanceof Stream ? resolved.dictionary : new Map();
}

export function get(owner: Value | undefined, key: string): Value {
  return resolve(dictionaryOf(owner).get(key));
}

/** The items of an array, unresolved. A single value counts as an array of one. */
export function list(value: Value | undefined): Value[] {
  const resolved = resolve(value);
  return Array.isArray(resolved) ? resolved : resolved === null ? [] : [value ?? null];
}

/** The items of an entry, unresolved. */
export function listAt(owner: Value | undefined, key: string): Value[] {
  return list(dictionaryOf(owner).get(key));
}

export function numbers(value: Value | undefined): number[] {
  return list(value).map((item) => numberOr(resolve(item), 0));
}

export function numberOr(value: Value | undefined, fallback: number): number {
  return typeof value === "number" ? value : fallback;
}

/** A copy of the dictionary with other entries. What several pages or files may share is never changed in place. */
export function changed(value: Value | undefined, entries: Readonly<Record<string, Value | undefined>>): Dictionary {
  return assign(new Map(dictionaryOf(value)), entries);
}
