// How a viewer shows the document when it opens it (ISO 32000-1, table 28).
import { toPt } from "../../core/sp.ts";
import type { Dict } from "../../pdf/objects.ts";
import type { Document, DocumentPart } from "./document.ts";

export const PAGE_MODES = {
  none: "UseNone",
  outlines: "UseOutlines",
  thumbnails: "UseThumbs",
  attachments: "UseAttachments",
  "full-screen": "FullScreen",
} as const;

/** "left" and "right" are the side of the odd pages. */
export const PAGE_LAYOUTS = {
  "single-page": "SinglePage",
  "one-column": "OneColumn",
  "two-page-left": "TwoPageLeft",
  "two-page-right": "TwoPageRight",
  "two-column-left": "TwoColumnLeft",
  "two-column-right": "TwoColumnRight",
} as const;

export const FITS = ["fit-page", "fit-width", "fit-height"] as const;

export type PageMode = keyof typeof PAGE_MODES;
export type PageLayout = keyof typeof PAGE_LAYOUTS;
/** A number is a factor: 1 is the real size. */
export type Zoom = (typeof FITS)[number] | number;

/** Get it with `document.part(Opening)`. What is not set is left to the viewer. */
export class Opening implements DocumentPart {
  mode: PageMode | undefined;
  layout: PageLayout | undefined;
  zoom: Zoom | undefined;

  constructor(private readonly document: Document) {}

  finish(catalog: Dict): void {
    const { mode, layout, zoom } = this;
    if (mode) catalog.PageMode = PAGE_MODES[mode];
    if (layout) catalog.PageLayout = PAGE_LAYOUTS[layout];
    if (zoom === undefined) return;
    const [{ ref, height }] = this.document.pages;
    const fits = { "fit-page": ["Fit"], "fit-width": ["FitH", toPt(height)], "fit-height": ["FitV", 0] };
    catalog.OpenAction = [ref, ...(typeof zoom === "number" ? ["XYZ", 0, toPt(height), zoom] : fits[zoom])];
  }
}
