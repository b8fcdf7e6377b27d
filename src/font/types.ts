import type { Sp } from "../core/sp.ts";
import type { Spelling } from "../core/spelling.ts";
import type { Embedding, FaceDescription } from "./describe.ts";
import type { Tables } from "./sfnt.ts";

/** Values of variation axes, by tag. */
export type Variations = Readonly<Record<string, number>>;

/** In font units, measured from the baseline. `descent` is positive below it, positions are positive above it. */
export interface FaceMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly capHeight: number;
  readonly xHeight: number;
  /** The top edge of the stroke, for both. */
  readonly underlinePosition: number;
  readonly strikeoutPosition: number;
  readonly underlineThickness: number;
  readonly strikeoutThickness: number;
}

/** One typeface of a font file, with any variation axes fixed. Immutable, so jobs share it. */
export interface Face {
  readonly postscriptName: string;
  readonly unitsPerEm: number;
  readonly metrics: FaceMetrics;
  readonly familyName: string;
  readonly embedding: Embedding;
  /** Reading its names loads fontkit, which a plain run does without. */
  readonly description: FaceDescription;
  readonly tables: Tables;
  readonly glyphCount: number;
  /** The axes that are not at their default. */
  readonly variations: Variations;
  /** Whether glyphs have colours of their own, as layers or bitmaps. */
  readonly isColor: boolean;
  /** HarfBuzz's `hb_font_t`, valid for as long as the face is referred to. */
  readonly handle: number;
  /** The same typeface with these axes moved. Axes that it lacks are ignored, and values are kept in range. */
  withVariations(variations: Variations): Face;
  /** 0 if the face lacks the character. */
  glyphFor(codePoint: number): number;
  advance(glyph: number): number;
  /** The box around the glyph's ink, in font units. */
  inkBounds(glyph: number): { left: number; right: number; top: number; bottom: number };
  /** Whether GSUB or GPOS has the feature. */
  hasFeature(tag: string): boolean;
  /** Equal options give the same shaper. */
  shaper(options: ShapingOptions): Shaper;
}

/** A glyph as it is embedded. */
export interface SubsetGlyph {
  /** Below 0, it has no outline. */
  readonly glyph: number;
  readonly advance: number;
  /** Transforms its outline, in font units. */
  readonly matrix?: readonly [a: number, b: number, c: number, d: number, e: number, f: number];
}

/** A face at a size. */
export interface Font {
  readonly face: Face;
  readonly size: Sp;
  /** Scaled points per font unit. */
  readonly scale: number;
  /** The features that came with the font source, in HarfBuzz's syntax: "smcp", "-liga", "salt=2". */
  readonly features: readonly string[];
  readonly syntheticBold: boolean;
  readonly syntheticSlant: boolean;
}

export interface ShapingOptions {
  readonly features: readonly string[];
  /** An ISO 15924 tag, such as "Latn". Left out, it is guessed from each text. */
  readonly script?: string;
  /** A BCP 47 tag. */
  readonly language?: string;
  readonly rightToLeft: boolean;
  /** For a vertical line. Advances and x offsets then run down it, and y offsets to its right, from the vertical origin. */
  readonly upright?: boolean;
}

export interface Shaper {
  /** Shapes a word, or finds it in the cache. */
  shape(text: string): ShapedWord;
  /** The same for one of the many words of a text. */
  shapeIn(source: Spelling, start: number, end: number): ShapedWord;
  /** Shapes part of a word. The text around it decides joining forms and is not drawn. */
  shapePart(text: string, before: string, after: string): ShapedWord;
}

/** The numbers that a `ShapedWord` holds for each glyph. Lengths are font units. */
export const GLYPH_ID = 0;
/** The UTF-16 index in `text` at which the glyph's cluster starts. */
export const GLYPH_CLUSTER = 1;
export const GLYPH_ADVANCE = 2;
export const GLYPH_X_OFFSET = 3;
export const GLYPH_Y_OFFSET = 4;
export const GLYPH_STRIDE = 5;

/** Some are getters, so a copy takes `withText`, not a spread. */
export interface ShapedWord {
  readonly text: string;
  /**
   * Its glyphs lie in here from `first` up to `end`, from left to right whatever the direction. Words share large arrays,
   * since a small one costs more than its content.
   */
  readonly store: Int32Array;
  readonly first: number;
  readonly end: number;
  /** The sum of the advances, in font units. */
  readonly width: number;
  readonly clusterCount: number;
  readonly rightToLeft: boolean;
  /** Whether any glyph is .notdef. */
  readonly hasMissingGlyphs: boolean;
  /** The font's kerning against a space on the word's left and on its right. It belongs to that space. */
  readonly leftSpaceKern: number;
  readonly rightSpaceKern: number;
}
