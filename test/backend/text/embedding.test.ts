import * as mupdf from "mupdf";
import { describe, expect, test } from "vitest";
import { Path } from "../../../src/backend/paint/path.ts";
import { EmbeddedFonts } from "../../../src/backend/text/embedded-fonts.ts";
import { drawOutline } from "../../../src/font/outline.ts";
import { rangesOf, readDirectory } from "../../../src/font/sfnt.ts";
import { FONTS, faceAt, fontDicts, programOf, setText } from "../../support/fonts.ts";

describe.each(["serif", "hinted", "otf", "variableTtf", "variableOtf"])("the subset of %s", (name) => {
  test("has the widths that its dictionary states", () => {
    const [font] = fontDicts(setText("Wide ill é x\u0323\u0301", { face: faceAt(FONTS[name]), weight: 500 }).pdf);
    const program = new mupdf.Font("subset", programOf(font));
    const widths = font.get("DescendantFonts", 0, "W", 1).asJS();
    expect(widths.length).toBeGreaterThan(8);
    for (const [index, width] of widths.entries())
      expect(Math.abs(1000 * program.advanceGlyph(index + 1) - width)).toBeLessThan(1);
    expect(font.get("BaseFont").asName()).toMatch(/^[A-Z]{6}\+\w/);
    expect(font.get("DescendantFonts", 0, "FontDescriptor", "CIDSet").isNull()).toBe(true);
  });

  test("draws a composite letter where the face has it", () => {
    const face = faceAt(FONTS[name]).withVariations({ wght: 500 });
    const outline = new Path();
    drawOutline(face, face.glyphFor(0xc7), outline);
    const { pdf } = setText("Ç", { face, size: 200, weight: 500 });
    const [page, [{ x, y }]] = [pdf.render(), pdf.chars()];
    const rows = [...Array(400).keys()].filter((row) =>
      [...Array(200).keys()].some((column) => page.at(x + column, row)[0] < 128),
    );
    const { y: bottom, height } = outline.bounds();
    const scale = 200 / face.unitsPerEm;
    expect([y - rows[0], y - rows.at(-1)]).toEqual(
      [bottom + height, bottom].map((edge) => expect.closeTo(edge * scale, -0.7)),
    );
  });
});

test("a TrueType subset has no hints or layout tables, and a right checksum", () => {
  const [font] = fontDicts(setText("Invoice", { face: faceAt(FONTS.hinted) }).pdf);
  const program = programOf(font);
  expect(readDirectory(rangesOf(program), 0).map(({ tag }) => tag)).toEqual([
    "glyf",
    "head",
    "hhea",
    "hmtx",
    "loca",
    "maxp",
  ]);
  expect(program.length).toBeLessThan(1200);
  expect(new Uint32Array(Uint8Array.from(program.swap32()).buffer).reduce((sum, word) => (sum + word) >>> 0)).toBe(
    0xb1b0afba,
  );
  expect(font.get("DescendantFonts", 0, "CIDToGIDMap").asName()).toBe("Identity");
});

test("preflight can learn of .notdef", () => {
  let fonts: EmbeddedFonts | undefined;
  const { pdf } = setText("a\u0378b", { prepare: (document) => (fonts = document.part(EmbeddedFonts)) });
  expect(fonts.missingGlyphs()).toEqual([{ text: "\u0378", font: "CrimsonPro-Regular" }]);
  expect(pdf.text()).toBe("a\u0378b");
});

test.runIf(FONTS.cjk)("a page of 600 different Chinese characters takes under 150 KB", () => {
  const text = Array.from({ length: 1500 }, (_, index) => String.fromCodePoint(0x4e00 + 33 * (index % 600))).join("");
  const { pdf } = setText(text, { face: faceAt(FONTS.cjk, 2), size: 11 });
  expect(pdf.text().replace(/\s/g, "")).toBe(text);
  expect(pdf.bytes.length).toBeLessThan(150_000);
});
