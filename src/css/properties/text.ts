import { BLACK } from "../../backend/paint/color.ts";
import { sp } from "../../core/sp.ts";
import type { TextAlign, TextStyle } from "../style/text.ts";
import { CURRENT_COLOR, color } from "../values/color.ts";
import { url } from "../values/image.ts";
import type { Reader } from "../values/input.ts";
import {
  fontLength,
  integerFrom,
  lengthPercentage,
  nonNegativeFontLength,
  nonNegativeLength,
  nonNegativeNumber,
  number,
  numberFrom,
  percent,
} from "../values/numeric.ts";
import { anyOrder, either, keyword, listOrNone, map, named, several, string } from "../values/readers.ts";
import { shadows } from "./background.ts";
import {
  alias,
  type Companions,
  inherited,
  inheritedKeyword,
  type Longhands,
  own,
  ownKeyword,
  type Shorthand,
  type Shorthands,
  UNSPECIFIED,
  unordered,
} from "./definition.ts";
import { colorOrCurrent, eastAsianLonghands, eastAsianShorthands } from "./east-asian.ts";
import { writingModeLonghands, writingModeShorthands } from "./writing-mode.ts";

const alignment = keyword("start", "end", "left", "right", "center", "justify");
const legacyAlignment = named({ "-webkit-left": "left", "-webkit-center": "center", "-webkit-right": "right" });

const parentAlignment: Reader<TextAlign> = map(keyword("match-parent", "-webkit-match-parent"), (_, { context }) => {
  const { textAlign, direction } = context.parent;
  if (textAlign !== "start" && textAlign !== "end") return textAlign;
  return (textAlign === "start") === (direction === "ltr") ? "left" : "right";
});

/** A `<th>` is centred unless it inherits an alignment: https://html.spec.whatwg.org/#tables-2 */
const headerAlignment: Reader<TextAlign> = map(keyword("-bag-header"), (_, { context }) => {
  if (!context.origin.builtIn) return undefined;
  return context.parent.textAlign === "start" ? "center" : context.parent.textAlign;
});

const textIndent = map(
  anyOrder({ length: lengthPercentage, hanging: keyword("hanging"), eachLine: keyword("each-line") }),
  ({ length, hanging, eachLine }) =>
    length === undefined ? undefined : { length, hanging: hanging !== undefined, eachLine: eachLine !== undefined },
);

const transforms: Reader<TextStyle["textTransform"]> = either(
  named({ "math-auto": ["math-auto"] }),
  map(
    anyOrder({
      letters: keyword("uppercase", "lowercase", "capitalize"),
      width: keyword("full-width"),
      kana: keyword("full-size-kana"),
    }),
    ({ letters, width, kana }) => [letters, width, kana].filter((name) => name !== undefined),
  ),
);

const hyphenLimits = map(several(either(integerFrom(1), keyword("auto")), 3), (limits) => {
  const [word, before, after] = [limits[0], limits[1], limits[2] ?? limits[1]].map((limit) =>
    limit === "auto" ? undefined : limit,
  );
  return { word, before, after };
});

const initialLetter: Reader<TextStyle["initialLetter"]> = map(
  anyOrder({ size: numberFrom(1), sink: either(integerFrom(1), keyword("drop", "raise")) }),
  ({ size, sink = "drop" }) => {
    if (size === undefined) return undefined;
    return { size, sink: sink === "drop" ? Math.floor(size) : sink === "raise" ? 1 : sink };
  },
);

const decorationLines = map(several(keyword("underline", "overline", "line-through", "blink"), 4), (lines) =>
  [...new Set(lines)].filter((line) => line !== "blink"),
);

const underlinePosition = map(
  anyOrder({ place: keyword("auto", "from-font", "under"), side: keyword("left", "right") }),
  ({ place, side }) => ({ under: place === "under", side }),
);

const spacing = either(named({ normal: 0 }), fontLength);
const automatic = named({ auto: UNSPECIFIED });

const shareBetween = (least: number, most: number): Reader<number> =>
  map(percent, (value) => (value >= 100 * least && value <= 100 * most ? value / 100 : undefined));

/** `2%`, or as a fraction `0.02`. */
const expansion = map(
  either(
    named({ none: 0 }),
    map(percent, (value) => value / 100),
    nonNegativeNumber,
  ),
  (value) => (value < 1 ? value : undefined),
);

