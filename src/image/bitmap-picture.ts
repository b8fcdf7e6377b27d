// A bitmap's file as a picture. It keeps what the header says; a large file is read again when it is written.

import { compose, type Matrix, type Rect } from "../backend/paint/matrix.ts";
import { TextOnlyPainter } from "../backend/paint/text-only.ts";
import { sp } from "../core/sp.ts";
import type { Bitmap, Density } from "./bitmap.ts";
import { type BitmapFile, BitmapStreams } from "./bitmap-streams.ts";
import type { BitmapFormat, Picture, PictureSource } from "./picture.ts";
import { BITMAP_READERS } from "./readers.ts";

const DEFAULT_DENSITY = 72;
const SIGNATURES: Record<number, string> = { 1: "GRAY", 3: "RGB ", 4: "CMYK" };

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

/** A file's bytes, as often as they are asked for. */
export type Reread = () => Buffer;

/** The first page. */
export function readBitmap(source: PictureSource, format: BitmapFormat, reread?: Reread): Picture {
  const { bytes, ...origin } = source;
  const first = pagesOf(origin, format, reread ?? keep(bytes), reread !== undefined)(1, bytes);
  // A file of many pages would be read again for each.
  return first.pages && reread ? readBitmap(source, format) : first;
}

const keep =
  (bytes: Buffer): Reread =>
  () =>
    bytes;

function pagesOf(
  origin: Omit<PictureSource, "bytes">,
  format: BitmapFormat,
  bytes: Reread,
  forgets: boolean,
): (page: number, known?: Buffer) => Picture {
  const chosen = new Map<number, Picture>();
  const read = (page: number, known?: Buffer): Picture => {
    const source = { ...origin, bytes: known ?? bytes() };
    const bitmap = BITMAP_READERS[format](source, page);
    const { width, height, bits, components, pageCount = 1 } = bitmap;
    const file: BitmapFile = {
      ...{ origin, format, page, width, height, bits, components, bytes },
      size: source.bytes.length / pageCount,
      profile: usableProfile(bitmap),
      isHeld: bitmap.asItIs !== undefined,
      kept: forgets ? undefined : bitmap,
    };
    const pages = pageCount > 1 ? { count: pageCount, number: page, box: "CropBox" as const, select: pick } : undefined;
    return { ...pictureOf(file, bitmap.orientation, plausible(bitmap.density)), pages };
  };
  const select = (page: number, known?: Buffer): Picture => {
    const picture = chosen.get(page) ?? read(page, known);
    chosen.set(page, picture);
    return picture;
  };
  const pick = (page: number): Picture => select(page);
  return select;
}

function pictureOf(file: BitmapFile, orientation = 1, density: Density = [DEFAULT_DENSITY, DEFAULT_DENSITY]): Picture {
  const upright = (x: number, y: number): { width: number; height: number } =>
    orientation >= 5 ? { width: y, height: x } : { width: x, height: y };
  const matrix = ORIENTATIONS[orientation];
  const parts = new Map<string, Picture>();
  const part = ({ x, y, width, height }: Rect): Picture => {
    const key = [x, y, width, height].join();
    const crop = { x, y, width, height, whole: file };
    const picture = parts.get(key) ?? pictureOf({ crop, ...file, width, height, isHeld: false }, 1, density);
    parts.set(key, picture);
    return picture;
  };
  return {
    name: file.origin.name,
    format: file.format,
    ...upright(sp(file.width / density[0], "in"), sp(file.height / density[1], "in")),
    pixels: upright(file.width, file.height),
    part: orientation === 1 && !file.crop ? part : undefined,
    paint(painter, { x, y, width, height }, sampling) {
      if (painter instanceof TextOnlyPainter) {
        painter.markPlace();
        return;
      }
      const place = compose([width, 0, 0, height, x, y], matrix);
      const { placement } = painter;
      const ref = painter.document.part(BitmapStreams).refOf(file, placement && compose(placement, place), sampling);
      painter.xObject(ref, place);
    },
  };
}

/** Programs write 0 or 1 where they know no density. */
function plausible(density: Density | undefined): Density | undefined {
  return density?.every((dpi) => dpi >= 10 && dpi <= 100_000) ? density : undefined;
}

/** An editor that converts an image may leave the profile of its old colour space in it (ICC.1, 7.2). */
function usableProfile({ profile, components }: Bitmap): Buffer | undefined {
  if (!profile || profile.length < 132 || profile.readUInt32BE(0) > profile.length) return undefined;
  const matches = profile.toString("latin1", 16, 20) === SIGNATURES[components];
  // A copy, since a part of the file would keep all of it in memory.
  return matches && profile.toString("latin1", 36, 40) === "acsp" ? Buffer.from(profile) : undefined;
}
