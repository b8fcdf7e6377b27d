import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFace } from "../../../src/font/font-file.ts";
import { FONTS, pack, setText } from "../../support/fonts.ts";

/** A font whose character map holds only "a", like a subset of icons. Its missing glyph is 0.6 em wide. */
function faceWithoutSpace() {
  const font = readFileSync(FONTS.ttf);
  const cmap = pack(0, 1, 3, 10, [4, 12], 12, 0, [4, 28], [4, 0], [4, 1], [4, 0x61], [4, 0x61], [4, 28]);
  pack([4, font.length], [4, cmap.length]).copy(font, font.indexOf("cmap") + 8);
  return openFace({ path: "icons.ttf", name: "icons.ttf", bytes: Buffer.concat([font, cmap]) }, 0);
}

test("a font with no space takes it from a fallback font, with no warning", () => {
  const { pdf, warnings } = setText(["a a"], { face: faceWithoutSpace(), size: 100, families: ["test", "serif"] });
  const [first, second] = pdf.words();
  expect(second.x - first.x - 60).toBeGreaterThan(15);
  expect(second.x - first.x - 60).toBeLessThan(30);
  expect(warnings).toEqual([]);
});
