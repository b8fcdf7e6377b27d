declare module "bag:frontend" {
  import type { Dimension } from "bag:bag";
  import type { Kern, StartStop } from "bag:node";

  export interface Document {
    /** The same as `frontend.text`. */
    create_text(settings?: TextSettings): Text;
    /** Starts a family with no members. */
    new_font_family(name: string): FontFamily;
    /** The same as `new_font_family`. */
    new_fontfamily(name: string): FontFamily;
    /** A family of this document, or a bundled or installed one. */
    find_font_family(name: string): FontFamily | null;
  }

  /** From 1 to 1000, or a name. */
  export type FontWeight =
    | number
    | `${number}`
    | "thin"
    | "extralight"
    | "light"
    | "regular"
    | "normal"
    | "medium"
    | "semibold"
    | "bold"
    | "extrabold"
    | "black";
  export type FontStyle = "normal" | "regular" | "italic" | "oblique";
  /** Per cent of the normal width, or a name. */
  export type FontStretch = number | "condensed" | "semi-condensed" | "normal" | "semi-expanded" | "expanded";

  export interface FontSourceOptions {
    /** A TTF, OTF, TTC, WOFF or WOFF2 file. */
    location: string;
    /** Which face of a collection, from 0. */
    index?: number;
    /** The factor by which every size is multiplied. */
    size_adjust?: number;
    /** OpenType features: "smcp", "-liga", "salt=2". */
    features?: string | readonly string[];
    /** Values for the axes of a variable font: `{ wght: 550 }`. */
    variations?: Record<string, number>;
  }

  /** One face of a font file, and how to use it. */
  export interface FontSource {
    readonly location: string;
    readonly index: number;
    readonly size_adjust: number;
    readonly features: string[];
  }

  /** Reads a font file. */
  export function fontsource(options: FontSourceOptions | string): FontSource;
  /** The same as `fontsource`. */
  export function new_fontsource(options: FontSourceOptions | string): FontSource;

  /** Faces among which weight and style choose, as in CSS. */
  export interface FontFamily {
    /** The name that `font_family` knows it by. */
    readonly name: string;
    /** Adds a face. A weight or style that is left out is the font's own. */
    add_member(source: FontSource | FontSourceOptions | string, weight?: FontWeight, style?: FontStyle): this;
    add_member(member: {
      source: FontSource | FontSourceOptions | string;
      weight?: FontWeight;
      style?: FontStyle;
      stretch?: FontStretch;
    }): this;
  }

  /** A dimension, or a multiple of the font size: "1.5em", "80%". */
  export type RelativeDimension = Dimension;
  export type Alignment = "left" | "right" | "center" | "centre" | "justified" | "justify" | "start" | "end";
  export type Figures = "lining" | "oldstyle" | "proportional" | "tabular";

  /** What is left out comes from the text and its font. */
  export interface LineStyle {
    color?: ColorValue;
    thickness?: Dimension;
    /** From the baseline down to an underline. */
    offset?: Dimension;
    style?: "solid" | "double" | "dotted" | "dashed" | "wavy";
  }

  export interface TabStop {
    /** From the start of the line. */
    position: Dimension;
    align?: "left" | "right" | "center" | "decimal";
    /** What "decimal" aligns. The default is ".". */
    character?: string;
    /** Repeated to fill the gap. */
    leader?: string;
  }

  export interface FontSettings {
    /** A family, its name, or several in fallback order. The default is "serif". */
    font_family?: FontFamily | string | readonly (FontFamily | string)[];
    font_weight?: FontWeight;
    font_style?: FontStyle;
    font_stretch?: FontStretch;
    /** OpenType features, added to the inherited ones: "smcp", "-liga", "salt=2". */
    font_features?: string | readonly string[];
    /** Values for the axes of a variable font: `{ wght: 550 }`. */
    font_variations?: Record<string, number>;
    color?: ColorValue;
  }

  /** They pass from a Text to those inside it. */
  export interface InheritedSettings extends FontSettings {
    /** The default is 12pt. */
    font_size?: RelativeDimension;
    /** From baseline to baseline. The default is "1.2em". */
    leading?: RelativeDimension;
    /** For hyphenation and shaping. The default is the document's. */
    language?: Language | string;
    letter_spacing?: RelativeDimension;
    word_spacing?: RelativeDimension;
    /** "all" makes capitals small too. */
    small_caps?: boolean | "all";
    figures?: Figures | readonly Figures[];
    /** The font's own sub- or superscripts, or reduced glyphs where it has none. */
    position?: "normal" | "sub" | "subscript" | "super" | "superscript";
    /** "manual" breaks at soft hyphens only. The default is "auto". */
    hyphens?: "auto" | "manual" | "none";
    /** The fewest letters in a word that is hyphenated. */
    hyphen_min_word?: number;
    /** The fewest letters before a hyphen. */
    hyphen_min_before?: number;
    /** The fewest letters after a hyphen. */
    hyphen_min_after?: number;
    hyphen_character?: string;
    /** As in CSS. The default, "pre-line", breaks at "\n" and makes a run of spaces one. */
    white_space?: "pre-line" | "normal" | "nowrap" | "pre" | "pre-wrap";
    word_break?: "normal" | "break-all" | "keep-all";
    /** How strictly Chinese and Japanese lines break. The default is "strict". */
    line_break?: "strict" | "normal" | "loose" | "anywhere";
    /** Where a justified line stretches. "kashida" draws out Arabic words. */
    text_justify?: "auto" | "none" | "inter-word" | "inter-character" | "kashida";
    /** The least word space of a justified line, as a share of the natural one. The default is 2/3. */
    word_space_min?: number;
    /** The greatest word space of a good line. The default is 1.5. */
    word_space_max?: number;
    /** Which full-width marks lose their blank half, as CSS's `text-spacing-trim`. */
    spacing_trim?: "normal" | "space-all" | "space-first" | "trim-start" | "trim-both";
    /** Whether a thin space parts ideographs from other letters and digits. */
    autospace?: boolean;
    /** A mark over each character. */
    emphasis?: "none" | "dot" | "circle" | "double-circle" | "triangle" | "sesame";
    /** Whether a word longer than the line may break anywhere. */
    overflow_wrap?: "normal" | "break-word" | "anywhere";
    /** Invisible text keeps its room. */
    visible?: boolean;
    /** Without a fill, text is only its outline. With neither, it is not seen, but can be found and copied. */
    fill?: boolean;
    /** Of the outline; 0.03em if only its colour is set. */
    stroke_width?: Dimension;
    /** That of the text unless set. */
    stroke_color?: ColorValue;
    /** Of a colour font: its number from 0, or the one for a light or dark background. */
    font_palette?: number | "light" | "dark";
    underline?: boolean | LineStyle;
    overline?: boolean | LineStyle;
    line_through?: boolean | LineStyle;
  }

  /** They hold for one Text: as a block if it is the outermost, and within the line otherwise. */
  export interface BoxSettings {
    /** All four sides. */
    margin?: Dimension;
    margin_top?: Dimension;
    margin_right?: Dimension;
    margin_bottom?: Dimension;
    margin_left?: Dimension;
    /** All four sides. */
    padding?: Dimension;
    padding_top?: Dimension;
    padding_right?: Dimension;
    padding_bottom?: Dimension;
    padding_left?: Dimension;
    background_color?: ColorValue;
    /** A nested Text's place in its line. On the outermost: that of its boxes, and of its lines within `height`. */
    valign?: "baseline" | "top" | "middle" | "bottom" | "text-top" | "text-bottom" | "sub" | "super";
    /** Raises the baseline. */
    baseline_shift?: RelativeDimension;
    /** A reading, set over the text at half its size. */
    ruby?: string;
    /** Moves the text right, and nothing else. */
    offset_x?: Dimension;
    /** Moves the text up, and nothing else. */
    offset_y?: Dimension;
    /** The default, "auto", follows the first letter. */
    direction?: "auto" | "ltr" | "rtl";
    /** How `direction` acts, as CSS's `unicode-bidi`. The default is "isolate". */
    bidi?: "isolate" | "embed" | "override";
    /** A URL, or "#name" for a destination. */
    hyperlink?: string;
    /** Names the start of the Text, for links and outlines. */
    destination?: string;
    /** Reported in `vlist.info.marks`, with the line on which the Text starts. */
    mark?: string | number;
  }

  /** Only the outermost Text's count. */
  export interface ParagraphSettings {
    /** The default is "justified". */
    halign?: Alignment;
    /** For the last line, and lines before a "\n". */
    halign_last?: Alignment;
    /** The least height, with padding. */
    height?: Dimension;
    /** Further lines are left out, after an ellipsis. */
    max_lines?: number;
    /** What becomes of text that is more than `max_lines` and `height` allow, or too wide. */
    text_overflow?: "ellipsis" | "shrink";
    /** Text that would have to shrink below this gets an ellipsis. 4pt unless set. */
    min_font_size?: Dimension;
    /** Of every line. */
    indent_left?: Dimension;
    /** Of every line. */
    indent_right?: Dimension;
    first_line_indent?: RelativeDimension;
    /** Of every line but the first. */
    hanging_indent?: RelativeDimension;
    /** An entry for each line; the last holds for the rest. */
    shape?: readonly { left?: Dimension; right?: Dimension; width?: Dimension }[];
    tab_stops?: readonly (Dimension | TabStop)[];
    /** The distance of the stops after `tab_stops`. The default is eight spaces. */
    tab_interval?: Dimension;
    /** The lines that the first letter sinks through. */
    drop_cap?: number | (FontSettings & { lines: number; gap?: Dimension });
    /** For ragged text: an even rag (the default), lines of equal length, or each line filled in turn. */
    wrap?: "optimal" | "balance" | "greedy";
    /** The greatest badness of a line before the emergency pass. */
    tolerance?: number;
    /** The cost of a hyphen. 10000 forbids it. */
    hyphen_penalty?: number;
    /** The cost of a last line shorter than a fifth of the width. */
    short_last_line_penalty?: number;
    /** How far glyphs may widen or narrow in justified lines: 0.02 is two per cent. */
    font_expansion?: number;
    /** What a justified line may add between letters once its spaces have reached `word_space_max`. */
    letter_spacing_max?: RelativeDimension;
    /** Whether punctuation and hyphens protrude into the margins. */
    hanging_punctuation?: boolean;
    /** The fewest lines before a page break. The default is 2. */
    orphans?: number;
    /** The fewest lines after a page break. The default is 2. */
    widows?: number;
  }

  export interface TextSettings extends InheritedSettings, BoxSettings, ParagraphSettings, TagSettings {}

  export interface ParagraphOptions extends TextSettings {
    /** The same as `font_family`. */
    family?: FontSettings["font_family"];
  }

  /** Fills what is left of its line. */
  export interface Leader {
    readonly [Symbol.toStringTag]: "Leader";
  }

  /** Fills what is left of a line with copies of `pattern`, or with space. */
  export function leader(pattern?: string): Leader;

  export type TextItem = Dimension | Text | Placeable | Leader | Kern | StartStop | null | false | readonly TextItem[];

  /** Strings, boxes and other Texts, with settings. It can be formatted any number of times. */
  export interface Text {
    /** The content, in order. */
    items: TextItem[];
    /** Reads and sets single settings. Lengths read as ScaledPoints, and what is unset as undefined. */
    readonly settings: TextSettings;
    /** Adds content at the end. */
    append(...items: TextItem[]): this;
    /** Sets one setting; undefined unsets it. */
    set<Name extends keyof TextSettings>(name: Name, value: TextSettings[Name]): this;
    /** Sets several settings. */
    apply(settings: TextSettings): this;
  }

  /** Makes an empty Text. */
  export function text(settings?: TextSettings): Text;
  /** The same as `text`. */
  export function new_text(settings?: TextSettings): Text;
}
