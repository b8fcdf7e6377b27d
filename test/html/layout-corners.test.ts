// Pages of 200 by 100 pt, lines of 10 pt and letters of 6 pt. `at` gives the page and the corner of a word.
import { describe, expect, test } from "vitest";
import { BLUE, GREEN, makePng, RED, WHITE } from "../support/images.ts";
import { typeset } from "./typeset.ts";

const div = (style, inner = "") => `<div style="${style}">${inner}</div>`;
const paint = (body, page = 0) => typeset(body).pdf.render(page, 2).at;
const png = (width, height, colorAt) =>
  `data:image/png;base64,${makePng({ width, height }, colorAt).toString("base64")}`;

describe("x stands where the specification says", () => {
  const subgrid = (tracks, style, inner) =>
    div(
      `display:grid;grid-template-columns:${tracks}`,
      div(`display:grid;grid-column:1/-1;grid-template-columns:subgrid;${style}`, inner),
    );
  test.each([
    [
      "a safe static position keeps the start in view",
      div("display:flex;height:10pt;margin-top:30pt", div("position:absolute;height:30pt;align-self:safe center", "x")),
      [0, 30],
    ],
    [
      "a relative offset is a percentage of a stretched item",
      div("display:flex", div("height:40pt") + div("", div("position:relative;top:50%", "x"))),
      [0, 20],
    ],
    [
      "a margin that could collapse takes nothing from height: stretch",
      div("height:50pt", div("height:stretch;margin-bottom:20pt;align-content:end", "x")),
      [0, 40],
    ],
    [
      "margins do not collapse through min-height: stretch",
      div(
        "height:50pt;position:relative",
        div("min-height:stretch;margin-bottom:20pt") + div("position:absolute;top:0", "x"),
      ),
      [0, 0],
    ],
    [
      "max-width: stretch fits beside a float",
      div("float:left;width:50pt;height:30pt") + div("display:flow-root;width:900pt;max-width:stretch", "x"),
      [50, 0],
    ],
    [
      "the bottom margin of an empty box does not move its float",
      `<p>a</p>${div("margin-bottom:30pt", div("float:left", "x"))}`,
      [0, 10],
    ],
    ["a float after the last break goes below the line", `<p>a<br><span style="float:right">x</span></p>`, [194, 10]],
    [
      "an absolute block beside a float starts at the edge",
      `${div("float:left;width:50pt;height:30pt")}<p>a<span style="display:block;position:absolute">x</span></p>`,
      [0, 10],
    ],
    [
      "an inline block stands on the bottom of a child that would scroll",
      `${div("display:inline-block", div("overflow:hidden;height:40pt", "a"))} x`,
      [12, 31],
    ],
    [
      "a row with a transform contains fixed boxes",
      `<table cellspacing=0 cellpadding=0><tr><td>a<tr style="scale:1"><td>b${div("position:fixed;top:0;left:50pt", "x")}</table>`,
      [50, 10],
    ],
    ["a gap wider than a subgrid's tracks", subgrid("30pt 30pt 30pt", "gap:50pt", div("grid-column:3", "x")), [85, 0]],
    ["a subgrid's gap in percent", subgrid("100pt 100pt", "gap:10%", div("grid-column:2", "x")), [110, 0]],
    ["an empty track takes no gap", subgrid("min-content 1fr", "gap:20pt", div("grid-column:2", "x")), [10, 0]],
    ["justify-items aligns blocks", div("justify-items:end", "a<p>x</p>"), [194, 10]],
    ["justify-self aligns a block", div("justify-self:center", "x"), [97, 0]],
    [
      "a percentage does not move an inline block by its line",
      div("display:inline-block;position:relative;top:50%", "x"),
      [0, 0],
    ],
    ["an integer has no decimal point", div("columns:1;column-count:2.0", "<p>a<p>x"), [0, 10]],
    [
      "a subgrid is measured with its parent's rows",
      div(
        "display:grid;grid-template-columns:max-content auto",
        `${div("display:grid;grid:subgrid/auto-flow;grid-row:span 2", "<p>aa<p>bb")}<p>x`,
      ),
      [12, 0],
    ],
    [
      "a grid that repeats its columns shrinks below its width",
      div(
        "display:flex;width:100pt",
        `${div("display:grid;width:200pt;grid-template-columns:repeat(auto-fill,50pt)")}<p style="flex:none">x`,
      ),
      [94, 0],
    ],
    [
      "a legend counts towards the max-height of its fieldset",
      `<fieldset style="margin:0;border:0;padding:0;max-height:30pt"><legend>a</legend>${div("height:50pt")}</fieldset><p style="text-align:right">x`,
      [194, 30],
    ],
    [
      "a canvas with size containment keeps its shape",
      `<canvas width=20 height=10 style="display:block;contain:size;width:60pt"></canvas>x`,
      [0, 30],
    ],
    [
      "a select and a checkbox are as wide as they are told",
      div("display:flex", `<select style="width:50pt"></select><input type=checkbox style="width:30pt;margin:0"><p>x`),
      [80, 0],
    ],
  ])("%s", (_, body, place) => expect(typeset(body).at("x")).toEqual([0, ...place]));
});

