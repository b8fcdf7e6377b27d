import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { clearSharedCaches } from "../../../src/core/bounded-cache.ts";
import { sp } from "../../../src/core/sp.ts";
import { matchMembers } from "../../../src/frontend/fonts/family.ts";
import { indexFonts } from "../../../src/frontend/fonts/font-index.ts";
import { FontLibrary } from "../../../src/frontend/fonts/library.ts";
import { FONTS, faceAt, fontsOf, setText } from "../../support/fonts.ts";
import { makeFolder } from "../../support/run.ts";

const withLibrary = (use) => (document) => use(document.part(FontLibrary), document);
const messages = ({ warnings }) => warnings.map(({ message }) => message);

describe("matching", () => {
  const choose = (key, offered, wanted) => {
    const members = offered.map((value) => ({ [key]: key === "slant" ? value : [value, value], value }));
    return matchMembers(members, { weight: 400, stretch: 100, slant: "normal", [key]: wanted })[0].value;
  };

  test.each([
    ["weight", [300, 500, 600], 400, 500],
    ["weight", [300, 600], 400, 300],
    ["weight", [400, 600], 500, 400],
    ["weight", [100, 400], 350, 100],
    ["weight", [500, 900], 600, 900],
    ["weight", [300, 500], 900, 500],
    ["stretch", [50, 100], 87.5, 50],
    ["stretch", [100, 200], 112.5, 200],
    ["slant", ["normal", "oblique"], "italic", "oblique"],
    ["slant", ["italic", "oblique"], "normal", "oblique"],
  ])("of the %s values %j, a request for %s takes %s", (key, offered, wanted, chosen) => {
    expect(choose(key, offered, wanted)).toBe(chosen);
  });

  test.each([
    ["serif", "CrimsonPro"],
    ["Sans-Serif", "SourceSans3"],
    ["monospace", "SourceCodePro"],
  ])("%s has four styles", (family, name) => {
    const styles = [{}, { weight: 700 }, { slant: "italic" }, { weight: 700, slant: "italic" }];
    const fonts = styles.flatMap((style) => fontsOf(setText("a", { families: [family], ...style }).pdf));
    expect(fonts).toEqual(["Regular", "Bold", "Italic", "BoldItalic"].map((style) => `${name}-${style}`));
  });

  test("a source's features and size apply", () => {
    const prepare = withLibrary((fonts) =>
      fonts.addFace("x", faceAt(FONTS.serif), { features: ["-kern"], sizeAdjust: 2 }),
    );
    const [a, v] = setText("AV", { families: ["x"], size: 10, prepare }).pdf.chars();
    expect([a.size, v.x]).toEqual([20, expect.closeTo(a.right, 1)]);
  });
});

describe("names", () => {
  test("a keyword stands for a bundled family, without a warning", () => {
    const result = setText("a", { families: ["system-ui"] });
    expect([fontsOf(result.pdf), messages(result)]).toEqual([["SourceSans3-Regular"], []]);
  });

  test("the font of another platform gives way to the rest of the list", () => {
    expect(fontsOf(setText("a", { families: ["BlinkMacSystemFont", "monospace"] }).pdf)).toEqual([
      "SourceCodePro-Regular",
    ]);
    expect(fontsOf(setText("a", { families: ["BlinkMacSystemFont"] }).pdf)).toEqual(["SourceSans3-Regular"]);
  });

  test("an unknown family warns once and suggests a name", () => {
    const { pdf, warnings } = setText("a b", { families: ["Crimsn Pro"] });
    expect(fontsOf(pdf)).toEqual(["CrimsonPro-Regular", "CrimsonPro-Regular"]);
    expect(warnings).toMatchObject([
      { message: 'The font family "Crimsn Pro" was not found', hint: 'Did you mean "Crimson Pro"?' },
    ]);
  });
});

describe("@font-face", () => {
  test("a member is read only for text in its range", () => {
    const prepare = withLibrary((fonts) => {
      fonts.addSources("x", [{ location: FONTS.sans }]);
      fonts.addSources("x", [{ location: FONTS.otf }], { unicodeRange: [[0x30, 0x39]] });
      fonts.addSources("x", [{ location: "absent.ttf" }], { unicodeRange: [[0x400, 0x4ff]] });
    });
    const result = setText("abc 123", { families: ["x"], prepare });
    expect([fontsOf(result.pdf), messages(result)]).toEqual([["SourceSans3-Regular", "SourceCodePro-Regular"], []]);
  });

  test("sources are tried in order", () => {
    const sources = [{ local: "No Such Face" }, { location: "absent.woff2" }, { location: FONTS.otf }];
    const result = setText("a", { families: ["x"], prepare: withLibrary((fonts) => fonts.addSources("x", sources)) });
    expect([fontsOf(result.pdf), messages(result)]).toEqual([["SourceCodePro-Regular"], []]);
  });

  test("a member with no usable source warns, and the next family is used", () => {
    const prepare = withLibrary((fonts) => fonts.addSources("x", [{ location: "package.json" }]));
    const result = setText("a", { families: ["x", "sans-serif"], prepare });
    expect([fontsOf(result.pdf), messages(result)]).toEqual([
      ["SourceSans3-Regular"],
      ["The font file package.json is not a font"],
    ]);
  });

  test("a weight range limits a variable font", () => {
    const prepare = withLibrary((fonts) =>
      fonts.addSources("x", [{ location: FONTS.variableTtf }], { weight: [300, 650] }),
    );
    expect(fontsOf(setText("a", { families: ["x"], weight: 900, prepare }).pdf)[0]).toMatch(/_650wght$/);
  });
});

