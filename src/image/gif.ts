// The first frame of a GIF.
import { messageOf } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { bitmapPicture, checkSize, imageDict } from "./bitmap.ts";
import { damaged, type Picture, type PictureSource } from "./picture.ts";

const omggif = lazyLibrary<typeof import("omggif")>("omggif");

export function readGif(source: PictureSource): Picture {
  const reader = explained(source, () => new (omggif().GifReader)(source.bytes));
  const frame = explained(source, () => reader.frameInfo(0));
  const { width, height } = reader;
  checkSize(source, width, height, 32);
  if (frame.x + frame.width > width || frame.y + frame.height > height) {
    throw damaged(source, "its first frame lies outside the image");
  }
  source.budget.check(7 * width * height);
  const pixels = new Uint8Array(4 * width * height);
  explained(source, () => reader.decodeAndBlitFrameRGBA(0, pixels));
  const { palette, indices, alpha } = indexColors(pixels);
  const transparent = alpha.includes(0);
  return bitmapPicture(source, {
    format: "gif",
    width,
    height,
    bits: 8,
    components: 3,
    palette,
    hasTransparency: () => transparent,
    encode: ({ writer }) => ({
      entries: { SMask: transparent ? writer.addStream(imageDict(reader, "DeviceGray", 8), alpha) : undefined },
      data: indices,
    }),
  });
}

/** The library throws on most faults, but reports bad pixel data on the console, where it would spoil piped output. */
function explained<Result>(source: PictureSource, read: () => Result): Result {
  const { log } = console;
  console.log = (): never => {
    throw new Error("its pixels are cut off or corrupt");
  };
  try {
    return read();
  } catch (error) {
    throw damaged(source, messageOf(error));
  } finally {
    console.log = log;
  }
}

/** A frame has at most 256 colours. */
function indexColors(pixels: Uint8Array): { palette: Uint8Array; indices: Uint8Array; alpha: Uint8Array } {
  const indices = new Uint8Array(pixels.length / 4);
  const alpha = new Uint8Array(indices.length);
  const known = new Map<number, number>();
  for (let i = 0; i < indices.length; i++) {
    alpha[i] = pixels[4 * i + 3];
    if (alpha[i] === 0) continue;
    const color = (pixels[4 * i] << 16) | (pixels[4 * i + 1] << 8) | pixels[4 * i + 2];
    indices[i] = known.get(color) ?? known.set(color, known.size).size - 1;
  }
  const colors = known.size > 0 ? [...known.keys()] : [0];
  return { palette: Uint8Array.from(colors.flatMap((color) => [color >> 16, color >> 8, color])), indices, alpha };
}
