import { entryOf } from "../values/readers.ts";
import type { CounterStyleRule, System, Weighted } from "./counter-style.ts";

/** The code point of the digit zero; the other digits follow it. */
const ZEROS: Readonly<Record<string, number>> = {
  decimal: 0x30,
  "arabic-indic": 0x660,
  persian: 0x6f0,
  devanagari: 0x966,
  bengali: 0x9e6,
  gurmukhi: 0xa66,
  gujarati: 0xae6,
  oriya: 0xb66,
  tamil: 0xbe6,
  telugu: 0xc66,
  kannada: 0xce6,
  malayalam: 0xd66,
  thai: 0xe50,
  lao: 0xed0,
  tibetan: 0xf20,
  myanmar: 0x1040,
  khmer: 0x17e0,
  cambodian: 0x17e0,
  mongolian: 0x1810,
};

const run = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));

const ofSymbols = (name: System, symbols: Iterable<string>, suffix = ". "): CounterStyleRule => ({
  system: { name },
  symbols: [...symbols],
  suffix,
});

function additive(symbols: readonly Weighted[], most: number): CounterStyleRule {
  return {
    system: { name: "additive" },
    "additive-symbols": symbols.toSorted((a, b) => b[0] - a[0]),
    range: [[1, most]],
  };
}

/** Letters that stand for 1 to 9, 10 to 90, and so on. */
const byNines = (letters: Iterable<string>): Weighted[] =>
  [...letters].map((letter, index) => [((index % 9) + 1) * 10 ** Math.floor(index / 9), letter]);

function roman(letters: string): CounterStyleRule {
  const symbols: Weighted[] = [[1000, letters[6]]];
  for (let power = 0; power < 3; power++) {
    const [one, five, ten] = letters.slice(2 * power);
    const unit = 10 ** power;
    symbols.push([unit, one], [4 * unit, one + five], [5 * unit, five], [9 * unit, one + ten]);
  }
  return additive(symbols, 3999);
}

function hebrew(): CounterStyleRule {
  const letters = byNines("אבגדהוזחטיכלמנסעפצקרשת");
  const thousands = letters.slice(0, 10).map(([weight, letter]): Weighted => [1000 * weight, `${letter}׳`]);
  return additive([...letters, ...thousands, [15, "טו"], [16, "טז"], [17, "יז"], [18, "יח"], [19, "יט"]], 10999);
}

/** `digits` run from 0 to 9, and `units` are ten, hundred and thousand. Informal styles write no 1 before a unit. */
function digitsAndUnits(
  digits: string,
  units: string,
  formal: boolean,
  minus: string,
  suffix: string,
): CounterStyleRule {
  const words = ["", ...units].flatMap((unit) =>
    [...digits.slice(1)].map((digit, index) => (index === 0 && unit && !formal ? unit : digit + unit)),
  );
  const rule = additive([...byNines(words), [0, digits[0]]], 9999);
  return { ...rule, range: [[-9999, 9999]], negative: [minus], suffix, fallback: "cjk-decimal" };
}

/** The symbols are the ten digits, the three units and, in informal styles, what is written for 10 to 19 in the place of "one ten". */
function chinese(symbols: string, minus: string): CounterStyleRule {
  return { ...ofSymbols("chinese", symbols, "、"), range: [[-9999, 9999]], negative: [minus], fallback: "cjk-decimal" };
}

const HIRAGANA = "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん";
const IROHA = "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす";
const inKatakana = (hiragana: string): string[] =>
  [...hiragana].map((kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60));

const STYLES: Readonly<Record<string, () => CounterStyleRule>> = {
  disc: () => ofSymbols("cyclic", "•", " "),
  circle: () => ofSymbols("cyclic", "◦", " "),
  square: () => ofSymbols("cyclic", "▪", " "),
  "disclosure-open": () => ofSymbols("cyclic", "▾", " "),
  "disclosure-closed": () => ofSymbols("cyclic", "▸", " "),
  "decimal-leading-zero": () => ({ ...ofSymbols("numeric", run(0x30, 10)), pad: [2, "0"] }),
  "lower-roman": () => roman("ivxlcdm"),
  "upper-roman": () => roman("IVXLCDM"),
  "lower-alpha": () => ofSymbols("alphabetic", run(0x61, 26)),
  "lower-latin": () => ofSymbols("alphabetic", run(0x61, 26)),
  "upper-alpha": () => ofSymbols("alphabetic", run(0x41, 26)),
  "upper-latin": () => ofSymbols("alphabetic", run(0x41, 26)),
  "lower-greek": () => ofSymbols("alphabetic", [...run(0x3b1, 17), ...run(0x3c3, 7)]),
  armenian: () => additive(byNines(run(0x531, 36)), 9999),
  "upper-armenian": () => additive(byNines(run(0x531, 36)), 9999),
  "lower-armenian": () => additive(byNines(run(0x561, 36)), 9999),
  georgian: () => additive(byNines("აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ"), 19999),
  hebrew,
  hiragana: () => ofSymbols("alphabetic", HIRAGANA, "、"),
  "hiragana-iroha": () => ofSymbols("alphabetic", IROHA, "、"),
  katakana: () => ofSymbols("alphabetic", inKatakana(HIRAGANA), "、"),
  "katakana-iroha": () => ofSymbols("alphabetic", inKatakana(IROHA), "、"),
  "cjk-decimal": () => ({
    ...ofSymbols("numeric", "〇一二三四五六七八九", "、"),
    range: [[0, Number.POSITIVE_INFINITY]],
  }),
  "cjk-earthly-branch": () => ({ ...ofSymbols("fixed", "子丑寅卯辰巳午未申酉戌亥", "、"), fallback: "cjk-decimal" }),
  "cjk-heavenly-stem": () => ({ ...ofSymbols("fixed", "甲乙丙丁戊己庚辛壬癸", "、"), fallback: "cjk-decimal" }),
  "japanese-informal": () => digitsAndUnits("〇一二三四五六七八九", "十百千", false, "マイナス", "、"),
  "japanese-formal": () => digitsAndUnits("零壱弐参四伍六七八九", "拾百阡", true, "マイナス", "、"),
  "korean-hangul-formal": () => digitsAndUnits("영일이삼사오육칠팔구", "십백천", true, "마이너스 ", ", "),
  "korean-hanja-informal": () => digitsAndUnits("零一二三四五六七八九", "十百千", false, "마이너스 ", ", "),
  "korean-hanja-formal": () => digitsAndUnits("零壹貳參四五六七八九", "拾百仟", true, "마이너스 ", ", "),
  "simp-chinese-informal": () => chinese("零一二三四五六七八九十百千十", "负"),
  "simp-chinese-formal": () => chinese("零壹贰叁肆伍陆柒捌玖拾佰仟", "负"),
  "trad-chinese-informal": () => chinese("零一二三四五六七八九十百千十", "負"),
  "trad-chinese-formal": () => chinese("零壹貳參肆伍陸柒捌玖拾佰仟", "負"),
  "cjk-ideographic": () => chinese("零一二三四五六七八九十百千十", "負"),
};

export const predefinedNames = (): string[] => [...Object.keys(STYLES), ...Object.keys(ZEROS)];

/** https://drafts.csswg.org/css-counter-styles-3/#predefined-counters */
export function predefinedStyle(name: string): CounterStyleRule | undefined {
  const zero = entryOf(ZEROS, name);
  return zero === undefined ? entryOf(STYLES, name)?.() : ofSymbols("numeric", run(zero, 10));
}
