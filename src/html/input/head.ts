// What a document says about itself: its base, style sheets, fonts and metadata.

import { dirname, resolve } from "node:path";
import type { Document } from "../../backend/document/document.ts";
import { FontPalettes } from "../../backend/text/font-palettes.ts";
import { BagError } from "../../core/errors.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { keptStyler, MAY_NEED_OWNER } from "../../css/kept-stylers.ts";
import type { MeasuredFont } from "../../css/style/text.ts";
import { isVerticalScript } from "../../css/style/writing-mode.ts";
import { createStyler } from "../../css/styler.ts";
import type { FontUnits, SheetSource, Styler, StylerOptions } from "../../css/styler-types.ts";
import { mathTableOf } from "../../font/math-table.ts";
import type { Face } from "../../font/types.ts";
import { FontLibrary } from "../../frontend/fonts/library.ts";
import { Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE, span } from "../../frontend/paragraph/text.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { fontRequest } from "../inline/text-style.ts";
import { collapseSpaces, type ParsedHtml } from "./parse.ts";
import type { HtmlOrigin } from "./source.ts";

/** The file or URL against which the document's URLs resolve. */
export function baseOf({ head }: ParsedHtml, path: string | undefined): string | undefined {
  const href = head.flatMap((element) =>
    element.name === "base" ? (attributeOf(element, "href")?.trim() ?? []) : [],
  )[0];
  if (!href) return path;
  if (isUrl(href) || isUrl(path))
    return URL.canParse(href, isUrl(path) ? path : undefined)
      ? new URL(href, isUrl(path) ? path : undefined).href
      : path;
  return resolve(dirname(path ?? "."), /(?:^|\/)\.{0,2}$/.test(href) ? `${href}/index.html` : href);
}

export const isUrl = (name: string | undefined): boolean => name !== undefined && /^[a-z][a-z\d+.-]+:/i.test(name);

export function stylerFor(
  document: Document,
  parsed: ParsedHtml,
  source: HtmlOrigin,
  base: string | undefined,
): Styler {
  const { environment } = document;
  const own: SheetSource = { name: source.name, path: base };
  const measureFont = (style: MeasuredFont): FontUnits => fontUnits(document, style);
  const sheets = sheetsOf(parsed, source, own);
  const options = { environment, document: { placeAt: source.placeAt, ...own }, quirks: parsed.quirks, measureFont };
  const build = (given: StylerOptions): Styler => {
    const styler = createStyler(given);
    for (const { text, url, media, ...sheet } of sheets) {
      if (text === undefined) linkSheet(document, styler, url, sheet.line, media);
      else styler.addSheet(text, sheet, media);
    }
    return styler;
  };
  const isPlain = sheets.every(({ owner, placeAt }) => !owner && !placeAt);
  const styler = isPlain ? keptStyler(options, sheets, build) : build(options);
  addFonts(document, styler);
  return styler;
}

/** A sheet with its text, or the URL of one. */
type HeadSheet = SheetSource & { readonly text?: string; readonly url?: string; readonly media?: string };

function sheetsOf({ head }: ParsedHtml, source: HtmlOrigin, own: SheetSource): HeadSheet[] {
  const sheets = head.flatMap((element): HeadSheet | [] => {
    const media = attributeOf(element, "media");
    if (!/^(text\/css\b.*)?$/i.test(attributeOf(element, "type")?.trim() ?? "")) return [];
    if (isStyleLink(element)) return { url: attributeOf(element, "href")?.trim(), line: element.line, media, ...own };
    if (element.name !== "style") return [];
    const { file: name, line } = source.placeAt?.(element.line) ?? { file: own.name, line: element.line };
    const text = ownText(element);
    return { text, name, path: own.path, line, media, owner: MAY_NEED_OWNER.test(text) ? element.parent : undefined };
  });
  return [...(source.sheetsBefore ?? []), ...sheets, ...(source.sheetsAfter ?? [])];
}

const ownText = ({ children }: Element): string =>
  children.map((child) => (child.kind === "text" ? child.text : "")).join("");

