import { expect } from "vitest";
import { runHtml } from "../support/run.ts";

/** The glyphs of each piece of HTML, set on a page of its own at 20 pt. Letters are named by their plain form. */
async function setPages(pieces) {
  const body = pieces.map((piece) => `<div>${piece}</div>`).join("");
  const { pdf, warnings } = await runHtml(
    `<style>body { margin: 0 } div { break-after: page; font-size: 20pt }</style>${body}`,
  );
  expect(warnings).toEqual([]);
  return pieces.map((_, page) =>
    Object.fromEntries(pdf.chars(page).map((glyph) => [glyph.char.normalize("NFKC"), glyph])),
  );
}

export const setTex = (formulas) =>
  setPages(formulas.map((formula) => `<math display="block" tex="${formula.replaceAll("&", "&amp;")}"></math>`));

export const setMathml = (formulas) => setPages(formulas.map((formula) => `<math display="block">${formula}</math>`));
