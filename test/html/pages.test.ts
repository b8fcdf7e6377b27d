import { describe, expect, test } from "vitest";
import { MARGIN_BOXES } from "../../src/css/style/page.ts";
import { lines, range, typeset } from "./typeset.ts";

const BREAK = `<p style="break-before:page">`;
const withFooter = (content) => `@page { margin-bottom: 20pt; @bottom-left { content: ${content} } }`;
const footers = ({ pdf }) =>
  Array.from({ length: pdf.pages }, (_, page) =>
    pdf
      .words(page)
      .filter(({ y }) => y > 80)
      .map(({ text }) => text)
      .join(" "),
  );

describe("@page", () => {
  test("named pages have their own size, and a change of name breaks the page", () => {
    const { pdf } = typeset(`a<div><p style="page:wide">b</p></div>c`, "@page wide { size: 300pt 150pt }");
    expect([0, 1, 2].map(pdf.size)).toEqual([
      [200, 100],
      [300, 150],
      [200, 100],
    ]);
  });

  test("a break to the right adds a page that :blank matches", () => {
    const result = typeset(
      `a<p style="break-before:right">b</p>`,
      `${withFooter('"full"')} @page :blank { @bottom-left { content: "blank" } }`,
    );
    expect(footers(result)).toEqual(["full", "blank", "full"]);
  });

  test(":first, :left and :right have their own margins", () => {
    const { at } = typeset(
      `a${BREAK}b${BREAK}c`,
      "@page :left { margin-left: 10pt } @page :right { margin-left: 20pt } @page :first { margin-top: 30pt }",
    );
    expect([at("a"), at("b"), at("c")]).toEqual([
      [0, 20, 30],
      [1, 10, 0],
      [2, 20, 0],
    ]);
  });

  test("all sixteen margin boxes are in their places", () => {
    const boxes = MARGIN_BOXES.map((name, index) => `@${name} { content: "${String.fromCharCode(97 + index)}" }`);
    const { pdf } = typeset("", `@page { margin: 20pt; ${boxes.join(" ")} }`);
    expect(pdf.chars().map(({ x, y }) => [x, y - 8.55].map(Math.round).join())).toEqual(
      "14,5 20,5 97,5 174,5 180,5 187,20 187,45 187,70 180,85 174,85 97,85 20,85 14,85 7,70 7,45 7,20".split(" "),
    );
  });

  test("bleed and marks widen the sheet, and the background fills the bleed", () => {
    const { pdf } = typeset("a", "@page { bleed: 10pt; background: #00f }");
    expect(pdf.pageObject().get("BleedBox").asJS()).toEqual([-10, -10, 210, 110]);
    expect(pdf.render().at(2, 2)).toEqual([0, 0, 255]);
  });

  test("margins that leave no room are refused", () => {
    expect(() => typeset("a", "@page { margin: 60pt }")).toThrow("The margins leave no room");
  });
});

describe("headers and footers", () => {
  test.each([3, 60])("counter(page) and counter(pages) over %i pages", (count) => {
    const result = typeset(`${BREAK}a`.repeat(count), withFooter('counter(page) "/" counter(pages)'));
    expect(footers(result)).toEqual(Array.from({ length: count }, (_, page) => `${page + 1}/${count}`));
    expect(result.pdf.words(count - 1)[0].text).toBe("a");
  });

  test("an element can restart the page numbers", () => {
    const result = typeset(
      `a${BREAK}b<p style="break-before:page;counter-reset:page 1">c${BREAK}d`,
      withFooter("counter(page, lower-roman)"),
    );
    expect(footers(result)).toEqual(["i", "ii", "i", "ii"]);
    expect(result.pdf.document.loadPage(3).getLabel()).toBe("ii");
  });

  test.each([
    ["first", ["A", "B", "C"]],
    ["last", ["B", "B", "C"]],
    ["start", ["A", "B", "B"]],
    ["first-except", ["", "B", ""]],
  ])("string(title, %s)", (which, expected) => {
    const result = typeset(
      `<h1>A</h1><h1>B</h1>a${BREAK}b${BREAK}c<h1>C</h1>`.replace("c<h1>", "c</p><h1>"),
      `h1 { string-set: title content() } ${withFooter(`string(title, ${which})`)}`,
    );
    expect(footers(result)).toEqual(expected);
  });

  test("a running element leaves the flow and knows its page", () => {
    const css = `footer { position: running(foot) } footer i::after { content: counter(page) "of" counter(pages) } ${withFooter("element(foot)")}`;
    expect(typeset(`<footer>Page <i></i></footer>a${BREAK}b`, css).pages()).toEqual(["a Page 1of2", "b Page 2of2"]);
  });

  test("the counters of elements can be shown", () => {
    const css = `body { counter-reset: part } h1 { counter-increment: part; break-before: page } ${withFooter("counter(part)")}`;
    expect(footers(typeset(`<h1>a</h1><h1>b</h1>${BREAK}c`, css))).toEqual(["1", "2", "2"]);
  });
});

