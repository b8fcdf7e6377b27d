import { ScaledPoint } from "../core/scaled-point.ts";

const MAX_DEPTH = 4;
const MAX_ITEMS = 100;

/** A value as `print` shows it: a string as it is, anything else much as it would be written. */
export function show(value: unknown): string {
  return typeof value === "string" ? value : inspect(value, []);
}

function inspect(value: unknown, parents: readonly object[]): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `[Function${value.name ? ` ${value.name}` : ""}]`;
  if (typeof value !== "object" || value === null || ScaledPoint.is(value)) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (parents.includes(value)) return "[Circular]";
  if (parents.length >= MAX_DEPTH) return Array.isArray(value) ? "[…]" : "{…}";
  const inner = (item: unknown): string => inspect(item, [...parents, value]);
  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (value instanceof Map) return `Map {${list([...value], ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  if (value instanceof Set || (ArrayBuffer.isView(value) && Symbol.iterator in value)) {
    return `${tag} [${list([...(value as Iterable<unknown>)], inner)}]`;
  }
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) return String(value);
  if (tag) return `[${tag}]`;
  const property = (key: string): string =>
    `${/^[\w$]+$/.test(key) ? key : inner(key)}: ${inner(Reflect.get(value, key))}`;
  const keys = Object.keys(value);
  return keys.length > 0 ? `{ ${list(keys, property)} }` : "{}";
}

function list<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const more = items.length > MAX_ITEMS ? `, … ${items.length - MAX_ITEMS} more` : "";
  return items.slice(0, MAX_ITEMS).map(describe).join(", ") + more;
}
