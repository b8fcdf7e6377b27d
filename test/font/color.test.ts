import { encode } from "fast-png";
import { describe, expect, test } from "vitest";
import { rgb } from "../../src/backend/paint/color.ts";
import { FONTS, faceAt, faceOf, pack, setText, withTables } from "../support/fonts.ts";
import { mupdfText } from "../support/readers.ts";
import { run, runHtml } from "../support/run.ts";

const base = faceAt(FONTS.ttf);
const [A, BLOCK] = ["A", "█"].map((char) => base.glyphFor(char.codePointAt(0)));
const [RED, BLUE, YELLOW, TEXT] = [0, 1, 2, 0xffff];
const CPAL = pack(0, 3, 1, 3, [4, 14], 0, [4, 0x0000ffff], [4, 0xff0000ff], [4, 0x00ffffff]);
const ONE = 0x4000;

// The paints of COLR version 1. The block is 600 units wide.
const solid = (color, alpha = 1) => pack([1, 2], color, alpha * ONE);
const block = (paint) => pack([1, 10], [3, 6], BLOCK, paint);
const moved = (x, paint) => pack([1, 14], [3, 8], x, 0, paint);
const gradient = (format, geometry, extend = 0) =>
  pack([1, format], [3, 4 + 2 * geometry.length], ...geometry, [1, extend], 2, 0, RED, ONE, ONE, BLUE, ONE);
const composite = (source, mode, backdrop) =>
  pack([1, 32], [3, 8], [1, mode], [3, 8 + source.length], source, backdrop);
const version1 = (paint) => pack(1, 0, Buffer.alloc(10), [4, 34], Buffer.alloc(16), [4, 1], A, [4, 10], paint);

/** Sets "A" in green, and gives the colour at a position in font units. */
function picture(tables) {
  const { pdf, warnings } = setText("A", { face: faceOf(withTables(base, tables)), size: 100, color: rgb(0, 1, 0) });
  const [{ x, y, char }] = pdf.chars();
  expect(char).toBe("A");
  const page = pdf.render();
  return Object.assign((right, up = 300) => page.at(x + right / 10, y - up / 10), { warnings });
}

const painted = (paint) => picture({ CPAL, COLR: version1(paint) });
const near = (...levels) => levels.map((level) => expect.closeTo(level, -1.5));

test("CSS and scripts choose a palette, and CSS changes it", async () => {
  const palettes = pack(
    1,
    1,
    2,
    2,
    [4, 28],
    0,
    1,
    [4, 36],
    [4, 0],
    [4, 0],
    [4, 0x0000ffff],
    [4, 0xff0000ff],
    [4, 0],
    [4, 2],
  );
  const files = { "c.ttf": withTables(base, { CPAL: palettes, COLR: version1(block(solid(0))) }) };
  const colorsOf = ({ pdf }) => pdf.chars().map(({ x, y }) => pdf.render().at(x + 15, y - 15));
  const page = `<style>@font-face{font-family:C;src:url(c.ttf)}p{font:50pt C}@font-palette-values --a{font-family:C;base-palette:1}
    @font-palette-values --b{font-family:C;override-colors:0 lime}</style>`;
  const lines = ["normal", "dark", "--a", "--b"].map((name) => `<p style="font-palette:${name}">A`);
  const [red, green, blue] = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
  ];
  expect(colorsOf(await runHtml(page + lines.join(""), { files }))).toEqual([red, blue, blue, green]);
  const script = `const doc = frontend.new("out.pdf"), font_family = doc.new_font_family("c");
    font_family.add_member(frontend.fontsource({ location: "c.ttf" }));
    doc.new_page().output_at(9, 500, doc.format_paragraph("A", 99, { font_family, font_size: 50, font_palette: 1 }));`;
  expect(colorsOf(await run(script, { files }))).toEqual([blue]);
});

test("a font whose colours are SVG warns", () => {
  expect(picture({ "SVG ": pack(0, [4, 10], [4, 0], 0) }).warnings).toMatchObject([
    { message: expect.stringMatching(/colours as SVG/) },
  ]);
});

