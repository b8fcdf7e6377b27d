// Small pages in which the properties of a row of docs/css.md can show, by the row's first property. A scene is a body, its
// CSS, and what the declaration is added to if that is not `#t`.
import { lines, picture, range } from "../html/typeset.ts";
import { FONTS, faceAt, pack, withTables } from "../support/fonts.ts";
import { makePng } from "../support/images.ts";

const WORDS = "“the office’s representation is extraordinarily efficient”, 1234   times, a\tb\nc";
const SERIF = "body { font: 10pt/12pt serif }";

const text = (css = "", words = WORDS) => [
  `<div><p id=t lang=en>${words}</p>z</div>`,
  `${SERIF} div { width: 90pt } ${css}`,
];
const span = (css = "", words = "word") => [
  `<p>a <span id=t>${words}</span> b<br>c</p>`,
  `${SERIF} p { line-height: 3 } #t { line-height: 1 } ${css}`,
];
const box = (css = "") => [
  "<div>a <p id=t>b c<br><b>d</b></p><i>e</i></div>",
  `div { background: #0cf; height: 80pt } #t { background: #fc0; border: 3pt solid #f008; padding: 3pt } b { background: #0f0 } ${css}`,
];
const small = (css = "") => box(`#t { width: 50pt; height: 30pt } ${css}`);
const items = (css) => [
  "<div id=t><p>a</p><p id=item>b<br>b</p><p>cccccccccccc</p></div>",
  `#t { height: 80pt; background: #eee } p { border: 1pt solid } #item { padding-top: 5pt } ${css}`,
];
const item = (css) => [...items(css), "#item"];
/** Blocks of so many lines. By default, the second page ends a line short. */
const planned = (css, selector, counts = [10, 9, 8, 1, 1, 9, 5]) => [
  counts.map((count) => `<p>${lines("a", count)}</p>`).join(""),
  `p { break-inside: avoid } ${css}`,
  selector,
];
const cells = "<tr><td>a<td>bbbbbb<tr><td>c<td>";
const table = (css = "") => [
  `<table id=t><caption>x</caption>${cells}</table>`,
  `td { border: 1pt solid } table { width: 100pt } ${css}`,
];
const image = (css = "") => [`<img id=t src="${picture(40, 20)}">`, `#t { width: 60pt; height: 60pt; ${css} }`];
const PHOTO = `data:image/png;base64,${makePng({ width: 96, height: 96 }, (x, y) => [x * y, 7 * x, 5 * y].map((value) => value % 256)).toString("base64")}`;
const photo = (css = "") => [`<img id=t src="${PHOTO}">`, `#t { ${css} }`];
const shaped = (name) => [
  `<p id=t>a</p><svg height=0><${name} id=id><rect width=9 height=9 fill=white /></${name}></svg>`,
  "#t { background: red }",
];
const narrow = (css = "") =>
  text(
    `#t { text-align: justify } ${css}`,
    "internationalization characteristically misunderstands telecommunications organizations ".repeat(2),
  );
const base = faceAt(FONTS.sans);
const fontWith = (tables) => `data:font/ttf;base64,${Buffer.from(withTables(base, tables)).toString("base64")}`;
const HISTORICAL = fontWith({
  GSUB: Buffer.from(base.tables.get("GSUB").toString("latin1").replaceAll("smcp", "hist"), "latin1"),
});
const A = base.glyphFor(0x61);
/** An "a" in one colour, with a plain, a light and a dark palette. */
const COLORED = fontWith({
  COLR: pack(0, 1, [4, 14], [4, 20], 1, A, 0, 1, A, 0),
  CPAL: pack(
    1,
    1,
    3,
    3,
    [4, 30],
    0,
    1,
    2,
    [4, 42],
    [4, 0],
    [4, 0],
    [4, 0x0000ffff],
    [4, 0xff0000ff],
    [4, 0x00ff00ff],
    [4, 0],
    [4, 1],
    [4, 2],
  ),
});
const inFont = (path) => `@font-face { font-family: own; src: url("${path}") } #t { font-family: own }`;
const floated = (css = "") => [`<p id=t></p>${lines("a", 6)}`, `#t { float: left; width: 60pt; height: 60pt; ${css} }`];
const justified = (css = "") => text(`div { width: 110pt } #t { text-align: justify; ${css} }`, `${WORDS} `.repeat(3));
const japanese = (css, words = "「あa、、いっっーー々<wbr>う」。abcdefgh") => [
  `<p id=t lang=ja>${words.repeat(3)}</p>`,
  `#t { width: 53pt; ${css} }`,
];
const pages = (css = "", selector = "#t") => [
  `<p>${lines("a", 8)}</p><p id=t>${lines("b", 4)}</p><p>c</p>`,
  css,
  selector,
];
const generated = (css = "", selector = "#t::before") => [
  '<h1 id=a>head</h1><aside>side</aside><p id=b><a id=t href="#a" title=x>b</a></p>',
  `h1 { string-set: chapter content() } aside { position: running(header) } ${css}`,
  selector,
];
const IMAGE = `url("${picture(14, 14)}")`;
const GRADIENT = "linear-gradient(red, blue)";
const footnotes = (css = "") => [`<div><p>a<fn id=t>b</fn> c<fn>d</fn></p><p>e</p></div>`, css, "fn"];

