// PNG (https://www.w3.org/TR/png-3/). Its data is re-encoded only to part alpha from colour or to undo interlacing.
import { crc32, inflateSync } from "node:zlib";
import type { Document } from "../backend/document/document.ts";
import type { Dict } from "../pdf/objects.ts";
import { bitmapPicture, checkSize, type Density, imageDict } from "./bitmap.ts";
import { readExif } from "./exif.ts";
import { damaged, type Picture, type PictureSource } from "./picture.ts";
import {
  deinterlace,
  hasValidFilters,
  isOpaque,
  keyedAlpha,
  type Layout,
  splitAlpha,
  unpackedSize,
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

interface Header extends Layout {
  readonly indexed: boolean;
  readonly hasAlpha: boolean;
  readonly interlaced: boolean;
}

interface Png {
  readonly source: PictureSource;
  readonly header: Header;
  readonly deflated: Buffer;
  readonly key: Buffer | undefined;
}

export function readPng(source: PictureSource): Picture {
  const { chunks, deflated } = readChunks(source);
  const header = readHeader(source, chunks.get("IHDR"));
  const png: Png = { source, header, deflated, key: header.hasAlpha ? undefined : chunks.get("tRNS") };
  if (!hasValidFilters(inflate(png), header, header.interlaced)) throw damaged(source, "a row has an unknown filter");
  const exifBlock = chunks.get("eXIf");
  const exif = exifBlock && readExif(exifBlock);
  return bitmapPicture(source, {
    format: "png",
    width: header.width,
    height: header.height,
    bits: header.bits,
    components: header.indexed || header.channels >= 3 ? 3 : 1,
    palette: header.indexed ? readPalette(source, chunks.get("PLTE"), header.bits) : undefined,
    profile: readProfile(chunks.get("iCCP")),
    density: readDensity(chunks.get("pHYs")) ?? exif?.density,
    orientation: exif?.orientation,
    hasTransparency: () => separate(png).alpha !== undefined,
    encode: (document) => encode(png, document),
  });
}

function readChunks(source: PictureSource): { chunks: Map<string, Buffer>; deflated: Buffer } {
  const { bytes } = source;
  const chunks = new Map<string, Buffer>();
  const data: Buffer[] = [];
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length && !chunks.has("IEND"); ) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) throw damaged(source, "the file ends before the image does");
    const intact = crc32(bytes.subarray(at + 4, end)) === bytes.readUInt32BE(end);
    // A chunk whose name starts with a small letter is one that the image can do without.
    if (!intact && !/^(?!tRNS)[a-z]/.test(type)) throw damaged(source, `the checksum at byte ${end} is wrong`);
    if (type === "IDAT") data.push(bytes.subarray(at + 8, end));
    else if (intact) chunks.set(type, bytes.subarray(at + 8, end));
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
  // The file holds whole pixels per metre, so 300 dpi comes back as 299.9994.
  const dpi = (at: number): number => {
    const exact = chunk.readUInt32BE(at) * 0.0254;
    return Math.abs(exact - Math.round(exact)) < 0.0254 ? Math.round(exact) : exact;
  };
  return [dpi(0), dpi(4)];
}

function inflate({ source, header, deflated }: Png): Uint8Array {
  const size = unpackedSize(header, header.interlaced);
  source.budget.check(size);
  let rows: Buffer;
  try {
    rows = inflateSync(deflated, { maxOutputLength: size + SPARE_BYTES, chunkSize: size + 64 });
  } catch (error) {
    const excess = error instanceof RangeError;
    throw damaged(source, excess ? "it unpacks to far more than its size" : "its pixels are cut off or corrupt");
  }
  if (rows.length < size) throw damaged(source, `it has too little data for ${header.width} × ${header.height} pixels`);
  return rows.subarray(0, size);
}

/** `color` is left out where the file's own data will do, and `alpha` where nothing shows through. */
function separate(png: Png): { color?: Uint8Array; alpha?: Uint8Array } {
  const { header, key } = png;
  if (!header.interlaced && !header.hasAlpha && !key) return {};
  const rows = header.interlaced ? deinterlace(inflate(png), header) : inflate(png);
  png.source.budget.check(rows.length);
  const { color, alpha } = header.hasAlpha
    ? splitAlpha(rows, header)
    : { color: header.interlaced ? rows : undefined, alpha: key && keyedAlpha(rows, header, key, header.indexed) };
  return { color, alpha: alpha && !isOpaque(alpha, header.width) ? alpha : undefined };
}

function encode(png: Png, { writer }: Document): { entries: Dict; data: Uint8Array } {
  const { header } = png;
  const { color, alpha } = separate(png);
  const filter = (Colors: number, BitsPerComponent: number): Dict => ({
    Filter: "FlateDecode",
    DecodeParms: { Predictor: 15, Colors, BitsPerComponent, Columns: header.width },
  });
  const SMask =
    alpha && writer.addStream({ ...imageDict(header, "DeviceGray", 8), ...filter(1, 8) }, writer.deflate(alpha));
  return {
    entries: { ...filter(header.channels - (header.hasAlpha ? 1 : 0), header.bits), SMask },
    data: color ? writer.deflate(color) : png.deflated,
  };
}
