declare module "bag:bag" {
  /** The file of `--data`, parsed: JSON or YAML as its value, CSV as records, XML as an XmlResult. In a batch, the record. */
  export const data: ReturnType<typeof JSON.parse>;
}

/** CSV as spreadsheets save it. The encoding, the separator and the line of the header are found. */
declare module "bag:csv" {
  export interface ColumnTypes {
    string: string;
    number: number | null;
    /** At midnight UTC, if the cell has no time. */
    date: Date | null;
    boolean: boolean | null;
  }

  export type Columns = Record<string, keyof ColumnTypes>;

  export interface CsvOptions<Wanted extends Columns> {
    /** Columns that must be there, in any letter case, and their types. Empty cells become null, except as strings. */
    columns?: Wanted;
    /** The character between cells. */
    delimiter?: string;
    /** The number of lines above the header. */
    skip?: number;
    /** The names of the columns, for a file that has no header. */
    header?: string[];
    /** Needed only if every number of a column can be read both ways, as "1.234" can. */
    decimal?: "." | ",";
    /** Needed only if every date of a column can be read both ways, as "01/02/2026" can. */
    date_order?: "dmy" | "mdy";
  }

  export type CsvRecord<Wanted extends Columns> = { [Name in keyof Wanted]: ColumnTypes[Wanted[Name]] } & Record<
    string,
    string
  >;

  /** Reads a file into one object for each row, keyed by the header. */
  export function read<const Wanted extends Columns = Record<never, never>>(
    file: string,
    options?: CsvOptions<Wanted> & { encoding?: string },
  ): CsvRecord<Wanted>[];
  /** As `read`, from a string. */
  export function parse<const Wanted extends Columns = Record<never, never>>(
    text: string,
    options?: CsvOptions<Wanted>,
  ): CsvRecord<Wanted>[];

  export * as default from "bag:csv";
}

/** XML with XPath 3.1. External entities are never read. */
declare module "bag:xml" {
  export type XPathValue = string | number | boolean | readonly (string | number | boolean)[] | XmlResult | null;

  /** A sequence of nodes or values. */
  export interface XmlResult {
    /** Evaluates an expression for each item, and joins the results. */
    eval(xpath: string, variables?: Record<string, XPathValue>): XmlResult;
    /** As `eval`, with one result for each item found. */
    each(xpath: string, variables?: Record<string, XPathValue>): XmlResult[];
    /** The root element. */
    root(): XmlResult;
    /** Binds a prefix for the whole document; "" is that of names without one. The root element's are bound already. */
    set_namespace(prefix: string, uri: string): this;
    /** Binds `$name` for the whole document. */
    set_variable(name: string, value: XPathValue): this;
    /** Defines `name` or `prefix:name` for the whole document. One text, number or boolean arrives as itself, and anything else as a result. */
    set_function(name: string, fn: (...args: never[]) => XPathValue | undefined): this;
    /** The same as `string`. */
    toString(): string;
    /** The text of all items, joined. */
    readonly string: string;
    /** The one item as a number. Anything else throws. */
    readonly number: number;
    /** `number` without its fraction. */
    readonly int: number;
    /** XPath's effective boolean value: true for any node, whatever its text. */
    readonly bool: boolean;
    /** The number of items. */
    readonly length: number;
  }

  /** Reads a file. The result is its document node. */
  export function open(file: string): XmlResult;
  /** As `open`, from a string. */
  export function parse(text: string): XmlResult;

  export * as default from "bag:xml";
}

/** Small functions that layouts need and JavaScript lacks. */
declare module "bag:helpers" {
  import type { Dimension, ScaledPoint } from "bag:bag";

  /** 13 is "XIII". From 1 to 3999. */
  export function roman_numeral(number: number): string;
  /** The MD5 hash in hexadecimal. Text counts as UTF-8. */
  export function md5(data: string | Uint8Array): string;
  /** The SHA-1 hash in hexadecimal. */
  export function sha1(data: string | Uint8Array): string;
  /** The SHA-256 hash in hexadecimal. */
  export function sha256(data: string | Uint8Array): string;
  /** The SHA-512 hash in hexadecimal. */
  export function sha512(data: string | Uint8Array): string;
  /** Text counts as UTF-8. */
  export function encode_base64(data: string | Uint8Array): string;
  /** Takes line breaks, the URL alphabet and a data URL. */
  export function decode_base64(text: string): Uint8Array;
  /** A paragraph of lorem ipsum, or that many words of it. */
  export function dummy_text(words?: number): string;
  /** Writes a number with these marks (by default "," and "."), rounded to `decimals` if given. */
  export function format_number(number: number, thousands?: string, decimal?: string, decimals?: number): string;
  /** A length as a number of `unit`s, rounded to `decimals` (by default 5). */
  export function to_unit(
    length: Dimension,
    unit: "sp" | "pt" | "pc" | "px" | "mm" | "cm" | "m" | "in",
    decimals?: number,
  ): number;
  /** An image's width divided by its height. */
  export function aspect_ratio(file: string, page?: number, box?: string): number;
  /** An image's natural width. */
  export function image_width(file: string, page?: number, box?: string): ScaledPoint;
  /** An image's natural height. */
  export function image_height(file: string, page?: number, box?: string): ScaledPoint;
  /** The pages of a PDF; 1 for other images. */
  export function total_pages(file: string): number;

  export * as default from "bag:helpers";
}
