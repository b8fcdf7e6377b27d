// Converters from a script's values to the host's. Import them as `import * as t from "../sandbox/types.ts"`.

import type { InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { MAX_LENGTH, parseDimension, type Sp, sp } from "../core/sp.ts";
import { suggestName } from "../core/suggest.ts";
import { SETTING_ALIASES } from "./protocol.ts";
import type { Session } from "./session.ts";
import {
  describeValue,
  GuestObject,
  isPlainObject,
  ScaledPoint,
  type ScriptFunction,
  ScriptReference,
  withArticle,
} from "./values.ts";

export interface Type<Value> {
  /** For messages: "a dimension". */
  readonly expected: string;
  /** Whether the value has the right shape, so that `oneOf` should try this type. `read` may still refuse it. */
  accepts(value: unknown): boolean;
  /** Throws a `BagError` if the value will not do. */
  read(value: unknown, session: Session): Value;
  /** What an attribute of this type gives to the script, if not the value itself. */
  write?(value: Value): unknown;
}

export type Shape = Readonly<Record<string, Type<unknown>>>;
export type ValueOf<T> = T extends Type<infer Value> ? Value : never;
export type ValuesOf<S extends Shape> = { -readonly [Key in keyof S]: ValueOf<S[Key]> };

/** A value that does not fit. `path` grows as the error travels up to the call. */
export class Mismatch extends BagError {
  readonly path: string[] = [];

  constructor(
    private readonly problem: string,
    hint?: string,
  ) {
    super("script", problem, { hint });
  }

  within(step: string): this {
    this.path.unshift(step);
    this.message = `${this.path.join(", ").replaceAll(", [", "[")}: ${this.problem}`;
    return this;
  }
}

export function mismatch(expected: string, value: unknown, hint?: string): Mismatch {
  return new Mismatch(`expected ${expected}, got ${describeValue(value)}`, hint);
}

/** Reads a part of a larger value, so that an error names the part. */
export function readPart<Value>(name: string | number, type: Type<Value>, value: unknown, session: Session): Value {
  try {
    return type.read(value, session);
  } catch (error) {
    throw error instanceof Mismatch ? error.within(typeof name === "number" ? `[${name}]` : name) : error;
  }
}

/** A new type. `read` sees only what `accepts` let through. */
export function define<Raw, Value = Raw>(
  expected: string,
  accepts: (value: unknown) => value is Raw,
  read?: (value: Raw, session: Session) => Value,
  write?: (value: Value) => unknown,
): Type<Value> {
  return {
    expected,
    accepts,
    write,
    read(value, session) {
      if (!accepts(value)) throw mismatch(expected, value);
      return read ? read(value, session) : (value as unknown as Value);
    },
  };
}

/** A type that converts further what another has read. */
export function map<From, To>(
  type: Type<From>,
  read: (value: From, session: Session) => To,
  write?: (value: To) => unknown,
): Type<To> {
  const { expected, accepts } = type;
  return { expected, accepts, read: (value, session) => read(type.read(value, session), session), write };
}

const isString = (value: unknown): value is string => typeof value === "string";
const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);

/** Any value, as `values.ts` describes it. */
export const anything: Type<unknown> = { expected: "a value", accepts: () => true, read: (value) => value };
export const string = define("a string", isString);
export const boolean = define("true or false", (value) => typeof value === "boolean");
export const number = define("a number", isFiniteNumber);
export const integer = define("a whole number", (value): value is number => Number.isSafeInteger(value));

/** A string, or a number or ScaledPoint as JavaScript would print it. */
export const text = define(
  "text",
  (value) => isString(value) || isFiniteNumber(value) || typeof value === "bigint" || value instanceof ScaledPoint,
  (value) => (isString(value) ? value : describeValue(value)),
);

