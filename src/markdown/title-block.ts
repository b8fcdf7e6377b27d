// What the front matter puts before and after the text: a title block, or the head and the close of a letter.
import { escapeXml } from "../core/xml-escape.ts";
import type { Settings } from "./book/settings.ts";
import type { Heading } from "./context.ts";
import type { FrontMatter } from "./front-matter.ts";
import { titleHeading } from "./syntax/headings.ts";

type Key = Parameters<FrontMatter["list"]>[0];
/** The HTML of Markdown that stands under a key. */
export type Converter = (markdown: string, key: Key) => string;

const paragraph = (name: string, html: string | undefined, attributes = ""): string =>
  html ? `<p class="${name}"${attributes}>${html}</p>\n` : "";
const division = (name: string, html: string): string => html && `<div class="${name}">\n${html}</div>\n`;

/** In the default theme, a document that has its own title as a heading, or its own design, is left as it is. */
function isWanted(frontMatter: FrontMatter, { theme }: Settings, headings: readonly Heading[]): boolean {
  const isPlain = theme !== "default" || (frontMatter.list("css").length === 0 && !titleHeading(headings));
  return frontMatter.flag("title-block") ?? (isPlain && frontMatter.string("title") !== undefined);
}

export function titleBlock(
  frontMatter: FrontMatter,
  settings: Settings,
  headings: readonly Heading[],
  convert: Converter,
): string {
  if (settings.theme === "letter") return letterHead(frontMatter);
  if (!isWanted(frontMatter, settings, headings)) return "";
  const isFormal = settings.theme !== "default";
  const { words } = settings;
  const block = (key: Key): string => convert(frontMatter.string(key) ?? "", key);
  const text = (key: Key): string => {
    const written = frontMatter.string(key) ?? "";
    return (
      (isFormal && /[$*'"]|--|\^\[/.test(written) && /^<p>(.*)<\/p>\n$/s.exec(block(key))?.[1]) || escapeXml(written)
    );
  };
  // In a tagged PDF, the title stands above sections that start at level 2.
  const role = headings[0]?.level === 1 ? "" : ' role="heading" aria-level="1"';
  const abstract = block("abstract");
  const keywords = settings.theme === "article" && text("keywords");
  const parts = [
    paragraph("title", text("title"), role),
    paragraph("subtitle", text("subtitle")),
    isFormal ? authors(frontMatter) : paragraph("author", text("author")),
    paragraph("date", text("date")),
    isFormal ? paragraph("publisher", text("publisher")) : "",
    division(
      "abstract",
      abstract && (isFormal ? paragraph("abstract-title", escapeXml(words.headings.abstract)) : "") + abstract,
    ),
    paragraph("keywords", keywords ? `<b>${words.headings.keywords}</b> ${keywords}` : ""),
  ];
  const leaves =
    settings.theme === "book" ? division("rights", block("rights")) + division("dedication", block("dedication")) : "";
  return `<header class="title-block">\n${parts.join("")}</header>\n${leaves}`;
}

/** Each institution is named once, and numbered if the authors do not all share it. */
function authors(frontMatter: FrontMatter): string {
  const textsOf = (value: unknown): string[] =>
    [value ?? []]
      .flat()
      .map((entry) => escapeXml(String(typeof entry === "object" ? Object.values(entry ?? {}).join(", ") : entry)));
  const entries = [frontMatter.written("author") ?? []].flat().map((entry) => {
    const { name, affiliation, affiliations, institute, email } = (
      typeof entry === "object" ? (entry ?? {}) : { name: entry }
    ) as Record<string, unknown>;
    return {
      name: textsOf(name).join(),
      places: textsOf(affiliation ?? affiliations ?? institute),
      email: textsOf(email),
    };
  });
  const all = [...new Set(entries.flatMap(({ places }) => places))];
  const mark = (places: readonly string[]): string =>
    places.length === 0 || entries.every((entry) => entry.places.length === all.length)
      ? ""
      : `<sup>${places.map((place) => all.indexOf(place) + 1)}</sup>`;
  return [
    paragraph("author", entries.map(({ name, places }) => `<span>${name}${mark(places)}</span>`).join(", ")),
    ...all.map((place) => paragraph("affiliation", mark([place]) + place)),
    paragraph("email", entries.flatMap(({ email }) => email).join(", ")),
  ].join("");
}

function linesOf(frontMatter: FrontMatter, key: Key): string {
  return frontMatter
    .list(key)
    .flatMap((text) => text.split("\n"))
    .map((line) => escapeXml(line))
    .join("<br>");
}

function letterHead(frontMatter: FrontMatter): string {
  const [from, to, date, subject, opening] = (["from", "to", "date", "subject", "opening"] as const).map((key) =>
    paragraph(key, linesOf(frontMatter, key)),
  );
  return `<header class="letter-head">\n${from}${to}</header>\n${date}${subject}${opening}`;
}

export function letterClose(frontMatter: FrontMatter): string {
  const signature = linesOf(frontMatter, "signature") || linesOf(frontMatter, "author");
  const [closing, enclosures] = (["closing", "enclosures"] as const).map((key) =>
    paragraph(key, linesOf(frontMatter, key)),
  );
  return division("letter-close", closing + paragraph("signature", signature) + enclosures);
}
