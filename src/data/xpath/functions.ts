// The standard functions that are called most, with loose arguments. fontoxpath has the others.
import { messageOf } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { rootOf } from "./axes.ts";
import { formatNumber, roundTo } from "./format-number.ts";
import {
  atomOf,
  contextItem,
  type Focus,
  fail,
  type Item,
  type Items,
  isAttribute,
  isElement,
  isNode,
  isTrue,
  NO_ITEMS,
  numberOf,
  requireNumber,
  textOf,
  type XPathFunction,
} from "./values.ts";

/** The least and the most arguments, and the function. */
export type Signature = readonly [least: number, most: number, call: XPathFunction];

/** The function, or one that says how many arguments it takes. */
export function checked(name: string, [least, most, call]: Signature): XPathFunction {
  const wanted = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return (args, focus) =>
    args.length >= least && args.length <= most
      ? call(args, focus)
      : fail("XPST0017", `${name}() takes ${wanted} argument${wanted === 1 ? "" : "s"}, not ${args.length}`);
}

/** A function whose arguments are all read as text. */
export const onTexts = (least: number, most: number, call: (...texts: string[]) => Item | Items): Signature => [
  least,
  most,
  (args) => [call(...args.map(textOf))].flat(),
];

const subject = (args: readonly Items[], focus: Focus): Items => args[0] ?? [contextItem(focus)];
const onSubject = (call: (items: Items) => Item): Signature => [0, 1, (args, focus) => [call(subject(args, focus))]];
const onItems = (call: (items: Items) => Item): Signature => [1, 1, ([items]) => [call(items)]];
const onNumber = (call: (value: number) => number): Signature => [
  1,
  1,
  ([items]) => items.map((item) => call(requireNumber(item))),
];

function extreme(pick: (a: number, b: number) => number): Signature {
  const call: XPathFunction = (args) => {
    const items = args.flat();
    const numbers = items.map(numberOf);
    if (items.length === 0) return NO_ITEMS;
    if (!numbers.some(Number.isNaN)) return [numbers.reduce((a, b) => pick(a, b))];
    const texts = items.map((item) => (typeof item === "string" ? item : String(requireNumber(item)))).sort();
    return [texts[pick(0, texts.length - 1)]];
  };
  return [1, Infinity, call];
}

function regex(pattern: string, flags = "", all = ""): RegExp {
  if (!/^[smixq]*$/.test(flags)) fail("FORX0001", `"${flags}" are no flags of a regular expression`);
  let source = flags.includes("x") ? pattern.replace(/\s/g, "") : pattern;
  if (flags.includes("q")) source = pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const options = [...new Set(flags.replace(/[xq]/g, ""))].join("") + all;
  try {
    // Unicode mode refuses escapes such as \- that XPath allows.
    return new RegExp(source, /\\p\{|[\ud800-\udfff]/i.test(source) ? `${options}u` : options);
  } catch (error) {
    return fail("FORX0002", messageOf(error));
  }
}

function replace(text: string, pattern: string, replacement: string, flags = ""): string {
  const escaped = flags.includes("q")
    ? replacement.replaceAll("$", "$$$$")
    : replacement.replace(/\\([\\$])|\$0/g, (_, char) => (char === "$" ? "$$" : (char ?? "$&")));
  return text.replace(regex(pattern, flags, "g"), escaped);
}

function tokenize(text: string, pattern?: string, flags?: string): string[] {
  if (pattern === undefined) return text.split(/[ \t\r\n]+/).filter(Boolean);
  const tokens: string[] = [];
  let from = 0;
  for (const { 0: separator, index } of text.matchAll(regex(pattern, flags, "g"))) {
    if (separator === "") fail("FORX0003", `The separator "${pattern}" matches an empty text`);
    tokens.push(text.slice(from, index));
    from = index + separator.length;
  }
  return text === "" ? [] : [...tokens, text.slice(from)];
}

/** A start below zero counts from the end. */
function substring(text: string, from: string, length?: string): string {
  const chars = [...text];
  const given = Math.round(requireNumber(from));
  const start = given < 0 ? chars.length + given : given - 1;
  const end = length === undefined ? chars.length : start + Math.round(requireNumber(length));
  return chars.slice(Math.max(0, start), Math.max(0, end)).join("");
}

const nameIn = ([item]: Items, part: "localName" | "nodeName"): string =>
  isElement(item) || isAttribute(item) ? item[part] : "";

export const STRICT_FUNCTIONS: Readonly<Record<string, Signature>> = {
  position: [0, 0, (_, focus) => [focus.position]],
  last: [0, 0, (_, focus) => [focus.size]],
  count: onItems((items) => items.length),
  not: onItems((items) => !isTrue(items)),
  "format-number": [
    2,
    2,
    ([[value], picture]) => [formatNumber(value === undefined ? Number.NaN : requireNumber(value), textOf(picture))],
  ],
};

export const LOOSE_FUNCTIONS: Readonly<Record<string, Signature>> = {
  ...STRICT_FUNCTIONS,
  true: [0, 0, () => [true]],
  false: [0, 0, () => [false]],
  boolean: onItems(isTrue),
  empty: onItems((items) => items.length === 0),
  exists: onItems((items) => items.length > 0),
  string: onSubject(textOf),
  number: onSubject(([item]) => numberOf(item)),
  "string-length": onSubject((items) => [...textOf(items)].length),
  "normalize-space": onSubject((items) => tokenize(textOf(items)).join(" ")),
  "local-name": onSubject((items) => nameIn(items, "localName")),
  name: onSubject((items) => nameIn(items, "nodeName")),
  root: [0, 1, (args, focus) => subject(args, focus).filter(isNode).map(rootOf)],
  concat: [1, Infinity, (args) => [args.map(textOf).join("")]],
  "string-join": [
    1,
    2,
    ([items, separator = NO_ITEMS]) => [items.map((item) => textOf([item])).join(textOf(separator))],
  ],
  contains: onTexts(2, 2, (text, part) => text.includes(part)),
  "starts-with": onTexts(2, 2, (text, part) => text.startsWith(part)),
  "ends-with": onTexts(2, 2, (text, part) => text.endsWith(part)),
  "substring-before": onTexts(2, 2, (text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
  "substring-after": onTexts(2, 2, (text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : "",
  ),
  substring: onTexts(2, 3, substring),
  "upper-case": onTexts(1, 1, (text) => text.toUpperCase()),
  "lower-case": onTexts(1, 1, (text) => text.toLowerCase()),
  matches: onTexts(2, 3, (text, pattern, flags) => regex(pattern, flags).test(text)),
  replace: onTexts(3, 4, replace),
  tokenize: onTexts(1, 3, tokenize),
  abs: onNumber(Math.abs),
  floor: onNumber(Math.floor),
  ceiling: onNumber(Math.ceil),
  round: [1, 2, ([items, places = [0]]) => items.map((item) => roundTo(requireNumber(item), requireNumber(places[0])))],
  sum: [1, 2, ([items, zero = [0]]) => (items.length > 0 ? [sum(items.map(requireNumber))] : zero)],
  avg: [1, 1, ([items]) => (items.length > 0 ? [sum(items.map(requireNumber)) / items.length] : NO_ITEMS)],
  min: extreme(Math.min),
  max: extreme(Math.max),
  reverse: [1, 1, ([items]) => items.toReversed()],
  "distinct-values": [1, 1, ([items]) => [...new Set(items.map(atomOf))]],
};
