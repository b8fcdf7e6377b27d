// Pictures and text of a draft's pages, by PDFium.

import type { Environment } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { HelperFault, HelperThread } from "../../core/helper-thread.ts";
import { supplyMissing } from "../../frontend/annotations/supply.ts";
import { isWidget } from "../../pdf/fields.ts";
import { dictionaryOf, listAt } from "../../pdf/reader/values.ts";
import { viewOf } from "../content.ts";
import type { Draft } from "../draft.ts";
import { fontsOf } from "../fonts.ts";
import { assemble } from "../pages/assemble.ts";
import { type PageRange, pagesIn } from "../pages/ranges.ts";
import { Survey } from "../pages/survey.ts";
import { bytesOfDraft, saveAnew } from "../save.ts";
import type { Characters, PdfiumReply, PdfiumRequest } from "./protocol.ts";

export const DEFAULT_DPI = 150;
export const MAX_PIXELS = 200_000_000;

/** It keeps no file from one use to the next, so jobs share it. */
const pdfium = new HelperThread<PdfiumRequest, PdfiumReply>("pdfium");
const nothing = (): void => {};
const SILENCE = { debug: nothing, info: nothing, warn: nothing, error: nothing, currentPlace: () => undefined };

/**
 * PDFium gets a copy of the chosen pages, which our reader has decrypted, repaired and checked. What a copy loses
 * does not show on a page, so making it warns of nothing.
 */
function* replies(
  draft: Draft,
  pages: readonly number[],
  sizeOf?: (page: number) => PdfiumRequest["size"],
): Generator<PdfiumReply> {
  const { environment } = draft;
  const distinct = [...new Set(pages)];
  const survey = new Survey({ ...draft, lock: undefined, environment: { ...environment, log: SILENCE } });
  const copy = assemble([{ survey, pages: distinct }], { keepsSignatureLooks: true });
  copy.catalog.delete("StructTreeRoot");
  if (sizeOf) showAnnotations(copy, environment);
  const missing = sizeOf && fontsOf(copy).find(({ embedded, type }) => !embedded && type.startsWith("CID"));
  if (missing) environment.log.warn(`${draft.name} does not embed the font ${missing.name}, so its text may not show`);
  const places = new Map(distinct.map((page, index) => [page, index]));
  let open: Uint8Array | undefined = bytesOfDraft(copy, saveAnew);
  for (const page of pages) {
    try {
      yield pdfium.run({ open, page: places.get(page), size: sizeOf?.(page) }, environment.budget);
    } catch (error) {
      if (!(error instanceof HelperFault)) throw error;
      throw new BagError("file", `Page ${page + 1} of ${draft.name} cannot be read: ${error.message}`);
    }
    open = undefined;
  }
  pdfium.run({}, environment.budget);
}

function showAnnotations({ catalog, pages }: Draft, environment: Environment): void {
  const annotations = pages.flatMap(({ link }) => listAt(link, "Annots"));
  supplyMissing(environment, catalog, annotations);
  // PDFium leaves fields to its form filler, but paints the appearance of any other annotation.
  for (const widget of annotations.filter(isWidget)) dictionaryOf(widget).set("Subtype", "Stamp");
  catalog.delete("AcroForm");
}

/** Use up the pictures before anything else asks PDFium, and before the event loop turns. */
export function* picturesOf(
  draft: Draft,
  range: PageRange | undefined,
  dpi = DEFAULT_DPI,
): Generator<{ page: number; png: Uint8Array }> {
  if (!(dpi > 0)) throw new BagError("usage", `The resolution must be above 0 dpi, not ${dpi}`);
  const pages = pagesIn(range, draft);
  const sizeOf = (page: number): [number, number] => {
    const view = viewOf(draft.pages[page]);
    const [width, height] = [view.width, view.height].map((side) => Math.max(1, Math.round((side * dpi) / 72)));
    if (width * height > MAX_PIXELS) {
      throw new BagError(
        "limit",
        `At ${dpi} dpi, page ${page + 1} of ${draft.name} has over ${MAX_PIXELS / 1e6} million pixels`,
        { hint: "Lower --dpi." },
      );
    }
    draft.environment.budget.check(6 * width * height);
    return [width, height];
  };
  let index = 0;
  for (const { png = new Uint8Array() } of replies(draft, pages, sizeOf)) yield { page: pages[index++] + 1, png };
}

/** In the page's own coordinates. A space or line end that PDFium has guessed has no box. */
export interface Character {
  readonly text: string;
  readonly box: readonly [left: number, bottom: number, right: number, top: number] | undefined;
  readonly look?: Characters["looks"][number];
}

/** What PDFium gives for a hyphen at the end of a line. */
const LINE_END_HYPHEN = 2;

export function* charactersOf(draft: Draft, pages: readonly number[]): Generator<readonly Character[]> {
  for (const { characters } of replies(draft, pages)) {
    const { codes = [], boxes = [], lookIndices = [], looks = [] } = characters ?? {};
    yield Array.from(codes, (code, index): Character => {
      const [at, look] = [4 * index, lookIndices[index] < 0 ? undefined : looks[lookIndices[index]]];
      const text = code === LINE_END_HYPHEN ? "-" : String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd);
      return { text, box: look && [boxes[at], boxes[at + 3], boxes[at + 2], boxes[at + 1]], look };
    });
  }
}
