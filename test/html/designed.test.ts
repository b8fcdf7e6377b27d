// What designed documents need besides the positions that browser/ compares with Chromium's.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { runHtml } from "../support/run.ts";

const [WHITE, RED, BLUE, BLACK] = [
  [255, 255, 255],
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
];

/** On pages of 200 by 100 pt, which hold ten lines. */
const print = (body, css = "") =>
  runHtml(`<!doctype html><style>@page { size: 200pt 100pt; margin: 0 } body, p { margin: 0; font: 6pt/10pt monospace }
    ${css}</style>${body}`);
const pixels = async (body, css = "") => (await print(body, css)).pdf.render(0, 2).at;
const numbered = (count, word = "w") => Array.from({ length: count }, (_, index) => `${word}${index}`);
const lines = (count, word = "w") => numbered(count, word).join("<br>");
const texts = (pdf) => pdf.allWords().map(({ text }) => text);

describe("breaks", () => {
  test.each(["flex", "grid", "flex;flex-direction:column"])(
    "content outgrows a full-height %s body",
    async (display) => {
      const { pdf } = await print(
        `<div>${lines(35)}</div>`,
        `html, body { height: 100% } body { display: ${display} }`,
      );
      expect([pdf.pages, texts(pdf)]).toEqual([4, numbered(35)]);
    },
  );

  test("wrapped items flow anew on a page of another width", async () => {
    const items = numbered(40).map((word) => `<p style="width:50pt;height:20pt">${word}</p>`);
    const { pdf } = await print(
      items.join(""),
      "body { display: flex; flex-wrap: wrap } @page :first { margin-right: 100pt }",
    );
    expect(texts(pdf)).toEqual(numbered(40));
    expect(["w9", "w11"].map((word) => [pdf.word(word).page, Math.round(pdf.word(word).x)])).toEqual([
      [0, 50],
      [1, 150],
    ]);
  });

  test("a grid whose item spans rows ends on pages of changing width", async () => {
    const cells = `<p style="grid-row:span 3">${lines(45)}</p>${"<p></p>".repeat(3)}`;
    const { pdf } = await print(
      cells,
      "body { display: grid; grid-template-columns: 1fr 1fr } @page :left { margin-right: 50pt }",
    );
    expect([pdf.pages, texts(pdf)]).toEqual([5, numbered(45)]);
  });

  test("columns that a height leaves over go below it", async () => {
    const { pdf } = await print(`<div style="columns:2;height:20pt">${lines(8)}</div>`);
    expect([pdf.word("w4").x, pdf.word("w4").y - pdf.word("w0").y]).toEqual([0, expect.closeTo(20)]);
  });

  test("a page name on an item starts no page", async () => {
    const { pdf } = await print(
      '<div style="display:flex;flex-wrap:wrap"><p style="page:a;width:100%">a</p><p>b</p></div>',
    );
    expect(pdf.pages).toBe(1);
  });

  test.each(["display:flex;flex-direction:column", "display:grid", "columns:2"])(
    "footnotes and page references work inside %s",
    async (style) => {
      const { pdf } = await print(
        `<div style="${style}"><p>${lines(22)}</p><p><a href="#end">see</a><fn>note</fn></p><p>${lines(22, "x")}</p><p id=end>end</p></div>`,
        'a::after { content: "-" target-counter(attr(href), page) "-" }',
      );
      const find = (part) => pdf.allWords().filter(({ text }) => text.includes(part));
      expect(find("note").map(({ page }) => page)).toEqual([find("see")[0].page]);
      expect(find("see")[0].text).toContain(`-${pdf.word("end").page + 1}-`);
    },
  );
});

describe("scale", () => {
  test("40 levels of flex and grid that all stretch", async () => {
    const level = (inner, _, depth) =>
      `<div style="display:${depth % 3 ? "flex" : "grid"};flex-direction:${depth % 2 ? "row" : "column"}"><i style="height:${depth / 20}pt"></i>${inner}</div>`;
    const { pdf } = await print(Array.from({ length: 40 }).reduce(level, `<p>${lines(25)}</p>`));
    expect(texts(pdf)).toEqual(numbered(25));
  });

  test("3,000 items packed densely", async () => {
    const items = numbered(3000).map((word, index) => `<p style="grid-column:span ${1 + (index % 3)}">${word}</p>`);
    const { pdf } = await print(items.join(""), "body { display: grid; grid: auto-flow dense / repeat(6, 1fr) }");
    expect([pdf.pages, new Set(texts(pdf)).size]).toEqual([100, 3000]);
  });
});