describe("references", () => {
  test("target-counter and target-text look forwards and back", () => {
    const css = `body { counter-reset: n 6 } h1 { counter-increment: n } a::after { content: target-text(attr(href)) "-" target-counter(attr(href), n) "-" target-counter(attr(href), page) }`;
    const { pages } = typeset(`<a href="#%C3%BC"></a>${BREAK}</p><h1 id=ü>Title</h1>${BREAK}<a href="#ü"></a>`, css);
    expect(pages()).toEqual(["Title-7-2", "Title", "Title-7-2"]);
  });

  test("a reference that moves its own target settles", () => {
    const css = `a::after { content: " " target-counter("#end", page, upper-roman) } p { orphans: 1; widows: 1 }`;
    const { pages } = typeset(`<p>${"x".repeat(31)}<a></a></p>${BREAK}${lines("b", 10)}</p><p id=end>end</p>`, css);
    expect(pages()[0]).toBe(`${"x".repeat(31)} III`);
    expect(pages()[2]).toBe("end");
  });

  test("a reference that pushes its target away and pulls it back is refused", () => {
    const css = `@page { size: 200pt 20pt } a::after { content: target-counter("#end", page, symbols(fixed "${"long ".repeat(9)}" "short")) }`;
    expect(() => typeset("<p><a></a></p><p id=end>end</p>", css)).toThrow("did not settle");
  });

  test("a reference to nothing warns once, with its line", () => {
    const { warnings } = typeset(
      `\n<b data-to="#lost"></b>`,
      "b::after { content: target-counter(attr(data-to), page) }",
    );
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('"#lost"'), place: { file: "page.html", line: 6 } },
    ]);
  });

  test("leaders fill the line and stand above each other", () => {
    const { pdf } = typeset(
      `<p>a<span></span>1</p><p style="padding-left:2pt">bb<span></span>22</p>`,
      "span { content: leader('.') }",
    );
    const dots = pdf.chars().filter(({ char }) => char === ".");
    expect(dots.length).toBeGreaterThan(20);
    expect(new Set(dots.map(({ x }) => Math.round(x * 10) % 60)).size).toBe(1);
    expect(Math.round(pdf.chars().at(-1).right)).toBe(200);
  });

  test("links lead to URLs and to ids, and headings become bookmarks", () => {
    const { pdf, headings } = typeset(
      `<h1>One<fn>note</fn></h1><a href="https://example.com/">a</a> <a href="#two">b</a>${BREAK}</p><h2 id=two>Two</h2>`,
    );
    expect(
      pdf
        .links()
        .map(({ uri }) => uri)
        .slice(1),
    ).toEqual(["https://example.com/", "#nameddest=two"]);
    expect(pdf.document.resolveLink("#nameddest=two")).toBe(1);
    expect(pdf.document.loadOutline()).toMatchObject([{ title: "One", page: 0, down: [{ title: "Two", page: 1 }] }]);
    expect(headings).toMatchObject([
      { level: 1, text: "One", page: 1 },
      { level: 2, text: "Two", id: "two", page: 2 },
    ]);
  });
});

describe("footnotes and page floats", () => {
  const PLAIN = `::footnote-call { content: "*" counter(footnote); vertical-align: baseline; font-size: inherit }`;

  test("a note stands at the foot of the page of its call, and takes room from the text", () => {
    const { pages, at } = typeset(`<p>a<fn>note</fn><br>${lines("b", 12)}</p>`, PLAIN);
    expect(pages()).toEqual([`a*1 ${range("b", 1, 8)} 1. note`, range("b", 9, 12)]);
    expect(at("note")).toEqual([0, 18, 90]);
  });

  test("a long note is split, and its rest comes before the next", () => {
    const { pages } = typeset(`<p>${lines("a", 5)}<fn>${lines("n", 8)}</fn></p><p>b<fn>m</fn></p>`, PLAIN);
    expect(pages()).toEqual([`${range("a", 1, 5)}*1 1. ${range("n", 1, 5)}`, `b*2 ${range("n", 6, 8)} 2. m`]);
  });

  test("a line goes to the next page if its note cannot start", () => {
    const { pages } = typeset(`<p>${lines("a", 9)}</p><p>b<fn>note</fn></p>`, PLAIN);
    expect(pages()).toEqual([range("a", 1, 9), "b*1 1. note"]);
  });

  test("notes can be numbered by the page", () => {
    const { pages } = typeset(
      `a<fn>x</fn>${BREAK}b<fn>y</fn> c<fn>z</fn>`,
      `${PLAIN} @page { counter-reset: footnote }`,
    );
    expect(pages()).toEqual(["a*1 1. x", "b*1 c*2 1. y 2. z"]);
  });

  test.each([
    ["table", "a*1 1. note"],
    ["flex", "a*1 1. note"],
    ["contents", "a note"],
  ])("a note with display: %s keeps its text", (display, expected) => {
    expect(typeset(`a<fn style="display:${display}"> note</fn>`, PLAIN).pages()).toEqual([expected]);
  });

  test("inline notes share a line", () => {
    const { at } = typeset("a<fn>x</fn><fn>y</fn>", "fn { footnote-display: inline }");
    expect([at("x")[2], at("y")[2]]).toEqual([90, 90]);
  });

  test("floats go to the top and the bottom, or wait for the next page", () => {
    const { at } = typeset(
      `a <b style="float:bottom">low</b><b style="float:top">high</b><p>${lines("b", 6)}<b style="float:top">${lines("f", 5)}</b> c</p>`,
    );
    expect([at("high"), at("a"), at("low"), at("c"), at("f1")]).toEqual([
      [0, 0, 0],
      [0, 0, 10],
      [0, 0, 90],
      [0, 18, 70],
      [1, 0, 0],
    ]);
  });
});
