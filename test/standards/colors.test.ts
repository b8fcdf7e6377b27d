import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixed, iccProfile, integers, typed } from "../../scripts/build/icc.ts";
import { near, objectsWith, quadrantPdf, quadrantPng, RED } from "../support/images.ts";
import { runHtml } from "../support/run.ts";
import { violations } from "./rules.ts";
import { contentOf } from "./structure.ts";

/** A press that prints every colour as a little cyan, and black for its darkness. */
function table(inputs, outputs, pointAt) {
  const straight = (channels) => Array.from({ length: 256 * channels }, (_, at) => at % 256);
  const points = Array.from({ length: 2 ** inputs }, (_, corner) => pointAt(corner)).flat();
  const samples = [...straight(inputs), ...points, ...straight(outputs)];
  return typed("mft1", integers(1, [inputs, outputs, 2, 0]), fixed([1, 0, 0, 0, 1, 0, 0, 0, 1]), integers(1, samples));
}
const PRESS = iccProfile("Press", "prtrCMYKLab ", [
  ["A2B0", table(4, 3, (corner) => [corner & 1 ? 0 : 255, 128, 128])],
  ["B2A0", table(3, 4, (corner) => [51, 0, 0, corner & 4 ? 0 : 255])],
]);
const files = {
  "press.icc": PRESS,
  "rgb.png": quadrantPng(),
  "rgb.pdf": quadrantPdf({ page: "/Resources<<>>" }),
  "cmyk.pdf": quadrantPdf({ page: "/Resources<<>>", content: ["", "0 1 1 0 k 0 0 999 999 re f"] }),
  "cmyk.jpg": readFileSync(new URL("../image/fixtures/cmyk.jpg", import.meta.url)),
};
const RGB = `<img src=rgb.png><p>Black <a style="color:red">red</a> 😀<p style="background:linear-gradient(red,blue)">&nbsp;`;
const page = (body, ...args) =>
  runHtml(
    `<title>T</title><style>@page{margin:0}body{margin:0}img{display:block;width:64px;height:32px}</style>${body}`,
    { files, args },
  );
const spacesOf = (pdf) => objectsWith(pdf, "Subtype", "Image").map((image) => `${image.get("ColorSpace")}`);
const colorsOf = (pdf) => contentOf(pdf.pageObject(0)).match(/([\d.]+ )+(g|rg|k)\b/g);

test.each(["PDF/X-4", "PDF/X-3"])("%s takes RGB with a profile, and black stays black", async (format) => {
  const { pdf } = await page(`${RGB}<img src=rgb.pdf>`, "--format", format, "--color-profile", "press.icc");
  expect(violations(pdf, format)).toEqual([]);
  expect(spacesOf(pdf)).toEqual([expect.stringMatching(/ICCBased/)]);
  expect(colorsOf(pdf).slice(0, 2)).toEqual(["0 g", "1 0 0 rg"]);
});

test("PDF/A takes CMYK pictures and pages, which keep their look", async () => {
  const { pdf } = await page("<img src=cmyk.jpg><img src=cmyk.pdf>", "--format", "PDF/A-2b");
  expect(violations(pdf, "PDF/A-2b")).toEqual([]);
  expect([pdf.render().at(5, 5), pdf.render().at(5, 36)]).toEqual([near([230, 25, 38], 25), near([230, 25, 38], 25)]);
});

test("colours and bitmaps are converted to the output intent on request", async () => {
  const { pdf, warnings } = await page(
    `${RGB}<img src=rgb.pdf>`,
    "--color-profile",
    "press.icc",
    "--convert-colors",
    "intent",
  );
  expect(colorsOf(pdf).slice(0, 2)).toEqual(["0 g", expect.stringMatching(/^0?\.2 0 0 0?\.4\d+ k$/)]);
  expect(spacesOf(pdf)).toEqual([expect.stringMatching(/DeviceCMYK/)]);
  expect(warnings.map(({ message }) => message)).toEqual(["Page 1 of rgb.pdf keeps its own colours"]);
  expect((await page(RGB, "--convert-colors", "intent")).error.message).toMatch(/there is no profile/);
});

test("or to grey", async () => {
  const { pdf } = await page(`${RGB}<img src=cmyk.jpg>`, "--convert-colors", "gray");
  const { pixels, at } = pdf.render();
  expect(pixels.some((level, index) => index % 3 > 0 && Math.abs(level - pixels[index - 1]) > 3)).toBe(false);
  expect(at(5, 5)).toEqual(near([130, 130, 130]));
  expect((await page(RGB)).pdf.render().at(5, 5)).toEqual(RED);
});
