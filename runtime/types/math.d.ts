declare module "bag:frontend" {
  /** A formula. In a Text it takes that Text's size and colour, and breaks at its operators. */
  export interface Formula {
    readonly __formula?: never;
  }

  interface Placeables {
    formula: Formula;
  }

  export interface MathOptions extends Pick<TextSettings, "font_size" | "font_family" | "color"> {
    /** Sets it in the larger style, centred on lines of its own. */
    display?: boolean;
    /** Stands in parentheses at the right margin of a display. */
    number?: string | number;
    /** What a screen reader says. The default is the TeX. */
    alt?: string;
  }

  /** Reads TeX. Write it as String.raw`…`. Its macros hold for later formulas. */
  export function math(tex: string, options?: MathOptions): Formula;

  export interface IndexEntry {
    readonly term: string;
    /** 0 for a main entry, 1 and 2 for those under it. */
    readonly level: number;
    /** The letter that its main entry is filed under. */
    readonly letter: string;
    /** Pages and ranges, such as "12–14". `link` is for the setting `hyperlink`. */
    readonly pages: readonly { readonly text: string; readonly link: string }[];
    /** The entries that it refers to. */
    readonly see: readonly string[];
  }

  export interface Document {
    /** A point for a Text, whose page goes into the index: "term", "term!subentry", "sorted@shown", "term|see{other}". */
    index_mark(entry: string): import("bag:node").StartStop;
    /** The sorted entries of the marks on the pages that have been shipped out. */
    index(options?: { lang?: string }): IndexEntry[];
  }
}
