import { type Input, type Reader, readAll } from "./input.ts";

export const GLOBAL_KEYWORDS = ["inherit", "initial", "unset", "revert", "revert-layer"] as const;

/** The entry of a table for a name that a user wrote, which may be "constructor". */
export function entryOf<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function keyword<const Key extends string>(...keys: readonly Key[]): Reader<Key> {
  return (input) => {
    const token = input.next();
    return token?.type === "ident" ? keys.find((key) => key === token.key) : undefined;
  };
}

/** Keywords that stand for other values. */
export function named<const Value>(table: Readonly<Record<string, Value>>): Reader<Value> {
  return (input) => {
    const token = input.next();
    return token?.type === "ident" ? entryOf(table, token.key) : undefined;
  };
}

type ValueOf<Some> = Some extends Reader<infer Value> ? Value : never;

export function either<Readers extends Reader<unknown>[]>(...readers: Readers): Reader<ValueOf<Readers[number]>> {
  return (input) => {
    for (const reader of readers) {
      const value = input.read(reader);
      if (value !== undefined) return value as ValueOf<Readers[number]>;
    }
    return undefined;
  };
}

export function map<From, const To>(
  reader: Reader<From>,
  convert: (value: From, input: Input) => To | undefined,
): Reader<To> {
  return (input) => {
    const value = reader(input);
    return value === undefined ? undefined : convert(value, input);
  };
}

/** One to `most` values, side by side. */
export function several<Value>(reader: Reader<Value>, most = Number.POSITIVE_INFINITY): Reader<Value[]> {
  return (input) => {
    const values: Value[] = [];
    while (values.length < most) {
      const value = input.read(reader);
      if (value === undefined) break;
      values.push(value);
    }
    return values.length > 0 ? values : undefined;
  };
}

export function commaList<Value>(reader: Reader<Value>): Reader<Value[]> {
  return (input) => {
    const values: Value[] = [];
    do {
      const value = input.read(reader);
      if (value === undefined) return undefined;
      values.push(value);
    } while (input.skipDelim(","));
    return values;
  };
}

/** Two values, or one that stands for both. */
export function pair<Value>(reader: Reader<Value>): Reader<{ x: Value; y: Value }> {
  return map(several(reader, 2), ([x, y = x]) => ({ x, y }));
}

/** The `||` of CSS grammars: at least one of the parts, each at most once, in any order. */
export function anyOrder<Parts extends Record<string, Reader<unknown>>>(
  parts: Parts,
): Reader<{ [Name in keyof Parts]?: ValueOf<Parts[Name]> }> {
  return (input) => {
    const found: Record<string, unknown> = {};
    const start = input.position;
    const takes = (name: string): boolean => {
      if (found[name] !== undefined) return false;
      found[name] = input.read(parts[name]);
      return found[name] !== undefined;
    };
    const names = Object.keys(parts);
    while (!input.done && names.some(takes));
    return input.position > start ? (found as { [Name in keyof Parts]?: ValueOf<Parts[Name]> }) : undefined;
  };
}

/** One of the functions in the table, whose reader must take all of the arguments. */
export function call<Value>(functions: Readonly<Record<string, Reader<Value>>>): Reader<Value> {
  return (input) => {
    const token = input.next();
    const reader = token?.type === "function" ? entryOf(functions, token.key) : undefined;
    return token && reader && readAll(token.items, input.context, reader);
  };
}

/** `reader` after a delimiter. */
export function after<Value>(delimiter: string, reader: Reader<Value>): Reader<Value> {
  return (input) => (input.skipDelim(delimiter) ? input.read(reader) : undefined);
}

export const string: Reader<string> = (input) => {
  const token = input.next();
  return token?.type === "string" ? token.text : undefined;
};

/** A name of the author's choice, which is none of the `reserved` words. */
export function customName(...reserved: readonly string[]): Reader<string> {
  return (input) => {
    const token = input.next();
    if (token?.type !== "ident" || reserved.includes(token.key)) return undefined;
    return GLOBAL_KEYWORDS.some((key) => key === token.key) ? undefined : token.text;
  };
}

/** `none` as an empty list, or a list. */
export function listOrNone<Value>(reader: Reader<readonly Value[]>): Reader<readonly Value[]> {
  return (input) => (input.skipKeyword("none") ? [] : reader(input));
}
