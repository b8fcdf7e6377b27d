import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { FontStyle, TagValues } from "../style/text.ts";
import type { Input, Reader } from "../values/input.ts";
import {
  angle,
  integerFrom,
  nonNegativeFontLength,
  nonNegativeNumber,
  number,
  numberFrom,
  percent,
} from "../values/numeric.ts";
import {
  after,
  anyOrder,
  commaList,
  customName,
  either,
  keyword,
  map,
  named,
  several,
  string,
} from "../values/readers.ts";
import {
  alias,
  captured,
  inherited,
  inheritedKeyword,
  type Longhands,
  type Part,
  type Shorthand,
  type Shorthands,
} from "./definition.ts";
import { mathFontSize } from "./mathematics.ts";

const PX = SP_PER_UNIT.px;
export const MAX_FONT_SIZE: Sp = 10_000 * PX;
/** The step of `larger` and `smaller`. */
const SIZE_STEP = 1.2;

const GENERIC_FAMILY =
  /^(?:(?:ui-)?(?:serif|sans-serif|monospace)|cursive|fantasy|system-ui|ui-rounded|math|emoji|fangsong)$/i;

export const familyName: Reader<string> = either(
  string,
  map(several(customName()), (words) =>
    GENERIC_FAMILY.test(words.join(" ")) ? words[0].toLowerCase() : words.join(" "),
  ),
);

/** The sizes that browsers give the keywords. */
const sizeKeyword = named({
  "xx-small": 9,
  "x-small": 10,
  small: 13,
  medium: 16,
  large: 18,
  "x-large": 24,
  "xx-large": 32,
  "xxx-large": 48,
});

const fontSize: Reader<Sp> = map(
  either(
    nonNegativeFontLength,
    mathFontSize,
    map(sizeKeyword, (pixels, { context }) => Math.round(pixels * PX * (context.zoom ?? 1))),
    map(named({ larger: SIZE_STEP, smaller: 1 / SIZE_STEP }), (factor, { context }) =>
      Math.round(factor * context.style.fontSize),
    ),
  ),
  (size) => Math.min(size, MAX_FONT_SIZE),
);

export const absoluteWeight: Reader<number> = either(
  named({ normal: 400, bold: 700 }),
  map(numberFrom(1), (weight) => (weight <= 1000 ? weight : undefined)),
);

/** https://drafts.csswg.org/css-fonts-4/#relative-weights */
const relativeWeight: Reader<number> = map(keyword("bolder", "lighter"), (step, { context }) => {
  const weight = context.parent.fontWeight;
  if (step === "bolder") return weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900);
  return weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700;
});

export const slant: Reader<FontStyle["fontStyle"]> = map(keyword("normal", "italic", "oblique"), (style, input) => {
  const angles = style === "oblique" ? input.read(several(angle, 2)) : undefined;
  return angles?.includes(0) ? "normal" : style;
});

const stretchKeyword = named({
  "ultra-condensed": 50,
  "extra-condensed": 62.5,
  condensed: 75,
  "semi-condensed": 87.5,
  normal: 100,
  "semi-expanded": 112.5,
  expanded: 125,
  "extra-expanded": 150,
  "ultra-expanded": 200,
});
export const stretch: Reader<number> = either(stretchKeyword, percent);

function tagList(value: Reader<number>): Reader<TagValues> {
  const setting = (input: Input): [string, number] | undefined => {
    const tag = string(input);
    const amount = value(input);
    return tag !== undefined && /^[ -~]{4}$/.test(tag) && amount !== undefined ? [tag, amount] : undefined;
  };
  return either(
    named({ normal: {} }),
    map(commaList(setting), (settings) => Object.fromEntries(settings)),
  );
}

export const featureSettings = tagList((input) => input.read(either(integerFrom(0), named({ on: 1, off: 0 }))) ?? 1);
export const variationSettings = tagList(number);

const VARIANTS = {
  ligatures: {
    "common-ligatures": { liga: 1, clig: 1 },
    "no-common-ligatures": { liga: 0, clig: 0 },
    "discretionary-ligatures": { dlig: 1 },
    "no-discretionary-ligatures": { dlig: 0 },
    "historical-ligatures": { hlig: 1 },
    "no-historical-ligatures": { hlig: 0 },
    contextual: { calt: 1 },
    "no-contextual": { calt: 0 },
    none: { liga: 0, clig: 0, dlig: 0, hlig: 0, calt: 0 },
  },
  numeric: {
    "lining-nums": { lnum: 1 },
    "oldstyle-nums": { onum: 1 },
    "proportional-nums": { pnum: 1 },
    "tabular-nums": { tnum: 1 },
    "diagonal-fractions": { frac: 1 },
    "stacked-fractions": { afrc: 1 },
    ordinal: { ordn: 1 },
    "slashed-zero": { zero: 1 },
  },
  "east-asian": {
    jis78: { jp78: 1 },
    jis83: { jp83: 1 },
    jis90: { jp90: 1 },
    jis04: { jp04: 1 },
    simplified: { smpl: 1 },
    traditional: { trad: 1 },
    "full-width": { fwid: 1 },
    "proportional-width": { pwid: 1 },
    ruby: { ruby: 1 },
  },
  alternates: { "historical-forms": { hist: 1 } },
} as const;

