import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { picture, typeset } from "./typeset.ts";

describe("@scope", () => {
  const marked = (body, css) => typeset(body, `p::after { content: var(--mark, "") } ${css}`).pages()[0];

  test("applies from its root to its limit", () => {
    const body = "<p>a</p><div class=card><p>b</p><div class=body><p>c</p></div></div>";
    expect(marked(body, '@scope (.card) to (.body) { p { --mark: "!" } }')).toBe("a b! c");
    expect(marked(body, '@scope (.card) { :scope > p { --mark: "!" } .card p { --mark: "?" } }')).toBe("a b! c");
    expect(marked('<p>a</p><div><style>@scope { p { --mark: "!" } }</style><p>b</p></div>', "")).toBe("a b!");
  });

  test("lets the nearer root win", () => {
    const css = '@scope (.x) { p { --mark: "x" } } @scope (.y) { p { --mark: "y" } } p { --mark: "z" }';
    expect(marked("<div class=x><div class=y><p>a</p><div class=x><p>b</p></div></div></div>", css)).toBe("ay bx");
  });
});

test("zoom multiplies lengths, text and pictures, and leaves the paper alone", () => {
  const { at, pdf } = typeset(
    `<p style="margin-left:5pt"><img src="${picture(10, 1)}">ab <b style="zoom:50%">c d</b></p>`,
    "html { zoom: 2 }",
  );
  expect(["ab", "c", "d"].map((word) => at(word)[1])).toEqual([30, 66, 78]);
  expect(pdf.size(0).map(Math.round)).toEqual([200, 100]);
});

test("-webkit-box is a flex container, unless it clamps lines", () => {
  const row = (style, item = "") =>
    typeset(
      `<div style="display:-webkit-box;${style}"><p style="${item}">a</p><p style="width:6pt">b</p></div>`,
      "p:first-child { padding: 0 9pt }",
    ).at("b");
  expect([
    row("-webkit-box-pack:justify"),
    row("", "-webkit-box-flex:1"),
    row("-webkit-box-orient:vertical"),
    row("", "-webkit-box-ordinal-group:2"),
  ]).toEqual([
    [0, 194, 0],
    [0, 194, 0],
    [0, 0, 10],
    [0, 0, 0],
  ]);
  expect(
    typeset('<p style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1">a<br>b</p>').pages()[0],
  ).not.toContain("b");
});

test("medium is 13px in the family monospace", () => {
  const { at } = typeset(
    "<p><code>aaaaaaaaa b</code></p><p><code style='font-size:16px'>aaaaaaaaa c</code></p>",
    "html { font: medium serif }",
  );
  expect([at("b")[1], at("c")[1]]).toEqual([expect.closeTo(58.5, -0.1), 72]);
});

describe("srcset", () => {
  const [red, blue] = [picture(60, 6, "red"), picture(60, 6, "blue")];
  const shown = (markup) => {
    const { at, pdf, warnings } = typeset(`${markup}x`, "img { vertical-align: top }");
    return [pdf.render(0, 4).at(1, 0.5)[0] > 128 ? "red" : "blue", at("x")[1], warnings.length];
  };

  test.each([
    [`<img src="${red}" srcset="${blue} 2x">`, ["blue", 30, 0]],
    [`<img srcset="${red} 6x,${blue} 4x, ${red}">`, ["blue", 15, 0]],
    [`<img src="${red}" srcset="${red} 40w, ${blue} 80w" sizes="(min-width: 1000px) 9px, 20pt">`, ["blue", 20, 0]],
    [
      `<picture><source media="screen" srcset="${red}"><source media="print" srcset="${blue}" width="20"><img src="${red}" width="40"></picture>`,
      ["blue", 15, 0],
    ],
    [`<img src="${red}" srcset="missing.png 2x">`, ["red", 60, 0]],
  ])("%#", (markup, expected) => expect(shown(markup)).toEqual(expected));
});

describe("what cannot be seen gives no warning", () => {
  const WIDE = "unbreakable";

  test.each([
    [`<p style="position:absolute;width:1px;height:1px;overflow:hidden">${WIDE}</p>`, ""],
    [`<p style="position:absolute;width:1px;clip:rect(0,0,0,0)">${WIDE}</p>`, ""],
    [`<p style="width:1px;visibility:hidden">${WIDE}</p>`, ""],
    ["<p>a</p>", "::-webkit-scrollbar-track:horizontal { color: red }"],
    ["<p hidden>a</p>", "p { backdrop-filter: blur(1px) }"],
    ["<p>a</p>", "p { backdrop-filter: blur(1px); display: run-in } body p { backdrop-filter: none; display: block }"],
  ])("%s %s", (body, css) => expect(typeset(body, css).warnings).toEqual([]));

  test("but an overfull line that shows does", () => {
    expect(typeset(`<p style="width:9pt">${WIDE}</p>`).warnings).toHaveLength(1);
  });
});

test("tags that are never closed lose no text, however many they are", () => {
  const tag = fc.constantFrom(
    "<div>",
    "<font color=red>",
    "<b>",
    "<span>",
    "<p><i id=#>",
    "<table><tr><td>",
    "<center>",
    "<a name=#>",
  );
  const property = fc.property(fc.array(tag, { minLength: 1, maxLength: 3 }), (tags) => {
    const body = Array.from(
      { length: 300 },
      (_, index) => `${tags[index % tags.length].replace("#", `n${index}`)}x<br>`,
    ).join("");
    const { pdf } = typeset(body, "table { border-spacing: 0 } td { padding: 0 } @page { size: 200pt 4000pt }");
    expect(pdf.text().replace(/\s/g, "")).toBe("x".repeat(300));
  });
  fc.assert(property, { seed: 15, numRuns: 6 });
});

test("a collapsed flex item leaves only its height", () => {
  const { at } = typeset('<div style="display:flex"><p style="visibility:collapse">a<br>a</p><p>b</p></div><p>c</p>');
  expect([at("b"), at("c")]).toEqual([
    [0, 0, 0],
    [0, 0, 20],
  ]);
});

test("fractions that add up to less than one take that share of the height they gave", () => {
  const grid =
    '<div style="display:grid;grid-template-rows:minmax(0, 0.5fr) 0"><p style="height:80pt"></p><p>a</p></div><p style="margin-left:20pt">b</p>';
  expect(["a", "b"].map(typeset(grid).at)).toEqual([
    [0, 0, 20],
    [0, 20, 40],
  ]);
});

test.each([
  "display:inline-block;text-shadow:1px 1px red",
  "display:inline-block;background:red;background-clip:text",
  "min-height:min-content;height:1px",
  "transform:perspective(9000px) rotateY(0.1deg)",
])("%s takes no time that doubles with each level", (style) => {
  expect(typeset(`${"<div>".repeat(40)}a`, `div { ${style} }`).pdf.text()).toBe("a");
});
