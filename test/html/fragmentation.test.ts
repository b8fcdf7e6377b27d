// Pages of 200 by 100 pt hold ten lines. `at` gives the page and the corner of a word.
import { describe, expect, test } from "vitest";
import { spawnBag } from "../support/run.ts";
import { lines, picture, range, typeset } from "./typeset.ts";

const RED = [255, 0, 0];
const WHITE = [255, 255, 255];
const COLUMNS = "columns:2;gap:0";

describe("parallel flows", () => {
  test("what follows a box does not wait for its overflow", () => {
    const { at } = typeset(`<p style="height:30pt">${lines("a", 14)}</p><p style="margin-left:50pt">b</p>`);
    expect([at("b"), at("a11")]).toEqual([
      [0, 50, 30],
      [1, 0, 0],
    ]);
  });

  test("what a box cuts off takes no page", () => {
    expect(typeset(`<div style="overflow:clip"><p style="height:30pt">${lines("a", 25)}</p></div>`).pdf.pages).toBe(1);
  });

  test("an empty box is sliced, unless it avoids that", () => {
    const body = (style) => `${lines("a", 7)}<p style="height:50pt;${style}"></p>b`;
    expect([typeset(body("")).at("b"), typeset(body("break-inside:avoid")).at("b")]).toEqual([
      [1, 0, 20],
      [1, 0, 50],
    ]);
  });

  test("text goes on while a float waits for the next page, and what clears it waits too", () => {
    const { at } = typeset(
      `${lines("a", 7)}<img src="${picture(40, 50)}" style="float:left"><p>${lines("b", 5)}</p><p style="clear:left">c</p>`,
    );
    expect([at("b3"), at("b4"), at("c")]).toEqual([
      [0, 0, 90],
      [1, 40, 0],
      [1, 0, 50],
    ]);
  });

  test("a broken float keeps the opacity of its parent", () => {
    const { pdf } = typeset(
      `<div style="opacity:0"><p style="float:left;width:50pt;height:150pt;background:red"></p></div>`,
    );
    expect(pdf.render(1).at(20, 20)).toEqual(WHITE);
  });

  test("bottom padding takes only the last line with it", () => {
    const { pages } = typeset(`<p style="padding-bottom:70pt;widows:1">${lines("a", 6)}</p>`);
    expect(pages()).toEqual([range("a", 1, 5), "a6"]);
  });

  test("a marker goes with the first line of its item", () => {
    const { pages } = typeset(
      `${lines("a", 9)}<ol style="padding-left:30pt"><li><p style="height:5pt"></p><p>b</p></ol>`,
    );
    expect(pages()[1]).toBe("1. b");
  });
});

describe("flex and grid", () => {
  test("the lines of a flex column break by themselves", () => {
    const item = (text, style = "") => `<p style="height:60pt;width:100pt;${style}">${text}</p>`;
    const { at } = typeset(
      `<div style="display:flex;flex-flow:column wrap;height:150pt">${item("a")}${item("b", "break-inside:avoid")}${item("c")}${item("d")}</div>`,
    );
    expect([at("b"), at("d")]).toEqual([
      [1, 0, 0],
      [0, 100, 60],
    ]);
  });

  test.each(["display:flex", "display:flex;flex-wrap:wrap", "display:grid;grid:auto/1fr 1fr"])(
    "a break before any item of the first row moves all of %s",
    (style) => {
      const { at } = typeset(
        `a<div style="${style};padding-top:5pt"><p style="width:50pt">b</p><p style="break-before:page">c</p></div>`,
      );
      expect(at("b")).toEqual([1, 0, 5]);
    },
  );

  test("a heading beside its text does not keep the row whole", () => {
    const { at } = typeset(`a<div style="display:grid;grid:auto/50pt 1fr"><h2>h</h2><p>${lines("b", 15)}</p></div>`);
    expect([at("h"), at("b10")]).toEqual([
      [0, 0, 10],
      [1, 50, 0],
    ]);
  });

  test("an item grows when a break pushes its content down", () => {
    const { at } = typeset(
      `<div style="display:flex;flex-direction:column"><div>${lines("a", 8)}<p style="break-inside:avoid">${lines("b", 4)}</p></div><p>c</p></div>`,
    );
    expect(at("c")).toEqual([1, 0, 40]);
  });
});

