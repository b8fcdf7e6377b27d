import { describe, expect, it } from "vitest";
import { sp } from "../../src/core/sp.ts";
import { backgroundLayers } from "../../src/css/style/background.ts";
import { fontFeatures } from "../../src/css/style/text.ts";
import { resolveLength } from "../../src/css/values/length.ts";
import { declared, PT, PX, styled } from "./styled.ts";

const percent = (value, offset = 0) => ({ percent: value, offset });
const RED = { space: "rgb", components: [1, 0, 0], alpha: 1 };
const fr = (value) => ({ min: "auto", max: { fr: value } });
const fixed = (size) => ({ min: size, max: size });

describe("lengths", () => {
  it.each([
    ["1in", 72 * PT],
    ["2.54cm", 72 * PT],
    ["25.4MM", 72 * PT],
    ["101.6Q", 72 * PT],
    ["6pc", 72 * PT],
    ["96px", 72 * PT],
    ["1e1pt", 10 * PT],
    ["2em", 20 * PT],
    ["2rem", 24 * PT],
    ["2ex", 10 * PT],
    ["1lh", 15 * PT],
    ["0", 0],
    ["calc(1pt + 2pt * 3)", 7 * PT],
    ["calc((1em - 2pt) / 4)", 2 * PT],
    ["calc(1pt - 5pt)", 0],
    ["min(1em, 4pt + 1pt)", 5 * PT],
    ["clamp(1pt, 1in, 2em)", 20 * PT],
    ["round(up, 11pt, 5pt)", 15 * PT],
    ["calc(sin(90deg) * pow(2, 3) * 1pt)", 8 * PT],
    ["calc(1in / 1pt * 1pt)", 72 * PT],
    ["mod(-1pt, 5pt)", 4 * PT],
    ["calc(infinity * 1px)", 1e6 * PT],
    ["calc(0px / 0)", 0],
  ])("%s", (text, expected) => {
    expect(declared(`font: 10pt/1.5 serif; width: ${text}`).width).toBe(expected);
  });

  it.each([
    ["50%", 100],
    ["calc(50% - 10pt)", 90],
    ["calc(10% - 100pt)", 0],
    ["min(50%, 30pt)", 30],
    ["calc(2 * max(10%, 5pt) + 1pt)", 41],
    ["clamp(10pt, 100%, 150pt)", 150],
  ])("%s of 200pt", (text, expected) => {
    expect(resolveLength(declared(`width: ${text}`).width, 200 * PT)).toBe(expected * PT);
  });

  it.each(["10", "-1pt", "10 pt", "calc(1pt + 2)", "calc(1pt+2pt)", "calc(1pt * 1pt)", "1deg", "min()", "constructor"])(
    "refuses %s",
    (text) => {
      const { style, warnings } = styled(`#a { width: ${text} }`);
      expect([style().width, warnings().length]).toEqual(["auto", 1]);
    },
  );

  it("measures the font for ex and ch, and the page area for vw", () => {
    const measureFont = (font) => ({ ex: font.fontSize / 4, ch: font.fontWeight, cap: 0 });
    const css = "@page { size: 300pt; margin: 50pt } #a { width: 2ex; height: 1ch; font: bold 8pt x; top: 10vw }";
    expect(styled(css, undefined, { measureFont }).style()).toMatchObject({ width: 4 * PT, height: 700, top: 20 * PT });
  });

  it("takes rem at the root from the initial size for the font, and from the root's own after that", () => {
    const { style } = styled("html { font-size: 2rem; padding: 1rem } p { font-size: 1rem }", "<html id=a><p id=b>");
    expect([style().fontSize, style().paddingTop, style("b").fontSize]).toEqual([32 * PX, 32 * PX, 32 * PX]);
  });
});

describe("colours", () => {
  it.each([
    "red",
    "#F00",
    "RGBA(255, 0, 0, 1)",
    "rgb(100% 0% 0%)",
    "hsl(0, 100%, 50%)",
    "hsl(calc(1turn) 100% 50%)",
    "rgb(calc(200 + 55) 0 0)",
    "light-dark(red, blue)",
  ])("%s", (text) => {
    expect(declared(`color: ${text}`).color).toEqual(RED);
  });

  it("mixes", () => {
    expect(declared("color: color-mix(in srgb, red 25%, blue)").color.components).toEqual([0.25, 0, 0.75]);
    expect(declared("color: color-mix(in srgb, red 40%, transparent)").color).toEqual({ ...RED, alpha: 0.4 });
    const [red, green, blue] = declared("color: color-mix(in hsl, red, lime)").color.components;
    expect([red, green, blue]).toEqual([1, 1, 0]);
    expect(declared("color: color-mix(in hsl longer hue, red, lime)").color.components).toEqual([0, 0, 1]);
  });

  it("resolves currentcolor whatever the order", () => {
    const style = declared("border: solid; background: currentColor; box-shadow: 1pt 1pt; color: red");
    expect([style.borderLeftColor, style.backgroundColor, style.boxShadow[0].color]).toEqual([RED, RED, RED]);
    expect(declared("color: currentcolor", "color: red").color).toEqual(RED);
  });
});

