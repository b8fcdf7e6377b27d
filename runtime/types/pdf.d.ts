/** Writes a PDF object by object, with no typesetting. Also the global `baselinepdf`. */
declare module "bag:pdf" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Face } from "bag:font";
  import type { ColorValue, Imagefile } from "bag:frontend";

  /** A string is a name if it starts with a slash, and text otherwise. Objects, pages and images become references. */
  export type PdfValue =
    | null
    | boolean
    | number
    | string
    | Date
    | Uint8Array
    | ScaledPoint
    | Literal
    | Numbered
    | readonly PdfValue[]
    | Dictionary;

  /** Entries that are undefined are left out. */
  export interface Dictionary {
    [key: string]: PdfValue | undefined;
  }

  /** From `name`, `string` or `raw`. */
  export interface Literal {
    readonly [Symbol.toStringTag]?: "Literal";
  }

  export interface Numbered {
    /** Its number in the file. */
    readonly object_number: number;
    /** A reference, such as "3 0 R", for use in `raw`. */
    toString(): string;
  }

  /** An indirect object: a stream once it is written to, else its array or its dictionary. */
  export interface PdfObject extends Numbered {
    /** A stream's Length is added, and so is its Filter unless one is here. */
    dictionary: Dictionary;
    /** Makes the object an array. */
    array: PdfValue[] | undefined;
    /** Appends to the stream. A string is written as UTF-8. */
    write(data: string | ArrayBufferView | ArrayBuffer): this;
    /** Writes the object to the file, after which it cannot change. `finish` saves those that are left. */
    save(): this;
  }

  export interface PdfPage extends Numbered {
    /** Of the MediaBox. */
    get width(): ScaledPoint;
    set width(width: Dimension);
    /** Of the MediaBox. */
    get height(): ScaledPoint;
    set height(height: Dimension);
    /** The left edge of the MediaBox. */
    get offset_x(): ScaledPoint;
    set offset_x(offset_x: Dimension);
    /** The lower edge of the MediaBox. */
    get offset_y(): ScaledPoint;
    set offset_y(offset_y: Dimension);
    /** More entries for the page object. Its Resources add to the shared ones. */
    dictionary: Dictionary;
    /** Annotation dictionaries, or objects that hold one. */
    annotations: (Dictionary | PdfObject)[];
  }

  /** A picture that fills the unit square. */
  export interface PdfImage extends Numbered {
    /** The operand for `Do`, on any page. */
    readonly internal_name: string;
    /** The natural width. */
    readonly width: ScaledPoint;
    /** The natural height. */
    readonly height: ScaledPoint;
    /** Of a PDF; otherwise 1. */
    readonly number_of_pages: number;
  }

  /** The default point is the page's top left corner. */
  export interface Destination {
    page: PdfPage | number;
    x?: Dimension;
    y?: Dimension;
  }

  export interface Outline {
    title: string;
    /** A key of `destinations`. */
    destination?: string;
    page?: PdfPage | number;
    /** Whether its children show at first. The default is true. */
    open?: boolean;
    children?: Outline[];
  }

  /** One PDF. It is finished when the script ends, if not before. */
  export interface Pdf {
    /** Of pages added from now on. At first 210 mm. */
    get default_page_width(): ScaledPoint;
    set default_page_width(default_page_width: Dimension);
    /** Of pages added from now on. At first 297 mm. */
    get default_page_height(): ScaledPoint;
    set default_page_height(default_page_height: Dimension);
    /** Of pages added from now on. */
    get default_offset_x(): ScaledPoint;
    set default_offset_x(default_offset_x: Dimension);
    /** Of pages added from now on. */
    get default_offset_y(): ScaledPoint;
    set default_offset_y(default_offset_y: Dimension);
    /** More entries for the document catalog. */
    catalog: Dictionary;
    /** The information dictionary. Its strings are text, even with a slash. */
    info: Dictionary;
    /** The same as `info`. */
    info_dict: Dictionary;
    /** Named destinations. */
    destinations: Record<string, Destination>;
    /** The same as `destinations`. */
    name_destinations: Record<string, Destination>;
    /** The bookmarks. */
    outlines: Outline[];
    /** Spot colours, which content streams know as /CS1, /CS2 and so on. */
    colorspaces: ColorValue[];
    /** The PDF version before the point. At first 1. */
    major: number;
    /** The PDF version after the point. At first 7. */
    minor: number;
    /** For streams saved from now on: from 0 (none) to 9. At first 6. */
    compresslevel: number;
    /** The pages added so far. */
    readonly no_pages: number;
    /** Makes an object with a number of its own. */
    new_object(): PdfObject;
    /** Adds a page. It takes the number of `reserved`, an unsaved object, if that is given and not 0. */
    add_page(contents: PdfObject, reserved?: PdfObject | number): PdfPage;
    /** Reads a font file. `index` chooses from a collection. */
    new_face(filename: string, index?: number): Face;
    /** The same as `new_face`. */
    load_face(filename: string, index?: number): Face;
    /** Embeds an image, or one page of a PDF. */
    load_image(file: string | Uint8Array | Imagefile, page?: number, box?: string): PdfImage;
    /** The operators that select the font and show a shaped string, or glyphs as they are, between BT and ET. */
    show_text(
      face: Face,
      size: Dimension,
      text: string | readonly { codepoint: number; components?: string }[],
      features?: string | readonly string[],
    ): string;
    /** Writes all that is left and completes the file. */
    finish(): void;
  }

  /** Starts a PDF. */
  function newPdf(filename: string): Pdf;

  export { newPdf as new };

  /** A PDF name, with or without its slash. */
  export function name(text: string): Literal;
  /** A text string, even if it starts with a slash. */
  export function string(text: string): Literal;
  /** PDF syntax that is written as it stands. */
  export function raw(syntax: string): Literal;

  export * as default from "bag:pdf";
}

/** Writes a PDF object by object. */
declare const baselinepdf: typeof import("bag:pdf");
