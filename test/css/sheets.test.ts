import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { afterAll, assert, describe, expect, it } from "vitest";
import { BagError } from "../../src/core/errors.ts";
import { sp } from "../../src/core/sp.ts";
import { registry } from "../../src/css/properties/registry.ts";
import { PT, PX, styled } from "./styled.ts";

const holds = (rule, before = "") => styled(`${before} ${rule} { #a { order: 1 } }`).style().order === 1;

describe("conditions", () => {
  it.each([
    ["print", true],
    ["screen", false],
    ["screen, PRINT", true],
    ["not screen", true],
    ["only print and (color)", true],
    ["not all and (min-width: 1px)", false],
    ["(min-width: 576px)", true],
    ["(min-width: 48em)", true],
    ["(min-width: 50em)", false],
    ["(400px <= width < 800px)", true],
    ["(width > 800px) or (orientation: portrait)", true],
    ["not (hover)", true],
    ["(prefers-color-scheme: dark)", false],
    ["(max-aspect-ratio: 1/1)", true],
    ["(min-resolution: 2dppx)", true],
    ["(nonsense)", false],
    ["not (nonsense)", false],
    ["print and", false],
    ["", true],
  ])("@media %s", (query, expected) => {
    expect(holds(`@media ${query}`)).toBe(expected);
  });

  it("judges widths against the sheet, wherever @page stands", () => {
    const css =
      "@media (min-width: 992px) { #a { order: 1 } } @media print { @page { size: A4 landscape; margin: 1cm } }";
    expect(styled(css).style().order).toBe(1);
  });

  it.each([
    ["(display: grid)", true],
    ["(display: run-in)", false],
    ["not (backdrop-filter: blur(1px))", true],
    ["(--a: b)", true],
    ["((gap: 0) or (x: y)) and selector(a:has(b))", true],
    ["selector(:nonsense)", false],
    ["font-format(woff2)", true],
  ])("@supports %s", (condition, expected) => {
    expect(holds(`@supports ${condition}`)).toBe(expected);
  });
});

