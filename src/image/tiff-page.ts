// The directories of TIFF 6.0 (section 2) and BigTIFF. EXIF has the same.

// biome-ignore format: a table
export const TAG = {
  subfileType: 254, width: 256, height: 257, bitsPerSample: 258, compression: 259, photometric: 262, fillOrder: 266,
  stripOffsets: 273, orientation: 274, samplesPerPixel: 277, rowsPerStrip: 278, stripByteCounts: 279, xResolution: 282,
  yResolution: 283, planarConfiguration: 284, faxOptions: 292, resolutionUnit: 296, predictor: 317, colorMap: 320,
  tileWidth: 322, tileHeight: 323, tileOffsets: 324, tileByteCounts: 325, extraSamples: 338, sampleFormat: 339,
  jpegTables: 347, profile: 34675,
} as const;

/** The two numbers of that compression. */
export const DEFLATE = [8, 32946];

export type Tags = ReadonlyMap<number, readonly number[] | Buffer>;

/** What a directory says of its pixels. */
export interface TiffPage {
  readonly tags: Tags;
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly channels: number;
  readonly components: number;
  readonly palette: Uint8Array | undefined;
  readonly hasAlpha: boolean;
  readonly isMultiplied: boolean;
  readonly isPlanar: boolean;
  /** Whether it is JPEG with four channels. */
  readonly hasJpegStrips: boolean;
  readonly isWhiteZero: boolean;
}

const [RATIONAL, BIG_TIFF] = [5, 43];
/** By type: bytes, shorts, longs, fractions, undefined bytes and BigTIFF's longs. Nothing that we read has another. */
const SIZES: Record<number, number> = { 1: 1, 3: 2, 4: 4, 5: 8, 7: 1, 16: 8 };
const KNOWN = new Set<number>(Object.values(TAG));
export const MAX_DIRECTORIES = 10_000;

/** For each directory, what reads its tags. What points outside the file is left out. */
export function directoriesOf(file: Buffer): (() => Tags)[] {
  const isLittle = file[0] === 0x49;
  const read = (at: number, size: number): number => {
    if (at + size > file.length) return 0;
    if (size === 8) return Number(isLittle ? file.readBigUInt64LE(at) : file.readBigUInt64BE(at));
    return isLittle ? file.readUIntLE(at, size) : file.readUIntBE(at, size);
  };
  const [word, counter] = read(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const entrySize = 4 + 2 * word;
  const tagsAt = (start: number): Tags => {
    const tags = new Map<number, number[] | Buffer>();
    const end = Math.min(file.length, start + counter + entrySize * read(start, counter));
    for (let at = start + counter; at < end; at += entrySize) {
      const [tag, type, length] = [read(at, 2), read(at + 2, 2), read(at + 4, word)];
      const size = SIZES[type];
      const first = size * length <= word ? at + 4 + word : read(at + 4 + word, word);
      if (!KNOWN.has(tag) || tags.has(tag) || length === 0 || !(first + size * length <= file.length)) continue;
      const valueAt = (from: number): number =>
        type === RATIONAL ? read(from, 4) / read(from + 4, 4) : read(from, size);
      tags.set(
        tag,
        size === 1 ? file.subarray(first, first + length) : Array.from({ length }, (_, i) => valueAt(first + i * size)),
      );
    }
    return tags;
  };
  const starts = new Set<number>();
  for (let at = read(word, word); at > 0 && at < file.length && !starts.has(at) && starts.size <= MAX_DIRECTORIES; ) {
    starts.add(at);
    at = read(at + counter + entrySize * read(at, counter), word);
  }
  return [...starts].map((start) => () => tagsAt(start));
}