function variant(table: Readonly<Record<string, TagValues>>): Reader<TagValues> {
  return either(
    named({ normal: {} }),
    map(several(named(table), 8), (features): TagValues => Object.assign({}, ...features)),
  );
}

export const fontLonghands = (): Longhands<FontStyle> => ({
  fontFamily: inherited(["serif"], commaList(familyName)),
  fontSize: inherited(16 * PX, fontSize),
  fontWeight: inherited(400, either(absoluteWeight, relativeWeight)),
  fontStyle: inherited("normal", slant),
  fontStretch: inherited(100, stretch),
  fontSynthesisWeight: inheritedKeyword("auto", "none"),
  fontSynthesisStyle: inheritedKeyword("auto", "none"),
  fontPalette: inherited(
    "normal",
    either(
      keyword("normal", "light", "dark"),
      map(customName(), (name) => (name.startsWith("--") ? name : undefined)),
    ),
  ),
  fontKerning: inheritedKeyword("auto", "normal", "none"),
  fontVariantCaps: inheritedKeyword(
    "normal",
    "small-caps",
    "all-small-caps",
    "petite-caps",
    "all-petite-caps",
    "unicase",
    "titling-caps",
  ),
  fontVariantPosition: inheritedKeyword("normal", "sub", "super"),
  fontVariantLigatures: inherited({}, variant(VARIANTS.ligatures)),
  fontVariantNumeric: inherited({}, variant(VARIANTS.numeric)),
  fontVariantEastAsian: inherited({}, variant(VARIANTS["east-asian"])),
  fontVariantAlternates: inherited({}, variant(VARIANTS.alternates)),
  fontFeatureSettings: inherited({}, featureSettings),
  fontVariationSettings: inherited({}, variationSettings),
  lineHeight: inherited(
    "normal",
    either(
      keyword("normal"),
      map(nonNegativeNumber, (factor) => ({ factor: Math.min(factor, 1000) })),
      nonNegativeFontLength,
    ),
  ),
});

const VARIANT_LONGHANDS = ["caps", "position", "ligatures", "numeric", "east-asian", "alternates"].map(
  (part) => `font-variant-${part}`,
);

const fontVariant: Shorthand = {
  longhands: VARIANT_LONGHANDS,
  split(input, tokensOf) {
    if (input.skipKeyword("normal")) return [];
    const parts: Exclude<Part, string>[] = [];
    const takes = (name: string, index: number): boolean => {
      const tokens = input.read(tokensOf(name));
      if (tokens) parts[index] = [...(parts[index] ?? []), ...tokens];
      return tokens !== undefined;
    };
    while (VARIANT_LONGHANDS.some(takes));
    return parts.length > 0 ? parts : undefined;
  },
};

/** In `font`, the word `normal` may stand for any of the parts before the size. */
function afterNormal<Value>(reader: Reader<Value>): Reader<Value> {
  return (input) => {
    while (input.skipKeyword("normal"));
    return input.read(reader);
  };
}

const font: Shorthand = {
  longhands: [
    ...["font-family", "font-size", "line-height", "font-style", "font-weight", "font-stretch", ...VARIANT_LONGHANDS],
    ...["font-kerning", "font-feature-settings", "font-variation-settings"],
  ],
  split(input, tokensOf) {
    if (input.read(keyword("caption", "icon", "menu", "message-box", "small-caption", "status-bar")))
      return ["system-ui", "13px"];
    const prefix = anyOrder({
      style: afterNormal(tokensOf("font-style")),
      weight: afterNormal(tokensOf("font-weight")),
      width: afterNormal(captured(stretchKeyword)),
      caps: afterNormal(captured(keyword("small-caps"))),
    });
    const { style, weight, width, caps } = input.read(prefix) ?? {};
    const size = input.read(afterNormal(tokensOf("font-size")));
    const lineHeight = input.read(after("/", tokensOf("line-height")));
    const family = input.read(tokensOf("font-family"));
    return size && family && [family, size, lineHeight, style, weight, width, caps];
  },
};

/** https://drafts.csswg.org/css-fonts-4/#font-synthesis. Small capitals and superscripts are always made up. */
const fontSynthesis: Shorthand = {
  longhands: ["font-synthesis-weight", "font-synthesis-style"],
  split(input) {
    const kinds = input.skipKeyword("none")
      ? []
      : input.read(several(keyword("weight", "style", "small-caps", "position")));
    return kinds && (["weight", "style"] as const).map((kind) => (kinds.includes(kind) ? "auto" : "none"));
  },
};

export const fontShorthands = (): Shorthands => ({
  font,
  "font-variant": fontVariant,
  "font-synthesis": fontSynthesis,
  "font-width": alias("font-stretch"),
});
