import { glyphStyle } from "../../backend/node/create.ts";
import type { GlyphStyle } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { withText } from "../../font/shaped-word.ts";
import type { Font, ShapedWord, Shaper } from "../../font/types.ts";
import type { FontResolver, FontStack } from "../fonts/types.ts";
import type { TextStyle } from "./text.ts";
import { type WordSpace, wordSpaceOf } from "./word-space.ts";

/** Reduced glyphs that stand in for those a font lacks, as shares of the size. */
export const SYNTHETIC_SMALL_CAPS = 0.76;
export const SYNTHETIC_SCRIPT = 0.65;
export const EMPHASIS_SIZE = 0.5;
/** The middle of an ideograph above the baseline. It may well come from another font than the first. */
const IDEOGRAPH_LIFT = 0.38;

/** Ligatures fall apart in spaced letters, but these scripts must stay joined. */
const JOINING_SCRIPTS = new Set(["Arab", "Syrc", "Mong", "Nkoo", "Adlm"]);
const CAPS_FEATURES = { normal: [], "small-caps": ["smcp"], "all-small-caps": ["smcp", "c2sc"] } as const;

/** How one font shapes and draws the text of a style. */
export interface Format {
  readonly shaper: Shaper;
  readonly glyphStyle: GlyphStyle;
  /** How far a line must reach above and below the baseline for this font. */
  readonly above: Sp;
  readonly below: Sp;
}

export interface FormatKey {
  readonly script: string | undefined;
  readonly rightToLeft: boolean;
  /** "sups" or "subs". */
  readonly feature?: string;
  /** Draws capitals for lower-case letters. */
  readonly capitals?: boolean;
  readonly upright?: boolean;
}

export const LATIN: FormatKey = { script: "Latn", rightToLeft: false };

/** A text style with its fonts found and measured. */
export class ResolvedStyle {
  readonly font: Font;
  /** The primary font, for Latin text. */
  readonly format: Format;
  /** Twice the height of the middle of small letters. */
  readonly xHeight: Sp;
  /** Whether it draws words in the primary font, side by side, and breaks them as usual. */
  readonly isPlain: boolean;
  private space: WordSpace | undefined = undefined;
  private readonly formats = new Map<Font, Map<string, Format>>();

  constructor(
    readonly style: TextStyle,
    readonly stack: FontStack,
    private readonly fonts: FontResolver,
  ) {
    this.font = stack.primary;
    this.format = this.formatOf(this.font, LATIN);
    this.xHeight = style.orientation ? 0 : Math.round(this.font.face.metrics.xHeight * this.font.scale);
    this.isPlain = stack.primaryComesFirst && isPlainStyle(style);
  }

  /** That of the primary font. */
  get wordSpace(): WordSpace {
    this.space ??= wordSpaceOf(this.format.shaper, this.font, this.style);
    return this.space;
  }

  /** The same fonts at a share of the size. */
  scaledStack(share: number): FontStack {
    return share === 1 ? this.stack : this.fonts.resolve({ ...this.style, size: Math.round(this.style.size * share) });
  }

  formatOf(font: Font, key: FormatKey): Format {
    const name = `${key.script} ${key.rightToLeft} ${key.feature} ${key.capitals} ${key.upright}`;
    const ofFont = this.formats.get(font) ?? new Map<string, Format>();
    const format = ofFont.get(name) ?? this.makeFormat(font, key);
    this.formats.set(font, ofFont.set(name, format));
    return format;
  }

  private makeFormat(font: Font, { script, rightToLeft, feature, capitals, upright }: FormatKey): Format {
    const { style } = this;
    const letterSpacing = JOINING_SCRIPTS.has(script ?? "") ? 0 : style.letterSpacing;
    const features = [
      ...font.features,
      ...(letterSpacing === 0 ? [] : ["-liga", "-clig"]),
      ...CAPS_FEATURES[style.caps],
      ...style.features,
      ...(feature ? [feature] : []),
    ];
    const shaper = font.face.shaper({ features, script, language: style.language, rightToLeft, upright });
    const drawn = dressed(glyphStyle(font, style.color, letterSpacing), style, upright);
    const [above, below] = reachOf(drawn, style);
    return {
      shaper: capitals ? inCapitals(shaper, style.language) : shaper,
      glyphStyle: drawn,
      above,
      below,
    };
  }
}

function isPlainStyle(style: TextStyle): boolean {
  const { caps, position, spaces, wordBreak, letterSpacing, wordSpacing } = style;
  const isNormal = caps === "normal" && position === "normal" && wordBreak === "normal" && spaces === "collapse";
  const special =
    style.orientation ?? style.emphasis ?? style.hangs ?? style.wordSpace ?? style.lineBreak ?? style.justify;
  return isNormal && style.visible && letterSpacing === 0 && wordSpacing === 0 && special === undefined;
}

/** How far the em of the text reaches from the baseline on one side. Annotations and marks start there. */
export function emReach({ format: { glyphStyle }, font, style }: ResolvedStyle, side: "over" | "under"): Sp {
  const lift = style.orientation
    ? 0
    : Math.max((glyphStyle.ascent - glyphStyle.descent) / 2, side === "over" ? IDEOGRAPH_LIFT * font.size : 0);
  return Math.round(font.size / 2 + (side === "over" ? lift : -lift));
}

/** Half the leading goes above the font and half below (CSS 2, 10.8.1). */
function reachOf({ font, ascent, descent }: GlyphStyle, style: TextStyle): [above: Sp, below: Sp] {
  const step = style.leading === undefined ? (style.metricsStep ?? 1) : 1;
  const rounded = (length: number): Sp => Math.round(length / step) * step;
  const { metrics } = font.face;
  const content = rounded(metrics.ascent * font.scale) + rounded(metrics.descent * font.scale);
  const leading = style.leading ?? content + rounded(metrics.lineGap * font.scale);
  const centred = ascent + Math.round((leading - ascent - descent) / 2);
  const above =
    style.leadingAbove !== undefined
      ? Math.round(leading * style.leadingAbove)
      : style.orientation
        ? centred
        : rounded(centred);
  return [above, leading - above];
}

function dressed(plain: GlyphStyle, { stroke, unfilled, orientation }: TextStyle, upright?: boolean): GlyphStyle {
  const style = stroke || unfilled ? { ...plain, stroke, unfilled } : plain;
  if (!orientation) return style;
  const lift = Math.round((plain.ascent - plain.descent) / 2);
  const centred = { ...style, rise: -lift, ascent: plain.ascent - lift, descent: plain.descent + lift };
  return upright ? { ...centred, upright: { squeeze: 1 } } : centred;
}

/** Draws capitals. Where they match the letters one for one, the text still copies as it was written. */
function inCapitals(shaper: Shaper, language: string): Shaper {
  const turkic = /^(?:tr|az)\b/i.test(language);
  const shape = (text: string): ShapedWord => {
    const word = shaper.shape(turkic ? text.toLocaleUpperCase("tr") : text.toUpperCase());
    return word.text.length === text.length ? withText(word, text) : word;
  };
  return { shape, shapeIn: ({ text }, start, end) => shape(text.slice(start, end)), shapePart: shape };
}