describe("properties", () => {
  it.each([
    ["margin: 1pt 2pt 3pt", { marginTop: PT, marginRight: 2 * PT, marginBottom: 3 * PT, marginLeft: 2 * PT }],
    ["border: red 2pt dashed; border-left: none", { borderTopWidth: 2 * PT, borderTopColor: RED, borderLeftWidth: 0 }],
    ["border-width: thick", { borderTopWidth: 0 }],
    ["border-radius: 1pt 2pt / 50%", { borderTopRightRadius: { x: 2 * PT, y: percent(50) } }],
    ["margin-inline: 1pt 2pt; direction: rtl", { marginRight: PT, marginLeft: 2 * PT }],
    [
      "margin-left: 1pt; margin-inline-start: 2pt; padding-inline-end: 1pt; padding-right: 3pt",
      { marginLeft: 2 * PT, paddingRight: 3 * PT },
    ],
    [
      "border-block: 1pt solid; inline-size: 5pt; inset-inline-end: 0",
      { borderBottomWidth: PT, width: 5 * PT, right: 0 },
    ],
    [
      'font: italic normal 600 12pt/2 "A B", Times New Roman, SERIF',
      {
        fontStyle: "italic",
        fontWeight: 600,
        fontSize: 12 * PT,
        lineHeight: { factor: 2 },
        fontFamily: ["A B", "Times New Roman", "serif"],
      },
    ],
    [
      "font: normal small-caps condensed 150%/120% x",
      { fontVariantCaps: "small-caps", fontStretch: 75, fontSize: 24 * PX, lineHeight: sp(28.8, "px") },
    ],
    ["font-weight: bolder; font-size: larger", { fontWeight: 700, fontSize: sp(19.2, "px") }],
    ["white-space: pre", { whiteSpaceCollapse: "preserve", textWrapMode: "nowrap" }],
    [
      "white-space: nowrap; word-wrap: break-word",
      { whiteSpaceCollapse: "collapse", textWrapMode: "nowrap", overflowWrap: "break-word" },
    ],
    [
      "text-wrap: balance; initial-letter: 3.5; tab-size: 4",
      { textWrapStyle: "balance", initialLetter: { size: 3.5, sink: 3 }, tabSize: { spaces: 4 } },
    ],
    [
      "text-decoration: underline wavy red 2pt",
      { decorations: [{ line: "underline", style: "wavy", color: RED, thickness: 2 * PT }] },
    ],
    ["list-style: none", { listStyleType: "none", listStyleImage: "none" }],
    ["list-style: inside none upper-roman", { listStyleType: "upper-roman", listStylePosition: "inside" }],
    [
      "counter-reset: a b 3; counter-increment: c",
      {
        counterReset: [
          { name: "a", value: 0 },
          { name: "b", value: 3 },
        ],
        counterIncrement: [{ name: "c", value: 1 }],
      },
    ],
    ["flex: 2", { flexGrow: 2, flexShrink: 1, flexBasis: percent(0) }],
    ["flex: 0 0 0", { flexGrow: 0, flexShrink: 0, flexBasis: 0 }],
    [
      "flex: 10pt; flex-flow: wrap column",
      { flexGrow: 1, flexBasis: 10 * PT, flexDirection: "column", flexWrap: "wrap" },
    ],
    [
      "place-items: last baseline safe center; gap: 1pt 2pt",
      { alignItems: "last-baseline", justifyItems: "safe center", rowGap: PT, columnGap: 2 * PT },
    ],
    ["columns: 10pt auto; column-rule: 1pt solid", { columnWidth: 10 * PT, columnCount: "auto", columnRuleWidth: PT }],
    ["page-break-before: always; page-break-inside: avoid", { breakBefore: "page", breakInside: "avoid" }],
    ["display: inline flex", { display: "inline-flex" }],
    ["display: inline-grid; float: inline-end", { display: "grid", float: "right", wasInline: true }],
    ["position: running(head); float: left", { position: "running", runningName: "head", float: "none" }],
    ["position: sticky; top: 1cm", { position: "relative", sticky: true }],
    [
      "overflow-x: hidden; opacity: 150%; aspect-ratio: 3 / 2",
      { overflowY: "auto", opacity: 1, aspectRatio: { ratio: 1.5, auto: false } },
    ],
    [
      "transform: scale(2); translate: 50%; transform-origin: top left 1px",
      {
        transform: [
          { kind: "translate", x: percent(50), y: 0 },
          { kind: "matrix", a: 2, d: 2 },
        ],
        transformOrigin: { x: percent(0), y: percent(0) },
      },
    ],
    ["object-position: bottom 1pt right 10%", { objectPosition: { x: percent(90), y: percent(100, -PT) } }],
    ["clip: rect(0, 1pt, auto, 0)", { clip: [0, PT, "auto", 0] }],
    [
      "-webkit-hyphens: auto; -bag-linebreak-tolerance: 200; -bag-font-expansion: 2%; -bag-linebreak-hyphen-penalty: auto",
      { hyphens: "auto", bagLinebreakTolerance: 200, bagFontExpansion: 0.02, bagLinebreakHyphenPenalty: undefined },
    ],
    ["grid-area: main", { gridRowStart: { name: "main" }, gridColumnEnd: { name: "main" } }],
    [
      "grid-column: 2 / span 3; grid-row: -1",
      { gridColumnStart: { index: 2 }, gridColumnEnd: { span: true, index: 3 }, gridRowEnd: "auto" },
    ],
    [
      "grid-template-columns: [a] repeat(2, [b] 1fr [c]) 5pt",
      {
        gridTemplateColumns: { tracks: [fr(1), fr(1), fixed(5 * PT)], lineNames: [["a", "b"], ["c", "b"], ["c"], []] },
      },
    ],
    [
      "grid-template-columns: 1pt repeat(auto-fit, minmax(2pt, 1fr)) 3pt",
      {
        gridTemplateColumns: {
          tracks: [fixed(PT)],
          autoRepeat: {
            fit: true,
            repeated: { tracks: [{ min: 2 * PT, max: { fr: 1 } }] },
            after: { tracks: [fixed(3 * PT)] },
          },
        },
      },
    ],
    [
      'grid-template: "a a" 1pt "b ." / 1fr 2fr',
      {
        gridTemplateRows: { tracks: [fixed(PT), fixed("auto")] },
        gridTemplateColumns: { tracks: [fr(1), fr(2)] },
        gridTemplateAreas: { rows: 2, columns: 2 },
      },
    ],
    [
      "grid: 1fr / auto-flow dense 2pt",
      { gridAutoFlow: { axis: "column", dense: true }, gridAutoColumns: [fixed(2 * PT)] },
    ],
    [
      "string-set: a content(), b attr(title) '!'",
      {
        stringSet: [
          { name: "a", content: [{ kind: "content", part: "text" }] },
          { name: "b", content: [{ kind: "attr", name: "title" }, { text: "!" }] },
        ],
      },
    ],
    [
      'content: "\\2014 x" counters(a, ".", lower-roman) leader(dotted) target-counter(attr(href url), page) string(h, last)',
      {
        content: [
          { text: "—x" },
          { kind: "counter", separator: ".", style: "lower-roman" },
          { kind: "leader", text: ". " },
          { kind: "target-counter", target: { attribute: "href" }, name: "page" },
          { kind: "string", which: "last" },
        ],
      },
    ],
  ])("%s", (declarations, expected) => {
    expect(declared(declarations)).toMatchObject(expected);
  });

  it.each([
    'grid-template-areas: "a b" "b a"',
    "grid-template-columns: repeat(99999999, 1fr)",
    "font: 12pt",
    "margin: 0 0 0 0 0",
    "background: red, blue",
    "all: red",
  ])("refuses %s", (declaration) => {
    expect(styled(`#a { ${declaration} }`).warnings()).toHaveLength(1);
  });

  it("joins font features, the explicit ones last", () => {
    const style = declared(
      'font-variant: oldstyle-nums small-caps tabular-nums; letter-spacing: 1pt; font-feature-settings: "tnum" off, "ss01"',
    );
    expect(fontFeatures(style)).toEqual({ onum: 1, smcp: 1, tnum: 0, liga: 0, clig: 0, ss01: 1 });
  });

  it("reads layers of backgrounds", () => {
    const style = declared(`background: url("a.png") top / cover no-repeat content-box,
      linear-gradient(to top right, red 10% 20%, 30%, blue), radial-gradient(circle at 1pt 2pt, red, blue) red`);
    expect(style.backgroundColor).toEqual(RED);
    expect(backgroundLayers(style)).toMatchObject([
      { image: { shape: "circle", size: "farthest-corner", center: { x: PT, y: 2 * PT } }, clip: "border-box" },
      {
        image: {
          direction: { x: 1, y: -1 },
          stops: [{ position: percent(10) }, { color: RED }, { color: undefined }, { position: undefined }],
        },
      },
      {
        image: { url: "a.png" },
        position: { x: percent(50), y: percent(0) },
        size: "cover",
        repeat: { y: "no-repeat" },
        clip: "content-box",
      },
    ]);
  });
});
