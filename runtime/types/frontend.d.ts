/** Documents, pages, text, fonts and colours. Also the global `frontend`. */
declare module "bag:frontend" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Box, VList } from "bag:node";

  /** Starts a PDF. The default name is the script's, with .pdf. `-o` replaces the name of the first. */
  function newDocument(filename?: string): Document;

  export { newDocument as new };

  /** The kinds of content that a page or a Text takes. Each part of bag adds its own. */
  export interface Placeables {
    box: Box;
  }
  export type Placeable = Placeables[keyof Placeables];

  /** One PDF. It is finished when the script ends, if not before. */
  export interface Document {
    /** The document itself. */
    readonly doc: Document;
    /** The name given to `frontend.new`. */
    readonly filename: string;
    /** The title that readers show. */
    title: string;
    /** Who wrote the document. */
    author: string;
    /** What the document is about. */
    subject: string;
    /** The software that made the content. */
    creator: string;
    /** Separated by commas. An array is joined. */
    get keywords(): string;
    set keywords(keywords: string | readonly string[]);
    /** Unset, it is the time of the run. A string is read as ISO 8601. */
    get creation_date(): Date | undefined;
    set creation_date(date: Date | string | undefined);
    /** The PDF's language, and the default for hyphenation. At first "en". */
    get language(): string;
    set language(language: Language | string);
    /** Of pages made from now on. At first 210 mm. */
    get default_page_width(): ScaledPoint;
    set default_page_width(width: Dimension);
    /** Of pages made from now on. At first 297 mm. */
    get default_page_height(): ScaledPoint;
    set default_page_height(height: Dimension);
    /** Extra room on each side of a page, outside its coordinates. */
    get bleed(): ScaledPoint;
    set bleed(bleed: Dimension);
    /** Whether pages get cut marks outside the bleed. */
    show_cutmarks: boolean;
    /** Whether links get a border. */
    show_hyperlinks: boolean;
    /** Whether every run gives the same bytes, with a fixed date and file id. */
    suppressinfo: boolean;
    /** From 0 (none) to 9. At first 6. */
    compresslevel: number;
    /** Whether pages are recorded for `output_xml_dump` as they are shipped out. */
    dump_output: boolean;
    /** How readers number the pages. Assign the whole array; reading gives a copy. */
    page_labels: readonly PageLabel[];
    /** How readers show and print the document. */
    get viewer_preferences(): ViewerPreferences;
    set viewer_preferences(preferences: Partial<ViewerPreferences>);
    /** The embedded files. */
    readonly attachments: Attachments;
    /** The pages made so far. */
    readonly page_count: number;

    /** Adds a page and fires `page_init`. */
    new_page(options?: PageOptions): Page;
    /** Breaks text into lines. `options` win over the settings of the outermost Text. */
    format_paragraph(text: Text | string | number, width: Dimension, options?: ParagraphOptions): VList;
    format_paragraph(request: ParagraphOptions & { text: Text | string | number; width: Dimension }): VList;
    /** Embeds a file. */
    attach_file(options: AttachmentOptions): Attachment;
    /** Adds a bookmark. */
    add_outline(options: OutlineOptions): void;
    /** Names a colour, for use wherever one is due. */
    define_color(name: string, color: ColorValue | ColorOptions): void;
    /** A defined or CSS colour. */
    get_color(spec: ColorValue): Color;
    /** The language of a BCP 47 tag, such as "de" or "en-GB". */
    get_language(name: string): Language;
    /** Words with their hyphens, such as "ta-ble", that override the language's patterns. */
    add_hyphenation_exceptions(language: Language | string, words: readonly string[]): void;
    /** A TeX or Hunspell pattern file, which takes the place of the language's own patterns. */
    load_hyphenation_patterns(language: Language | string, file: string): void;
    /** Writes the nodes of the pages shipped out so far as XML. It needs `dump_output`. */
    output_xml_dump(filename: string): void;
    /** Runs `fn` once, first thing in `finish()`, when it can still add pages. */
    before_finish(fn: (doc: Document) => void): void;
    /** Ships out the pages that are still open and completes the file. */
    finish(): void;
  }

  export interface PageOptions {
    size?: PaperSize;
    /** As `page.rotation`. */
    rotation?: number;
    width?: Dimension;
    height?: Dimension;
    /** For callbacks to tell pages apart. */
    name?: string;
    /** For callbacks to read. A page does not enforce its margins. */
    margin?: Dimension | { top?: Dimension; right?: Dimension; bottom?: Dimension; left?: Dimension };
    margin_top?: Dimension;
    margin_right?: Dimension;
    margin_bottom?: Dimension;
    margin_left?: Dimension;
  }

  /** The origin is the lower left corner, and y grows upwards. */
  export interface Page {
    /** Without bleed. */
    get width(): ScaledPoint;
    set width(width: Dimension);
    /** Without bleed. */
    get height(): ScaledPoint;
    set height(height: Dimension);
    /** For callbacks to read. */
    get margin_top(): ScaledPoint;
    set margin_top(margin: Dimension);
    /** For callbacks to read. */
    get margin_right(): ScaledPoint;
    set margin_right(margin: Dimension);
    /** For callbacks to read. */
    get margin_bottom(): ScaledPoint;
    set margin_bottom(margin: Dimension);
    /** For callbacks to read. */
    get margin_left(): ScaledPoint;
    set margin_left(margin: Dimension);
    /** For callbacks to tell pages apart. */
    name: string;
    /** From 1. */
    readonly number: number;
    /** Puts the box's top left corner at the point. */
    output_at(x: Dimension, y: Dimension, box: Placeable, options?: TagSettings): this;
    /** Names a point for links ("#name") and outlines. The default is the top left corner. */
    add_destination(name: string, x?: Dimension, y?: Dimension): this;
    /** Makes a rectangle, given by its top left corner, a link to a URL or to "#name". */
    add_link(x: Dimension, y: Dimension, width: Dimension, height: Dimension, target: string): this;
    /** Fires `pre_shipout`, writes the page and lets go of its boxes. */
    shipout(): void;
  }

  /** The numbering from `page` on. */
  export interface PageLabel {
    page: number | Page;
    /** The default is "decimal". */
    style?: "decimal" | "lower-roman" | "upper-roman" | "lower-alpha" | "upper-alpha" | "none";
    prefix?: string;
    /** The number of that page. The default is 1. */
    start?: number;
  }

  export interface OutlineOptions {
    title: string;
    /** From 1. An entry belongs to the last one before it with a lower level. */
    level?: number;
    /** A name from `add_destination` or the `destination` setting. */
    destination?: string;
    /** Without this or `destination`, the entry leads to the newest page. */
    page?: number | Page;
    /** Whether its children show at first. The default is true. */
    open?: boolean;
  }

  /** The entries of ISO 32000-1, table 150. A value may be spelt as in PDF: "true", "2", "/None", "[1 3]". */
  export interface ViewerPreferences {
    HideToolbar: boolean | string | undefined;
    HideMenubar: boolean | string | undefined;
    HideWindowUI: boolean | string | undefined;
    FitWindow: boolean | string | undefined;
    CenterWindow: boolean | string | undefined;
    DisplayDocTitle: boolean | string | undefined;
    /** UseNone, UseOutlines, UseThumbs or UseOC. */
    NonFullScreenPageMode: string | undefined;
    /** L2R or R2L. */
    Direction: string | undefined;
    /** A page box, such as CropBox; likewise the next three. */
    ViewArea: string | undefined;
    ViewClip: string | undefined;
    PrintArea: string | undefined;
    PrintClip: string | undefined;
    /** None or AppDefault. */
    PrintScaling: string | undefined;
    /** Simplex, DuplexFlipShortEdge or DuplexFlipLongEdge. */
    Duplex: string | undefined;
    PickTrayByPDFSize: boolean | string | undefined;
    /** Pairs of a first and a last page, from 1. */
    PrintPageRange: readonly number[] | string | undefined;
    NumCopies: number | string | undefined;
    /** The entries that are set. */
    toJSON(): Record<string, unknown>;
  }

  /** Give either `filename`, or `data` and `name`. */
  export interface AttachmentOptions {
    filename?: string;
    /** A string is written as UTF-8. */
    data?: string | Uint8Array;
    /** The name that readers show. */
    name?: string;
    /** The default follows the name's ending. */
    mimetype?: string;
    description?: string;
    /** What the file is to the document. The default is "Unspecified". */
    relationship?: "Source" | "Data" | "Alternative" | "Supplement" | "Unspecified";
    modified?: Date | string;
  }

  export interface Attachment {
    readonly name: string;
    readonly mimetype: string | undefined;
    readonly description: string | undefined;
    /** In bytes. */
    readonly size: number;
  }

  export interface Attachments extends Iterable<Attachment> {
    /** How many there are. */
    readonly length: number;
    /** The same as `doc.attach_file`. */
    append(options: AttachmentOptions): Attachment;
    /** From 0; a negative index counts from the end. */
    at(index: number): Attachment | undefined;
    /** All of them, in order. */
    to_array(): Attachment[];
  }

  /** A Color, a CSS colour, or a name from `define_color`. */
  export type ColorValue = Color | string;

  /** Channels run from 0 to 1, and those left out are 0. */
  export interface ColorOptions {
    /** Left out, it follows from the channels. */
    model?: "rgb" | "cmyk" | "gray" | "spot";
    r?: number;
    /** Green, or the level of grey. */
    g?: number;
    b?: number;
    c?: number;
    m?: number;
    y?: number;
    k?: number;
    /** The opacity. The default is 1. */
    alpha?: number;
    overprint?: boolean;
    /** The ink of a spot colour. Its channels say how devices without that ink show it. */
    name?: string;
    /** How much of a spot colour's ink. The default is 1. */
    tint?: number;
  }

  /** A colour in one of PDF's colour spaces. Channels of other models are undefined. */
  export interface Color extends Readonly<ColorOptions> {}

  /** Makes a colour. */
  export function color(options: ColorOptions | ColorValue): Color;

  export interface Language {
    /** The BCP 47 tag. */
    readonly name: string;
    /** The BCP 47 tag. */
    toString(): string;
  }

  /** The language of a BCP 47 tag, such as "de" or "en-GB". */
  export function get_language(name: string): Language;

  export * as default from "bag:frontend";
}

/** Documents, pages, text, fonts and colours. */
declare const frontend: typeof import("bag:frontend");
