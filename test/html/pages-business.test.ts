// Pages for letters, receipts and reports: sections, the last page, fitted sheets, margins and widths.
import { describe, expect, test } from "vitest";
import { run, runHtml } from "../support/run.ts";
import { lines, typeset } from "./typeset.ts";

const lastWords = (pages) => pages.map((text) => text.split(" ").at(-1));
const messages = ({ warnings }) => warnings.map(({ message }) => message);

describe("counter(section-pages)", () => {
  const letters = [12, 3, 25].map((count) => `<section>${lines("a", count)}</section>`).join("");
  const css = "section { break-before: page; counter-reset: page 1 }";

  test("counts from one reset of the page counter to the next", () => {
    const footer = `@page { size: 200pt 110pt; margin-bottom: 10pt; @bottom-left { content: counter(page) "/" counter(section-pages) } }`;
    expect(lastWords(typeset(letters, css + footer).pages())).toEqual(["1/2", "2/2", "1/1", "1/3", "2/3", "3/3"]);
  });

  test("works in the text", () => {
    const { pages } = typeset(letters, `${css} section::before { content: "of" counter(section-pages) " " }`);
    expect(pages().join(" ").match(/of\d/g)).toEqual(["of2", "of1", "of3"]);
  });
});

describe("@page :last", () => {
  const css = `@page :last { margin-bottom: 30pt; @bottom-left { content: "end" } }`;

  test.each([
    [3, ["end"]],
    [17, ["a10", "end"]],
    [19, ["a10", "a17", "end"]],
  ])("is the last of the pages of %i lines", (count, expected) => {
    expect(lastWords(typeset(lines("a", count), css).pages())).toEqual(expected);
  });

  test("is the page before an empty one that is dropped", () => {
    const html = `<div style="height: 103pt">a</div>`;
    expect(typeset(html, `@page :last { @top-left { content: "end"; vertical-align: top } }`).pages()).toEqual([
      "a end",
    ]);
  });
});

describe("size: WIDTH auto", () => {
  const css = "@page { size: 80pt auto; margin: 5pt } html, body { height: 100% }";
  const sizes = ({ pdf }) => Array.from({ length: pdf.pages }, (_, page) => pdf.size(page).map(Math.round));

  test("gives a page as tall as its content, with its notes", () => {
    expect(sizes(typeset(lines("a", 200), css))).toEqual([[80, 2010]]);
    expect(sizes(typeset(`<p>a<fn style="font: inherit">b</fn>`, `${css} ::footnote-call { content: none }`))).toEqual([
      [80, 30],
    ]);
  });

  test("gives each part between forced breaks its own", () => {
    expect(sizes(typeset(`<p>a<p style="break-before: page">${lines("b", 3)}`, css))).toEqual([
      [80, 20],
      [80, 40],
    ]);
  });
});

describe("running elements", () => {
  const page = (box, more = "") =>
    `@page { margin: 20pt 10pt; ${more}; ${box} { content: element(head) } } header { position: running(head) }`;

  test.each([
    ["@top-left", "", 10],
    ["@top-center", "", 94],
    ["@bottom-right", "", 178],
    ["@top-center", "text-align: right", 178],
    ["@top-right", "width: 100%", 10],
  ])("stand in %s with '%s'", (box, style, x) => {
    expect(typeset(`<header style="${style}">hh</header>a`, page(box)).at("hh")[1]).toBe(x);
  });

  test("warn if they are taller than the margin", () => {
    const html = `<header>${lines("h", 5)}</header>a`;
    expect(messages(typeset(html, page("@top-left")))).toEqual([
      "The content of @top-left is taller than the page's margin",
    ]);
  });

  test("do not warn on a page that hides them by having no margin", () => {
    expect(typeset("a", `@page { @top-left { content: "h"; height: 20pt } }`).warnings).toEqual([]);
  });

  test("make the margin of each page grow on request", () => {
    const html = `<header>${lines("h", 5)}</header>${lines("a", 4)}<p style="break-before: page"><header>k</header>b`;
    const result = typeset(
      html.replace("<p ", "<div "),
      `${page("@top-left", "-bag-margins: grow")} html { orphans: 1; widows: 1 }`,
    );
    expect(["h1", "a1", "a4", "b"].map(result.at)).toEqual([
      [0, 10, 0],
      [0, 10, 50],
      [1, 10, 50],
      [2, 10, 20],
    ]);
    expect(result.warnings).toEqual([]);
  });
});

test("a margin box counts for itself, and a page steps the document's counter", () => {
  const css = `html { counter-reset: n 10 } @page { margin: 10pt 0; counter-increment: n;
    @top-left { content: counter(n) } @bottom-left { counter-increment: n 5; content: counter(n) } }`;
  expect(typeset(`a<p style="break-before: page">b`, css).pages()).toEqual(["a 11 16", "b 12 17"]);
});

