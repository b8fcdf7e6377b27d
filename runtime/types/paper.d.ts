declare module "bag:frontend" {
  import type { Dimension } from "bag:bag";

  /** A0 to A10, the same with B, C and JIS-B, Letter, Legal, Ledger, Tabloid or Executive, and "landscape" if you like. */
  export type PaperSize =
    "A3" | "A4" | "A5" | "A4 landscape" | "Letter" | "Legal" | (string & {}) | { width: Dimension; height: Dimension };

  interface Document {
    /** Sets `default_page_width` and `default_page_height`. */
    default_page_size: PaperSize;
    /** What a viewer shows beside the pages when it opens the file. */
    page_mode: "none" | "outlines" | "thumbnails" | "attachments" | "full-screen" | undefined;
    /** How it arranges the pages. "left" and "right" are the side of the odd ones. */
    page_layout:
      | "single-page"
      | "one-column"
      | "two-page-left"
      | "two-page-right"
      | "two-column-left"
      | "two-column-right"
      | undefined;
    /** How large it shows the first page. 1 is the real size. */
    zoom: "fit-page" | "fit-width" | "fit-height" | number | undefined;
  }

  interface Page {
    /** By how many degrees viewers and printers turn it clockwise: a multiple of 90. Positions on it stay the same. */
    rotation: number;
  }
}
