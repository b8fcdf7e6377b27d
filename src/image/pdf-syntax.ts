// What our reader forgives in a content stream and PDF/A does not (ISO 19005-2, 6.1.6).
import type { Instruction } from "../pdf/reader/instructions.ts";

/** Whether a string in hexadecimal has an odd number of digits, or something else among them. */
export function hasBadHexString(content: Buffer, { operator, start, end }: Instruction): boolean {
  const bytes = content.subarray(start, end);
  if (!bytes.includes("<")) return false;
  const source = bytes.toString("latin1");
  const tokens = /\\.|[()]|%[^\r\n]*|<<|<([^>]*)>|\bID\s/gs;
  let depth = 0;
  for (let match = tokens.exec(source); match; match = tokens.exec(source)) {
    const [token, digits] = match;
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    // In a literal string, these signs stand for themselves.
    else if (depth > 0 && token[0] !== "\\") tokens.lastIndex = match.index + 1;
    else if (operator === "BI" && token.startsWith("ID")) return false;
    else if (digits !== undefined && !/^([\da-f]{2})*$/i.test(digits.replace(/[\s\0]/g, ""))) return true;
  }
  return false;
}
