import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EmbeddedFonts } from "../../../src/backend/text/embedded-fonts.ts";
import { sp } from "../../../src/core/sp.ts";
import { glyphsOf } from "../../../src/font/shaped-word.ts";
import { GLYPH_ADVANCE, GLYPH_STRIDE } from "../../../src/font/types.ts";
import { FONTS, faceAt, inkOf, installedFont, setText, shownGlyphs } from "../../support/fonts.ts";
import { hasTool } from "../../support/tools.ts";
import { ORIGIN, styled, typeset } from "../../support/typeset.ts";

const noto = (name) => installedFont(`truetype/noto/Noto${name}-Regular.ttf`);

describe.runIf(hasTool("hb-shape") && FONTS.cjk)("glyphs agree with hb-shape in", () => {
  test.each([
    ["Latin", FONTS.serif, "AVATAR Office, To Tie\u0302\u0301ng x\u0323\u0301"],
    ["Greek", noto("Serif"), "Ἐν ἀρχῇ ἦν ὁ λόγος"],
    ["Cyrillic", noto("Sans"), "Съешь ещё этих булок"],
    ["Arabic", noto("NaskhArabic"), "بِسْمِ اللَّهِ السلام عليكم"],
    ["Nastaliq", noto("NastaliqUrdu"), "اردو زبان پاکستان"],
    ["Hebrew", noto("SerifHebrew"), "בְּרֵאשִׁית בָּרָא אֱלֹהִים"],
    ["Devanagari", noto("SansDevanagari"), "हिन्दी किताबें क्षत्रिय धर्म"],
    ["Bengali", noto("SansBengali"), "বাংলা কৌতুক কর্ম"],
    ["Tamil", noto("SansTamil"), "தமிழ் கொடு கௌரவம்"],
    ["Thai", noto("SansThai"), "น้ำที่นี่ภาษาไทยป่า"],
    ["Khmer", noto("SansKhmer"), "ភាសាខ្មែរកម្ពុជា"],
    ["Myanmar", noto("SansMyanmar"), "မြန်မာကျွန်တော်"],
    ["Japanese", FONTS.cjk, "日本語のテキスト"],
    ["Korean", FONTS.cjk, "한국어 \u1112\u1161\u11ab"],
  ])("%s", (_, path, text) => {
    const face = faceAt(path);
    const scale = 20 / face.unitsPerEm;
    const json = execFileSync("hb-shape", ["--no-glyph-names", "--output-format=json", "--language=en", path, text]);
    let pen = 0;
    const expected = JSON.parse(json.toString()).map(({ g, ax, dx, dy }) => {
      pen += ax;
      return { id: g, x: (pen - ax + dx) * scale, y: -dy * scale };
    });
    let fonts: EmbeddedFonts | undefined;
    const { pdf } = setText(text, { face, prepare: (document) => (fonts = document.part(EmbeddedFonts)) });
    const { characters, spaceGlyph } = fonts.encoderFor(face);
    const shown = shownGlyphs(pdf).map(({ id, x, y }) => ({ id: characters[id - 1].glyph, x, y }));
    const [actual, wanted] = [shown, expected].map((glyphs) => {
      const visible = glyphs.filter(({ id }) => id >= 0 && id !== spaceGlyph).sort((a, b) => a.id - b.id || a.x - b.x);
      return visible.map(({ id, x, y }) => ({ id, x: x - visible[0].x, y: y - visible[0].y }));
    });
    expect(actual).toEqual(wanted.map(({ id, x, y }) => ({ id, x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) })));
  });
});

test("rounding never adds up along a line", () => {
  const face = faceAt(FONTS.serif);
  const property = fc.property(
    fc.stringMatching(/^[AVTWoemn.,]{1,60}$/),
    fc.double({ min: 1, max: 200, noNaN: true }),
    fc.double({ min: -0.2, max: 3, noNaN: true }),
    (text, size, spacing) => {
      const { pdf } = setText(text, { face, size, width: 14_000, letterSpacing: sp(spacing) });
      const glyphs = glyphsOf(face.shaper({ features: [], rightToLeft: false }).shape(text));
      let x = ORIGIN;
      for (const [index, glyph] of shownGlyphs(pdf).entries()) {
        expect(Math.abs(glyph.x - x)).toBeLessThan(0.02);
        x += (glyphs[GLYPH_STRIDE * index + GLYPH_ADVANCE] * size) / face.unitsPerEm + spacing;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("widened lines end at the margin", () => {
  const { pdf } = typeset("The quick brown fox jumps over the lazy dog. ".repeat(8), 180, {
    fontExpansion: 0.05,
    hyphenate: false,
  });
  for (const line of pdf.lines().slice(0, -1)) expect(line.right).toBeCloseTo(ORIGIN + 180, 0);
});

test("spacing, slant and boldness end with their span", () => {
  const made = { families: ["DejaVu Sans"], slant: "italic", letterSpacing: sp(5) };
  const { pdf } = typeset([styled(made, ["one"]), "\nplain text"], 300, { align: "left" });
  const plain = typeset("plain text", 300).pdf.word("text");
  expect(pdf.word("text")).toMatchObject({ x: expect.closeTo(plain.x, 1), right: expect.closeTo(plain.right, 1) });
});

describe("a style that the family lacks is made up", () => {
  const face = faceAt(FONTS.sans);

  test("bold adds ink", () => {
    const [regular, bold] = [400, 700].map((weight) => setText("Hamburg", { face, weight, size: 50 }).pdf);
    expect(inkOf(bold) / inkOf(regular)).toBeGreaterThan(1.25);
    expect(bold.text()).toBe("Hamburg");
  });

  test("italic leans by 12 degrees, from where the upright stands", () => {
    const leftEdge = (slant, height) => {
      const { pdf } = setText("I", { face, slant, size: 200 });
      const [page, [{ y }]] = [pdf.render(), pdf.chars()];
      return [...Array(200).keys()].find((x) => page.at(x, y - height)[0] < 128);
    };
    expect(leftEdge("italic", 1)).toBeCloseTo(leftEdge("normal", 1), -0.5);
    expect(leftEdge("italic", 101) - leftEdge("italic", 1)).toBeCloseTo(21, -0.5);
  });
});

test("the fine steps between large words do not move the small words after them", () => {
  const face = faceAt(FONTS.serif);
  const small = "no one on a moon ".repeat(12).trim();
  const property = fc.property(
    fc.integer({ min: 31, max: 90 }),
    fc.double({ min: 0.02, max: 0.2, noNaN: true }),
    (size, share) => {
      const large = styled({ size: sp(size), wordSpacing: sp(share * size) }, ["on on\n"]);
      const lineAfter = (before) =>
        shownGlyphs(setText([before, small], { face, size: 20, width: 5000, wordSpacing: sp(share * 20) }).pdf).slice(
          -small.length,
        );
      const [alone, after] = [lineAfter(""), lineAfter(large)];
      for (const [index, { x }] of after.entries()) expect(Math.abs(x - alone[index].x)).toBeLessThan(0.04);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 15 });
});
