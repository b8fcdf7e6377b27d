// Code blocks with highlighting and attributes, and Pandoc's `{=html}` for HTML that Markdown must not touch.
import type { MarkdownIt, StateCore } from "markdown-it";
import { contextOf } from "../context.ts";
import { highlight } from "../highlight.ts";
import { markLine } from "../lines.ts";
import { type Attributes, addAttributes, readAttributes } from "./attributes.ts";

export const RAW_HTML = "{=html}";

/** In columns: what fits the default theme within a list. */
const LONG_LINE = 74;
const MAX_INDENT = 24;

/** Reads `js`, `js {.wide}` and `{.js .wide}`. */
export function readInfo(
  parser: MarkdownIt,
  info: string,
  mayHaveAttributes: boolean,
): { language: string; attributes: Attributes } {
  const found = mayHaveAttributes ? readAttributes(parser, info, info.indexOf("{")) : undefined;
  const attributes = found?.attributes ?? [];
  const [word] = parser.utils
    .unescapeAll(found ? info.slice(0, info.indexOf("{")) : info)
    .trim()
    .split(/\s/);
  return { language: word || (attributes.find(([name]) => name === "class")?.[1] ?? ""), attributes };
}

/** Puts each line that may have to wrap into an element of its own, for a hanging indent. */
function markLongLines(html: string, code: string): string {
  const written = code.replaceAll("\t", "    ").split("\n");
  if (written.every((line) => line.length <= LONG_LINE)) return html;
  // The highlighter's elements may span lines, so they are closed and opened again around it.
  const open: string[] = [];
  const crossing = (tag: string): string => `${"</span>".repeat(open.length)}${tag}${open.join("")}`;
  const lines = html.split(/(?<=\n)/).map((line, index) => {
    const source = written[index] ?? "";
    const indent = Math.min(source.search(/[^ ]|$/), MAX_INDENT);
    const start = source.length > LONG_LINE ? crossing(`<span class="long-line" style="--indent:${indent}ch">`) : "";
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag[1] === "/") open.pop();
      else open.push(tag);
    }
    return start ? start + line + crossing("</span>") : line;
  });
  return lines.join("");
}

function passRawHtml(state: StateCore): void {
  if (!contextOf(state).options.html) return;
  for (const block of state.tokens) {
    if (block.type === "fence" && block.info.trim() === RAW_HTML) block.type = "html_block";
    if (!block.content.includes(RAW_HTML)) continue;
    block.children?.forEach((token, index, tokens) => {
      const next = tokens.at(index + 1);
      if (token.type !== "code_inline" || next?.type !== "text" || !next.content.startsWith(RAW_HTML)) return;
      token.type = "html_inline";
      next.content = next.content.slice(RAW_HTML.length);
    });
  }
}

export function code(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  parser.core.ruler.before("linkify", "raw_html", passRawHtml);
  parser.renderer.rules.fence = (tokens, index, _options, env, renderer) => {
    const token = tokens[index];
    const { options, environment } = contextOf({ env });
    environment.budget.check();
    const { language, attributes } = readInfo(parser, token.info.trim(), options.html);
    addAttributes(
      token,
      token.meta?.isListing ? attributes.filter(([key]) => key !== "id" && key !== "caption") : attributes,
    );
    const name = language ? ` class="language-${escapeHtml(language)}"` : "";
    const text = markLongLines(highlight(token.content, language) ?? escapeHtml(token.content), token.content);
    const firstLine = token.map ? markLine(token.map[0] + 1) : "";
    return `<pre${renderer.renderAttrs(token)}><code${name}>${firstLine}${text}</code></pre>\n`;
  };
}
