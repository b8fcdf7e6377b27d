// What a paragraph is made of. Styles are complete: whoever builds the text resolves inheritance.

import type { Link } from "../../backend/document/links.ts";
import type { Breakpoints } from "../../backend/linebreak/breakpoints.ts";
import type { Box, Effect, GlyphStyle } from "../../backend/node/nodes.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { FontRequest } from "../fonts/types.ts";
import type { HyphenationRequest } from "../hyphenation/library.ts";

/** Share one object between spans that look alike: fonts and metrics are cached by its identity. */
export interface TextStyle extends FontRequest, HyphenationRequest {
  readonly color: Color;
  /** The height of the span's own line box. Left out, it is the font's ascent, descent and line gap. */
  readonly leading: Sp | undefined;
  /** In HarfBuzz's syntax. They come after those of the font source. */
  readonly features: readonly string[];
  /** A BCP 47 tag. */
  readonly language: string;
  readonly letterSpacing: Sp;
  readonly wordSpacing: Sp;
  /** Takes the place of the font's word space, and is not kerned. */
  readonly wordSpace?: { readonly width: Sp; readonly stretch: Sp; readonly shrink: Sp };
  /** The least and the greatest word space of a good line, as shares of the natural one. */
  readonly spaceRange?: { readonly least?: number; readonly greatest?: number };
  /** Without `leading`, the ascent, descent and line gap are each rounded to a multiple of this, as browsers round them to pixels. */
  readonly metricsStep?: Sp;
  /** The share of the leading that lies above the baseline. Left out, the font is centred in it. */
  readonly leadingAbove?: number;
  /** The font's own small capitals, or reduced capitals if it has none. */
  readonly caps: "normal" | "small-caps" | "all-small-caps";
  /** The font's own sub- or superscripts, or reduced and shifted glyphs if it lacks any. */
  readonly position: "normal" | "sub" | "super";
  /** As browsers do: a font with the feature sets all of the text, and what it has no such glyph for stays in line. */
  readonly trustsPositionFeature?: boolean;
  /** "manual" breaks at soft hyphens only. */
  readonly hyphens: "none" | "manual" | "auto";
  /** The least letters in a hyphenated word, before the hyphen and after it. 0 is the language's own. */
  readonly hyphenLimits: readonly [word: number, before: number, after: number];
  /** Left out, it is the hyphen. */
  readonly hyphenCharacter: string | undefined;
  /**
   * "collapse": a run of spaces and tabs is one space, and none shows at either end of a line.
   * "preserve": each one counts, and tabs go to tab stops. At the end of a line that wraps, they hang.
   * "break": they count there too, and the line may break after each. "\n" forces a break in all three.
   */
  readonly spaces: "collapse" | "preserve" | "break";
  /** Takes the place of the paragraph's `tabInterval`. The spaces are those of the outermost span. */
  readonly tabSize?: Sp | { readonly spaces: number };
  readonly wraps: boolean;
  readonly wordBreak: "normal" | "break-all" | "keep-all" | "manual" | "auto-phrase";
  /** These four are as CSS has them. Left out, they are "strict", "auto", "normal" and none. */
  readonly lineBreak?: "loose" | "normal" | "strict" | "anywhere";
  readonly justify?: "none" | "inter-word" | "inter-character" | "kashida";
  readonly spacingTrim?: "space-all" | "space-first" | "trim-start" | "trim-both";
  readonly autospace?: "alpha" | "numeric" | "both";
  readonly emphasis?: { readonly mark: string; readonly color: Color; readonly side: "over" | "under" };
  /** Whether a word that is longer than the line may break anywhere. "anywhere" also lowers the minimum width. */
  readonly overflowWrap: "normal" | "break-word" | "anywhere";
  /** The marks that hang outside the line with all of their width, as CSS's `hanging-punctuation` names them. */
  readonly hangs?: readonly ("first" | "last" | "allow-end" | "force-end")[];
  /** Invisible text keeps its room. */
  readonly visible: boolean;
  readonly stroke?: GlyphStyle["stroke"];
  /** Unfilled text with no stroke is not seen, but can be found and copied. */
  readonly unfilled?: boolean;
  /**
   * For a line that will be turned to run down the page. Its baseline is then the middle of the glyphs. "mixed" lets
   * those of East Asian scripts stand upright, and "combined" sets each piece of text across the line, in one em.
   */
  readonly orientation?: "mixed" | "upright" | "sideways" | "combined";
}

