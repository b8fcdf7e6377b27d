import { expect, test } from "vitest";
import { violations } from "../standards/rules.ts";
import { outline } from "../standards/structure.ts";
import { BLACK, BLUE, near, objectsWith, quadrantPng, RED, WHITE } from "../support/images.ts";
import { runHtml } from "../support/run.ts";

/** One CSS pixel is one pixel of `at`. */
async function page(body, options = {}) {
  const result = await runHtml(
    `<html lang=en><title>T</title><style>@page{size:100px;margin:0}body,p{margin:0}svg,img{display:block}</style>${body}`,
    options,
  );
  const { at } = result.pdf.render(0, 4 / 3);
  return { pdf: result.pdf, warnings: result.warnings, at: (x, y) => at(0.75 * (x + 0.5), 0.75 * (y + 0.5)) };
}
const svg = (body) => page(`<svg width=100 height=100>${body}</svg>`);
const square = (filter) => `<rect x=20 y=20 width=40 height=40 fill=red filter="${filter}" />`;
const imagesOf = (pdf) => objectsWith(pdf, "Subtype", "Image").filter((image) => !image.get("ColorSpace").isNull());

test.each([
  [
    "an offset in the units of the box",
    'width=2 primitiveUnits=objectBoundingBox><feOffset dx=".5"/>',
    { "30,40": WHITE, "70,40": RED },
  ],
  [
    "a flood in its subregion",
    '><feFlood x=40 style="flood-color:color-mix(in srgb,blue,blue)"/>',
    { "30,40": WHITE, "62,40": BLUE, "66,40": WHITE },
  ],
  ["an element as the image", '><feImage href="#dot" x=30 y=30 />', { "35,35": BLUE, "45,45": WHITE }],
  ["no primitive", ">", { "40,40": WHITE }],
])("a filter with %s", async (_, rest, expected) => {
  const { at } = await svg(
    `<defs><rect id=dot width=10 height=10 fill=blue /></defs><filter id=f ${rest}</filter>${square("url(#f)")}`,
  );
  for (const [place, color] of Object.entries(expected))
    expect(at(...place.split(",").map(Number)), place).toEqual(near(color));
});

test("a filter can read what lies behind it, and a primitive covers no more than its input", async () => {
  const filter = "<filter id=f filterUnits=userSpaceOnUse><feOffset in=BackgroundImage dx=30 /></filter>";
  const behind = await svg(`${filter}<g enable-background=new>${square("none")}<g filter="url(#f)" /></g>`);
  expect(behind.at(80, 40)).toEqual(near(RED));
  const { at } = await svg(`<filter id=f><feFlood x=20 width=20 /><feOffset dx=10 /></filter>${square("url(#f)")}`);
  expect([at(35, 40), at(45, 40)]).toEqual([near(BLACK), WHITE]);
});

test("only the filtered group becomes pixels, and its text can be found once", async () => {
  const { pdf, at } = await svg(
    `<g filter="invert(1)"><rect width=50 height=50 /><text y=20 fill=red>In</text></g><text y=80>Out</text>${square("none")}`,
  );
  expect([at(45, 5), imagesOf(pdf).length <= 2, pdf.words().map(({ text }) => text)]).toEqual([
    WHITE,
    true,
    ["In", "Out"],
  ]);
});

test("CSS filters apply in order to a box, and a shadow goes under it", async () => {
  const box = (filter) => `<p style="width:20px;height:20px;margin:5px;background:red;filter:${filter}"></p>`;
  const { at } = await page(
    `${box("grayscale(1) brightness(2)")}${box("drop-shadow(30px 0 blue)")}${box("blur(3px)")}`,
  );
  expect([at(15, 15), at(15, 40), at(45, 40)]).toEqual([near([108, 108, 108]), RED, near(BLUE)]);
  expect(at(25, 65)).toEqual(near([255, 145, 145], 25));
});

test("a text shadow is blurred, and its text is there once", async () => {
  const { pdf, at } = await page('<p style="font:40px/40px monospace;text-shadow:0 50px 8px blue">█');
  expect([at(12, 20), at(26, 70)[0] < 230, at(26, 70)[0] > 100, pdf.words().length]).toEqual([BLACK, true, true, 1]);
});

test("what is filtered keeps its tags and links, and one that repeats is written once", async () => {
  const card =
    '<div style="filter:sepia(1);break-after:page"><p><a href="https://example.com/">a</a></p><img src=a.png alt=A></div>';
  const { pdf } = await page(card + card, { files: { "a.png": quadrantPng() }, args: ["--format", "PDF/A-2a,PDF/UA"] });
  expect(violations(pdf, "PDF/A-2a,PDF/UA")).toEqual([]);
  expect(outline(pdf)).toBe("Div(P(Link(a)) Figure()) Div(P(Link(a)) Figure())");
  expect(imagesOf(pdf)).toHaveLength(2);
});

test("foreignObject is laid out with the sheets of the page, or of its own SVG", async () => {
  const label =
    '<foreignObject x="10" y="20" width="80" height="30"><p xmlns="http://www.w3.org/1999/xhtml">Label</p></foreignObject>';
  const style = "<style>foreignObject p{margin:0;height:100%;text-align:right;background:blue}</style>";
  const file = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">${style}<switch>${label}<text>Not</text></switch></svg>`;
  for (const body of [`${style}<svg width=100 height=100>${label}</svg>`, file, "<img src=a.svg>"]) {
    const { pdf, at, warnings } = await page(body, { files: { "a.svg": file } });
    expect([at(12, 48), at(12, 52), warnings]).toEqual([BLUE, WHITE, []]);
    expect(pdf.words()).toMatchObject([{ text: "Label", right: expect.closeTo(67.5, 0) }]);
  }
});

test("other files give symbols and sheets, and a missing one warns", async () => {
  const files = {
    "icons.svg": '<svg><rect id="a" width="9" height="9" fill="currentColor"/></svg>',
    "a.css": "use{color:blue}",
  };
  const main =
    '<svg width="100" height="100"><style>@import "a.css";</style><use href="icons.svg#a"/><image href="no.png"/></svg>';
  const { at, warnings } = await page("<img src=main.svg>", { files: { ...files, "main.svg": main } });
  expect([at(4, 4), warnings.map(({ message }) => message)]).toEqual([BLUE, [expect.stringMatching(/without no.png/)]]);
});
