// Completes a low-level PDF from what the script has gathered: pages, destinations, outlines, catalog and info.
import type { Document, DocumentPart } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { BagError } from "../../core/errors.ts";
import { toPt } from "../../core/sp.ts";
import { type Dict, type PdfValue, textString } from "../../pdf/objects.ts";
import * as t from "../../sandbox/types.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { color } from "../frontend/color.ts";
import { SharedResources } from "./resources.ts";
import { toDict, toRef } from "./values.ts";

const dictionary = t.record(t.anything);

const page = t.options(
  {
    contents: t.anything,
    width: t.positiveDimension,
    height: t.positiveDimension,
    offset_x: t.dimension,
    offset_y: t.dimension,
    annotations: t.array(t.anything),
    dictionary,
  },
  ["contents", "width", "height", "offset_x", "offset_y", "annotations", "dictionary"],
);

interface Outline {
  readonly title: string;
  readonly destination?: string;
  readonly page?: unknown;
  readonly open?: boolean;
  readonly children?: readonly Outline[];
}

const outline: t.Type<Outline> = t.options(
  {
    title: t.text,
    destination: t.string,
    page: t.anything,
    open: t.boolean,
    children: t.array(t.lazy("an outline entry", () => outline)),
  },
  ["title"],
);

export const fileContents = t.options(
  {
    pages: t.array(page),
    catalog: dictionary,
    info: dictionary,
    destinations: t.record(t.options({ page: t.anything, x: t.dimension, y: t.dimension }, ["page"])),
    outlines: t.array(outline),
    colorspaces: t.array(color),
    major: t.range(t.integer, 1, 2),
    minor: t.range(t.integer, 0, 9),
  },
  ["pages", "catalog", "info", "destinations", "outlines", "colorspaces", "major", "minor"],
);
type FileContents = t.ValueOf<typeof fileContents>;

class CatalogEntries implements DocumentPart {
  entries: Dict = {};

  finish(catalog: Dict): void {
    Object.assign(catalog, this.entries);
  }
}

export function finishFile(document: Document, contents: FileContents): void {
  document.part(CatalogEntries).entries = { Lang: undefined, ...toDict(contents.catalog, document) };
  Object.assign(document.infoEntries, infoEntries(document, contents.info));
  document.writer.version = `${contents.major}.${contents.minor}`;
  writePages(document, contents);
  const pagesById = new Map(document.pages.map((page) => [page.ref.id, page]));
  const pageOf = (given: unknown): Page => {
    const found = typeof given === "number" ? document.pages[given - 1] : pagesById.get(toRef(given, document).id);
    if (found) return found;
    throw new BagError("script", "A destination or an outline entry leads to a page that the PDF does not have");
  };
  for (const [name, { page, x = 0, y }] of Object.entries(contents.destinations)) {
    document.destinations.define(name, pageOf(page), toPt(x), toPt(y ?? pageOf(page).height));
  }
  const addOutlines = (entries: readonly Outline[], level: number): void => {
    for (const { title, destination, page = 1, open = true, children = [] } of entries) {
      document.outlines.push({ title, level, open, target: destination ?? pageOf(page).number });
      addOutlines(children, level + 1);
    }
  };
  addOutlines(contents.outlines, 1);
  document.finish();
}

/** Every entry but Trapped is text, even if it starts with a slash (ISO 32000-1, 14.3.3). */
function infoEntries(document: Document, info: FileContents["info"]): Dict {
  const entries = toDict(info, document);
  for (const [key, value] of Object.entries(info)) {
    if (typeof value === "string" && key in entries && key !== "Trapped") entries[key] = textString(value);
  }
  return entries;
}

function writePages(document: Document, { pages, colorspaces }: FileContents): void {
  const { writer } = document;
  const spaces = colorspaces.map((ink, index) => {
    if (ink.space === "spot") return [`CS${index + 1}`, document.separation(ink)];
    throw new t.Mismatch(`colorspaces[${index}]: expected a spot colour`);
  });
  const ColorSpace = spaces.length > 0 ? Object.fromEntries(spaces) : undefined;
  const resources: Dict = { ...document.part(SharedResources).dict, ColorSpace };
  const sharedRef = writer.add(resources);
  for (const [index, given] of pages.entries()) {
    const page = document.pages[index];
    const [x, y] = [given.offset_x, given.offset_y];
    const { Resources: own, ...entries } = toDict(given.dictionary, document);
    const annotations = given.annotations.map((annotation) =>
      isPlainObject(annotation)
        ? writer.add({ Type: "Annot", ...toDict(annotation, document) })
        : toRef(annotation, document),
    );
    const dict = {
      Parent: document.pageTree,
      MediaBox: [x, y, x + given.width, y + given.height].map(toPt),
      Contents: toRef(given.contents, document),
      Resources: own === undefined ? sharedRef : mergeResources(resources, own),
      Annots: annotations.length > 0 ? annotations : undefined,
    };
    writer.addPage({ ...dict, ...entries }, page.ref);
    Object.assign(page, { state: "shipped", height: y + given.height });
  }
}

/** A page's own resources come on top of the shared ones, kind by kind. */
function mergeResources(shared: Dict, own: PdfValue): PdfValue {
  if (!isPlainObject(own)) return own;
  const merged = { ...shared };
  for (const [kind, entries] of Object.entries(own as Dict)) {
    const base = shared[kind];
    merged[kind] = isPlainObject(base) && isPlainObject(entries) ? ({ ...base, ...entries } as Dict) : entries;
  }
  return merged;
}
