import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runHtml } from "../support/run.ts";
import cases from "./table-cases.json" with { type: "json" };

/** A letter is 12px wide, and a line 20px high. */
const page = (body, height = 800, css = "") =>
  `<!DOCTYPE html><style>@page { size: 500px ${height}px; margin: 0 } body { margin: 0; font: 20px/20px monospace } ${css}</style>${body}`;
const TIGHT = "table { border-spacing: 0 } td, th { padding: 0; vertical-align: top }";
const set = async (body, height?, css = "") => (await runHtml(page(body, height, TIGHT + css))).pdf;
const texts = (pdf) => Array.from({ length: pdf.pages }, (_, at) => pdf.text(at).replaceAll("\n", " "));
const rows = (names) => [...names].map((name) => `<tr><td>${name}`).join("");
const lines = (name, count) => Array.from({ length: count }, (_, at) => name + at).join("<br>");
const colorAt = (pdf, x, y, at = 0) => pdf.render(at, 4 / 3).at(0.75 * (x + 0.5), 0.75 * (y + 0.5));
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

// Each case lists its words with the left and top of their lines, in pixels, as Chromium lays them out.
test("words stand where a browser puts them", async () => {
  const sections = [{ html: "x" }, ...cases].map(
    ({ html }) => `<section style="display: flow-root; break-after: page">${html}</section>`,
  );
  const { pdf } = await runHtml(page(sections.join("")));
  const baseline = pdf.word("x").y;
  const wrong = cases.flatMap(({ name, words }, at) => {
    const found = pdf.chars(at + 1).map(({ char, x, y }) => ({ char, x: x / 0.75, y: (y - baseline) / 0.75 }));
    return words.split(", ").flatMap((word) => {
      const [text, x, y] = word.split(" ");
      const same = found.filter(({ char }) => char === text[0]);
      const agrees = same.some((char) => Math.abs(char.x - Number(x)) <= 1 && Math.abs(char.y - Number(y)) <= 1);
      return agrees ? [] : `${name}: ${word}, not ${same[0]?.x.toFixed(1)} ${same[0]?.y.toFixed(1)}`;
    });
  });
  expect(wrong).toEqual([]);
});

test("with overflow-wrap: break-word, max-width holds and only the longest words break", async () => {
  const cells = ["a".repeat(60), "word", "b".repeat(80)].map((text) => `<td>${text}`).join("");
  const pdf = await set(`<table style="max-width: 100%; overflow-wrap: break-word"><tr>${cells}</table>`);
  expect(pdf.chars().find(({ char }) => char === "w").x).toBeCloseTo(0.75 * 226, 0);
  expect(pdf.text()).toContain("word");
  expect(Math.max(...pdf.chars().map(({ right }) => right))).toBeLessThanOrEqual(375);
});

describe("painting", () => {
  test("backgrounds lie in layers, behind cells only", async () => {
    const pdf = await set(
      `<table style="background: black; border-spacing: 10px"><col><col style="background: red">
       <tr><td><td><tbody style="background: lime"><tr style="background: blue"><td rowspan=2><td style="background: white"><tr><td></table>`,
      800,
      "td { width: 40px; height: 40px }",
    );
    const colors = [30, 80, 130].map((y) => [colorAt(pdf, 30, y), colorAt(pdf, 80, y)]);
    expect(colors).toEqual([
      [[0, 0, 0], RED],
      [BLUE, WHITE],
      [BLUE, GREEN],
    ]);
    expect(colorAt(pdf, 55, 80)).toEqual([0, 0, 0]);
  });

  test("of equal collapsed borders, a cell's beats a row's, and that the table's", async () => {
    const pdf = await set(
      `<table style="border-collapse: collapse; border: 10px solid red"><tr style="border-top: 10px solid lime">
       <td style="border-top: 10px solid blue"><td></table>`,
      800,
      "td { width: 40px; height: 40px }",
    );
    expect([colorAt(pdf, 30, 5), colorAt(pdf, 70, 5), colorAt(pdf, 5, 30)]).toEqual([BLUE, GREEN, RED]);
  });

  test("empty-cells: hide", async () => {
    const pdf = await set(
      `<table style="empty-cells: hide"><tr><td> <td>.</table>`,
      800,
      "td { width: 40px; background: red }",
    );
    expect([colorAt(pdf, 30, 5), colorAt(pdf, 70, 5)]).toEqual([WHITE, RED]);
  });
});

