import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { columnsOf, faultsOf, lettersOf, paragraphs } from "../support/prose.ts";
import { lines, picture, range, typeset } from "./typeset.ts";

const OPTIMAL = "html { -bag-page-breaking: optimal }";
const BOOK = `@page { size: 400pt 380pt; margin: 10pt }
  html { font: 10pt/12pt serif; text-align: justify; hyphens: auto; word-spacing: 2pt } p { text-indent: 1em }`;
const prose = (count, seed) => `<body lang=en><p>${paragraphs(count, seed).join("<p>")}`;
const blocks = (...counts) => counts.map((count, at) => `<p>${lines("abcdefgh"[at], count)}</p>`).join("");

describe("optimal page breaks", () => {
  test.each([
    ["pages", 1, ""],
    ["columns", 2, "@page { size: 800pt 380pt } body { columns: 2; gap: 20pt }"],
  ])("fill %s that the usual ones leave short, with the same text", (_, columns, css) => {
    const [usual, optimal] = ["", OPTIMAL].map((more) => typeset(prose(45, 3), BOOK + css + more).pdf);
    const [before, after] = [faultsOf(usual, columns), faultsOf(optimal, columns)];
    expect(after).toMatchObject({ hyphens: 0, widows: 0 });
    expect(after.short).toBeLessThan(before.short);
    expect(lettersOf(optimal)).toBe(lettersOf(usual));
  });

  test("warn when they are asked for below the body", () => {
    const warningsOf = (selector) => typeset("<main>a</main>", `${selector} { -bag-page-breaking: optimal }`).warnings;
    expect(JSON.stringify(warningsOf("main"))).toContain("-bag-page-breaking has no effect on <main>");
    expect([...warningsOf("html"), ...warningsOf("body"), ...warningsOf("*")]).toEqual([]);
  });

  test("avoid widows that the style allows", () => {
    const css = `${BOOK} p { widows: 1; orphans: 1 }`;
    expect(faultsOf(typeset(prose(30, 3), css).pdf).widows).toBeGreaterThan(0);
    expect(faultsOf(typeset(prose(30, 3), css + OPTIMAL).pdf).widows).toBe(0);
  });

  test("stretch the margins that may, in proportion", () => {
    const css = `${OPTIMAL} p:nth-child(2) { -bag-margin-stretch: 5pt 15pt }`;
    const { at } = typeset(blocks(3, 3, 3, 5), css);
    expect(["b1", "c1", "c3", "d1"].map(at)).toEqual([
      [0, 0, 33],
      [0, 0, 70],
      [0, 0, 90],
      [1, 0, 0],
    ]);
  });

  test("run both pages of a spread long or short, on request", () => {
    const body = `<style>p { break-inside: avoid }</style>${blocks(10, 5, 6, 5, 6, 10, 4)}`;
    const counts = (spreads) =>
      columnsOf(
        typeset(
          body,
          `${OPTIMAL} html { -bag-vary-spreads: ${spreads} } @page { size: 200pt 120pt; margin-bottom: 20pt }`,
        ).pdf,
      ).map(({ length }) => length);
    expect(counts("long")).toEqual([10, 11, 11, 10, 4]);
    expect(counts("none")).not.toContain(11);
  });

  test("leave no heading with two lines, where another break is as full", () => {
    const body = `${blocks(7)}<h2>head</h2><p>${lines("b", 6)}</p>`;
    expect(typeset(body).at("head")[0]).toBe(0);
    const stretchy = `<p>a1</p><p style="-bag-margin-stretch: 30pt 0">${lines("c", 6)}</p><h2>head</h2><p>${lines("b", 6)}</p>`;
    expect(typeset(stretchy, OPTIMAL).at("head")).toEqual([1, 0, 0]);
  });

  test("keep a note whole and a figure with its call", () => {
    const body = (insert) =>
      `<p>${lines("a", 3)}</p><p style="-bag-margin-stretch: 40pt 0">${lines("b", 3)}</p><p>call${insert}</p><p>${lines("c", 3)}</p>`;
    const css = "::footnote-call, ::footnote-marker { content: none }";
    for (const insert of [
      `<fn>${lines("n", 5)}</fn>`,
      `<span style="float: top; break-inside: avoid">${lines("n", 5)}</span>`,
    ]) {
      const pagesOf = (more) => ["call", "n5"].map((word) => typeset(body(insert), css + more).at(word)[0]);
      expect([pagesOf(""), pagesOf(OPTIMAL)]).toEqual([
        [0, 1],
        [1, 1],
      ]);
    }
  });

  test("break a long table as usual", () => {
    const body = `${blocks(4)}<table cellspacing=0><thead><tr><td>head<tbody>${range("<tr><td>r", 1, 30)}</table>${blocks(1, 9)}`;
    expect(typeset(body, OPTIMAL).pages()).toEqual(typeset(body).pages());
  });

  test("lose nothing on pages that are let go while references settle", () => {
    const parts = paragraphs(12, 7).map((text) => `<p>${text}`);
    const body = `<body lang=en><a href=#end></a>${"<p style='break-after: page'>x".repeat(397)}${parts.join("")}<p id=end>`;
    const css = `${BOOK} ${OPTIMAL} @page { size: 300pt 130pt } a::after { content: target-counter(attr(href), page) }`;
    const { pdf } = typeset(body, css);
    const last = Array.from({ length: pdf.pages - 397 }, (_, page) => pdf.text(397 + page));
    expect(last.length).toBeGreaterThan(6);
    expect(lettersOf({ text: () => last.join("") })).toBe(lettersOf({ text: () => paragraphs(12, 7).join("") }));
  });

  test("give page references their final numbers", () => {
    const parts = paragraphs(30, 5).map(
      (text, at) => `<p id=p${at}>T${at} ${text} <a href=#p${(at * 7) % 30}>R${(at * 7) % 30}=</a>`,
    );
    const { pdf } = typeset(
      `<body lang=en>${parts.join("")}`,
      `${BOOK} ${OPTIMAL} a::after { content: target-counter(attr(href), page) }`,
    );
    const words = pdf.allWords();
    const pageOf = (at) => words.find(({ text }) => text === `T${at}`).page + 1;
    const expected = parts.map((_, at) => `R${(at * 7) % 30}=${pageOf((at * 7) % 30)}`);
    expect(words.map(({ text }) => text).filter((text) => /^R\d/.test(text))).toEqual(expected);
  });
});

