import { describe, expect, test } from "vitest";
import { typeset } from "./typeset.ts";

const [WHITE, RED, GREEN, BLUE] = [
  [255, 255, 255],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const paint = (body, css = "", page = 0) => typeset(body, css).pdf.render(page, 2).at;
const box = (style) => paint(`<p style="margin:20pt;width:60pt;height:40pt;${style}"></p>`);
const near = (color) => color.map((value) => expect.closeTo(value, -1.4));
const svg = (content) =>
  `url('data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30">${content}</svg>`)}')`;

describe("border-image", () => {
  const NINE = svg(
    '<path d="M0 0H30V30H0z" fill="red"/><path d="M10 0H20V30H10z" fill="blue"/><path d="M0 10H30V20H0z" fill="lime"/>',
  );

  test("takes the place of the lines, with corners, sides and a middle", () => {
    const at = box(`border:10pt solid;border-image:${NINE} 10`);
    expect([at(25, 25), at(60, 25), at(25, 50), at(60, 50)]).toEqual([RED, BLUE, GREEN, WHITE]);
    expect(box(`border:10pt solid;border-image:${NINE} 10 fill`)(60, 50)).toEqual(GREEN);
  });

  test("has its own width and outset, and spaces its tiles", () => {
    const at = box(`border-image:${NINE} 10 / 14pt / 10pt space`);
    expect([at(12, 12), at(25, 12), at(33, 12), at(33, 26)]).toEqual([RED, WHITE, BLUE, WHITE]);
  });
});

describe("mask", () => {
  const LEFT = "linear-gradient(to right, #000 50%, transparent 50%)";
  const TOP = "linear-gradient(#000 50%, transparent 50%)";
  const quarters = (style) => {
    const at = box(`background:#00f;${style}`);
    return [at(30, 30), at(70, 30), at(30, 50), at(70, 50)]
      .map(([red]) => (red < 20 ? "#" : red > 235 ? "." : "?"))
      .join("");
  };

  test.each([
    [`-webkit-mask-image:${LEFT}`, "#.#."],
    ["mask:linear-gradient(#fff 50%, #000 50%) luminance", "##.."],
    [`mask:${svg('<path d="M0 0H30V30H0z"/>')} right bottom / 50% 50% no-repeat`, "...#"],
    [`mask:${LEFT}, ${TOP}`, "###."],
    [`mask:${LEFT} intersect, ${TOP}`, "#..."],
    [`mask:${LEFT} subtract, ${TOP}`, "..#."],
    [`mask:${LEFT} exclude, ${TOP}`, ".##."],
  ])("%s", (style, expected) => expect(quarters(style)).toBe(expected));
});

describe("transforms in space", () => {
  test("perspective makes the near side taller, and the text is there once", () => {
    const { pdf } = typeset(
      '<p style="margin:30pt 60pt;width:80pt;height:40pt;background:red;transform:perspective(100pt) rotateY(50deg)">word</p>',
    );
    const { at } = pdf.render(0, 2);
    expect([at(66, 74), at(117, 68), at(117, 50), at(122, 50)]).toEqual([RED, WHITE, RED, WHITE]);
    expect(pdf.text().replace(/\s/g, "")).toBe("word");
  });

  test("preserve-3d orders boxes by depth, and a hidden back is not painted", () => {
    const scene = (outer, last) =>
      paint(
        `<div style="height:20pt;${outer}"><p style="background:#0f0;translate:0 0 1pt"></p><p style="background:red;${last}"></p></div>`,
        "div { position: relative } p { position: absolute; inset: 0 }",
      )(10, 10);
    expect([scene("", ""), scene("transform-style:preserve-3d", "")]).toEqual([RED, GREEN]);
    expect(scene("", "rotate:y 180deg;backface-visibility:hidden")).toEqual(GREEN);
  });

  test("a parent's perspective enlarges what comes closer", () => {
    const { at } = typeset(
      '<div style="perspective:100pt;perspective-origin:0 0"><p style="margin-left:30pt;transform:translateZ(50pt)">a</p></div>',
    );
    expect(at("a")[1]).toBe(60);
  });
});