export const DEFAULT_TEXT_STYLE: TextStyle = {
  families: ["serif"],
  size: sp(12),
  weight: 400,
  slant: "normal",
  stretch: 100,
  variations: undefined,
  color: BLACK,
  leading: undefined,
  features: [],
  language: "en",
  letterSpacing: 0,
  wordSpacing: 0,
  caps: "normal",
  position: "normal",
  hyphens: "auto",
  hyphenLimits: [0, 0, 0],
  hyphenCharacter: undefined,
  spaces: "collapse",
  wraps: true,
  wordBreak: "normal",
  overflowWrap: "normal",
  visible: true,
};

/** As in CSS. A length raises the baseline. */
export type VerticalAlign =
  "baseline" | "sub" | "super" | "middle" | "text-top" | "text-bottom" | "top" | "bottom" | Sp;

export interface TextDecoration {
  readonly line: "underline" | "overline" | "line-through";
  /** Each of these defaults to the span's colour or its font's measure. */
  readonly color?: Color;
  readonly thickness?: Sp;
  /** From the baseline down to an underline. */
  readonly offset?: Sp;
  /** Moves an underline or overline to an edge of the text. */
  readonly edge?: "over" | "under";
  readonly style?: "solid" | "double" | "dotted" | "dashed" | "wavy";
}

/** Room on either side of a span, and what is painted behind it. */
export interface SpanFrame {
  readonly marginLeft: Sp;
  readonly marginRight: Sp;
  /** Padding and border. */
  readonly insetLeft: Sp;
  readonly insetRight: Sp;
  /**
   * Called for the span's piece of each line. `area` reaches from the font's descent to its ascent and includes the
   * insets; `hasLeft` and `hasRight` say whether the piece holds that end of the span.
   */
  paint?(painter: Painter, area: Rect, hasLeft: boolean, hasRight: boolean): void;
}

/** Ruby: a line that is centred over or under a span, which needs a `frame`. */
export interface Annotation {
  readonly box: Box;
  /** Its baseline above that of the span. */
  readonly rise: Sp;
  /** How far from the baseline of the span the line must reach. */
  readonly above: Sp;
  readonly below: Sp;
  /** Whether the span may break. */
  readonly wraps: boolean;
}

export interface Span {
  readonly kind: "span";
  readonly style: TextStyle;
  readonly items: readonly Inline[];
  readonly verticalAlign?: VerticalAlign;
  /** They run through the spans inside. */
  readonly decorations?: readonly TextDecoration[];
  readonly frame?: SpanFrame;
  /** Moves the span right and down without moving anything else. */
  readonly offset?: readonly [x: Sp, y: Sp];
  readonly link?: Link;
  readonly bidi?: {
    readonly direction: "ltr" | "rtl" | "auto";
    readonly mode: "embed" | "isolate" | "override" | "isolate-override";
  };
  readonly annotation?: Annotation;
  /** Left out, it is that of the span around. */
  readonly tag?: Tag;
}

/** A box that stands in the line like a letter. Its height and depth place it on the baseline. */
export interface InlineBox {
  readonly kind: "box";
  readonly box: Box;
  readonly verticalAlign?: VerticalAlign;
  /** The widths it counts with in `Paragraph.minWidth` and `maxWidth`, where they differ from the box's. */
  readonly minWidth?: Sp;
  readonly maxWidth?: Sp;
  /** Makes lines break around it as around a letter. A break just before it costs the penalty. */
  readonly letter?: { readonly penalty: number };
}

/** A point in the text that takes no room: an anchor, a footnote call, a float. Lines report theirs. */
export interface Marker {
  readonly kind: "marker";
  /** Also the `value` of its start node in the line. */
  readonly value?: unknown;
  readonly effect?: Effect;
  /**
   * For a box that is out of the flow. It stays on the line before a break at its place, and between text of two
   * directions it lies where a neutral character would.
   */
  readonly standsForBox?: boolean;
}

