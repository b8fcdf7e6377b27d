/** HTML from a script: fill a template with data, and set it as a PDF or as a box. */
declare module "bag:html" {
  import type { Dimension } from "bag:bag";
  import type { Document } from "bag:frontend";
  import type { VList } from "bag:node";

  /** Text that is HTML already. */
  export interface Markup {
    toString(): string;
  }

  export interface HtmlOptions {
    /** CSS that comes after the document's own and after `stylesheets`. */
    css?: string;
    /** Files that come after the document's own styles. */
    stylesheets?: string[];
    /** The file that the HTML was read from: its URLs resolve against it. The default is the calling module. */
    base?: string;
    /** Or the folder against which they resolve. */
    base_dir?: string;
  }

  /** Each wins over what the HTML says. */
  export interface RenderOptions extends HtmlOptions {
    /** A PDF standard, such as "PDF/UA". */
    format?: string;
    lang?: string;
    title?: string;
  }

  export interface Rendered {
    pages: number;
    headings: { level: number; text: string; id: string; page: number }[];
  }

  /** Escapes its values. Arrays are joined; `null`, `undefined` and `false` show nothing. */
  export function html(strings: TemplateStringsArray, ...values: unknown[]): Markup;
  /** Marks text as HTML, so that `html` does not escape it. */
  export function raw(text: string): Markup;
  /** Writes a whole PDF. */
  export function render(source: string | Markup, output: string, options?: RenderOptions): Rendered;
  /** Sets HTML as one box of this width. */
  export function format(doc: Document, source: string | Markup, width: Dimension, options?: HtmlOptions): VList;

  export * as default from "bag:html";
}
