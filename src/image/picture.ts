import type { Document } from "../backend/document/document.ts";
import type { Image } from "../backend/node/nodes.ts";
import { compose, type Matrix, type Rect } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import type { Budget } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import type { Ref } from "../pdf/objects.ts";
import { checkPicture } from "./preflight.ts";

export type PictureFormat = "jpeg" | "png" | "gif" | "pdf" | "svg";

export const PAGE_BOXES = ["MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox"] as const;
export type PageBox = (typeof PAGE_BOXES)[number];

/** What the PDF standards care about. SVG is painted like our own content, so it has nothing to add. */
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
  /** What an SVG says of its size. Where it is silent, the natural size falls back on that of browsers. */
  readonly stated?: { readonly width: boolean; readonly height: boolean; readonly ratio: boolean };
  /** Of a PDF. Pages count from 1. */
  readonly pages?: {
    readonly count: number;
    readonly number: number;
    readonly box: PageBox;
    select(number: number, box: PageBox): Picture;
  };
  facts(): PictureFacts;
  /** Reports what else a format forbids. `user` is the subject of the messages. */
  check?(preflight: Preflight, user: string): void;
  /** Writes the picture to the document, unless it is there already. */
  embed(document: Document): XObject;
}

/** A file to be read as a picture. */
export interface PictureSource {
  readonly name: string;
  readonly bytes: Buffer;
  readonly budget: Budget;
  readonly place?: Place;
}

/** The pictures that a document holds. Get it with `document.part(EmbeddedPictures)`. */
export class EmbeddedPictures {
  readonly pictures = new Map<Picture, XObject>();
  private readonly profiles = new Map<string, Ref>();

  constructor(private readonly document: Document) {}

  once(picture: Picture, write: (document: Document) => XObject): XObject {
    const { preflight } = this.document;
    if (preflight && !this.pictures.has(picture)) checkPicture(picture, preflight);
    const object = this.pictures.get(picture) ?? write(this.document);
    this.pictures.set(picture, object);
    return object;
  }

  /** The photos of one camera all bear the same ICC profile, which is written once. */
  profile(bytes: Buffer, components: number): Ref {
    const key = bytes.toString("latin1");
    const ref = this.profiles.get(key) ?? this.document.writer.addStream({ N: components }, bytes);
    this.profiles.set(key, ref);
    return ref;
  }
}

/** Completes a picture that is one XObject, stretched over its area. */
export function xObjectPicture(
  details: Omit<Picture, "paint" | "embed">,
  write: (document: Document) => XObject,
): Picture {
  const picture: Picture = {
    ...details,
    embed: (document) => document.part(EmbeddedPictures).once(picture, write),
    paint(painter: Painter, { x, y, width, height }: Rect): void {
      const { ref, matrix } = picture.embed(painter.document);
      painter.xObject(ref, compose([width, 0, 0, height, x, y], matrix));
    },
  };
  return picture;
}

export function damaged({ name, place }: PictureSource, cause: string): BagError {
  return new BagError("file", `The image ${name} is damaged: ${cause}`, {
    place,
    hint: "Copy or export the file again.",
  });
}

export function unsupported({ name, place }: PictureSource, what: string, hint: string): BagError {
  return new BagError("file", `The image ${name} cannot be used: ${what}`, { place, hint });
}

export function tooLarge({ name, place }: PictureSource, cause: string, hint: string): BagError {
  return new BagError("limit", `The image ${name} is too large: ${cause}`, { place, hint });
}
