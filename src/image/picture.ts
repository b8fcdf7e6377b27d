import type { Document } from "../backend/document/document.ts";
import type { Image } from "../backend/node/nodes.ts";
import { compose, type Matrix, type Rect } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { TextOnlyPainter } from "../backend/paint/text-only.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import type { Budget } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import type { Sampling } from "../core/picture-settings.ts";
import type { Ref } from "../pdf/objects.ts";
import { checkPicture } from "./preflight.ts";

export type BitmapFormat = "jpeg" | "png" | "gif" | "webp" | "avif" | "tiff" | "bmp";
export type PictureFormat = BitmapFormat | "pdf" | "svg";

export const PAGE_BOXES = ["MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox"] as const;
export type PageBox = (typeof PAGE_BOXES)[number];

/** What the PDF standards care about in an imported page. */
export interface PictureFacts {
  /** PDF's names of the families: "DeviceRGB", "DeviceCMYK", "DeviceGray", "ICCBased", "Separation" and so on. */
  readonly colorSpaces: readonly string[];
  readonly transparency: boolean;
  /** The most bits in a colour component of any bitmap; 0 without one. */
  readonly bits: number;
  readonly fontsNotEmbedded: readonly string[];
}

export interface XObject {
  readonly ref: Ref;
  /** From the object's coordinates to the unit square, upright. */
  readonly matrix: Matrix;
}

/** A bitmap, an SVG or one page of a PDF. Its natural size comes from the file; 72 dpi if it states no density. */
export interface Picture extends Image {
  /** The file's name, for messages. */
  readonly name: string;
  readonly format: PictureFormat;
  /** Of a bitmap, upright. */
  readonly pixels?: { readonly width: number; readonly height: number };
  /** Of a bitmap that lies upright in its file: some of its pixels, counted from the top left, as a picture. */
  part?(pixels: Rect): Picture;
  /** What an SVG says of its size. Where it is silent, the natural size falls back on that of browsers. */
  readonly stated?: { readonly width: boolean; readonly height: boolean; readonly ratio: boolean };
  /** Of a PDF or a TIFF. Pages count from 1. */
  readonly pages?: {
    readonly count: number;
    readonly number: number;
    readonly box: PageBox;
    select(number: number, box: PageBox): Picture;
  };
  paint(painter: Painter, area: Rect, options?: PaintOptions): void;
}

/** They matter to bitmaps only. */
export interface PaintOptions extends Sampling {
  /** Whether readers should blend the pixels where they enlarge them. */
  readonly isSmooth?: boolean;
}

export interface PagePicture extends Picture {
  facts(): PictureFacts;
  /** Reports what else a format forbids. `user` is the subject of the messages. */
  check(preflight: Preflight, user: string): void;
}

/** A file to be read as a picture. */
export interface PictureSource {
  readonly name: string;
  readonly bytes: Buffer;
  readonly budget: Budget;
  readonly place?: Place;
  /** Whether damage that shows only in decoding is a warning, and leaves the picture out. */
  readonly isOptional?: boolean;
  /** Hears of damage despite which the picture shows. */
  warn?(cause: string): void;
}

/** The same picture, with settings of its own in place of the document's. */
export function sampled(picture: Picture, sampling: Sampling): Picture {
  if (!picture.pixels || (sampling.dpi ?? sampling.quality) === undefined) return picture;
  return { ...picture, paint: (painter, area) => picture.paint(painter, area, sampling) };
}

/** Completes a picture that is one XObject, stretched over its area. It is written once to each document. */
export function xObjectPicture(
  details: Omit<PagePicture, "paint">,
  write: (document: Document) => XObject,
): PagePicture {
  const written = new WeakMap<Document, XObject>();
  return {
    ...details,
    paint(painter: Painter, { x, y, width, height }: Rect): void {
      if (painter instanceof TextOnlyPainter) {
        painter.markPlace();
        return;
      }
      const { document } = painter;
      if (!written.has(document)) checkPicture(details, document);
      const object = written.get(document) ?? write(document);
      written.set(document, object);
      painter.xObject(object.ref, compose([width, 0, 0, height, x, y], object.matrix));
    },
  };
}

export function damaged({ name, place }: Pick<PictureSource, "name" | "place">, cause: string): BagError {
  return new BagError("file", `The image ${name} is damaged: ${cause}`, {
    place,
    hint: "Copy or export the file again.",
  });
}

export function unsupported(
  { name, place }: Pick<PictureSource, "name" | "place">,
  what: string,
  hint: string,
): BagError {
  return new BagError("file", `The image ${name} cannot be used: ${what}`, { place, hint });
}

export function tooLarge(
  { name, place }: Pick<PictureSource, "name" | "place">,
  cause: string,
  hint: string,
): BagError {
  return new BagError("limit", `The image ${name} is too large: ${cause}`, { place, hint });
}
