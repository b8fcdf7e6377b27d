// Ids for headings as GitHub spells them.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { lazyLibrary } from "../../core/library.ts";
import { contextOf, type Heading, plainText } from "../context.ts";
import { idsInHtml, nameHtmlHeadings } from "./html-headings.ts";

const slugger = lazyLibrary<typeof import("github-slugger")>("github-slugger");

/** It runs before punctuation becomes typographic, since GitHub's does not. */
function nameHeadings(state: StateCore): void {
  const { tokens } = state;
  const { book, ids } = contextOf(state);
  const [own, all] = [new (slugger().default)(), new (slugger().default)()];
  all.occurrences = book.slugs;
  for (const id of [...tokens.flatMap((token) => token.attrGet("id") ?? []), ...tokens.flatMap(idsInHtml)]) {
    [own.occurrences[id], all.occurrences[id]] = [0, 0];
    ids.set(String(id), String(id));
  }
  const idFor = (text: string): string => {
    const [alone, inBook] = [own, all].map((slugs) => slugs.slug(text) || slugs.slug("section"));
    ids.set(alone, inBook);
    return inBook;
  };
  tokens.forEach((open, index) => {
    if (open.type === "html_block")
      for (const heading of nameHtmlHeadings(state, open, idFor)) book.headings.push(heading);
    if (open.type !== "heading_open") return;
    const inline = tokens[index + 1];
    const text = plainText(inline.children ?? []);
    const id = String(open.attrGet("id") ?? idFor(text));
    open.attrSet("id", id);
    book.headings.push({ level: Number(open.tag[1]), id, text: text.trim(), open, inline });
  });
}

/** The heading that names the whole document: the first, if it is the only one of level 1. */
export function titleHeading(headings: readonly Heading[]): Heading | undefined {
  return headings.findLastIndex(({ level }) => level === 1) === 0 ? headings[0] : undefined;
}

/** What a heading or a caption shows, without what may stand only once or not within a link. */
export function labelOf({ inline }: Pick<Heading, "inline">): Token[] {
  const tokens = inline.children ?? [];
  // Spans stay, for their language or class, unless one of them is an index mark.
  const marksIndex = tokens.some((token) => token.attrGet("data-index") !== null);
  const isLeftOut = ({ type, content }: Token): boolean =>
    /^(footnote_call|image|link_open|link_close|index_mark)$/.test(type) ||
    (marksIndex && type.startsWith("span_")) ||
    (type === "html_inline" && /^<\/?(a|img|br|fn)\b/i.test(content));
  const asText = (token: Token): Token =>
    token.type === "reference" ? Object.assign(Object.create(token), { info: "text" }) : token;
  return tokens.filter((token) => !isLeftOut(token)).map(asText);
}

export function headings(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "headings", nameHeadings);
}
