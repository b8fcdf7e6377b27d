import type { Reader } from "../values/input.ts";
import { integer, integerFrom } from "../values/numeric.ts";
import { anyOrder, commaList, customName, either, keyword, map, named, several, string } from "../values/readers.ts";

export type System = "cyclic" | "numeric" | "alphabetic" | "symbolic" | "additive" | "fixed" | "chinese";
export type Weighted = readonly [weight: number, symbol: string];

/** The descriptors of https://drafts.csswg.org/css-counter-styles-3/#the-counter-style-rule */
export interface CounterStyleRule {
  readonly system?: { readonly name: System; readonly first?: number } | { readonly extends: string };
  readonly symbols?: readonly string[];
  readonly "additive-symbols"?: readonly Weighted[];
  readonly negative?: readonly string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly range?: readonly (readonly number[])[] | "auto";
  readonly pad?: Weighted;
  readonly fallback?: string;
}

type Readers = { [Name in keyof CounterStyleRule]-?: Reader<NonNullable<CounterStyleRule[Name]>> };

export function counterStyleReaders(): Readers {
  const symbol = either(string, customName());
  const weighted = map(anyOrder({ weight: integerFrom(0), symbol }), ({ weight, symbol }): Weighted | undefined =>
    weight === undefined || symbol === undefined ? undefined : [weight, symbol],
  );
  const bound = either(integer, named({ infinite: Number.POSITIVE_INFINITY }));
  const range = map(several(bound, 2), ([least, most]) =>
    most === undefined ? undefined : [Number.isFinite(least) ? least : -least, most],
  );
  return {
    system: either(
      map(keyword("cyclic", "numeric", "alphabetic", "symbolic", "additive"), (name) => ({ name })),
      map(keyword("fixed"), (name, input) => ({ name, first: input.read(integer) })),
      map(keyword("extends"), (_, input) => input.read(map(customName(), (name) => ({ extends: name })))),
    ),
    symbols: several(symbol),
    "additive-symbols": map(commaList(weighted), (list) => list.sort((a, b) => b[0] - a[0])),
    negative: several(symbol, 2),
    prefix: symbol,
    suffix: symbol,
    range: either(keyword("auto"), commaList(range)),
    pad: weighted,
    fallback: customName(),
  };
}
