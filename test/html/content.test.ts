import { describe, expect, test } from "vitest";
import { typeset } from "./typeset.ts";

const textOf = (body, css = "") => typeset(body, css).pdf.text();

describe("text", () => {
  test.each([
    ["spaces collapse across elements", "a \n <b> b </b>\t c", "a b c"],
    ["a last <br> adds no line", "<p>a<br></p>b<br><br>c", "a\nb\nc"],
    ["pre-line keeps line ends", `<p style="white-space:pre-line">a  b\nc</p>`, "a b\nc"],
    [
      "capitalize knows where words start",
      `<p style="text-transform:capitalize">it's an<b>other</b> (one)</p>`,
      "It's Another (One)",
    ],
    ["uppercase follows the language", `<p lang=tr style="text-transform:uppercase">iß</p>`, "İSS"],
    ["hidden text keeps its room", `a<b style="visibility:hidden">b</b>c`, "a c"],
    ["scripts and templates do not show", "<script>x</script><template>y</template><noscript>z</noscript>", "z"],
    [
      "closed details show their summary",
      "<details><summary>a</summary>b</details><details open><summary>c</summary>d</details>",
      "a\nc\nd",
    ],
    [
      "an ellipsis ends a clipped line",
      `<p style="width:38pt;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">abcdefghij</p>`,
      "abcde…",
    ],
    ["line-clamp drops lines", `<p style="line-clamp:2">a<br>b<br>c</p>`, "a\nb…"],
    ["content does not replace children", `<p style="content:'x'">a</p>`, "a"],
    [
      "controls show their values",
      `<input value=a size=2> <input type=password value=bc size=2> <select><option>x<option selected>d</select>`,
      "a •• d",
    ],
  ])("%s", (_, body, expected) => expect(textOf(body)).toBe(expected));

  test("<br> makes exactly one line", () => {
    const { at } = typeset("<p>a<br></p>b<br><br>c<p><br></p>d");
    expect(["b", "c", "d"].map((word) => at(word)[2])).toEqual([10, 30, 50]);
  });

  test("a last line of preserved spaces is a line", () => {
    expect(typeset(`<p style="white-space:pre-wrap">a\n  </p>b`).at("b")).toEqual([0, 0, 20]);
  });

  test("only the first line after no block is indented", () => {
    const { at } = typeset(`<div style="text-indent:12pt">a<p>b</p>c</div>`);
    expect(["a", "b", "c"].map((word) => at(word)[1])).toEqual([12, 12, 0]);
  });

  test("::first-letter and ::first-line style the opening", () => {
    const { pdf } = typeset(
      `<div><p>“A${" word".repeat(9)}</p></div>`,
      "div::first-letter { font-size: 20pt } div::first-line { color: red }",
    );
    expect(
      pdf
        .chars()
        .slice(0, 3)
        .map(({ size }) => size),
    ).toEqual([20, 20, 10]);
    expect([pdf.words()[1].color, pdf.words().at(-1).color]).toEqual([
      [1, 0, 0],
      [0, 0, 0],
    ]);
  });

  test("an initial letter indents its lines, after a styled first line too", () => {
    const { pdf } = typeset(
      `<p>A${" word".repeat(30)}</p>`,
      "p::first-letter { initial-letter: 3 } p::first-line { color: red }",
    );
    const starts = pdf
      .lines()
      .filter(({ text }) => text !== "A")
      .map(({ x }) => x > 10);
    expect(starts.slice(0, 4)).toEqual([true, true, true, false]);
  });

  test("a floated first letter pushes the lines aside", () => {
    const { pdf } = typeset(
      `<p>A${" word".repeat(14)}</p>`,
      "p::first-letter { float: left; font-size: 20pt; line-height: 20pt }",
    );
    expect(pdf.lines().map(({ x }) => Math.round(x))).toEqual([0, 12, 12, 0]);
  });
});

