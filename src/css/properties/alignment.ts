import type { AlignmentStyle, ContentAlignment, MaybeSafe, SelfAlignment } from "../style/layout.ts";
import type { Reader } from "../values/input.ts";
import { integer, nonNegativeLengthPercentage } from "../values/numeric.ts";
import { either, keyword, named } from "../values/readers.ts";
import { alias, type Longhands, own, type Shorthands, twoValues } from "./definition.ts";

const baseline: Reader<"baseline" | "last-baseline"> = (input) => {
  const which = input.read(keyword("first", "last"));
  if (!input.skipKeyword("baseline")) return undefined;
  return which === "last" ? "last-baseline" : "baseline";
};

function positional<const Key extends string>(...keys: readonly Key[]): Reader<MaybeSafe<Key>> {
  const position = keyword(...keys);
  return (input) => {
    const isSafe = input.read(keyword("safe", "unsafe")) === "safe";
    const key = position(input);
    return key && isSafe ? `safe ${key}` : key;
  };
}

const common = either(
  keyword("normal", "stretch"),
  baseline,
  positional("start", "end", "center", "flex-start", "flex-end"),
);
const sideways = positional("left", "right");
const content: Reader<ContentAlignment> = either(common, keyword("space-between", "space-around", "space-evenly"));
const self: Reader<SelfAlignment> = either(common, positional("self-start", "self-end"));
const gap = either(nonNegativeLengthPercentage, keyword("normal"));

export const alignmentLonghands = (): Longhands<AlignmentStyle> => ({
  justifyContent: own("normal", either(content, sideways)),
  alignContent: own("normal", content),
  justifyItems: own("normal", either(self, sideways, named({ legacy: "normal" }))),
  alignItems: own("normal", self),
  justifySelf: own("auto", either(keyword("auto"), self, sideways)),
  alignSelf: own("auto", either(keyword("auto"), self)),
  rowGap: own("normal", gap),
  columnGap: own("normal", gap),
  order: own(0, integer),
});

export const alignmentShorthands = (): Shorthands => ({
  "place-content": twoValues("align-content", "justify-content"),
  "place-items": twoValues("align-items", "justify-items"),
  "place-self": twoValues("align-self", "justify-self"),
  gap: twoValues("row-gap", "column-gap"),
  "grid-gap": twoValues("row-gap", "column-gap"),
  "grid-row-gap": alias("row-gap"),
  "grid-column-gap": alias("column-gap"),
});
