import type { PageLayout, PageMode, Zoom } from "../../backend/document/opening.ts";
import type { Sp } from "../../core/sp.ts";

/** How an element fits itself to the page. */
export interface FitStyle {
  /** At whose foot a footnote stands. */
  readonly floatReference: "inline" | "column" | "page";
  readonly bagTextFit: "none" | "shrink";
  /** These two count on the root and the body. */
  readonly bagPageBreaking: "auto" | "optimal";
  readonly bagVarySpreads: "none" | "long" | "short" | "both";
  /** How far the top and the bottom margin may grow to fill a page. */
  readonly bagMarginStretch: { readonly top: Sp; readonly bottom: Sp };
  /** What is left out is that of a line of the body's text. */
  readonly bagBaselineGrid: "none" | { readonly pitch?: Sp; readonly first?: Sp };
}

/** These mean something in `@page` only. Layout reads the first three from `PageStyle`. */
export interface PageDescriptors extends FitStyle {
  /** With `fitsContent`, the height only stands in until the content is laid out. */
  readonly size: { readonly x: Sp; readonly y: Sp; readonly fitsContent?: boolean };
  /** Top, right, bottom, left. */
  readonly bleed: readonly Sp[] | "auto";
  readonly marks: { readonly crop: boolean; readonly cross: boolean };
  /** Degrees clockwise. */
  readonly pageOrientation: number;
  /** Whether the top and bottom margin grow to hold their boxes. */
  readonly bagMargins: "fixed" | "grow";
  /** Those of the first page hold for the document. */
  readonly bagFitWidth: "none" | "shrink";
  readonly bagPageMode: PageMode | "auto";
  readonly bagPageLayout: PageLayout | "auto";
  readonly bagZoom: Zoom | "auto";
}
