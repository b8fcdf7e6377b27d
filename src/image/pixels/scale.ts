// Scales down by the mean of the area that each new pixel covers. It needs one row beside the two pictures, where the
// resizing libraries hold several copies of the large one as floating-point numbers.
import { blankPixels, type Pixels } from "./pixels.ts";

export function scaleDown(source: Pixels, width: number, height: number): Pixels {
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
