import type { Document } from "../backend/document/document.ts";
import type { Place } from "../core/errors.ts";
import type { Picture, PictureSource } from "../image/picture.ts";
import type { SourceElement } from "../svg/tree.ts";
import type { TextStyle } from "./paragraph/text.ts";

export interface InlineSvgOptions {
  /** The file that holds the SVG: its images resolve against it. */
  readonly from?: string;
  readonly place?: Place;
  /** The font, and the colour that `currentColor` means. */
  readonly inherited?: TextStyle;
  /** What the style sheets of the page declare for an element, weakest first. */
  declarations?(element: SourceElement): Iterable<readonly [property: string, value: string]>;
}

/** An `svg` element of an HTML page. The area in which it is painted is its viewport. */
export declare function inlineSvg(document: Document, root: SourceElement, options?: InlineSvgOptions): Picture;
export declare function svgFile(document: Document, source: PictureSource, from?: string): Picture;
