import { readAvif } from "./avif.ts";
import type { Bitmap } from "./bitmap.ts";
import { readBmp } from "./bmp.ts";
import { readGif } from "./gif.ts";
import { readJpeg } from "./jpeg.ts";
import type { BitmapFormat, PictureSource } from "./picture.ts";
import { readPng } from "./png.ts";
import { readTiff } from "./tiff.ts";
import { readWebp } from "./webp.ts";

/** Pages count from 1. */
export const BITMAP_READERS: Record<BitmapFormat, (source: PictureSource, page: number) => Bitmap> = {
  jpeg: readJpeg,
  png: readPng,
  gif: readGif,
  webp: readWebp,
  avif: readAvif,
  tiff: readTiff,
  bmp: readBmp,
};
