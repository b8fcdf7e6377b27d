import { expect, test } from "vitest";
import { FONTS, faceAt, faceOf, fontDicts, fontsOf, programOf, withTables } from "../support/fonts.ts";
import { runHtml } from "../support/run.ts";

function withRights(fsType, path = FONTS.ttf) {
  const face = faceAt(path);
  const os2 = Buffer.from(face.tables.get("OS/2"));
  os2.writeUInt16BE(fsType, 8);
  return withTables(face, { "OS/2": os2 });
}

const PAGE = `<html lang="en"><title>T</title>
  <style>@font-face { font-family: F; src: url(f.ttf) } p { font-family: F }</style><p>Rights`;
const set = (font, args = []) => runHtml(PAGE, { files: { "f.ttf": font }, args });

test.each([
  [0, "subset"],
  [2, "restricted"],
  [4, "subset"],
  [8, "subset"],
  [2 | 4, "subset"],
  [0x100, "whole"],
  [0x200 | 8, "restricted"],
])("fsType %i allows %s", (fsType, embedding) => {
  expect(faceOf(withRights(fsType)).embedding).toBe(embedding);
});

test("a restricted font warns, and a standard refuses it", async () => {
  const plain = await set(withRights(2));
  expect(plain.exitCode).toBe(0);
  expect(plain.stderr).toContain("SourceCodePro-Regular forbids embedding");
  const archived = await set(withRights(2), ["--format", "PDF/A-3b"]);
  expect(archived.exitCode).not.toBe(0);
  expect(archived.stderr).toContain("forbids embedding");
});

test("a font that forbids subsetting is embedded with all its glyphs", async () => {
  const { pdf, warnings } = await set(withRights(0x100));
  const [font] = fontDicts(pdf);
  const program = programOf(font);
  const maxp = program.readUInt32BE(program.indexOf("maxp") + 8);
  expect(font.get("BaseFont").asName()).toBe("SourceCodePro-Regular");
  expect(program.readUInt16BE(maxp + 4)).toBe(faceAt(FONTS.ttf).glyphCount);
  expect([pdf.words()[0].text, warnings]).toEqual(["Rights", []]);
});

test("a restricted font is no fallback", async () => {
  // It maps one character for private use, which no other font has.
  const cmap = Buffer.from(
    "0000 0001 0003000a0000000c 000c0000 0000001c 00000000 00000001 000f1234 000f1234 00000005".replaceAll(" ", ""),
    "hex",
  );
  const fallback = async (fsType) => {
    const files = { "fonts/f.ttf": withTables(faceOf(withRights(fsType)), { cmap }) };
    return fontsOf((await runHtml("<p>\u{f1234}", { files, args: ["--font-dir", "fonts"] })).pdf)[0];
  };
  expect(await fallback(0)).toBe("SourceCodePro-Regular");
  expect(await fallback(2)).toBe("CrimsonPro-Regular");
});
