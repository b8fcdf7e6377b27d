import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bag, makeFolder, run, runHtml, runMarkdown } from "../support/run.ts";
import { hasTool } from "../support/tools.ts";
import { converted, htmlOf } from "./support.ts";

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';
const textOf = (markdown) =>
  htmlOf(markdown)
    .replace(/<[^>]*>/g, "")
    .replaceAll("\u00a0", " ");

describe("chapters", () => {
  const files = {
    "part/two.md":
      "---\ntitle: Two\n---\n![](dot.svg) b[^n] [back](../main.md#notes) [own](#notes)\n\n## Notes\n\n{= 6 * 7 =} @fig:none\n\n[^n]: second",
    "part/dot.svg": DOT,
  };
  const first = "# One\n\na[^n] [on](part/two.md)\n\n## Notes\n\n[^n]: first\n";

  test("keep their folders and footnote labels, and link to each other", async () => {
    const { stdout, warnings } = await runMarkdown(first, { files, args: ["part/two.md", "--html"] });
    for (const part of ['href="#two"', 'src="part/dot.svg"', 'href="#notes">back', 'href="#notes-1">own', "42"])
      expect(stdout).toContain(part);
    expect(stdout).toMatch(/fn:1">\s*first.*fn:2">\s*second/s);
    expect(warnings).toMatchObject([{ place: { file: "part/two.md", line: 8 } }]);
  });

  test("may be named in the front matter, and a missing one is an error", async () => {
    expect((await runMarkdown(`+++\nchapters = ["part/two.md"]\n+++\n${first}`, { files })).pdf.text()).toContain(
      "second",
    );
    expect((await runMarkdown("---\nchapters: [no.md]\n---\n")).error).toMatchObject({
      kind: "file",
      place: { line: 2 },
    });
  });

  test("are arguments for a script that reads them", async () => {
    const { stdout } = await runMarkdown("{= bag.args =}", { files, args: ["part/two.md", "--html"] });
    expect(stdout.trim()).toBe("<p>part/two.md</p>");
  });
});

test.each([
  [
    "![A](a.png){#fig:a}\n\n![B](b.png){#fig:b}\n\n@Fig:b [@fig:a; @fig:b] [-@fig:a]",
    "Figure 1 AFigure 2 BFig. 2 figs. 1, 2 1",
  ],
  ["::: {#fig:a}\n![A](a.png)\n\n![B](b.png){#fig:b}\n\nBoth\n:::\n\n@fig:b", "(a) A(b) BFigure 1 Bothfig. 1b"],
  ["|a|\n|-|\n\n: Cap {#tbl:a}\n\n[[lot]]\n\n@tbl:a", "Table 1 Capa1 Captbl. 1"],
  ['```{#lst:a caption="C"}\nx\n```\n\n[see @lst:a]', "Listing 1 Cxsee 1"],
  ["## Aim {- #sec:a}\n\n@sec:a, me@sec:a", "AimAim, me@sec:a"],
  [":smile: 10:100:20 :nothing: `:smile:`", "😄 10:100:20 :nothing: :smile:"],
])("%j", (markdown, text) => expect(textOf(markdown)).toBe(text));

test("a grid table's cells hold blocks and span", () => {
  const html = htmlOf(
    "+-----+----+\n| 名  | b  |\n+=====+===:+\n| - x | y  |\n| - z +----+\n|     | w  |\n+-----+----+",
  );
  expect(html).toContain('<th scope="col">名</th>');
  expect(html).toContain('<td rowspan="2"><ul><li>x</li><li>z</li></ul></td><td style="text-align:right">y</td>');
});

test("markup that is not read warns once for each kind", () => {
  const { warnings } = converted(
    "[@a] [@b]\n\n[[Page]]\n\nList<String>\n\n```mermaid\na\n```\n\n`[@c]` <b>x</b> a[[1, 2]]",
  );
  expect(warnings.map(([line]) => line)).toEqual([1, 3, 5, 7]);
});

test("many blocked pictures give one warning", async () => {
  const { warnings } = await runMarkdown(
    Array.from({ length: 100 }, (_, index) => `![](https://h${index % 2}.invalid/${index}.png)`).join(" "),
  );
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("99 more"), hint: expect.stringContaining("h0.invalid,h1.invalid") },
  ]);
});

test("the companion handles fences", async () => {
  const files = {
    "main.js":
      'export const fences = { shout: async (code) => code.includes("a") ? "<b>" + code.toUpperCase() + "</b>" : undefined };',
  };
  const text = '```shout {#fig:a caption="Loud"}\na\n```\n\n- ```shout\n  b\n  ```\n\n@fig:a';
  const { stdout, warnings } = await runMarkdown(text, { files, args: ["--html"] });
  expect(warnings).toEqual([]);
  expect(stdout).toMatch(/<figure id="fig:a">\s*<b>A\s*<\/b>.*Loud.*<li>\s*<pre><code class="language-shout">b/s);
});

