declare module "bag:flow" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Document, GalleyContent, Page, PaperSize, TagSettings, Text, TextSettings } from "bag:frontend";
  import type { Markup } from "bag:html";

  /** Each is 2cm unless set. `inside` is on the left of odd pages and on the right of even ones. */
  export type Margins =
    | Dimension
    | {
        top?: Dimension;
        right?: Dimension;
        bottom?: Dimension;
        left?: Dimension;
        inside?: Dimension;
        outside?: Dimension;
      };

  export interface PageOptions {
    /** Of the pages. It is the document's default unless set. */
    size?: PaperSize;
    width?: Dimension;
    /** With "auto", each page is as tall as its content. */
    height?: Dimension | "auto";
    /** As `page.rotation`. */
    rotation?: number;
    /** A function gives each page its own. The text must keep its width until `new_page`. */
    margin?: Margins | ((pagenum: number) => Margins);
    /** For callbacks, as `pageinfo.name`. */
    name?: string;
    columns?: number;
    /** Between columns; 6mm unless set. */
    gap?: Dimension;
  }

  export interface FlowOptions extends PageOptions {
    /** Whether the columns of a last page end at one height. True unless set. */
    balance?: boolean;
    /** At whose foot a footnote stands; "page" unless set. */
    footnotes?: "page" | "column";
    /** Defaults for all text. Tables take its font settings. */
    style?: TextSettings;
    /** Defaults for footnotes, which otherwise have the family of `style` at 80% of its size. */
    footnote_style?: TextSettings;
    /** "optimal" chooses the breaks of many pages together, and may set a paragraph a line longer or shorter. */
    page_breaking?: "auto" | "optimal";
    /** Whether optimal breaks may make both pages of a spread a line longer or shorter; "none" unless set. */
    vary_spreads?: "none" | "long" | "short" | "both";
    /** How far optimal breaks may widen the space between two items; 0 unless set. */
    space_stretch?: Dimension;
    /** The distance of the lines that all baselines keep to. With true, it is the leading of `style`. */
    baseline_grid?: boolean | Dimension;
  }

  export interface AddOptions extends TagSettings {
    /** In the place of a Text's margins. Of two that meet, the larger counts, and none at the top of a page. */
    space_before?: Dimension;
    space_after?: Dimension;
    /** In the place of the flow's `space_stretch`. Of two that meet, the larger counts. */
    stretch_before?: Dimension;
    stretch_after?: Dimension;
    /** With false, its lines do not keep to the flow's grid. */
    baseline_grid?: boolean;
    /** Keeps it on the page where the next item starts. */
    keep_with_next?: boolean;
    /** Breaks it only if it is taller than a page. It follows `keep_with_next` unless set. */
    keep_together?: boolean;
    /** For a box or a table that is narrower than the column. */
    align?: "left" | "center" | "right";
    /** In the place of the column's. */
    width?: Dimension;
    /** Moves it to that end of its column, or to that side with text running around it. */
    float?: "top" | "bottom" | "left" | "right";
    /** Between a float and the text; 10pt unless set. */
    float_gap?: Dimension;
    /** Starts it below the floats at the sides. */
    clear?: boolean;
    /** Called with the top left corner of its start, before that page is shipped out. */
    on_place?: (page: Page, x: ScaledPoint, y: ScaledPoint) => void;
  }

  export interface FootnoteOptions {
    /** In the place of the next number. */
    label?: string | number;
  }

  /** Pours text, tables and boxes onto new pages of a document, and ships each out when it is full. */
  export class Flow {
    constructor(doc: Document, options?: FlowOptions);
    /** The page on which the content so far ends. */
    readonly page: Page;
    /** Of a column. */
    readonly width: ScaledPoint;
    /** The height that the next item can take in its column, below the last one's margin and any `space`. */
    readonly remaining: ScaledPoint;
    add(content: GalleyContent | Markup, options?: AddOptions): this;
    /** Adds to the space above the next item. It vanishes where the flow breaks a page by itself. */
    space(height: Dimension): this;
    /** Gives the call, to be appended to a Text or put into a cell. The note goes to the foot of the call's page. */
    footnote(content: string | Text, options?: FootnoteOptions): Text;
    new_column(): this;
    /** Balances the columns so far, and goes on below them. */
    set_columns(count: number, gap?: Dimension): this;
    /** Ends the page, if one is open. The options hold from here on; `side` adds an empty page where needed, and `restart` starts a section at page 1. */
    new_page(options?: PageOptions & { side?: "left" | "right"; restart?: boolean }): this;
    /** Places what is left and ships out the last page. */
    finish(): void;
  }
}
