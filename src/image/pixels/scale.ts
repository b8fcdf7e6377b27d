// Scales down by the mean of the area that each new pixel covers. It needs one row beside the two pictures, where the
// resizing libraries hold several copies of the large one as floating-point numbers.
import { clamp } from "../../core/numbers.ts";
import { blankPixels, type Pixels } from "./pixels.ts";

/** Two bytes of a word, each with room to be multiplied by 256, and what rounds them. */
const [LANES, HALF] = [0x00ff00ff, 0x00800080];
/** With more old pixels to a new one, shares of 256 are too coarse. */
const MOST_IN_WORDS = 64;

export function scaleDown(source: Pixels, width: number, height: number): Pixels {
  const isModest = source.width / width <= MOST_IN_WORDS && source.height / height <= MOST_IN_WORDS;
  return source.step === 4 && !source.hasAlpha && isModest
    ? scaleWords(source, width, height)
    : scaleSamples(source, width, height);
}

/** Four times as fast, for photographs: a pixel is one word, and two of its samples are summed at once. */
function scaleWords(source: Pixels, width: number, height: number): Pixels {
  const from = new Int32Array(source.data.buffer, source.data.byteOffset, source.width * source.height);
  const to = new Int32Array(width * height);
  const [even, odd] = [new Int32Array(source.width), new Int32Array(source.width)];
  const columns = Array.from({ length: width }, (_, x) => sharesOf(x, source.width / width));
  for (let y = 0; y < height; y++) {
    even.fill(HALF);
    odd.fill(HALF);
    const { first, shares } = sharesOf(y, source.height / height);
    for (const [at, share] of shares.entries()) addWords(even, odd, from.subarray((first + at) * source.width), share);
    narrowWords(even, odd, columns, to.subarray(y * width));
  }
  return { ...source, width, height, data: new Uint8Array(to.buffer) };
}

/** The old pixels under a new one, each with its share of 256. */
function sharesOf(index: number, reach: number): { first: number; shares: number[] } {
  const [start, first] = [index * reach, Math.floor(index * reach)];
  const upTo = (edge: number): number => Math.round(256 * clamp((edge - start) / reach, 0, 1));
  const length = Math.ceil(start + reach - 1e-6) - first;
  return { first, shares: Array.from({ length }, (_, at) => upTo(first + at + 1) - upTo(first + at)) };
}

function addWords(even: Int32Array, odd: Int32Array, row: Int32Array, share: number): void {
  for (let x = 0; x < even.length; x++) {
    even[x] += Math.imul(row[x] & LANES, share);
    odd[x] += Math.imul((row[x] >> 8) & LANES, share);
  }
}

function narrowWords(even: Int32Array, odd: Int32Array, columns: ReturnType<typeof sharesOf>[], row: Int32Array): void {
  for (let x = 0; x < columns.length; x++) {
    const { first, shares } = columns[x];
    let low = HALF;
    let high = HALF;
    for (let at = 0; at < shares.length; at++) {
      low = (low + Math.imul((even[first + at] >> 8) & LANES, shares[at])) | 0;
      high = (high + Math.imul((odd[first + at] >> 8) & LANES, shares[at])) | 0;
    }
    row[x] = ((low >> 8) & LANES) | (high & ~LANES);
  }
}

function scaleSamples(source: Pixels, width: number, height: number): Pixels {
  const result = blankPixels(width, height, source.components, source.hasAlpha);
  const sums = new Float32Array(source.width * source.step);
  const reach = source.height / height;
  for (let y = 0; y < height; y++) {
    const [top, bottom] = [y * reach, Math.min(source.height, (y + 1) * reach)];
    sums.fill(0);
    for (let row = Math.floor(top); row < bottom; row++) {
      const weight = (Math.min(bottom, row + 1) - Math.max(top, row)) / reach;
      const samples = source.data.subarray(row * sums.length, (row + 1) * sums.length);
      if (source.hasAlpha) addCovered(sums, samples, weight, source);
      else add(sums, samples, weight);
    }
    narrow(sums, source, result, y);
  }
  return result;
}

function add(sums: Float32Array, samples: Uint8Array, weight: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] += weight * samples[at];
}

/** A colour counts by how much of it shows, so that what is clear leaves no fringe. */
function addCovered(sums: Float32Array, samples: Uint8Array, weight: number, { step, components }: Pixels): void {
  for (let at = 0; at < sums.length; at += step) {
    const cover = weight * samples[at + components];
    for (let i = at; i < at + components; i++) sums[i] += cover * samples[i];
    sums[at + components] += cover;
  }
}

function narrow(
  sums: Float32Array,
  source: Pixels,
  { width, step, components, hasAlpha, data }: Pixels,
  y: number,
): void {
  const reach = source.width / width;
  const pixel = new Float64Array(step);
  for (let x = 0, to = y * width * step; x < width; x++, to += step) {
    const [left, right] = [x * reach, Math.min(source.width, (x + 1) * reach)];
    for (let i = 0; i < step; i++) pixel[i] = 0;
    for (let column = Math.floor(left); column < right; column++) {
      const weight = (Math.min(right, column + 1) - Math.max(left, column)) / reach;
      for (let i = 0; i < step; i++) pixel[i] += weight * sums[column * source.step + i];
    }
    const cover = hasAlpha ? pixel[components] || 1 : 1;
    for (let i = 0; i < step; i++) data[to + i] = pixel[i] / (i < components ? cover : 1) + 0.5;
  }
}
