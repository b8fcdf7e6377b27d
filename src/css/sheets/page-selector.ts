import { parseNth } from "../selectors/pseudo-classes.ts";
import type { PageQuery } from "../style/page.ts";
import { isDelim, isKeyword, splitAt, type Token } from "../syntax/tokens.ts";
import { entryOf } from "../values/readers.ts";

type PageTest = (page: PageQuery, direction: "ltr" | "rtl") => boolean;

export interface PageSelector {
  readonly specificity: number;
  readonly tests: readonly PageTest[];
}

/** https://drafts.csswg.org/css-page-3/#cascading-and-page-context */
const NAME = 2 ** 20;
const PLACE = 2 ** 10;
const SIDE = 1;

const isRecto: PageTest = (page, direction) => (page.side === "right") === (direction === "ltr");

const PSEUDO_CLASSES: Readonly<Record<string, readonly [number, PageTest]>> = {
  first: [PLACE, (page) => page.index === 0],
  last: [PLACE, (page) => page.last === true],
  blank: [PLACE, (page) => page.blank],
  left: [SIDE, (page) => page.side === "left"],
  right: [SIDE, (page) => page.side === "right"],
  recto: [SIDE, isRecto],
  verso: [SIDE, (page, direction) => !isRecto(page, direction)],
};

/** `:nth(2n)` or `:nth(1 of chapter)`: https://drafts.csswg.org/css-gcpm-3/#document-page-selectors */
function nthPage(items: readonly Token[]): readonly [number, PageTest] | undefined {
  const group = isKeyword(items.at(-2), "of") ? items.at(-1)?.text : undefined;
  const accepts = parseNth(group === undefined ? items : items.slice(0, -2));
  if (!accepts) return undefined;
  if (group === undefined) return [PLACE, (page) => accepts(page.index)];
  return [NAME + PLACE, (page) => page.name === group && page.groupIndex !== undefined && accepts(page.groupIndex)];
}

function parsePageSelector(tokens: readonly Token[]): PageSelector | undefined {
  const name = tokens[0]?.type === "ident" ? tokens[0].text : undefined;
  const tests: PageTest[] = name === undefined ? [] : [(page) => page.name === name];
  let specificity = tests.length * NAME;
  for (let index = tests.length; index < tokens.length; index += 2) {
    const token: Token | undefined = tokens[index + 1];
    if (!token || !isDelim(tokens[index], ":")) return undefined;
    const found =
      token.type === "function" && token.key === "nth" ? nthPage(token.items) : entryOf(PSEUDO_CLASSES, token.key);
    if (!found) return undefined;
    specificity += found[0];
    tests.push(found[1]);
  }
  return { specificity, tests };
}

export function parsePageSelectors(prelude: readonly Token[]): PageSelector[] | undefined {
  const selectors = splitAt(prelude, ",").map(parsePageSelector);
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}