describe("COLR", () => {
  test("version 0 paints layers, in the palette's colours or that of the text", () => {
    const layer = (color) => picture({ CPAL, COLR: pack(0, 1, [4, 14], [4, 20], 1, A, 0, 1, BLOCK, color) });
    expect(layer(BLUE)(300)).toEqual([0, 0, 255]);
    expect(layer(TEXT)(300)).toEqual([0, 255, 0]);
  });

  test("a colour may be translucent", () => {
    expect(painted(block(solid(RED, 0.5)))(300)).toEqual(near(255, 128, 128));
  });

  test("a linear gradient runs between its points, and may reflect", () => {
    const at = painted(block(gradient(4, [0, 0, 300, 0, 0, 100], 2)));
    expect([at(10), at(150), at(295), at(585)]).toEqual([
      near(245, 0, 10),
      near(128, 0, 128),
      near(0, 0, 255),
      near(245, 0, 10),
    ]);
  });

  test("a radial gradient runs between its circles", () => {
    const at = painted(block(gradient(6, [300, 300, 0, 300, 300, 250])));
    expect([at(300), at(580)]).toEqual([near(250, 0, 5), near(0, 0, 255)]);
  });

  test("a sweep gradient turns anticlockwise", () => {
    const at = painted(block(gradient(8, [300, 300, -ONE, ONE])));
    expect([at(300, 550), at(50), at(300, 50)]).toEqual([near(191, 0, 64), near(128, 0, 128), near(64, 0, 191)]);
  });

  const [white, red, yellow] = [
    [255, 255, 255],
    [255, 0, 0],
    [255, 255, 0],
  ];
  test.each([
    ["source over", 3, [yellow, red]],
    ["destination over", 4, [yellow, yellow]],
    ["source in", 5, [white, red]],
    ["destination out", 8, [yellow, white]],
    ["difference", 21, [yellow, [0, 255, 0]]],
  ])("layers are composed with %s", (_, mode, expected) => {
    const at = painted(composite(moved(300, block(solid(RED))), mode, block(solid(YELLOW))));
    expect([at(150), at(450)]).toEqual(expected);
  });

  test("a bundled emoji has its colours", () => {
    const { pdf } = setText("🟥", { size: 100 });
    const [{ x, y }] = pdf.chars();
    expect(pdf.render().at(x + 50, y - 35)).toEqual([221, 46, 68]);
  });

  test("more than 255 emoji all keep their text", () => {
    const emoji = Array.from({ length: 600 }, (_, index) => String.fromCodePoint(0x1f300 + index));
    const text = emoji
      .filter((char) => /\p{Emoji_Presentation}/u.test(char) && !/\p{Emoji_Modifier}/u.test(char))
      .slice(0, 270)
      .join(" ");
    expect(mupdfText(setText(text, { size: 8 }).pdf.bytes)).toBe(text);
  });
});

describe("bitmaps", () => {
  const png = Buffer.from(
    encode({ width: 5, height: 5, channels: 3, data: Buffer.alloc(75, Uint8Array.of(255, 0, 255)) }),
  );
  const sbix = (data) => {
    const start = 4 + 4 * (base.glyphCount + 1);
    const glyph = pack(1, 0, Buffer.from("png "), data);
    const offsets = Array.from({ length: base.glyphCount + 1 }, (_, id) => [4, start + (id > A ? glyph.length : 0)]);
    return pack(1, 1, [4, 1], [4, 12], 10, 72, ...offsets, glyph);
  };

  test("an sbix picture lies at its offset", () => {
    const at = picture({ sbix: sbix(png) });
    expect([at(50, 450), at(150, 450), at(550, 50), at(300, 550)]).toEqual([
      [255, 255, 255],
      [255, 0, 255],
      [255, 0, 255],
      [255, 255, 255],
    ]);
  });

  test("a damaged picture warns", () => {
    expect(picture({ sbix: sbix(png.subarray(0, 45)) }).warnings[0].message).toContain("SourceCodePro-Regular");
  });

  test.runIf(FONTS.bitmapEmoji)("CBDT draws a sequence as one picture", () => {
    const { pdf } = setText("🟥 👨‍👩‍👧 x", { families: ["serif", "Noto Color Emoji"], size: 100 });
    const [square, family] = pdf.words();
    const [red, green] = pdf.render().at(square.x + 60, square.y - 35);
    expect([red > 200, green < 100]).toEqual([true, true]);
    expect(family.right - family.x).toBeCloseTo(square.right - square.x, 0);
    expect(mupdfText(pdf.bytes)).toBe("🟥 👨‍👩‍👧 x");
  });
});
