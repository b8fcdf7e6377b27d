// The decoders and the encoder, in WebAssembly. Each is compiled when it is first needed.
import { assetModule } from "../../core/assets.ts";
import { lazyLibrary } from "../../core/library.ts";
import { once } from "../../core/once.ts";
import { channelsOf, type Pixels } from "./pixels.ts";

interface Rgba {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** Their own types leave out the compiled module, and speak of the browser's ImageData. */
interface Codec<Run> {
  init(module: WebAssembly.Module, overrides: { printErr(line: string): void }): Promise<unknown>;
  default: Run;
}
type Decoder = Codec<(bytes: Uint8Array) => Promise<Rgba>>;
type Encoder = Codec<(image: Rgba, options: object) => Promise<ArrayBuffer>>;

/** What libjpeg has said of the last picture. */
let remarks: string[] = [];

function started<Run>(library: () => Codec<Run>, asset: string): () => Promise<Run> {
  return once(async () => {
    await library().init(assetModule(asset), { printErr: (line) => void remarks.push(line) });
    return library().default;
  });
}

const DECODERS = {
  jpeg: started(lazyLibrary<Decoder>("@jsquash/jpeg/decode.js"), "jpeg-decoder.wasm"),
  webp: started(lazyLibrary<Decoder>("@jsquash/webp/decode.js"), "webp-decoder.wasm"),
  avif: started(lazyLibrary<Decoder>("@jsquash/avif/decode.js"), "avif-decoder.wasm"),
};
const jpegEncoder = started(lazyLibrary<Encoder>("@jsquash/jpeg/encode.js"), "jpeg-encoder.wasm");
const [GRAYSCALE, Y_CB_CR] = [1, 3];

export async function decodeWith(format: keyof typeof DECODERS, bytes: Uint8Array): Promise<Pixels> {
  remarks = [];
  const { width, height, data } = await (await DECODERS[format]())(bytes);
  const rgba = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return { width, height, components: 3, hasAlpha: format !== "jpeg", step: 4, data: rgba };
}

/** Whether the data of the JPEG that was decoded last ran out before its pixels did. */
export const wasCutOff = (): boolean => remarks.some((line) => /premature end/i.test(line));

/** For grey and RGB. Baseline JPEG is encoded in a third of the time of progressive, and is a twelfth larger. */
export async function encodeJpeg(pixels: Pixels, quality: number): Promise<Buffer> {
  const { width, height, components, step } = pixels;
  const data = new Uint8Array(4 * width * height);
  const [green, blue] = components === 1 ? [0, 0] : [1, 2];
  for (let from = 0, to = 0; to < data.length; from += step, to += 4) {
    data[to] = pixels.data[from];
    data[to + 1] = pixels.data[from + green];
    data[to + 2] = pixels.data[from + blue];
  }
  const options = { quality, baseline: true, progressive: false, color_space: components === 1 ? GRAYSCALE : Y_CB_CR };
  return Buffer.from(await (await jpegEncoder())({ width, height, data }, options));
}

const [START_OF_FRAME, START_OF_SCAN, HUFFMAN_TABLE, QUANTIZATION_TABLE] = [0xc0, 0xda, 0xc4, 0xdb];

/** The encoder knows no CMYK, but a JPEG may have a scan for each component (ITU-T T.81, A.2.2), so grey ones are joined. */
export async function encodeCmykJpeg(pixels: Pixels, quality: number): Promise<Buffer> {
  const size = [pixels.height >> 8, pixels.height & 255, pixels.width >> 8, pixels.width & 255];
  const inks = [1, 2, 3, 4];
  const parts: Buffer[] = [Buffer.of(0xff, 0xd8), Buffer.of(0xff, START_OF_FRAME, 0, 20, 8, ...size, 4)];
  parts.push(Buffer.from(inks.flatMap((ink) => [ink, 0x11, 0])));
  for (const ink of inks) {
    const plane = { ...pixels, components: 1, step: 1, data: channelsOf(pixels, ink - 1, 1) };
    const jpeg = await encodeJpeg(plane, quality);
    let at = 2;
    for (; jpeg[at + 1] !== START_OF_SCAN; at += 2 + jpeg.readUInt16BE(at + 2)) {
      const segment = jpeg.subarray(at, at + 2 + jpeg.readUInt16BE(at + 2));
      if (jpeg[at + 1] === HUFFMAN_TABLE) parts.push(segment);
      if (jpeg[at + 1] === QUANTIZATION_TABLE && ink === 1) parts.splice(1, 0, segment);
    }
    jpeg[at + 5] = ink;
    parts.push(jpeg.subarray(at, -2));
  }
  return Buffer.concat([...parts, Buffer.of(0xff, 0xd9)]);
}
