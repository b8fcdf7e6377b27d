import { describe, expect, test } from "vitest";
import { objectsWith } from "../support/images.ts";
import { runHtml, runMarkdown } from "../support/run.ts";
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
  "a table that is a grid": [
    "<table style=display:grid><tr style=display:contents><th>a<td style=display:contents>b<tr style=display:inline><td>c<td>d</table>",
    "Table(TBody(TR(TH(a) TD(b)) TR(TD(c) TD(d))))",
  ],
  "a list in a line": [
    "<ul style=display:inline><li style=display:inline>a</li> <li style=display:inline-block>b</li> <li>c</ul>",
    "L(LI(LBody(a)) LI(LBody(b)) LI(Lbl(•) LBody(c)))",
  ],
  "blocks in inline blocks": [
    "<div style=display:inline-block><h1>a</h1><p>b</div> <em style=display:inline-block><ul><li>c</ul></em>",
    "Div(H1(a) P(b)) Div(L(LI(Lbl(•) LBody(c))))",
  ],
  "what the standard keeps apart": [
    "<table><tr><th><blockquote>a</blockquote></table><p><kbd><kbd>b</kbd></kbd><div>c<fn><h1>d</h1></fn></div>",
    "Table(TBody(TR(TH(Sect(BlockQuote(P(a))))))) P(Code(Span(b))) Div(P(cReference(Link(1))) Note(Sect(H1(1. d))))",
  ],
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
  expect(second.all("FENote")).toHaveLength(2);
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

test("names follow the accessible-name computation", async () => {
  const pdf = await tagged(`<style>.n::before{counter-increment:n;content:"Fig. " counter(n) " "}
    .star::after{content:"*" / "favourite"} .dot::after{content:"+" / ""}</style>
    <p id=a class=n>Harvest <b hidden>no</b><img alt="2025" src="${PICTURE}"></p><p id=b hidden>by <i>month</i></p>
    <svg id=s aria-labelledby="a none b s" aria-label="chart" width=9 height=9><rect width=9 height=9 /></svg>
    <figure><img src="${PICTURE}"><figcaption>Beans</figcaption></figure>
    <label>Done <progress value=0.5></progress></label>
    <a href="https://example.com/" class=star title=t><div>a</div><div class=dot>b</div><span aria-hidden=true>c</span></a>`);
  const { all, artifacts } = readStructure(pdf);
  const alts = (role) => all(role).map(({ object }) => object.get("Alt").asString());
  expect(alts("Figure")).toEqual(["2025", "Fig. 1 Harvest 2025 by month chart", "Beans", "Done: 0.5"]);
  expect(alts("Span")).toEqual(["favourite"]);
  expect(artifacts).toBe("+c");
  const descriptions = objectsWith(pdf, "Subtype", "Link").map((link) => link.get("Contents").asString());
  expect([all("Link").length, ...new Set(descriptions)]).toEqual([1, "a b favourite"]);
});

test("a formula has the author's words or its row of symbols, and nothing made up", async () => {
  const power = "<msup><mi>x</mi><mn>2</mn></msup>";
  const { all } = readStructure(
    await tagged(`<math alttext="x squared">${power}</math><math><mi>x</mi><mo>=</mo><mn>1</mn></math>`),
  );
  expect(all("Formula").map(({ object }) => object.get("Alt").asString())).toEqual(["x squared", "x = 1"]);
  const { exitCode, diagnostics } = await runHtml(page(`<math>${power}</math>`), { args: ["--format", "PDF/UA"] });
  expect([exitCode, diagnostics[0].message]).toEqual([5, "A formula has no alt text"]);
});

test("a language that is not stated is asked for, and not guessed", async () => {
  const args = ["--format", "PDF/UA"];
  for (const { pdf, warnings } of [await runHtml("<title>T</title>a", { args }), await runMarkdown("# T", { args })]) {
    expect(pdf.catalog().get("Lang").asString()).toBe("und");
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/does not state its language/) }]);
  }
  expect((await runHtml("a")).pdf.catalog().get("Lang").isNull()).toBe(true);
});

test.each(["2u", "2a", "3u", "3a", "3a,PDF/UA"])("PDF/A-%s conforms, with tags at level A", async (level) => {
  const pdf = await tagged("<h1>One</h1><ul><li>fi</ul>", `PDF/A-${level}`);
  expect(pdf.catalog().get("StructTreeRoot").isNull()).toBe(level[1] === "u");
});

test("level A warns of missing alt text", async () => {
  const { warnings, exitCode } = await runHtml(page(`<h2>a</h2><img src="${PICTURE}">`), {
    args: ["--format", "A-2a"],
  });
  expect([exitCode, warnings]).toMatchObject([0, [{ message: expect.stringMatching(/no alt text/) }]]);
});