describe("imports", () => {
  const folder = mkdtempSync(join(tmpdir(), "bag-css-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const withFiles = (css, files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return styled(css, undefined, { source: { name: "main.css", path: join(folder, "main.css") } });
  };

  it("resolves URLs against the sheet that names them, and obeys conditions and layers", () => {
    const css = '@import "sub/a.css" layer(l) supports(gap: 0) print; @import url(none.css) screen; div { order: 1 }';
    const { style, warnings } = withFiles(css, {
      "sub/a.css": "@import 'b.css';",
      "sub/b.css": "\n#a { order: 2; background: url(c.png) }",
    });
    expect(style()).toMatchObject({
      order: 1,
      backgroundImage: [{ url: "c.png", from: join(folder, "sub/b.css"), place: { line: 2 } }],
    });
    expect(warnings()).toEqual([]);
  });

  it("warns of cycles and missing sheets, and goes on", () => {
    const { style, warnings } = withFiles("@import 'loop.css'; @import 'gone.css';", {
      "loop.css": "@import 'loop.css'; #a { order: 1 }",
    });
    expect(style().order).toBe(1);
    expect(warnings().map(({ message }) => message)).toEqual([
      expect.stringMatching(/imports itself/),
      expect.stringMatching(/gone.css/),
    ]);
  });

  it("refuses imports that multiply", () => {
    const files = Object.fromEntries(
      Array.from({ length: 14 }, (_, n) => [`${n}.css`, `@import "${n + 1}.css";`.repeat(3)]),
    );
    expect(() => withFiles("@import '0.css';", files)).toThrow(/1000 times/);
  });

  const rule = '#a {\r\n content: "é" }';
  it.each([
    ["a byte order mark", Buffer.from(`\ufeff${rule}`)],
    ["UTF-16", Buffer.from(`\ufeff@charset "utf-8";${rule}`, "utf16le")],
    ["Windows-1252", Buffer.from(rule, "latin1")],
    ["@charset", Buffer.from(`@charset "macintosh";${rule.replace("é", "\x8e")}`, "latin1")],
    ["a wrong claim of UTF-16", Buffer.from(`@charset "utf-16";${rule}`)],
  ])("reads %s", (_, bytes) => {
    expect(withFiles("@import 'saved.css';", { "saved.css": bytes }).style().content).toEqual([
      { kind: "text", text: "é" },
    ]);
  });
});

describe("@page", () => {
  it("is A4 by default", () => {
    expect(styled("").page()).toMatchObject({ width: sp(210, "mm"), height: sp(297, "mm"), bleed: { top: 0 } });
  });

  it.each([
    ["A5 landscape", 210, 148],
    ["landscape", 297, 210],
    ["b5", 176, 250],
    ["JIS-B4", 257, 364],
    ["letter", 215.9, 279.4],
    ["10cm", 100, 100],
  ])("size: %s", (size, width, height) => {
    expect(styled(`@page { size: ${size} }`).page()).toMatchObject({
      width: sp(width, "mm"),
      height: sp(height, "mm"),
    });
  });

  it("cascades by page selector", () => {
    const { page } =
      styled(`@page wide:nth(1 of wide) { order: 6 } @page wide { order: 5 } @page :first, :blank { order: 4 }
      @page :nth(3n) { order: 3 } @page :recto { order: 2 } @page { order: 1 }`);
    const queries = [
      {},
      { side: "right" },
      { index: 2 },
      { index: 0, side: "right" },
      { name: "wide", index: 0 },
      { name: "wide", groupIndex: 0 },
    ];
    expect(queries.map((query) => page(query).style.order)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(page({ index: 3 })).toBe(page({ index: 7 }));
  });

  it("styles margin boxes, marks and footnotes, inheriting from the root", () => {
    const { page } = styled(`html { font-size: 9pt; --t: "T" } @page :first { @top-right { content: none } }
      @page { marks: crop; margin: 2em; @top-right { content: var(--t) } @left-bottom { content: "" } @top-left { order: 1 }
      @footnote { padding-top: 1pt } }`);
    expect(page()).toMatchObject({
      bleed: { left: 6 * PT },
      style: { marginTop: 18 * PT },
      footnoteArea: { paddingTop: PT },
    });
    expect([...page().marginBoxes]).toMatchObject([
      ["top-right", { textAlign: "right", verticalAlign: "middle", fontSize: 9 * PT, content: [{ text: "T" }] }],
      ["left-bottom", { textAlign: "center", verticalAlign: "bottom" }],
    ]);
    expect([...page({ index: 0 }).marginBoxes.keys()]).toEqual(["left-bottom"]);
  });
});

it("reads @font-face", () => {
  const { styler, warnings } =
    styled(`@font-face { font-family: My Font; font-weight: 700 300; font-style: italic; font-display: swap;
    src: url(a.eot?#iefix), local("A B"), url(a.svg) format("svg"), url(a.woff2) format(woff2); size-adjust: 90%;
    unicode-range: U+0000-00FF, u+1E00-1EFF, U+4??, U+2e5, U+A720 }`);
  expect(styler.fontFaces()).toMatchObject([
    {
      family: "My Font",
      weight: [300, 700],
      style: "italic",
      sizeAdjust: 0.9,
      sources: [{ name: "A B" }, { url: "a.woff2" }],
      unicodeRange: [
        [0, 0xff],
        [0x1e00, 0x1eff],
        [0x400, 0x4ff],
        [0x2e5, 0x2e5],
        [0xa720, 0xa720],
      ],
    },
  ]);
  expect(warnings()).toEqual([]);
});

describe("warnings", () => {
  it.each([
    ["#a {\n colr: red }", /"colr" is unknown/, /"color"/],
    ["#a {\n width: 10 }", /"width: 10"/, /unit/],
    ["#a {\n color: red\n top: 0 }", /invalid/, /semicolon/],
    ["#a {\n -webkit-backdrop-filter: blur(1px) }", /"backdrop-filter" is not supported/, /without it/],
    ["#a { --f: blur(1px);\n backdrop-filter: var(--f) }", /"backdrop-filter" is not supported/, /without it/],
    ["#a { --w: red;\n width: var(--w) }", /"width: red"/, /ignored/],
    ["#a { --brand: red;\n color: var(--brnad) }", /"--brnad" is not defined/, /--brand/],
    ["#a {\n color red }", /neither/, /name: value/],
    ["\n// note\n#a { order: 1 }", /selector/, /comments/],
    ["\n@top-left { content: 'a' }", /@top-left/, /inside @page/],
    ["@page {\n @top-centre { content: 'a' } }", /@top-centre/, /top-center/],
    ["\n@document url(a) { a { top: 0 } }", /@document/, /ignored/],
    ["\n@font-face { font-family: a; src: url(a.eot) }", /no font/, /WOFF/],
  ])("%j", (css, message, hint) => {
    expect(styled(css).warnings()).toMatchObject([
      {
        message: expect.stringMatching(message),
        hint: expect.stringMatching(hint),
        place: { file: "style.css", line: 2 },
      },
    ]);
  });

  it("counts lines from where the CSS starts", () => {
    const { warnings } = styled("\r\n#a { x: y }", "\n\n<p id=a style='y: z'>", {
      source: { name: "page.html", line: 10 },
    });
    expect(warnings().map(({ place }) => place.line)).toEqual([11, 3]);
  });

  it("keeps quiet about what paper does not show", () => {
    const { warnings } =
      styled(`.unused { colr: red } @keyframes k { to { x: y } } @media screen { #a { x: y } } #a:hover { x: y }
      #a { cursor: pointer; transition: all 1s; -moz-box-sizing: x; *zoom: 1; _height: 1px; width: 1px\\9; filter: none;
      display: -webkit-box; display: flex; height: 1foo; height: 1px; filter: progid:DX.Alpha(a=1); mso-x: y; top: var(--hook) }`);
    expect(warnings()).toEqual([]);
  });

  it("takes bare numbers for pixels in quirks mode", () => {
    expect(styled("#a { padding: 1 2 }", "<p id=a style='width: 5'>", { quirks: true }).style()).toMatchObject({
      paddingLeft: 2 * PX,
      width: 5 * PX,
    });
  });

  it("refuses brackets that nest too deeply", () => {
    expect(() => styled(`a { b: ${"(".repeat(10_000)}`)).toThrow(/nested more than 64/);
  });
});

it("styles a Bootstrap page without a warning", () => {
  const css = readFileSync(createRequire(import.meta.url).resolve("bootstrap/dist/css/bootstrap.min.css"), "utf8");
  const { style, warnings } = styled(
    css,
    `<div class=container id=box><div class="row g-3"><div class="col-sm-6 col-md-4" id=col>
    <div class="card shadow-sm"><a class="btn btn-primary" id=button href=#></a><span class="badge text-bg-success"></span></div>
    <nav class=navbar><a class=nav-link></a></nav><ol class=breadcrumb></ol><div class="alert alert-info"></div><input class=form-control>
    <table class="table table-striped"><thead><tr><th id=head><tbody><tr><td id=odd><tr><td id=even></table></div></div></div>`,
  );
  expect(warnings()).toEqual([]);
  expect(style("box").maxWidth).toBe(720 * PX);
  expect(style("col")).toMatchObject({
    width: { percent: expect.closeTo(33.33) },
    paddingLeft: 8 * PX,
    boxSizing: "border-box",
  });
  expect(style("button").backgroundColor.components).toEqual([13 / 255, 110 / 255, 253 / 255]);
  expect(style("head").textAlign).toBe("left");
  expect([style("odd").boxShadow, style("even").boxShadow]).toMatchObject([
    [{ inset: true, color: { alpha: 0.05 } }],
    [],
  ]);
});

describe("any input", () => {
  const words = [
    ..."0 1 -1 2.5 1e999 1px -1e999em 50% 1fr 90deg auto none normal span a red #fff 'x' / , [a] [] left top center inherit".split(
      " ",
    ),
    ..."calc( min( var(--v) repeat( minmax( rgb( color-mix( linear-gradient( url(a) counter( rect( scale( ) ) ) + * in at to".split(
      " ",
    ),
  ];

  function expectFinite(value) {
    if (typeof value === "number") assert(Number.isFinite(value));
    else if (value && typeof value === "object") for (const part of Object.values(value)) expectFinite(part);
  }

  it("gives finite values for every property", () => {
    const names = [...registry().longhands.keys(), ...registry().shorthands.keys()];
    const value = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 4 }).map((list) => list.join(" "));
    const check = (text) => {
      const unclosed = Math.max(0, text.split("(").length - text.split(")").length);
      const rules = names.map((name) => `#a { ${name}: ${text}${")".repeat(unclosed)} }`);
      const { variables: _, queryContainer: __, ...style } = styled(`* { --v: 1 } ${rules.join("")}`).style();
      expectFinite(style);
    };
    fc.assert(fc.property(value, check), { seed: 2, numRuns: 60 });
  });

  it("fails with nothing but a BagError", () => {
    const pieces = [
      ...words,
      ...'{ } { } ; : :: & > ~ . | \\ " ! * div @media @page @layer @import @supports @font-face @counter-style @property :is( :has( :nth-child( ( width src system'.split(
        " ",
      ),
    ];
    const check = (list, glue) => {
      try {
        expect(styled(list.join(glue)).page().width).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof BagError)) throw error;
      }
    };
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces), { minLength: 3, maxLength: 30 }),
        fc.constantFrom("", " "),
        check,
      ),
      { seed: 3, numRuns: 400 },
    );
  });
});