describe("generated content", () => {
  test.each([
    ["start and value", "<ol start=3><li>a<li value=9>b<li>c</ol>", "3. a\n9. b\n10. c"],
    ["reversed", "<ol reversed><li>a<li>b</ol>", "2. a\n1. b"],
    ["nesting", "<ol><li>a<ol type=a><li>b</ol><li>c</ol><ol><li>d</ol>", "1. a\na. b\n2. c\n1. d"],
    ["a list straight in a list", "<ol><li>a</li><ol><li>b<li>c</ol><li>d</ol>", "1. a\n1. b\n2. c\n2. d"],
    ["an item that starts with a block", "<ol><li><p>a</p></ol>", "1. a"],
  ])("lists: %s", (_, body, expected) => expect(textOf(body)).toBe(expected));

  test("a marker hangs outside, or stands inside", () => {
    const { at } = typeset(`<ol><li>a<li style="list-style-position:inside">b</ol>`);
    expect([at("1."), at("a"), at("2.")]).toEqual([
      [0, 12, 0],
      [0, 30, 0],
      [0, 30, 10],
    ]);
  });

  test("an aligned li::before hangs in the list's padding", () => {
    const css = `ol { list-style: none; padding-left: 50pt; counter-reset: n } li::before { content: "n"; text-align: left }`;
    const { at } = typeset("<ol><li><p>a</p></ol>", css);
    expect([at("n"), at("a")]).toEqual([
      [0, 0, 0],
      [0, 50, 0],
    ]);
  });

  test("counters nest, and a reset holds for the siblings that follow", () => {
    const css = `body { counter-reset: a } h1 { counter-increment: a; counter-reset: b } h2 { counter-increment: b }
      h2::before { content: counter(a, upper-alpha) counter(b) } div { counter-reset: c } i::before { counter-increment: c; content: counters(c, ".") }`;
    expect(textOf("<h1></h1><h2></h2><h2></h2><h1></h1><h2></h2><div><i></i><div><i></i></div></div>", css)).toBe(
      "A1\nA2\nB1\n1\n1.1",
    );
  });

  test("quotes nest by language, and attr() is plain text", () => {
    expect(textOf(`<q lang=de>a<q>b</q></q> <b title="<i>"></b>`, "b::after { content: attr(title) }")).toBe(
      "„a‚b‘“ <i>",
    );
  });
});

describe("embedded content", () => {
  test("a missing image becomes its alt text, with a warning", () => {
    const { pdf, warnings } = typeset(`<img src="nowhere.png" alt="Logo">`);
    expect(pdf.text()).toBe("Logo");
    expect(warnings).toMatchObject([{ message: expect.stringContaining("nowhere.png") }]);
  });

  test("inline SVG takes the page's styles and finds sprites", () => {
    const body = `<svg style="display:none"><symbol id=s viewBox="0 0 1 1"><rect width=1 height=1 /></symbol></svg>
      <svg width=40 height=40><rect width=40 height=40 /></svg><svg class=icon width=40 height=40><use href="#s"/></svg>`;
    const page = typeset(body, "svg > rect { fill: #0f0 } .icon { color: #00f; fill: currentColor }").pdf.render();
    expect([page.at(15, 15), page.at(45, 15)]).toEqual([
      [0, 255, 0],
      [0, 0, 255],
    ]);
  });

  test.each(["/>", "></barcode>", ">"])("a barcode may end with %s", (end) => {
    const { at, pdf } = typeset(
      `<barcode type="qr" value="a" width="30pt" height="30pt" style="vertical-align:top"${end}b`,
    );
    expect(at("b")).toEqual([0, 30, 0]);
    expect(pdf.render().pixels.filter((value) => value < 60).length).toBeGreaterThan(300);
  });

  test("a barcode without a value is refused with its line", () => {
    expect(() => typeset(`<barcode type="qr">`)).toThrow('<barcode> needs the attribute "value"');
  });
});