test("a spanner at the foot of a page is set once when the next page is laid out again", () => {
  const body = `<div style="columns: 2">${blocks(18)}<p style="column-span: all">wide</p><p><a href=#end>b</a></p></div><p id=end>`;
  const { pdf } = typeset(body, "a::after { content: target-counter(attr(href), page) }");
  expect([pdf.text(0).endsWith("wide"), pdf.text(1)]).toEqual([true, "b2"]);
});

describe("a baseline grid", () => {
  const offGrid = (pdf, pitch) => {
    const words = pdf.allWords();
    return words
      .filter(({ y }) => Math.abs(Math.sin((Math.PI * (y - words.at(-1).y)) / pitch)) > 0.01)
      .map(({ text }) => text);
  };
  const MIXED = `<h2 style="font-size: 17pt; line-height: 19pt; margin: 3pt 0">head</h2>${blocks(3)}<img src="${picture(20, 13)}" style="display: block">
    <div style="padding: 3pt; display: flow-root"><img src="${picture(9, 23)}" style="float: left">${lines("b", 5)}</div>
    <img src="${picture(9, 7)}" style="float: top"><p>c1<br><big>c2</big></p>${blocks(0, 0, 0, 25)}`;

  test.each([
    ["pages, the first with another margin", "@page :first { margin-top: 13pt }"],
    ["columns", "body { columns: 2 } h2 { column-span: all }"],
    ["optimal columns", `body { columns: 2 } ${OPTIMAL}`],
  ])("holds the lines of %s", (_, css) => {
    expect(offGrid(typeset(MIXED, css).pdf, 10).length).toBeGreaterThan(5);
    const { pdf } = typeset(MIXED, `${css} body { -bag-baseline-grid: auto }`);
    expect(offGrid(pdf, 10)).toEqual([]);
  });

  test("that is far wider than the lines gives each its own", () => {
    const { at } = typeset(blocks(3), "html { -bag-baseline-grid: 70pt }");
    expect(["a1", "a2", "a3"].map(at)).toEqual([
      [0, 0, 0],
      [0, 0, 70],
      [1, 0, 0],
    ]);
  });

  test("takes a pitch and a first line, and leaves out text that asks for it", () => {
    const { pdf } = typeset(
      blocks(2, 1, 1),
      "html { -bag-baseline-grid: 16pt 12pt } p:nth-child(2) { -bag-baseline-grid: none }",
    );
    expect(pdf.allWords().map(({ y }) => Math.round(y))).toEqual([12, 28, 38, 60]);
  });
});

