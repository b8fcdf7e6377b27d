import type { LegacyBoxStyle } from "../style/box.ts";
import type { FlexStyle } from "../style/layout.ts";
import { integerFrom, nonNegativeNumber } from "../values/numeric.ts";
import { anyOrder, either, keyword, named, several } from "../values/readers.ts";
import { size } from "../values/size.ts";
import { type Longhands, own, ownKeyword, type Shorthand, type Shorthands, unordered } from "./definition.ts";

export const flexLonghands = (): Longhands<FlexStyle> => ({
  flexDirection: ownKeyword("row", "row-reverse", "column", "column-reverse"),
  flexWrap: ownKeyword("nowrap", "wrap", "wrap-reverse"),
  flexGrow: own(0, nonNegativeNumber),
  flexShrink: own(1, nonNegativeNumber),
  flexBasis: own("auto", either(size, keyword("content"))),
});

const flex: Shorthand = {
  longhands: ["flex-grow", "flex-shrink", "flex-basis"],
  split(input, tokensOf) {
    if (input.skipKeyword("none")) return ["0", "0", "auto"];
    const found = anyOrder({ factors: several(tokensOf("flex-grow"), 2), basis: tokensOf("flex-basis") })(input);
    // Browsers take 0%, not the 0 of the specification, which matters in a column of automatic height.
    return found && [found.factors?.[0] ?? "1", found.factors?.[1], found.basis ?? "0%"];
  },
};

export const flexShorthands = (): Shorthands => ({ flex, "flex-flow": unordered("flex-direction", "flex-wrap") });

const legacyPosition = named({ start: "flex-start", end: "flex-end", center: "center" });

export const legacyBoxLonghands = (): Longhands<LegacyBoxStyle> => ({
  isLegacyBox: own(false),
  boxOrient: ownKeyword("horizontal", "vertical", "inline-axis", "block-axis"),
  boxDirection: ownKeyword("normal", "reverse"),
  boxPack: own("flex-start", either(legacyPosition, named({ justify: "space-between" }))),
  boxAlign: own("stretch", either(legacyPosition, keyword("baseline", "stretch"))),
  boxFlex: own(0, nonNegativeNumber),
  boxOrdinalGroup: own(1, integerFrom(1)),
});
