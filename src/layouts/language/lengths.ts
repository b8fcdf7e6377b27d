// The Publisher's old XPath, "luxor", calculates with lengths: `2cm + 12mm`.

import { toPt } from "../../core/sp.ts";
import type { Quantities } from "../../data/xpath/values.ts";
import { parseExtent, UNITS } from "../units.ts";

/** A number and its unit. */
export const LENGTH = String.raw`(?:\d+\.?\d*|\.\d+)\s*(?:${[...UNITS.keys()].join("|")})\b`;
const STRING_OR_LENGTH = new RegExp(String.raw`'[^']*'|"[^"]*"|(?<![\w.$@])(?<![a-zA-Z_]-)(${LENGTH})`, "g");

/** The expression with each of its lengths as a text. */
export const withQuotedLengths = (xpath: string): string =>
  xpath.replace(STRING_OR_LENGTH, (part, length) => (length ? `'${length}'` : part));

export const LENGTHS: Quantities = {
  read: (text) => [parseExtent(text)].find((extent) => typeof extent === "number"),
  write: (length) => `${Number(toPt(length).toFixed(5))}pt`,
};
