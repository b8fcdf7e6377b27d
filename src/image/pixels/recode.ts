// From a bitmap's file to its stream in the PDF: decode → scale → convert → encode.
import { deflateSync } from "node:zlib";
import { asBuffer, ownBuffer } from "../../core/bytes.ts";
import { lazyLibrary } from "../../core/library.ts";
import { type Bitmap, type Encoded, sizeOf } from "../bitmap.ts";
import { BITMAP_READERS } from "../readers.ts";
import type { Finishing, RecodeTask } from "../tasks.ts";
import { decodeWith } from "./codecs.ts";
import { convert } from "./convert.ts";
import { cropped } from "./crop.ts";
import { encode, isPhotograph } from "./encode.ts";
import { asGrayIfItIs, blankPixels, type Pixels, withoutNeedlessAlpha } from "./pixels.ts";
import { scaleDown } from "./scale.ts";
import { decodeCmykJpeg, decodeTiff } from "./utif.ts";

const pako = lazyLibrary<typeof import("pako")>("pako");
const ignore = (): void => {};

export async function recode(task: RecodeTask): Promise<Encoded> {
  const { format, page, width, height } = task;
  const source = { name: "", bytes: asBuffer(task.bytes), budget: { check: ignore } };
  const bitmap = BITMAP_READERS[format](source, page);
  const all = await decode(bitmap);
  const decoded = withoutNeedlessAlpha(task.crop ? cropped(all, task.crop) : all);
  const pixels = bitmap.profile?.length ? decoded : asGrayIfItIs(decoded);
  // Scaling blurs edges, after which line art would pass for a photograph.
  const kind = { isPhotograph: isPhotograph(pixels), isLossy: bitmap.isLossy ?? false };
  const isScaled = width < pixels.width || height < pixels.height;
  const scaled = isScaled && (await finish(scaleDown(pixels, width, height), kind, task));
  // The greys at its new edges can make line art larger than it was.
  const whole = scaled && (kind.isPhotograph || task.hasRival) ? undefined : await finish(pixels, kind, task);
  release(pixels.data, task.bytes);
  return whole && (!scaled || sizeOf(whole) <= sizeOf(scaled)) ? whole : (scaled as Encoded);
}

export async function finish(
  pixels: Pixels,
  kind: { isPhotograph: boolean; isLossy: boolean },
  { quality, isReproducible, ...rest }: Finishing,
): Promise<Encoded> {
  const conversion = pixels.components > 1 ? rest.conversion : undefined;
  const deflate = (data: Uint8Array): Uint8Array => (isReproducible ? pako().deflate(data) : deflateSync(data));
  const encoded = await encode(conversion ? await convert(pixels, conversion) : pixels, { ...kind, quality, deflate });
  return { ...encoded, isConverted: rest.conversion !== undefined };
}

async function decode({ width, height, components, content }: Bitmap): Promise<Pixels> {
  if (content.kind === "pixels") return content.read();
  if (content.kind === "tiff") return decodeTiff(content.bytes, content.page);
  if (content.kind === "jpeg" && components === 4) return decodeCmykJpeg(content.bytes, content.isInverted);
  const pixels = { ...(await decodeWith(content.kind, content.bytes)), components };
  if (content.kind !== "webp" || (pixels.width === width && pixels.height === height)) return pixels;
  // The first frame of an animation may fill only a part of the canvas.
  const canvas = blankPixels(width, height, 3, true);
  for (let y = 0; y < pixels.height; y++) {
    const row = pixels.data.subarray(4 * y * pixels.width, 4 * (y + 1) * pixels.width);
    canvas.data.set(row, 4 * ((content.top + y) * width + content.left));
  }
  return canvas;
}

/** Frees buffers at once, by giving them to a closed port. The collector would let several photographs pile up. */
function release(...arrays: Uint8Array[]): void {
  const { port1 } = new (process.getBuiltinModule("node:worker_threads").MessageChannel)();
  port1.close();
  port1.postMessage(undefined, [...new Set(arrays.flatMap(ownBuffer))]);
}