export const textLonghands = (): Longhands<TextStyle> => ({
  ...writingModeLonghands(),
  ...eastAsianLonghands(),
  color: inherited(BLACK, color),
  lang: inherited(
    undefined,
    map(string, (tag, { context }) => (context.origin.builtIn ? tag || UNSPECIFIED : undefined)),
  ),
  direction: inheritedKeyword("ltr", "rtl"),
  unicodeBidi: ownKeyword("normal", "embed", "isolate", "bidi-override", "isolate-override", "plaintext"),
  textAlign: inherited(
    "start",
    either(alignment, named({ "justify-all": "justify" }), legacyAlignment, parentAlignment, headerAlignment),
  ),
  legacyAlign: inherited("none"),
  textJustify: inherited(
    "auto",
    either(
      keyword("auto", "none", "inter-word", "inter-character", "kashida"),
      named({ distribute: "inter-character", "inter-ideograph": "auto" }),
    ),
  ),
  justifiesLastLine: inherited(false),
  textAlignLast: inherited("auto", either(keyword("auto"), alignment)),
  textIndent: inherited({ length: 0, hanging: false }, textIndent),
  textTransform: inherited([], listOrNone(transforms)),
  textOverflow: ownKeyword("clip", "ellipsis"),
  textShadow: inherited([], shadows("text")),
  letterSpacing: inherited(0, spacing),
  wordSpacing: inherited(0, spacing),
  whiteSpaceCollapse: inheritedKeyword("collapse", "preserve", "preserve-breaks", "break-spaces"),
  textWrapMode: inheritedKeyword("wrap", "nowrap"),
  textWrapStyle: inheritedKeyword("auto", "balance", "pretty", "stable"),
  overflowWrap: inheritedKeyword("normal", "break-word", "anywhere"),
  wordBreak: inheritedKeyword("normal", "break-all", "keep-all", "break-word", "manual", "auto-phrase"),
  lineBreak: inheritedKeyword("auto", "loose", "normal", "strict", "anywhere"),
  hyphens: inheritedKeyword("manual", "none", "auto"),
  hyphenateCharacter: inherited(undefined, either(automatic, string)),
  hyphenateLimitChars: inherited({ word: undefined, before: undefined, after: undefined }, hyphenLimits),
  tabSize: inherited(
    { spaces: 8 },
    either(
      map(nonNegativeNumber, (spaces) => ({ spaces })),
      nonNegativeLength,
    ),
  ),
  hangingPunctuation: inherited([], listOrNone(several(keyword("first", "last", "allow-end", "force-end"), 3))),
  verticalAlign: own(
    "baseline",
    either(keyword("baseline", "sub", "super", "text-top", "text-bottom", "middle", "top", "bottom"), lengthPercentage),
  ),
  initialLetter: own("normal", either(keyword("normal"), initialLetter)),
  textDecorationLine: own([], listOrNone(decorationLines)),
  textDecorationStyle: ownKeyword("solid", "double", "dotted", "dashed", "wavy"),
  textDecorationColor: own(CURRENT_COLOR, color),
  textDecorationThickness: own("auto", either(named({ auto: "auto", "from-font": "auto" }), fontLength)),
  textUnderlineOffset: inherited("auto", either(keyword("auto"), fontLength)),
  textUnderlinePosition: inherited({ under: false, side: undefined }, underlinePosition),
  textFillColor: inherited(undefined, colorOrCurrent),
  textStrokeColor: inherited(undefined, colorOrCurrent),
  textStrokeWidth: inherited(
    0,
    either(named({ thin: sp(1, "px"), medium: sp(3, "px"), thick: sp(5, "px") }), nonNegativeLength),
  ),
  decorations: inherited([]),
  bagLinebreakTolerance: inherited(undefined, either(automatic, nonNegativeNumber)),
  bagLinebreakHyphenPenalty: inherited(undefined, either(automatic, number)),
  bagBaseline: inherited(undefined, either(automatic, nonNegativeNumber)),
  bagHyphenatePatterns: inherited(undefined, either(automatic, url)),
  bagWordSpaceMin: inherited(undefined, either(automatic, shareBetween(0, 1))),
  bagWordSpaceMax: inherited(undefined, either(automatic, shareBetween(1, 10))),
  bagLetterSpacingMax: inherited(0, nonNegativeFontLength),
  bagWordSpace: inherited(undefined, either(automatic, nonNegativeNumber)),
  bagFontExpansion: inherited(undefined, either(automatic, expansion)),
});

export const textCompanions = (): Companions => ({
  "text-align": { legacyAlign: legacyAlignment, justifiesLastLine: named({ "justify-all": true }) },
});

function whiteSpace(): Shorthand {
  const parts = unordered("white-space-collapse", "text-wrap-mode");
  const classic = named({
    normal: [],
    pre: ["preserve", "nowrap"],
    "pre-wrap": ["preserve"],
    "pre-line": ["preserve-breaks"],
  });
  return { ...parts, split: (input, tokensOf) => input.read(classic) ?? parts.split(input, tokensOf) };
}

export const textShorthands = (): Shorthands => ({
  ...writingModeShorthands(),
  ...eastAsianShorthands(),
  "white-space": whiteSpace(),
  "text-wrap": unordered("text-wrap-mode", "text-wrap-style"),
  "text-decoration": unordered(
    "text-decoration-line",
    "text-decoration-style",
    "text-decoration-thickness",
    "text-decoration-color",
  ),
  "text-stroke": unordered("text-stroke-width", "text-stroke-color"),
  "word-wrap": alias("overflow-wrap"),
});