export function range(type: Type<number>, least: number, most = Number.POSITIVE_INFINITY): Type<number> {
  const expected = `${type.expected} ${Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`}`;
  return map({ ...type, expected }, (value) => {
    if (value < least || value > most) throw mismatch(expected, value);
    return value;
  });
}

const DIMENSION_HINT =
  'Use a ScaledPoint, a number of points, or a string such as "2cm" (sp, pt, pc, px, mm, cm, m, in).';

export const dimension: Type<Sp> = {
  expected: "a dimension",
  accepts: (value) =>
    value instanceof ScaledPoint || isFiniteNumber(value) || (isString(value) && parseDimension(value) !== undefined),
  read(value) {
    let length: Sp | undefined;
    if (value instanceof ScaledPoint) length = value.sp;
    else if (isFiniteNumber(value)) length = sp(value);
    else if (isString(value)) length = parseDimension(value);
    if (length === undefined) throw mismatch("a dimension", value, DIMENSION_HINT);
    if (!(Math.abs(length) <= MAX_LENGTH)) throw new Mismatch(`${describeValue(value)} is too large for a dimension`);
    return length;
  },
  write: (length) => new ScaledPoint(length),
};

function dimensionFrom(least: Sp, expected: string): Type<Sp> {
  const check = (length: Sp): Sp => {
    if (length < least) throw mismatch(expected, new ScaledPoint(length));
    return length;
  };
  return map(dimension, check, dimension.write);
}

export const positiveDimension = dimensionFrom(1, "a dimension above zero");
export const nonNegativeDimension = dimensionFrom(0, "a dimension of zero or more");

/** A typed array or an ArrayBuffer. */
export const bytes = define("bytes (a Uint8Array)", (value) => value instanceof Uint8Array);

/** A Date, or a string in the form of ISO 8601. */
export const date = define(
  'a Date or a string such as "2024-08-01T12:00:00Z"',
  (value) => value instanceof Date || isString(value),
  (value) => {
    const parsed = isString(value) && !/^\d{4}-\d\d/.test(value) ? undefined : new Date(value);
    if (!parsed || Number.isNaN(parsed.getTime())) throw mismatch('a date such as "2024-08-01T12:00:00Z"', value);
    return parsed;
  },
);

const referenceOfFunction = new WeakMap<ScriptFunction, ScriptReference>();

/** A function of the script. Its arguments and result are values as `values.ts` describes them. */
export const callback = define(
  "a function",
  (value): value is ScriptReference & { call: ScriptFunction } => value instanceof ScriptReference && !!value.call,
  (reference): ScriptFunction => {
    referenceOfFunction.set(reference.call, reference);
    return reference.call;
  },
  (call) => referenceOfFunction.get(call),
);

/** For attributes: any value, which stays in the script and reads back as the very same one. */
export const reference: Type<unknown> = { ...anything };

/** The name of a file, which is read against the calling module. `what` is for messages: "font". */
export function file(what: string): Type<InputFile> {
  return define("a file name", isString, (name, session) =>
    session.environment.files.read(name, { from: session.callerFile(), what }),
  );
}

/** One of some names, in any letter case. Given a table, it reads as the name's value. */
export function choice<const Name extends string>(names: readonly Name[]): Type<Name>;
export function choice<const Value>(table: Readonly<Record<string, Value>>): Type<Value>;
export function choice(choices: readonly string[] | Readonly<Record<string, unknown>>): Type<unknown> {
  const entries: [string, unknown][] = Array.isArray(choices)
    ? choices.map((name) => [name, name])
    : Object.entries(choices);
  const names = entries.map(([name]) => name);
  const values = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  const expected = `one of ${names.map((name) => `"${name}"`).join(", ")}`;
  const read = (name: string): unknown => {
    const key = name.toLowerCase();
    if (!values.has(key)) throw new Mismatch(`unknown value ${describeValue(name)}`, suggestName(name, names));
    return values.get(key);
  };
  return define(expected, isString, read, (value) => entries.find((entry) => entry[1] === value)?.[0]);
}

export function written<Value>(type: Type<Value>, value: Value): unknown {
  return type.write && value !== undefined && value !== null ? type.write(value) : value;
}

/** Also takes undefined and null, which read as `fallback`. */
export function optional<Value>(type: Type<Value>): Type<Value | undefined>;
export function optional<Value>(type: Type<Value>, fallback: NoInfer<Value>): Type<Value>;
export function optional<Value>(type: Type<Value>, fallback?: Value): Type<Value | undefined> {
  return {
    expected: type.expected,
    accepts: (value) => value === undefined || value === null || type.accepts(value),
    read: (value, session) => (value === undefined || value === null ? fallback : type.read(value, session)),
    write: type.write,
  };
}

export function array<Item>(type: Type<Item>): Type<Item[]> {
  return define(
    "an array",
    (value): value is unknown[] => Array.isArray(value),
    (items, session) => items.map((item, index) => readPart(index, type, item, session)),
    (items) => items.map((item) => written(type, item)),
  );
}

/** As a function's last parameter: all the arguments that are left. */
export function rest<Item>(type: Type<Item>): Type<Item[]> & { readonly rest: true } {
  return { ...array(type), rest: true };
}

/** An object with any keys. */
export function record<Item>(type: Type<Item>): Type<Record<string, Item>> {
  const mapValues = <From, To>(object: Record<string, From>, convert: (value: From, key: string) => To) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value, key)]));
  return define(
    "an object",
    isPlainObject,
    (object, session) => mapValues(object, (value, key) => readPart(key, type, value, session)),
    (object) => mapValues(object, (value) => written(type, value)),
  );
}

/**
 * An object of options. Each may be left out, undefined or null, and is then missing from the result, unless it is
 * `required`. With none required, so may the whole object. An unknown key throws.
 */
export function options<S extends Shape, const Required extends keyof S & string = never>(
  shape: S,
  required: readonly Required[] = [],
): Type<Partial<ValuesOf<S>> & Pick<ValuesOf<S>, Required>> {
  const read = (given: Record<string, unknown> | undefined | null, session: Session): Record<string, unknown> => {
    const result: Record<string, unknown> = {};
    for (const key in given) {
      const name = Object.hasOwn(shape, key) ? key : SETTING_ALIASES.get(key);
      if (name === undefined || !Object.hasOwn(shape, name))
        throw new Mismatch(`unknown option "${key}"`, suggestName(key, Object.keys(shape)));
      if (given[key] !== undefined && given[key] !== null)
        result[name] = readPart(key, shape[name], given[key], session);
    }
    const missing = required.find((key) => !(key in result));
    if (missing) throw new Mismatch(`the option "${missing}" is missing`, `Give ${shape[missing].expected}.`);
    return result;
  };
  const accepts = (value: unknown): value is Record<string, unknown> | undefined | null =>
    isPlainObject(value) || (required.length === 0 && (value === undefined || value === null));
  const write = (value: Record<string, unknown>): unknown =>
    Object.fromEntries(
      Object.keys(shape).flatMap((key) => (key in value ? [[key, written(shape[key], value[key])]] : [])),
    );
  return define("an object of options", accepts, read, write) as Type<never>;
}

/** The first of some types that accepts the value. For an attribute, say how it is written with `map`. */
export function oneOf<const Types extends readonly Type<unknown>[]>(...types: Types): Type<ValueOf<Types[number]>> {
  const expected = types.map((type) => type.expected).join(" or ");
  return {
    expected,
    accepts: (value) => types.some((type) => type.accepts(value)),
    read(value, session) {
      for (const type of types) if (type.accepts(value)) return type.read(value, session) as ValueOf<Types[number]>;
      throw mismatch(expected, value);
    },
  };
}

/** For a type that contains itself, or one from a file that is not yet evaluated. */
export function lazy<Value>(expected: string, type: () => Type<Value>): Type<Value> {
  return {
    expected,
    accepts: (value) => type().accepts(value),
    read: (value, session) => type().read(value, session),
    write: (value) => written(type(), value),
  };
}

/** An instance of a class in `runtime/`. `data` reads what its `toWire` method gave. */
export function guest<Value>(className: string, data: Type<Value>): Type<Value> {
  return define(
    withArticle(className),
    (value): value is GuestObject => value instanceof GuestObject && value.className === className,
    (object, session) => data.read(object.data, session),
  );
}
