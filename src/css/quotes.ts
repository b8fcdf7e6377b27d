import type { ComputedStyle } from "./style/computed-style.ts";

type QuotePairs = readonly (readonly [open: string, close: string])[];

/** The outer pair and the inner pair, with the languages that use them, as in Unicode's CLDR. */
const QUOTES: readonly (readonly [marks: string, languages: string])[] = [
  ["„“‚‘", "de cs sk sl et is hr"],
  ["„“„“", "bg lt"],
  ["„”«»", "pl ro"],
  ["„”»«", "hu"],
  ["„“‘‘", "sr"],
  ["«»«»", "fr"],
  ["«»“”", "es it ca el eu pt-pt fr-ca"],
  ["«»„“", "ru uk be"],
  ["«»‘’", "no nb nn"],
  ["«»‹›", "fa fr-ch de-ch"],
  ["””’’", "sv fi he"],
  ["”“’‘", "ar ur"],
  ["‘’‘’", "nl"],
  ["「」『』", "ja zh-hant zh-tw zh-hk"],
];

/** The quotation marks of a style, from the outermost level inwards; none for `quotes: none`. */
export function quotesOf({ quotes, lang = "" }: Pick<ComputedStyle, "quotes" | "lang">): QuotePairs {
  if (quotes !== "auto") return quotes;
  const [language, region] = lang.toLowerCase().split(/[-_]/);
  const marksOf = (tag: string): string | undefined =>
    QUOTES.find(([, languages]) => languages.split(" ").includes(tag))?.[0];
  const marks = marksOf(`${language}-${region}`) ?? marksOf(language) ?? "“”‘’";
  return [
    [marks[0], marks[1]],
    [marks[2], marks[3]],
  ];
}
