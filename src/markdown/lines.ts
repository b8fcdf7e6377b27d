// Ties each line of the HTML to a line of the Markdown, so that a message about an element names the user's line.
import type { MarkdownIt, Renderer, Token } from "markdown-it";
import type { Context } from "./context.ts";

/** Stands in the HTML while it is put together. The parser lets no NUL through, so the text cannot hold one. */
export const markLine = (line: number): string => `\0${line}\0`;

export function renderBlocks(
  tokens: Token[],
  renderer: Renderer,
  options: MarkdownIt["options"],
  context: Context,
): string {
  let html = "";
  tokens.forEach((token, index) => {
    const rule = renderer.rules[token.type];
    if (token.map) html += markLine(token.map[0]);
    if (token.meta?.section) {
      html += (context.book.isInSection ? "</section>" : "") + token.meta.section;
      context.book.isInSection = true;
    }
    if (token.type === "inline")
      html += (token.meta?.before ?? "") + renderer.renderInline(token.children ?? [], options, context);
    else html += rule ? rule(tokens, index, options, context, renderer) : renderer.renderToken(tokens, index, options);
  });
  return html;
}

/** The HTML without its marks, and for each of its lines the line of the Markdown. */
export function takeMarks(marked: string): { html: string; origins: number[] } {
  const origins: number[] = [];
  let next = 0;
  for (const line of marked.split("\n")) {
    const first = line.indexOf("\0");
    origins.push(first < 0 ? next : markAt(line, first));
    next = (first < 0 ? next : markAt(line, line.lastIndexOf("\0", line.lastIndexOf("\0") - 1))) + 1;
  }
  return { html: marked.replace(/\0\d+\0/g, ""), origins };
}

const markAt = (line: string, start: number): number => Number(line.slice(start + 1, line.indexOf("\0", start + 1)));