function isStyleLink(element: Element): boolean {
  const relations = attributeOf(element, "rel")?.toLowerCase().split(/\s+/) ?? [];
  const isOff = relations.includes("alternate") || attributeOf(element, "disabled") !== undefined;
  return element.name === "link" && relations.includes("stylesheet") && !isOff;
}

/** As in a browser, the document does without a sheet that cannot be read. */
function linkSheet(
  { environment }: Document,
  styler: Styler,
  url: string | undefined,
  line?: number,
  media?: string,
): void {
  try {
    if (url) styler.linkSheet(url, line, media);
  } catch (error) {
    if (!(error instanceof BagError) || error.kind !== "file") throw error;
    environment.log.warn(error.message, { place: error.place, hint: error.hint });
  }
}

function addFonts(document: Document, styler: Styler): void {
  for (const { families, ...palette } of styler.fontPalettes()) {
    const faceOf = (family: string) =>
      document.part(FontLibrary).resolve({ ...DEFAULT_TEXT_STYLE, families: [family] }).primary.face;
    const suits = ({ tables }: Face): boolean =>
      families.some((family) =>
        faceOf(family)
          .tables.get("CPAL")
          ?.equals(tables.get("CPAL") ?? Buffer.of()),
      );
    document.part(FontPalettes).named.push({ ...palette, suits });
  }
  for (const face of styler.fontFaces()) {
    const { family, sources } = face;
    const locations = sources.map((source) =>
      source.kind === "local"
        ? { local: source.name }
        : { location: source.url, from: source.from, place: source.place },
    );
    document.part(FontLibrary).addSources(family, locations, memberOptions(face));
  }
}

export function memberOptions({ style, features, variations, ...rest }: ReturnType<Styler["fontFaces"]>[number]) {
  return {
    weight: rest.weight,
    stretch: rest.stretch,
    unicodeRange: rest.unicodeRange,
    sizeAdjust: rest.sizeAdjust,
    slant: style,
    features: Object.entries(features).map(([tag, value]) => `${tag}=${value}`),
    variations: Object.keys(variations).length > 0 ? variations : undefined,
  };
}

function fontUnits(document: Document, style: MeasuredFont): FontUnits {
  const request = fontRequest(style);
  const { face, scale } = document.part(FontLibrary).resolve(request).primary;
  const orientation = style.textOrientation === "upright" && isVerticalScript(style) ? "upright" : undefined;
  const text = span({ ...DEFAULT_TEXT_STYLE, ...request, orientation }, ["0"]);
  return {
    ex: Math.round(face.metrics.xHeight * scale),
    scriptScales: mathTableOf(face)?.scriptScales,
    cap: Math.round(face.metrics.capHeight * scale),
    ch: new Paragraph(document.part(Typesetter), { text, style: DEFAULT_PARAGRAPH_STYLE }).maxWidth,
  };
}

const META_FIELDS = new Map<string, "author" | "subject" | "keywords" | "creator">([
  ["author", "author"],
  ["description", "subject"],
  ["keywords", "keywords"],
  ["generator", "creator"],
]);

/** Fills in what has not been set already. */
export function readMetadata(document: Document, { root, head }: ParsedHtml): void {
  const { metadata } = document;
  const given = { ...metadata };
  const body = root.children.find((child): child is Element => child.kind === "element" && child.name === "body");
  const language = attributeOf(root, "lang") ?? attributeOf(root, "xml:lang") ?? (body && attributeOf(body, "lang"));
  document.statedLanguage = language?.trim() || document.statedLanguage;
  for (const element of head) {
    if (element.name === "title") metadata.title ||= collapseSpaces(ownText(element));
    const name = element.name === "meta" ? attributeOf(element, "name")?.toLowerCase() : undefined;
    const content = collapseSpaces(attributeOf(element, "content") ?? "");
    const field = META_FIELDS.get(name ?? "");
    if (field && content && !given[field])
      metadata[field] = metadata[field] ? `${metadata[field]}, ${content}` : content;
    if (name === "dcterms.created" && /^\d{4}(-\d\d){0,2}(T.*)?$/.test(content) && Date.parse(content)) {
      metadata.creationDate ??= new Date(content);
    }
  }
}
