import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { objectsWith } from "../support/images.ts";
import { runHtml } from "../support/run.ts";
import { hasTool, onPdf } from "../support/tools.ts";
import { violations } from "./rules.ts";
import { outline, readStructure, textOf } from "./structure.ts";

const PICTURE = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><rect width='9' height='9'/></svg>`;
const page = (body) => `<!doctype html><html lang="en"><title>Test</title>${body}`;

async function tagged(body, format = "PDF/UA") {
  const { pdf } = await runHtml(page(body), { args: ["--format", format] });
  expect(violations(pdf, format)).toEqual([]);
  return pdf;
}

const SAMPLES = {
  "headings and inline elements": [
    "<h1>One</h1><section><h2>Two</h2><p>a <em>b <strong>c</strong></em> <b>d</b> <code>e</code>.</p></section>",
    "H1(One) Sect(H2(Two) P(a Em(b Strong(c)) d Code(e).))",
  ],
  "loose text": ["a<div>b<p>c</p></div><blockquote>d</blockquote>", "P(a) Div(P(b) P(c)) BlockQuote(P(d))"],
  lists: [
    "<ol><li>a<ul><li>b</ul><li><p>c</ol><dl><dt>d<dd>e<dd>f<dt>g<dd>h</dl>",
    "L(LI(Lbl(1.) LBody(P(a) L(LI(Lbl(◦) LBody(b))))) LI(Lbl(2.) LBody(P(c)))) L(LI(Lbl(d) LBody(e) LBody(f)) LI(Lbl(g) LBody(h)))",
  ],
  "a ragged table whose foot comes first": [
    "<table><tfoot><tr><td>f</tfoot><caption>c</caption><thead><tr><td><th>h</thead><tr><th>r<td rowspan=9>x<tr><td></table>",
    "Table(Caption(c) THead(TR(TD() TH(h))) TBody(TR(TH(r) TD(x)) TR(TD())) TFoot(TR(TD(f) TD())))",
  ],
  "tables for layout": [
    `<table role=presentation><tr><td>a<td>b</table><div style="display:table-cell">c</div><li>d`,
    "Div(Div(Div(P(a) P(b)))) P(c) P(• d)",
  ],
  "a table that is a block": [`<table style="display:block"><tr><td>a</table>`, "Table(TBody(TR(TD(a))))"],
  figures: [
    `<figure><img src="${PICTURE}" alt="A"><figcaption>b</figcaption></figure><img src="${PICTURE}" alt=""><p aria-hidden=true>c`,
    "Sect(P(Figure()) Caption(b))",
  ],
  links: [
    `<p id=p>a <a href="https://example.com/">b</a> c</p><a href="#p"><h1>d</h1></a>`,
    "P(a Link(b) c) Link(H1(d))",
  ],
  footnotes: ["<p>a<fn>b</fn> c</p><p>d", "P(aReference(Link(1)) Note(1. b) c) P(d)"],
  "a table of contents": [
    `<style>a::after{content:leader(".") target-counter(attr(href),page)}</style><nav role=doc-toc><ol style="list-style:none"><li><a href="#h">a</a></ol></nav><h1 id=h>b</h1>`,
    "Sect(TOC(TOCI(P(Reference(Link(a 1)))))) H1(b)",
  ],
  "the order of the source, not of painting": [
    `<p style="position:absolute;top:90px">a</p><p style="float:right;opacity:.5">b</p><div style="display:flex"><p style="order:2">c<p>d</div>`,
    "P(a) P(b) Div(P(c) P(d))",
  ],
  "a right-to-left line": [`<p dir=rtl><bdo dir=rtl>a<em>b</em>c</bdo>`, "P(aEm(b)c)"],
  "line breaks": ["<p>a<br>b</p><pre>c\nd</pre>", "P(a b) P(c d)"],
};

test.each(Object.entries(SAMPLES))("tags %s", async (_, [body, expected]) => {
  expect(outline(await tagged(body))).toBe(expected);
});

test("all of it conforms to each accessible format", async () => {
  const body = Object.values(SAMPLES)
    .map(([sample]) => `<div>${sample}</div>`)
    .join("");
  const second = readStructure(await tagged(body, "PDF/UA-2"));
  expect(second.all("FENote")).toHaveLength(1);
  const [entry] = second.all("TOCI");
  expect(second.elements.find(({ id }) => id === entry.object.get("Ref", 0).asIndirect()).role).toBe("H1");
  await tagged(body, "PDF/A-2b,PDF/UA");
});

test("attributes carry scope, spans, alt text, language and abbreviations", async () => {
  const { all } = readStructure(
    await tagged(`<table><tr><th colspan=2>a<tr><th>b<th scope=row>c<tr><th>d<td>e</table><ol type=i><li>f</ol>
      <p><span lang=de>g</span> <abbr title="Hour">h</abbr><img src="${PICTURE}" alt="Größe"><input type=checkbox checked>`),
  );
  const attribute = (role, key) => all(role).map(({ object }) => object.get("A", key).valueOf());
  expect(attribute("TH", "Scope")).toEqual(["Column", "Column", "Row", "Row"]);
  expect(attribute("TH", "ColSpan")[0]).toBe(2);
  expect(attribute("L", "ListNumbering")).toEqual(["LowerRoman"]);
  expect(
    all("Span").map(({ object }) => ["Lang", "E", "ActualText"].map((key) => object.get(key).asString()).join("")),
  ).toEqual(["de", "Hour", "☑"]);
  const [{ object: figure }] = all("Figure");
  expect([figure.get("Alt").asString(), figure.get("A", "BBox").length]).toEqual(["Größe", 4]);
});

test("elements go on over pages, and what repeats is an artifact", async () => {
  const words = "Extraordinary typesetting continues uninterrupted. ".repeat(30).trim();
  const pdf =
    await tagged(`<style>@page{size:140pt 80pt;margin:20pt;@top-center{content:"Page " counter(page) " of " counter(pages)}}
    p{hyphens:auto;text-align:justify}</style><p>${words}</p><table><thead><tr><th><a href="https://example.com/">Head</a></thead>${"<tr><td>x".repeat(30)}</table>`);
  const { all, artifacts } = readStructure(pdf);
  expect(pdf.pages).toBeGreaterThan(55);
  expect(
    all("P")
      .filter((paragraph) => textOf(paragraph))
      .map(textOf),
  ).toEqual([words]);
  expect([all("TH").length, all("TD").length]).toEqual([1, 30]);
  expect(artifacts).toContain(`Page ${pdf.pages} of ${pdf.pages}`);
  expect(artifacts).toContain("Head");
});

const NAMES =
  "p div span em a ul ol li dl dt dd table thead tfoot tr td th caption figure figcaption fn blockquote h1".split(" ");
const STYLES = [
  "",
  "",
  "",
  "display:block",
  "display:inline",
  "display:inline-block",
  "display:flex",
  "display:contents",
  "display:table-cell",
  "float:left",
  "opacity:.5",
];
const tree = fc.letrec((tie) => ({
  node: fc.oneof({ depthSize: "large", maxDepth: 5 }, fc.constant("@"), tie("element"), tie("element")),
  element: fc
    .tuple(fc.constantFrom(...NAMES), fc.constantFrom(...STYLES), fc.array(tie("node"), { minLength: 1, maxLength: 3 }))
    .filter(([name, style]) => name !== "fn" || style === "")
    .map(([name, style, inner]) => `<${name} href="#top" style="${style}">${inner.join(" ")}</${name}>`),
})).element;

test("any markup conforms, keeps each word once, and looks as it does without tags", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 1, maxLength: 2 }), async (parts) => {
      let count = 0;
      const body = parts.join("").replaceAll("@", () => `w${++count}w`);
      const [pdf, plain] = [await tagged(body, "PDF/UA-2"), (await runHtml(page(body))).pdf];
      const words = (text) => text.match(/w\d+w/g)?.sort();
      expect(words(textOf(readStructure(pdf).root))).toEqual(words(body));
      const [glyphs, wanted] = [pdf, plain].map((read) => read.chars().filter(({ char }) => char !== " "));
      const moved = glyphs.filter(({ x, y }, at) => !(Math.hypot(x - wanted[at]?.x, y - wanted[at]?.y) < 0.1));
      expect([glyphs.length, moved]).toEqual([wanted.length, []]);
    }),
    { seed: 8, endOnFailure: true, numRuns: Number(process.env.RUNS ?? 8) },
  );
});

describe.runIf(hasTool("pdfinfo"))("poppler", () => {
  test("reads the structure in order", async () => {
    const pdf = await tagged("<h1>Title</h1><ul><li>Item</ul><table><tr><th>Head<tr><td><em>Cell</em></table>");
    const lines = onPdf(pdf.bytes, "pdfinfo", "-struct-text", "{}")
      .match(/^ *(\w+|"[A-Z]\w+")/gm)
      .map((line) => line.trim());
    expect(lines.join(" ")).toBe(
      'Document H1 "Title" L LI Lbl LBody "Item" Table TBody TR TH "Head" TR TD Span "Cell"',
    );
  });
});

test("a cell names the headers of its own table", async () => {
  const table = '<table><tr><th id="a">A<th id="b">B<tr><td headers=" b none">1<td>2</table>';
  const pdf = await tagged(table + table);
  const ids = objectsWith(pdf, "S", "TH").map((cell) => (cell.get("ID").isNull() ? "" : cell.get("ID").asString()));
  const named = objectsWith(pdf, "S", "TD").filter((cell) => !cell.get("A").isNull());
  expect(named.map((cell) => cell.get("A").get("Headers").get(0).asString())).toEqual([ids[1], ids[3]]);
  expect(new Set(ids).size).toBe(3);
});
