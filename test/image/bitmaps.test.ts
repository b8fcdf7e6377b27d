import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { GifWriter } from "omggif";
import { describe, expect, test } from "vitest";
import { BagError } from "../../src/core/errors.ts";
import {
  BLUE,
  GREEN,
  makePng,
  near,
  objectsWith,
  pngChunk,
  pngOf,
  quadrantJpeg,
  quadrantPdf,
  quadrantPng,
  RED,
  show,
  WHITE,
  YELLOW,
} from "../support/images.ts";

const imagesOf = (pdf) => objectsWith(pdf, "Subtype", "Image");
const spaceOf = ({ pdf }) => `${imagesOf(pdf)[0].get("ColorSpace")}`.match(/\w+/)[0];
const UPRIGHT = [RED, GREEN, BLUE, YELLOW].map((color) => near(color));

/** Only its header is read. */
function profile(space) {
  const bytes = Buffer.alloc(200);
  bytes.writeUInt32BE(200);
  bytes.write(space, 16);
  bytes.write("acsp", 36);
  return bytes;
}

describe("PNG", () => {
  const KINDS = [
    [0, [1, 2, 4, 8, 16]],
    [2, [8, 16]],
    [3, [1, 2, 4, 8]],
    [4, [8, 16]],
    [6, [8, 16]],
  ].flatMap(([type, depths]) =>
    depths.flatMap((bits) =>
      [false, true].flatMap((interlaced) =>
        (type < 4 ? [false, true] : [false]).map((keyed) => ({ type, bits, interlaced, keyed })),
      ),
    ),
  );

  test.each(KINDS)("type $type, $bits bits, interlaced $interlaced, tRNS $keyed shows every pixel", (kind) => {
    const { type, bits, keyed } = kind;
    const most = 2 ** bits - 1;
    const samplesAt = (x, y) =>
      Array.from(
        { length: [1, 0, 3, 1, 2, 0, 4][type] },
        (_, i) => ((x + 1) * 7919 + y * y * 1049 + i * 20011 * x) % (most + 1),
      );
    const palette = Array.from({ length: type === 3 ? most + 1 : 0 }, (_, i) => [
      (i * 90) % 256,
      255 - i,
      (i * 37) % 256,
    ]);
    const key = type === 3 ? [0, 128] : samplesAt(2, 1).flatMap((sample) => [sample >> 8, sample]);
    const chunks = [
      ...(type === 3 ? [pngChunk("PLTE", palette.flat())] : []),
      ...(keyed ? [pngChunk("tRNS", key)] : []),
    ];
    const { at } = show(makePng({ ...kind, width: 11, height: 9, chunks }, samplesAt), { width: 110 });
    for (let i = 0; i < 99; i++) {
      const [x, y] = [i % 11, Math.floor(i / 11)];
      const samples = samplesAt(x, y);
      const levels = samples.map((sample) => (255 * sample) / most);
      const color = type === 3 ? palette[samples[0]] : type & 2 ? levels.slice(0, 3) : Array(3).fill(levels[0]);
      const keyAlpha = type === 3 ? (key[samples[0]] ?? 255) : `${samples}` === `${samplesAt(2, 1)}` ? 0 : 255;
      const alpha = (type >= 4 ? levels.at(-1) : keyed ? keyAlpha : 255) / 255;
      expect(at(10 * x + 5, 10 * y + 5), `${x}, ${y}`).toEqual(
        near(color.map((level) => level * alpha + 255 * (1 - alpha))),
      );
    }
  });

  test("its data goes into the PDF as it is", () => {
    const rows = Buffer.from([0, 1, 2, 3, 4, 5, 6]);
    const [image] = imagesOf(show(pngOf({ width: 2, height: 1 }, rows), { width: 20 }).pdf);
    expect(Buffer.from(image.readRawStream().asUint8Array())).toEqual(deflateSync(rows));
  });

  test("an alpha channel that hides nothing is no transparency", () => {
    const [opaque, clear] = [255, 9].map((alpha) =>
      show(makePng({ width: 6, height: 6, type: 6 }, () => [1, 2, 3, alpha])),
    );
    expect(imagesOf(opaque.pdf)).toHaveLength(1);
    expect(imagesOf(clear.pdf)).toHaveLength(2);
  });

  test("pHYs gives the natural size, which is 72 dpi without it", () => {
    expect(show(quadrantPng()).size).toEqual([64, 32]);
    expect(show(quadrantPng([pngChunk("pHYs", [0, 0, 0x2e, 0x23, 0, 0, 0x16, 0x25, 1])])).size).toEqual([15.36, 16]);
  });

  test("a profile is kept only if it is of the image's colour space", () => {
    const spaceWith = (space) =>
      spaceOf(
        show(quadrantPng([pngChunk("iCCP", Buffer.concat([Buffer.from("p\0\0"), deflateSync(profile(space))]))])),
      );
    expect([spaceWith("RGB "), spaceWith("CMYK")]).toEqual(["ICCBased", "DeviceRGB"]);
  });

  test.each([
    [
      "a huge header",
      pngOf({ width: 60000, height: 60000, type: 6 }, Buffer.alloc(9)),
      /too large: it has 60000 × 60000/,
    ],
    ["far too much data", pngOf({ width: 1, height: 1 }, Buffer.alloc(2 ** 22)), /unpacks to far more/],
    ["too little data", pngOf({ width: 9, height: 9 }, Buffer.alloc(9)), /too little data/],
    ["an unknown filter", pngOf({ width: 1, height: 1 }, Buffer.from([7, 0, 0, 0])), /unknown filter/],
    ["no palette", pngOf({ width: 1, height: 1, type: 3 }, Buffer.alloc(2)), /no valid palette/],
  ])("%s is refused", (_, bytes, message) => expect(() => show(bytes)).toThrow(message));
});