describe("painting", () => {
  const square = (style) => pixels(`<p style="width:100pt;height:100pt;background:#f00;${style}"></p>`);

  test("an item covers the text of an earlier one, in the order of `order`", async () => {
    const at = await pixels(
      '<p style="order:1;background:#00f"></p><p style="font-size:60pt;line-height:1">MM</p>',
      "body { display: grid } p { grid-area: 1/1 }",
    );
    expect(new Set(Array.from({ length: 60 }, (_, x) => String(at(x, 30))))).toEqual(new Set([String(BLUE)]));
  });

  test("a fixed box lies below the positioned boxes that follow it", async () => {
    const at = await pixels(
      '<p style="position:fixed;inset:0;background:#f00"></p><p style="position:relative;height:50pt;background:#00f"></p>',
    );
    expect([at(50, 25), at(50, 75)]).toEqual([BLUE, RED]);
  });

  test("column rules stand only between columns with content", async () => {
    const at = await pixels(
      `<div style="columns:3;gap:10pt;column-rule:4pt solid #f00;column-fill:auto;height:20pt">${lines(4)}</div>`,
    );
    expect([at(65, 10), at(135, 10), at(65, 25)]).toEqual([RED, WHITE, WHITE]);
  });

  test.each([
    ["circle()", [50, 5], [10, 10]],
    ["ellipse(50% 10pt at top)", [50, 5], [50, 15]],
    ["inset(10pt 20pt round 30pt)", [50, 15], [22, 12]],
    ["polygon(0 0, 100% 0, 0 100%)", [20, 20], [80, 80]],
    ["path('M0 0H40V40H0z')", [25, 25], [35, 25]],
  ])("clip-path: %s", async (shape, inside, outside) => {
    const at = await square(`clip-path:${shape}`);
    expect([at(...inside), at(...outside)]).toEqual([RED, WHITE]);
  });

  test("a conic gradient makes a pie chart", async () => {
    const at = await square("background:conic-gradient(from 90deg, #f00 25%, #00f 0 180deg, #000 0)");
    expect([at(75, 75), at(25, 75), at(25, 25), at(75, 25)]).toEqual([RED, BLUE, BLACK, BLACK]);
  });

  test("a blend mode mixes with what lies below", async () => {
    const at = await pixels(
      '<div style="background:#f00"><p style="height:50pt;background:#00f;mix-blend-mode:multiply"></p></div>',
    );
    expect(at(50, 25)).toEqual(BLACK);
  });

  test("a background shows through text, which is there once", async () => {
    const style =
      "font:bold 80pt/1 monospace;background:linear-gradient(#f00 50%, #00f 0);background-clip:text;color:transparent";
    const { pdf } = await print(`<p style="${style}">HH</p>`);
    const { at } = pdf.render(0, 2);
    const row = (y) => Array.from({ length: 100 }, (_, x) => at(x, y));
    expect([row(25), row(55)]).toEqual([expect.arrayContaining([RED, WHITE]), expect.arrayContaining([BLUE, WHITE])]);
    expect(pdf.text()).toBe("HH");
  });
});

test("Bootstrap's medium columns stand side by side on A4, and its cards are equally tall", async () => {
  const bootstrap = readFileSync(createRequire(import.meta.url).resolve("bootstrap/dist/css/bootstrap.min.css"));
  const card = (body, foot) =>
    `<div class=col-md-6><div class="card h-100"><div class=card-body>${body}</div><div class=card-footer>${foot}</div></div></div>`;
  const { pdf, warnings } = await runHtml(
    `<!doctype html><link rel=stylesheet href=bootstrap.css><style>@page { margin: 0 }</style>
    <div class=container-fluid><div class=row>${card(lines(4), "left")}${card("short", "right")}</div></div>`,
    { files: { "bootstrap.css": bootstrap } },
  );
  const [left, right] = [pdf.word("left"), pdf.word("right")];
  expect([right.x - left.x, right.y - left.y, warnings]).toEqual([expect.closeTo(pdf.size()[0] / 2, 1), 0, []]);
});
