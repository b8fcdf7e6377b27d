/** Existing PDFs: merge, stamp, fill, protect, sign and read them. */
declare module "bag:edit" {
  import type { Dimension } from "bag:bag";
  import type { AnnotationOptions, Document, EncryptOptions, Page, SignOptions } from "bag:frontend";
  import type { Markup } from "bag:html";

  export type PdfInfo = import("./edit-results.js").PdfInfo;
  export type PdfMetadata = import("./edit-results.js").PdfMetadata;
  export type PageText = import("./edit-results.js").PageText;
  export type AttachmentInfo = import("./edit-results.js").AttachmentInfo;

  /** "1-3,7,9-last", "odd" or "even", or page numbers from 1. */
  export type PageRange = string | number | readonly number[];
  export type PdfSource = EditablePdf | string | Uint8Array;

  export interface StampOptions {
    pages?: PageRange;
    under?: boolean;
    /** From 0 to 1. */
    opacity?: number;
    /** Puts it on a layer of this name. */
    layer?: string;
    /** False shows it on screen only. */
    printable?: boolean;
  }

  /** It stands at `x` and `y`, or on every occurrence of `find`. */
  export interface PlacedAnnotation extends AnnotationOptions {
    page?: PageRange;
    x?: Dimension;
    y?: Dimension;
    find?: string;
  }

  export interface EditablePdf {
    readonly page_count: number;
    info(): PdfInfo;
    text(pages?: PageRange): PageText[];
    attachments(): (AttachmentInfo & { bytes: Uint8Array })[];
    /** The XML of an e-invoice. */
    invoice(): string;
    /** A PNG of each page. Default: 150 dpi. */
    render(options?: { pages?: PageRange; dpi?: number }): Uint8Array[];

    /** A new PDF of these pages. */
    pages(pages?: PageRange): EditablePdf;
    /** A new PDF with 4, or "2x2", pages on a sheet. */
    nup(grid: number | string, options?: { paper?: string }): EditablePdf;
    booklet(options?: { paper?: string }): EditablePdf;
    /** At most one option. With none, each page is a part. */
    split(options?: {
      every?: number;
      at?: PageRange;
      ranges?: readonly PageRange[];
      bookmarks?: boolean;
    }): EditablePdf[];

    /** Clockwise. */
    rotate(degrees: number, pages?: PageRange): this;
    /** One to four margins, in the order of CSS. */
    crop(margins: Dimension | readonly Dimension[], pages?: PageRange): this;
    /** A function gets an empty page in the size of each one, upright, and that page's number. */
    stamp(stamp: PdfSource | ((doc: Document, page: Page, number: number) => void), options?: StampOptions): this;
    stamp_html(source: string | Markup, options?: StampOptions): this;
    fill(values: Record<string, unknown>, options?: { flatten?: boolean; ignore_unknown?: boolean }): this;
    annotate(annotations: PlacedAnnotation | readonly PlacedAnnotation[]): this;
    attach(
      file: string | Uint8Array,
      options?: { name?: string; description?: string; mimetype?: string; relationship?: string },
    ): this;
    /** An empty text removes the entry. */
    set(metadata: PdfMetadata): this;
    encrypt(options: EncryptOptions): this;
    decrypt(): this;
    /** Says how the run's key signs what `save` writes. */
    sign(options?: SignOptions): this;

    save(filename: string): this;
    to_bytes(): Uint8Array;
  }

  export function open(source: string | Uint8Array, options?: { password?: string }): EditablePdf;
  export function merge(
    inputs: readonly (PdfSource | { pdf: PdfSource; pages?: PageRange; password?: string })[],
    options?: { bookmarks?: boolean },
  ): EditablePdf;
  /** Typesets a PDF that is not written to a file. */
  export function create(typeset: (doc: Document) => void): EditablePdf;
  export function from_html(source: string | Markup): EditablePdf;

  export * as default from "bag:edit";
}
