// PNG (https://www.w3.org/TR/png-3/). Its data is re-encoded only to part alpha from colour or to undo interlacing.
import { constants, crc32, inflateRawSync, inflateSync } from "node:zlib";
import { ContentCache } from "../core/content-cache.ts";
import type { Dict } from "../pdf/objects.ts";
import { type Bitmap, checkSize, type Deflate, type Density, dpiOf, type Encoded } from "./bitmap.ts";
import { readExif } from "./exif.ts";
import { damaged, type PictureSource } from "./picture.ts";
import { type Pixels, unpack, withAlpha } from "./pixels/pixels.ts";
import {
  deinterlace,
  hasValidFilters,
  isOpaque,
  keyedAlpha,
  type Layout,
  splitAlpha,
  strideOf,
  unfilter,
  unpackedSize,
  withBlankRest,
} from "./png-rows.ts";

const COLOR_TYPES: Record<number, { channels: number; depths: readonly number[] }> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
const SIGNATURE_BYTES = 8;
export const MAX_PROFILE_BYTES = 16 * 2 ** 20;
/** Some encoders leave a little data after the last row. */
const SPARE_BYTES = 2 ** 16;

/** What has been unpacked without a fault. */
const soundData = new ContentCache<true>(8 * 2 ** 20);

interface Header extends Layout {
  readonly indexed: boolean;
  readonly hasAlpha: boolean;
  readonly interlaced: boolean;
}

interface Png {
  readonly source: PictureSource;
  readonly header: Header;
  readonly deflated: Buffer;
  /** Whether that is whole, with a right checksum, so that any reader takes it. */
  isSound: boolean;
  readonly palette: Uint8Array | undefined;
  readonly components: number;
  readonly key: Buffer | undefined;
}

export function readPng(source: PictureSource): Bitmap {
  const { chunks, deflated } = readChunks(source);
  const header = readHeader(source, chunks.get("IHDR"));
  const png: Png = {
    ...{ source, header, deflated, isSound: true },
    palette: header.indexed ? readPalette(source, chunks.get("PLTE"), header.bits) : undefined,
    components: header.indexed || header.channels >= 3 ? 3 : 1,
    key: header.hasAlpha ? undefined : chunks.get("tRNS"),
  };
  checkRows(png);
  const exifBlock = chunks.get("eXIf");
  const exif = exifBlock && readExif(exifBlock);
  return {
    width: header.width,
    height: header.height,
    bits: header.bits,
    components: png.components,
    profile: readProfile(chunks.get("iCCP")),
    density: readDensity(chunks.get("pHYs")) ?? exif?.density,
    orientation: exif?.orientation,
    content: { kind: "pixels", read: () => pixelsOf(png) },
    asItIs: (deflate) => encode(png, deflate),
  };
}

function checkRows(png: Png): void {
  const { source, header, deflated } = png;
  const slot = soundData.slotFor(deflated, Object.values(header).join());
  if (slot.value) source.budget.check(unpackedSize(header, header.interlaced));
  else if (!hasValidFilters(inflate(png), header, header.interlaced))
    throw damaged(source, "a row has an unknown filter");
  if (png.isSound) slot.keep(true, 0);
}

/** The pixels have a checksum of their own, so a wrong one counts only on a chunk that the image can do without. */
function readChunks(source: PictureSource): { chunks: Map<string, Buffer>; deflated: Buffer } {
  const { bytes } = source;
  const chunks = new Map<string, Buffer>();
  const data: Buffer[] = [];
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length && !chunks.has("IEND"); ) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    const end = at + 8 + bytes.readUInt32BE(at);
    const isIntact = (): boolean =>
      end + 4 <= bytes.length && crc32(bytes.subarray(at + 4, end)) === bytes.readUInt32BE(end);
    if (type === "IDAT") data.push(bytes.subarray(at + 8, end));
    else if (!/^(?!tRNS)[a-z]/.test(type) || isIntact()) chunks.set(type, bytes.subarray(at + 8, end));
    if (/PLTE|tRNS/.test(type) && !isIntact()) source.warn?.("the checksum of its colours is wrong");
    at = end + 4;
    source.budget.check();
  }
  return { chunks, deflated: data.length === 1 ? data[0] : Buffer.concat(data) };
}

