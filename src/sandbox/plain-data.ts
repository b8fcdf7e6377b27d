// A host program's value, made fit to cross into a script.
import { types } from "node:util";
import { BagError } from "../core/errors.ts";
import { isPlainObject, withArticle } from "./values.ts";

export const MAX_DATA_DEPTH = 400;
const MOST_REPORTS = 10;

/**
 * A copy as JSON would make it, so that records of a database library will do, but with dates, bytes and BigInts.
 * `lost` tells of each value that could not be copied.
 */
export function plainData(data: unknown): { value: unknown; lost: string[] } {
  const lost = new Set<string>();
  const path: string[] = ["data"];
  const lose = (kind: string): void => void lost.add(`${path.join("")} is ${withArticle(kind)}`);

  const copyAt = (step: string, value: unknown): unknown => {
    if (path.push(step) > MAX_DATA_DEPTH + 1)
      throw new BagError("usage", `"data" contains itself or nests over ${MAX_DATA_DEPTH} deep`);
    const result = copy(value);
    path.pop();
    return result;
  };

  const copy = (value: unknown): unknown => {
    if (typeof value === "function" || typeof value === "symbol") return lose(typeof value);
    if (typeof value !== "object" || value === null || types.isDate(value) || types.isUint8Array(value)) return value;
    if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
    if (types.isDataView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    if (types.isTypedArray(value)) return Array.from<number | bigint>(value);
    if (types.isBoxedPrimitive(value)) return copy(value.valueOf());
    if ("toJSON" in value && typeof value.toJSON === "function") return copyAt("", value.toJSON());
    if (Array.isArray(value) || types.isSet(value)) return Array.from(value, (item) => copyAt("[…]", item));
    const entries: [unknown, unknown][] = types.isMap(value) ? [...value] : Object.entries(value);
    if (!types.isMap(value) && hidesContent(value, entries.length)) lose(value.constructor?.name || "object");
    const copied = Object.fromEntries(entries.map(([key, item]) => [String(key), copyAt(`.${String(key)}`, item)]));
    if (Object.keys(copied).length < entries.length) lose("Map whose keys are alike as strings");
    return copied;
  };

  return { value: copy(data), lost: [...lost].slice(0, MOST_REPORTS) };
}

/** As a Promise, a Blob, an Error or an instance with only private fields does. */
function hidesContent(value: object, properties: number): boolean {
  if (isPlainObject(value)) return false;
  return properties === 0 || "then" in value || Symbol.asyncIterator in value || types.isNativeError(value);
}
