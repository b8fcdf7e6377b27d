// What a value of the script looks like on the host. Beside the classes here, these cross as themselves, both ways:
// primitives, arrays, plain objects, Date and Uint8Array.
import { shorten } from "../core/shorten.ts";
import { formatDimension, type Sp } from "../core/sp.ts";

/** A ScaledPoint. */
export class ScaledPoint {
  constructor(readonly sp: Sp) {}
}

export function scaledPoint(length: Sp): ScaledPoint {
  return new ScaledPoint(length);
}

export interface ClassIdentity {
  readonly name: string;
  readonly parent: ClassIdentity | undefined;
}

/** An object of the host, as the script holds it. Made by `HostClass.wrap`. */
export class HostObject {
  constructor(
    readonly type: ClassIdentity,
    readonly target: object,
  ) {}
}

/** An instance of a class in `runtime/`, as its `toWire` method described it. */
export class GuestObject {
  constructor(
    readonly className: string,
    readonly data: unknown,
  ) {}
}

/** A function's whole result, which the script gets as a string. It is valid UTF-8 without NUL, so it needs no decoding. */
export class Utf8Text {
  constructor(readonly bytes: Uint8Array) {}
}

/** A function or other value that stays in the script. Handed back, it is the same value again. */
export class ScriptReference {
  constructor(
    readonly id: number,
    /** Set if it is a function. What the function throws arrives as a `BagError`. */
    readonly call: ScriptFunction | undefined,
  ) {}
}

export type ScriptFunction = (...args: unknown[]) => unknown;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** "a Page", "an Image". */
export function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** A value as a message should name it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value, 60));
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof ScaledPoint) return formatDimension(value.sp);
  if (value instanceof HostObject) return withArticle(value.type.name);
  if (value instanceof GuestObject) return withArticle(value.className);
  if (value instanceof ScriptReference) return value.call ? "a function" : "an object";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (value instanceof Uint8Array) return "bytes";
  return Array.isArray(value) ? "an array" : "an object";
}
