import { attributeOf, type Element } from "../dom.ts";
import { isDelim, type Token } from "../syntax/tokens.ts";
import { entryOf } from "../values/readers.ts";
import type { Test } from "./siblings.ts";

export const wordsOf = (text: string): string[] => text.match(/[^ \t\n\r\f]+/g) ?? [];

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && (text === word || wordsOf(text).includes(word));

export const hasClass = (element: Element, name: string): boolean => hasWord(attributeOf(element, "class") ?? "", name);

const OPERATORS: Readonly<Record<string, (value: string, wanted: string) => boolean>> = {
  "=": (value, wanted) => value === wanted,
  "~=": (value, wanted) => wanted !== "" && hasWord(value, wanted),
  "|=": (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  "^=": (value, wanted) => wanted !== "" && value.startsWith(wanted),
  "$=": (value, wanted) => wanted !== "" && value.endsWith(wanted),
  "*=": (value, wanted) => wanted !== "" && value.includes(wanted),
};

/** The usual ones of https://html.spec.whatwg.org/#case-sensitivity-of-selectors */
const CASELESS =
  /^(?:align|clear|color|dir|face|frame|hreflang|lang|media|method|rel|rules|scope|shape|target|type|valign)$/;

/** The inside of `[…]`. `dynamic` says whether the keys alone do not decide the match. */
export function parseAttribute(items: readonly Token[]): { keys: string[]; test: Test; dynamic: boolean } | undefined {
  const bar = items.findIndex((token, index) => index < 2 && isDelim(token, "|") && items[index + 1]?.type === "ident");
  const [name, ...rest] = items.slice(bar + 1);
  if (name?.type !== "ident") return undefined;
  const key = `[${name.key}`;
  const read = (element: Element): string | undefined =>
    attributeOf(element, element.namespace === "html" ? name.key : name.text);
  if (rest.length === 0) return { keys: [key], test: (element) => read(element) !== undefined, dynamic: false };
  const operatorLength = isDelim(rest[0], "=") ? 1 : 2;
  const compare = entryOf(
    OPERATORS,
    rest
      .slice(0, operatorLength)
      .map((token) => token.source)
      .join(""),
  );
  const [wanted, flag, extra] = rest.slice(operatorLength);
  if (!compare || extra || (wanted?.type !== "ident" && wanted?.type !== "string")) return undefined;
  if (flag && flag.key !== "i" && flag.key !== "s") return undefined;
  const caseless = flag ? flag.key === "i" : CASELESS.test(name.key);
  const text = caseless ? wanted.text.toLowerCase() : wanted.text;
  const test: Test = (element) => {
    const value = read(element);
    return value !== undefined && compare(caseless ? value.toLowerCase() : value, text);
  };
  const exact = operatorLength === 1 && !caseless;
  return { keys: exact ? [key, `${key}=${text}`] : [key], test, dynamic: !exact };
}
