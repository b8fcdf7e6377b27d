// Packs pixels for PDF: photographs as JPEG, and all else without loss.
import { deflateSync } from "node:zlib";
import { MAX_JPEG_QUALITY } from "../../core/picture-settings.ts";
import type { Deflate, Encoded, Stream } from "../bitmap.ts";
import { encodeCmykJpeg, encodeJpeg } from "./codecs.ts";
import { channelsOf, type Pixels } from "./pixels.ts";

export const DEFAULT_JPEG_QUALITY = 85;
/** The most that libjpeg takes. */
const MAX_JPEG_SIDE = 65500;
const MAX_PALETTE = 256;
const SAMPLED_ROWS = 64;
/** Neighbours in a photograph differ by less than this, and those at an edge of a drawing by more. */
const SMALL_STEP = 24;
const FILTER_PAETH = 4;

/**
 * A photograph changes in small steps that do not repeat. Drawings and text are flat between sharp edges, and
 * gradients compress to almost nothing. Flat areas count for neither, so a product on a white ground is a photograph.
 */
export function isPhotograph(pixels: Pixels): boolean {
  const { width, height, components, step, data } = pixels;
  const rows = Math.min(height, SAMPLED_ROWS);
  const differences = new Uint8Array(rows * width * components);
  let [changes, smallChanges, to] = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const start = Math.floor(((row + 0.5) * height) / rows) * width * step;
    for (let at = start + step; at < start + width * step; at += step) {
      let largest = 0;
      for (let i = at; i < at + components; i++) {
        largest = Math.max(largest, Math.abs(data[i] - data[i - step]));
        differences[to++] = data[i] - data[i - step];
      }
      if (largest > 0) changes++;
      if (largest > 0 && largest < SMALL_STEP) smallChanges++;
    }
  }
  if (changes < 0.05 * rows * width || smallChanges < 0.5 * changes) return false;
  return deflateSync(differences, { level: 4 }).length > 0.12 * changes * components;
}

export interface Packing {
  readonly isPhotograph: boolean;
  /** Whether the file has lost detail already, so that JPEG takes little more. */
  readonly isLossy: boolean;
  readonly quality: number | undefined;
  readonly deflate: Deflate;
}

export async function encode(pixels: Pixels, { isPhotograph, isLossy, quality, deflate }: Packing): Promise<Encoded> {
  const { width, height, components } = pixels;
  const mask = pixels.hasAlpha ? predicted(channelsOf(pixels, components, 1), width, 1, deflate) : undefined;
  const head = { width, height, components, bits: 8, mask };
  const staysExact =
    (!isLossy && (!isPhotograph || quality === MAX_JPEG_QUALITY)) || Math.max(width, height) > MAX_JPEG_SIDE;
  if (staysExact) return { ...head, ...lossless(pixels, deflate) };
  const data = await (components === 4 ? encodeCmykJpeg : encodeJpeg)(pixels, quality ?? DEFAULT_JPEG_QUALITY);
  const exact = isPhotograph ? undefined : lossless(pixels, deflate);
  if (exact && exact.data.length < 2 * data.length) return { ...head, ...exact };
  return { ...head, entries: { Filter: "DCTDecode" }, data };
}

function lossless(pixels: Pixels, deflate: Deflate): Stream & Partial<Encoded> {
  const { width, height, components } = pixels;
  const indexed = withPalette(pixels);
  const count = indexed ? indexed.palette.length / components : Number.POSITIVE_INFINITY;
  if (!indexed || (components === 1 && count > 16))
    return predicted(channelsOf(pixels, 0, components), width, components, deflate);
  const bits = [1, 2, 4].find((depth) => count <= 2 ** depth) ?? 8;
  const stride = Math.ceil((width * bits) / 8);
  const rows = new Uint8Array(stride * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let bit = 0; bit < width * bits; bit += bits)
      rows[y * stride + (bit >>> 3)] |= indexed.indices[at++] << (8 - bits - (bit & 7));
  }
  return { bits, palette: indexed.palette, entries: { Filter: "FlateDecode" }, data: deflate(rows) };
}

function withPalette({ data, step, components }: Pixels): { palette: Uint8Array; indices: Uint8Array } | undefined {
  const known = new Map<number, number>();
  const palette: number[] = [];
  const indices = new Uint8Array(data.length / step);
  for (let at = 0, to = 0, last = Number.NaN, index = 0; at < data.length; at += step) {
    let color = 0;
    for (let i = at; i < at + components; i++) color = (color << 8) | data[i];
    if (color !== last) {
      index = known.get(color) ?? known.size;
      if (index === MAX_PALETTE) return undefined;
      if (index === known.size) palette.push(...data.subarray(at, at + components));
      known.set(color, index);
      last = color;
    }
    indices[to++] = index;
  }
  return { palette: Uint8Array.from(palette), indices };
}

/** Rows as PNG has them, each sample as its difference from Paeth's guess. */
function predicted(samples: Uint8Array, width: number, Colors: number, deflate: Deflate): Stream {
  const stride = width * Colors;
  const rows = new Uint8Array(samples.length + samples.length / stride);
  for (let start = 0, to = 0; start < samples.length; start += stride) {
    rows[to++] = FILTER_PAETH;
    for (let at = start; at < start + stride; at++) {
      const hasLeft = at - start >= Colors;
      const left = hasLeft ? samples[at - Colors] : 0;
      const up = start > 0 ? samples[at - stride] : 0;
      const corner = hasLeft && start > 0 ? samples[at - stride - Colors] : 0;
      const fromLeft = Math.abs(up - corner);
      const fromUp = Math.abs(left - corner);
      const fromCorner = Math.abs(left + up - 2 * corner);
      const guess = fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
      rows[to++] = samples[at] - guess;
    }
  }
  const DecodeParms = { Predictor: 15, Colors, BitsPerComponent: 8, Columns: width };
  return { entries: { Filter: "FlateDecode", DecodeParms }, data: deflate(rows) };
}
