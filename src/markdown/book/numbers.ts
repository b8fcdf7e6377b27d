// Numbers the headings, figures, tables and listings of all chapters, and divides a book into its sections.
import type { MarkdownIt, Token } from "markdown-it";
import { CounterFormatter } from "../../css/counters/formatter.ts";
import { type Book, type Chapter, hasClass, type Labelled, lineOf, plainText, warn } from "../context.ts";
import { titleHeading } from "../syntax/headings.ts";
import type { Kind } from "./words.ts";

type Matter = "front" | "main" | "appendix" | "back";

const MATTERS: Readonly<Record<string, Matter>> = {
  frontmatter: "front",
  mainmatter: "main",
  appendix: "appendix",
  backmatter: "back",
};
const CAPTIONS: Readonly<Record<string, "fig" | "tbl" | "lst">> = {
  figure_open: "fig",
  table_open: "tbl",
  listing_open: "lst",
};

export function numberBook(parser: MarkdownIt, chapters: readonly Chapter[], book: Book): void {
  const numberer = new Numberer(
    parser,
    book,
    chapters.some(({ tokens }) => tokens.some(({ type, info }) => type === "matter" && info === "mainmatter")),
  );
  for (const chapter of chapters) numberer.read(chapter);
}

class Numberer {
  private matter: Matter;
  /** Before `\mainmatter`, if the text has one, a chapter does not end the front matter. */
  private staysInFront: boolean;
  private readonly sections = [0, 0, 0, 0, 0, 0];
  private parts = 0;
  private counts = { fig: 0, tbl: 0, lst: 0 };
  /** The chapter's number and a dot, if figures count by the chapter. */
  private prefix = "";
  private readonly title: Token | undefined;
  private readonly topLevel: number;
  private hasOpened = false;

  constructor(
    private readonly parser: MarkdownIt,
    private readonly book: Book,
    namesMainMatter: boolean,
  ) {
    const { headings, options } = book;
    this.matter = options.hasSections || namesMainMatter ? "front" : "main";
    this.staysInFront = namesMainMatter;
    this.title = options.hasTitle || options.hasSections ? undefined : titleHeading(headings)?.open;
    this.topLevel = headings.reduce(
      (least, { open, level }) => (open === this.title ? least : Math.min(least, level)),
      6,
    );
  }

  read(chapter: Chapter): void {
    const { tokens } = chapter;
    for (const [index, token] of tokens.entries()) {
      if (token.type === "matter") this.enter(MATTERS[token.info]);
      else if (token.type === "heading_open") this.heading(chapter, token, tokens[index + 1]);
      else if (Object.hasOwn(CAPTIONS, token.type)) this.caption(chapter, index, CAPTIONS[token.type]);
      if (this.prefix === "") continue;
      for (const inner of token.children ?? [token])
        if (inner.type === "math" && inner.info === "block") inner.attrSet("data-prefix", this.prefix);
    }
  }

  private enter(matter: Matter): void {
    if (matter === "appendix" && this.matter !== "appendix") this.sections.fill(0);
    [this.matter, this.staysInFront] = [matter, matter === "front"];
  }

  private heading(chapter: Chapter, open: Token, inline: Token): void {
    const { options } = this.book;
    const { words } = options;
    const depth = Number(open.tag[1]) - this.topLevel;
    const isPart = depth === 0 && hasClass(open, "part");
    const isPlain = hasClass(open, "unnumbered") || open === this.title;
    if (hasClass(open, "appendix")) this.enter("appendix");
    if (depth === 0 && !isPlain && this.matter === "front" && !this.staysInFront) this.matter = "main";
    const counts = !isPlain && (this.matter === "main" || this.matter === "appendix");
    const number = !counts ? undefined : isPart ? this.nextPart(chapter) : this.step(depth);
    if (depth === 0 && !isPart && options.countsByChapter && number)
      [this.prefix, this.counts] = [`${number}.`, { fig: 0, tbl: 0, lst: 0 }];
    const shown = isPart || depth < options.numberedLevels ? number : undefined;
    this.label(chapter, open, { kind: "sec", number: shown, inline });
    if (depth === 0 && options.hasSections && open.level === 0) this.openSection(open, inline, isPart);
    if (shown === undefined) return;
    const name =
      depth === 0 && options.hasSections
        ? words.headings[isPart ? "part" : this.matter === "appendix" ? "appendix" : "chapter"]
        : "";
    open.meta = { ...open.meta, number: shown };
    this.prepend(
      inline,
      `<span class="number"${name && ` data-name="${this.parser.utils.escapeHtml(name)}"`}>${shown}</span> `,
    );
  }

