// CSS tables over pages, tables that are too wide, and collapsed tracks.
import { describe, expect, test } from "vitest";
import { lines, typeset } from "./typeset.ts";

const PLAIN = "table { border-spacing: 0 } td, th, caption { padding: 0; text-align: left; font: inherit }";
const set = (body, css = "") => typeset(body, PLAIN + css);
const rows = (count, cells = (n) => `<td>r${n}`) =>
  Array.from({ length: count }, (_, at) => `<tr>${cells(at + 1)}`).join("");
const ends = (pages) => pages.map((text) => text.split(" ")).map((words) => `${words[0]} ${words.at(-1)}`);

describe("repeated rows", () => {
  test("show the number and the strings of their own page", () => {
    const { pages } = set(
      `<table><thead><tr><th class=h></thead><tfoot><tr><td class=f></tfoot><tbody>${rows(20)}</table>`,
      `tbody td { string-set: row content() } .h::after { content: counter(page) "/" counter(pages) string(row, start) }
       .f::after { content: "to-" string(row, last) }`,
    );
    expect(ends(pages())).toEqual(["1/3 to-r8", "2/3r8 to-r16", "3/3r16 to-r20"]);
  });

  test("stand on the pages that they name", () => {
    const group = (name) =>
      ["first", "middle", "last"].map((page) => `<tr style="-bag-show-on: ${page}"><td>${name}-${page}`).join("");
    const table = (count) => `<table><thead>${group("h")}<tfoot>${group("f")}<tbody>${rows(count)}</table>`;
    expect(ends(set(table(20)).pages())).toEqual(["h-first f-first", "h-middle f-middle", "h-last f-last"]);
    expect(set(table(1)).pages()).toEqual(["h-first r1 f-last"]);
  });

  test("captions go on above and below", () => {
    const captions = `<caption>Parts</caption><caption style="-bag-show-on: middle last">Again</caption>
      <caption style="caption-side: bottom; -bag-show-on: first middle">Over</caption>`;
    expect(ends(set(`<table>${captions}${rows(20)}</table>`).pages())).toEqual([
      "Parts Over",
      "Again Over",
      "Again r20",
    ]);
  });
});

describe("sums", () => {
  const css = `tbody td { -bag-sum: n } th::after { content: "b" -bag-sum(n, brought) }
    tfoot td::after { content: "s" -bag-sum(n, subtotal) "c" -bag-sum(n) }`;
  const table = (body, attributes = "") => `<table ${attributes}><thead><tr><th><tfoot><tr><td><tbody>${body}</table>`;

  test("are brought and carried forward", () => {
    expect(ends(set(table(rows(20, () => "<td>0.10")), css).pages())).toEqual([
      "b0.00 s0.80c0.80",
      "b0.80 s0.80c1.60",
      "b1.60 s0.40c2.00",
    ]);
  });

  test.each([
    ["en", ["$1,250", "(250.5)", "", "–"], "999.5"],
    ["en", ["1.234,50 €", "−34,5"], "1.200,00"],
    ["de", ["1.250", "999,99"], "2.249,99"],
    ["de", ["500", "700"], "1.200"],
    ["de-CH", ["CHF 1'000.05", "20.00-"], "980.05"],
    ["en", ["1500", "-2600"], "-1100"],
    ["en-IN", ["1,00,000", "0.125"], "100,000.125"],
  ])("read and write numbers in %s such as %s", (lang, amounts, total) => {
    const { pages, warnings } = set(table(amounts.map((text) => `<tr><td>${text}`).join(""), `lang=${lang}`), css);
    expect([pages()[0].split("c").at(-1), warnings]).toEqual([total, []]);
  });

  test("take data-value, and warn of what is no number", () => {
    const { pages, warnings } = set(table(`<tr><td data-value="2.5">2 h 30<tr><td>1.2.3`), css);
    expect(pages()[0]).toMatch(/c2\.5$/);
    expect(warnings.map(({ message }) => message)).toEqual(['"1.2.3" is not a number, so the sum "n" leaves it out']);
  });

  test("warn where there is none", () => {
    const { warnings } = set("<p></p>", "p::after { content: -bag-sum(n) }");
    expect(warnings.map(({ message }) => message)).toEqual(['There is no sum "n" here']);
  });
});

describe("a table that is too wide", () => {
  const wide = (count) => rows(count, (n) => [..."kabcdefghi"].map((name) => `<td>${name}${n}`).join(""));
  const css = "td { min-width: 40pt }";

  test("goes on in panels", () => {
    const { pages, warnings } = set(`<table style="-bag-table-overflow: split">${wide(6)}</table>`, css);
    expect(pages().map((text) => text.split(" ").slice(0, 5).join(" "))).toEqual([
      "k1 a1 b1 c1 d1",
      "k1 e1 f1 g1 h1",
      "k1 i1 k2 i2 k3",
    ]);
    expect(warnings).toEqual([]);
  });

  test("shows each panel's own page in its head", () => {
    const html = `<table style="-bag-table-overflow: split"><thead><tr><th></thead>${wide(12)}</table>`;
    const { pages } = set(html, `${css} th::after { content: counter(page) }`);
    expect(pages().map((text) => text.split(" ")[0])).toEqual(["1", "2", "3", "4", "5", "6"]);
  });

  test("shrinks", () => {
    const { pdf, at } = set(`<table style="-bag-table-overflow: shrink">${wide(22)}</table>after`, css);
    expect([pdf.word("i20").page, at("i20")[1], pdf.word("i21").size]).toEqual([0, 180, 5]);
    expect(at("after")).toEqual([1, 0, 10]);
  });

  test("breaks a word that would print over the next cell", () => {
    const { pages } = set(`<table style="table-layout: fixed; width: 60pt"><tr><td>12345678<td>x</table>`);
    expect(pages()).toEqual(["12345 678 x"]);
  });
});

