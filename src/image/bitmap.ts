// What the readers of bitmaps give, and their limits.
import type { Dict } from "../pdf/objects.ts";
import { damaged, type PictureSource, tooLarge } from "./picture.ts";
import type { Pixels } from "./pixels/pixels.ts";
import type { TiffPage } from "./tiff-page.ts";

export const MAX_PIXELS = 250e6;
export const MAX_UNPACKED_BYTES = 512 * 2 ** 20;

/** Dots per inch. */
export type Density = readonly [x: number, y: number];
export type Deflate = (data: Uint8Array) => Uint8Array;

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  /** Of a colour, or of an entry in the palette. */
  readonly components: number;
}

/** Samples, and the entries that say how they are encoded. */
export interface Stream {
  readonly entries: Dict;
  readonly data: Uint8Array;
}

/** A bitmap as a PDF holds it. */
export interface Encoded extends Layout, Stream {
  readonly palette?: Uint8Array;
  /** Its opacity, with eight bits. */
  readonly mask?: Stream;
  /** Whether its colours are no longer those of its own profile. */
  readonly isConverted?: boolean;
}

/** What a helper thread needs to decode the pixels. */
export type Content =
  | { readonly kind: "pixels"; read(): Pixels }
  | { readonly kind: "jpeg"; readonly bytes: Uint8Array; readonly isInverted: boolean }
  | { readonly kind: "webp"; readonly bytes: Uint8Array; readonly left: number; readonly top: number }
  | { readonly kind: "avif"; readonly bytes: Uint8Array }
  | { readonly kind: "tiff"; readonly bytes: Uint8Array; readonly page: TiffPage };

export interface Bitmap extends Layout {
  readonly profile?: Buffer;
  readonly density?: Density;
  /** As in EXIF: 1 to 8. */
  readonly orientation?: number;
  readonly pageCount?: number;
  readonly isLossy?: boolean;
  readonly content: Content;
  /** Left out where PDF cannot hold the file's data, so that the pixels must be decoded. */
  asItIs?(deflate: Deflate): Encoded;
}

export const sizeOf = ({ data, mask }: Encoded): number => data.length + (mask?.data.length ?? 0);

/** Refuses a bitmap by its header, before anything is unpacked. */
export function checkSize(source: PictureSource, width: number, height: number, bitsPerPixel: number): void {
  if (!(width > 0 && height > 0)) throw damaged(source, `its size is ${width} × ${height} pixels`);
  if (width * height <= MAX_PIXELS && (width * height * bitsPerPixel) / 8 <= MAX_UNPACKED_BYTES) return;
  const limits = `${MAX_PIXELS / 1e6} million pixels and ${MAX_UNPACKED_BYTES / 2 ** 20} MB unpacked`;
  throw tooLarge(source, `it has ${width} × ${height} pixels, and the limits are ${limits}`, "Scale it down.");
}

/** Files hold whole pixels per metre, so 300 dpi comes back as 299.9994. */
export function dpiOf(pixelsPerMetre: number): number {
  const exact = pixelsPerMetre * 0.0254;
  return Math.abs(exact - Math.round(exact)) < 0.0254 ? Math.round(exact) : exact;
}
