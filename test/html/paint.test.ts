import { expect, test } from "vitest";
import { lines, picture, typeset } from "./typeset.ts";

const [WHITE, RED, GREEN, BLUE] = [
  [255, 255, 255],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const paint = (body, css = "", page = 0) => typeset(body, css).pdf.render(page, 2).at;
const box = (style) => paint(`<p style="margin:20pt;width:60pt;height:40pt;${style}"></p>`);
const near = (color) => color.map((value) => expect.closeTo(value, -1.4));

test("each side of a border has its colour, and the background lies inside", () => {
  const at = box(
    "border:6pt solid;border-color:#f00 #0f0 #00f #f00;background:#00f;background-clip:content-box;padding:4pt",
  );
  expect([at(60, 22), at(97, 50), at(60, 78), at(28, 50), at(50, 50)]).toEqual([RED, GREEN, BLUE, WHITE, BLUE]);
});

test("a double border has a gap, and dashes and dots alternate", () => {
  const double = box("border:9pt double #f00");
  expect([21, 24.5, 28].map((y) => double(50, y))).toEqual([RED, WHITE, RED]);
  for (const style of ["dashed", "dotted"]) {
    const at = box(`border:4pt ${style} #f00`);
    const colors = Array.from({ length: 60 }, (_, x) => at(24 + x, 22).join());
    expect(colors).toEqual(expect.arrayContaining([RED.join(), WHITE.join()]));
  }
});

test("inset is darker at the top, and outset at the bottom", () => {
  const [inset, outset] = [box("border:6pt inset gray"), box("border:6pt outset gray")];
  expect(inset(50, 22)[0]).toBeLessThan(inset(50, 70)[0]);
  expect(outset(50, 22)[0]).toBeGreaterThan(outset(50, 70)[0]);
});

test("a radius rounds the background and clips the children", () => {
  const at = paint(
    `<div style="width:60pt;border-radius:50%;overflow:hidden"><p style="height:60pt;background:#f00"></p></div>`,
  );
  expect([at(3, 3), at(30, 3), at(57, 57)]).toEqual([WHITE, RED, WHITE]);
});

test("gradients run as their angle and stops say", () => {
  const linear = box("background:linear-gradient(to right, #f00 25%, #00f 75%)");
  expect([linear(25, 40), linear(50, 40), linear(75, 40)]).toEqual([RED, near([128, 0, 128]), BLUE]);
  const radial = box("background:radial-gradient(closest-side, #f00 50%, #00f 51%)");
  expect([radial(62, 40), radial(50, 52)]).toEqual([RED, BLUE]);
  expect(box("background:linear-gradient(#f00, transparent)")(50, 40)).toEqual(near([255, 128, 128]));
  const stripes = box("background:repeating-linear-gradient(#f00 0 5pt, #00f 5pt 10pt)");
  expect([22, 27, 42, 47].map((y) => stripes(50, y))).toEqual([RED, BLUE, RED, BLUE]);
});

test("background images are sized, placed and repeated", () => {
  const image = `url('${picture(10, 10)}')`;
  const once = box(`background:${image} no-repeat right bottom / 20pt`);
  expect([once(62, 42), once(58, 42), once(62, 38)]).toEqual([RED, WHITE, WHITE]);
  const row = box(`background:${image} repeat-x`);
  expect([row(25, 25), row(75, 25), row(25, 35), row(85, 25)]).toEqual([RED, RED, WHITE, WHITE]);
});

test("object-fit keeps a picture's proportions", () => {
  const at = paint(
    `<img src="${picture(10, 10)}" style="display:block;width:80pt;height:40pt;object-fit:contain;object-position:right">`,
  );
  expect([at(35, 20), at(45, 20)]).toEqual([WHITE, RED]);
});

test("opacity applies to a box as a whole", () => {
  const at = paint(`<div style="opacity:.5;background:#f00"><p style="height:20pt;background:#00f"></p></div>`);
  expect(at(10, 10)).toEqual(near([128, 128, 255]));
});

test("shadows lie outside the box and fade", () => {
  const sharp = box("box-shadow:10pt 10pt #f00");
  expect([sharp(85, 65), sharp(70, 50)]).toEqual([RED, WHITE]);
  const soft = box("box-shadow:0 0 10pt #000");
  expect(soft(81, 40)[0]).toBeLessThan(soft(86, 40)[0]);
  expect(soft(92, 40)).toEqual(WHITE);
});

test("z-index orders boxes within their stacking context", () => {
  const square = (color, style) =>
    `<div style="position:absolute;top:0;width:20pt;height:20pt;background:${color};${style}">`;
  expect(
    paint(
      `${square("#f00", "z-index:2")}</div>${square("#00f", "z-index:1")}${square("#0f0", "z-index:9")}</div></div>`,
    )(10, 10),
  ).toEqual(RED);
  expect(paint(`<p style="height:20pt;background:#00f"></p>${square("#f00", "z-index:-1")}</div>`)(10, 10)).toEqual(
    BLUE,
  );
});

test("an absolute box escapes the clipping of a box that does not contain it", () => {
  const body = (position) =>
    `<div style="overflow:hidden;height:5pt;position:${position}"><p style="position:absolute;top:0;width:20pt;height:20pt;background:#f00"></p></div>`;
  expect([paint(body("static"))(10, 10), paint(body("relative"))(10, 10)]).toEqual([RED, WHITE]);
});

test("a sliced box has no border at the break", () => {
  const body = `<p style="border:4pt solid #f00">${lines("a", 14)}</p>`;
  expect([paint(body)(100, 2), paint(body)(100, 99), paint(body, "", 1)(100, 2), paint(body, "", 1)(2, 2)]).toEqual([
    RED,
    WHITE,
    WHITE,
    RED,
  ]);
});

test("the body's background fills the page area of every page", () => {
  const at = paint(lines("a", 10), "@page { margin: 10pt } body { background: #0f0 }", 1);
  expect([at(100, 85), at(100, 95)]).toEqual([GREEN, WHITE]);
});

test("a legend stands in a gap of its fieldset's border", () => {
  const at = paint(
    `<fieldset style="margin:0;border:2pt solid #f00;padding:10pt"><legend>a&nbsp;&nbsp;&nbsp;</legend></fieldset>`,
  );
  expect([at(6, 5), at(30, 5), at(60, 5)]).toEqual([RED, WHITE, RED]);
});

test("an inline box paints its padding and background", () => {
  const at = paint(`<p style="margin-top:20pt">a<b style="padding:6pt 10pt;background:#0f0">b</b></p>`);
  expect([at(8, 16), at(30, 25), at(34, 25)]).toEqual([GREEN, GREEN, WHITE]);
});
