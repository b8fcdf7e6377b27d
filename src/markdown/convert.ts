// Markdown to HTML.
import { type Context, createContext, type Heading, type MarkdownOptions } from "./context.ts";
import { renderBlocks, takeMarks } from "./lines.ts";
import { parserFor } from "./parser.ts";
import type { Source } from "./source.ts";
import { reportUnusedNotes } from "./syntax/footnotes.ts";

export interface Converted {
  /** The content of `body`. */
  readonly html: Source;
  readonly headings: readonly Heading[];
}

export function convert(source: Source, options: MarkdownOptions, environment: Context["environment"]): Converted {
  const parser = parserFor(options.html);
  const context = createContext(source, options, environment);
  const tokens = parser.parse(source.text, context);
  const { html, origins } = takeMarks(renderBlocks(tokens, parser.renderer, parser.options, context));
  reportUnusedNotes(context);
  const placeOf: Source["placeOf"] = (line) => source.placeOf(origins[Math.min(line, origins.length - 1)]);
  return { html: { text: html, placeOf }, headings: context.headings };
}
