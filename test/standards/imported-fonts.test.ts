import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { writeCff } from "../../src/font/cff.ts";
import { codePointOfName, macRomanName, standardName, winAnsiName } from "../../src/font/programs/glyph-names.ts";
import { buildSfnt, words } from "../../src/font/sfnt.ts";
import { pdfOf } from "../support/images.ts";
import { runHtml } from "../support/run.ts";

// In each program, the only glyph is 600 wide. Its name is "A", its code 65, and its number 1.
const padded = (length, at, value) => words(Array.from({ length }, (_, index) => (index === at ? value : 0)));
const trueType = (platform, encoding, code) =>
  buildSfnt(
    new Map([
      ["head", padded(27, 9, 2000)],
      ["maxp", words([1, 0, 2])],
      ["hhea", padded(18, 17, 2)],
      ["hmtx", words([500, 0, 1200, 0])],
      ["glyf", words([0])],
      [
        "cmap",
        words([0, 1, platform, encoding, 0, 12, 4, 32, 0, 4, 0, 0, 0, code, -1, 0, code, -1, 1 - code, 1, 0, 0]),
      ],
    ]),
  );

function encrypted(bytes, key) {
  return Buffer.from(
    [0, 0, 0, 0, ...bytes].map((byte) => {
      const cipher = byte ^ (key >> 8);
      key = ((cipher + key) * 52845 + 22719) & 0xffff;
      return cipher;
    }),
  );
}

const SIX_HUNDRED = [248, 236];
const charString = encrypted([139, ...SIX_HUNDRED, 13, 14], 4330);
const TYPE1 = Buffer.concat([
  Buffer.from("/Encoding 256 array dup 65 /A put dup 66 /B put def currentfile eexec\n"),
  encrypted([...Buffer.from(`/CharStrings 1 dict /A ${charString.length} RD `), ...charString], 55665),
]);
const blank = (advance) => ({ glyph: -1, advance });
const CID_CFF = writeCff({ unitsPerEm: 1000 }, "A", [blank(500), blank(600)], [0, 0, 0, 0]);
// biome-ignore format: header, name, top dictionary, two empty indexes, charset, glyphs
const NAMED_CFF = Uint8Array.of(
  1, 0, 4, 1, 0, 1, 1, 1, 2, 65, 0, 1, 1, 1, 5, 139 + 23, 15, 139 + 26, 17, 0, 0, 0, 0, 0, 0, 34,
  0, 2, 1, 1, 2, 5, 14, ...SIX_HUNDRED, 14,
);

const simple =
  (subtype, key, flags, more = "") =>
  (width) =>
    `/Subtype/${subtype}/FirstChar 65/LastChar 66/Widths[${width} ${width}]/FontDescriptor<</Flags ${flags}/${key} 6 0 R>>${more}`;
const composite =
  (subtype, key, encoding = "Identity-H") =>
  (width) =>
    `/Subtype/Type0/Encoding/${encoding}/ToUnicode 7 0 R/DescendantFonts[<</Type/Font/BaseFont/A/Subtype/${subtype}/W[1[${width} ${width}]]/CIDSystemInfo<</Ordering(Japan1)>>/FontDescriptor<</${key} 6 0 R>>>>]`;
const FONTS = {
  "Type 1": [simple("Type1", "FontFile", 4), TYPE1, "41", "42"],
  CFF: [simple("Type1", "FontFile3", 32, "/Encoding/WinAnsiEncoding"), NAMED_CFF, "41", "42"],
  TrueType: [simple("TrueType", "FontFile2", 32, "/Encoding/WinAnsiEncoding"), trueType(3, 1, 65), "41", "42"],
  "symbolic TrueType": [simple("TrueType", "FontFile2", 4), trueType(3, 0, 0xf041), "41", "42"],
  "CID TrueType": [composite("CIDFontType2", "FontFile2"), trueType(3, 1, 65), "0001", "0002"],
  "CID CFF": [composite("CIDFontType0", "FontFile3"), CID_CFF, "0001", "0002"],
};

const pageOf = (font, program, text, { mode = 0, unicode = "<0001><0041>" } = {}) =>
  pdfOf([
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Count 1/Kids[3 0 R]>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
    ["", `BT/F 1 Tf ${mode} Tr<${text}>Tj ET`],
    `<</Type/Font/BaseFont/A${font}>>`,
    ["/Filter/FlateDecode", deflateSync(program).toString("latin1")],
    ["", `1 beginbfchar ${unicode} endbfchar`],
  ]);

