import type { ComputedStyle } from "./style/computed-style.ts";

type QuotePairs = readonly (readonly [open: string, close: string])[];

/** The outer pair and the inner pair, with the languages that use them, as in Unicode's CLDR 48; Swiss German keeps its customary guillemets. */
const QUOTES: readonly (readonly [marks: string, languages: string])[] = [
  ["„“‚‘", "bs-cyrl cs de et hr is lb mk sk sl"],
  ["„“„“", "bg lt"],
  ["„“«»", "ka"],
  ["„”«»", "pl ro"],
  ["„”»«", "hu"],
  ["„”’’", "sr"],
  ["„”‘’", "bs"],
  ["«»«»", "fr ht hy oc"],
  ["«»“”", "br ca el es-us eu it kk mg pt-ao pt-ch pt-cv pt-lu pt-mo pt-mz pt-pt sc ti"],
  ["«»”“", "fr-ca"],
  ["«»„“", "be ky os ru uk"],
  ["«»‘’", "nb nn no rw"],
  ["«»‹›", "am az-cyrl de-ch fa fr-ch rm"],
  ["»«›‹", "ug"],
  ["””’’", "fi he se sv yi"],
  ["”“’‘", "ar ur"],
  ["“”«»", "eo"],
  ["“”“”", "tk"],
  ["“”’‘", "uz"],
  ["‘’‘’", "nl"],
  ["「」『』", "ja yue zh-hant zh-hk zh-mo zh-tw"],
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
