// What the bitmap formats share: limits, colour spaces, density and orientation.
import type { Document } from "../backend/document/document.ts";
import type { Matrix } from "../backend/paint/matrix.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import { sp } from "../core/sp.ts";
import type { Dict, PdfValue } from "../pdf/objects.ts";
import {
  damaged,
  EmbeddedPictures,
  type Picture,
  type PictureFormat,
  type PictureSource,
  tooLarge,
  xObjectPicture,
} from "./picture.ts";

export const MAX_PIXELS = 250e6;
export const MAX_UNPACKED_BYTES = 512 * 2 ** 20;
const DEFAULT_DENSITY = 72;

/** Dots per inch. */
export type Density = readonly [x: number, y: number];

export interface Bitmap {
  readonly format: PictureFormat;
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  /** Of a colour, or of an entry in the palette. */
  readonly components: number;
  readonly palette?: Uint8Array;
  readonly profile?: Buffer;
  readonly density?: Density;
  /** As in EXIF: 1 to 8. */
  readonly orientation?: number;
  hasTransparency(): boolean;
  /** The samples, and the entries that say how they are encoded. */
  encode(document: Document): { readonly entries: Dict; readonly data: Uint8Array };
}

const SPACES: Record<number, { device: string; signature: string }> = {
  1: { device: "DeviceGray", signature: "GRAY" },
  3: { device: "DeviceRGB", signature: "RGB " },
  4: { device: "DeviceCMYK", signature: "CMYK" },
};

/** By EXIF orientation: what turns the stored unit square upright. */
const ORIENTATIONS: Record<number, Matrix> = {
  1: [1, 0, 0, 1, 0, 0],
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, -1, -1, 0, 1, 1],
  6: [0, -1, 1, 0, 0, 1],
  7: [0, 1, 1, 0, 0, 0],
  8: [0, 1, -1, 0, 1, 0],
};

/** Refuses a bitmap by its header, before anything is unpacked. */
export function checkSize(source: PictureSource, width: number, height: number, bitsPerPixel: number): void {
  if (width === 0 || height === 0) throw damaged(source, `its size is ${width} × ${height} pixels`);
  if (width * height <= MAX_PIXELS && (width * height * bitsPerPixel) / 8 <= MAX_UNPACKED_BYTES) return;
  const limits = `${MAX_PIXELS / 1e6} million pixels and ${MAX_UNPACKED_BYTES / 2 ** 20} MB unpacked`;
  throw tooLarge(source, `it has ${width} × ${height} pixels, and the limits are ${limits}`, "Scale it down.");
}

export function bitmapPicture(source: PictureSource, bitmap: Bitmap): Picture {
  const { format, bits, components, palette, orientation = 1 } = bitmap;
  const turned = orientation >= 5;
  const upright = (x: number, y: number): { width: number; height: number } =>
    turned ? { width: y, height: x } : { width: x, height: y };
  const [densityX, densityY] = plausible(bitmap.density) ?? [DEFAULT_DENSITY, DEFAULT_DENSITY];
  const profile = usableProfile(bitmap);
  // Where the output intent is the same profile, device colours mean the same, and PDF/X-4 asks for them.
  const profileFor = ({ format, colorProfile }: Pick<Document, "format" | "colorProfile">): Buffer | undefined =>
    profile && format.print && colorProfile?.bytes.equals(profile) ? undefined : profile;
  const details = {
    name: source.name,
    format,
    ...upright(sp(bitmap.width / densityX, "in"), sp(bitmap.height / densityY, "in")),
    pixels: upright(bitmap.width, bitmap.height),
    facts: () => ({
      colorSpaces: [profile ? "ICCBased" : SPACES[components].device],
      transparency: bitmap.hasTransparency(),
      bits,
      fontsNotEmbedded: [],
    }),
    check: (preflight: Preflight, user: string) => {
      const own = profileFor(preflight.document);
      if (own) preflight.useProfile(own, user);
    },
  };
  return xObjectPicture(details, (document) => {
    const own = profileFor(document);
    const base: PdfValue = own
      ? ["ICCBased", document.part(EmbeddedPictures).profile(own, components)]
      : SPACES[components].device;
    const space = palette ? ["Indexed", base, palette.length / components - 1, palette] : base;
    const { entries, data } = bitmap.encode(document);
    const ref = document.writer.addStream({ ...imageDict(bitmap, space, bits), ...entries }, data);
    return { ref, matrix: ORIENTATIONS[orientation] };
  });
}

export function imageDict(size: { width: number; height: number }, space: PdfValue, bits: number): Dict {
  return {
    Type: "XObject",
    Subtype: "Image",
    Width: size.width,
    Height: size.height,
    ColorSpace: space,
    BitsPerComponent: bits,
  };
}

/** Programs write 0 or 1 where they know no density. */
function plausible(density: Density | undefined): Density | undefined {
  return density?.every((dpi) => dpi >= 10 && dpi <= 100_000) ? density : undefined;
}

/** An editor that converts an image may leave the profile of its old colour space in it (ICC.1, 7.2). */
function usableProfile({ profile, components }: Bitmap): Buffer | undefined {
  if (!profile || profile.length < 132 || profile.readUInt32BE(0) > profile.length) return undefined;
  const matches = profile.toString("latin1", 16, 20) === SPACES[components].signature;
  return matches && profile.toString("latin1", 36, 40) === "acsp" ? profile : undefined;
}
