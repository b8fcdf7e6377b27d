import type { Color } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage } from "../values/length.ts";
import type { Shadow, Url } from "./background.ts";
import type { EastAsianStyle } from "./east-asian.ts";
import type { WritingModeStyle } from "./writing-mode.ts";

/** Values by OpenType tag. */
export type TagValues = Readonly<Record<string, number>>;

export type FontVariantCaps =
  "normal" | "small-caps" | "all-small-caps" | "petite-caps" | "all-petite-caps" | "unicase" | "titling-caps";

/** A font, and how its glyphs lie in the line. */
export type MeasuredFont = FontStyle & WritingModeStyle;

export interface FontStyle {
  /** Names as written; generic families in lower case. */
  readonly fontFamily: readonly string[];
  readonly fontSize: Sp;
  readonly fontWeight: number;
  readonly fontStyle: "normal" | "italic" | "oblique";
  /** 100 is normal. */
  readonly fontStretch: number;
  readonly fontSynthesisWeight: "auto" | "none";
  readonly fontSynthesisStyle: "auto" | "none";
  /** "normal", "light", "dark", or the name of an `@font-palette-values` rule. */
  readonly fontPalette: string;
  readonly fontKerning: "auto" | "normal" | "none";
  readonly fontVariantCaps: FontVariantCaps;
  readonly fontVariantPosition: "normal" | "sub" | "super";
  /** These four hold the features that their keywords stand for. `fontFeatures` joins all features of a style. */
  readonly fontVariantLigatures: TagValues;
  readonly fontVariantNumeric: TagValues;
  readonly fontVariantEastAsian: TagValues;
  readonly fontVariantAlternates: TagValues;
  readonly fontFeatureSettings: TagValues;
  readonly fontVariationSettings: TagValues;
  readonly lineHeight: "normal" | Sp | { readonly factor: number };
}

export type DecorationLine = "underline" | "overline" | "line-through";
export type DecorationStyle = "solid" | "double" | "dotted" | "dashed" | "wavy";

export interface TextDecoration {
  readonly line: DecorationLine;
  readonly style: DecorationStyle;
  readonly color: Color;
  readonly thickness: Sp | "auto";
  /** For underlines: the distance below the baseline. */
  readonly offset: Sp | "auto";
}

export type TextTransform = "uppercase" | "lowercase" | "capitalize" | "full-width" | "full-size-kana" | "math-auto";
export type TextAlign = "start" | "end" | "left" | "right" | "center" | "justify";
export type VerticalAlign = "baseline" | "sub" | "super" | "text-top" | "text-bottom" | "middle" | "top" | "bottom";

