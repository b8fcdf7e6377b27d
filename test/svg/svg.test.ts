import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { imageNode } from "../../src/backend/node/create.ts";
import { rgb } from "../../src/backend/paint/color.ts";
import { sp } from "../../src/core/sp.ts";
import { inlineSvg, parseSvgString } from "../../src/frontend/images/svg.ts";
import { BLACK, BLUE, GREEN, near, objectsWith, RED, show, WHITE } from "../support/images.ts";
import { makePdf, textStyle } from "../support/typeset.ts";

const svg = (body, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;
/** One user unit is one point. */
const draw = (body) => show(svg(body), { width: 100 });
const ALL = 'width="100" height="100"';
const HALF = [128, 128, 128];
const BLACK_TO_WHITE = '<stop stop-color="#000"/><stop offset="1" stop-color="#fff"/>';

test.each([
  [
    "rounded rect",
    '<rect x="10" y="10" width="50%" height="50" rx="20"/>',
    { "35,12": BLACK, "12,12": WHITE, "62,35": WHITE },
  ],
  [
    "circle and ellipse",
    '<circle cx="20" cy="20" r="15"/><ellipse cx="70" cy="70" rx="25" ry="5"/>',
    { "20,33": BLACK, "7,7": WHITE, "90,70": BLACK, "70,78": WHITE },
  ],
  [
    "arc and quadratic",
    '<path d="M10 50a20 20 0 0140 0zM60 50q20 60 40 0"/>',
    { "30,33": BLACK, "30,55": WHITE, "80,77": BLACK, "80,83": WHITE },
  ],
  ["evenodd", '<path fill-rule="evenodd" d="M0 0H99V99H0zM20 20H80V80H20z"/>', { "10,10": BLACK, "50,50": WHITE }],
  [
    "dashes and caps",
    '<line y1="50" x2="100" y2="50" stroke="red" stroke-width="10" stroke-dasharray="10,30" stroke-linecap="square"/>',
    { "13,50": RED, "25,50": WHITE, "37,53": RED },
  ],
  [
    "pathLength",
    '<path d="M0 50H100" pathLength="2" stroke="red" stroke-width="9" stroke-dasharray="1"/>',
    { "45,50": RED, "55,50": WHITE },
  ],
  [
    "paint-order",
    '<rect x="20" y="20" width="60" height="60" stroke="red" stroke-width="20" paint-order="stroke"/>',
    { "25,50": BLACK, "15,50": RED },
  ],
  [
    "transforms",
    '<g transform="translate(50) rotate(90)"><polygon points="0,0 10,0 10,10 0,10" transform="scale(4,2)"/></g>',
    { "35,35": BLACK, "55,5": WHITE, "25,35": WHITE },
  ],
  [
    "transform-origin",
    '<rect width="20" height="20" style="transform:rotate(.5turn);transform-origin:center"/>',
    { "90,90": BLACK, "10,10": WHITE },
  ],
  [
    "a nested viewport",
    '<svg x="50" width="50" height="20" viewBox="0 0 2 2" preserveAspectRatio="xMaxYMid"><rect x="-9" width="20" height="20"/></svg>',
    { "55,10": BLACK, "45,10": WHITE, "90,25": WHITE },
  ],
  [
    "use and symbol",
    '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use xlink:href="#s" x="50" width="20" height="20" fill="red"/>',
    { "60,10": RED, "10,10": WHITE, "80,10": WHITE },
  ],
  [
    "the cascade",
    '<style>:root{--c:lime} rect{fill:red} .a{fill:var(--c)} g>#b{fill:blue!important}</style><g><rect class="x a" width="50" height="50" fill="red"/><rect id="b" style="fill:red" x="50" width="50" height="50"/></g>',
    { "25,25": GREEN, "75,25": BLUE },
  ],
  [
    "media queries",
    `<style>@media print and (prefers-color-scheme:light){rect{fill:red}} @media screen{rect{fill:blue}}</style><rect ${ALL}/>`,
    { "50,50": RED },
  ],
  ["an invalid paint", `<g fill="red"><rect ${ALL} fill="nonsense"/></g>`, { "50,50": RED }],
  ["currentColor", `<g color="blue"><rect ${ALL} fill="currentColor"/></g>`, { "50,50": BLUE }],
  [
    "display and visibility",
    `<rect ${ALL} display="none"/><g visibility="hidden"><rect ${ALL}/><rect width="9" height="9" visibility="visible"/></g>`,
    { "50,50": WHITE, "4,4": BLACK },
  ],
  ["group opacity", `<g opacity=".5"><rect ${ALL}/><rect ${ALL}/></g>`, { "50,50": HALF }],
  [
    "blending",
    `<rect ${ALL} fill="yellow"/><rect ${ALL} fill="cyan" style="mix-blend-mode:multiply"/>`,
    { "50,50": GREEN },
  ],
  [
    "a linear gradient",
    `<linearGradient id="a">${BLACK_TO_WHITE}</linearGradient><linearGradient id="b" href="#a" x2="0" y2="1"/><rect y="50" width="100" height="50" fill="url(#b)"/>`,
    { "10,75": HALF, "90,50": BLACK },
  ],
  [
    "a reflected radial gradient",
    `<radialGradient id="a" gradientUnits="userSpaceOnUse" cx="0" cy="0" r="50" spreadMethod="reflect">${BLACK_TO_WHITE}</radialGradient><rect ${ALL} fill="url(#a)"/>`,
    { "25,0": HALF, "75,0": HALF, "60,80": BLACK },
  ],
  [
    "stop opacity",
    `<linearGradient id="a"><stop/><stop offset="1" stop-opacity="0"/></linearGradient><rect ${ALL} fill="url(#a)"/>`,
    { "50,50": HALF },
  ],
  [
    "a pattern",
    `<pattern id="p" width=".5" height=".5"><rect width="20" height="20" fill="red"/></pattern><rect ${ALL} fill="url(#p)"/>`,
    { "60,60": RED, "80,60": WHITE },
  ],
  [
    "a clip path",
    `<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath><rect ${ALL} clip-path="url(#c)"/>`,
    { "50,5": BLACK, "5,5": WHITE },
  ],
  [
    "a clip of opposed windings",
    `<clipPath id="c"><path d="M0 0H60V50H0z"/><path d="M40 0V50H99V0z"/></clipPath><rect ${ALL} clip-path="url(#c)"/>`,
    { "50,25": BLACK, "50,75": WHITE },
  ],
  [
    "a mask",
    `<mask id="m"><rect width="50" height="100" fill="#fff"/></mask><rect ${ALL} fill="red" mask="url(#m)"/>`,
    { "25,50": RED, "75,50": WHITE },
  ],
  [
    "a marker",
    '<marker id="m" orient="auto" refY="1" markerWidth="4"><rect width="9" height="2" fill="context-stroke"/></marker><path d="M50 0V50" stroke="red" stroke-width="5" marker-end="url(#m)"/>',
    { "53,65": RED, "50,75": WHITE, "65,50": WHITE },
  ],
  [
    "switch",
    `<switch><desc/><rect ${ALL} systemLanguage="fr"/><rect ${ALL} fill="red"/><rect ${ALL}/></switch>`,
    { "50,50": RED },
  ],
])("%s", (_, body, pixels) => {
  const { at, warnings } = draw(body);
  for (const [point, color] of Object.entries(pixels))
    expect(at(...point.split(",").map(Number)), point).toEqual(near(color, 8));
  expect(warnings).toEqual([]);
});

describe("size", () => {
  test.each([
    ['width="2in" height="96"', [144, 72]],
    ['width="40" viewBox="0 0 2 1"', [30, 15]],
    ['width="100%" viewBox="0,0,80,40"', [60, 30]],
    ["", [225, 112.5]],
  ])("of <svg %s>", (attributes, size) => expect(show(svg("", attributes)).size).toEqual(size));

  test("any view box keeps its precision", () => {
    const property = fc.property(fc.integer({ min: -3, max: 7 }), (power) => {
      const side = 10 ** power;
      const { at } = show(svg(`<rect width="${0.37 * side}" height="${side}"/>`, `viewBox="0 0 ${side} ${side}"`), {
        width: 100,
      });
      expect([at(36, 50), at(37, 50)]).toEqual([near(BLACK, 20), near(WHITE, 20)]);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe("text", () => {
  test("it is real text, with its spans, spaces and positions", () => {
    const { pdf } = draw(
      '<text x="10" y="20" font-size="10">\n  One <tspan font-weight="bold" fill="red">two</tspan>\n<tspan x="10" dy="1.5em" style="font:8px monospace">three</tspan></text>',
    );
    expect(pdf.text()).toBe("One two\nthree");
    expect(pdf.word("One")).toMatchObject({ x: expect.closeTo(10), y: expect.closeTo(20), size: expect.closeTo(10) });
    expect(pdf.word("two")).toMatchObject({ font: expect.stringContaining("Bold"), color: [1, 0, 0] });
    expect(pdf.word("three")).toMatchObject({ y: expect.closeTo(32), font: expect.stringContaining("Code") });
  });

  test("anchors and textLength", () => {
    const { pdf } = draw(
      '<text x="50" y="20" text-anchor="middle">mid</text><text x="90" y="40" text-anchor="end">end</text><text y="60" textLength="80" lengthAdjust="spacingAndGlyphs">wide</text><text y="80" textLength="70">ab</text>',
    );
    expect((pdf.word("mid").x + pdf.word("mid").right) / 2).toBeCloseTo(50, 0);
    expect([pdf.word("end").right, pdf.word("wide").right, pdf.word("b").right]).toEqual(
      [90, 80, 70].map((x) => expect.closeTo(x, 0)),
    );
  });

  test("it follows a path", () => {
    const chars = draw(
      '<path id="p" d="M50 0V100"/><text><textPath href="#p" startOffset="20%">down</textPath></text>',
    ).pdf.chars();
    expect(chars.map(({ x }) => Math.round(x))).toEqual([50, 50, 50, 50]);
    expect(chars[0].y).toBeCloseTo(20, 1);
  });

  test("with a gradient it is painted, and can still be found once", () => {
    const { pdf, at } = draw(
      '<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="red"/></linearGradient><text x="50" y="90" font-size="120" font-family="sans-serif" text-anchor="middle" fill="url(#g)">I</text>',
    );
    expect([pdf.text(), at(50, 50)]).toEqual(["I", RED]);
  });
});

test("a link covers its content", () => {
  const { pdf } = draw(
    '<a href="https://example.com/"><rect x="10" y="20" width="30" height="40"/></a><a href="javascript:x"><rect width="9" height="9"/></a>',
  );
  expect(pdf.links()).toEqual([
    { uri: "https://example.com/", bounds: [10, 20, 40, 60].map((side) => expect.closeTo(side, 1)) },
  ]);
});

test("inline SVG takes colour, font and symbols from its page, and is embedded once", () => {
  const { pdf } = makePdf((document, page) => {
    const parse = (text) => parseSvgString(text, document.environment.budget);
    const [sprite] = parse(svg('<rect id="icon" width="20" height="20" fill="currentColor"/>')).children;
    const picture = inlineSvg(document, parse(svg('<use href="#icon"/><text y="60">Hi</text>', "")), {
      inherited: textStyle({ color: rgb(1, 0, 0), size: sp(9) }),
      elementById: () => sprite,
    });
    for (const x of [0, 100]) page.outputAt(sp(x), page.height, imageNode(picture, sp(75), sp(75)));
  });
  const { at } = pdf.render();
  expect([at(7, 7), at(107, 7), pdf.word("Hi").size]).toEqual([RED, RED, expect.closeTo(9)]);
  expect(objectsWith(pdf, "Subtype", "Form")).toHaveLength(1);
});

describe("files as they are saved", () => {
  const plain = svg('<text y="50">Größe</text>');
  test.each([
    ["gzipped", gzipSync(plain)],
    ["with a BOM and a blank line", `\ufeff\n<?xml version="1.0"?>${plain}`],
    ["in UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le")],
    ["in Latin-1", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${plain}`, "latin1")],
    ["with entities", `<!DOCTYPE svg [<!ENTITY word "Größe">]>${svg('<text y="50">&word;</text>')}`],
    ["with a prefix", '<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:text y="50">Größe</s:text></s:svg>'],
  ])("%s", (_, bytes) => expect(show(bytes).pdf.text()).toBe("Größe"));
});

describe("faults", () => {
  test("all that is left out makes one warning, and the rest is drawn", () => {
    const { warnings, at } = draw(
      `<video/><g id="g"><use href="#g"/></g><use href="#no"/><path d="M0 0H50V50H0L oops" filter="url(#f)"/>`,
    );
    expect(warnings.map(({ message }) => message)).toEqual([
      "The image sample is drawn without <video>, a circular reference, the reference to #no, path data after an error, the reference to #f",
    ]);
    expect(at(25, 25)).toEqual(BLACK);
  });

  const doubling = Array.from(
    { length: 40 },
    (_, i) => `<g id="g${i + 1}"><use href="#g${i}"/><use href="#g${i}"/></g>`,
  );
  test.each([
    ["cut off", svg("\n<g>").slice(0, -6), /not well-formed XML: unclosed tag: g in line 2/],
    [
      "with an external entity",
      `<!DOCTYPE svg [<!ENTITY x SYSTEM "note.txt">]>${svg("<text>&x;</text>")}`,
      /undefined entity/,
    ],
    [
      "with entities past the limit",
      `<!DOCTYPE svg [<!ENTITY x "${"x".repeat(1e5)}">]>${svg("&x;".repeat(1000))}`,
      /more than 64 MB/,
    ],
    [
      "that doubles itself",
      svg(`<defs><g id="g0"/>${doubling.join("")}</defs><use href="#g40"/>`),
      /more than 300000 elements/,
    ],
    ["nested without end", svg("<g>".repeat(5000) + "</g>".repeat(5000)), /nest more than 200/],
    ["gzipped past the limit", gzipSync(Buffer.alloc(65 * 2 ** 20), { level: 1 }), /more than 64 MB/],
    ["of another XML type", "<invoice/>", /starts with <invoice>/],
  ])("a file %s is refused", (_, bytes, message) => expect(() => show(bytes)).toThrow(message), 30_000);

  test("odd values never crash", () => {
    const value = fc.constantFrom(
      "",
      "0",
      "-5",
      "1e99",
      "50%",
      "x",
      "url(#a)",
      "#a",
      "1 2 3 4",
      "scale(0)",
      "M0 0",
      "inherit",
      "none",
    );
    const name = fc.constantFrom(
      ..."x width height r d points href fill stroke transform viewBox clip-path mask marker-end font-size textLength opacity stroke-width stroke-dasharray".split(
        " ",
      ),
    );
    const tag = fc.constantFrom(
      ..."rect circle path polygon use svg text textPath pattern linearGradient clipPath mask marker g".split(" "),
    );
    const element = fc.tuple(tag, fc.dictionary(name, value, { maxKeys: 6 })).map(([type, attributes]) => {
      const list = Object.entries(attributes).map(([key, text]) => `${key}="${text}"`);
      return `<${type} id="a" ${list.join(" ")}>t<rect width="9" height="9"/></${type}>`;
    });
    const property = fc.property(
      fc.array(element, { maxLength: 6 }),
      (elements) => draw(elements.join("")).pdf.pages === 1,
    );
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});
