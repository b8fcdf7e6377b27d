// Page labels (ISO 32000-1, 12.4.2).
import { textString } from "../../pdf/objects.ts";
import { dictionary, get, numberOr, type Value } from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { numberTreeOf, readNumberTree } from "../../pdf/trees.ts";
import type { Draft } from "../draft.ts";

export interface Label {
  readonly style: Value;
  readonly prefix: string;
  readonly number: number;
}

/** One for each page, or none at all. */
export function readLabels({ catalog, pages }: Draft): (Label | undefined)[] {
  const ranges = readNumberTree(catalog.get("PageLabels"));
  let at = -1;
  return (ranges.length > 0 ? pages : []).map((_, index) => {
    while (ranges[at + 1]?.[0] <= index) at++;
    if (at < 0) return undefined;
    const [first, range] = ranges[at];
    return {
      style: get(range, "S"),
      prefix: textAt(range, "P") ?? "",
      number: numberOr(get(range, "St"), 1) + index - first,
    };
  });
}

/** A page without a label shows its place in the file. */
export function labelTreeOf(labels: readonly (Label | undefined)[]): Value | undefined {
  if (!labels.some(Boolean)) return undefined;
  const all = labels.map((label, index) => label ?? { style: "D", prefix: "", number: index + 1 });
  const ranges = all.flatMap(({ style, prefix, number }, index): [number, Value][] => {
    const before = all[index - 1];
    if (before?.style === style && before.prefix === prefix && before.number + 1 === number) return [];
    return [[index, dictionary({ S: style, P: prefix ? textString(prefix) : null, St: number === 1 ? null : number })]];
  });
  return numberTreeOf(ranges);
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_IN_LETTERS = 100_000;

export function labelText({ style, prefix, number }: Label): string {
  if (style === null) return prefix;
  if (!/^[ra]$/i.test(String(style)) || !(number >= 1 && number <= LARGEST_IN_LETTERS)) return `${prefix}${number}`;
  let [text, rest] = ["", number];
  if (style === "a" || style === "A")
    text = String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  else for (const [letters, value] of ROMAN) for (; rest >= value; rest -= value) text += letters;
  return prefix + (style === "R" || style === "A" ? text.toUpperCase() : text);
}
