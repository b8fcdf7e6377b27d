import type { BreakBetween, BreakStyle } from "../style/layout.ts";
import type { Reader } from "../values/input.ts";
import { integerFrom } from "../values/numeric.ts";
import { customName, either, keyword, map, named } from "../values/readers.ts";
import { alias, inherited, type Longhands, own, ownKeyword, type Shorthands } from "./definition.ts";

const breakBetween: Reader<BreakBetween> = either(
  keyword("auto", "avoid", "avoid-page", "avoid-column", "page", "column", "left", "right", "recto", "verso"),
  named({ always: "page", all: "page" }),
);

export const breakLonghands = (): Longhands<BreakStyle> => ({
  breakBefore: own("auto", breakBetween),
  breakAfter: own("auto", breakBetween),
  breakInside: ownKeyword("auto", "avoid", "avoid-page", "avoid-column"),
  widows: inherited(2, integerFrom(1)),
  orphans: inherited(2, integerFrom(1)),
  boxDecorationBreak: ownKeyword("slice", "clone"),
  marginBreak: ownKeyword("auto", "keep", "discard"),
  page: inherited(
    "",
    either(
      map(keyword("auto"), (_, { context }) => context.parent.page),
      customName(),
    ),
  ),
  footnoteDisplay: ownKeyword("block", "inline", "compact"),
  footnotePolicy: ownKeyword("auto", "line", "block"),
});

export const breakShorthands = (): Shorthands => ({
  "page-break-before": alias("break-before"),
  "page-break-after": alias("break-after"),
  "page-break-inside": alias("break-inside"),
});
