declare module "bag:plugins/watermark" {
  import type { PageInfo, Text, TextSettings } from "bag:frontend";

  /** "rest" is all but the first. */
  export type PageChoice =
    "all" | "first" | "rest" | "odd" | "even" | ((pagenum: number, pageinfo: PageInfo) => boolean);

  /** What every page plugin takes. */
  export interface PluginOptions {
    pages?: PageChoice;
    /** Whether it lies behind or above the page's content. */
    layer?: "behind" | "above";
    /** The name of its callback. A second call with the same name replaces the first. */
    name?: string;
  }

  export interface WatermarkOptions extends PluginOptions {
    /** "DRAFT" unless set. */
    text?: string | Text;
    /** From 0 to 1; 0.15 unless set. */
    opacity?: number;
    /** Degrees anticlockwise. It follows the page's diagonal unless set. */
    angle?: number;
    /** Without a `font_size`, the text fills the page. */
    style?: TextSettings;
  }

  /** Puts faint text across each page. */
  export default function watermark(options?: WatermarkOptions | string): void;
}

declare module "bag:plugins/page-numbers" {
  import type { Dimension } from "bag:bag";
  import type { Text, TextSettings } from "bag:frontend";
  import type { PluginOptions } from "bag:plugins/watermark";

  /** The pages from one restart of the numbering to the next. */
  export interface PageSection {
    page: number;
    pages: number;
  }

  export interface PageNumberOptions extends PluginOptions {
    /**
     * "{page}" stands for the page's number and "{pages}" for that of the last page. "{section_page}" and
     * "{section_pages}" count within a section.
     */
    format?: string | ((page: number, pages: number, section: PageSection) => string | Text);
    position?: "top" | "bottom";
    align?: "left" | "center" | "right" | "inside" | "outside";
    /** The number of the first page. */
    start?: number;
    /** From the edge of the paper. The text is in the middle of the margin unless set. */
    distance?: Dimension;
    style?: TextSettings;
  }

  /** Numbers the pages. */
  export default function page_numbers(options?: PageNumberOptions): void;
}

declare module "bag:plugins/letterhead" {
  import type { Dimension } from "bag:bag";
  import type { ColorValue, Text, TextSettings } from "bag:frontend";
  import type { PluginOptions } from "bag:plugins/watermark";

  export interface LetterheadOptions extends PluginOptions {
    /** A PDF or an image that fills the page. Each page of a PDF serves one page, and its last all the others. */
    stationery?: string;
    /** An image file for the top left of the first page. */
    logo?: string;
    /** 14mm unless set. */
    logo_height?: Dimension;
    /** For the top right of the first page. */
    sender?: string | Text;
    /** Columns at the foot of each page, below a rule. */
    footer?: string | Text | (string | Text)[];
    /** Marks for folding and punching A4 paper. */
    fold_marks?: boolean;
    /** Of text and lines. */
    color?: ColorValue;
    style?: TextSettings;
  }

  /** Puts stationery, a logo, a sender and a footer on the pages. Their margins must leave the room. */
  export default function letterhead(options?: LetterheadOptions): void;
}

declare module "bag:plugins/grid" {
  import type { Dimension } from "bag:bag";
  import type { ColorValue } from "bag:frontend";
  import type { PluginOptions } from "bag:plugins/watermark";

  export interface GridOptions extends PluginOptions {
    /** The size of the squares, from the page's lower left corner; 5mm unless this or `baseline` is set. */
    step?: Dimension;
    /** Every so many lines one is stronger; 2 unless set. */
    major?: number;
    /** The distance of lines across the text area, from its top. */
    baseline?: Dimension;
    /** Whether the text area is outlined. True unless set. */
    margins?: boolean;
    color?: ColorValue;
  }

  /** Draws a grid on each page, to help with placing things. */
  export default function grid(options?: GridOptions): void;
}
