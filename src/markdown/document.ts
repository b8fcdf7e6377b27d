// A whole document: the front matter's settings, the title block and the style sheets around the converted text.
import type { Document } from "../backend/document/document.ts";
import type { ProcessColor } from "../backend/paint/color.ts";
import { readAsset } from "../core/assets.ts";
import type { Environment, InputFile } from "../core/environment.ts";
import { suggestName } from "../core/suggest.ts";
import { escapeXml } from "../core/xml-escape.ts";
import { decodeSheets } from "../css/sheets/decode-sheet.ts";
import type { HtmlSource, Sheet } from "../html/input/source.ts";
import { frontLists, macroDefinitions, type Settings, settingsOf } from "./book/settings.ts";
import { DEFAULT_OPTIONS, type MarkdownOptions } from "./context.ts";
import { convert, convertChapters } from "./convert.ts";
import type { FrontMatter } from "./front-matter.ts";
import { highlightStyles } from "./highlight.ts";
import { inColorSpace } from "./print-colors.ts";
import { joinSources, normalizeLines, type Source } from "./source.ts";
import { CITEPROC } from "./syntax/foreign.ts";
import { type Converter, letterClose, titleBlock } from "./title-block.ts";
import { writingSystemOf } from "./writing-system.ts";

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/i;
const THEME_FILES = { default: [], article: ["formal", "article"], book: ["formal", "book"], letter: ["letter"] };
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
  frontMatter: FrontMatter,
  chapters: readonly Source[],
  { language: stated, environment, colorProfile, format, tagged }: Document,
  scriptNumbersPages: boolean,
): MarkdownDocument {
  const space = colorProfile?.space ?? (format.print ? "cmyk" : "rgb");
  const writing =
    languageOf(frontMatter) || stated !== "en"
      ? undefined
      : writingSystemOf(chapters.map(({ text }) => text).join("\n"));
  const language = (writing?.isMostlyEastAsian && writing.eastAsian) || stated;
  const options: MarkdownOptions = {
    ...DEFAULT_OPTIONS,
    language,
    tagged,
    writing,
    math: frontMatter.written("math") !== false,
    smart: frontMatter.flag("smart") ?? DEFAULT_OPTIONS.smart,
    tocDepth: Number(frontMatter.matching("toc-depth", /^[1-6]$/, "a number from 1 to 6") ?? DEFAULT_OPTIONS.tocDepth),
  };
  const settings = settingsOf(frontMatter, language, environment.log);
  const { theme } = settings;
  const ofKey = (text: string, key: string): Source => ({
    text: normalizeLines(text),
    placeOf: () => frontMatter.placeOf(key),
  });
  const hasOwnList = chapters.some(({ text }) => /^(?:\[\[?_?toc_?\]\]?|\\tableofcontents)\s*$/im.test(text));
  const lists = hasOwnList ? "" : frontLists(frontMatter, settings);
  const exists = (address: string): boolean => environment.files.exists(address, { from: input.path });
  const { html, headings } = convertChapters(
    [...(lists ? [ofKey(lists, "toc")] : []), ...chapters],
    options,
    environment,
    { ...settings, exists },
  );
  if (frontMatter.written("bibliography") && !html.text.includes("csl-entry"))
    environment.log.warn("The bibliography is not read", {
      place: frontMatter.placeOf("bibliography"),
      hint: CITEPROC,
    });
  const macros = macroDefinitions(frontMatter);
  const htmlOf: Converter = (text, key) =>
    text && convert(ofKey(text, key), { ...options, notePrefix: `${key}:` }, environment).html.text;
  const body = joinSources([
    ofKey(macros && `<math tex="${escapeXml(macros).replaceAll("\n", "&#10;")}"></math>`, "macros"),
    ofKey(titleBlock(frontMatter, settings, headings, htmlOf), "title"),
    html,
    ofKey(theme === "letter" ? letterClose(frontMatter) : "", "closing"),
  ]);
  const direction =
    frontMatter.written("dir") ?? (RIGHT_TO_LEFT.test(language) || writing?.isRightToLeft ? "rtl" : "ltr");
  const title = escapeXml(headings[0]?.level === 1 && !settings.hasSections ? headings[0].text : "");
  const attributes = `lang="${escapeXml(language)}"${direction === "rtl" ? ' dir="rtl"' : ""}`;
  const source: HtmlSource = {
    // The head adds no line, so the lines of `body` keep their numbers. Nobody can unfold anything on paper.
    text: `<!doctype html><html ${attributes}><title>${title}</title><body>${body.text.replace(/<details(?=[\s>])/gi, "$& open")}`,
    name: input.name,
    path: input.path,
    placeAt: (line) => (line > 0 ? body.placeOf(line - 1) : frontMatter.placeOf("title")),
    sheetsBefore: sheetsOf(
      frontMatter,
      input,
      environment,
      space,
      themeCss(settings) + (scriptNumbersPages ? NO_PAGE_NUMBERS : ""),
    ),
  };
  return { body: body.text, source };
}

function themeCss({ theme, columns }: Settings): string {
  const names = ["markdown", ...THEME_FILES[theme], ...(columns > 1 ? ["two-columns"] : [])];
  return names.map((name) => themeFile(`${name}.css`)).join("");
}

function sheetsOf(
  frontMatter: FrontMatter,
  input: InputFile,
  environment: Environment,
  space: ProcessColor["space"],
  theme: string,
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
  return [builtIn(theme), builtIn(highlightCss(frontMatter, environment)), ...paperSheet(frontMatter, input), ...own];
}

const themeFile = (name: string): string => readAsset(`themes/${name}`).toString();

function highlightCss(frontMatter: FrontMatter, { log }: Environment): string {
  const name = frontMatter.string("highlight-style")?.toLowerCase() ?? "default";
  if (name === "none") return "";
  if (name === "default") return themeFile("highlight.css");
  const styles = highlightStyles();
  const css = styles.get(name);
  // Its letters are made for its ground, so a rule for `pre` must not change one without the other.
  const keepTogether = (rule: string, colors: string): string =>
    `${rule}pre:has(>code){${colors.replace(/;|$/g, "!important;")}}`;
  if (css !== undefined) return css.replace(/(?<=^|\})pre\{([^{}]*background[^{}]*)\}/, keepTogether);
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
