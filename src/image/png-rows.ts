// PNG's rows: each is a filter byte followed by samples. PDF reads the same layout with predictor 15.
import { LAST_FILTER, unfilterRows } from "../pdf/reader/predictor.ts";

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** Of one sample. */
  readonly bits: number;
  readonly channels: number;
}

/** The first column and row of each pass, and its steps (https://www.w3.org/TR/png-3/#8Interlace). */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;
const FILTER_UP = 2;

interface Pass extends Layout {
  readonly grid: readonly [left: number, top: number, stepX: number, stepY: number];
}

export const strideOf = ({ width, bits, channels }: Layout): number => 1 + Math.ceil((width * bits * channels) / 8);

function passesOf(layout: Layout, interlaced: boolean): Pass[] {
  if (!interlaced) return [{ ...layout, grid: [0, 0, 1, 1] }];
  return ADAM7.map((grid) => ({
    ...layout,
    width: Math.ceil((layout.width - grid[0]) / grid[2]),
    height: Math.ceil((layout.height - grid[1]) / grid[3]),
    grid,
  })).filter(({ width, height }) => width > 0 && height > 0);
}

export function unpackedSize(layout: Layout, interlaced: boolean): number {
  return passesOf(layout, interlaced).reduce((sum, pass) => sum + strideOf(pass) * pass.height, 0);
}

export function hasValidFilters(rows: Uint8Array, layout: Layout, interlaced: boolean): boolean {
  let at = 0;
  for (const pass of passesOf(layout, interlaced)) {
    const stride = strideOf(pass);
    for (let y = 0; y < pass.height; y++, at += stride) if (rows[at] > LAST_FILTER) return false;
  }
  return true;
}

/** Completes rows that are cut off. The rest is clear if there is alpha, and otherwise white or the first colour. */
export function withBlankRest(
  rows: Uint8Array,
  layout: Layout & { indexed: boolean },
  interlaced: boolean,
): Uint8Array {
  const all = new Uint8Array(unpackedSize(layout, interlaced));
  const blank = layout.indexed || layout.channels % 2 === 0 ? 0 : 255;
  let at = 0;
  for (const pass of passesOf(layout, interlaced)) {
    const stride = strideOf(pass);
    for (let y = 0; y < pass.height; y++, at += stride) {
      if (at + stride <= rows.length) all.set(rows.subarray(at, at + stride), at);
      else all.fill(blank, at + 1, at + stride);
    }
  }
  return all;
}

export function unfilter(rows: Uint8Array, layout: Layout): void {
  unfilterRows(rows, strideOf(layout) - 1, Math.ceil((layout.bits * layout.channels) / 8));
}

/** Puts the seven passes together. It spoils `passes`. */
export function deinterlace(passes: Uint8Array, layout: Layout): Uint8Array {
  const stride = strideOf(layout);
  const rows = new Uint8Array(stride * layout.height);
  const pixelBits = layout.bits * layout.channels;
  let at = 0;
  for (const pass of passesOf(layout, true)) {
    const [left, top, stepX, stepY] = pass.grid;
    const passStride = strideOf(pass);
    unfilter(passes.subarray(at, at + passStride * pass.height), pass);
    for (let y = 0; y < pass.height; y++, at += passStride) {
      const row = (top + y * stepY) * stride + 1;
      for (let x = 0; x < pass.width; x++) copyPixel(passes, at + 1, x, rows, row, left + x * stepX, pixelBits);
    }
  }
  // Continuous tones deflate far better as differences.
  if (pixelBits > 8) filterUp(rows, stride);
  return rows;
}

function copyPixel(
  from: Uint8Array,
  fromRow: number,
  fromX: number,
  to: Uint8Array,
  toRow: number,
  toX: number,
  bits: number,
): void {
  if (bits < 8) {
    to[toRow + ((toX * bits) >> 3)] |= sampleAt(from, fromRow, fromX, bits) << (8 - bits - ((toX * bits) & 7));
    return;
  }
  const size = bits / 8;
  for (let i = 0; i < size; i++) to[toRow + toX * size + i] = from[fromRow + fromX * size + i];
}

function filterUp(rows: Uint8Array, stride: number): void {
  for (let at = rows.length - stride; at > 0; at -= stride) {
    rows[at] = FILTER_UP;
    for (let i = at + 1; i < at + stride; i++) rows[i] -= rows[i - stride];
  }
}

function sampleAt(rows: Uint8Array, row: number, index: number, bits: number): number {
  if (bits === 16) return (rows[row + 2 * index] << 8) | rows[row + 2 * index + 1];
  const bit = index * bits;
  return (rows[row + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

/**
 * Parts colour from alpha. Filters work on each byte of a pixel apart, so both parts stay validly filtered.
 * That also lets 16-bit alpha keep its high bytes only, which is what readers cope with best.
 */
export function splitAlpha(rows: Uint8Array, layout: Layout): { color: Uint8Array; alpha: Uint8Array } {
  const { width, height, bits, channels } = layout;
  const sampleBytes = bits / 8;
  const colorBytes = (channels - 1) * sampleBytes;
  const color = new Uint8Array((1 + width * colorBytes) * height);
  const alpha = new Uint8Array((1 + width) * height);
  for (let y = 0, at = 0, colorAt = 0, alphaAt = 0; y < height; y++) {
    color[colorAt++] = rows[at];
    alpha[alphaAt++] = rows[at++];
    for (let x = 0; x < width; x++, at += sampleBytes) {
      for (let i = 0; i < colorBytes; i++) color[colorAt++] = rows[at++];
      alpha[alphaAt++] = rows[at];
    }
  }
  return { color, alpha };
}

/** The alpha rows that a tRNS chunk stands for: an opacity for each index, or one colour that is clear. */
export function keyedAlpha(filtered: Uint8Array, layout: Layout, key: Buffer, indexed: boolean): Uint8Array {
  const { width, height, bits, channels } = layout;
  const rows = Uint8Array.from(filtered);
  unfilter(rows, layout);
  const stride = strideOf(layout);
  const alpha = new Uint8Array((1 + width) * height);
  const clear = Array.from({ length: channels }, (_, i) => sampleAt(key, 0, i, 16) & (2 ** bits - 1));
  const opacity = (row: number, x: number): number => {
    if (indexed) return key[sampleAt(rows, row, x, bits)] ?? 255;
    for (let i = 0; i < channels; i++) if (sampleAt(rows, row, x * channels + i, bits) !== clear[i]) return 255;
    return 0;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) alpha[y * (width + 1) + 1 + x] = opacity(y * stride + 1, x);
  }
  return alpha;
}

export function isOpaque(alpha: Uint8Array, width: number): boolean {
  const rows = alpha.slice();
  unfilterRows(rows, width, 1);
  for (let at = 0; at < rows.length; at += width + 1) {
    for (let i = at + 1; i <= at + width; i++) if (rows[i] !== 255) return false;
  }
  return true;
}
