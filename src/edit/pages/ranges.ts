import { BagError } from "../../core/errors.ts";

/** "1-3,7,9-", or page numbers from 1. */
export type PageRange = string | number | readonly number[];

export const MAX_CHOSEN_PAGES = 1_000_000;
const HINT = 'Write it as in "1-3,7,9-last". "odd", "even" and "last-1" (backwards) work too.';
const PART = /^(?:(all|odd|even)|(\d+|last)?(?:\s*(-)\s*(\d+|last)?)?)$/;

const partsOf = (range: PageRange): string[] =>
  String(range)
    .toLowerCase()
    .replace(/[–—]/g, "-")
    .split(",")
    .map((part) => part.trim());

export function isPageRange(text: string): boolean {
  return partsOf(text).every((part) => part !== "" && PART.test(part));
}

/** The indices, from 0, in the order of the range. Left out, it is all pages. */
export function pagesIn(
  range: PageRange | undefined,
  { name, pages }: { name: string; pages: { length: number } },
): number[] {
  const count = pages.length;
  if (!isPageRange(String(range ?? "all")))
    throw new BagError("usage", `"${range}" is not a range of pages`, { hint: HINT });
  const numberOf = (text: string): number => {
    const number = text === "last" ? count : Number(text);
    if (number >= 1 && number <= count) return number;
    const hint = count === 1 ? "It has only page 1." : `It has pages 1 to ${count}.`;
    throw new BagError("usage", `${name} has no page ${text}`, { hint });
  };
  const chosen: number[] = [];
  for (const part of partsOf(range ?? "all")) {
    const [, word, from = "1", dash, to = dash || word ? "last" : from] = PART.exec(part) ?? [];
    const [first, last] = [numberOf(from), numberOf(to)];
    for (let step = 0; step <= Math.abs(last - first); step++) {
      const number = first + Math.sign(last - first) * step;
      if (word !== (number % 2 === 0 ? "odd" : "even")) chosen.push(number - 1);
    }
    if (chosen.length > MAX_CHOSEN_PAGES) throw new BagError("limit", `The range has over ${MAX_CHOSEN_PAGES} pages`);
  }
  if (chosen.length === 0) throw new BagError("usage", `"${range}" chooses no page of ${name}`);
  return chosen;
}
