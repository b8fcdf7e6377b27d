// https://html.spec.whatwg.org/multipage/structured-data.html#structuredserializeinternal
import { ScaledPoint } from "../core/scaled-point.ts";
import { toWire } from "../core/wire.ts";
import { namedError } from "../web/host.ts";

type ViewClass = new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayBufferView;

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const WRAPPERS = [Number, String, Boolean, BigInt];

export function structuredClone(value: unknown): unknown {
  const copies = new Map<unknown, object>();

  function copy(item: unknown): unknown {
    if (typeof item === "function" || typeof item === "symbol") throw refusal(`A ${typeof item}`);
    // A ScaledPoint never changes.
    if (typeof item !== "object" || item === null || ScaledPoint.is(item)) return item;
    const known = copies.get(item);
    if (known) return known;
    const whole = copyWhole(item, copy);
    const made = whole ?? emptyLike(item);
    copies.set(item, made);
    if (!whole) fill(made, item, copy);
    return made;
  }

  return copy(value);
}

function copyWhole(item: object, copy: (item: unknown) => unknown): object | undefined {
  if (item instanceof Date) return new Date(item.getTime());
  if (item instanceof RegExp) return new RegExp(item.source, item.flags);
  if (item instanceof ArrayBuffer) return item.slice(0);
  if (WRAPPERS.some((type) => item instanceof type)) return Object(item.valueOf());
  if (!ArrayBuffer.isView(item)) return undefined;
  const length = item instanceof DataView ? item.byteLength : (item as Uint8Array).length;
  return new (item.constructor as ViewClass)(copy(item.buffer) as ArrayBuffer, item.byteOffset, length);
}

function emptyLike(item: object): object {
  if (Array.isArray(item)) return new Array(item.length);
  if (item instanceof Map) return new Map();
  if (item instanceof Set) return new Set();
  if (item instanceof Error) return new (ERRORS.find(({ name }) => name === item.name) ?? Error)(item.message);
  const kind = Object.prototype.toString.call(item).slice("[object ".length, -1);
  if (kind !== "Object" || toWire in item) throw refusal(`This ${kind === "Object" ? "object of bag's" : kind}`);
  return {};
}

function fill(made: object, item: object, copy: (item: unknown) => unknown): void {
  const define = (key: string, enumerable: boolean): void => {
    const value = copy(Reflect.get(item, key));
    Object.defineProperty(made, key, { value, enumerable, writable: true, configurable: true });
  };
  if (made instanceof Map) for (const [key, entry] of item as Map<unknown, unknown>) made.set(copy(key), copy(entry));
  else if (made instanceof Set) for (const entry of item as Set<unknown>) made.add(copy(entry));
  else if (made instanceof Error) for (const key of ["stack", "cause"].filter((key) => key in item)) define(key, false);
  else for (const key of Object.keys(item)) define(key, true);
}

function refusal(subject: string): Error {
  return namedError("DataCloneError", `${subject} cannot be cloned`);
}
