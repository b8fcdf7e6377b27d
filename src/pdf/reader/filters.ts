// The filters of content, object and cross-reference streams (ISO 32000-1, 7.4). Images are never decoded.
import { inflateRawSync, inflateSync, type ZlibOptions } from "node:zlib";
import { decodeLzw } from "./lzw.ts";
import { decodeHex } from "./parser.ts";
import { unfilterRows } from "./predictor.ts";
import { blame, get, list, numberOr, PdfFault, resolve, type Stream } from "./values.ts";

/** Looks up one of a filter's parameters. */
type Parameters = (name: string, fallback: number) => number;

/** A filter gives more than `limit` bytes only to show that there are more. */
type Filter = (data: Buffer, limit: number, parameter: Parameters) => Buffer;

export const MAX_STREAM_BYTES = 256 * 2 ** 20;

const FILTERS = new Map<string, Filter>([
  ["FlateDecode", (data, limit, parameter) => undoPredictor(inflate(data, limit), parameter)],
  ["LZWDecode", (data, limit, parameter) => undoPredictor(lzw(data, limit, parameter), parameter)],
  ["ASCIIHexDecode", (data) => decodeHex(data.toString("latin1").split(">", 1)[0])],
  ["ASCII85Decode", decodeAscii85],
  ["RunLengthDecode", decodeRunLength],
]);

/** The stream's data without its filters. */
export function decode({ dictionary, data, origin }: Stream, limit = MAX_STREAM_BYTES): Buffer {
  try {
    const parameters = list(dictionary.get("DecodeParms"));
    const decoded = list(dictionary.get("Filter")).reduce<Buffer>(
      (input, filter, i) =>
        applyFilter(String(resolve(filter)), input, limit, (name, fallback) =>
          numberOr(get(parameters[i], name), fallback),
        ),
      data,
    );
    if (decoded.length > limit) throw pastLimit();
    origin?.budget.check();
    return decoded;
  } catch (error) {
    throw blame(error, origin);
  }
}

function applyFilter(name: string, data: Buffer, limit: number, parameter: Parameters): Buffer {
  const filter = FILTERS.get(name);
  if (!filter) throw new PdfFault(`a stream has the unknown filter ${name}`);
  const decoded = filter(data, limit, parameter);
  if (decoded.length > limit) throw pastLimit();
  return decoded;
}

export function pastLimit(): PdfFault {
  return new PdfFault(`it unpacks to more than ${MAX_STREAM_BYTES / 2 ** 20} MB`, "limit");
}

function inflate(data: Buffer, limit: number): Buffer {
  const options = { maxOutputLength: limit + 1, chunkSize: data.length < 2048 ? 2 ** 13 : 2 ** 16 };
  try {
    return data.length === 0 ? data : inflateSync(data, options);
  } catch (error) {
    if (error instanceof RangeError) throw pastLimit();
    const endsEarly = (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
    const withoutChecksum = endsEarly ? inflateBare(data, options) : undefined;
    if (withoutChecksum) return withoutChecksum;
    throw new PdfFault("a compressed stream is cut off or corrupt");
  }
}

/** Some producers leave out the checksum at the end. The data before it must be whole. */
function inflateBare(data: Buffer, options: ZlibOptions): Buffer | undefined {
  try {
    return inflateRawSync(data.subarray(2), options);
  } catch {
    return undefined;
  }
}

function lzw(data: Buffer, limit: number, parameter: Parameters): Buffer {
  return decodeLzw(data, { literalBits: 8, lowBitFirst: false, earlyChange: parameter("EarlyChange", 1) }, limit + 1);
}

function undoPredictor(data: Buffer, parameter: Parameters): Buffer {
  const predictor = parameter("Predictor", 1);
  if (predictor < 2) return data;
  const pixelBits = parameter("Colors", 1) * parameter("BitsPerComponent", 8);
  const [step, rowBytes] = [Math.ceil(pixelBits / 8), Math.ceil((pixelBits * parameter("Columns", 1)) / 8)];
  if (step < 1 || rowBytes < 1) throw new PdfFault("a stream has an invalid predictor");
  if (predictor === 2) {
    for (let i = 0; i < data.length; i++) if (i % rowBytes >= step) data[i] += data[i - step];
    return data;
  }
  unfilterRows(data, rowBytes, step);
  let size = 0;
  for (let i = 0; i < data.length; i++) if (i % (rowBytes + 1) !== 0) data[size++] = data[i];
  return data.subarray(0, size);
}

function decodeAscii85(data: Buffer, limit: number): Buffer {
  const [text] = data
    .toString("latin1")
    .replace(/^\s*<~/, "")
    .split("~", 1);
  if (text.length > limit / 4) throw pastLimit();
  const digits = text.replace(/[^!-uz]/g, "").replaceAll("z", "!!!!!");
  const groups = Math.ceil(digits.length / 5);
  const padded = digits.padEnd(5 * groups, "u");
  const output = Buffer.alloc(4 * groups);
  for (let group = 0; group < groups; group++) {
    let value = 0;
    for (let i = 0; i < 5; i++) value = 85 * value + padded.charCodeAt(5 * group + i) - 33;
    output.writeUInt32BE(value >>> 0, 4 * group);
  }
  return output.subarray(0, output.length - (padded.length - digits.length));
}

function decodeRunLength(data: Buffer, limit: number): Buffer {
  const END = 128;
  // Two bytes stand for 128 at the most.
  const output = Buffer.alloc(Math.min(64 * data.length, limit) + END);
  let size = 0;
  for (let at = 0; at + 1 < data.length && data[at] !== END && size <= limit; ) {
    const code = data[at++];
    if (code < END) size += data.copy(output, size, at, at + code + 1);
    else {
      output.fill(data[at], size, size + 257 - code);
      size += 257 - code;
    }
    at += code < END ? code + 1 : 1;
  }
  return output.subarray(0, size);
}
