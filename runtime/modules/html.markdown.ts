import { emptyValue, escapeWithEntities, keepTogether } from "../../src/markdown/escape.ts";
import { scriptError } from "../core/failure.ts";
import { hostFunctions } from "../core/host.ts";
import { Markup, Raw } from "../html/markup.ts";

const host = hostFunctions<{ markdown(text: unknown, options: unknown): string }>("html");

export function markdown(text: unknown, options?: unknown): Markup {
  return new Markup(host.markdown(text instanceof Markup ? text.toString() : (text ?? ""), options));
}

function show(value: unknown, before: string): string {
  if (value instanceof Markup) return value.toString();
  if (value === undefined || value === null || value === false) return "";
  if (Array.isArray(value)) return value.map((item) => show(item, before)).join("");
  const text = String(value);
  if (typeof value === "string" || (typeof value !== "function" && !/^\[object \w+]$/.test(text))) {
    return keepTogether(escapeWithEntities(text), before);
  }
  throw scriptError(
    "md`…` got a value that has no text to show",
    "Give a string, a number, other md`…` or an array of them.",
  );
}

export function md(strings: TemplateStringsArray, ...values: unknown[]): Raw {
  if (!Array.isArray(strings) || !("raw" in strings)) {
    throw scriptError("md is a tag for templates, and cannot be called", "Write md`…`, or markdown(text) to get HTML.");
  }
  const parts = strings.raw.map((written, index) => strings[index] ?? written);
  const shown = (index: number): string =>
    show(values[index], parts[index]) || emptyValue(parts[index], parts[index + 1]?.[0] ?? "");
  return new Raw(parts.map((part, index) => part + shown(index)).join(""));
}