test("prefixed gradients name where they start", () => {
  for (const gradient of [
    "-webkit-linear-gradient(left, red 50%, blue 50%)",
    "-webkit-linear-gradient(0deg, red 50%, blue 50%)",
    "-webkit-gradient(linear, left top, right top, from(red), color-stop(0.5, red), color-stop(50%, blue), to(blue))",
    "-webkit-radial-gradient(left center, 30pt 30pt, red 99%, blue)",
  ]) {
    const at = box(`background:${gradient}`);
    expect([at(30, 40), at(70, 40)], gradient).toEqual([RED, BLUE]);
  }
});

test("relative colours calculate with the channels of another", () => {
  const colors = [
    "rgb(from red b r g)",
    "hsl(from red calc(h + 240) s l)",
    "oklch(from red l c h)",
    "color(from blue srgb r g b / calc(alpha / 2))",
  ];
  expect(colors.map((color) => box(`background:${color}`)(30, 30))).toEqual([GREEN, BLUE, RED, near([128, 128, 255])]);
});

test("background layers blend, and may be clipped to the border", () => {
  expect(box("background:linear-gradient(#ff0, #ff0) #0ff;background-blend-mode:multiply")(30, 30)).toEqual(GREEN);
  const at = box("border:5pt solid transparent;background:red border-area");
  expect([at(22, 40), at(40, 40)]).toEqual([RED, WHITE]);
});

test("a gradient and a shadow run on through a box of known height", () => {
  const body =
    '<p style="width:50pt;height:200pt;background:linear-gradient(red 50%, blue 50%);box-shadow:10pt 10pt #0f0">a</p>';
  const [first, second] = [paint(body), paint(body, "", 1)];
  expect([first(20, 90), first(55, 5), second(20, 5), second(55, 5)]).toEqual([RED, WHITE, BLUE, GREEN]);
});

test("a closed drawer stays out of the margin, and a tab in the margin shows", () => {
  const margin = (style) =>
    paint(`<p style="position:fixed;top:0;height:20pt;background:red;${style}"></p>a`, "@page { margin: 20pt }")(
      10,
      30,
    );
  expect(["left:-80pt;width:80pt", "left:0;width:60pt;translate:-100%", "left:-20pt;width:20pt"].map(margin)).toEqual([
    WHITE,
    WHITE,
    RED,
  ]);
});

test("a span has its own text shadow, even if its text is transparent", () => {
  const { pdf } = typeset(
    '<p style="font-size:40pt;line-height:1">█<b style="font-weight:normal;color:transparent;background:#00f;text-shadow:0 50pt red">█</b></p>',
  );
  const { at } = pdf.render(0);
  expect([at(12, 70), at(36, 70), at(36, 20), pdf.text()]).toEqual([WHITE, RED, BLUE, "██"]);
});

test.each(["mask:url(#m)", "clip-path:url(#c)"])("%s takes its shape from inline SVG", (style) => {
  const at = paint(`<p style="margin:20pt;width:60pt;height:40pt;background:red;${style}"></p><svg width="0" height="0">
    <mask id="m"><rect width="40" height="90" fill="white"/></mask>
    <clipPath id="c" clipPathUnits="objectBoundingBox"><rect width="0.5" height="1"/></clipPath></svg>`);
  expect([at(30, 40), at(70, 40)]).toEqual([RED, WHITE]);
});

test("an animation that fills forwards shows its last frame", () => {
  const shown = (animation) =>
    paint(
      `<p style="height:20pt;background:red;opacity:0;animation:${animation}"></p>`,
      "@keyframes in { 50% { color: red } to { opacity: 1 } }",
    )(10, 10);
  expect(["in 1s ease-out 2s forwards", "1s cubic-bezier(0, 0, 1, 1) in", "in 1s reverse both"].map(shown)).toEqual([
    RED,
    WHITE,
    WHITE,
  ]);
});

test.each([
  ['transform="translate(40px)"', WHITE],
  ['transform="translate(40) rotate(0 1)"', WHITE],
  ['transform="translate(40)" style="transform:scale(big)"', RED],
  ['transform="scale(3)" transform-origin="top 100%"', RED],
])("in inline SVG, what is invalid in %s counts for nothing", (attributes, color) => {
  expect(paint(`<svg><rect width="20" height="20" fill="red" ${attributes}/></svg>`)(35, 5)).toEqual(color);
});
