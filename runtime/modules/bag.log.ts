import { scriptError } from "../core/failure.ts";
import { type Level, output } from "../output/host.ts";
import { show } from "../output/inspect.ts";

/** Fields come as keys and values in turn, as in Go's slog, or as one object. */
function logAt(level: Level): (message: unknown, ...fields: unknown[]) => void {
  return (message, ...rest) => {
    const [first] = rest;
    const isObject = rest.length === 1 && Object(first) === first && Object.getPrototypeOf(first) === Object.prototype;
    const pairs = isObject ? Object.entries(first as object).flat() : rest;
    if (pairs.length % 2 !== 0) {
      throw scriptError(`bag.${level} has a key without a value`, `Write bag.${level}("message", "key", value, …).`);
    }
    const fields: Record<string, unknown> = Object.create(null);
    for (let index = 0; index < pairs.length; index += 2) {
      const value = pairs[index + 1];
      fields[show(pairs[index])] =
        value === null || typeof value === "boolean" || Number.isFinite(value) ? value : show(value);
    }
    output.log(level, show(message), JSON.stringify(fields));
  };
}

export const debug = logAt("debug");
export const info = logAt("info");
export const warn = logAt("warn");
export const error = logAt("error");
