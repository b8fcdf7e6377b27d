import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assetPath } from "../../../src/core/assets.ts";
import { collectionOf, FONTS } from "../../support/fonts.ts";
import { printed, run } from "../../support/run.ts";

const files = {
  "serif.ttf": readFileSync(FONTS.serif),
  "both.ttc": collectionOf(readFileSync(FONTS.serif), readFileSync(FONTS.serifBold)),
  "code.otf": readFileSync(FONTS.variableOtf),
  "hebrew.ttf": readFileSync(assetPath("fonts/NotoSansHebrew-400.ttf")),
};

const PRELUDE = `import ts from "bag:textshape";
  const face = ts.parse_font("serif.ttf");
  const shaper = ts.new_shaper(face);
  const buffer = (text) => ts.new_buffer().add_string(text);`;

const value = async (expression) =>
  JSON.parse(await printed(`${PRELUDE} print(JSON.stringify(${expression}));`, { files }));

describe("bag:font", () => {
  test("atoms describe each glyph", async () => {
    const [a, v, space, p, stop] = await value(`font.new(face, 1024).shape("AV p.").map((atom) => ({
      ...atom, advance: atom.advance.pt, kernafter: atom.kernafter.pt, height: atom.height.pt, depth: atom.depth.pt }))`);
    const [id, advance] = await value(`[face.glyph_id("A"), face.glyph_advance(face.glyph_id(65))]`);
    expect(a).toMatchObject({ components: "A", codepoint: id, advance, is_space: false, hyphenate: true });
    expect(a.kernafter).toBeLessThan(-10);
    expect([v.height > 550, p.depth > 150, space.is_space, space.height, stop.hyphenate]).toEqual([
      true,
      true,
      true,
      0,
      false,
    ]);
  });

  test("features change the atoms", async () => {
    const shape = (features) =>
      `font.new("serif.ttf", "10pt").shape("fin", ${features}).map((atom) => atom.components)`;
    const variants = ["", 'font.new_feature("-liga")', '"+kern", "-liga"'].map(shape);
    expect(await value(`[${variants}]`)).toEqual([
      ["fi", "n"],
      ["f", "i", "n"],
      ["f", "i", "n"],
    ]);
  });

  test("right-to-left atoms run from the left, and marks have offsets", async () => {
    const atoms = await value(
      `font.new("hebrew.ttf", 10).shape("אבָ").map((atom) => [atom.components, atom.x_offset.pt > 0])`,
    );
    expect(atoms).toEqual([
      ["\u05b8", true],
      ["ב", false],
      ["א", false],
    ]);
  });

  test("a font knows its face and size", async () => {
    expect(await value(`[font.new(face, "1in").size.pt, font.new(face, 1).face === face]`)).toEqual([72, true]);
  });
});

describe("bag:textshape", () => {
  test("a face has names and metrics", async () => {
    const names =
      "postscript_name family_name weight_class is_italic is_fixed_pitch is_cff upem ascender descender line_gap".split(
        " ",
      );
    const bold = await value(`${JSON.stringify(names)}.map((name) => ts.new_face(ts.parse_font("both.ttc", 1))[name])`);
    expect(bold).toEqual(["CrimsonPro-Bold", "Crimson Pro", 700, false, false, false, 1024, 918, -220, 0]);
    const more = await value(
      `[face.num_glyphs > 500, face.cap_height > face.x_height, face.has_feature("liga"), face.has_feature("zzzz")]`,
    );
    expect(more).toEqual([true, true, true, false]);
  });

  test("an outline is a list of segments", async () => {
    const [o, space] = await value(`[..."o "].map((char) => face.glyph_outline(face.glyph_id(char)))`);
    expect([o.filter(({ op }) => op === "M").length, o[1].op, space]).toEqual([2, "C", null]);
  });

  test("clusters count code points", async () => {
    const info = await value(`shaper.shape(buffer("😀f").add_codepoints([105, 110])).info`);
    expect(info.map(({ cluster, codepoint }) => [cluster, codepoint])).toEqual([
      [0, 0x1f600],
      [1, 102],
      [3, 110],
    ]);
  });

  test("features are given for one call or for all", async () => {
    expect(
      await value(`[
        shaper.shape(buffer("fi")).length,
        shaper.shape(buffer("fi"), [ts.feature("-liga")]).length,
        shaper.set_default_features(ts.features("-liga, kern")).shape(buffer("fi")).length,
        shaper.shape(buffer("fi"), ["liga"]).length,
        ts.features("salt=2,-kern").map(({ tag, value }) => tag + value),
        shaper.has_gsub() && shaper.has_gpos(),
      ]`),
    ).toEqual([1, 2, 2, 1, ["salt2", "kern0"], true]);
  });

  test("direction, script and language are guessed or set", async () => {
    expect(
      await value(`[
        [buffer("א"), buffer("א").guess_segment_properties()].map(({ direction, script }) => [direction, script]),
        shaper.shape(buffer("ab").set_direction("rtl")).info.map((glyph) => glyph.cluster),
        shaper.shape(buffer("a").set_direction("ttb")).pos.map((pos) => [pos.x_advance, pos.y_advance < 0]),
        shaper.shape(buffer("fi").set_script("Latn").set_language("tr")).length,
        shaper.shape(buffer("ab")).reverse().info[0].cluster,
        [buffer("a").set_language("de").language, buffer("a").clear().length],
      ]`),
    ).toEqual([
      [
        ["invalid", null],
        ["rtl", "Hebr"],
      ],
      [1, 0],
      [[0, true]],
      2,
      1,
      ["de", 0],
    ]);
  });

  test("variations move the outlines", async () => {
    const [axes, varies, light, heavy] = await value(`((code) => [
      code.face.variation_axes(), [code.has_variations(), face.has_variations()],
      code.set_variation("wght", 300).face.glyph_outline(5), code.set_variations({ wght: 900 }).face.glyph_outline(5),
    ])(ts.new_shaper(ts.parse_font("code.otf")))`);
    expect([axes, varies]).toEqual([[{ tag: "wght", min: 200, default: 200, max: 900 }], [true, false]]);
    expect(heavy).not.toEqual(light);
  });

  test.each([
    ['ts.parse_font("absent.ttf")', 3, "absent.ttf"],
    ['ts.parse_font("main.js")', 3, "main.js is not a font"],
    ['ts.feature("no such")', 4, "not an OpenType feature"],
    ["shaper.set_variations({ wght: 1 })", 4, 'no axis "wght"'],
    ["face.glyph_outline(-1)", 4, "a glyph from 0"],
    ['buffer("a").set_script("Latin")', 4, "script tag"],
    ["font.new(face, 0)", 4, "above zero"],
  ])("%s fails", async (call, exitCode, message) => {
    const result = await run(PRELUDE + call, { files });
    expect([result.exitCode, result.error?.message]).toEqual([exitCode, expect.stringContaining(message)]);
  });
});
