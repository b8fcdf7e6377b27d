import { expect, test } from "vitest";
import { runHtml } from "../support/run.ts";

test("MathML takes its sizes, spaces and colours from the dictionary and from CSS", async () => {
  const { pdf, warnings } = await runHtml(`<style>math { font-size: 18pt } .red { color: red }</style>
    <math display="block">
      <mn>1</mn><mo>=</mo><mn>2</mn><mo lspace="9pt" rspace="0">+</mo>
      <msup><mi>x</mi><mn class="red">3</mn></msup><mspace width="20pt"/>
      <mi mathvariant="normal">d</mi><mphantom><mn>8</mn></mphantom>
      <semantics><mn>4</mn><annotation>hidden</annotation></semantics>
    </math>`);
  expect(warnings).toEqual([]);
  const glyphs = Object.fromEntries(pdf.chars().map((glyph) => [glyph.char, glyph]));
  expect(pdf.text().replace(/\s/g, "").normalize("NFKC")).toMatch(/^[1=2+x3d4]{8}$/);
  expect(glyphs["="].x - glyphs[1].right).toBeCloseTo(5, 1);
  expect(glyphs["+"].x - glyphs[2].right).toBeCloseTo(9, 1);
  expect(glyphs[3].size).toBeCloseTo(12.6, 1);
  expect(glyphs[3].color).not.toEqual(glyphs[2].color);
  expect(glyphs.d.x - glyphs[3].right).toBeGreaterThan(20);
});

test("a bracket grows with what it holds, and copies as one character", async () => {
  const { pdf } = await runHtml('<math><mo>[</mo><mspace height="100pt" depth="100pt" width="5pt"/><mo>]</mo></math>');
  expect(pdf.text().replace(/\s/g, "")).toBe("[]");
  const { height, width, at } = pdf.render();
  const inked = Array.from({ length: height }, (_, y) =>
    Array.from({ length: Math.min(width, 120) }, (_, x) => at(x, y)[0]).some((grey) => grey < 200),
  );
  expect(inked.filter(Boolean).length).toBeGreaterThan(199);
});
