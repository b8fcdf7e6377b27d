// A decoded bitmap. All of this folder runs on helper threads (`pixels.worker.ts`).

/** Eight bits for each sample, row after row. Alpha follows the colour, and is not multiplied into it. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** 1, 3 or 4: grey, RGB or CMYK. */
  readonly components: number;
  readonly hasAlpha: boolean;
  /** The bytes from one pixel to the next. Decoders give four, whatever they use. */
  readonly step: number;
  readonly data: Uint8Array;
}

/** Samples as a file lays them out. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  /** 1, 2, 4, 8 or 16. */
  readonly bits: number;
  /** The samples of one pixel: an index or its colour, then perhaps alpha, then any others. */
  readonly channels: number;
  readonly components: number;
  readonly hasAlpha: boolean;
  readonly data: Uint8Array;
  /** Where a row starts in `data`. */
  rowAt(y: number): number;
  readonly isLittleEndian?: boolean;
  readonly palette?: Uint8Array;
}

export function blankPixels(width: number, height: number, components: number, hasAlpha: boolean): Pixels {
  const step = components + Number(hasAlpha);
  return { width, height, components, hasAlpha, step, data: new Uint8Array(width * height * step) };
}

export function unpack(samples: Samples): Pixels {
  const { width, height, bits, channels, components, hasAlpha, data, palette } = samples;
  const pixels = blankPixels(width, height, components, hasAlpha);
  const { step, data: out } = pixels;
  const [most, high] = [Math.min(255, 2 ** bits - 1), samples.isLittleEndian ? 1 : 0];
  const read = (row: number, index: number): number => {
    if (bits >= 8) return bits === 8 ? data[row + index] : data[row + 2 * index + high];
    const bit = index * bits;
    return (data[row + (bit >>> 3)] >> (8 - bits - (bit & 7))) & most;
  };
  const scale = 255 / most;
  for (let y = 0, to = 0; y < height; y++) {
    const row = samples.rowAt(y);
    if (bits === 8 && channels === step && !palette) {
      out.set(data.subarray(row, row + width * step), to);
      to += width * step;
      continue;
    }
    for (let from = 0; from < width * channels; from += channels) {
      const entry = palette ? components * read(row, from) : 0;
      for (let i = 0; i < components; i++) out[to++] = palette ? palette[entry + i] : scale * read(row, from + i);
      if (hasAlpha) out[to++] = scale * read(row, from + (palette ? 1 : components));
    }
  }
  return pixels;
}

/** `count` channels of each pixel from the one numbered `first`, without the others. */
export function channelsOf({ width, height, step, data }: Pixels, first: number, count: number): Uint8Array {
  if (count === step) return data;
  const out = new Uint8Array(width * height * count);
  for (let i = 0; i < count; i++) {
    for (let from = first + i, to = i; to < out.length; from += step, to += count) out[to] = data[from];
  }
  return out;
}

/** `alpha` has a byte for each pixel. */
export function withAlpha(pixels: Pixels, alpha: Uint8Array): Pixels {
  const { components, step, data } = pixels;
  const result = blankPixels(pixels.width, pixels.height, components, true);
  for (let at = 0, to = 0; at < alpha.length; at++) {
    for (let i = 0; i < components; i++) result.data[to++] = data[at * step + i];
    result.data[to++] = alpha[at];
  }
  return result;
}

/** Forgets an alpha channel that hides nothing. */
export function withoutNeedlessAlpha(pixels: Pixels): Pixels {
  const { data, step, components } = pixels;
  for (let at = components; pixels.hasAlpha && at < data.length; at += step) if (data[at] !== 255) return pixels;
  return { ...pixels, hasAlpha: false };
}

/** Divides colours by their alpha, in place. */
export function unmultiply({ data, step, components }: Pixels): void {
  for (let at = 0; at < data.length; at += step) {
    const alpha = data[at + components];
    if (alpha === 0 || alpha === 255) continue;
    for (let i = at; i < at + components; i++) data[i] = Math.min(255, (255 * data[i]) / alpha + 0.5);
  }
}

/** RGB that holds only greys is grey, which is smaller and prints with black ink alone. */
export function asGrayIfItIs(pixels: Pixels): Pixels {
  const { data, step, components, hasAlpha } = pixels;
  if (components !== 3) return pixels;
  for (let at = 0; at < data.length; at += step)
    if (data[at] !== data[at + 1] || data[at] !== data[at + 2]) return pixels;
  return { ...pixels, components: 1, step: 1 + Number(hasAlpha), data: channelsOf(pixels, 2, 1 + Number(hasAlpha)) };
}