test("with optimal breaks, every word appears once, in order, on its page", () => {
  const words = (letter, max) =>
    fc
      .array(fc.nat(5), { minLength: 1, maxLength: max, size: "max" })
      .map((sizes) => sizes.map((size) => `${"i".repeat(size)}@${letter} `).join(""));
  const text = fc.array(
    fc.oneof(
      { arbitrary: words("W", 40), weight: 4 },
      words("N", 25).map((note) => `<fn>${note}</fn> `),
    ),
    { minLength: 1, maxLength: 2 },
  );
  const style = fc.subarray(
    [
      "margin: 5pt 0",
      "-bag-margin-stretch: 6pt",
      "padding: 3pt; box-decoration-break: clone",
      "break-inside: avoid",
      "break-after: avoid",
      "break-before: column",
      "break-before: left",
      "column-span: all",
      "widows: 1",
      "line-height: 13pt",
      "display: flex; flex-direction: column",
      "display: list-item; list-style: none",
    ],
    { maxLength: 2 },
  );
  const paragraph = fc
    .tuple(style, text)
    .map(([own, parts]) => `<div style="${own.join(";")}">${parts.join("")}</div>`);
  const block = fc.oneof(
    { arbitrary: paragraph, weight: 8 },
    fc
      .tuple(style, paragraph, paragraph)
      .map(([own, ...inner]) => `<div style="${own.join(";")}">${inner.join("")}</div>`),
    fc
      .tuple(fc.constantFrom("top", "bottom", "left"), words("F", 10))
      .map(([side, inner]) => `<div style="float: ${side}; width: 50%">${inner}</div>`),
    fc
      .array(words("W", 5), { minLength: 1, maxLength: 6 })
      .map((rows) => `<table><tr><td>${rows.join("<tr><td>")}</table>`),
  );
  const rules = fc.subarray([
    "body { columns: 2 }",
    "fn { float-reference: column }",
    "html { -bag-vary-spreads: both }",
    "html { -bag-baseline-grid: auto }",
    "@page :first { margin: 30pt }",
  ]);
  const property = fc.property(
    fc.array(block, { minLength: 6, maxLength: 25 }),
    rules,
    fc.integer({ min: 130, max: 220 }),
    (parts, more, height) => {
      const counts = { W: 0, N: 0, F: 0 };
      const body = parts.join("").replace(/@(\w)/g, (_, letter) => `${letter}${counts[letter]++}`);
      const css = `${OPTIMAL} @page { size: 320pt ${height}pt; margin: 15pt } html { font: 8pt/10pt serif; text-align: justify; word-spacing: 2pt }
      ::footnote-call, ::footnote-marker { content: "" } ${more.join(" ")}`;
      const found = typeset(body, css)
        .pdf.allWords()
        .map((word) => ({ ...word, text: word.text.replace(/^i+/, "") }));
      for (const letter of "WNF") {
        const numbers = found.filter(({ text }) => text[0] === letter).map(({ text }) => Number(text.slice(1)));
        // Notes and floats of several kinds stand side by side, so only their number is certain.
        expect(letter === "W" ? numbers : numbers.sort((a, b) => a - b)).toEqual([...Array(counts[letter]).keys()]);
      }
      expect(found.filter(({ y }) => y < 15 || y > height - 4).map(({ text }) => text)).toEqual([]);
      const covers = (a, b) => a.page === b.page && Math.abs(a.y - b.y) < 5 && a.x < b.right - 1 && b.x < a.right - 1;
      expect(
        found.filter((word, at) => found.slice(Math.max(0, at - 300), at).some((other) => covers(word, other))),
      ).toEqual([]);
    },
  );
  fc.assert(property, {
    numRuns: Number(process.env.HTML_RUNS ?? 5),
    seed: Number(process.env.HTML_SEED ?? 22),
    endOnFailure: true,
  });
});
