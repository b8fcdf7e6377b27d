// SVG that is no file: part of an HTML page, or a string of a script.

import type { Document } from "../../backend/document/document.ts";
import type { Budget } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import type { PictureSource } from "../../image/picture.ts";
import { parseSvgText } from "../../svg/parse.ts";
import type { SvgPicture } from "../../svg/picture.ts";
import type { SourceElement } from "../../svg/tree.ts";
import type { TextStyle } from "../paragraph/text.ts";
import { ImageLibrary } from "./load.ts";
import { svgPicture } from "./svg-host.ts";

export interface InlineSvgOptions {
  /** The file that holds the SVG: its images resolve against it. */
  readonly from?: string;
  readonly place?: Place;
  /** The font, and the colour that `currentColor` means. */
  readonly inherited?: TextStyle;
  /** Finds an id anywhere on the page, where icons often lie in one hidden `svg`. */
  elementById?(id: string): SourceElement | undefined;
  /** Makes it behave as a file does: it paints its own background, and scales even without a view box. */
  readonly standalone?: boolean;
}

function sourceOf(budget: Budget, place?: Place): PictureSource {
  return { name: "<svg>", bytes: Buffer.alloc(0), budget, place };
}

export function parseSvgString(text: string, budget: Budget): SourceElement {
  return parseSvgText(text, sourceOf(budget));
}

/** The area in which the picture is painted is its viewport. */
export function inlineSvg(document: Document, root: SourceElement, options: InlineSvgOptions = {}): SvgPicture {
  const { from, place, inherited, elementById, standalone } = options;
  return svgPicture(document, root, {
    source: sourceOf(document.environment.budget, place),
    inline: !standalone,
    loadImage: (address) => document.part(ImageLibrary).load(address, { from, place }),
    from,
    inherited,
    elementById,
  });
}
