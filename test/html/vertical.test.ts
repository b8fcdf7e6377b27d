import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { runHtml } from "../support/run.ts";
import { hasTool, onPdf } from "../support/tools.ts";
import { lines, picture, range, typeset } from "./typeset.ts";

const MODES = ["vertical-rl", "vertical-lr", "sideways-rl", "sideways-lr"];
const RED = [255, 0, 0];
const SQUARE = "@page { size: 100pt 100pt }";

/** The left, top, right and bottom of what is not white. */
function inkOf(pdf, isInk = (color) => color.some((value) => value < 128)) {
  const { width, height, at } = pdf.render(0, 1);
  const bounds = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      if (!isInk(at(x, y))) continue;
      bounds.splice(0, 4, Math.min(bounds[0], x), Math.min(bounds[1], y), Math.max(bounds[2], x + 1), y + 1);
    }
  return bounds;
}
const redOf = (pdf) => inkOf(pdf, (color) => color.join() === RED.join());
const textOf = (pdf, page) =>
  pdf
    .chars(page)
    .map(({ char }) => char)
    .join("");

/** Where a rectangle of a horizontal page of 100 pt lies in another mode. */
function turned([left, top, right, bottom], mode) {
  const [x0, x1] = mode.endsWith("rl") ? [100 - bottom, 100 - top] : [top, bottom];
  const [y0, y1] = mode === "sideways-lr" ? [100 - right, 100 - left] : [left, right];
  return [x0, y0, x1, y1];
}

const hasPoppler = hasTool("pdftotext");
const copied = (pdf) => onPdf(pdf.bytes, "pdftotext", "{}", "-");

