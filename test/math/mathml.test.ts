import fc from "fast-check";
import { expect, test } from "vitest";
import { runHtml } from "../support/run.ts";
import { setMathml } from "./support.ts";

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

test("lengths are those of CSS, and tokens may hold lines and elements", async () => {
  const [lengths, lines, inner, broken, labelled] = await setMathml([
    '<mn>1</mn><mspace width="calc(1rem + 3pt)"/><mn>2</mn>',
    "<mtext>1<br>2</mtext>",
    '<mn>1</mn><mo lspace="9pt"><b>2</b></mo><mn>3</mn>',
    '<mn>1</mn><mspace linebreak="newline"/><mn>2</mn>',
    "<mtable><mlabeledtr><mtd><mn>1</mn></mtd><mtd><mn>2</mn></mtd></mlabeledtr><mtr><mtd><mn>3</mn></mtd></mtr></mtable>",
  ]);
  expect(lengths[2].x - lengths[1].right).toBeCloseTo(15, 1);
  for (const glyphs of [lines, broken]) expect(glyphs[2].y).toBeGreaterThan(glyphs[1].y + 10);
  expect(inner[2].x - inner[1].right).toBeCloseTo(9, 1);
  expect(labelled[2].x).toBeCloseTo(labelled[3].x, 1);
  expect(labelled[1].x).toBeGreaterThan(labelled[2].right);
});

test("what is not laid out warns", async () => {
  const { warnings } = await runHtml("<math><apply><plus/><ci>a</ci><cn>1</cn></apply></math>");
  expect(warnings).toMatchObject([{ message: expect.stringContaining("<apply>") }]);
});

test("a plain table stands as it would by CSS", async () => {
  const content = fc.constantFrom(
    "#",
    "<msup><mi>f</mi>#</msup>",
    "<mfrac>#<mi>g</mi></mfrac>",
    "#<mo>−</mo><mi>f</mi>",
  );
  const table = fc.record({
    cells: fc.array(fc.array(content, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
    attributes: fc.constantFrom("", 'columnalign="right left"', 'columnspacing="0 2em"', 'displaystyle="true"'),
  });
  // A span, even of one column, takes a table to the layout of CSS.
  const formulas = fc.sample(table, { seed: 1, numRuns: 12 }).flatMap(({ cells, attributes }) =>
    ["", ' columnspan="1"'].map((span) => {
      let digit = 0;
      const cell = (text) => `<mtd${span}>${text.replace("#", `<mn>${++digit}</mn>`)}</mtd>`;
      return `<mn>0</mn><mtable ${attributes}>${cells.map((row) => `<mtr>${row.map(cell).join("")}</mtr>`).join("")}</mtable>`;
    }),
  );
  const pages = await setMathml(formulas);
  for (let page = 0; page < pages.length; page += 2)
    for (const [char, { x, y }] of Object.entries(pages[page + 1]))
      expect(pages[page][char], formulas[page]).toMatchObject({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });
});

test("operators that stretch to each other may nest deeply", async () => {
  const { pdf } = await runHtml(`<math>${"<munder><mo>→</mo>".repeat(40)}<mo>→</mo>${"</munder>".repeat(40)}</math>`);
  expect(pdf.text()).toContain("→");
});
