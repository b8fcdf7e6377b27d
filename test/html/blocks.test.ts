import { describe, expect, test } from "vitest";
import { lines, picture, range, typeset } from "./typeset.ts";

describe("margins", () => {
  test.each([
    ["of siblings collapse", `<p style="margin-bottom:20pt">a</p><p style="margin-top:15pt">b</p>`, 30],
    [
      "of a parent and its first child collapse",
      `a<div style="margin-top:5pt"><p style="margin-top:20pt">b</p></div>`,
      30,
    ],
    [
      "of a parent and its last child collapse",
      `<div style="margin-bottom:5pt"><p style="margin-bottom:20pt">a</p></div>b`,
      30,
    ],
    [
      "collapse through an empty box",
      `<p style="margin-bottom:8pt">a</p><p style="margin:20pt 0 12pt"></p><p>b</p>`,
      30,
    ],
    ["add up when one is negative", `<p style="margin-bottom:30pt">a</p><p style="margin-top:-10pt">b</p>`, 30],
    [
      "do not collapse through padding",
      `<div style="margin-top:5pt;padding-top:5pt"><p style="margin-top:20pt">b</p></div>`,
      30,
    ],
    [
      "do not leave a flow root",
      `<div style="margin-top:10pt;display:flow-root"><p style="margin-top:20pt">b</p></div>`,
      30,
    ],
    ["stay inside a box with a height", `<div style="height:30pt"><p style="margin-bottom:50pt">a</p></div>b`, 30],
    [
      "of a box that clears a float stay below it",
      `<div><i style="float:left;width:9pt;height:30pt"></i><div><p style="clear:left;margin-top:10pt">b</p></div></div>`,
      30,
    ],
    ["in per cent refer to the width", `<p style="margin-top:15%">b</p>`, 30],
  ])("%s", (_, body, top) => expect(typeset(body).at("b")).toEqual([0, 0, top]));
});

describe("sizes", () => {
  test.each([
    ["auto margins centre", "width:100pt;margin:auto", 50],
    ["border-box takes in the padding", "width:100pt;padding:0 10pt;box-sizing:border-box;margin-left:auto", 110],
    ["max-width limits", "max-width:40pt;margin-left:auto", 160],
    ["min-width wins over max-width", "max-width:40pt;min-width:60pt;margin-left:auto", 140],
    ["fit-content shrinks", "width:fit-content;margin-left:auto", 194],
    ["aspect-ratio gives the width of a height", "height:20pt;aspect-ratio:2;margin-left:auto", 160],
  ])("%s", (_, style, left) => expect(typeset(`<p style="${style}">b</p>`).at("b")).toEqual([0, left, 0]));

  test("a box too wide for a right-to-left parent overflows on the left", () => {
    expect(
      typeset(`<div dir=rtl style="margin-left:100pt"><p dir=ltr style="width:150pt">b</p></div>`).at("b"),
    ).toEqual([0, 50, 0]);
  });

  test.each([
    ["its own size", "", 20],
    ["its ratio", "width:80pt", 40],
    ["max-width in proportion", "max-width:20pt", 10],
    ["a percentage", "width:50%", 50],
    ["min-height in proportion", "min-height:30pt", 30],
  ])("a picture takes %s", (_, style, height) => {
    expect(typeset(`<img src="${picture(40, 20)}" style="display:block;${style}">b`).at("b")).toEqual([0, 0, height]);
  });

  test("an inline block stands on the baseline of its last line", () => {
    const { at } = typeset(`a <span style="display:inline-block">b<br>c</span> d`);
    expect([at("a"), at("b"), at("c"), at("d")]).toEqual([
      [0, 0, 10],
      [0, 12, 0],
      [0, 12, 10],
      [0, 24, 10],
    ]);
  });
});

describe("floats", () => {
  test("text flows around them and then takes the whole width", () => {
    const { pdf } = typeset(`<p><span style="float:left;width:140pt;height:20pt"></span>${"word ".repeat(8)}</p>`);
    expect(pdf.lines().map(({ text, x }) => [text, Math.round(x)])).toEqual([
      ["word word", 140],
      ["word word", 140],
      ["word word word word", 0],
    ]);
  });

  test("a word that does not fit beside a float goes below it", () => {
    expect(typeset(`<div style="float:left;width:190pt;height:25pt"></div>word`).at("word")).toEqual([0, 0, 25]);
  });

  test("right-to-left text keeps all of them", () => {
    const { at } = typeset(`<p dir=rtl><b style="float:right">a</b><b style="float:left">b</b>\u05d0</p>`);
    expect([at("a"), at("b")]).toEqual([
      [0, 194, 0],
      [0, 0, 0],
    ]);
  });

  test("clear and a clearfix move below them", () => {
    const { at } = typeset(
      `<div class=row><p style="float:right;height:30pt">a</p></div>b`,
      `.row::after { content: ""; display: block; clear: both }`,
    );
    expect([at("a"), at("b")]).toEqual([
      [0, 194, 0],
      [0, 0, 30],
    ]);
  });

  test("they go on side by side on the next page", () => {
    const { at } = typeset(
      `<p style="float:left">${lines("a", 13)}</p><p style="float:right">${lines("b", 15)}</p><p style="clear:both">c</p>`,
    );
    expect([at("a11"), at("b11"), at("c")]).toEqual([
      [1, 0, 0],
      [1, 182, 0],
      [1, 0, 50],
    ]);
  });
});