describe("JPEG", () => {
  const exif = (orientation) => [
    0xe1,
    Buffer.concat([
      Buffer.from("Exif\0\0MM\0*"),
      Buffer.from([0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0]),
    ]),
  ];

  test("it is embedded byte for byte, without what follows its end", () => {
    const { pdf, quadrants } = show(Buffer.concat([quadrantJpeg(), Buffer.from("video")]));
    expect(Buffer.from(imagesOf(pdf)[0].readRawStream().asUint8Array())).toEqual(quadrantJpeg());
    expect(quadrants).toEqual(UPRIGHT);
  });

  test.each(["0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302"].map((order, i) => [i + 1, order]))(
    "EXIF orientation %i",
    (orientation, order) => {
      const { quadrants, size, picture } = show(quadrantJpeg([exif(orientation)]));
      expect(quadrants).toEqual([...order].map((i) => UPRIGHT[i]));
      expect(size).toEqual(orientation < 5 ? [64, 32] : [32, 64]);
      expect(Object.values(picture.pixels)).toEqual(size);
    },
  );

  test("JFIF gives the natural size", () => {
    expect(show(quadrantJpeg([[0xe0, Buffer.from("JFIF\0\x01\x01\x01\0\x90\0\x90\0\0", "latin1")]])).size).toEqual([
      32, 16,
    ]);
  });

  test("a profile in parts is joined in order", () => {
    const part = (i) => [
      0xe2,
      Buffer.concat([
        Buffer.from("ICC_PROFILE\0"),
        Buffer.from([i + 1, 2]),
        profile("RGB ").subarray(100 * i, 100 * i + 100),
      ]),
    ];
    const [image] = imagesOf(show(quadrantJpeg([part(1), part(0)])).pdf);
    expect(Buffer.from(image.get("ColorSpace").get(1).readStream().asUint8Array())).toEqual(profile("RGB "));
  });

  test.each([
    ["grey", "DeviceGray", near([76, 76, 76])],
    ["progressive", "DeviceRGB", near(RED)],
    ["cmyk", "DeviceCMYK", near([237, 28, 36], 25)],
  ])("a %s file with a red left half", (name, space, color) => {
    const { pdf, quadrants } = show(readFileSync(new URL(`fixtures/${name}.jpg`, import.meta.url)));
    expect(spaceOf({ pdf })).toBe(space);
    expect(quadrants.slice(0, 2)).toEqual([color, near(WHITE)]);
  });

  test.each([
    ["arithmetic coding", 1, [0xc9], /arithmetic/],
    ["12 bits", 4, [12], /12 bits/],
    ["a huge size", 5, [255, 0, 255, 0], /too large/],
    ["a size past its data", 5, [30, 0, 30, 0], /too little data/],
  ])("%s is refused", (_, offset, values, message) => {
    const bytes = quadrantJpeg();
    bytes.set(values, bytes.indexOf(Buffer.from([0xff, 0xc0])) + offset);
    expect(() => show(bytes)).toThrow(message);
  });
});

function makeGif(width, height, indices, options = {}) {
  const bytes = Buffer.alloc(2000 + 2 * indices.length);
  const writer = new GifWriter(bytes, width, height, { palette: [0xff0000, 0x00ff00, 0x0000ff, 0xffff00] });
  writer.addFrame(0, 0, width, height, indices, options);
  return bytes.subarray(0, writer.end());
}

describe("GIF", () => {
  test("every pixel shows, past the point where the code table fills", () => {
    const indices = fc.sample(fc.nat(3), { numRuns: 200 * 200, seed: 1 });
    const { at } = show(makeGif(200, 200, indices, { transparent: 3 }));
    expect(
      indices.filter((index, i) => `${at(i % 200, Math.floor(i / 200))}` !== `${[RED, GREEN, BLUE, WHITE][index]}`),
    ).toEqual([]);
  });

  test("interlaced rows go to their places", () => {
    const bytes = makeGif(1, 4, [0, 2, 1, 3]);
    bytes[bytes.indexOf(0x2c) + 9] |= 0x40;
    const { at } = show(bytes, { width: 10 });
    expect([5, 15, 25, 35].map((y) => at(5, y))).toEqual(UPRIGHT);
  });
});

describe("any format", () => {
  const SAMPLES = {
    png: quadrantPng(),
    jpeg: quadrantJpeg(),
    gif: makeGif(8, 8, Array(64).fill(1)),
    pdf: quadrantPdf(),
  };

  test.each([
    ["\0\0\0\x18ftypheic\0\0\0\0mif1heic", /sample cannot be used: it is in HEIC format/],
    ["8BPS", /Photoshop/],
    ["<!DOCTYPE html><p>Not found", /HTML/],
    ["plain words", /format is unknown/],
    ["", /empty/],
  ])("%j is refused by name", (text, message) => expect(() => show(text)).toThrow(message));

  test.each(Object.entries(SAMPLES))("a %s that is cut off early is an error that names it", (_, bytes) => {
    for (const share of [0.05, 0.12, 0.2]) {
      expect(() => show(bytes.subarray(0, share * bytes.length), { page: bytes === SAMPLES.pdf ? 2 : 1 })).toThrow(
        /The image sample/,
      );
    }
  });

  test.each(Object.entries(SAMPLES))("a %s with changed bytes shows or is refused, and never crashes", (_, sample) => {
    const changes = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(changes, (list) => {
      const bytes = Buffer.from(sample);
      for (const [at, value] of list) bytes[at] = value;
      try {
        expect(show(bytes, { width: 8, height: 8 }).pdf.pages).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(BagError);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });
});
