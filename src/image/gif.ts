// The first frame of a GIF (https://www.w3.org/Graphics/GIF/spec-gif89a.txt).

import { decodeLzw } from "../pdf/reader/lzw.ts";
import { type Bitmap, checkSize } from "./bitmap.ts";
import { damaged, type PictureSource } from "./picture.ts";
import { unpack, withAlpha } from "./pixels/pixels.ts";

const [EXTENSION, FRAME, GRAPHIC_CONTROL] = [0x21, 0x2c, 0xf9];
const [HAS_PALETTE, INTERLACED] = [0x80, 0x40];
/** The first row and the step of each pass. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly palette: Buffer | undefined;
  readonly clearIndex: number | undefined;
  readonly literalBits: number;
  readonly data: Buffer;
}

export function readGif(source: PictureSource): Bitmap {
  const frame = readFirstFrame(source);
  const { palette, literalBits } = frame;
  if (!palette || literalBits < 1 || literalBits > 8) throw damaged(source, "it has no valid palette");
  const width = Math.max(source.bytes.readUInt16LE(6), frame.left + frame.width);
  const height = Math.max(source.bytes.readUInt16LE(8), frame.top + frame.height);
  checkSize(source, width, height, 8);
  source.budget.check(4 * width * height);
  const count = frame.width * frame.height;
  const pixels = decodeLzw(frame.data, { literalBits, lowBitFirst: true, earlyChange: 0 }, count);
  if (pixels.length < count) throw damaged(source, "its pixels are cut off or corrupt");
  const [indices, alpha] = [new Uint8Array(width * height), new Uint8Array(width * height)];
  let at = 0;
  for (const [first, step] of frame.interlaced ? PASSES : [[0, 1]]) {
    for (let y = first; y < frame.height; y += step) {
      for (let x = 0, to = (frame.top + y) * width + frame.left; x < frame.width; x++, to++) {
        indices[to] = pixels[at++];
        alpha[to] = indices[to] === frame.clearIndex ? 0 : 255;
      }
    }
  }
  const layout = { width, height, bits: 8, components: 3, palette };
  const samples = { ...layout, channels: 1, hasAlpha: false, data: indices, rowAt: (y: number) => y * width };
  const entries = { Filter: "FlateDecode" };
  return {
    ...layout,
    content: { kind: "pixels", read: () => withAlpha(unpack(samples), alpha) },
    asItIs: (deflate) => ({
      ...layout,
      entries,
      data: deflate(indices),
      mask: alpha.includes(0) ? { entries, data: deflate(alpha) } : undefined,
    }),
  };
}

function readFirstFrame(source: PictureSource): Frame {
  let at = 0;
  const take = (count: number): Buffer => {
    at += count;
    if (at > source.bytes.length) throw damaged(source, "the file ends before the image does");
    return source.bytes.subarray(at - count, at);
  };
  const takePalette = (flags: number): Buffer | undefined => (flags & HAS_PALETTE ? take(6 << (flags & 7)) : undefined);
  const takeBlocks = (): Buffer => {
    const blocks: Buffer[] = [];
    for (let [size] = take(1); size > 0; [size] = take(1)) blocks.push(take(size));
    return Buffer.concat(blocks);
  };
  const sharedPalette = takePalette(take(13)[10]);
  let clearIndex: number | undefined;
  let [kind] = take(1);
  for (; kind === EXTENSION; [kind] = take(1)) {
    const [[label], content] = [take(1), takeBlocks()];
    if (label === GRAPHIC_CONTROL) clearIndex = content[0] & 1 ? content[3] : undefined;
  }
  if (kind !== FRAME) throw damaged(source, "it has no frame");
  const head = take(9);
  const [left, top, width, height] = [0, 2, 4, 6].map((offset) => head.readUInt16LE(offset));
  const palette = takePalette(head[8]) ?? sharedPalette;
  const [[literalBits], data] = [take(1), takeBlocks()];
  return { left, top, width, height, interlaced: (head[8] & INTERLACED) !== 0, palette, clearIndex, literalBits, data };
}
