// Windows and OS/2 bitmaps (https://learn.microsoft.com/windows/win32/gdi/bitmap-storage).
import { type Bitmap, checkSize, dpiOf } from "./bitmap.ts";
import { damaged, type PictureSource, unsupported } from "./picture.ts";
import { blankPixels, type Pixels, unpack } from "./pixels/pixels.ts";

const FILE_HEADER = 14;
const [CORE_HEADER, INFO_HEADER, HEADER_WITH_ALPHA, HEADER_WITH_PROFILE] = [12, 40, 56, 124];
const [PLAIN, RUNS_OF_8, RUNS_OF_4, BIT_FIELDS, ALPHA_FIELDS] = [0, 1, 2, 3, 6];
const DEFAULT_MASKS: Record<number, number[]> = {
  16: [0x7c00, 0x3e0, 0x1f, 0],
  24: [0xff0000, 0xff00, 0xff, 0],
  32: [0xff0000, 0xff00, 0xff, 0],
};

interface Rows {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly data: Buffer;
  rowAt(y: number): number;
}

export function readBmp(source: PictureSource): Bitmap {
  const { bytes } = source;
  const headerSize = bytes.length >= 26 ? bytes.readUInt32LE(FILE_HEADER) : Number.POSITIVE_INFINITY;
  const isCore = headerSize === CORE_HEADER;
  if (FILE_HEADER + headerSize > bytes.length || (!isCore && headerSize < 16))
    throw damaged(source, "it has no header");
  /** A short header leaves its last fields out. */
  const field = (at: number): number => (at + 4 <= headerSize ? bytes.readInt32LE(FILE_HEADER + at) : 0);
  const [width, signedHeight] = isCore ? [18, 20].map((at) => bytes.readUInt16LE(at)) : [field(4), field(8)];
  const [height, depth, compression] = [Math.abs(signedHeight), bytes.readUInt16LE(isCore ? 24 : 28), field(16)];
  checkSize(source, width, height, 32);
  const hasRuns = (compression === RUNS_OF_8 && depth === 8) || (compression === RUNS_OF_4 && depth === 4);
  const hasMasks = (compression === BIT_FIELDS || compression === ALPHA_FIELDS) && depth >= 16;
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || !(compression === PLAIN || hasRuns || hasMasks))
    throw unsupported(source, `it has ${depth} bits and compression ${compression}`, "Convert it to PNG.");
  const start = bytes.readUInt32LE(10);
  const stride = 4 * Math.ceil((width * depth) / 32);
  const least = hasRuns ? 2 : stride * (height - 1) + Math.ceil((width * depth) / 8);
  if (start + least > bytes.length || (hasMasks && start < 66))
    throw damaged(source, "the file ends before the image does");
  const rowAt = (y: number): number => stride * (signedHeight < 0 ? y : height - 1 - y);
  const rows = { width, height, depth, data: bytes.subarray(start), rowAt };
  const read = (): Pixels => {
    if (depth >= 16) {
      const count = compression === ALPHA_FIELDS || headerSize >= HEADER_WITH_ALPHA ? 4 : 3;
      const masks = [0, 1, 2, 3].map((i) =>
        hasMasks && i < count ? bytes.readUInt32LE(FILE_HEADER + INFO_HEADER + 4 * i) : 0,
      );
      return masked(rows, hasMasks ? masks : DEFAULT_MASKS[depth]);
    }
    const entry = (i: number): number => FILE_HEADER + headerSize + (isCore ? 3 : 4) * Math.floor(i / 3) + 2 - (i % 3);
    const palette = Uint8Array.from({ length: 3 * 2 ** depth }, (_, i) => bytes[entry(i)] ?? 0);
    const layout = { ...rows, bits: depth, channels: 1, components: 3, hasAlpha: false, palette };
    return unpack(hasRuns ? { ...layout, ...fromRuns(rows), bits: 8, channels: 2, hasAlpha: true } : layout);
  };
  const hasProfile = headerSize >= HEADER_WITH_PROFILE && bytes.toString("latin1", 70, 74) === "DEBM";
  return {
    ...{ width, height, bits: 8, components: 3 },
    density: [dpiOf(field(24)), dpiOf(field(28))],
    profile: hasProfile ? bytes.subarray(FILE_HEADER + field(112), FILE_HEADER + field(112) + field(116)) : undefined,
    content: { kind: "pixels", read },
  };
}

function masked({ width, height, depth, data, rowAt }: Rows, masks: readonly number[]): Pixels {
  const pixels = blankPixels(width, height, 3, true);
  const [size, out] = [depth / 8, pixels.data];
  const scales = masks.map((mask) => (mask ? 255 / mask : 0));
  let shows = 0;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = rowAt(y); x < width; x++, from += size) {
      const value = data.readUIntLE(from, size);
      for (let i = 0; i < 4; i++) out[to++] = ((value & masks[i]) >>> 0) * scales[i] + 0.5;
      shows |= out[to - 1];
    }
  }
  // Many programs leave alpha at zero, and mean nothing by it.
  return { ...pixels, hasAlpha: shows !== 0 };
}

/** An index and an opacity for each pixel: what the runs pass over is clear. */
function fromRuns({ width, height, depth, data }: Rows): Pick<Rows, "data" | "rowAt"> {
  const out = Buffer.alloc(2 * width * height);
  let [x, y] = [0, 0];
  const put = (byte: number, i: number): void => {
    const to = 2 * (y * width + x);
    if (x++ >= width) return;
    out[to] = depth === 8 ? byte : i % 2 === 0 ? byte >> 4 : byte & 15;
    out[to + 1] = 255;
  };
  for (let at = 0; at + 1 < data.length && y < height; ) {
    const [count, value] = [data[at++], data[at++]];
    if (count > 0) for (let i = 0; i < count; i++) put(value, i);
    else if (value === 0) [x, y] = [0, y + 1];
    else if (value === 1) break;
    else if (value === 2) [x, y] = [x + data[at++], y + data[at++]];
    else {
      for (let i = 0; i < value; i++) put(data[at + ((i * depth) >> 3)], i);
      at += 2 * Math.ceil((value * depth) / 16);
    }
  }
  return { data: out, rowAt: (row) => 2 * width * (height - 1 - row) };
}
