/** Fonts at a size, and the glyphs that they make of a text. */
declare module "bag:font" {
  import type { Dimension, ScaledPoint } from "bag:bag";

  /** One typeface of a font file. Its lengths are font units, of which `upem` make the size. */
  export interface Face {
    readonly postscript_name: string;
    readonly family_name: string;
    /** 400 is regular and 700 is bold. */
    readonly weight_class: number;
    readonly is_italic: boolean;
    readonly is_fixed_pitch: boolean;
    /** Whether the outlines are PostScript's rather than TrueType's. */
    readonly is_cff: boolean;
    readonly num_glyphs: number;
    /** Units per em. */
    readonly upem: number;
    readonly ascender: number;
    /** Below the baseline, so negative. */
    readonly descender: number;
    readonly line_gap: number;
    readonly cap_height: number;
    readonly x_height: number;
    /** Whether the face has an OpenType feature, such as "smcp". */
    has_feature(tag: string): boolean;
    /** Whether it is a variable font. */
    has_variations(): boolean;
    variation_axes(): { tag: string; min: number; default: number; max: number }[];
    /** The glyph for a character or a code point, or 0 if there is none. */
    glyph_id(character: string | number): number;
    glyph_advance(glyph: number): number;
    /** Closed contours with y upwards, or null for a glyph without any. */
    glyph_outline(glyph: number): OutlineSegment[] | null;
  }

  /** A move, a line or a cubic curve to (x, y). */
  export type OutlineSegment =
    | { op: "M" | "L"; x: number; y: number }
    | { op: "C"; x1: number; y1: number; x2: number; y2: number; x: number; y: number };

  /** An OpenType feature with its value. */
  export interface Feature {
    readonly tag: string;
    /** 0 is off, 1 is on, and higher values pick an alternate. */
    readonly value: number;
  }

  /** A face at a size. */
  export interface Font {
    readonly face: Face;
    readonly size: ScaledPoint;
    /** The glyphs for a text in one script and direction, from left to right. */
    shape(text: string, ...features: (Feature | string | (Feature | string)[])[]): Atom[];
  }

  /** A shaped glyph. */
  export type Atom = {
    /** The glyph's index in its face. */
    codepoint: number;
    /** The text that it stands for. */
    components: string;
    /** Its width, without kerning. */
    advance: ScaledPoint;
    /** What shaping adds to the advance. */
    kernafter: ScaledPoint;
    height: ScaledPoint;
    depth: ScaledPoint;
    /** How far it is drawn from its place, as marks are. */
    x_offset: ScaledPoint;
    y_offset: ScaledPoint;
    is_space: boolean;
    /** Whether it is part of a word. */
    hyphenate: boolean;
  };

  /** Makes a font from a face, or from the name of a font file. */
  function create(face: Face | string, size: Dimension): Font;
  /** Reads a feature such as "+smcp", "-liga" or "salt=2". */
  export function new_feature(name: string): Feature;

  export * as default from "bag:font";
  export { create as new };
}