test.each(["display:flex;flex-direction:column", "display:grid"])("a text field stretches in %s", (style) => {
  const field = `<input style="background:#f00;height:20pt">`;
  expect(paint(div(style, field))(190, 10)).toEqual(RED);
  expect(paint(field.replace('">', ';display:block">'))(190, 10)).toEqual(WHITE);
});

test("the root's justify-items does not shrink the root itself", () => {
  const { at } = typeset("x", "html { display: grid; place-items: center; border-left: 10pt solid #f00 }").pdf.render(
    0,
    2,
  );
  expect(at(5, 5)).toEqual(RED);
});

test("the absolute children of a flex container are painted in their turn", () => {
  const square = (style, color) => div(`${style};width:20pt;height:20pt;background:${color}`);
  const [absolute, item] = [square("position:absolute", "#f00"), square("position:relative", "#00f")];
  expect([absolute + item, item + absolute].map((inner) => paint(div("display:flex", inner))(10, 10))).toEqual([
    BLUE,
    RED,
  ]);
});

test("rules=groups draws lines between row groups only", () => {
  const rows = "<tr><td style='width:50pt;height:20pt'><tr><td style='height:20pt'>";
  const at = paint(`<table rules=groups cellpadding=0><tbody>${rows}<tbody>${rows}</table>`);
  const isRuled = (y) => [-0.5, 0, 0.5, 1].some((offset) => at(20, y + offset)[0] < 200);
  expect([isRuled(20), isRuled(40)]).toEqual([false, true]);
});