test("a page with a width and margins is as large as they are", () => {
  expect(typeset("a", "@page { width: 50pt; margin: 10pt }").pdf.size()).toEqual([70, 100]);
});

test("an absolutely positioned box makes the pages that it needs", () => {
  const fixed = `<div style="position: fixed; bottom: 0">f</div>`;
  expect(typeset(`${fixed}<div style="position: absolute; height: 250pt"></div>`).pages()).toEqual(["f", "f", "f"]);
  expect(typeset(`<div style="position: absolute">a<p style="break-before: page">b</div>`).pages()).toEqual(["a", "b"]);
  expect(
    typeset(`a<div style="position: absolute; bottom: -30pt; height: 60pt; background: red"></div>`).pdf.pages,
  ).toBe(1);
});

test("--fit-width scales all pages by what the widest needs", async () => {
  const page = `<style>@page { size: 220pt 120pt; margin: 10pt } body { margin: 0; font: 10pt/10pt monospace }</style>
    ${lines("a", 25)}<div style="width: 400pt; text-align: right">end</div>`;
  expect(messages(await runHtml(page))).toEqual(["Content is cut off at the right edge of the page"]);
  const { pdf, warnings } = await runHtml(page, { args: ["--fit-width"] });
  expect([pdf.pages, pdf.word("a20").page, pdf.word("a1").size, Math.round(pdf.word("end").right), warnings]).toEqual([
    2,
    0,
    5,
    210,
    [],
  ]);
});

describe("paper, rotation and the opening view", () => {
  const view = (pdf) => {
    const catalog = pdf.catalog();
    const action = catalog.get("OpenAction");
    return [
      pdf.pageObject().get("Rotate").asNumber(),
      catalog.get("PageMode").asName(),
      catalog.get("PageLayout").asName(),
      action.get(1).asName(),
    ];
  };

  test("from a script", async () => {
    const { pdf } = await run(`const doc = frontend.new("out.pdf");
      Object.assign(doc, { default_page_size: "letter", page_mode: "thumbnails", page_layout: "two-page-right", zoom: 1.5 });
      doc.new_page({ rotation: -90 }); doc.new_page({ size: "A5 landscape" });`);
    expect(view(pdf)).toEqual([270, "UseThumbs", "TwoPageRight", "XYZ"]);
    expect([0, 1].map((page) => pdf.size(page).map(Math.round))).toEqual([
      [792, 612],
      [595, 420],
    ]);
  });

  test("from CSS", () => {
    const css =
      "@page { page-orientation: rotate-right; -bag-page-mode: none; -bag-page-layout: one-column; -bag-zoom: fit-width }";
    expect(view(typeset("<h1>a</h1>", css).pdf)).toEqual([90, "UseNone", "OneColumn", "FitH"]);
  });

  test("an unknown paper lists the names", async () => {
    expect((await run(`frontend.new("out.pdf").new_page({ size: "A44" })`)).error.hint).toMatch(/A0 to A10/);
  });
});

describe("footnotes with float-reference: column", () => {
  const css = `@page { size: 200pt 200pt } div { columns: 2; gap: 20pt; column-fill: auto; orphans: 1; widows: 1 }
    fn { float-reference: column; font: inherit } ::footnote-call, ::footnote-marker { content: none }`;

  test("stand at the foot of their column", () => {
    const { at, pdf } = typeset(
      `<div>a<fn>one</fn><br>${lines("b", 19)}<br>c<fn>two</fn><br>${lines("d", 20)}</div>`,
      css,
    );
    expect(["one", "b18", "b19", "two", "d18"].map(at)).toEqual([
      [0, 0, 190],
      [0, 0, 180],
      [0, 110, 0],
      [0, 110, 190],
      [1, 0, 0],
    ]);
    expect(pdf.text().match(/one|two/g)).toEqual(["one", "two"]);
  });

  test("take their call along if they do not fit, and go to the page if they are too long", () => {
    const { at } = typeset(`<div>${lines("a", 19)}<br>c<fn>note</fn></div>`, css);
    expect([at("c"), at("note")]).toEqual([
      [0, 110, 0],
      [0, 110, 190],
    ]);
    expect(
      typeset(`<div>a<fn>${lines("n", 30)}</fn></div>`, css)
        .pages()
        .join(" ")
        .split(" "),
    ).toHaveLength(31);
  });
});

test("-bag-text-fit: shrink scales text to its box", () => {
  const css = "div { -bag-text-fit: shrink; width: 48pt }";
  const { pdf, at } = typeset(
    `<div style="height: 20pt">aaa bbb ccc ddd eee fff ggg hhh</div><div>1234567890123456</div>z`,
    css,
  );
  expect(pdf.word("hhh").size).toBeCloseTo(6.65, 1);
  expect(pdf.word("1234567890123456").right).toBeCloseTo(48, 0);
  expect(at("z")).toEqual([0, 0, 25]);
});
