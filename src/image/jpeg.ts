// JPEG goes into the PDF as it is, so only its segments are read (ITU-T T.81, annex B).

import { HelperFault } from "../core/helper-thread.ts";
import { type Bitmap, checkSize, type Density } from "./bitmap.ts";
import { readExif } from "./exif.ts";
import { damaged, type PictureSource, unsupported } from "./picture.ts";
import { isJpegCutOff } from "./tasks.ts";

const [HUFFMAN_TABLE, ARITHMETIC_TABLE, END_OF_IMAGE, START_OF_SCAN, QUANTIZATION_TABLE] = [
  0xc4, 0xcc, 0xd9, 0xda, 0xdb,
];
const [APP0, APP1, APP2, APP14] = [0xe0, 0xe1, 0xe2, 0xee];
const PROGRESSIVE_FRAME = 0xc2;
const FIRST_RESTART = 0xd0;
const RESAVE = "Save it as a baseline or progressive JPEG with 8 bits.";

interface Segment {
  readonly marker: number;
  readonly data: Buffer;
}

export function readJpeg(source: PictureSource): Bitmap {
  const { segments, data, hasEnd, scanBytes } = readSegments(source);
  const { width, height, components, labels } = readFrame(source, segments);
  // Even a blank image takes a bit for each block of 8 × 8 pixels.
  if (scanBytes * 8 < (width * height) / 64)
    throw damaged(source, `it has too little data for ${width} × ${height} pixels`);
  const isCutOff = !hasEnd && source.warn !== undefined && lacksPixels(source, data, components);
  if (isCutOff) source.warn?.("the file ends before the image does");
  const tagged = (marker: number, tag: string): Buffer[] =>
    segments
      .filter((segment) => segment.marker === marker && segment.data.toString("latin1", 0, tag.length) === tag)
      .map((segment) => segment.data.subarray(tag.length));
  const [exif] = tagged(APP1, "Exif\0\0").map(readExif);
  const [jfif] = tagged(APP0, "JFIF\0");
  const fromAdobe = tagged(APP14, "Adobe").length > 0;
  const profileParts = tagged(APP2, "ICC_PROFILE\0").sort((a, b) => a[0] - b[0]);
  const entries = {
    Filter: "DCTDecode",
    // Adobe's programs store CMYK inverted.
    Decode: components === 4 && fromAdobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
    DecodeParms: labels === "RGB" && !fromAdobe && !jfif ? { ColorTransform: 0 } : undefined,
  };
  const layout = { width, height, bits: 8, components };
  return {
    ...layout,
    profile: Buffer.concat(profileParts.map((part) => part.subarray(2))),
    density: jfifDensity(jfif) ?? exif?.density,
    orientation: exif?.orientation,
    isLossy: true,
    content: { kind: "jpeg", bytes: data, isInverted: entries.Decode !== undefined },
    // Some readers refuse the whole page over data that runs out.
    asItIs: isCutOff ? undefined : () => ({ ...layout, entries, data }),
  };
}

/** Only decoding tells a file that lacks its end marker from one that lacks more. */
function lacksPixels(source: PictureSource, data: Buffer, components: number): boolean {
  try {
    return components === 4 || isJpegCutOff(data, source.budget);
  } catch (error) {
    throw error instanceof HelperFault ? damaged(source, "the file ends before the image does") : error;
  }
}

/** `data` ends at the end marker, since phones append previews and videos, or gets one. */
function readSegments(source: PictureSource): {
  segments: Segment[];
  data: Buffer;
  hasEnd: boolean;
  scanBytes: number;
} {
  const { bytes } = source;
  const segments: Segment[] = [];
  let scanBytes = 0;
  for (let at = 2; ; ) {
    const start = nextMarker(source, at);
    const stop = start < 0 ? bytes.length : start;
    if (segments.at(-1)?.marker === START_OF_SCAN) scanBytes += stop - at;
    const marker = bytes[stop + 1];
    if (marker === END_OF_IMAGE) return { segments, data: bytes.subarray(0, stop + 2), hasEnd: true, scanBytes };
    const length = stop + 4 <= bytes.length ? bytes.readUInt16BE(stop + 2) : 2;
    at = stop + 2 + length;
    if (at > bytes.length) {
      if (scanBytes === 0) throw damaged(source, "the file ends before the image does");
      const data = Buffer.concat([bytes.subarray(0, stop), Buffer.of(0xff, END_OF_IMAGE)]);
      return { segments, data, hasEnd: false, scanBytes };
    }
    if (marker < 0xc0 || length < 2) throw damaged(source, `it has an invalid marker at byte ${start}`);
    segments.push({ marker, data: bytes.subarray(start + 4, at) });
    source.budget.check();
  }
}

/**
 * Passes over entropy-coded data with its stuffed zeros and restart markers, and over fill bytes. The restart markers
 * of a scan count from 0 to 7 and round again, which shows a lost stretch without decoding anything.
 */
function nextMarker(source: PictureSource, from: number): number {
  const { bytes } = source;
  let restarts = 0;
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1];
    if (code === 0 || code === 0xff) continue;
    if (code < FIRST_RESTART || code >= FIRST_RESTART + 8) return at;
    if (code !== FIRST_RESTART + (restarts % 8)) source.warn?.("some of its data is missing");
    restarts = code - FIRST_RESTART + 1;
  }
  return -1;
}

function readFrame(
  source: PictureSource,
  segments: readonly Segment[],
): { width: number; height: number; components: number; labels: string } {
  const frame = segments.find(
    ({ marker }) => marker <= 0xcf && marker !== HUFFMAN_TABLE && marker !== ARITHMETIC_TABLE,
  );
  if (!frame || frame.data.length < 6 + 3 * (frame.data[5] ?? 1)) throw damaged(source, "it has no frame header");
  const { marker, data } = frame;
  if (marker > PROGRESSIVE_FRAME) {
    throw unsupported(source, "PDF cannot hold lossless, hierarchical or arithmetic-coded JPEG", RESAVE);
  }
  const [bits, height, width, components] = [data[0], data.readUInt16BE(1), data.readUInt16BE(3), data[5]];
  if (bits !== 8) throw unsupported(source, `PDF cannot hold JPEG with ${bits} bits`, RESAVE);
  if (![1, 3, 4].includes(components)) throw unsupported(source, `it has ${components} colour components`, RESAVE);
  checkSize(source, width, height, 8 * components);
  if (!segments.some((segment) => segment.marker === QUANTIZATION_TABLE)) {
    throw damaged(source, "it has no quantization table");
  }
  const labels = Array.from({ length: components }, (_, i) => String.fromCharCode(data[6 + 3 * i])).join("");
  return { width, height, components, labels };
}

function jfifDensity(header: Buffer | undefined): Density | undefined {
  if (!header || header.length < 7 || (header[2] !== 1 && header[2] !== 2)) return undefined;
  const unitsPerInch = header[2] === 2 ? 2.54 : 1;
  return [header.readUInt16BE(3) * unitsPerInch, header.readUInt16BE(5) * unitsPerInch];
}