describe("fallback", () => {
  const reproducible = (document) => {
    document.reproducible = true;
  };

  test("goes through the list, then the bundled fonts of the same kind", () => {
    expect(fontsOf(setText("a Ж", { families: ["serif", "monospace"] }).pdf)[1]).toBe("SourceCodePro-Regular");
    expect(fontsOf(setText("a Ж ∰").pdf)).toEqual(["CrimsonPro-Regular", "NotoSerif-Regular", "DejaVuSans"]);
  });

  test("the bundled fonts have what lists and READMEs use", () => {
    expect(messages(setText("• ◦ ▪ ✓ ✗ ☐ ☑ → ⇒ ↩ ├─┐ ∑ ∈ ≤ ★ ⌘ € ₹ λ Ж ✅ 🚀 ⚠️", { prepare: reproducible }))).toEqual(
      [],
    );
  });

  test("a variation selector chooses between text and picture", () => {
    const request = { families: ["DejaVu Sans"], size: sp(10), weight: 400, slant: "normal", stretch: 100 };
    const prepare = withLibrary((fonts) => {
      const isColor = (cluster, families) => fonts.resolve({ ...request, families }).fontFor(cluster).face.isColor;
      expect(["❤", "❤\ufe0f", "☕", "☕\ufe0e"].map((cluster) => isColor(cluster, ["sans-serif"]))).toEqual([
        false,
        true,
        true,
        false,
      ]);
      expect(["😀", "❤\ufe0f"].map((cluster) => isColor(cluster, request.families))).toEqual([false, true]);
    });
    setText("a", { prepare });
  });

  test("a character that no font has warns once", () => {
    expect(messages(setText("\u0378 a\u0378 \u0379"))).toEqual([
      "No font has the character U+0378",
      "No font has the character U+0379",
    ]);
  });

  test("a reproducible document does not fall back on installed fonts", () => {
    expect(messages(setText("漢", { prepare: reproducible }))).toEqual(["No font has the character U+6F22 (漢)"]);
  });

  describe.runIf(FONTS.cjk)("to installed fonts", () => {
    test.each([
      ["ja", "jp"],
      ["ko", "kr"],
      ["zh", "sc"],
      ["zh-Hant", "tc"],
      ["zh-HK", "hk"],
      ["en", "sc"],
    ])("takes the Han forms of %s", (language, region) => {
      expect(fontsOf(setText("骨", { language, families: ["sans-serif"] }).pdf)).toEqual([
        `NotoSansCJK${region}-Regular`,
      ]);
    });

    test("is open to a reproducible document that names the font", () => {
      const { pdf } = setText("தமிழ்", { families: ["noto sans tamil"], weight: 700, prepare: reproducible });
      expect(fontsOf(pdf)[0]).toBe("NotoSansTamil-Bold");
    });
  });
});

describe("the index", () => {
  const budget = { check() {} };
  const names = (faces) => faces.map(({ description }) => description.postscriptName);

  test("finds fonts in subfolders, and passes over other files", () => {
    const files = {
      "a/b/one.WOFF2": readFileSync(FONTS.otfWoff2),
      "bad.ttf": "no font",
      "two.ttf": readFileSync(FONTS.serif),
    };
    expect(names(indexFonts([makeFolder(files), "absent"], budget))).toEqual([
      "SourceCodePro-Regular",
      "CrimsonPro-Regular",
    ]);
  });

  test("uses its cache while the version and the files are the same", () => {
    const folder = makeFolder({ "one.ttf": readFileSync(FONTS.serif) });
    const cache = join(folder, "cache/index.json");
    const index = () => {
      clearSharedCaches();
      return names(indexFonts([folder], budget, cache));
    };
    const edit = (from, to) => writeFileSync(cache, readFileSync(cache, "utf8").replace(from, to));
    index();
    edit("CrimsonPro-Regular", "Cached");
    expect(index()).toEqual(["Cached"]);
    edit('"version":1', '"version":0');
    expect(index()).toEqual(["CrimsonPro-Regular"]);
    writeFileSync(join(folder, "one.ttf"), readFileSync(FONTS.sans));
    expect(index()).toEqual(["SourceSans3-Regular"]);
    writeFileSync(cache, "{ cut sho");
    expect(index()).toEqual(["SourceSans3-Regular"]);
    rmSync(join(folder, "one.ttf"));
    expect(index()).toEqual([]);
  });
});