describe("positioning", () => {
  test("an absolute box is placed in its nearest positioned ancestor", () => {
    const body = `<div style="position:relative;margin:20pt;height:50pt"><p><b style="position:absolute;right:4pt;bottom:0">b</b></p></div>`;
    expect(typeset(body).at("b")).toEqual([0, 170, 60]);
  });

  test("a relative box moves alone", () => {
    const { at } = typeset(`<p style="position:relative;left:10pt;top:30pt">a</p>b`);
    expect([at("a"), at("b")]).toEqual([
      [0, 10, 30],
      [0, 0, 10],
    ]);
  });

  test("a fixed box is on every page, with that page's number", () => {
    const { pages } = typeset(
      `${lines("a", 12)}<p id=f></p>`,
      `#f { position: fixed; right: 0; top: 0 } #f::before { content: "p" counter(page) "/" counter(pages) }`,
    );
    expect(pages()).toEqual([`${range("a", 1, 10)} p1/2`, "a11 a12 p2/2"]);
  });

  test("an absolute box goes on over pages", () => {
    const { pages } = typeset(`<p style="position:absolute;top:50pt">${lines("a", 17)}</p>`);
    expect(pages()).toEqual([range("a", 1, 5), range("a", 6, 15), range("a", 16, 17)]);
  });

  test("a transform turns and moves text", () => {
    const { pdf } = typeset(`<p style="transform-origin:0 0;transform:translate(50%, 10pt) rotate(90deg)">ab</p>`);
    const [a, b] = pdf.chars();
    expect([a.x, a.y, b.x, b.y].map(Math.round)).toEqual([91, 10, 91, 16]);
  });
});

describe("breaks", () => {
  const first = (body, css = "") => typeset(body, css).pages()[0];

  test("widows take lines with them", () =>
    expect(first(`<p style="widows:3">${lines("a", 11)}</p>`)).toBe(range("a", 1, 8)));
  test("orphans move a paragraph on", () =>
    expect(first(`<p>${lines("a", 9)}</p><p>${lines("b", 5)}</p>`)).toBe(range("a", 1, 9)));
  test("a heading stays with its text", () =>
    expect(first(`<p>${lines("a", 9)}</p><h2>h</h2><p>b</p>`)).toBe(range("a", 1, 9)));

  test("break-before: avoid finds a break in the paragraph before", () => {
    expect(first(`<p>${lines("a", 10)}</p><p style="break-before:avoid">b</p>`)).toBe(range("a", 1, 8));
  });

  test("break-inside: avoid moves a box, and gives way if it fits no page", () => {
    const { pages } = typeset(`a<p style="break-inside:avoid">${lines("b", 12)}</p>`);
    expect(pages()).toEqual(["a", range("b", 1, 10), "b11 b12"]);
  });

  test("a margin is dropped at a natural break and kept at a forced one", () => {
    const { at } = typeset(
      `<p>${lines("a", 10)}</p><p>b</p><div><p style="page-break-before:always">c</p></div>`,
      "p + p, div p { margin-top: 20pt }",
    );
    expect([at("b"), at("c")]).toEqual([
      [1, 0, 0],
      [2, 0, 20],
    ]);
  });

  test("a forced break at the very start or end adds no page", () => {
    expect(typeset(`<p style="break-before:page;break-after:page">a</p>`).pages()).toEqual(["a"]);
  });

  test("box-decoration-break: clone repeats the padding", () => {
    const body = (value) => `<p style="padding:10pt 0;box-decoration-break:${value}">${lines("a", 12)}</p>`;
    expect(typeset(body("clone")).at("a9")).toEqual([1, 0, 10]);
    expect(typeset(body("slice")).at("a10")).toEqual([1, 0, 0]);
  });

  test("a body as tall as the page neither loses text nor adds a page", () => {
    const css = "html, body { height: 100%; overflow: hidden } body { margin-top: 6pt }";
    expect(typeset("a", css).pages()).toEqual(["a"]);
    expect(typeset(lines("a", 25), css).pages().join(" ")).toBe(range("a", 1, 25));
  });

  test("an inline block taller than the page is broken", () => {
    const { pages } = typeset(`<div style="display:inline-block">${lines("a", 25)}</div>`);
    expect(pages().join(" ")).toBe(range("a", 1, 25));
  });

  test("a picture taller than the page starts on a page of its own", () => {
    const { pages, warnings } = typeset(`a<img src="${picture(20, 300)}" style="display:block">b`);
    expect(pages()).toEqual(["a", "", "", "", "b"]);
    expect(warnings).toEqual([]);
  });

  test.each(["margin-top:150pt", "padding-top:150pt"])("%s pushes text to the next page, not off this one", (style) => {
    expect(typeset(`<p style="${style}">a</p>`).pages()).toEqual(["", "a"]);
  });

  test("padding taller than the page ends", () => {
    expect(
      typeset(`<p style="padding:150pt 0;box-decoration-break:clone">${lines("a", 3)}</p>`).pdf.pages,
    ).toBeLessThan(5);
  });

  test("a paragraph is set again for a page of another width", () => {
    const { pdf } = typeset(`<p>${"word ".repeat(80)}</p>`, "@page :left { margin-right: 140pt }");
    expect([pdf.lines(0)[0].text, pdf.lines(1)[0].text]).toEqual(["word word word word word word", "word word"]);
  });
});