/** For each page, what is said of its font. */
async function faultsOf(pages, format = "PDF/A-2b") {
  const files = Object.fromEntries(pages.map((bytes, index) => [`${index}.pdf`, bytes]));
  const images = Object.keys(files).map((name) => `<img src="${name}" alt="A page">`);
  const { diagnostics } = await runHtml(`<title>T</title>${images.join("")}`, { files, args: ["--format", format] });
  const about = (name) => diagnostics.find(({ message }) => message.includes(` ${name} `));
  return Object.keys(files).map((name) => about(name)?.message.replace(/.*?\(A\) that /, ""));
}

describe("the font of an imported page", () => {
  test.each(Object.entries(FONTS))("is compared with its program: %s", async (_, [font, program, present, absent]) => {
    const pages = [
      pageOf(font(600), program, present),
      pageOf(font(602), program, present),
      pageOf(font(600), program, absent),
      pageOf(font(9), program, absent, { mode: 3 }),
      pageOf(font(600), program.subarray(0, 20), present),
    ];
    expect(await faultsOf(pages)).toEqual([
      undefined,
      "lists other widths than its glyphs have",
      "lacks a glyph that the page shows",
      undefined,
      "has a damaged program",
    ]);
  });

  test("has a valid glyph map, standard names in its differences, and whole hexadecimal strings", async () => {
    const [font, program] = FONTS["CID TrueType"];
    const mapped = (map) => font(600).replace("/W[", `/CIDToGIDMap${map}/W[`);
    const renamed = (name) =>
      simple("TrueType", "FontFile2", 32, `/Encoding<</BaseEncoding/WinAnsiEncoding/Differences[66/${name}]>>`)(600);
    const pages = [
      ...["/Identity", "/Other", " null"].map((map) => pageOf(mapped(map), program, "0001")),
      ...["A", "g12"].map((name) => pageOf(renamed(name), program, "41")),
      pageOf(renamed("A"), trueType(1, 0, 65), "41"),
      pageOf(FONTS.TrueType[0](600), trueType(3, 1, 64), "4"),
    ];
    expect(await faultsOf(pages)).toEqual([
      undefined,
      "has an invalid CIDToGIDMap",
      "has an invalid CIDToGIDMap",
      undefined,
      "renames glyphs with names that bag cannot confirm as standard ones",
      "renames glyphs, though its program has no Unicode map",
      "Page 1 of 6.pdf has a hexadecimal string that is malformed",
    ]);
  });

  test("needs text at level U of PDF/A, and none of private use at level A", async () => {
    const [font, program] = FONTS["CID CFF"];
    const pages = ["<0001><0000>", "<0001><e000>"].map((unicode) => pageOf(font(600), program, "0001", { unicode }));
    const refused = async (format) => (await faultsOf(pages, format)).map(Boolean);
    expect([await refused("A-2b"), await refused("A-2u"), await refused("A-2a")]).toEqual([
      [false, false],
      [true, false],
      [true, true],
    ]);
  });

  test("needs text for each glyph in PDF/UA, no .notdef, and a map that can be followed", async () => {
    const [font, program] = FONTS["CID CFF"];
    const pages = [
      ...["<0001><0041>", "<0002><0041>", "<0001><0000>"].map((unicode) =>
        pageOf(font(600), program, "0001", { unicode }),
      ),
      pageOf(font(600), program, "0000"),
      pageOf(composite("CIDFontType0", "FontFile3", "UniJIS-UCS2-H")(600), program, "0041"),
    ];
    expect(await faultsOf(pages, "PDF/UA")).toEqual([
      undefined,
      "does not say which characters its glyphs stand for",
      "does not say which characters its glyphs stand for",
      "shows a missing glyph (.notdef)",
      "has a character map that bag cannot check",
    ]);
  });
});

test("the encodings name their glyphs", () => {
  expect([39, 174, 208, 251, 176].map(standardName)).toEqual(["quoteright", "fi", "emdash", "germandbls", undefined]);
  expect([39, 0x80, 0x9e, 0xa0, 0xe9].map(winAnsiName)).toEqual(["quotesingle", "Euro", "zcaron", "space", "eacute"]);
  expect([macRomanName(0x8a), codePointOfName("Ydieresis"), codePointOfName("odd")]).toEqual([
    "adieresis",
    0x178,
    undefined,
  ]);
});