  private nextPart({ context }: Chapter): string {
    return new CounterFormatter(new Map(), context.environment.log, () => undefined).format(
      ++this.parts,
      "upper-roman",
    );
  }

  private step(depth: number): string {
    this.sections[depth]++;
    this.sections.fill(0, depth + 1);
    const [first, ...rest] = this.sections.slice(0, depth + 1);
    return [
      this.matter === "appendix" && first >= 1 && first <= 26 ? String.fromCharCode(64 + first) : first,
      ...rest,
    ].join(".");
  }

  private openSection(heading: Token, inline: Token, isPart: boolean): void {
    const words = (inline.children ?? []).map((token) =>
      token.type === "math" ? `$${token.content}$` : plainText([token]),
    );
    heading.attrSet("data-title", words.join(""));
    const isFront = this.matter === "front";
    const restarts = !isFront && !this.hasOpened;
    this.hasOpened ||= !isFront;
    const classes = [isPart ? "part" : "chapter", `${this.matter}-matter`, ...(restarts ? ["first"] : [])].join(" ");
    heading.meta = {
      ...heading.meta,
      section: `<section class="${classes}"${isFront ? ' data-page-style="lower-roman"' : ""}>`,
    };
  }

  private caption(chapter: Chapter, index: number, kind: "fig" | "tbl" | "lst"): void {
    const { tokens } = chapter;
    const open = tokens[index];
    const at = captionIndex(tokens, index);
    const holder = [open, tokens[at]].find((token) => String(token?.attrGet("id")).startsWith(`${kind}:`));
    if (at < 0 || hasClass(open, "unnumbered") || hasClass(tokens[at], "unnumbered") || open.meta?.isInner) return;
    const inline = tokens[at + 1];
    const number = holder || this.book.options.numbersAll ? `${this.prefix}${++this.counts[kind]}` : undefined;
    const target = holder ?? (tokens[at].attrGet("id") === null ? open : tokens[at]);
    const entry: Labelled = { kind, number, inline, target };
    this.book.captions.push(entry);
    this.label(chapter, target, entry);
    if (number === undefined) return;
    this.prepend(
      inline,
      `<span class="number">${this.parser.utils.escapeHtml(this.book.options.words.titles[kind])}\u00a0${number}</span> `,
    );
    const inner = tokens.slice(index + 1, at).filter(({ meta }) => meta?.isInner);
    for (const [place, figure] of inner.entries()) {
      const letter = String.fromCharCode(97 + (place % 26));
      const text = tokens[captionIndex(tokens, tokens.indexOf(figure, index)) + 1];
      this.label(chapter, figure, { kind, number: number + letter, inline: text });
      this.prepend(text, `(${letter}) `);
    }
  }

  private get isInFront(): boolean {
    return this.book.options.hasSections && this.matter === "front";
  }

  private label(
    { context }: Chapter,
    target: Token,
    { kind, number, inline }: { kind: Kind; number: string | undefined; inline: Token },
  ): void {
    const id = target.attrGet("id");
    const { labels } = this.book;
    if (this.isInFront) this.book.inFront.add(target);
    if (id === null) return;
    if (!labels.has(String(id))) labels.set(String(id), { kind, number, inline, target });
    else if (/^\w+:/.test(String(id)))
      warn(context, lineOf(target), `The label "${id}" is used twice`, "References lead to the first. Rename one.");
  }

  /** Lists take the text without it. */
  private prepend(inline: Token, html: string): void {
    inline.meta = { ...inline.meta, before: html };
  }
}

/** Of the caption that belongs to the element that opens at `index`, or -1. */
function captionIndex(tokens: readonly Token[], index: number): number {
  for (let [at, depth] = [index + 1, 0]; at < tokens.length && depth >= 0; depth += tokens[at++].nesting) {
    if (depth === 0 && /caption_open$/.test(tokens[at].type)) return at;
    if (tokens[at].type === "tbody_open" || tokens[at].type === "thead_open") break;
  }
  return -1;
}
