// Markdown to HTML.
import { escapeXml } from "../core/xml-escape.ts";
import { resolveAddresses } from "./book/links.ts";
import { numberBook } from "./book/numbers.ts";
import {
  type BookOptions,
  type Chapter,
  type Context,
  createBook,
  createContext,
  type Heading,
  type MarkdownOptions,
} from "./context.ts";
import { renderBlocks, takeMarks } from "./lines.ts";
import { parserFor } from "./parser.ts";
import { joinSources, type Source } from "./source.ts";
import { reportUnusedNotes } from "./syntax/footnotes.ts";

export interface Converted {
  /** The content of `body`. */
  readonly html: Source;
  readonly headings: readonly Heading[];
}

export function convert(source: Source, options: MarkdownOptions, environment: Context["environment"]): Converted {
  return convertChapters([source], options, environment);
}

/** Each has its own footnote labels and link definitions. All else counts through. */
export function convertChapters(
  sources: readonly Source[],
  options: MarkdownOptions,
  environment: Context["environment"],
  bookOptions?: BookOptions,
): Converted {
  const parser = parserFor(options.html);
  const book = createBook(options, bookOptions);
  const chapters = sources.map((source): Chapter => {
    const context = createContext(source, options, environment, book);
    return { context, tokens: parser.parse(source.text, context) };
  });
  numberBook(parser, chapters, book);
  if (chapters.some(({ tokens }) => tokens.some(({ type, info }) => type === "list" && info.startsWith("lo"))))
    for (const [index, { target }] of book.captions.entries())
      target.attrSet("id", target.attrGet("id") ?? `caption:${index + 1}`);
  resolveAddresses(chapters);
  const parts = chapters.map(({ context, tokens, anchor }): Source => {
    const start = anchor === undefined ? "" : `<a id="${escapeXml(anchor)}"></a>`;
    const { html, origins } = takeMarks(start + renderBlocks(tokens, parser.renderer, parser.options, context));
    reportUnusedNotes(context);
    return { text: html, placeOf: (line) => context.source.placeOf(origins[Math.min(line, origins.length - 1)]) };
  });
  const html = joinSources(parts);
  return { html: book.isInSection ? { ...html, text: `${html.text}</section>\n` } : html, headings: book.headings };
}
