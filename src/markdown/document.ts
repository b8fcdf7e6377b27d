// A whole document: the front matter's settings, the title block and the style sheets around the converted text.
import type { Document } from "../backend/document/document.ts";
import type { ProcessColor } from "../backend/paint/color.ts";
import { readAsset } from "../core/assets.ts";
import type { Environment, InputFile } from "../core/environment.ts";
import { suggestName } from "../core/suggest.ts";
import { escapeXml } from "../core/xml-escape.ts";
import { decodeSheets } from "../css/sheets/decode-sheet.ts";
import type { HtmlSource, Sheet } from "../html/input/source.ts";
import { DEFAULT_OPTIONS, type Heading, type MarkdownOptions } from "./context.ts";
import { convert } from "./convert.ts";
import type { FrontMatter, MarkdownFile } from "./front-matter.ts";
import { highlightStyles } from "./highlight.ts";
import { inColorSpace } from "./print-colors.ts";
import { countLineEnds, normalizeLines } from "./source.ts";
import { titleHeading } from "./syntax/headings.ts";

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/i;
const NO_PAGE_NUMBERS = "@page { @bottom-center { content: none } }";

export function languageOf(frontMatter: FrontMatter): string | undefined {
  const expected = 'a language tag such as "en" or "de-CH"';
  return frontMatter.matching("lang", /^[a-z]{2,3}([-_][a-z\d]{1,8})*$/i, expected)?.replaceAll("_", "-");
}

export interface MarkdownDocument {
  /** The content of `body`. */
  readonly body: string;
  readonly source: HtmlSource;
}

export function buildDocument(
  input: InputFile,
  { frontMatter, body: markdown }: MarkdownFile,
  { language, environment, colorProfile, format, tagged }: Document,
  scriptNumbersPages: boolean,
): MarkdownDocument {
  const space = colorProfile?.space ?? (format.print ? "cmyk" : "rgb");
  const options: MarkdownOptions = {
    ...DEFAULT_OPTIONS,
    language,
    tagged,
    smart: frontMatter.flag("smart") ?? DEFAULT_OPTIONS.smart,
    tocDepth: Number(frontMatter.matching("toc-depth", /^[1-6]$/, "a number from 1 to 6") ?? DEFAULT_OPTIONS.tocDepth),
  };
  const { html, headings } = convert(markdown, options, environment);
  const header = wantsTitleBlock(frontMatter, headings) ? titleBlock(frontMatter, headings, options, environment) : "";
  const headerLines = countLineEnds(header);
  const direction = RIGHT_TO_LEFT.test(language) ? ' dir="rtl"' : "";
  const title = escapeXml(headings[0]?.level === 1 ? headings[0].text : "");
  // This adds no line, so the lines of `body` keep their numbers.
  const head = `<!doctype html><html lang="${escapeXml(language)}"${direction}><title>${title}</title><body>`;
  const body = header + html.text;
  const source: HtmlSource = {
    // Nobody can unfold anything on paper.
    text: head + body.replace(/<details(?=[\s>])/gi, "$& open"),
    name: input.name,
    path: input.path,
    placeAt: (line) => (line > headerLines ? html.placeOf(line - headerLines - 1) : frontMatter.placeOf("title")),
    sheetsBefore: sheetsOf(frontMatter, input, environment, space, scriptNumbersPages),
  };
  return { body, source };
}

/** A document that has its own title as a heading, or its own design, is left as it is. */
function wantsTitleBlock(frontMatter: FrontMatter, headings: readonly Heading[]): boolean {
  const isPlain = frontMatter.list("css").length === 0 && !titleHeading(headings);
  return frontMatter.flag("title-block") ?? (isPlain && frontMatter.string("title") !== undefined);
}

function titleBlock(
  frontMatter: FrontMatter,
  headings: readonly Heading[],
  options: MarkdownOptions,
  environment: Environment,
): string {
  // In a tagged PDF, the title stands above sections that start at level 2.
  const role = headings[0]?.level === 1 ? "" : ' role="heading" aria-level="1"';
  const lines = (["title", "subtitle", "author", "date"] as const).flatMap((key) => {
    const text = frontMatter.string(key);
    return text === undefined ? [] : `<p class="${key}"${key === "title" ? role : ""}>${escapeXml(text)}</p>\n`;
  });
  const text = normalizeLines(frontMatter.string("abstract") ?? "");
  const abstract =
    text && convert({ text, placeOf: () => frontMatter.placeOf("abstract") }, options, environment).html.text;
  return `<header class="title-block">\n${lines.join("")}${abstract && `<div class="abstract">\n${abstract}</div>\n`}</header>\n`;
}

function sheetsOf(
  frontMatter: FrontMatter,
  input: InputFile,
  environment: Environment,
  space: ProcessColor["space"],
  scriptNumbersPages: boolean,
): Sheet[] {
  const options = { from: input.path, what: "style sheet", place: frontMatter.placeOf("css") };
  const own = decodeSheets(
    frontMatter.list("css").map((name) => environment.files.read(name, options)),
    environment.log,
  );
  const builtIn = (text: string): Sheet => ({
    text: `@layer bag {${inColorSpace(text, space)}}`,
    name: "the default theme",
    path: undefined,
  });
  return [
    builtIn(themeFile("markdown.css") + (scriptNumbersPages ? NO_PAGE_NUMBERS : "")),
    builtIn(highlightCss(frontMatter, environment)),
    ...paperSheet(frontMatter, input),
    ...own,
  ];
}

const themeFile = (name: string): string => readAsset(`themes/${name}`).toString();

function highlightCss(frontMatter: FrontMatter, { log }: Environment): string {
  const name = frontMatter.string("highlight-style")?.toLowerCase() ?? "default";
  if (name === "none") return "";
  if (name === "default") return themeFile("highlight.css");
  const styles = highlightStyles();
  const css = styles.get(name);
  if (css !== undefined) return css;
  log.warn(`There is no highlight style "${name}", so the default is used`, {
    place: frontMatter.placeOf("highlight-style"),
    hint: suggestName(name, ["default", "none", ...styles.keys()]),
  });
  return themeFile("highlight.css");
}

/** It goes through CSS, which knows the names of papers and warns of others. */
function paperSheet(frontMatter: FrontMatter, { name, path }: InputFile): Sheet[] {
  const written = frontMatter.matching(
    "papersize",
    /^[\w .,×-]+$/,
    'a size such as "A5", "letter landscape" or "15cm 20cm"',
  );
  if (written === undefined) return [];
  const size = written.replace(/paper\b|^us-/gi, "").replace(/(?<=[a-z ])[x×](?= *\d)(?<!px)|,/g, " ");
  return [{ text: `@page { size: ${size} }`, name, path, line: frontMatter.placeOf("papersize").line }];
}
