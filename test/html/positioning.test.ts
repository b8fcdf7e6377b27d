// Pages of 200 by 100 pt, lines of 10 pt and letters of 6 pt. `at` gives the page and the corner of a word.
import { describe, expect, test } from "vitest";
import { runHtml } from "../support/run.ts";
import { lines, typeset } from "./typeset.ts";

const absolute = (style = "", name = "p") => `<${name} style="position:absolute;${style}">x</${name}>`;
const relative = (inner, style = "") => `<div style="position:relative;${style}">${inner}</div>`;

describe("an absolute box", () => {
  test.each([
    ["stands where a centred line would start", `<div style="text-align:center">${absolute("", "span")}</div>`, 100, 0],
    ["stands beside a float if it was inline", `<p style="float:left;width:30pt">a</p>${absolute("", "span")}`, 30, 0],
    ["is aligned between its insets", relative(absolute("inset:0;place-self:end center"), "height:50pt"), 97, 40],
    ["keeps the left inset in a left-to-right block", relative(absolute("inset:0;width:6pt;direction:rtl")), 0, 0],
    [
      "fills the block with height: stretch",
      relative(absolute("top:20pt;height:stretch;align-content:end"), "height:50pt"),
      0,
      40,
    ],
    [
      "counts from a span that has no text",
      `<div style="margin:20pt"><span style="position:relative;left:5pt">${absolute("top:0;left:0")}</span></div>`,
      25,
      20,
    ],
    [
      "counts from a span around a block",
      `a<span style="position:relative;left:30pt"><div>${absolute("top:0;left:0")}</div></span>`,
      30,
      10,
    ],
    [
      "counts from a positioned row",
      `<table cellspacing=0 cellpadding=0><tr><td>a<tr style="position:relative"><td>b${absolute("top:0;left:50pt")}</table>`,
      50,
      10,
    ],
    [
      "moves with its span only once",
      `a <span style="position:relative;left:20pt">${absolute("", "i")}</span> . . .`,
      32,
      0,
    ],
  ])("%s", (_, body, x, y) => expect(typeset(body, "i { font: inherit }").at("x")).toEqual([0, x, y]));

  test("reaches to the end of a span of several lines", () => {
    const { at } = typeset(
      `<span style="position:relative">aa<br>bb<br>cccccccc${absolute("right:-20pt;top:0")}</span>`,
    );
    expect(at("x")[1]).toBe(62);
  });
});

test("a fixed box in a transformed one passes over positioned ancestors", () => {
  const { at } = typeset(
    `<div style="transform:translateX(0);margin:10pt">${relative('<p style="position:fixed;left:0;top:0">x</p>', "left:50pt")}</div>`,
  );
  expect(at("x")).toEqual([0, 10, 10]);
});

test("a sticky box keeps in the view of a scroll container, and stays put on a page", () => {
  const body = (style) =>
    `<div style="${style}">${lines("a", 8)}<p style="position:sticky;bottom:0;top:5pt;margin-left:50pt">x</p></div>`;
  expect([typeset(body("height:40pt;overflow:hidden")).at("x"), typeset(body("")).at("x")]).toEqual([
    [0, 50, 30],
    [0, 50, 80],
  ]);
});

test("the margin of a last child passes through a min-height that has no effect", () => {
  const body = (least) =>
    `<div style="min-height:${least}pt;margin-bottom:15pt"><p style="margin-bottom:20pt">a</p></div>x`;
  expect([typeset(body(5)).at("x")[2], typeset(body(20)).at("x")[2]]).toEqual([30, 35]);
});

test("a legend of two lines is in the border, above the padding", () => {
  const { at } = typeset(
    `<fieldset style="margin:0;border:2pt solid;padding:5pt"><legend style="padding:0">a<br>b</legend>x</fieldset>`,
  );
  expect([at("a"), at("x")]).toEqual([
    [0, 7, 0],
    [0, 7, 25],
  ]);
});

test("text keeps clear of a float when a later one has dropped below it", () => {
  const float = (side, width) => `<p style="float:${side};width:${width}pt;height:20pt"></p>`;
  expect(typeset(`${float("left", 80)}${float("right", 150)}x`).at("x")).toEqual([0, 80, 0]);
});

describe("shape-outside", () => {
  const starts = (style) => {
    const { at } = typeset(`<p><b style="float:left;width:40pt;height:40pt;${style}"></b>${lines("a", 5)}</p>`);
    return [1, 2, 3, 4, 5].map((line) => at(`a${line}`)[1]);
  };

  test.each([
    ["shape-outside:polygon(0 0,100% 100%,0 100%)", [10, 20, 30, 40, 0]],
    ["shape-outside:circle()", [37, 40, 40, 37, 0]],
    ["shape-outside:inset(10pt 20pt)", [0, 20, 20, 0, 0]],
    ["shape-outside:inset(10pt 20pt);shape-margin:5pt", [25, 25, 25, 25, 0]],
    ["shape-outside:circle(100pt)", [40, 40, 40, 40, 0]],
    ["shape-outside:content-box;padding-right:20pt", [40, 40, 40, 40, 0]],
    ["shape-outside:border-box;border-radius:0 40pt 0 0", [26, 35, 39, 40, 0]],
  ])("%s", (style, expected) => expect(starts(style)).toEqual(expected));

  test.each([
    ["linear-gradient(to right,red 25%,#f008 0);shape-image-threshold:.75", [10, 10]],
    ["url(corner.svg)", [10, 40]],
  ])("%s", async (value, expected) => {
    const files = {
      "corner.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M0 0H1V2H4V4H0z"/></svg>',
    };
    const { pdf } = await runHtml(
      `<style>@page { margin: 0 } body { margin: 0; font: 10pt/20pt monospace }</style>
      <b style="float:left;width:40pt;height:40pt;shape-outside:${value}"></b>a<br>b`,
      { files },
    );
    // Pictures are traced in pixels of half a point.
    expect(["a", "b"].map((word) => pdf.word(word).x)).toEqual(expected.map((x) => expect.closeTo(x + 0.25, 0)));
  });

  test("a word moves down until the shape leaves it room", () => {
    const shape = "float:left;width:200pt;height:100pt;shape-outside:polygon(0 0,100% 0,0 100%)";
    expect(typeset(`<p><b style="${shape}"></b>${"x".repeat(10)}</p>`).at("x".repeat(10))).toEqual([0, 140, 30]);
  });

  test("it goes on over a page break", () => {
    const shape = "float:left;width:150pt;height:150pt;shape-outside:polygon(0 0,100% 100%,0 100%)";
    expect(typeset(`<p><b style="${shape}"></b>${lines("a", 13)}</p>`).at("a11")).toEqual([1, 110, 0]);
  });
});
