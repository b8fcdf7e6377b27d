/** HarfBuzz: from characters to glyphs and positions, in font units. */
declare module "bag:textshape" {
  import type { Face, Feature } from "bag:font";

  /** A text in one script and direction, and after shaping its glyphs. */
  export interface Buffer {
    add_string(text: string): this;
    add_codepoints(list: number[]): this;
    /** Takes the direction and the script from the text, unless they are set. */
    guess_segment_properties(): this;
    set_direction(direction: "ltr" | "rtl" | "ttb" | "btt"): this;
    /** An ISO 15924 tag, such as "Latn". */
    set_script(script: string): this;
    /** A BCP 47 tag, such as "tr". */
    set_language(language: string): this;
    /** Forgets the text and the settings. */
    clear(): this;
    /** Reverses the glyphs, or before shaping the characters. */
    reverse(): this;
    /** "invalid" until it is set or guessed. */
    readonly direction: "ltr" | "rtl" | "ttb" | "btt" | "invalid";
    readonly script: string | null;
    readonly language: string | null;
    /** The number of glyphs, or before shaping of characters. */
    readonly length: number;
    /** A new array on each read. `cluster` is the index, in code points, of the glyph's first character. */
    readonly info: { glyph_id: number; cluster: number; codepoint: number }[];
    /** A new array on each read. */
    readonly pos: { x_advance: number; y_advance: number; x_offset: number; y_offset: number }[];
  }

  export interface Shaper {
    /** The face at the current values of its axes. */
    readonly face: Face;
    /** Fills the buffer with glyphs, and returns it. */
    shape(buffer: Buffer, features?: (Feature | string)[]): Buffer;
    /** Features for every later `shape`, whose own features win. */
    set_default_features(features: (Feature | string)[]): this;
    /** Moves one axis of a variable font. */
    set_variation(tag: string, value: number): this;
    /** Moves axes of a variable font: `{ wght: 650 }`. */
    set_variations(variations: Record<string, number>): this;
    has_variations(): boolean;
    /** Whether the font has a table of substitutions. */
    has_gsub(): boolean;
    /** Whether the font has a table of positioning. */
    has_gpos(): boolean;
  }

  /** Reads a font file. `index` picks a face of a collection. */
  export function parse_font(file: string, index?: number): Face;
  /** The face of a parsed font, which is the same object. */
  export function new_face(font: Face): Face;
  export function new_shaper(font: Face): Shaper;
  export function new_buffer(): Buffer;
  /** Reads a feature such as "+smcp", "-liga" or "salt=2". */
  export function feature(text: string): Feature;
  /** Reads features that are separated by commas. */
  export function features(list: string): Feature[];

  export * as default from "bag:textshape";
}