describe("writing modes", () => {
  test("any layout in logical properties is the horizontal one, turned", () => {
    const length = fc.integer({ min: 0, max: 9 });
    const parent = fc.constantFrom("block", "flex", "grid;grid-template-columns:1fr 2fr", "table", "block;columns:2");
    const child = fc.constantFrom(
      "",
      "float:left",
      "float:right",
      "position:absolute;inset-inline-end:3pt",
      "position:relative;inset-block-start:4pt;inset-inline-start:2pt",
      "margin-inline-start:auto",
    );
    const direction = fc.constantFrom("ltr", "rtl");
    const laid = fc.property(fc.constantFrom(...MODES), parent, child, direction, length, length, (mode, ...parts) => {
      const [display, own, dir, margin, padding] = parts;
      const body = `<div dir=${dir} style="display:${display};position:relative;inline-size:60pt;gap:6pt;
        padding-block-start:${padding}pt;padding-inline-start:${margin}pt;margin-block-start:${margin}pt">
        <div style="inline-size:10pt;block-size:12pt"></div>
        <div style="inline-size:14pt;block-size:8pt;break-inside:avoid;background:red;${own}"></div></div>`;
      const horizontal = redOf(typeset(body, SQUARE).pdf);
      expect(redOf(typeset(body, `${SQUARE} html { writing-mode: ${mode} }`).pdf)).toEqual(turned(horizontal, mode));
    });
    fc.assert(laid, { seed: 15, numRuns: 40 });
  });

  test.each([
    ["vertical-rl", -10, 6],
    ["vertical-lr", 10, 6],
    ["sideways-lr", 10, -6],
  ])("in %s, lines and letters follow each other as specified", (mode, across, along) => {
    const [a, b, c] = typeset(`<p style="writing-mode:${mode}">ab<br>cd</p>`).pdf.chars();
    expect([b.x - a.x, b.y - a.y, c.x - a.x]).toEqual([0, along, across].map((value) => expect.closeTo(value, 1)));
  });

  test("the body's mode fills the pages, and the first of them is a left one", () => {
    const css = `body { writing-mode: vertical-rl } @page :left { margin-top: 20pt }`;
    const { pdf, warnings } = typeset(lines("a", 25), css);
    expect([textOf(pdf, 0), textOf(pdf, 1)]).toEqual(
      [range("a", 1, 20), range("a", 21, 25)].map((text) => text.replaceAll(" ", "")),
    );
    expect(pdf.catalog().get("ViewerPreferences").get("Direction").asName()).toBe("R2L");
    expect([pdf.chars(0)[0].y, pdf.chars(1)[0].y, warnings]).toEqual([20, 0, []]);
  });

  test("a vertical box in a horizontal page shrinks to its lines, and goes on over pages if they are too many", () => {
    const box = (count) => typeset(`<div style="writing-mode:vertical-rl;background:red">${lines("a", count)}</div>z`);
    expect(redOf(box(3).pdf)).toEqual([0, 0, 30, 12]);
    const { pdf, warnings } = box(45);
    expect([0, 1, 2].map((page) => textOf(pdf, page)).join("")).toBe(`${range("a", 1, 45).replaceAll(" ", "")}z`);
    expect([pdf.pages, warnings]).toEqual([3, []]);
  });

  test("lines that are cut off by the side of the sheet warn", () => {
    const { warnings } = typeset(`<div style="writing-mode:vertical-lr;width:400pt">${lines("a", 40)}</div>`);
    expect(warnings[0].message).toMatch(/cut off at the right edge/);
  });

  test.each(MODES)("a picture in a line of %s stays upright", (mode) => {
    const [left, top, right, bottom] = redOf(
      typeset(`<p style="writing-mode:${mode}"><img src="${picture(30, 12)}">`).pdf,
    );
    expect([right - left >= 29, bottom - top]).toEqual([true, 12]);
  });

  test.skipIf(!hasPoppler)("upright letters stand one em apart, and combined ones share an em", () => {
    const set = (css, text) =>
      typeset(`<p style="writing-mode:vertical-rl;font:40pt/40pt monospace;${css}">${text}`).pdf;
    const shapeOf = ([left, top, right, bottom]) => (right - left > bottom - top ? "wide" : "tall");
    expect([shapeOf(inkOf(set("", "-"))), shapeOf(inkOf(set("text-orientation:upright", "-")))]).toEqual([
      "tall",
      "wide",
    ]);
    const [a, b] = set("text-orientation:upright", "ab").chars();
    expect(b.y - a.y).toBeCloseTo(40, 1);
    const combined = set("text-combine-upright:digits 3", "123x");
    expect(combined.chars().find(({ char }) => char === "x").y).toBeCloseTo(40, 1);
    expect(copied(combined).trim()).toBe("123x");
    expect(inkOf(combined)[2]).toBeLessThanOrEqual(40);
  });

  test.skipIf(!FONTS.cjk || !hasPoppler)("Japanese has vertical forms, and copies out in order", async () => {
    const page = (body) => `<html lang=ja><style>@page { size: 100pt 200pt; margin: 0 }
      html { writing-mode: vertical-rl; font: 20pt/20pt "Noto Sans CJK JP" } body { margin: 0 }</style>${body}`;
    const { pdf } = await runHtml(page("縦の本は、PDFでも<br>「右から左へ」読む。"));
    expect(copied(pdf).trim().split("\n")).toEqual(["縦の本は、PDFでも", "「右から左へ」読む。"]);
    // A full stop stands at the top right of its em, and the long vowel runs down.
    const [left, , , bottom] = inkOf((await runHtml(page("。"))).pdf);
    expect([left > 90, bottom < 10]).toEqual([true, true]);
    const stroke = inkOf((await runHtml(page("ー"))).pdf);
    expect(stroke[3] - stroke[1]).toBeGreaterThan(3 * (stroke[2] - stroke[0]));
  });
});

describe("frames", () => {
  test("a local page is printed at the frame's size, with its own styles", async () => {
    const inner = `<body style="margin:0"><div style="background:red;width:50vw;height:100vh"></div>`;
    const { pdf, warnings } = await runHtml(
      `<style>@page { size: 100pt; margin: 0 } body { margin: 0 }</style><iframe src="a.html" style="border:0;width:80pt;height:30pt"></iframe>`,
      { files: { "a.html": inner } },
    );
    expect([redOf(pdf), warnings]).toEqual([[0, 0, 40, 30], []]);
  });

  test("a page that is too long for its frame warns, and one that shows itself ends", async () => {
    const { pdf, warnings } = await runHtml(
      `<iframe srcdoc="${lines("a", 30)}"></iframe><iframe src="a.html"></iframe>`,
      {
        files: { "a.html": '<iframe src="a.html" style="height:50%"></iframe>' },
      },
    );
    expect(pdf.text()).toContain("a1");
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/cut off/),
      expect.stringMatching(/cannot be printed/),
    ]);
  });
});
