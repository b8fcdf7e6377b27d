import type { EastAsianStyle } from "../style/east-asian.ts";
import { color } from "../values/color.ts";
import type { Reader } from "../values/input.ts";
import { anyOrder, either, keyword, map, named, string } from "../values/readers.ts";
import {
  alias,
  inherited,
  inheritedKeyword,
  type Longhands,
  own,
  type Shorthands,
  UNSPECIFIED,
  unordered,
} from "./definition.ts";

/** A colour that is inherited with `currentcolor` still unresolved. */
export const colorOrCurrent = either(named({ currentcolor: UNSPECIFIED }), color);

/** The values of `display` that make an inline box a part of ruby. */
export const rubyRole = named({
  ruby: "container",
  "ruby-base": "base",
  "ruby-base-container": "none",
  "ruby-text": "annotation",
  "ruby-text-container": "annotations",
});

const emphasisStyle: Reader<EastAsianStyle["textEmphasisStyle"]> = either(
  keyword("none"),
  map(string, (text) => (text === "" ? "none" : { mark: [...text][0] })),
  map(
    anyOrder({
      fill: keyword("filled", "open"),
      shape: keyword("dot", "circle", "double-circle", "triangle", "sesame"),
    }),
    ({ fill, shape }) => ({ isOpen: fill === "open", shape }),
  ),
);

const emphasisPosition = map(
  anyOrder({ across: keyword("over", "under"), down: keyword("right", "left") }),
  ({ across, down }) => (across ? { isOver: across === "over", isRight: down !== "left" } : undefined),
);

const autospace: Reader<EastAsianStyle["textAutospace"]> = either(
  named({ normal: "both", auto: "both", "no-autospace": "none" }),
  map(
    anyOrder({ alpha: keyword("ideograph-alpha"), numeric: keyword("ideograph-numeric"), insert: keyword("insert") }),
    ({ alpha, numeric }) => (!alpha === !numeric ? "both" : alpha ? "alpha" : "numeric"),
  ),
);

export const eastAsianLonghands = (): Longhands<EastAsianStyle> => ({
  rubyRole: own("none"),
  rubyPosition: inherited(
    "alternate",
    either(keyword("alternate", "over", "under"), named({ before: "over", after: "under" })),
  ),
  rubyAlign: inheritedKeyword("space-around", "space-between", "center", "start"),
  rubyOverhang: inheritedKeyword("auto", "none"),
  textEmphasisStyle: inherited("none", emphasisStyle),
  textEmphasisColor: inherited(undefined, colorOrCurrent),
  textEmphasisPosition: inherited("auto", either(keyword("auto"), emphasisPosition)),
  textSpacingTrim: inherited(
    "normal",
    either(keyword("normal", "space-all", "space-first", "trim-start", "trim-both"), named({ auto: "trim-both" })),
  ),
  // Browsers start with none too.
  textAutospace: inherited("none", autospace),
  wordSpaceTransform: inheritedKeyword("none", "space", "ideographic-space"),
});

export const eastAsianShorthands = (): Shorthands => ({
  "text-emphasis": unordered("text-emphasis-style", "text-emphasis-color"),
  "-epub-text-emphasis-style": alias("text-emphasis-style"),
  "-epub-text-emphasis-color": alias("text-emphasis-color"),
  "-epub-line-break": alias("line-break"),
});