test("without a language, the direction follows the text", async () => {
  const { pdf } = await runMarkdown("שלום עולם ומלואו\n\nHi");
  expect(pdf.chars()[0].x).toBeGreaterThan(300);
  expect(pdf.word("Hi").x).toBeLessThan(120);
});

test("a book has roman front matter, chapters on the right, running heads and numbers by chapter", async () => {
  const text =
    "# Preface {-}\n\n# One\n\n$$a$$ {#eq:a}\n\n\\newpage\n\nb\n\n\\newpage\n\nc\n\n\\appendix\n\n# More\n\n## Sub {#sec:s}\n\n@eq:a @sec:s";
  const { pdf, warnings } = await runMarkdown(`---\ntheme: book\ntoc: true\n---\n${text}`);
  expect(warnings).toEqual([]);
  const pages = Array.from({ length: pdf.pages }, (_, page) =>
    pdf
      .text(page)
      .replace(/( \.)+/g, "")
      .replace(/\s+/g, " "),
  );
  expect(pages[0]).toMatch(/Preface iii 1 One 1 A More 5/);
  expect([pages[1], pages[7]]).toEqual(["", ""]);
  expect(pages[5]).toMatch(/2 One/);
  expect(pages[8]).toContain("eq. 1.1 sec. A.1");
  expect([2, 4].map((page) => pdf.document.loadPage(page).getLabel())).toEqual(["iii", "1"]);
});

test("a letter has its address in the envelope's window", async () => {
  const { pdf } = await runMarkdown(
    "---\ntheme: letter\nfrom: [Me, Here]\nto: |\n  You\n  There\nclosing: Yours\nauthor: Ann\n---\nText",
  );
  expect((pdf.word("You").y * 25.4) / 72).toBeCloseTo(64, -1);
  expect(pdf.text()).toMatch(/Text\nYours\nAnn$/);
});

test.skipIf(!hasTool("pandoc"))("the recipe for citations works", async () => {
  const [, command, filter] = /^pandoc (.*?)$.*?```lua\n(.*?)```/ms.exec(readFileSync("docs/books.md", "utf8"));
  const folder = makeFolder({
    "paper.md": "---\nbibliography: a.bib\n---\n$$a$$ {#eq:a}\n\nSee @eq:a below [@knuth].",
    "a.bib": "@book{knuth, author={Donald Knuth}, title={Digital Typography}, year={1999}}",
    "keep.lua": filter,
  });
  execFileSync("pandoc", command.split(" "), { cwd: folder });
  const { pdf } = await bag(["cited.md", "-o", "out.pdf", "--strict"], { folder });
  expect(pdf.text()).toMatch(/eq.\s1 below \(Knuth 1999\).*Digital Typography/s);
});

describe("the index", () => {
  const marks = [
    ["Zebra", "öl", "ant|("],
    ["zebra", "Zebra"],
    ["Zebra", "oak!red"],
    ["bee|see{ant}"],
    ["Zebra", "ant|)"],
  ];

  test("of HTML merges pages, and sorts by the language", async () => {
    const pages = marks.map(
      (terms) => `<p style="break-after: page">x${terms.map((term) => `<i data-index="${term}"></i>`).join("")}`,
    );
    const { pdf } = await runHtml(`<html lang=sv>${pages.join("")}<nav data-index-list></nav>`);
    expect(pdf.text(5).replaceAll("\u2060", "").split("\n")).toEqual([
      "A",
      "ant, 1–5",
      "B",
      "bee, see ant",
      "O",
      "oak",
      "red, 3",
      "Z",
      "Zebra, 1–3, 5",
      "Ö",
      "öl, 1",
    ]);
  });

  test("of a script does too", async () => {
    const { stdout } = await run(`
      import { Flow } from "bag:flow";
      const doc = frontend.new("out.pdf");
      const flow = new Flow(doc);
      for (const terms of ${JSON.stringify(marks)}) {
        flow.add(frontend.text().append("x", ...terms.map((term) => doc.index_mark(term))));
        flow.new_page();
      }
      console.log(doc.index({ lang: "de" }).map(({ term, pages }) => term + pages.map(({ text }) => text)).join(" "));
      flow.finish();`);
    expect(stdout.trim()).toBe("ant1–5 bee oak red3 öl1 Zebra1–3,5");
  });
});

test("a title may have a footnote, and a caption ends at the fence of its div", async () => {
  const { pdf, warnings } = await runMarkdown(
    "---\ntitle: Bread^[Thanks.]\ntheme: article\n---\nA[^a] B[^a]\n\n::: wide\n| c |\n|-|\n\n: Loaf\n:::\n\n[^a]: Rye.",
  );
  expect(warnings).toEqual([]);
  expect(pdf.text()).toMatch(/Bread\s1\sA\s2\sB\s2\sTable\s1\s+Loaf\sc\s1\. Thanks\.\s2\. Rye/);
  expect(pdf.document.getMetaData("info:Title")).toBe("Bread");
});