describe("over pages", () => {
  test("a float between two named pages does not join them", () => {
    expect(typeset(`<p style="page:a">a<p style="float:left">b<p style="page:c">c`).pages()).toEqual([
      expect.stringMatching(/^[ab] [ab]$/),
      "c",
    ]);
  });

  test("a box goes on with an inline block that is taller than the page", () => {
    const body = `${div("background:#f00", div("display:inline-block;vertical-align:top;width:9pt;height:150pt"))}x`;
    const at = paint(body, 1);
    expect([at(100, 45), at(100, 55), typeset(body).at("x")]).toEqual([RED, WHITE, [1, 0, 50]]);
  });

  test("an outline is open at a break", () => {
    const at = paint(div("margin:0 20pt;height:150pt;outline:4pt solid #f00;outline-offset:-4pt"));
    expect([at(100, 2), at(22, 98), at(100, 98)]).toEqual([RED, RED, WHITE]);
  });

  test("dashes run on over a break", () => {
    const body = div("margin-top:20pt;height:130pt;border-left:10pt dashed #f00");
    const [first, second] = [paint(body), paint(body, 1)];
    expect([first(5, 45), first(5, 60), first(5, 95), second(5, 10), second(5, 25)]).toEqual([
      RED,
      WHITE,
      RED,
      WHITE,
      RED,
    ]);
  });

  test("an inline block that leaves a line too tall for the page keeps its background", () => {
    const block = (style) => div(`display:inline-block;width:20pt;height:70pt;${style}`);
    const at = paint(block("background:#f00") + block("vertical-align:-60pt"));
    expect(at(10, 30)).toEqual(RED);
  });

  test("a box with a margin does not start over when what follows a forced break in it is too tall", () => {
    const inner = `${div("break-after:column", "a")}${div("display:inline-block;height:70pt", "b")}`;
    expect(typeset(div("columns:2;column-fill:auto;height:50pt", div("margin-top:5pt", inner))).pages()).toEqual([
      "a b",
    ]);
  });

  test("a box that is scaled into the page stays whole", () => {
    const { pdf, warnings } = typeset(div("height:400pt;scale:0.2;transform-origin:0 0;background:#f00"));
    const { at } = pdf.render(0, 2);
    expect([pdf.pages, at(20, 75), at(20, 85), warnings]).toEqual([1, RED, WHITE, []]);
  });
});

describe("bitmaps", () => {
  test("cover the pixels of their box and no more", () => {
    const stripes = png(4, 4, (x) => (x % 2 ? BLUE : RED));
    const at = paint(`<img src="${stripes}" style="display:block;margin:10pt;width:2pt;height:2pt">`);
    expect([10, 10.5, 11, 11.5, 12].map((x) => at(x + 0.1, 11))).toEqual([RED, BLUE, RED, BLUE, WHITE]);
  });

  test("are cut into the slices of a border, however thin", () => {
    const frame = png(40, 40, (x, y) => (y === 0 ? GREEN : y === 39 ? BLUE : x % 39 ? RED : WHITE));
    const at = paint(div(`height:20pt;border:40pt solid;border-image:url(${frame}) 1`));
    expect([1, 39.6, 60.1, 99].map((y) => at(100, y))).toEqual([GREEN, GREEN, BLUE, BLUE]);
  });
});

test("emphasis marks show a background that is clipped to the text", () => {
  const style = "font-size:40pt;line-height:2;color:transparent;background:#f00;background-clip:text";
  const at = paint(div(`${style};text-emphasis:circle transparent`, "x"));
  expect(Array.from({ length: 25 }, (_, y) => at(12, y))).toContainEqual(RED);
});

describe("a box in perspective", () => {
  test("is drawn up to the edge of the sheet, though it passes the eye", () => {
    const { pdf, warnings } = typeset(
      div(
        "position:relative;height:100pt;overflow:hidden",
        div(
          "margin-top:50pt;height:400pt;background:#f00;transform-origin:50% 0;transform:perspective(100pt) rotateX(70deg)",
        ),
      ),
    );
    const { at } = pdf.render(0, 2);
    expect([at(100, 45), at(100, 55), at(5, 98), warnings]).toEqual([WHITE, RED, RED, []]);
  });

  test("warns if a part is too near to be drawn", () => {
    const { warnings } = typeset(
      div("height:90pt;background:#f00;transform:perspective(40pt) translateZ(39.99pt) rotateX(0.1deg)"),
    );
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("too near the eye")]);
  });
});

test.each([
  ["subgrids", ["display:grid;grid:subgrid/subgrid"]],
  ["heights by the content", ["min-height:min-content"]],
  ["writing modes", ["writing-mode:vertical-rl", "writing-mode:horizontal-tb"]],
])("deeply nested %s take no exponential time, though they overflow the caches", (_, styles) => {
  const open = Array.from({ length: 20 }, (_, depth) => `<div style="${styles[depth % styles.length]}">`).join("");
  const many = div("display:flex", "<b></b>".repeat(4100));
  expect(typeset(`<div style="display:grid">${open}${many}x`).pages()).toEqual(["x"]);
});
