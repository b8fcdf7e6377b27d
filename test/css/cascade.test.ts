import { describe, expect, it } from "vitest";
import { declared, PT, PX, styled } from "./styled.ts";

const HTML = "<div id=p><p id=a class='x y'></p></div>";

describe("the cascade", () => {
  it.each([
    ["specificity", "#a { order: 1 } .x.y { order: 2 } p { order: 3 }"],
    ["source order", ".x { order: 2 } .y { order: 1 }"],
    ["importance", "p { order: 1 ! IMPORTANT } #a { order: 2 }"],
    [":where", "p { order: 1 } :where(#a) { order: 2 }"],
    [":is", ":is(p, #none) { order: 1 } .x.y { order: 2 }"],
    ["rules outside layers", "p { order: 1 } @layer l { #a { order: 2 } }"],
    ["layer order", "@layer a, b; @layer b { p { order: 1 } } @layer a { #a { order: 2 } }"],
    ["sublayers", "@layer a { p { order: 1 } } @layer a.b { #a { order: 2 } }"],
    [
      "important layers",
      "@layer a { p { order: 1 !important } } @layer b { p { order: 2 !important } } p { order: 3 !important }",
    ],
    ["revert-layer", "@layer { p { order: 1 } } p { order: 2 } #a { order: revert-layer }"],
    ["inherit", "div { order: 1 } p { order: inherit }"],
    ["an invalid value", "p { order: 1; order: x }"],
    ["nesting", "div { order: 5; > p { &.x { order: 1 } } } p.x { order: 2 }"],
    ["nesting after a name and a colon", "div { p:first-child { order: 1 } }"],
    ["a trailing &", "p { #p & { order: 1 } }"],
    ["declarations after a nested rule", "p { @media print { order: 2 } order: 1 }"],
    ["comments and markup", "<!-- p/**/.x { order: /* } */ 1 } -->"],
    ["an unclosed block", "p { order: 1"],
  ])("honours %s", (_, css) => {
    expect(styled(css, HTML).style().order).toBe(1);
  });

  it("puts attributes under, and style attributes over, the sheets", () => {
    const css = "@layer l { * { width: 1pt } } #a { order: 2; top: 1pt !important; left: 1pt !important }";
    const html = "<img id=a width=5 height=5 style='order: 1; top: 0; left: 0 !important'>";
    expect(styled(css, html).style()).toMatchObject({ width: PT, height: 5 * PX, order: 1, top: PT, left: 0 });
  });

  it("knows initial, unset, revert and all", () => {
    expect(declared("display: initial; widows: initial; orphans: unset", "widows: 5; orphans: 5")).toMatchObject({
      display: "inline",
      widows: 2,
      orphans: 5,
    });
    expect(styled("p { margin: 0 } #a { margin: revert }", HTML).style().marginTop).toBe(16 * PX);
    expect(declared("direction: rtl; width: 1pt; all: unset")).toMatchObject({
      direction: "rtl",
      width: "auto",
      display: "inline",
    });
  });

  it("makes items of a flex container blocks, through display: contents", () => {
    const { style, styler } = styled(
      "#p { display: flex } i { display: contents } b { float: left }",
      "<p id=p><i><b id=a><u id=b>",
    );
    expect([style().display, style().float, style("b").display]).toEqual(["block", "none", "inline"]);
    expect(styler.anonymousStyle(style(), "table-row")).toMatchObject({ display: "table-row", fontWeight: 700 });
  });

  it("passes decorations and page names down", () => {
    const { style } = styled("u { page: wide } i { display: inline-block }", "<u><s id=a><i id=b>");
    expect(style().decorations.map(({ line }) => line)).toEqual(["underline", "line-through"]);
    expect(style("b")).toMatchObject({ decorations: [], page: "wide" });
  });

  it("gives pseudo-elements a style where they exist", () => {
    const { pseudo } = styled(
      "p:before { content: 'a' } p::after { order: 1 } .x:first-child::first-letter { order: 2 } .x:empty:empty:not(p)::first-line { order: 1 }",
      HTML,
    );
    expect(pseudo("before").content).toEqual([{ kind: "text", text: "a" }]);
    expect([pseudo("after"), pseudo("first-line"), pseudo("first-letter").order]).toEqual([undefined, undefined, 2]);
    expect(pseudo("marker").whiteSpaceCollapse).toBe("preserve");
    expect(pseudo("footnote-call").content).toMatchObject([{ kind: "counter", name: "footnote" }]);
  });

  it("shares styles between the cells of a striped table", () => {
    const rows = Array.from(
      { length: 300 },
      (_, row) => `<tr id=r${row}><td>a<td class=n>1<td style="color: red" align=right>b`,
    );
    const { styles } = styled(
      "tr:nth-child(even) { background: #eee } .n { --a: 1 } td:last-child { order: 1 }",
      `<table cellpadding=2>${rows.join("")}`,
    );
    const ofCells = [...styles].filter(([element]) => element.name === "td").map(([, style]) => style);
    expect([ofCells.length, new Set(ofCells).size]).toEqual([900, 6]);
  });
});

