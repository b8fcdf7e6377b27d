import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  BLACK,
  BLUE,
  GREEN,
  makePng,
  near,
  objectsWith,
  quadrantJpeg,
  quadrantPng,
  RED,
  show,
  WHITE,
  YELLOW,
} from "../support/images.ts";
import { run, runHtml } from "../support/run.ts";

/** Most have red, green, blue and yellow quarters. */
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const COLORS = [RED, GREEN, BLUE, YELLOW];
const filtersOf = (pdf) => objectsWith(pdf, "Subtype", "Image").map((image) => image.get("Filter").asName());

test.each(
  "lossy.webp lossless.webp animated.webp plain.avif runs.bmp core.bmp masks.bmp pages.tif planar.tif tiles.tif".split(
    " ",
  ),
)("%s shows", (name) => expect(show(fixture(name)).quadrants).toEqual(COLORS.map((color) => near(color, 12))));

test("alpha, CMYK, pages and faxes", () => {
  expect(show(fixture("alpha.webp")).quadrants[0]).toEqual(near([255, 128, 128]));
  expect(show(fixture("cmyk.tif")).quadrants[0]).toEqual(near([237, 28, 36], 25));
  const second = show(fixture("pages.tif"), { page: 2 });
  expect([second.picture.pages.count, second.quadrants[0]]).toEqual([2, GREEN]);
  for (const name of ["group4.tif", "fax.tif"])
    expect(show(fixture(name)).quadrants).toEqual([BLACK, WHITE, BLACK, WHITE]);
  expect(filtersOf(show(fixture("group4.tif")).pdf)).toEqual(["CCITTFaxDecode"]);
});

test("AVIF keeps its alpha and its rotation", () => {
  expect(show(fixture("alpha.avif")).quadrants).toEqual([[255, 128, 128], GREEN, BLUE, WHITE].map((c) => near(c, 12)));
  // Stored with red at the left and blue over black at the right, and turned a quarter anticlockwise.
  expect(show(fixture("turned.avif")).quadrants).toEqual([BLUE, BLACK, RED, RED].map((color) => near(color, 12)));
});

function bmpOf(size, colorAt) {
  const head = Buffer.alloc(54);
  head.write("BM");
  for (const [at, value] of [
    [10, 54],
    [14, 40],
    [18, size],
    [22, -size],
    [26, 1 + (24 << 16)],
  ])
    head.writeInt32LE(value, at);
  const pixels = Array.from({ length: size * size }, (_, at) => colorAt(at % size, Math.floor(at / size)).toReversed());
  return Buffer.concat([head, Buffer.from(pixels.flat())]);
}

test("a photograph becomes JPEG, and line art and gradients stay lossless", () => {
  const grain = (x, y) => Math.abs(Math.sin(x * 12.9898 + y * 78.233) * 43758) % 16;
  const photo = bmpOf(128, (x, y) => [x + grain(x, y), y + grain(y, x), 90 + grain(x + 1, y)]);
  const drawing = bmpOf(128, (x, y) => (x % 9 === 0 ? [x, y, 0] : WHITE));
  const gradient = bmpOf(128, (x, y) => [x, y, 99]);
  expect([photo, drawing, gradient].flatMap((bytes) => filtersOf(show(bytes).pdf))).toEqual([
    "DCTDecode",
    "FlateDecode",
    "FlateDecode",
  ]);
  expect(show(drawing).at(9, 20)).toEqual([9, 20, 0]);
});

describe("damage", () => {
  const page = async (bytes) => {
    const { pdf, warnings } = await runHtml(
      '<style>@page{size:64pt;margin:0}body{margin:0}</style><img src=a style="width:64pt;display:block">',
      { files: { a: bytes } },
    );
    return [pdf.render().at(9, 3), ...warnings.map(({ message }) => message.replace(/.*: /, ""))];
  };
  const noisy = makePng({ width: 64, height: 64 }, (x, y) => (y < 9 ? RED : [(x * y * y) % 251, (x * x * y) % 241, 0]));

  test("what a browser shows, shows, with a warning if pixels are lost", async () => {
    const png = quadrantPng();
    expect(await page(quadrantJpeg().subarray(0, -2))).toEqual([near(RED)]);
    expect(await page(quadrantJpeg().subarray(0, -40))).toEqual([near(RED), "the file ends before the image does"]);
    expect(await page(Buffer.from(png).fill(0, png.length - 16, png.length - 12))).toEqual([RED]);
    expect(await page(Buffer.from(png).fill(0, png.length - 20, png.length - 16))).toEqual([
      RED,
      "the checksum of its pixels is wrong",
    ]);
    expect(await page(noisy.subarray(0, noisy.length / 2))).toEqual([RED, "the file ends before the image does"]);
  });

  test("pixels that cannot be decoded are a warning in HTML and an error in a script", async () => {
    const bytes = fixture("lossless.webp").fill(255, 25);
    expect(await page(bytes)).toEqual([WHITE, "its pixels cannot be decoded"]);
    const source = 'const doc = frontend.new("out.pdf"); doc.new_page().output_at(0, 99, doc.create_image_node("a"));';
    const { exitCode, error } = await run(source, { files: { a: bytes } });
    expect([exitCode, error.message]).toEqual([3, "The image a is damaged: its pixels cannot be decoded"]);
  });

  test.each(["lossy.webp", "plain.avif", "masks.bmp", "tiles.tif"])("%s is refused if it is cut off", (name) => {
    for (const share of [0.25, 0.6])
      expect(() => show(fixture(name).subarray(0, share * fixture(name).length))).toThrow(/The image sample/);
  });
});