describe("columns", () => {
  test("an ancestor shares its height among its pieces around a spanner", () => {
    const { at } = typeset(
      `<div style="${COLUMNS}"><div style="height:100pt">${lines("a", 4)}<p style="column-span:all">s</p></div></div>b`,
    );
    expect([at("a3"), at("s"), at("b")]).toEqual([
      [0, 100, 0],
      [0, 0, 20],
      [0, 0, 60],
    ]);
  });

  test("a spanner waits for a float before it", () => {
    const { at } = typeset(
      `<div style="${COLUMNS}"><p style="float:left">${lines("a", 8)}</p><p style="column-span:all">s</p></div>`,
    );
    expect([at("a5"), at("s")]).toEqual([
      [0, 100, 0],
      [0, 0, 40],
    ]);
  });

  test("columns that a height leaves over go beside it while there is paper", () => {
    const { at } = typeset(`<div style="${COLUMNS};width:100pt;height:20pt">${lines("a", 10)}</div>`);
    expect([at("a5"), at("a9")]).toEqual([
      [0, 100, 0],
      [0, 0, 20],
    ]);
  });

  test("column-height makes rows", () => {
    const { at } = typeset(
      `<div style="columns:2/20pt;gap:5pt 0">${lines("a", 6)}</div>b`,
      "div { orphans: 1; widows: 1 }",
    );
    expect([at("a3"), at("a5"), at("a6"), at("b")]).toEqual([
      [0, 100, 0],
      [0, 0, 25],
      [0, 100, 25],
      [0, 0, 45],
    ]);
  });

  test("an inline block stays in one column", () => {
    const { at } = typeset(
      `<div style="${COLUMNS};height:20pt"><p style="display:inline-block">${lines("a", 4)}</p></div>`,
    );
    expect(at("a4")).toEqual([0, 0, 30]);
  });
});

describe("positioned boxes in a containing block that breaks", () => {
  const inBlock = (style, text = "x") =>
    `<div style="position:relative">${lines("a", 25)}<p style="position:absolute;left:100pt;${style}">${text}</p></div>`;

  test.each([
    ["top:20pt", [0, 100, 20]],
    ["top:50%", [1, 100, 25]],
    ["bottom:70pt", [1, 100, 70]],
    ["top:0;bottom:0;height:10pt;margin:auto", [1, 100, 20]],
    ["", [2, 100, 50]],
  ])("%s counts over the pages", (style, place) => expect(typeset(inBlock(style)).at("x")).toEqual(place));

  test("a stripe runs through all pages and ends with the block", () => {
    const { pdf } = typeset(inBlock("top:0;bottom:0;width:20pt;background:red", ""));
    const colors = [
      [0, 50],
      [1, 50],
      [2, 45],
      [2, 55],
    ].map(([page, y]) => pdf.render(page).at(110, y));
    expect(colors).toEqual([RED, RED, RED, WHITE]);
  });

  test("a box goes on in the next column, and may start in the one before", () => {
    const body = (style) =>
      `<div style="${COLUMNS};column-fill:auto;height:40pt">${lines("a", 5)}<div style="position:relative">b<p style="position:absolute;left:50pt;${style}">${lines("x", 4)}</p></div></div>`;
    const { at } = typeset(body("top:-30pt"), "div { orphans: 1; widows: 1 }");
    expect([at("x1"), at("x3")]).toEqual([
      [0, 50, 20],
      [0, 150, 0],
    ]);
  });

  test("a grid area moves with its row", () => {
    const { at } = typeset(
      `<div style="display:grid;position:relative"><p>a</p><p style="break-before:page">b</p><p style="position:absolute;grid-row:2;top:0;left:50pt">x</p></div>`,
    );
    expect(at("x")).toEqual([1, 50, 0]);
  });
});

test("columns and tables may be nested as deeply as elements", async () => {
  const body = '<div style="columns:1"><div style="display:table-cell">'.repeat(118);
  const { pdf } = await spawnBag(["main.html", "-o", "out.pdf"], { files: { "main.html": `${body}x` } });
  expect(pdf.text()).toBe("x");
});