describe("heights", () => {
  test("a tall row goes on over pages, and a short one moves whole", () => {
    expect(set(`<table><tr style="height: 230pt"><td>a</table>b`).at("b")).toEqual([2, 0, 30]);
    const short = `<div style="height: 89pt"></div><table><tr style="height: 12pt"><td>a</table>`;
    expect(set(short).at("a")).toEqual([1, 0, 1]);
  });

  test("the table's height is shared by rows on all pages", () => {
    expect(set(`<table style="height: 240pt" ><tr valign=top><td>a<tr valign=top><td>b</table>`).at("b")).toEqual([
      1, 0, 20,
    ]);
  });

  test("the spacing below the last row ends with the page", () => {
    expect(set(`<table style="border-spacing: 0 10pt"><tr><td>${lines("a", 9)}</table>`).pdf.pages).toBe(1);
  });

  test("a caption below a table without rows ends", () => {
    const html = `<table style="height: 150pt"><caption style="caption-side: bottom">${lines("c", 7)}</table>`;
    expect(set(html).at("c7")).toEqual([2, 0, 10]);
  });
});

test("a table's width does not depend on its font size", () => {
  const table = (size, text) =>
    `<table style="border-collapse: collapse; width: 150pt; border: 12pt solid; font-size: ${size}pt"><tr><td style="font-size: 10pt; text-align: right">${text}</table>`;
  const { at } = set(table(20, "a") + table(0, "b"));
  expect([at("a")[1], at("b")[1]]).toEqual([132, 132]);
});

describe("visibility: collapse", () => {
  test("takes out a column and narrows the table", () => {
    const columns = `<col><col style="visibility: collapse"><col>`;
    const { at, pages } = set(
      `<table style="float: left">${columns}<tr><td>a<td>hidden<td>c</table>&nbsp;d`,
      "td + td + td { padding-left: 6pt }",
    );
    expect([pages(), at("c")[1], at("d")[1]]).toEqual([["a c d"], 12, 24]);
  });

  test("takes out a row, which still widens its columns", () => {
    const { at, pages } = set(`<table><tr style="visibility: collapse"><td>hidden<td><tr><td>a<td>b</table>`);
    expect([pages(), at("b")]).toEqual([["a b"], [0, 36, 0]]);
  });

  test("keeps the place of a cell that spans the row", () => {
    const html = `<table><tr style="visibility: collapse"><td rowspan=2>xxx<td>y<tr><td>b</table>c`;
    expect([set(html).at("b"), set(html).at("c")]).toEqual([
      [0, 18, 0],
      [0, 0, 10],
    ]);
  });
});

describe("parts of a table", () => {
  const colorAt = ({ pdf }, page, x, y) => pdf.render(page).at(x, y);

  test("a positioned row holds its absolute boxes", () => {
    const html = `<table><tr><td>a<tr style="position: relative"><td>b<span style="position: absolute; top: 0; left: 30pt">c</span></table>`;
    expect(set(html).at("c")).toEqual([0, 30, 10]);
  });

  test("a cell with its own writing mode aligns in that", () => {
    const cell = `<td style="writing-mode: vertical-rl; width: 40pt; vertical-align: top"><div style="width: 10pt; height: 10pt; background: red"></div>`;
    const result = set(`<table><tr>${cell}</table>`);
    expect([colorAt(result, 0, 35, 5), colorAt(result, 0, 5, 5)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
    ]);
  });

  test("the picture of a group runs on through its pages", () => {
    const result = set(
      `<table width=100><tbody style="background: linear-gradient(red 50%, blue 50%)">${rows(20)}</table>`,
    );
    expect([colorAt(result, 0, 50, 90), colorAt(result, 1, 50, 10)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  test("a row shows its picture whole, or in two parts where a break cuts it", () => {
    const row = (height) => `<tr style="background: linear-gradient(red 50%, blue 50%); height: ${height}pt"><td>`;
    const result = set(`<table style="width: 100pt">${row(60)}${row(80)}</table>`);
    const colors = [
      [0, 10],
      [0, 50],
      [0, 70],
      [0, 95],
      [1, 5],
      [1, 35],
    ].map(([at, y]) => colorAt(result, at, 50, y)[0]);
    expect(colors).toEqual([255, 0, 255, 255, 0, 0]);
  });

  test("of equal collapsed borders, the upper cell's have the corner", () => {
    const cell = (color) => `<tr><td style="border: 10pt solid ${color}; width: 20pt; height: 20pt">`;
    expect(
      colorAt(set(`<table style="border-collapse: collapse">${cell("red")}${cell("blue")}</table>`), 0, 5, 35),
    ).toEqual([255, 0, 0]);
  });

  test("a height from a flex container holds the captions too", () => {
    const html = `<div style="display: flex; height: 60pt"><table><caption style="caption-side: bottom">c</caption><tr><td>a</table></div>`;
    expect(set(html).at("c")).toEqual([0, 0, 50]);
  });
});