export const SCENES = {
  text: [text(), span(), box(), text("#t { text-align: justify; hyphens: auto }")],
  display: [box(), box("#t { display: inline }")],
  width: [box(), box("#t { width: 20pt }")],
  "box-sizing": [box("#t { width: 90pt }")],
  overflow: [box("#t { height: 2pt }")],
  "object-fit": [image("object-fit: contain"), photo(), photo("image-resolution: 50dpi")],
  "-bag-image-dpi": [photo("width: 20pt; -bag-image-dpi: 20")],
  border: [small()],
  "border-radius": [small()],
  "border-image": [small(`#t { border-image: ${GRADIENT} 8 }`)],
  background: [small(`#t { background-image: radial-gradient(red, blue); background-size: 17pt 13pt }`)],
  "clip-path": [small(), shaped("clipPath")],
  mask: [small(`#t { mask-image: linear-gradient(red, transparent), ${IMAGE} }`), shaped("mask")],
  "mix-blend-mode": [small()],
  contain: [box("#t { float: left } b { margin-left: -9pt; position: absolute; top: 0 } i { clear: both }")],
  "contain-intrinsic-size": [box("#t { contain: size }")],
  container: [box("@container (width > 0) { b { color: red } }")],
  "will-change": [box("b { position: absolute; top: 0 }")],
  animation: [box("@keyframes fade { to { opacity: 0.5 } }")],
  position: [box("#t { top: 9pt; left: 9pt }"), box("div { overflow: auto } #t { top: 30pt }")],
  float: [small(), small("div::before { content: 'x'; float: left; height: 40pt }"), pages()],
  "shape-outside": [
    floated(),
    floated("shape-outside: circle(30%)"),
    floated("shape-outside: linear-gradient(red, transparent)"),
  ],
  "math-style": [
    ["<math display=block><mrow id=t><mfrac><mi>a</mi><mi>b</mi></mfrac></mrow></math>", "#t { font-size: math }"],
  ],
  "writing-mode": [text(), span("p { writing-mode: vertical-rl }", "12 a")],
  "-epub-writing-mode": [text(), span("p { writing-mode: vertical-rl }", "12 a")],
  "text-transform": [text(), text("", "ぁ a")],
  "text-underline-position": [
    span("#t { text-decoration: underline }"),
    span("p { writing-mode: vertical-rl } #t { text-decoration: underline; text-underline-position: right }"),
    span("p { writing-mode: vertical-rl } #t { text-decoration: underline }"),
  ],
  "ruby-position": [
    ["<p>aa<ruby id=t>b b b<rt>c c</rt>d<rt>eeeeeeee</rt></ruby>ああ</p>", "p { line-height: 4 }"],
    ["<p><ruby id=t>bbbbbbbb<rt>c</rt></ruby></p>", "p { line-height: 4 } #t { ruby-align: start }"],
  ],
  "text-emphasis": [span(), span("#t { text-emphasis: dot }")],
  "text-spacing-trim": [
    japanese("text-spacing-trim: space-all; text-autospace: no-autospace; line-break: strict"),
    text("", "a<wbr>b\u200bc"),
  ],
  "-bag-word-space-min": [justified(), justified("hyphens: auto")],
  transform: [small()],
  perspective: [small("b { display: block; transform: rotateY(40deg) } #t { transform: rotateY(150deg) }")],
  "font-synthesis": [text("#t { font: italic 900 10pt math }"), text("#t { font: italic 900 10pt emoji }")],
  "text-align": [text(), text("div { text-align: right }")],
  "text-justify": [justified(), justified("text-justify: none")],
  "white-space": [text()],
  "overflow-wrap": [
    text("div { width: 40pt } #t { overflow: hidden }"),
    text("", "a 한국어 한국어한국어 한국어한국어한국어"),
    text("div { width: 50pt }", "<span lang=th>ภาษาไทยเป็นภาษาที่สวยงามมากภาษาไทย</span>"),
    japanese("", "今日はとても良い天気ですので散歩に行きましょう"),
  ],
  hyphens: [narrow("#t { hyphens: none }"), narrow("#t { hyphens: auto; hyphenate-limit-chars: 30 }")],
  "hanging-punctuation": [text(), [...text("", "word ".repeat(20)), "#t::first-letter"]],
  "-bag-linebreak-tolerance": [
    text(
      "div { width: 190pt } #t { font-size: 6pt; text-align: justify; hyphens: auto; -bag-linebreak-hyphen-penalty: 0; -bag-linebreak-tolerance: 0 }",
      `${WORDS} `.repeat(5),
    ),
  ],
  "-bag-linebreak-hyphen-penalty": [
    narrow("div { width: 150pt } #t { hyphens: auto; -bag-linebreak-hyphen-penalty: 10000 }"),
  ],
  "-bag-hyphenate-patterns": [narrow("#t { hyphens: auto }")],
  "-bag-page-breaking": [
    planned("p { -bag-margin-stretch: 9pt }", "html", [4, 5, 5]),
    planned("html { -bag-page-breaking: optimal }", "html", [10, 5, 6, 5, 6, 4]),
    planned("html { -bag-page-breaking: optimal }", "html"),
    planned("html { -bag-page-breaking: optimal }", "p", [4, 5, 5]),
  ],
  "-bag-baseline-grid": [box(), box("html { -bag-baseline-grid: 13pt }")],
  "-bag-text-fit": [text("#t { height: 15pt }")],
  "-bag-show-on": [
    [`<table><thead><tr id=t><td>h</thead>${cells.repeat(6)}</table>`, ""],
    [`<table><tr><td id=t>12<tfoot><tr><td class=sum></table>`, ".sum::after { content: -bag-sum(net) }"],
    [`<table id=t><tr>${range("<td>wwwwwww", 1, 6)}</table>`, ""],
    [`<table id=t><tr>${range("<td>wwwwwww", 1, 6)}</table>`, "#t { -bag-table-overflow: split }"],
  ],
  "font-kerning": [text(), text(inFont(FONTS.variableTtf))],
  "font-variant": [text(), text(inFont(HISTORICAL))],
  "font-palette": [text(`${inFont(COLORED)} @font-palette-values --brand { font-family: own; base-palette: 1 }`)],
  filter: [small(), ["<p id=t>a</p><svg height=0><filter id=a><feOffset dx=3 /></filter></svg>", ""]],
  "vertical-align": [span("#t { font-size: 5pt }")],
  direction: [text(), span("#t { direction: rtl }", "a b!"), text("#t { direction: rtl }")],
  "list-style": [["<ol id=t><li>a</ol>", ""]],
  content: [generated("#t::before { content: 'y' }"), generated("", "@page { margin-top: 20pt; @top-left")],
  "counter-reset": [
    generated("#t::before { content: counter(chapter) counter(step) } #t { counter-increment: step -3 }", "#b"),
  ],
  "string-set": [
    generated("@page { margin-top: 20pt; @top-left { content: string(chapter, last) string(title) } }", "#t"),
  ],
  "bookmark-level": [["<h1 id=t>a</h1><h2>b</h2>", "h1::before { content: 'c' }"]],
  "table-layout": [table()],
  flex: [items("#t { display: flex }"), item("#t { display: flex }")],
  "box-orient": [items("#t { display: -webkit-box }")],
  grid: [
    items("#t { display: grid } #item { grid-area: a }"),
    items("body { display: grid; grid: auto / 1fr 2fr } #t { display: grid; grid-column: span 2 }"),
  ],
  "grid-auto-flow": [items("#t { display: grid }")],
  "grid-area": [item("#t { display: grid }")],
  "place-content": [items("#t { display: grid; grid-auto-flow: column; place-content: start }")],
  gap: [items("#t { display: grid }")],
  columns: [
    text(),
    text("#t { columns: 2; height: 200pt; column-fill: auto }"),
    box("div { columns: 2 }"),
    text("#t { columns: 2 / 24pt; column-wrap: nowrap }"),
  ],
  "column-rule": [text("#t { columns: 2 }")],
  "break-before": [pages(), pages("body { columns: 2; column-fill: auto } p { break-inside: auto }")],
  widows: [
    pages("#t { border: 1pt solid; widows: 1; orphans: 1 }"),
    pages("#t { break-before: page; margin-top: 9pt }"),
  ],
  page: [pages("@page appendix { margin: 5pt }")],
  "footnote-display": [footnotes(), footnotes("fn { footnote-display: inline }")],
  "float-reference": [footnotes("div { columns: 2 }")],
  size: [pages("", "@page")],
  "page-orientation": [
    pages("", "@page"),
    pages("#t { width: 400pt; background: red } @page { @top-left { content: 'a' } }", "@page"),
  ],
  "-bag-page-mode": [pages("", "@page")],
};
