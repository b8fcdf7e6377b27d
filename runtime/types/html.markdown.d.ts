declare module "bag:html" {
  export interface MarkdownOptions {
    /** Decides the quotation marks. The default is "en". */
    lang?: string;
    /** Whether quotes, dashes and dots become typographic. The default is true. */
    smart?: boolean;
    /** With false, HTML and attributes in the text are printed, not obeyed. The default is true. */
    html?: boolean;
  }

  /** Converts Markdown to HTML. It runs no scripts and reads no front matter. */
  export function markdown(text: string | Markup, options?: MarkdownOptions): Markup;
  /** Markdown whose values stay text. Arrays are joined; `null`, `undefined` and `false` show nothing. */
  export function md(strings: TemplateStringsArray, ...values: unknown[]): Markup;
}
