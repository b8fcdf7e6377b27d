// The standard functions that fontoxpath lacks.
import { messageOf } from "../../core/errors.ts";
import { type DateKind, formatDate } from "./format-date.ts";
import { LOOSE_FUNCTIONS, onTexts, type Signature, STRICT_FUNCTIONS } from "./functions.ts";
import { type Atom, fail, type Item, textOf } from "./values.ts";

/** `through` is an XPath function that stands for the call. It hands its arguments to `CALL` in a form that loses nothing. */
export interface Supplied {
  readonly signature: Signature;
  through?(arity: number): string;
}

const parameters = (arity: number, from = 0): string[] =>
  Array.from({ length: arity - from }, (_, at) => `$p${from + at}`);

/** A date would arrive without its time zone, so it comes as text. */
const dateFormatter = (kind: DateKind): Supplied => ({
  signature: onTexts(2, 5, (value, picture, language) =>
    value === "" ? [] : formatDate(kind, value, picture, language),
  ),
  through: (arity) => `function(${parameters(arity)}) { CALL(${["$p0 ! string()", ...parameters(arity, 1)]}) }`,
});

/** The collations of https://www.w3.org/TR/xpath-functions-31/#uca-collations, or else that of code points. */
function comparerFor(collation: string): (a: Atom, b: Atom) => number {
  const [, query] = /\/collation\/UCA(.*)$/.exec(collation) ?? [];
  if (query === undefined && collation !== "" && !collation.endsWith("/collation/codepoint"))
    fail("FOCH0002", `There is no collation "${collation}"`);
  const language = /lang=([a-z]{2,3})\b/.exec(query ?? "")?.[1] ?? "en";
  const collator =
    query === undefined ? undefined : new Intl.Collator(language, { numeric: query.includes("numeric=yes") });
  return (a, b) =>
    collator && typeof a === "string" && typeof b === "string" ? collator.compare(a, b) : Number(a > b) - Number(a < b);
}

/** The positions of the keys, from 1, in their order. Each key is an array of values. */
function order(keys: readonly Item[], collation: string): number[] {
  const compare = comparerFor(collation);
  const keyed = keys.map((key, at) => ({ key: key as Atom[], position: at + 1 }));
  keyed.sort(({ key: a }, { key: b }) => {
    for (let at = 0; at < a.length && at < b.length; at++) {
      const difference = compare(a[at], b[at]);
      if (difference !== 0) return difference;
    }
    return a.length - b.length;
  });
  return keyed.map(({ position }) => position);
}

function normalized(text: string, form = "NFC"): string {
  const name = form.trim().toUpperCase();
  if (name !== "" && !/^NFK?[CD]$/.test(name)) fail("FOCH0003", `"${form}" is no normalization form, such as "NFC"`);
  return name === "" ? text : text.normalize(name);
}

function resolved(relative: string, base: string): string {
  try {
    return new URL(relative, base).href;
  } catch (error) {
    return fail("FORG0002", messageOf(error));
  }
}

export const SUPPLIED: Readonly<Record<string, Supplied>> = {
  "format-number": { signature: STRICT_FUNCTIONS["format-number"] },
  "format-date": dateFormatter("date"),
  "format-time": dateFormatter("time"),
  "format-dateTime": dateFormatter("dateTime"),
  matches: { signature: LOOSE_FUNCTIONS.matches },
  sort: {
    signature: [1, 3, ([keys, collation]) => order(keys, textOf(collation))],
    through: (arity) => `function(${parameters(arity)}) {
      let $all := array { $p0 }
      return CALL($p0 ! array { data(${arity > 2 ? "$p2(.)" : "."}) }, ${arity > 1 ? "$p1" : "()"}) ! $all(xs:integer(.))
    }`,
  },
  "normalize-unicode": { signature: onTexts(1, 2, normalized) },
  "contains-token": {
    signature: [
      2,
      2,
      ([texts, token]) => [texts.some((text) => textOf([text]).match(/\S+/g)?.includes(textOf(token).trim()))],
    ],
  },
  "escape-html-uri": { signature: onTexts(1, 1, (text) => text.replace(/[^ -~]+/gu, encodeURIComponent)) },
  "resolve-uri": { signature: onTexts(2, 2, resolved) },
};
