// What differs between a screen and a sheet: broken pictures and backgrounds, bleed, and sizes that follow the page.
import { describe, expect, test } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { lines, picture, typeset } from "./typeset.ts";

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** Three bands of 80 pt. */
const BANDS = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="60pt" height="240pt" viewBox="0 0 1 3" preserveAspectRatio="none">' +
    '<path d="M0 0h1v1H0z" fill="#f00"/><path d="M0 1h1v1H0z" fill="#0f0"/><path d="M0 2h1v1H0z" fill="#00f"/></svg>',
)}`;

const colours = ({ pdf }, ...points) => points.map(([page, x, y]) => pdf.render(page).at(x, y));

describe("a picture taller than the sheet", () => {
  const img = (style = "") => `<img src="${BANDS}" style="${style}">`;
  test.each([
    ["as a block", img("display: block")],
    ["in a line", `<p>${img()}</p>`],
    ["in a link", `<p><a href="https://example.com">${img()}</a></p>`],
    ["as a float", img("float: left")],
    ["in a cell", `<table cellspacing=0 cellpadding=0><tr><td>${img()}</table>`],
    ["in a flex row", `<div style="display: flex">${img()}</div>`],
    ["in a flex column", `<div style="display: flex; flex-direction: column; align-items: start">${img()}</div>`],
    ["in a grid", `<div style="display: grid">${img()}</div>`],
    ["in an unbreakable figure", `<div style="break-inside: avoid">${img()}</div>`],
  ])("goes on over pages %s", (_, body) => {
    const result = typeset(`${body}<p style="clear: both">after</p>`);
    expect(colours(result, [0, 30, 75], [0, 30, 85], [1, 30, 55], [1, 30, 65], [2, 30, 35], [2, 50, 45])).toEqual([
      RED,
      GREEN,
      GREEN,
      BLUE,
      BLUE,
      WHITE,
    ]);
    expect(result.pages()).toEqual(["", "", "after"]);
    expect(result.warnings).toEqual([]);
  });

  test("goes on in the next column", () => {
    const result = typeset(`<div style="columns: 2; column-gap: 0">${img("display: block")}</div>`);
    expect(colours(result, [0, 30, 5], [0, 130, 5], [0, 130, 95], [1, 30, 5])).toEqual([RED, GREEN, BLUE, BLUE]);
  });

  test("has its border on every page", () => {
    const result = typeset(img("border-left: 10pt solid #00f"));
    expect(colours(result, [0, 5, 5], [1, 5, 5])).toEqual([BLUE, BLUE]);
  });

  test("stays whole if it only reaches into the margins", () => {
    const cover = `<img src="${picture(200, 100)}" style="display: block; margin: -20pt">`;
    const result = typeset(cover, "@page { margin: 20pt }");
    expect([result.pdf.pages, ...colours(result, [0, 5, 95])]).toEqual([1, RED]);
  });
});

describe("content that is cut off", () => {
  const long = "word ".repeat(10);
  const cells = `<tr>${"<td>aaaaaaaaaa".repeat(4)}`;
  const messages = (body) => [...new Set(typeset(body).warnings.map(({ message }) => message))];

  test.each([
    [`<pre>${long}</pre>`, "right edge of the page"],
    [`<p style="width: 400pt">${long}`, "right edge of the page"],
    [`<table>${cells}</table>`, "right edge of the page"],
    [`<table dir=rtl align=right>${cells}</table>`, "left edge of the page"],
    [`<pre style="overflow: auto">${long}</pre>`, "right edge of a box that would scroll"],
    [`<p style="overflow-y: auto; height: 20pt">${lines("a", 5)}`, "bottom edge of a box that would scroll"],
  ])("warns: %s", (body, where) => expect(messages(body)).toEqual([`Content is cut off at the ${where}`]));

  test.each([
    '<p style="width: 400pt">short',
    `<pre>short${" ".repeat(50)}</pre>`,
    `<pre style="overflow: hidden">${long}</pre>`,
    '<p style="text-indent: -9999pt">hidden <b>label</b>',
    `<p style="overflow: auto">${lines("a", 25)}`,
  ])("is not suspected in %s", (body) => expect(messages(body)).toEqual([]));
});

describe("the background of a broken box", () => {
  const broken = (background, more = "") =>
    typeset(`<div style="background: ${background}; ${more}">${lines("a", 25)}</div>`);
  const mark = `url('${picture(20, 20)}') no-repeat`;

  test("runs on from page to page", () => {
    const result = broken(`url('${BANDS}')`);
    expect(colours(result, [0, 100, 5], [1, 100, 5], [2, 100, 5], [2, 100, 45])).toEqual([RED, GREEN, BLUE, RED]);
  });

  test("shows an image at its top or bottom once", () => {
    expect(colours(broken(`${mark} right top`), [0, 190, 5], [1, 190, 5])).toEqual([RED, WHITE]);
    expect(colours(broken(`${mark} right bottom`), [0, 190, 95], [2, 190, 45])).toEqual([WHITE, RED]);
  });

  test("starts again if the decoration is cloned", () => {
    expect(colours(broken(`${mark} right top`, "box-decoration-break: clone"), [1, 190, 5])).toEqual([RED]);
  });
});

test("bleed and marks enlarge the sheet, and the background fills the bleed", () => {
  const { pdf } = typeset("a", "@page { bleed: 10pt; marks: crop; background: red }");
  const box = (name) => pdf.pageObject().get(name).asJS();
  const [media, trim, bleed] = ["MediaBox", "TrimBox", "BleedBox"].map(box);
  expect([trim[2] - trim[0], trim[3] - trim[1], trim[0] - bleed[0]]).toEqual([200, 100, 10]);
  const [offset, page] = [trim[0] - media[0], pdf.render(0, 4)];
  expect([page.at(offset - 5, offset + 50), page.at(offset - 12, offset + 50)]).toEqual([RED, WHITE]);
  expect(page.at(offset, offset - 15)).not.toEqual(WHITE);
});

test("font-synthesis: none leaves a face as it is", () => {
  const ink = (style) => {
    const css = `@font-face { font-family: F; src: url("${FONTS.serif}") }`;
    const { pixels } = typeset(`<p style="font-family: F; ${style}">Hl</p>`, css).pdf.render(0, 2);
    return Buffer.from(pixels).toString("base64");
  };
  const [plain, both] = [ink(""), "font-weight: bold; font-style: italic"];
  expect(ink(both) === plain).toBe(false);
  expect(ink(`${both}; font-synthesis: none`) === plain).toBe(true);
  expect(ink(`${both}; font-synthesis: style`) === ink("font-style: italic")).toBe(true);
});

test("a gradient with a hint fades to transparent without turning grey", () => {
  const [[red]] = colours(
    typeset('<div style="height: 50pt; background: linear-gradient(red, 20%, transparent)"></div>'),
    [0, 50, 15],
  );
  expect(red).toBeGreaterThan(250);
});

test("viewport units follow a page that the root's variables size", () => {
  const css = ":root { --margin: 20pt; --size: 300pt 100pt } @page { size: var(--size); margin: var(--margin) }";
  expect(typeset('<p style="margin-left: 50vw">a</p>', css).at("a")).toEqual([0, 150, 20]);
});

test.each([
  ["display: flex; justify-content: safe center", 20, 120],
  ["display: flex; justify-content: safe center", 80, 100],
  ["display: flex; justify-content: unsafe center", 80, 90],
  ["display: flex; flex-direction: column; align-items: safe end", 80, 100],
  ["display: grid; grid-template-columns: 100%; justify-items: safe end", 20, 140],
  ["display: grid; grid-template-columns: 100%; justify-items: safe end", 80, 100],
])("%s puts %d pt at %d", (style, width, x) => {
  const body = `<div style="margin-left: 100pt; width: 60pt; ${style}"><p style="flex: none; width: ${width}pt">a</p></div>`;
  expect(typeset(body).at("a")).toEqual([0, x, 0]);
});

test("text-justify: none leaves the spaces of a justified line alone", () => {
  const second = (style) => typeset(`<p style="text-align: justify; ${style}">a b ${"c".repeat(32)}</p>`).at("b")[1];
  expect([second(""), second("text-justify: none")]).toEqual([194, 12]);
});

test("max-height keeps the last child's margin inside", () => {
  const page = (height) =>
    typeset(`<div style="max-height: 20pt"><p style="height: ${height}pt; margin-bottom: 30pt"></p></div>a`);
  expect([page(10).at("a"), page(40).at("a")]).toEqual([
    [0, 0, 40],
    [0, 0, 20],
  ]);
});

test("a cross-reference replaces the text that stands in for it", () => {
  const css = 'a { content: target-counter(attr(href), page) } b { content: "no" }';
  const { pages } = typeset('<a href="#end">00</a> <b>kept</b><p id=end style="break-before: page">end</p>', css);
  expect(pages()).toEqual(["2 kept", "end"]);
});

test("a MathML fraction is stacked, and a root has its sign", () => {
  const { pdf } = typeset("<math><mfrac><mn>1</mn><mn>2</mn></mfrac><msqrt><mi>x</mi></msqrt></math>");
  expect(pdf.word("1").x).toBeCloseTo(pdf.word("2").x);
  expect(pdf.word("1").y).toBeLessThan(pdf.word("2").y - 5);
  expect(pdf.text()).toContain("√x");
});

test("what Word writes for itself gives no warning", () => {
  const css = `@font-face { font-family: Calibri; panose-1: 2 15 5 2 2 2 4 3 2 4 }
    p { mso-pagination: none; tab-stops: 36pt; layout-grid-mode: char; text-underline: single }`;
  expect(typeset("<p>a<o:p></o:p></p>", css).warnings).toEqual([]);
});

test("kept spaces after the last line break make a line", () => {
  expect(typeset('<p style="white-space: pre-wrap">a\n  </p>b').at("b")).toEqual([0, 0, 20]);
  expect(typeset('<p style="white-space: pre-wrap">a\n</p>b').at("b")).toEqual([0, 0, 10]);
});