describe("over pages", () => {
  test("thead and tfoot repeat, and captions do not", async () => {
    const pdf = await set(
      `<table><caption>C</caption><thead>${rows("H")}<tfoot>${rows("F")}<tbody>${rows("abcde")}</table>z`,
      100,
    );
    expect(texts(pdf)).toEqual(["C H a b F", "H c d e F", "z"]);
  });

  test("captions and heads are not left alone", async () => {
    const below = `<table><caption style="caption-side: bottom">C</caption>${rows("abcde")}</table>`;
    expect(texts(await set(below, 100))).toEqual(["a b c d", "e C"]);
    const above = `${lines("p", 3)}<table><caption>C</caption><thead>${rows("H")}<tbody>${rows("a")}</table>`;
    expect(texts(await set(above, 100))).toEqual(["p0 p1 p2", "C H a"]);
  });

  test("rows split unless they avoid it", async () => {
    const table = `<table>${rows([lines("a", 3), lines("b", 4)])}</table>`;
    expect(texts(await set(table, 100))).toEqual(["a0 a1 a2 b0 b1", "b2 b3"]);
    expect(texts(await set(table, 100, "tr { break-inside: avoid }"))).toEqual(["a0 a1 a2", "b0 b1 b2 b3"]);
  });

  test("groups and tables avoid breaks; rows and cell content force them", async () => {
    const groups = `<table>${rows("abc")}<tbody style="break-inside: avoid">${rows("def")}</table>`;
    expect(texts(await set(groups, 100))).toEqual(["a b c", "d e f"]);
    expect(texts(await set(`p<table style="break-inside: avoid">${rows("abcde")}</table>`, 100))).toEqual([
      "p",
      "a b c d e",
    ]);
    const forced = `<table>${rows("a")}<tr style="break-before: right"><td>b<div style="break-before: page">c</div></table>`;
    expect(texts(await set(forced, 100))).toEqual(["a", "", "b", "c"]);
  });

  test("a rowspan and its background go on after the break", async () => {
    const pdf = await set(
      `<table><tr><td rowspan=7 style="background: red; width: 40px">s<td>a${rows("bcdefg")}</table>`,
      100,
    );
    expect([pdf.word("g").x, colorAt(pdf, 20, 30, 1), colorAt(pdf, 20, 50, 1)]).toEqual([30, RED, WHITE]);
  });

  test("deep nesting takes no exponential time", async () => {
    const pdf = await set(
      `${"<table><tr><td>".repeat(25)}${lines("a", 12)}`,
      100,
      "table { border-collapse: collapse } td { vertical-align: baseline }",
    );
    expect(pdf.allWords()).toHaveLength(12);
  });

  test("no word is lost, doubled or off the page", async () => {
    const { table } = fc.letrec((tie) => ({
      content: fc.oneof({ maxDepth: 2 }, { weight: 5, arbitrary: fc.nat(4) }, fc.nat(20), tie("table")),
      cell: fc.record({
        content: tie("content"),
        attributes: fc.constantFrom(
          "",
          "",
          "rowspan=2",
          "rowspan=0",
          "colspan=2",
          "height=90",
          'style="vertical-align: baseline"',
        ),
      }),
      table: fc.record({
        rows: fc.array(fc.array(tie("cell"), { maxLength: 3 }), { maxLength: 4 }),
        head: fc.boolean(),
        collapse: fc.constantFrom("collapse", "separate"),
      }),
    }));
    const property = fc.asyncProperty(table, fc.integer({ min: 110, max: 400 }), async (given, height) => {
      const expected = [];
      const write = (content) => {
        if (typeof content === "number")
          return Array.from({ length: content }, () => `w${expected.push(`w${expected.length}`) - 1}`).join("<br>");
        const body = content.rows.map(
          (row) => `<tr>${row.map((cell) => `<td ${cell.attributes}>${write(cell.content)}`).join("")}`,
        );
        return `<table style="border-collapse: ${content.collapse}">${content.head ? "<thead><tr><td>H" : ""}<tbody>${body.join("")}</table>`;
      };
      const css = `@page { size: 9000px ${height}px } td { border: 1px solid; padding: 1px 6px }`;
      const found = (await runHtml(page(write(given), height, css))).pdf.allWords().filter(({ text }) => text !== "H");
      expect(found.map(({ text }) => text).sort()).toEqual(expected.sort());
      expect(found.filter(({ y }) => y > 0.75 * height)).toEqual([]);
    });
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 15) });
  }, 120_000);
});
