import { DEFAULT_OPTIONS } from "../../src/markdown/context.ts";
import { convert } from "../../src/markdown/convert.ts";

/** Converts in this process. Lines count from 1. */
export function converted(text, options = {}) {
  const warnings = [];
  const log = { warn: (message, { place }) => warnings.push([place.line, message]) };
  const source = { text, placeOf: (line) => ({ file: "a.md", line: line + 1 }) };
  const { html } = convert(source, { ...DEFAULT_OPTIONS, ...options }, { log, budget: { check() {} } });
  const lineOf = (part) => html.placeOf(html.text.split("\n").findIndex((line) => line.includes(part))).line;
  return { html: html.text, warnings, lineOf };
}

/** The HTML on one line. */
export const htmlOf = (text, options = {}) =>
  converted(text, options)
    .html.replace(/\n(?=<)|(?<=>)\n/g, "")
    .trim();
