// Makes image files for tests, and shows them on a page with the engine alone.
import { crc32, deflateSync } from "node:zlib";
import jpegJs from "jpeg-js";
import { sp } from "../../src/core/sp.ts";
import { ImageLibrary } from "../../src/frontend/images/load.ts";
import { sizedImageNode } from "../../src/frontend/images/sizing.ts";
import { makePdf } from "./typeset.ts";

export const [RED, GREEN, BLUE, YELLOW, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
  [255, 255, 255],
  [0, 0, 0],
];

/** For `toEqual`: a pixel within a few levels of this colour. */
export const near = (color, tolerance = 6) => ({
  $$typeof: Symbol.for("jest.asymmetricMatcher"),
  asymmetricMatch: (pixel) => color.every((level, i) => Math.abs(pixel[i] - level) <= tolerance),
  toAsymmetricMatcher: () => `near ${color}`,
});

/** Shows a file on a page of the node's size. `sizing` is in points, and `at` counts from the top left corner. */
export function show(bytes, { page, box, ...sizing } = {}) {
  const result = makePdf((document, sheet) => {
    const picture = document.part(ImageLibrary).fromBytes(Buffer.from(bytes), "sample", { page, box });
    const inSp = Object.entries(sizing).map(([key, value]) => [key, /width|height/i.test(key) ? sp(value) : value]);
    const node = sizedImageNode(picture, Object.fromEntries(inSp));
    Object.assign(sheet, { width: node.width, height: node.height });
    sheet.outputAt(0, node.height, node);
    return { picture };
  });
  const [width, height] = result.pdf.size();
  const { at } = result.pdf.render();
  const quadrants = [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => at(x * width, y * height)));
  return { ...result, at, quadrants, size: [width, height].map((side) => Math.round(side * 100) / 100) };
}

/** The dictionaries of the PDF whose `key` is the name `value`. */
export function objectsWith(pdf, key, value) {
  const objects = Array.from({ length: pdf.document.countObjects() - 1 }, (_, i) => pdf.document.newIndirect(i + 1));
  return objects.filter((object) => object.isDictionary() && object.get(key).asName?.() === value);
}

const uint32 = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

export function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
}

export function pngOf({ width, height, bits = 8, type = 2, interlaced = false, chunks = [] }, rows) {
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.from([bits, type, 0, 0, interlaced ? 1 : 0])]);
  const data = deflateSync(rows);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    pngChunk("IHDR", header),
    ...chunks,
    pngChunk("IDAT", data.subarray(0, 5)),
    pngChunk("IDAT", data.subarray(5)),
    pngChunk("IEND", []),
  ]);
}

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

/** `samplesAt(x, y)` gives a pixel's samples. The rows take the five filters in turn. */
export function makePng(header, samplesAt) {
  const { width, height, bits = 8, interlaced } = header;
  const step = Math.ceil((samplesAt(0, 0).length * bits) / 8);
  const rows = [];
  for (const pass of interlaced ? "1234567" : "0") {
    let above = [];
    for (let y = 0; y < height; y++) {
      const columns = [...Array(width).keys()].filter((x) => !interlaced || ADAM7[y % 8][x % 8] === pass);
      if (columns.length === 0) continue;
      const digits = columns.flatMap((x) => samplesAt(x, y).map((sample) => sample.toString(2).padStart(bits, "0")));
      const row = digits
        .join("")
        .match(/.{1,8}/g)
        .map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
      rows.push(y % 5, ...row.map((byte, i) => byte - predict(y % 5, row[i - step], above[i], above[i - step])));
      above = row;
    }
  }
  return pngOf(header, Buffer.from(rows));
}

function predict(filter, a = 0, b = 0, c = 0) {
  const nearest = [a, b, c].toSorted((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
  return [0, a, b, (a + b) >> 1, nearest][filter];
}

const quadrantAt = (x, y) => [RED, GREEN, BLUE, YELLOW][(x < 32 ? 0 : 1) + (y < 16 ? 0 : 2)];

/** 64 × 32 pixels: red and green above, blue and yellow below. */
export const quadrantPng = (chunks = []) => makePng({ width: 64, height: 32, chunks }, quadrantAt);

/** The same picture. `segments` are [marker, data], and take the place of the JFIF header. */
export function quadrantJpeg(segments = []) {
  const data = Buffer.from([...Array(64 * 32).keys()].flatMap((i) => [...quadrantAt(i % 64, i >> 6), 255]));
  const file = jpegJs.encode({ width: 64, height: 32, data }, 95).data;
  const added = segments.flatMap(([marker, body]) => [
    Buffer.from([0xff, marker]),
    uint32(body.length + 2).subarray(2),
    body,
  ]);
  return Buffer.concat([file.subarray(0, 2), ...added, file.subarray(20)]);
}

/** A PDF with a cross-reference table. Objects count from 1, the catalog; a stream is [entries, data]. */
export function pdfOf(objects, trailer = "") {
  let file = "%PDF-1.7\n";
  const offsets = objects.map((object, i) => {
    const start = file.length;
    const data = Array.isArray(object) && Buffer.from(object[1], "latin1").toString("latin1");
    file += `${i + 1} 0 obj\n${data === false ? object : `<<${object[0]}/Length ${data.length}>>\nstream\n${data}\nendstream`}\nendobj\n`;
    return `${String(start).padStart(10, "0")} 00000 n \n`;
  });
  const table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${offsets.join("")}`;
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, "latin1");
}

export const QUADRANT_CONTENT =
  "1 0 0 rg 0 50 100 50 re f 0 1 0 rg 100 50 100 50 re f 0 0 1 rg 0 0 100 50 re f 1 1 0 rg 100 0 100 50 re f";

/** Page 1 is the same picture at 200 × 100 points; page 2 says "Second". `more` starts at object 7. */
export function quadrantPdf({ page = "", content = ["", QUADRANT_CONTENT], more = [], catalog = "" } = {}) {
  return pdfOf([
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    "<</Type/Pages/Count 2/Kids[3 0 R 5 0 R]/MediaBox[0 0 200 100]/Resources<</Font<</F#e4<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R${page}>>`,
    content,
    "<</Type/Page/Parent 2 0 R/Contents[6 0 R]/TrimBox[10 10 110 60]>>",
    ["", "BT /F#e4 12 Tf 20 30 Td (Second) Tj ET"],
    ...more,
  ]);
}
