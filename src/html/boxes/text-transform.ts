// Letter case and width (https://drafts.csswg.org/css-text-4/#text-transform-property).
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { TextTransform } from "../../css/style/text.ts";
import { inAlphabet } from "../../math/alphabets.ts";

const IN_WORD = /[\p{L}\p{N}\p{M}'’·\u00ad]$/u;
const WORD_START = /(?<![\p{L}\p{N}\p{M}'’·\u00ad])(?:ij|[\p{L}\p{Nl}])/gu;
const SMALL_KANA = [
  ..."ぁぃぅぇぉゕゖっゃゅょゎァィゥェォヵㇰヶㇱㇲッㇳㇴㇵㇶㇷㇸㇹㇺャュョㇻㇼㇽㇾㇿヮｧｨｩｪｫｯｬｭｮ\u{1b132}\u{1b150}\u{1b151}\u{1b152}\u{1b155}\u{1b164}\u{1b165}\u{1b166}\u{1b167}",
];
const FULL_KANA =
  "あいうえおかけつやゆよわアイウエオカクケシスツトヌハヒフヘホムヤユヨラリルレロワｱｲｳｴｵﾂﾔﾕﾖこゐゑをコヰヱヲン";
const WIDE_SIGNS: Readonly<Record<string, string>> = {
  " ": "\u3000",
  "¢": "￠",
  "£": "￡",
  "¬": "￢",
  "¯": "￣",
  "¦": "￤",
  "¥": "￥",
  "₩": "￦",
  "⦅": "｟",
  "⦆": "｠",
};

type Transform = (text: string, locale: string, before: string) => string;

const TRANSFORMS: Readonly<Record<TextTransform, Transform>> = {
  uppercase: (text, locale) => text.toLocaleUpperCase(locale),
  lowercase: (text, locale) => text.toLocaleLowerCase(locale),
  capitalize: (text, locale, before) =>
    text.replace(WORD_START, (letter, at) =>
      at === 0 && IN_WORD.test(before.slice(-2)) ? letter : titleCase(letter, locale),
    ),
  "full-width": (text, _locale, before) =>
    (before.endsWith(" ") && text.startsWith(" ") ? text.slice(1) : text).replace(
      /[ -~¢£¬¯¦¥₩⦅⦆\uff61-\uffdc\uffe8-\uffee]/g,
      fullWidth,
    ),
  "full-size-kana": (text) =>
    text.replace(/[ぁ-ㇿｧ-ｯ\u{1b132}-\u{1b167}]/gu, (kana) => FULL_KANA[SMALL_KANA.indexOf(kana)] ?? kana),
  "math-auto": (text) => (text.length === 1 ? inAlphabet(text, "italic") : text),
};

export function transformText(text: string, { textTransform, lang = "" }: ComputedStyle, before: string): string {
  // These are the languages with their own rules for case. A tag of any other might be malformed, which would throw.
  const locale = /^(az|el|lt|nl|tr)(?![a-z])(?!-(?:cyrl|arab))/i.exec(lang)?.[1].toLowerCase() ?? "en";
  return textTransform.reduce((result, name) => TRANSFORMS[name](result, locale, before), text);
}

function titleCase(letter: string, locale: string): string {
  if (letter === "ij" && locale === "nl") return "IJ";
  // These digraphs and the Greek letters with an iota below have a form of their own, and Georgian has none.
  const digraph = ["Ǆǅǆ", "Ǉǈǉ", "Ǌǋǌ", "Ǳǲǳ"].find((forms) => forms.includes(letter));
  if (digraph) return digraph[1];
  if (/[\u10d0-\u10ff]/.test(letter)) return letter;
  if (/[\u1f80-\u1faf]/.test(letter)) return String.fromCharCode(letter.charCodeAt(0) | 8);
  if (/[ᾳῃῳᾼῌῼ]/.test(letter)) return String.fromCharCode((letter.charCodeAt(0) & ~0xf) | 0xc);
  const [first, ...rest] = letter.toLocaleUpperCase(locale === "el" ? "en" : locale);
  return first + (letter === "ŉ" ? rest.join("") : rest.join("").toLowerCase());
}

function fullWidth(char: string): string {
  const code = char.charCodeAt(0);
  if (code > 0x20 && code < 0x7f) return String.fromCharCode(code + 0xfee0);
  // Half-width Hangul stands for the compatibility letters, which would decompose further.
  if (code >= 0xffa0 && code <= 0xffdc) {
    for (let wide = 0x3131; wide <= 0x3164; wide++)
      if (String.fromCharCode(wide).normalize("NFKC") === char.normalize("NFKC")) return String.fromCharCode(wide);
  }
  return WIDE_SIGNS[char] ?? char.normalize("NFKC");
}