function readHeader(source: PictureSource, chunk: Buffer | undefined): Header {
  if (chunk?.length !== 13) throw damaged(source, "it has no header");
  const [width, height, bits, type] = [chunk.readUInt32BE(0), chunk.readUInt32BE(4), chunk[8], chunk[9]];
  if (!COLOR_TYPES[type]?.depths.includes(bits))
    throw damaged(source, `PNG has no colour type ${type} with ${bits} bits`);
  const { channels } = COLOR_TYPES[type];
  checkSize(source, width, height, bits * channels);
  return { width, height, bits, channels, indexed: type === 3, hasAlpha: type >= 4, interlaced: chunk[12] === 1 };
}

function readPalette(source: PictureSource, chunk: Buffer | undefined, bits: number): Uint8Array {
  if (!chunk?.length || chunk.length % 3 !== 0) throw damaged(source, "it has no valid palette");
  return chunk.subarray(0, 3 * 2 ** bits);
}

function readProfile(chunk: Buffer | undefined): Buffer | undefined {
  try {
    return chunk && inflateSync(chunk.subarray(chunk.indexOf(0) + 2), { maxOutputLength: MAX_PROFILE_BYTES });
  } catch {
    // Like browsers, show the pixels without it.
    return undefined;
  }
}

function readDensity(chunk: Buffer | undefined): Density | undefined {
  if (chunk?.length !== 9 || chunk[8] !== 1) return undefined;
  return [dpiOf(chunk.readUInt32BE(0)), dpiOf(chunk.readUInt32BE(4))];
}

function inflate(png: Png): Uint8Array {
  const { source, header, deflated } = png;
  const size = unpackedSize(header, header.interlaced);
  source.budget.check(size);
  const options = { maxOutputLength: size + SPARE_BYTES, chunkSize: size + 64 };
  const attempt = (unzip: () => Buffer): Buffer | undefined => {
    try {
      return unzip();
    } catch (error) {
      if (error instanceof RangeError) throw damaged(source, "it unpacks to far more than its size");
      return undefined;
    }
  };
  const whole = attempt(() => inflateSync(deflated, options));
  if (whole && whole.length >= size) return whole.subarray(0, size);
  // Like browsers, show what there is.
  const rows =
    whole ?? attempt(() => inflateRawSync(deflated.subarray(2), { ...options, finishFlush: constants.Z_SYNC_FLUSH }));
  if (!rows) throw damaged(source, "its pixels are corrupt");
  if (rows.length < size / 8)
    throw damaged(source, `it has too little data for ${header.width} × ${header.height} pixels`);
  if (png.isSound)
    source.warn?.(rows.length < size ? "the file ends before the image does" : "the checksum of its pixels is wrong");
  png.isSound = false;
  return withBlankRest(rows, header, header.interlaced);
}

function pixelsOf(png: Png): Pixels {
  const { header, key, palette, components } = png;
  const rows = header.interlaced ? deinterlace(inflate(png), header) : inflate(png);
  const alpha = key && keyedAlpha(rows, header, key, header.indexed).filter((_, at) => at % (header.width + 1) > 0);
  unfilter(rows, header);
  const stride = strideOf(header);
  const pixels = unpack({ ...header, components, palette, data: rows, rowAt: (y) => y * stride + 1 });
  return alpha ? withAlpha(pixels, alpha) : pixels;
}

/** `color` is left out where the file's own data will do, and `alpha` where nothing shows through. */
function separate(png: Png): { color?: Uint8Array; alpha?: Uint8Array } {
  const { header, key } = png;
  const isRewritten = header.interlaced || !png.isSound;
  if (!isRewritten && !header.hasAlpha && !key) return {};
  const rows = header.interlaced ? deinterlace(inflate(png), header) : inflate(png);
  png.source.budget.check(rows.length);
  const { color, alpha } = header.hasAlpha
    ? splitAlpha(rows, header)
    : { color: isRewritten ? rows : undefined, alpha: key && keyedAlpha(rows, header, key, header.indexed) };
  return { color, alpha: alpha && !isOpaque(alpha, header.width) ? alpha : undefined };
}

function encode(png: Png, deflate: Deflate): Encoded {
  const { header, components, palette } = png;
  const { color, alpha } = separate(png);
  const filter = (Colors: number, BitsPerComponent: number): Dict => ({
    Filter: "FlateDecode",
    DecodeParms: { Predictor: 15, Colors, BitsPerComponent, Columns: header.width },
  });
  return {
    ...{ width: header.width, height: header.height, bits: header.bits, components, palette },
    entries: filter(header.channels - (header.hasAlpha ? 1 : 0), header.bits),
    data: color ? deflate(color) : png.deflated,
    mask: alpha && { entries: filter(1, 8), data: deflate(alpha) },
  };
}
