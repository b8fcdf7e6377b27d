// Ids for headings as GitHub spells them, and the table of contents.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { lazyLibrary } from "../../core/library.ts";
import { type Context, contextOf, type Heading, lineOf, plainText, warn } from "../context.ts";
import { idsInHtml, nameHtmlHeadings } from "./html-headings.ts";

const slugger = lazyLibrary<typeof import("github-slugger")>("github-slugger");

const TOC = /^(?:\[\[toc\]\]|\[\[_toc_\]\]|\[toc\])$/i;

/** It runs before punctuation becomes typographic, since GitHub's does not. */
function nameHeadings(state: StateCore): void {
  const { tokens } = state;
  const { headings } = contextOf(state);
  const slugs = new (slugger().default)();
  for (const id of tokens.flatMap((token) => token.attrGet("id") ?? [])) slugs.occurrences[id] = 0;
  for (const id of tokens.flatMap(idsInHtml)) slugs.occurrences[id] = 0;
  const idFor = (text: string): string => slugs.slug(text) || slugs.slug("section");
  tokens.forEach((open, index) => {
    if (open.type === "html_block") for (const heading of nameHtmlHeadings(state, open, idFor)) headings.push(heading);
    if (open.type !== "heading_open") return;
    const inline = tokens[index + 1];
    const text = plainText(inline.children ?? []);
    const id = String(open.attrGet("id") ?? idFor(text));
    open.attrSet("id", id);
    headings.push({ level: Number(open.tag[1]), id, text: text.trim(), open, inline });
  });
  matchLinks(tokens, new Set(headings.map(({ id }) => id)));
}

/** On GitHub, a link finds its heading in any letter case. */
function matchLinks(tokens: readonly Token[], ids: ReadonlySet<string>): void {
  for (const link of tokens.flatMap(({ children }) => children?.filter(({ type }) => type === "link_open") ?? [])) {
    const href = String(link.attrGet("href"));
    const [written, lower] = [href.slice(1), href.slice(1).toLowerCase()];
    if (href.startsWith("#") && !ids.has(written) && ids.has(lower)) link.attrSet("href", `#${lower}`);
  }
}

function findTocs(state: StateCore): void {
  const { tokens } = state;
  const context = contextOf(state);
  const replaced = new Set<Token>();
  tokens.forEach((token, index) => {
    if (token.type !== "paragraph_open" || !TOC.test(plainSource(tokens[index + 1]))) return;
    // A heading just above it is its title, and no entry.
    const title = tokens[index - 1]?.type === "heading_close" ? tokens[index - 3] : undefined;
    Object.assign(token, { type: "toc", tag: "nav", nesting: 0, meta: { entries: entriesOf(context, title) } });
    replaced.add(tokens[index + 1]).add(tokens[index + 2]);
  });
  if (replaced.size > 0) state.tokens = tokens.filter((token) => !replaced.has(token));
}

/** What was written, unless a reference has made a link of it. */
function plainSource({ content, children }: Token): string {
  return content.length < 12 && !children?.some(({ type }) => type === "link_open") ? content : "";
}

/** The heading that names the whole document: the first, if it is the only one of level 1. */
export function titleHeading(headings: readonly Heading[]): Heading | undefined {
  return headings.findLastIndex(({ level }) => level === 1) === 0 ? headings[0] : undefined;
}

function entriesOf({ headings, options }: Context, ownTitle: Token | undefined): Heading[] {
  const title = titleHeading(headings);
  const isUnlisted = ({ open }: Heading): boolean => /(^| )unlisted( |$)/.test(String(open.attrGet("class")));
  const listed = headings.filter((heading) => heading !== title && heading.open !== ownTitle && !isUnlisted(heading));
  const top = listed.reduce((least, { level }) => Math.min(least, level), 6);
  return listed.filter(({ level }) => level < top + options.tocDepth);
}

/** What a heading shows, without what may stand only once or not within a link. */
function labelOf({ inline }: Heading): Token[] {
  const isLeftOut = ({ type, content }: Token): boolean =>
    /^(footnote_call|image|link_open|link_close)$/.test(type) ||
    (type === "html_inline" && /^<\/?(a|img|br|fn)\b/i.test(content));
  return inline.children?.filter((token) => !isLeftOut(token)) ?? [];
}

function nestedLists(entries: readonly Heading[], linkTo: (heading: Heading) => string): string {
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
    html += `${isDeeper ? "<ol>" : "</li>"}\n<li>${linkTo(entry)}`;
  }
  return html + "</li></ol>".repeat(levels.length);
}

export function headings(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "headings", nameHeadings);
  parser.core.ruler.before("linkify", "toc", findTocs);
  parser.renderer.rules.toc = (tokens, index, options, env, renderer) => {
    const token = tokens[index];
    const entries = token.meta?.entries as Heading[];
    if (entries.length === 0) {
      warn(
        contextOf({ env }),
        lineOf(token),
        "The table of contents has no headings to list",
        'A heading is a line that starts with "## ".',
      );
    }
    const linkTo = (heading: Heading): string =>
      `<a href="#${parser.utils.escapeHtml(heading.id)}">${renderer.renderInline(labelOf(heading), options, env)}</a>`;
    return `<nav role="doc-toc"${renderer.renderAttrs(token)}>${nestedLists(entries, linkTo)}</nav>\n`;
  };
}
