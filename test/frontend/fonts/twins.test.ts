import { expect, test } from "vitest";
import { runHtml } from "../../support/run.ts";

// The widths are those of Adobe's font metrics for "Hamburg", in thousandths of an em.
test.each([
  ["Arial", /Arimo/, 4112, 1.15],
  ["Helvetica", /Arimo/, 4112, 1.15],
  ["Times", /Tinos/, 3777, 1.15],
  ["Courier", /Cousine/, 4200, 1.133],
])("%s gets a bundled font of its metrics", async (family, font, width, lineHeight) => {
  const page = `<p style="font: 100pt ${family}, fantasy; font-kerning: none">Hamburg<br>next`;
  const { pdf, warnings } = await runHtml(page, { env: { SOURCE_DATE_EPOCH: "0" } });
  const word = pdf.word("Hamburg");
  expect(word.font).toMatch(new RegExp(`${font.source}|${family}`));
  expect(word.right - word.x).toBeCloseTo(width / 10, 0);
  // A normal line height is rounded to pixels.
  expect(Math.abs(pdf.word("next").y - word.y - 100 * lineHeight)).toBeLessThan(1);
  expect(warnings).toEqual([]);
});