export interface TextStyle extends WritingModeStyle, EastAsianStyle {
  readonly color: Color;
  /** From the nearest `lang` attribute. */
  readonly lang: string | undefined;
  readonly direction: "ltr" | "rtl";
  readonly unicodeBidi: "normal" | "embed" | "isolate" | "bidi-override" | "isolate-override" | "plaintext";
  readonly textAlign: TextAlign;
  /** How `<center>` and `align=` place child blocks that have no automatic margins. */
  readonly legacyAlign: "none" | "left" | "center" | "right";
  readonly textJustify: "auto" | "none" | "inter-word" | "inter-character" | "kashida";
  /** `text-align: justify-all`. */
  readonly justifiesLastLine: boolean;
  readonly textAlignLast: TextAlign | "auto";
  readonly textIndent: { readonly length: LengthPercentage; readonly hanging: boolean; readonly eachLine?: boolean };
  readonly textTransform: readonly TextTransform[];
  readonly textOverflow: "clip" | "ellipsis";
  readonly textShadow: readonly Shadow[];
  readonly letterSpacing: Sp;
  readonly wordSpacing: Sp;
  /** With `textWrapMode`, this is `white-space`. */
  readonly whiteSpaceCollapse: "collapse" | "preserve" | "preserve-breaks" | "break-spaces";
  readonly textWrapMode: "wrap" | "nowrap";
  readonly textWrapStyle: "auto" | "balance" | "pretty" | "stable";
  readonly overflowWrap: "normal" | "break-word" | "anywhere";
  readonly wordBreak: "normal" | "break-all" | "keep-all" | "break-word" | "manual" | "auto-phrase";
  readonly lineBreak: "auto" | "loose" | "normal" | "strict" | "anywhere";
  readonly hyphens: "none" | "manual" | "auto";
  readonly hyphenateCharacter: string | undefined;
  /** The least letters in a word, before a hyphen and after it; `undefined` leaves it to the language. */
  readonly hyphenateLimitChars: {
    readonly word: number | undefined;
    readonly before: number | undefined;
    readonly after: number | undefined;
  };
  readonly tabSize: Sp | { readonly spaces: number };
  readonly hangingPunctuation: readonly ("first" | "last" | "allow-end" | "force-end")[];
  /** A percentage refers to the line height. */
  readonly verticalAlign: VerticalAlign | LengthPercentage;
  readonly initialLetter: "normal" | { readonly size: number; readonly sink: number };
  readonly textDecorationLine: readonly DecorationLine[];
  readonly textDecorationStyle: DecorationStyle;
  readonly textDecorationColor: Color;
  readonly textDecorationThickness: Sp | "auto";
  readonly textUnderlineOffset: Sp | "auto";
  readonly textUnderlinePosition: { readonly under: boolean; readonly side: "left" | "right" | undefined };
  /** `-webkit-text-fill-color` and `-webkit-text-stroke`. A colour that is left out is `color`. */
  readonly textFillColor: Color | undefined;
  readonly textStrokeColor: Color | undefined;
  readonly textStrokeWidth: Sp;
  /** All lines to draw on text of this style: its own and those that its ancestors pass down. */
  readonly decorations: readonly TextDecoration[];
  /** The `-bag-*` properties; `undefined` leaves the choice to the engine. */
  readonly bagLinebreakTolerance: number | undefined;
  readonly bagLinebreakHyphenPenalty: number | undefined;
  readonly bagHyphenatePatterns: Url | undefined;
  /** As shares of the natural space. */
  readonly bagWordSpaceMin: number | undefined;
  readonly bagWordSpaceMax: number | undefined;
  readonly bagLetterSpacingMax: Sp;
  /** A fraction: 0.02 for `2%`. */
  readonly bagFontExpansion: number | undefined;
  /** How far the baseline lies below the top of its line, in ems. Left out, the font is centred in the line. */
  readonly bagBaseline: number | undefined;
  /** The width of a space, in ems. Left out, it is that of the font. */
  readonly bagWordSpace: number | undefined;
}

const CAPS_FEATURES: Readonly<Record<FontVariantCaps, TagValues>> = {
  normal: {},
  "small-caps": { smcp: 1 },
  "all-small-caps": { smcp: 1, c2sc: 1 },
  "petite-caps": { pcap: 1 },
  "all-petite-caps": { pcap: 1, c2pc: 1 },
  unicase: { unic: 1 },
  "titling-caps": { titl: 1 },
};

const POSITION_FEATURES = { normal: {}, sub: { subs: 1 }, super: { sups: 1 } } as const;

/** The OpenType features of a style, in the order of https://drafts.csswg.org/css-fonts-4/#feature-precedence */
export function fontFeatures(style: FontStyle & Pick<TextStyle, "letterSpacing">): TagValues {
  return {
    ...(style.fontKerning === "none" && { kern: 0 }),
    ...style.fontVariantLigatures,
    ...CAPS_FEATURES[style.fontVariantCaps],
    ...POSITION_FEATURES[style.fontVariantPosition],
    ...style.fontVariantNumeric,
    ...style.fontVariantEastAsian,
    ...style.fontVariantAlternates,
    ...(style.letterSpacing !== 0 && { liga: 0, clig: 0 }),
    ...style.fontFeatureSettings,
  };
}

/** The line height as a length, or `undefined` for `normal`. */
export function usedLineHeight({ lineHeight, fontSize }: FontStyle): Sp | undefined {
  if (lineHeight === "normal") return undefined;
  return typeof lineHeight === "number" ? lineHeight : Math.round(lineHeight.factor * fontSize);
}
