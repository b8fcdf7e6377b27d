import type { CounterStyleRule, System } from "./counter-style.ts";

/** A value that needs more symbols than this takes the fallback style, as the specification allows. */
export const MAX_SYMBOLS = 120;

type Algorithm = (value: number, symbols: readonly string[], rule: CounterStyleRule) => string | undefined;

/** Digits in base `symbols.length`. With `least` 1 there is no zero, as in a, b, … z, aa. */
function positional(value: number, symbols: readonly string[], least: 0 | 1): string | undefined {
  if (symbols.length < 2 || value < least) return undefined;
  let text = "";
  for (let rest = value; rest > 0; rest = Math.floor((rest - least) / symbols.length))
    text = symbols[(rest - least) % symbols.length] + text;
  return text || symbols[0];
}

const additive: Algorithm = (value, _, { "additive-symbols": weighted = [] }) => {
  if (value === 0) return weighted.find(([weight]) => weight === 0)?.[1];
  let text = "";
  let rest = value;
  for (const [weight, symbol] of weighted) {
    const count = weight > 0 ? Math.floor(rest / weight) : 0;
    if (count > MAX_SYMBOLS) return undefined;
    text += symbol.repeat(count);
    rest -= count * weight;
  }
  return rest === 0 ? text : undefined;
};

/** https://drafts.csswg.org/css-counter-styles-3/#limited-chinese */
const chinese: Algorithm = (value, symbols) => {
  const [zero] = symbols;
  if (value === 0 || value > 9999) return value === 0 ? zero : undefined;
  const words = [...String(value)]
    .reverse()
    .map((digit, power) => (digit === "0" ? zero : symbols[Number(digit)] + (power > 0 ? symbols[9 + power] : "")));
  if (value >= 10 && value < 20) words[1] = symbols[13] ?? words[1];
  return words
    .filter((word, power) => word !== zero || (power > 0 && words[power - 1] !== zero))
    .reverse()
    .join("");
};

/** https://drafts.csswg.org/css-counter-styles-3/#counter-style-system */
export const SYSTEMS: Readonly<Record<System, Algorithm>> = {
  cyclic: (value, symbols) => symbols.at((value - 1) % symbols.length),
  fixed: (value, symbols, { system }) =>
    symbols[value - ((system && "first" in system ? system.first : undefined) ?? 1)],
  symbolic(value, symbols) {
    const count = Math.ceil(value / symbols.length);
    return value < 1 || count > MAX_SYMBOLS ? undefined : symbols[(value - 1) % symbols.length].repeat(count);
  },
  alphabetic: (value, symbols) => positional(value, symbols, 1),
  numeric: (value, symbols) => positional(value, symbols, 0),
  additive,
  chinese,
};
