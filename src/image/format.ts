import { decodeText } from "../data/decode.ts";
import { damaged, type PictureFormat, type PictureSource, unsupported } from "./picture.ts";

/** Readers take a PDF header anywhere in this many bytes. */
const HEAD_BYTES = 1024;
const TEXT_HEAD_BYTES = 4096;

/** A gzipped file can only be SVGZ. */
const SIGNATURES: readonly (readonly [PictureFormat, RegExp])[] = [
  ["jpeg", /^\xff\xd8\xff/],
  ["png", /^\x89PNG\r\n.\n/s],
  ["gif", /^GIF8[79]a/],
  ["webp", /^RIFF.{4}WEBP/s],
  ["avif", /^.{4}ftyp(?:.{4}){0,8}?avi[fs]/s],
  ["tiff", /^(?:II[*+]\0|MM\0[*+])/],
  ["bmp", /^BM.{13}\0{3}/s],
  ["svg", /^[^ -~]\x8b/],
];

const HINTS: Record<string, string> = {
  HEIC: 'Convert it to JPEG, for example with "magick a.heic a.jpg". An iPhone takes JPEG under Camera, Formats, Most Compatible.',
};

const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ["HEIC", /^.{4}ftyp(?:he[iv].|m[is]f1)/s],
  ["JPEG 2000", /^(?:\0{3}.jP {2}|\xffO\xffQ)/s],
  ["JPEG XL", /^(?:\0{3}.JXL |\xff\n)/s],
  ["Photoshop", /^8BPS/],
  ["PostScript", /^(?:%!PS|\xc5\xd0\xd3\xc6)/],
  ["Windows metafile", /^(?:\xd7\xcd\xc6\x9a|.{40} EMF)/s],
  ["HTML", /^\s*<(?:!doctype html|html)/i],
];

/** Tells the format by the content: the ending of a name is often wrong, and a URL may have none. */
export function detectFormat(source: PictureSource): PictureFormat {
  const head = source.bytes.toString("latin1", 0, HEAD_BYTES);
  if (head === "") throw damaged(source, "the file is empty");
  const known = SIGNATURES.find(([, signature]) => signature.test(head));
  if (known) return known[0];
  const other = OTHER_FORMATS.find(([, signature]) => signature.test(head));
  if (!other && head.includes("%PDF-")) return "pdf";
  if (!other && /^\s*</.test(decodeText(source.bytes.subarray(0, TEXT_HEAD_BYTES)))) return "svg";
  const what = other ? `it is in ${other[0]} format` : "its format is unknown";
  throw unsupported(source, what, HINTS[other?.[0] ?? ""] ?? "Convert it to JPEG, PNG, WebP, TIFF, SVG or PDF.");
}
