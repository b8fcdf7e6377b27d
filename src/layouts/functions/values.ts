// The functions on texts, numbers and variables.

import { createHash } from "node:crypto";
import { formatNumber, roundTo } from "../../data/xpath/format-number.ts";
import { onTexts, type Signature } from "../../data/xpath/functions.ts";
import { fail, type Items, isElement, requireNumber, stringOf, textOf, variableOf } from "../../data/xpath/values.ts";
import type { Context } from "../language/context.ts";
import { LENGTH, LENGTHS } from "../language/lengths.ts";
import { parseLength } from "../units.ts";
import { decodeHtml, markdown } from "./html.ts";
import { printf } from "./printf.ts";
import { type FunctionTable, inUnit } from "./table.ts";

const DUMMY_TEXT =
  "Lorem ipsum dolor sit amet, consectetur adipisicing elit, sed do eiusmod tempor incididunt ut labore et dolore magna " +
  "aliqua. Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo consequat. " +
  "Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur. Excepteur sint " +
  "occaecat cupidatat non proident, sunt in culpa qui officia deserunt mollit anim id est laborum.";

/** With the separators of the Publisher, or with a picture and a locale as in XTS. */
function formatted(value: string, first = "", second = ""): string {
  if (value.trim() === "") return "";
  const number = requireNumber(value);
  if (!/[#0]/.test(first)) {
    const [whole, fraction] = (/e/i.test(value) ? stringOf(number) : value.trim()).split(".");
    return whole.replace(/\B(?=(?:\d{3})+$)/g, () => first) + (fraction ? (second || ".") + fraction : "");
  }
  const parts = new Intl.NumberFormat(second.replace("_", "-") || "en").formatToParts(1e6 + 0.5);
  const [group, decimal] = ["group", "decimal"].map((type) => parts.find((part) => part.type === type)?.value ?? "");
  return formatNumber(number, first, { group, decimal });
}

const lengthIn = (text: string): number => parseLength(text) ?? fail("FORG0001", `"${text}" is no length`);

/** Arithmetic with lengths and variables. */
function calculated(context: Context, expression: string): number {
  const filled = expression.replace(/\$([\w-]+)/g, (_, name) => textOf(context.evaluate(`$${name}`, new Map())));
  const plain = filled.replace(new RegExp(LENGTH, "g"), (length) => ` ${lengthIn(length)} `).replaceAll("/", " div ");
  if (!/^(?:[\d\s.+*()-]|div)+$/.test(plain)) fail("FORG0001", `"${filled}" is no calculation with lengths`);
  return requireNumber(context.evaluate(plain.replaceAll("-", " - "), new Map())[0]);
}

export const valueFunctions: FunctionTable = (run) => {
  const { context, settings } = run;
  const turns = new Map<string, { readonly index: number; readonly value: Items }>();
  const hash = (name: string): Signature =>
    onTexts(1, Infinity, (...texts) => createHash(name).update(texts.join("")).digest("hex"));
  const joined = (args: readonly Items[]): string => args.map(textOf).join("");
  return {
    alternating: [
      2,
      Infinity,
      ([type, ...values]) => {
        const index = (turns.get(textOf(type))?.index ?? -1) + 1;
        const value = values[index % values.length];
        turns.set(textOf(type), { index, value });
        return value;
      },
    ],
    "keep-alternating": onTexts(1, 1, (type) => turns.get(type)?.value ?? []),
    "reset-alternating": onTexts(1, 1, (type) => (turns.delete(type) ? [] : [])),
    randomitem: [
      1,
      Infinity,
      (args) => {
        const digest = createHash("md5")
          .update(String(settings.seed++))
          .digest();
        return [args.flat()[digest.readUInt32BE() % args.flat().length] ?? ""];
      },
    ],
    variable: [1, Infinity, (args, focus) => variableOf(focus, joined(args))],
    "variable-exists": [1, Infinity, (args) => [context.variable(joined(args)) !== undefined]],
    "attr attribute": [1, Infinity, (args, { item }) => [(isElement(item) && item.getAttribute(joined(args))) || ""]],
    mode: [1, Infinity, (args) => [args.flat().some((mode) => settings.modes.includes(stringOf(mode)))]],
    even: onTexts(1, 1, (value) => requireNumber(value) % 2 === 0),
    odd: onTexts(1, 1, (value) => Math.abs(requireNumber(value) % 2) === 1),
    romannumeral: onTexts(1, 1, (value) => run.numerals.format(requireNumber(value), "lower-roman")),
    "roman-numeral": onTexts(1, 1, (value) => run.numerals.format(requireNumber(value), "upper-roman")),
    "dummytext loremipsum dummy-text": onTexts(0, 1, (count = "1") => {
      const times = Math.max(0, Math.floor(requireNumber(count)));
      context.budget.check(times * DUMMY_TEXT.length);
      return `${DUMMY_TEXT} `.repeat(times).trimEnd();
    }),
    "decode-html": onTexts(1, 1, (html) => decodeHtml(run, html)),
    markdown: onTexts(1, 1, (text) => markdown(run, text)),
    "format-number": onTexts(1, 3, formatted),
    "format-string": [
      1,
      Infinity,
      (args) => [
        printf(
          textOf(args[args.length - 1]),
          args.slice(0, -1).map(([item]) => item),
        ),
      ],
    ],
    tounit: onTexts(2, 3, (unit, length, places = "0") =>
      roundTo(inUnit(lengthIn(length), unit), requireNumber(places)),
    ),
    "to-unit": onTexts(1, 3, (value, from = "pt", to = from) =>
      inUnit(lengthIn(/[a-z]$/i.test(value) ? value : value + from), to),
    ),
    dimexpr: onTexts(1, 2, (first, second) => {
      const length = calculated(context, second ?? first);
      return second === undefined ? LENGTHS.write(length) : inUnit(length, first);
    }),
    md5: hash("md5"),
    sha1: hash("sha1"),
    sha256: hash("sha256"),
    sha512: hash("sha512"),
  };
};
