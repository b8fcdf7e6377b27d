// What a line can ask for: the contents, lists of figures and tables, the index, a new page, another part of the book.
import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { type Context, contextOf, type Heading, hasClass, lineOf, sourceHas, warn } from "../context.ts";
import { labelOf, titleHeading } from "../syntax/headings.ts";

/** From what is written to the type and the `info` of its token. */
const COMMANDS = new Map<string, readonly [string, string]>([
  ...["[[toc]]", "[[_toc_]]", "[toc]", "\\tableofcontents"].map((text) => [text, ["list", "toc"]] as const),
  ...["[[lof]]", "\\listoffigures"].map((text) => [text, ["list", "lof"]] as const),
  ...["[[lot]]", "\\listoftables"].map((text) => [text, ["list", "lot"]] as const),
  ...["[[index]]", "\\printindex"].map((text) => [text, ["list", "index"]] as const),
  ...["newpage", "pagebreak", "clearpage", "cleardoublepage"].map(
    (name) => [`\\${name}`, ["page_break", name]] as const,
  ),
  ...["frontmatter", "mainmatter", "appendix", "backmatter"].map((name) => [`\\${name}`, ["matter", name]] as const),
]);

/** LaTeX's commands may stand on any line, and those in brackets only as a paragraph. */
function command(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const start = state.bMarks[line] + state.tShift[line];
  const first = state.src[start];
  if ((first !== "\\" && (first !== "[" || silent)) || state.sCount[line] - state.blkIndent >= 4) return false;
  const text = state.src.slice(start, state.eMarks[line]).trim();
  const found = text.length < 20 ? COMMANDS.get(text.toLowerCase().replace(/\{\}$/, "")) : undefined;
  if (!found) return false;
  if (first === "[") {
    const next = line + 1 < endLine ? state.src.slice(state.bMarks[line + 1], state.eMarks[line + 1]).trim() : "";
    const isLink = sourceHas(contextOf(state), String.raw`^ *\[${text.toLowerCase().replace(/[[\]]/g, "")}\]:`);
    if (isLink || !/^(?:$|[#{]|:::|```|<)/.test(next)) return false;
  }
  if (silent) return true;
  Object.assign(state.push(found[0], "nav", 0), { info: found[1], map: [line, line + 1] });
  state.line = line + 1;
  return true;
}

const INDEX_MARK = /\\index\{((?:[^{}]|\{[^{}]*\})+)\}/y;

function indexMark(state: StateInline, silent: boolean): boolean {
  INDEX_MARK.lastIndex = state.pos;
  const match = state.src[state.pos] === "\\" ? INDEX_MARK.exec(state.src) : null;
  if (!match || INDEX_MARK.lastIndex > state.posMax) return false;
  if (!silent) state.push("index_mark", "", 0).content = match[1];
  state.pos += match[0].length;
  return true;
}

function listedHeadings({ book, options }: Context, ownTitle: Token | undefined): Heading[] {
  const title = book.options.hasSections ? undefined : titleHeading(book.headings);
  const listed = book.headings.filter(
    (heading) => heading !== title && heading.open !== ownTitle && !hasClass(heading.open, "unlisted"),
  );
  const top = listed.reduce((least, { level }) => Math.min(least, level), 6);
  return listed.filter(({ level }) => level < top + options.tocDepth);
}

interface Entry {
  readonly level: number;
  readonly html: string;
}

function nestedLists(entries: readonly Entry[]): string {
  const levels: number[] = [];
  let html = "";
  for (const entry of entries) {
    while (levels.length > 1 && levels[levels.length - 2] >= entry.level) {
      html += "</li></ol>";
      levels.pop();
    }
    const isDeeper = entry.level > (levels.at(-1) ?? 0);
    if (!isDeeper) levels.pop();
    levels.push(entry.level);
    html += `${isDeeper ? "<ol>" : "</li>"}\n<li>${entry.html}`;
  }
  return html + "</li></ol>".repeat(levels.length);
}

const EMPTY: Readonly<Record<string, readonly [string, string]>> = {
  toc: ["The table of contents has no headings to list", 'A heading is a line that starts with "## ".'],
  lof: [
    "The list of figures has nothing to list",
    "A figure is an image with a description, as a paragraph of its own.",
  ],
  lot: ["The list of tables has nothing to list", 'Give tables a caption: a paragraph that starts with "Table:".'],
};

export function lists(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  const { rules } = parser.renderer;
  parser.block.ruler.before("reference", "command", command, { alt: ["paragraph", "blockquote"] });
  parser.inline.ruler.before("escape", "index_mark", indexMark);
  rules.matter = () => "";
  rules.page_break = (tokens, index) =>
    `<div class="${tokens[index].info === "cleardoublepage" ? "new-right-page" : "new-page"}"></div>\n`;
  rules.index_mark = (tokens, index) => `<span data-index="${escapeHtml(tokens[index].content)}"></span>`;
  rules.list = (tokens, index, options, env, renderer) => {
    const token = tokens[index];
    const context = contextOf({ env });
    const { book } = context;
    if (token.info === "index")
      return `<nav role="doc-index" data-index-list=""${renderer.renderAttrs(token)}></nav>\n`;
    const entryOf = (target: Token, id: string, level: number, number: unknown, inline: Token): Entry => {
      const classes = [
        ...(book.inFront.has(target) ? ["front-matter"] : []),
        ...(hasClass(target, "part") ? ["part"] : []),
      ].join(" ");
      const text = `${number ? `<span class="number">${number}</span> ` : ""}${renderer.renderInline(labelOf({ inline }), options, env)}`;
      return { level, html: `<a href="#${escapeHtml(id)}"${classes && ` class="${classes}"`}>${text}</a>` };
    };
    // A heading just above it is its title, and no entry.
    const title = tokens[index - 1]?.type === "heading_close" ? tokens[index - 3] : undefined;
    const entries =
      token.info === "toc"
        ? listedHeadings(context, title).map(({ open, id, level, inline }) =>
            entryOf(open, id, level, open.meta?.number, inline),
          )
        : book.captions
            .filter(({ kind }) => kind === (token.info === "lof" ? "fig" : "tbl"))
            .map(({ target, number, inline }) => entryOf(target, String(target.attrGet("id")), 1, number, inline));
    if (entries.length === 0) warn(context, lineOf(token), ...EMPTY[token.info]);
    if (token.info !== "toc") token.attrJoin("class", token.info);
    return `<nav role="doc-toc"${renderer.renderAttrs(token)}>${nestedLists(entries)}</nav>\n`;
  };
}
