// Which patterns serve a language tag.

/**
 * Of the `hyphen` package's patterns, these are left out: th, since Thai breaks between words and takes no hyphen;
 * cs, hu, hy, id, lv, mk and sr-cyrl, which their authors publish under copyleft licences; and mn-cyrl-x-lmc and ro,
 * which have no licence.
 */
export const PATTERN_NAMES: readonly string[] = `af as be bg bn ca cop cu cy da de-1901 de-1996 de-ch-1901 el-monoton
  el-polyton en-gb en-us es et eu fi fi-x-school fr fur ga gl grc gu hi hr hsb ia is it ka kmr kn la la-x-classic
  la-x-liturgic lt ml mn-cyrl mr mul-ethi nb nl nn no oc or pa pi pl pms pt rm ru sa sh-cyrl sh-latn
  sk sl sq sv ta te tk tr uk zh-latn-pinyin`.split(/\s+/);

const ALIASES: Readonly<Record<string, string>> = {
  am: "mul-ethi",
  bs: "sh-latn",
  de: "de-1996",
  "de-at-1901": "de-1901",
  "de-de-1901": "de-1901",
  el: "el-monoton",
  en: "en-us",
  "en-au": "en-gb",
  "en-ie": "en-gb",
  "en-in": "en-gb",
  "en-nz": "en-gb",
  "en-uk": "en-gb",
  "en-za": "en-gb",
  ku: "kmr",
  mn: "mn-cyrl",
  sh: "sh-latn",
  sr: "sh-cyrl",
  "sr-latn": "sh-latn",
  ti: "mul-ethi",
  "zh-latn": "zh-latn-pinyin",
};

/** Languages that keep more than two letters after a hyphen, by their first subtag. */
const THREE_AFTER = new Set(["cy", "en", "et", "ga", "sk"]);

/** The patterns for a BCP 47 tag, found by dropping subtags from its end. Many languages have none. */
export function patternNameFor(language: string): string | undefined {
  const subtags = language.toLowerCase().split(/[-_]/, 8);
  for (; subtags.length > 0; subtags.pop()) {
    const tag = subtags.join("-");
    if (Object.hasOwn(ALIASES, tag)) return ALIASES[tag];
    if (PATTERN_NAMES.includes(tag)) return tag;
  }
  return undefined;
}

/** The least letters in a hyphenated word, before its hyphen and after it. */
export function usualLimits(language: string): readonly [word: number, before: number, after: number] {
  return [5, 2, THREE_AFTER.has(primarySubtag(language)) ? 3 : 2];
}

export function primarySubtag(language: string): string {
  return language.toLowerCase().split(/[-_]/, 1)[0];
}

/** Whether printers of the language break words with a hyphen at all. */
export function isHyphenated(language: string): boolean {
  return !/^(?:ar|bo|ckb|dv|dz|fa|he|ja|km|ko|lo|mul|my|ps|sd|th|und|ur|vi|yi|yue|zh|zxx|x)$/.test(
    primarySubtag(language),
  );
}