describe("custom properties", () => {
  it("substitutes in longhands, shorthands and functions", () => {
    const style = declared(
      "margin: var(--two) calc(var(--A) * 3); margin-top: 0; color: rgba(var(--rgb), var(--alpha, .5))",
      "--A: 1pt; --two: calc(2 * var(--A)); --rgb: 255, 0, 0",
    );
    expect(style).toMatchObject({
      marginTop: 0,
      marginBottom: 2 * PT,
      marginLeft: 3 * PT,
      color: { components: [1, 0, 0], alpha: 0.5 },
    });
  });

  it("resolves a variable where it is declared, and em where it is used", () => {
    expect(declared("--a: 9pt; font-size: 5pt; width: var(--b)", "--a: 2em; --b: var(--a)").width).toBe(10 * PT);
  });

  it("unsets what is missing, reset or in a cycle", () => {
    expect(
      declared("widows: 7; widows: var(--missing); order: var(--a, 4); --a: initial", "widows: 5; --a: 1"),
    ).toMatchObject({ widows: 5, order: 4 });
    expect(declared("--a: var(--b, 1); --b: var(--a, 2); order: var(--a, 3); z-index: var(--b, 4)")).toMatchObject({
      order: 3,
      zIndex: 4,
    });
  });

  it("follows @property", () => {
    const css =
      "@property --n { syntax: '<integer>'; inherits: false; initial-value: 3 } div { --n: 1 } * { order: var(--n) }";
    const { style } = styled(css, HTML);
    expect([style("p").order, style().order]).toEqual([1, 3]);
  });

  it("refuses variables that blow up", () => {
    const chain = (count, value) =>
      Array.from({ length: count }, (_, index) => `--v${index + 1}: ${value(`var(--v${index})`)};`).join("");
    expect(() => declared(`--v0: 1; ${chain(40, (last) => `${last} ${last}`)} order: var(--v40)`)).toThrow(
      /grow to more than/,
    );
    expect(() => declared(`--v0: 1; ${chain(500, (last) => last)} order: var(--v500)`)).toThrow(/more than 100 deep/);
    expect(() => declared(`--v0: 1; ${chain(90, (last) => `calc(${last})`)} order: var(--v90)`)).toThrow(
      /nest brackets/,
    );
  });
});

describe("the defaults of HTML", () => {
  it.each([
    ["<h1 id=a>", { display: "block", fontSize: 32 * PX, fontWeight: 700, bookmarkLevel: 1, breakAfter: "avoid" }],
    ["<ul><li><ul id=a>", { listStyleType: "circle", marginTop: 0, paddingLeft: 40 * PX }],
    ["<ul dir=rtl id=a>", { paddingRight: 40 * PX, paddingLeft: 0, unicodeBidi: "isolate" }],
    ["<p dir=auto id=a>1 שלום", { direction: "rtl" }],
    ['<div lang="de-CH"><b id=a>', { lang: "de-CH" }],
    ["<img id=a width=120pt height='5 px'>", { width: 120 * PT, height: 5 * PX }],
    ["<p hidden id=a>", { display: "none" }],
    ["<ol id=a type=A start=5>", { listStyleType: "upper-alpha", counterReset: [{ name: "list-item", value: 4 }] }],
    ["<ol id=a reversed><li><li>", { counterReset: [{ reversed: "auto" }] }],
    ["<ol reversed><li id=a value=7>", { counterSet: [{ value: 7 }] }],
    ["<table><tr><th id=a>", { textAlign: "center", verticalAlign: "middle" }],
    ["<table style='text-align: left'><tr><th id=a>", { textAlign: "left" }],
    [
      "<table border cellpadding=4><tr valign=TOP><td id=a width=50% nowrap bgcolor=ff0000>",
      {
        borderTopWidth: PX,
        paddingTop: 4 * PX,
        verticalAlign: "top",
        width: { percent: 50 },
        textWrapMode: "nowrap",
        backgroundColor: { components: [1, 0, 0] },
      },
    ],
    [
      "<table id=a border=0 cellspacing=0 align=center>",
      { borderTopWidth: 0, borderSpacing: { x: 0 }, marginLeft: "auto" },
    ],
    ["<center><p id=a>", { textAlign: "center", legacyAlign: "center" }],
    ["<center><table><tr><td id=a>", { textAlign: "start", legacyAlign: "none" }],
    [
      `<font id=a size=+2 face='A B, x";order:1;"' color="red;order:1">`,
      { fontSize: 24 * PX, order: 0, fontFamily: ["A B", 'x";order:1;'] },
    ],
  ])("%s", (html, expected) => {
    const { style, warnings } = styled("", html);
    expect(style()).toMatchObject(expected);
    expect(warnings()).toEqual([]);
  });

  it("lets tables inherit the font in quirks mode too", () => {
    const size = (quirks) => styled("body { font-size: 5pt }", "<table id=a>", { quirks }).style().fontSize;
    expect([size(false), size(true)]).toEqual([5 * PT, 5 * PT]);
  });
});

describe("inline SVG", () => {
  it("gets what the sheets say, and at its top what it inherits", () => {
    const css =
      "p { fill: red; stroke: red; color: blue; --w: 2 } .bar { stroke-width: var(--w); opacity: .5; transform: scale(2) }";
    const { styler, style, byId } = styled(css, "<p><svg id=a stroke=none><rect id=b class=bar /><rect id=c /></svg>");
    const [top, bar, plain] = ["a", "b", "c"].map((id) => styler.svgDeclarationsOf(byId.get(id), style(id)));
    expect(top).toMatch(/^color:rgb\(0 0 255 \/ 1\);.*fill:red$/);
    expect([bar, plain]).toEqual(["opacity:0.5;transform:matrix(2,0,0,2,0,0);stroke-width:2", ""]);
  });
});
