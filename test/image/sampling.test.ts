import { readFileSync } from "node:fs";
import jpeg from "jpeg-js";
import { expect, test } from "vitest";
import { render } from "../../dist/index.mjs";
import { makePng, near, objectsWith } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { run, runHtml } from "../support/run.ts";

/** Grainy, red on the left and blue on the right. */
function photo(width, height, quality = 95) {
  const data = Buffer.alloc(4 * width * height);
  for (let at = 0, seed = 1; at < data.length; at++) {
    seed = (seed * 48271) % 2147483647;
    data[at] = (at % 4 === ((at >> 2) % width < width / 2 ? 0 : 2) ? 200 : 0) + (seed % 20);
  }
  return jpeg.encode({ data, width, height }, quality).data;
}

const files = { "a.jpg": photo(400, 200), "b.jpg": photo(400, 200) };
const imagesOf = (pdf) => objectsWith(pdf, "Subtype", "Image");
const sizesOf = (pdf) => imagesOf(pdf).map((image) => `${image.get("Width")}x${image.get("Height")}`);
const lengthOf = (pdf) => imagesOf(pdf)[0].get("Length").asNumber();
const html = async (body, args = ["--image-dpi", "50"], more = {}) =>
  (
    await runHtml(`<style>@page{margin:0}body{margin:0}img{display:block}</style>${body}`, {
      files: { ...files, ...more },
      args,
    })
  ).pdf;

test("a picture keeps the pixels for the largest size at which it is placed", async () => {
  const pdf = await html(
    '<img src=a.jpg width=96><p style="break-before:page"><img src=a.jpg width=96 style="scale:2;rotate:30deg">',
  );
  expect(sizesOf(pdf)).toEqual(["100x50"]);
  const { at } = pdf.render();
  expect([at(9, 9), at(60, 9)]).toEqual([near([210, 10, 10]), near([10, 10, 210])]);
  expect(sizesOf(await html("<img src=a.jpg width=96><img src=a.jpg width=780>"))).toEqual(["400x200"]);
});

test("backgrounds and pictures in SVG count too", async () => {
  const svg = '<svg width=192 viewBox="0 0 2 1"><image href="b.jpg" width="2" height="1"/></svg>';
  expect(sizesOf(await html(`<div style="height:200px;background:url(a.jpg) 0 0/96px"></div>${svg}`))).toEqual([
    "50x25",
    "100x50",
  ]);
});

test("one picture, a script and the Node API have settings of their own", async () => {
  const body = '<img src=a.jpg width=96 style="-bag-image-dpi:none"><img src=b.jpg width=96 style="-bag-image-dpi:20">';
  expect(sizesOf(await html(body))).toEqual(["400x200", "20x10"]);
  const { pdf } = await run(
    `const doc = frontend.new("out.pdf"), page = doc.new_page(); doc.image_dpi = 30;
    page.output_at(0, 99, doc.create_image_node("a.jpg", { width: "1in" }));
    page.output_at(0, 99, doc.create_image_node("b.jpg", { width: "1in", dpi: 60 }));`,
    { files },
  );
  expect(sizesOf(pdf)).toEqual(["30x15", "60x30"]);
  const result = await render({ source: "<img src=a.jpg width=96>", type: "html", files, imageDpi: 40 });
  expect(sizesOf(readPdf(result.pdf))).toEqual(["40x20"]);
});

test("a quality compresses again, and nothing ever grows", async () => {
  expect(lengthOf(await html("<img src=a.jpg>", ["--jpeg-quality", "40"]))).toBeLessThan(files["a.jpg"].length / 4);
  const more = {
    "low.jpg": photo(400, 200, 20),
    "lines.png": makePng({ width: 400, height: 400, type: 0, bits: 1 }, (x, y) => [(x + y) % 7 ? 1 : 0]),
  };
  expect(lengthOf(await html("<img src=low.jpg>", ["--jpeg-quality", "100"], more))).toBeLessThanOrEqual(
    more["low.jpg"].length,
  );
  expect(sizesOf(await html("<img src=lines.png width=700>", undefined, more))).toEqual(["400x400"]);
});

test("CMYK stays CMYK, and what is clear leaves no fringe", async () => {
  const more = {
    "k.jpg": readFileSync(new URL("fixtures/cmyk.jpg", import.meta.url)),
    "t.png": makePng({ width: 99, height: 99, type: 6 }, (x, y) =>
      x % 2 ? [0, (x * y * y) % 255, 0, 0] : [255, 255, 255, 255],
    ),
  };
  const pdf = await html("<img src=k.jpg width=96 height=96><img src=t.png width=96>", ["--image-dpi", "4"], more);
  expect(imagesOf(pdf)[0].get("Width").asNumber()).toBe(4);
  expect([pdf.render().at(5, 30), pdf.render().at(30, 100)]).toEqual([near([237, 28, 36], 25), near([255, 255, 255])]);
});

test("a run that would shrink by half says so once", async () => {
  const { diagnostics } = await runHtml("<img src=a.jpg width=96>".repeat(2), {
    files: { "a.jpg": photo(1000, 900, 100) },
  });
  expect(diagnostics.filter(({ message }) => /--image-dpi 300 would shrink/.test(message))).toMatchObject([
    { level: "info" },
  ]);
});
