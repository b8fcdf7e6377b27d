// From computed styles to the styles of the engine's paragraphs.

import { sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import {
  type TextDecoration as CssDecoration,
  type FontStyle,
  fontFeatures,
  usedLineHeight,
} from "../../css/style/text.ts";
import { isVerticalScript } from "../../css/style/writing-mode.ts";
import { resolveLength } from "../../css/values/length.ts";
import type { FontRequest } from "../../frontend/fonts/types.ts";
import { EMPHASIS_MARKS } from "../../frontend/paragraph/east-asian.ts";
import {
  DEFAULT_PARAGRAPH_STYLE,
  type ParagraphStyle,
  type Span,
  type TextDecoration,
  type TextStyle,
  type VerticalAlign,
} from "../../frontend/paragraph/text.ts";

const textStyles = new WeakMap<ComputedStyle, TextStyle>();
const paragraphStyles = new WeakMap<ComputedStyle, ParagraphStyle>();

/** With `text-wrap: pretty`, a last line of one short word costs as much as a rather loose line. */
const SHORT_LAST_LINE_PENALTY = 200;

const SPACES = {
  collapse: "collapse",
  "preserve-breaks": "collapse",
  preserve: "preserve",
  "break-spaces": "break",
} as const;

export function fontRequest(style: FontStyle): FontRequest {
  const hasVariations = Object.keys(style.fontVariationSettings).length > 0;
  return {
    families: style.fontFamily,
    size: style.fontSize,
    weight: style.fontWeight,
    slant: style.fontStyle,
    stretch: style.fontStretch,
    variations: hasVariations ? style.fontVariationSettings : undefined,
    keepsWeight: style.fontSynthesisWeight === "none" || undefined,
    keepsSlant: style.fontSynthesisStyle === "none" || undefined,
  };
}

export function textStyleOf(style: ComputedStyle): TextStyle {
  let text = textStyles.get(style);
  if (!text) {
    text = createTextStyle(style);
    textStyles.set(style, text);
  }
  return text;
}

function createTextStyle(style: ComputedStyle): TextStyle {
  const { fontVariantCaps, hyphenateLimitChars: limits, wordBreak, whiteSpaceCollapse } = style;
  // The engine sets small capitals and superscripts itself, so that it can make up those that a font lacks.
  const caps = fontVariantCaps === "small-caps" || fontVariantCaps === "all-small-caps" ? fontVariantCaps : "normal";
  const features = fontFeatures({
    ...style,
    fontVariantPosition: "normal",
    fontVariantCaps: caps === "normal" ? fontVariantCaps : "normal",
  });
  const { textStrokeWidth, textFillColor: fill = style.color } = style;
  const unfilled = fill.alpha === 0;
  return {
    color: unfilled ? style.color : style.fontPalette === "normal" ? fill : { ...fill, palette: style.fontPalette },
    // V8 gives each object a class of its own if it starts with a spread and goes on with new keys.
    ...fontRequest(style),
    leading: usedLineHeight(style),
    leadingAbove:
      style.bagBaseline && (style.bagBaseline * style.fontSize) / (usedLineHeight(style) || style.fontSize || 1),
    wordSpace: style.bagWordSpace === undefined ? undefined : fixedSpace(style.bagWordSpace * style.fontSize, style),
    metricsStep: sp(1, "px"),
    features: Object.entries(features).map(([tag, value]) => `${tag}=${value}`),
    language: style.lang || "en",
    letterSpacing: style.letterSpacing,
    wordSpacing: style.wordSpacing,
    caps,
    position: style.fontVariantPosition,
    trustsPositionFeature: true,
    hyphens: style.hyphens,
    hyphenLimits: [limits.word ?? 0, limits.before ?? 0, limits.after ?? 0],
    patternFile: style.bagHyphenatePatterns,
    spaceRange: { least: style.bagWordSpaceMin, greatest: style.bagWordSpaceMax },
    hyphenCharacter: style.hyphenateCharacter,
    spaces: SPACES[whiteSpaceCollapse],
    tabSize: style.tabSize,
    hangs: style.hangingPunctuation.length > 0 ? style.hangingPunctuation : undefined,
    lineBreak: style.lineBreak === "auto" ? undefined : style.lineBreak,
    justify: style.textJustify === "auto" ? undefined : style.textJustify,
    spacingTrim: style.textSpacingTrim === "normal" ? undefined : style.textSpacingTrim,
    autospace: style.textAutospace === "none" ? undefined : style.textAutospace,
    emphasis: emphasisOf(style),
    wraps: style.textWrapMode === "wrap",
    wordBreak: wordBreak === "break-word" ? "normal" : wordBreak,
    overflowWrap: wordBreak === "break-word" ? "anywhere" : style.overflowWrap,
    visible: style.visibility === "visible",
    stroke: textStrokeWidth > 0 ? { color: style.textStrokeColor ?? style.color, width: textStrokeWidth } : undefined,
    unfilled,
    orientation: orientationOf(style),
  };
}

/** https://drafts.csswg.org/css-text-decor-3/#text-emphasis-style-property */
function emphasisOf(style: ComputedStyle): TextStyle["emphasis"] {
  const { textEmphasisStyle: marks, textEmphasisPosition: position } = style;
  if (marks === "none") return undefined;
  const isVertical = style.writingMode.startsWith("vertical");
  const mark =
    "mark" in marks
      ? marks.mark
      : EMPHASIS_MARKS[marks.shape ?? (isVertical ? "sesame" : "circle")][Number(marks.isOpen)];
  const isOver =
    position === "auto"
      ? isVertical || !/^zh\b/i.test(style.lang ?? "")
      : isVertical
        ? position.isRight
        : position.isOver;
  return { mark, color: style.textEmphasisColor ?? style.color, side: isOver ? "over" : "under" };
}

function orientationOf(style: ComputedStyle): TextStyle["orientation"] {
  if (style.writingMode !== "vertical-rl" && style.writingMode !== "vertical-lr") return undefined;
  if (style.textCombineUpright === "all") return "combined";
  return style.textOrientation === "sideways" ? undefined : style.textOrientation;
}

/** With no indent, which depends on the box. */
export function paragraphStyleOf(style: ComputedStyle): ParagraphStyle {
  let paragraph = paragraphStyles.get(style);
  if (paragraph) return paragraph;
  const defaults = DEFAULT_PARAGRAPH_STYLE;
  const { textWrapStyle, hangingPunctuation: hangs } = style;
  // Preserved spaces are laid out by their author, and are no prose whose rag could be evened.
  const isGreedy = textWrapStyle === "stable" || (textWrapStyle === "auto" && style.whiteSpaceCollapse === "preserve");
  paragraph = {
    ...defaults,
    align: style.textAlign,
    alignLast: style.justifiesLastLine ? "justify" : style.textAlignLast === "auto" ? undefined : style.textAlignLast,
    direction: style.unicodeBidi === "plaintext" ? "auto" : style.direction,
    isPlainText: style.unicodeBidi === "plaintext",
    trimsSpacing: true,
    wrap: textWrapStyle === "balance" ? "balance" : isGreedy ? "greedy" : "optimal",
    tolerance: style.bagLinebreakTolerance ?? defaults.tolerance,
    hyphenPenalty: style.bagLinebreakHyphenPenalty ?? defaults.hyphenPenalty,
    shortLastLinePenalty: textWrapStyle === "pretty" ? SHORT_LAST_LINE_PENALTY : defaults.shortLastLinePenalty,
    mostLetterSpacing: style.bagLetterSpacingMax,
    fontExpansion: style.bagFontExpansion ?? defaults.fontExpansion,
    hangingPunctuation: hangs.includes("allow-end") || hangs.includes("force-end"),
    orphans: style.orphans,
    widows: style.widows,
  };
  paragraphStyles.set(style, paragraph);
  return paragraph;
}

export function verticalAlignOf(style: ComputedStyle): VerticalAlign {
  const { verticalAlign } = style;
  if (typeof verticalAlign !== "object") return verticalAlign;
  return resolveLength(verticalAlign, usedLineHeight(style) ?? Math.round(1.2 * style.fontSize));
}

/** The lines that a span adds to those that already run through it. */
export function decorationsOf(style: ComputedStyle, outer: readonly CssDecoration[]): TextDecoration[] | undefined {
  if (style.decorations === outer || style.decorations.length === 0 || style.visibility !== "visible") return undefined;
  const underlineEdge = underlineEdgeOf(style);
  return style.decorations
    .filter((decoration) => !outer.includes(decoration))
    .map(({ line, style, color, thickness, offset }) => ({
      line,
      style,
      color,
      thickness: thickness === "auto" ? undefined : thickness,
      offset: offset === "auto" ? undefined : offset,
      edge: underlineEdge && line === "overline" ? (underlineEdge === "over" ? "under" : "over") : underlineEdge,
    }));
}

/** https://drafts.csswg.org/css-text-decor-3/#text-underline-position-property */
function underlineEdgeOf(style: ComputedStyle): TextDecoration["edge"] {
  const { under, side } = style.textUnderlinePosition;
  if (!isVerticalScript(style)) return under ? "under" : undefined;
  return (side ?? (/^(?:ja|ko|mn)\b/i.test(style.lang ?? "") ? "right" : "left")) === "right" ? "over" : "under";
}

/** https://drafts.csswg.org/css-writing-modes-4/#unicode-bidi */
export function bidiOf(style: ComputedStyle): Span["bidi"] {
  const { unicodeBidi, direction } = style;
  if (style.textOrientation === "upright" && isVerticalScript(style)) return { direction: "ltr", mode: "override" };
  if (unicodeBidi === "normal") return undefined;
  if (unicodeBidi === "plaintext") return { direction: "auto", mode: "isolate" };
  return { direction, mode: unicodeBidi === "bidi-override" ? "override" : unicodeBidi };
}

function fixedSpace(width: number, { wordSpacing }: ComputedStyle): TextStyle["wordSpace"] {
  return { width: Math.round(width) + wordSpacing, stretch: Math.round(width / 3), shrink: Math.round(width / 3) };
}
