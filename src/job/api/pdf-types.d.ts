// The types of the Node API for existing PDFs. The build appends them to those of `public.d.ts`.
import type { Area, AttachmentInfo, PageText, PdfInfo, PdfMetadata } from "../../../runtime/types/edit-results.d.ts";
import type { Diagnostic, RenderOptions, SealOptions, SignOptions } from "../../public.d.ts";

/** "1-3,7,9-last", "odd" or "even", or page numbers from 1. */
export type PageRange = string | number | number[];

/** Points, or a string such as "10mm". */
export type Length = number | string;

export type PdfOptions = SealOptions &
  Pick<RenderOptions, "fontDirs" | "allowRead" | "allowNet" | "strict" | "limits" | "signal">;

/** A file on disk, or bytes. */
export type PdfSource = string | Uint8Array;

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface PdfResult {
  pdf: Uint8Array;
  pages: number;
  diagnostics: Diagnostic[];
}

export interface PagesOptions {
  pages?: PageRange;
  /** Clockwise: 90, or "90:1-3" for some of the chosen pages. */
  rotate?: number | string | (number | string)[];
  /** One to four margins, in the order of CSS. */
  crop?: Length | Length[];
  /** Pages on a sheet: 4, or "2x2". */
  nup?: number | string;
  booklet?: boolean;
  /** The sheet: "A3", "letter", "210mm 297mm". */
  paper?: string;
}

/** At most one of these. With none, each page is a part. */
export interface SplitOptions {
  every?: number;
  /** The pages that begin a part. */
  at?: PageRange;
  ranges?: PageRange[];
  bookmarks?: boolean;
}

export interface StampOptions {
  pages?: PageRange;
  under?: boolean;
  opacity?: number;
  /** Puts it on a layer of this name. */
  layer?: string;
  /** False shows it on screen only. */
  printable?: boolean;
}

/** It stands at `x` and `y`, or on every occurrence of `find`. */
export interface Annotation extends Partial<Record<keyof Area, Length>> {
  type:
    | "note"
    | "highlight"
    | "underline"
    | "strikeout"
    | "squiggly"
    | "text"
    | "stamp"
    | "square"
    | "circle"
    | "attachment";
  page?: PageRange;
  find?: string;
  text?: string;
  author?: string;
  color?: string;
  /** Of an attachment. */
  file?: NamedFile;
}

/** Each function runs as a job, on a thread, and rejects with a `RenderError`. Nothing is written to disk. */
export interface PdfTools {
  merge(
    inputs: (PdfSource | { pdf: PdfSource; pages?: PageRange; password?: string })[],
    options?: PdfOptions & { bookmarks?: boolean },
  ): Promise<PdfResult>;
  pages(input: PdfSource, options: PdfOptions & PagesOptions): Promise<PdfResult>;
  /** Links from one part to another lead to its `name`. */
  split(input: PdfSource, options?: PdfOptions & SplitOptions): Promise<(PdfResult & { name: string })[]>;
  /** The stamp is a PDF, a file of any kind that `render` takes, or HTML. */
  stamp(
    input: PdfSource,
    stamp: PdfSource | { html: string },
    options?: PdfOptions & StampOptions & Pick<RenderOptions, "files" | "css" | "data" | "vars" | "forms">,
  ): Promise<PdfResult>;
  info(input: PdfSource, options?: PdfOptions): Promise<PdfInfo>;
  text(input: PdfSource, options?: PdfOptions & { pages?: PageRange }): Promise<PageText[]>;
  /** With `name` or `invoice`, only that one, which must be there. */
  attachments(
    input: PdfSource,
    options?: PdfOptions & { name?: string; invoice?: boolean },
  ): Promise<(AttachmentInfo & { bytes: Uint8Array })[]>;
  attach(
    input: PdfSource,
    files: (string | NamedFile)[],
    options?: PdfOptions & { description?: string; mimetype?: string; relationship?: string },
  ): Promise<PdfResult>;
  /** An empty text removes the entry. */
  set(input: PdfSource, options: PdfOptions & PdfMetadata): Promise<PdfResult>;
  fill(
    input: PdfSource,
    values: object,
    options?: PdfOptions & { flatten?: boolean; ignoreUnknown?: boolean },
  ): Promise<PdfResult>;
  annotate(input: PdfSource, annotations: Annotation[], options?: PdfOptions): Promise<PdfResult>;
  encrypt(input: PdfSource, options: PdfOptions): Promise<PdfResult>;
  decrypt(input: PdfSource, options?: PdfOptions): Promise<PdfResult>;
  sign(input: PdfSource, sign: SignOptions, options?: PdfOptions): Promise<PdfResult>;
  /** One PNG for each page. Default: 150 dpi. */
  render(input: PdfSource, options?: PdfOptions & { pages?: PageRange; dpi?: number }): Promise<Uint8Array[]>;
}

/** Works on existing PDFs, on the thread of `render`. */
export declare const pdf: PdfTools;

export interface Renderer {
  /** As the module's `pdf`, on the first thread that is free. */
  readonly pdf: PdfTools;
}
