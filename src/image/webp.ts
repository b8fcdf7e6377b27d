// The container of WebP (RFC 9649). Of an animation, the first frame shows.
import { type Bitmap, checkSize } from "./bitmap.ts";
import { damaged, type PictureSource } from "./picture.ts";

const HEADER_BYTES = 12;
const FRAME_HEADER_BYTES = 16;
const HAS_ALPHA = 0x10;

export function readWebp(source: PictureSource): Bitmap {
  const { bytes } = source;
  const chunks = chunksOf(source, bytes.subarray(HEADER_BYTES, 8 + bytes.readUInt32LE(4)));
  const frame = chunks.get("ANMF");
  const parts = frame ? chunksOf(source, frame.subarray(FRAME_HEADER_BYTES)) : chunks;
  const [lossy, lossless, canvas] = [parts.get("VP8 "), parts.get("VP8L"), chunks.get("VP8X")];
  const size = sizeOf(lossy, lossless);
  if (!size || (canvas && canvas.length < 10)) throw damaged(source, "it has no frame");
  const [width, height] = canvas ? [4, 7].map((at) => 1 + canvas.readUIntLE(at, 3)) : size;
  const [left, top] = [0, 3].map((at) => 2 * (frame?.readUIntLE(at, 3) ?? 0));
  checkSize(source, width, height, 32);
  if (left + size[0] > width || top + size[1] > height) throw damaged(source, "its frame lies outside its canvas");
  const content = { kind: "webp" as const, bytes: frame ? still(frame, size) : bytes, left, top };
  return { width, height, bits: 8, components: 3, profile: chunks.get("ICCP"), isLossy: !lossless, content };
}

/** The first chunk of each kind. */
function chunksOf(source: PictureSource, bytes: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  for (let at = 0; at + 8 <= bytes.length && !chunks.has("ANMF"); ) {
    const [type, length] = [bytes.toString("latin1", at, at + 4), bytes.readUInt32LE(at + 4)];
    if (at + 8 + length > bytes.length) throw damaged(source, "the file ends before the image does");
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, at + 8 + length));
    at += 8 + length + (length % 2);
    source.budget.check();
  }
  return chunks;
}

function sizeOf(lossy: Buffer | undefined, lossless: Buffer | undefined): number[] | undefined {
  if (lossless && lossless.length > 5)
    return [0, 14].map((shift) => 1 + ((lossless.readUInt32LE(1) >> shift) & 0x3fff));
  return lossy && lossy.length > 10 ? [6, 8].map((at) => lossy.readUInt16LE(at) & 0x3fff) : undefined;
}

/** A file of one frame, since the decoder takes no animation. */
function still(frame: Buffer, [width, height]: readonly number[]): Buffer {
  const head = Buffer.alloc(30);
  head.write("RIFF....WEBPVP8X\n");
  head.writeUInt32LE(head.length - 8 + frame.length - FRAME_HEADER_BYTES, 4);
  head[20] = HAS_ALPHA;
  head.writeUIntLE(width - 1, 24, 3);
  head.writeUIntLE(height - 1, 27, 3);
  return Buffer.concat([head, frame.subarray(FRAME_HEADER_BYTES)]);
}
