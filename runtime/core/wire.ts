// The script's half of turning values into JSON and back. `src/sandbox/wire.ts` is the other.
import { receiveBytes, sendBytes, sendText } from "bag:native";
import type { Tagged } from "../../src/sandbox/protocol.ts";
import { scriptError } from "./failure.ts";
import { ScaledPoint } from "./scaled-point.ts";

/** A class of the runtime that crosses to the host has a method of this name, which returns `tagged(…)`. */
export const toWire = Symbol("toWire");

const MAX_DEPTH = 400;
/** Up to here, quoting a string for JSON costs less than another call to the host. */
const LONGEST_QUOTED = 100;
const UNDEFINED: Tagged = { $: "undefined" };

/** Values that the host refers to by number. It cannot say when it is done with one, so they stay. */
export const references: unknown[] = [];
const referenceIds = new Map<unknown, number>();
let depth = 0;

/** The host reads this with `t.guest(className, …)`. `data` is not searched: it must be JSON, or come from `encode`. */
export function tagged(className: string, data: unknown): Tagged {
  return { $: className, v: data };
}

/** Wraps a value so that it stays here, and the host gets a `ScriptReference`. */
export function byReference(value: unknown): unknown {
  if (Object(value) !== value) return value;
  return { [toWire]: () => reference(value) };
}

function reference(value: unknown): Tagged {
  const id = referenceIds.get(value) ?? references.push(value) - 1;
  referenceIds.set(value, id);
  return tagged(typeof value === "function" ? "function" : "reference", id);
}

export function isEncoding(): boolean {
  return depth > 0;
}

/** A string for a message that is sent once, and at once. */
export function encodeText(text: string): unknown {
  const id = text.length > LONGEST_QUOTED ? sendText(text, text.length) : 0;
  return id === 0 ? text : tagged("text", id);
}

/** Any value, as one that JSON can carry. */
export function encode(value: unknown): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") return value - value === 0 ? value : tagged("number", String(value));
  if (value === undefined) return UNDEFINED;
  if (typeof value === "bigint") return tagged("bigint", String(value));
  if (typeof value !== "object") return reference(value);
  if (ScaledPoint.is(value)) return { $: "sp", v: value.sp };
  if (depth >= MAX_DEPTH) throw scriptError(`The value contains itself or nests over ${MAX_DEPTH} deep`);
  depth++;
  try {
    const own = (value as { [toWire]?: () => Tagged })[toWire];
    return own ? own.call(value) : encodeObject(value);
  } finally {
    depth--;
  }
}

function encodeObject(value: object): unknown {
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    for (let index = 0; index < value.length; index++) items[index] = encode(value[index]);
    return items;
  }
  const special = Object.getPrototypeOf(value) === Object.prototype ? undefined : encodeBuiltIn(value);
  if (special) return special;
  const copy: Record<string, unknown> = Object.create(null);
  for (const key of Object.keys(value)) copy[key] = encode((value as Record<string, unknown>)[key]);
  return "$" in copy ? tagged("entries", Object.entries(copy)) : copy;
}

function encodeBuiltIn(value: object): unknown {
  if (value instanceof Date) return tagged("date", String(value.getTime()));
  if (value instanceof ArrayBuffer) return encodeBuiltIn(new Uint8Array(value));
  if (ArrayBuffer.isView(value)) {
    // A copy that is made without the script's help is sure to be an ArrayBuffer.
    const copy = new Bytes(new Bytes(value.buffer, value.byteOffset, value.byteLength));
    return tagged("bytes", sendBytes(bufferOf.call(copy)));
  }
  if (value instanceof Map) return encodeObject(Object.fromEntries(value));
  if (value instanceof Set) return encodeObject([...value]);
  return value instanceof Promise ? tagged("Promise", null) : undefined;
}

const Bytes = Uint8Array;
const bufferOf = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Bytes.prototype), "buffer")
  ?.get as () => ArrayBuffer;

export type HostObjectOf = (id: number, className: string) => object;

/** Replaces the tags in parsed JSON by what they stand for. */
export function revive(value: unknown, hostObject: HostObjectOf): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) value[index] = revive(value[index], hostObject);
    return value;
  }
  const object = value as Record<string, unknown>;
  if (!("$" in object)) {
    const keys = Object.keys(object);
    for (let index = 0; index < keys.length; index++) {
      const item = object[keys[index]];
      if (typeof item === "object" && item !== null) object[keys[index]] = revive(item, hostObject);
    }
    return object;
  }
  const { $: tag, v, c } = value as { $: string; v: never; c: string };
  if (tag === "sp") return new ScaledPoint(v);
  if (tag === "host") return hostObject(v, c);
  if (tag === "reference") return references[v];
  if (tag === "bytes") return new Bytes(receiveBytes(v));
  if (tag === "date") return new Date(v ?? Number.NaN);
  if (tag === "entries") return Object.fromEntries(revive(v, hostObject) as [string, unknown][]);
  if (tag === "bigint") return BigInt(v);
  return tag === "number" ? Number(v) : undefined;
}