/** Takes up what is left of the line, filled with copies of `pattern`, which may be empty. */
export interface Leader {
  readonly kind: "leader";
  readonly pattern: string;
  /** Repeated in place of `pattern`. */
  readonly box?: Box;
}

export type Inline = string | Span | InlineBox | Marker | Leader;

export type Align = "start" | "end" | "left" | "right" | "center" | "justify";

export interface TabStop {
  /** From the start edge of the paragraph. */
  readonly position: Sp;
  readonly align: "left" | "right" | "center" | "decimal";
  /** The character that "decimal" aligns. The default is ".". */
  readonly character?: string;
  readonly leader?: string;
}

export interface ParagraphStyle {
  readonly align: Align;
  /** For the last line and lines before a forced break. Left out, it follows `align`, and "justify" is "start". */
  readonly alignLast: Align | undefined;
  readonly direction: "ltr" | "rtl" | "auto";
  /** Whether the direction is found anew after each forced break, whatever `direction` says. */
  readonly isPlainText?: boolean;
  /** At the start edge of the first line. It may be negative. */
  readonly firstLineIndent: Sp;
  /** At the start edge of every other line. */
  readonly hangingIndent: Sp;
  /** Added to that after a forced break. */
  readonly indentAfterBreak?: Sp;
  /** With stops, tabs go to them however `spaces` is set. */
  readonly tabStops: readonly TabStop[];
  /** The distance of the stops after those. Left out, it is eight spaces. */
  readonly tabInterval: Sp | undefined;
  /** The first letter sinks through this many lines. */
  readonly dropCap: { readonly lines: number; readonly gap?: Sp; readonly style?: TextStyle } | undefined;
  /**
   * For ragged text. "optimal" evens the rag over the paragraph; "balance" also makes the last line as long as the
   * others; "greedy" fills each line in turn, as browsers do.
   */
  readonly wrap: "optimal" | "balance" | "greedy";
  /** The greatest badness of a line before the emergency pass. */
  readonly tolerance: number;
  readonly hyphenPenalty: number;
  /** Chooses the breakpoints that end each line, in place of the usual passes. With it, ragged lines may shrink too. */
  readonly breaker?: (measure: (hyphenated: boolean) => Breakpoints, widths: readonly Sp[], text: string) => number[];
  /** Whether the words within URLs and e-mail addresses may take hyphens. */
  readonly hyphenatesAddresses?: boolean;
  /** The cost of a last line that is shorter than a fifth of the measure. */
  readonly shortLastLinePenalty: number;
  /** How far glyphs may widen or narrow in justified lines: 0.02 is two per cent. */
  readonly fontExpansion: number;
  /** What a justified line may add between two letters once its spaces have reached their greatest width. */
  readonly mostLetterSpacing?: Sp;
  /** Whether punctuation and hyphens protrude into the margins. */
  readonly hangingPunctuation: boolean;
  /** Whether letter spacing stands only between letters, and not after the last one of a line or a span. */
  readonly trimsSpacing?: boolean;
  /** The least lines before and after a page break. */
  readonly orphans: number;
  readonly widows: number;
}

export const DEFAULT_PARAGRAPH_STYLE: ParagraphStyle = {
  align: "justify",
  alignLast: undefined,
  direction: "ltr",
  firstLineIndent: 0,
  hangingIndent: 0,
  // V8 is slow to add a key to a copy, and each indented paragraph makes one.
  indentAfterBreak: undefined,
  tabStops: [],
  tabInterval: undefined,
  dropCap: undefined,
  wrap: "optimal",
  tolerance: 200,
  // Twice TeX's: it takes away a sixth of the hyphens, and the spaces are as even.
  hyphenPenalty: 100,
  shortLastLinePenalty: 0,
  fontExpansion: 0,
  hangingPunctuation: false,
  orphans: 2,
  widows: 2,
};

export interface ParagraphSource {
  /** Its style gives every line its least height. */
  readonly text: Span;
  readonly style: ParagraphStyle;
  /** For warnings. */
  readonly place?: Place;
}

export function span(style: TextStyle, items: readonly Inline[]): Span {
  return { kind: "span", style, items };
}
