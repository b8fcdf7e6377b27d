// What UTIF decodes: the compressions of TIFF, and JPEG in CMYK, which the faster decoder refuses.
import { inflateSync } from "node:zlib";
import { lazyLibrary } from "../../core/library.ts";
import { DEFLATE, TAG, type TiffPage } from "../tiff-page.ts";
import { type Pixels, unmultiply, unpack } from "./pixels.ts";

interface JpegDecoder {
  readonly width: number;
  readonly height: number;
  parse(bytes: Uint8Array): void;
  getData(options: { width: number; height: number; forceRGB: boolean; isSourcePDF: boolean }): Uint8Array;
}

const utif = lazyLibrary<{
  decodeImage(file: ArrayBufferLike, directory: Record<string, unknown>): void;
  JpegDecoder: new () => JpegDecoder;
}>("utif2");

export function decodeCmykJpeg(bytes: Uint8Array, isInverted: boolean): Pixels {
  const decoder = new (utif().JpegDecoder)();
  decoder.parse(bytes);
  const { width, height } = decoder;
  const data = new Uint8Array(decoder.getData({ width, height, forceRGB: false, isSourcePDF: true }).buffer);
  for (let at = 0; isInverted && at < data.length; at++) data[at] ^= 255;
  return { width, height, components: 4, hasAlpha: false, step: 4, data };
}

export function decodeTiff(bytes: Uint8Array, page: TiffPage): Pixels {
  const { width, height, bits, channels } = page;
  const file = bytes.byteOffset === 0 ? bytes.buffer : bytes.slice().buffer;
  checkDeflated(bytes, page);
  const data = page.hasJpegStrips
    ? jpegStrips(bytes, page)
    : page.isPlanar
      ? interleaved(
          Array.from({ length: channels }, (_, plane) => decompressed(file, page, plane)),
          bits / 8,
        )
      : decompressed(file, page, undefined);
  const stride = Math.ceil((width * channels * bits) / 8);
  if (data.length < stride * height) throw new Error("it has too little data");
  const pixels = unpack({ ...page, data, rowAt: (y) => y * stride, isLittleEndian: true });
  for (let at = 0; page.isWhiteZero && at < pixels.data.length; at += pixels.step) pixels.data[at] ^= 255;
  if (page.isMultiplied) unmultiply(pixels);
  return pixels;
}

/** UTIF unpacks a strip whole, however far past its size that leads, and leaves it black if it does. */
function checkDeflated(bytes: Uint8Array, { tags, width, height, bits, channels }: TiffPage): void {
  if (!DEFLATE.includes(tags.get(TAG.compression)?.[0] ?? 0)) return;
  const isTiled = tags.has(TAG.tileWidth);
  const [across = width, down = height] = [TAG.tileWidth, isTiled ? TAG.tileHeight : TAG.rowsPerStrip].map(
    (tag) => tags.get(tag)?.[0],
  );
  const maxOutputLength = Math.ceil((across * channels * bits) / 8) * (isTiled ? down : Math.min(down, height));
  const sizes = tags.get(isTiled ? TAG.tileByteCounts : TAG.stripByteCounts) ?? [];
  for (const [i, offset] of (tags.get(isTiled ? TAG.tileOffsets : TAG.stripOffsets) ?? []).entries())
    inflateSync(bytes.subarray(offset, offset + sizes[i]), { maxOutputLength });
}

/** UTIF would turn four channels into three. */
function jpegStrips(bytes: Uint8Array, { tags }: TiffPage): Uint8Array {
  const [tables, sizes = []] = [tags.get(TAG.jpegTables), tags.get(TAG.stripByteCounts)];
  const head = Uint8Array.from(tables?.slice(0, -2) ?? [0xff, 0xd8]);
  const strips = Array.from(tags.get(TAG.stripOffsets) ?? [], (offset, i) =>
    bytes.subarray(offset + 2, offset + sizes[i]),
  );
  return Buffer.concat(strips.map((strip) => decodeCmykJpeg(Buffer.concat([head, strip]), false).data));
}

/** UTIF knows only samples that lie side by side, so a plane is given to it as a grey picture. */
function decompressed(file: ArrayBufferLike, { tags, channels }: TiffPage, plane: number | undefined): Uint8Array {
  const own = new Map(tags);
  if (plane !== undefined) {
    own.set(TAG.samplesPerPixel, [1]).delete(TAG.planarConfiguration);
    for (const tag of [TAG.stripOffsets, TAG.stripByteCounts, TAG.tileOffsets, TAG.tileByteCounts]) {
      const all = Array.from(tags.get(tag) ?? []);
      if (all.length > 0)
        own.set(tag, all.slice((plane * all.length) / channels, ((plane + 1) * all.length) / channels));
    }
  }
  const directory: Record<string, unknown> = Object.fromEntries([...own].map(([tag, values]) => [`t${tag}`, values]));
  utif().decodeImage(file, directory);
  return directory.data as Uint8Array;
}

function interleaved(planes: readonly Uint8Array[], size: number): Uint8Array {
  const out = new Uint8Array(planes.length * planes[0].length);
  for (const [index, plane] of planes.entries()) {
    for (let at = 0; at < plane.length; at++)
      out[(at - (at % size)) * planes.length + index * size + (at % size)] = plane[at];
  }
  return out;
}
