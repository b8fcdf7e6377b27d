// Writes RGB pixels as a PNG (https://www.w3.org/TR/png-3/#5DataRep).
import { crc32, deflateSync } from "node:zlib";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const POINTS_PER_METRE = 72 / 0.0254;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([words(body.length - type.length), body, words(crc32(body))]);
}

export function encodePng(pixels: Uint8Array, width: number, height: number, pixelsPerPoint: number): Buffer {
  const rowBytes = 3 * width;
  const rows = Buffer.alloc((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  const density = Math.min(2 ** 31 - 1, Math.round(pixelsPerPoint * POINTS_PER_METRE));
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", words(width, height), Uint8Array.of(8, 2, 0, 0, 0)),
    chunk("pHYs", words(density, density), Uint8Array.of(1)),
    chunk("IDAT", deflateSync(rows, { level: 4 })),
    chunk("IEND"),
  ]);
}
