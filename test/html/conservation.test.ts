// However a document is nested and whatever the size of its pages, every word appears once, in order, on a page.
import fc from "fast-check";
import { expect, test } from "vitest";
import { picture, typeset } from "./typeset.ts";

const RUNS = Number(process.env.HTML_RUNS ?? 120);
const SEED = Number(process.env.HTML_SEED ?? 5);

const some = (...declarations) => fc.subarray(declarations, { maxLength: 3 }).map((chosen) => chosen.join(";"));

const blockStyle = some(
  "margin: 7pt 0",
  "margin-top: 30pt",
  "padding: 3pt",
  "padding-bottom: 14pt",
  "border: 1pt solid",
  "box-decoration-break: clone",
  "break-inside: avoid",
  "break-after: avoid",
  "break-before: avoid",
  "break-before: page",
  "break-after: left",
  "page: wide",
  "min-height: 130pt",
  "orphans: 4",
  "widows: 5",
  "line-height: 17pt",
  "text-align: justify",
  "display: flow-root",
  "display: contents",
  "display: list-item",
  "overflow: hidden",
  "clear: both",
);

/** "W" stands for a word of the flow, "N" for one of a footnote and "F" for one of a float. */
const words = (letter, max) => fc.integer({ min: 1, max }).map((count) => ` @${letter} `.repeat(count));

const { block } = fc.letrec((tie) => ({
  inline: fc.oneof(
    { depthIdentifier: "html", maxDepth: 5 },
    { arbitrary: words("W", 40), weight: 5 },
    fc.constant("<br>"),
    fc.constantFrom(25, 25, 400).map((height) => `<img src="${picture(20, height)}">`),
    words("W", 6).map((text) => `<b style="padding: 0 2pt; font-size: 13pt">${text}</b>`),
    words("W", 3).map((text) => ` <span style="display: inline-block">${text}</span> `),
    words("N", 70).map((text) => `<fn>${text}</fn>`),
    fc
      .tuple(fc.constantFrom("left", "right", "top", "bottom"), words("F", 30))
      .map(([side, text]) => `<span style="float: ${side}; width: 45%">${text}</span>`),
    words("F", 40).map((text) => ` <span style="display: inline-block; width: 50pt">${text}</span> `),
    tie("block").map((inner) => `<span>${inner}</span>`),
  ),
  block: fc
    .tuple(
      blockStyle,
      fc.array(fc.oneof({ depthIdentifier: "html", maxDepth: 4 }, tie("inline"), tie("block")), { maxLength: 4 }),
    )
    .map(([style, children]) => `<div style="${style}">${children.join("")}</div>`),
}));

test("every word appears exactly once, in order, on the page", () => {
  const size = fc.tuple(fc.integer({ min: 160, max: 400 }), fc.integer({ min: 90, max: 300 }));
  const property = fc.property(fc.array(block, { minLength: 1, maxLength: 5 }), size, (blocks, [width, height]) => {
    const counts = { W: 0, N: 0, F: 0 };
    const body = blocks.join("").replace(/@(\w)/g, (_, letter) => `${letter}${counts[letter]++}`);
    const css = `@page { size: ${width}pt ${height}pt; margin: 10pt } @page wide { size: ${width + 70}pt ${height}pt }
      @page :left { margin-left: 25pt } ::footnote-call, ::footnote-marker { content: "" } div { list-style: none }`;
    const { pdf } = typeset(body, css);
    const found = pdf.allWords();
    const numbers = (letter) => found.filter(({ text }) => text[0] === letter).map(({ text }) => Number(text.slice(1)));
    const upTo = (count) => Array.from({ length: count }, (_, index) => index);
    expect(numbers("W")).toEqual(upTo(counts.W));
    expect(numbers("N")).toEqual(upTo(counts.N));
    // Floats run beside the text and each other, so only their number is certain.
    expect(numbers("F").sort((a, b) => a - b)).toEqual(upTo(counts.F));
    const texts = (list) => list.map(({ text }) => text);
    const outside = found.filter(({ x, y, right, page }) => x < 0 || y < 0 || y > height || right > pdf.size(page)[0]);
    expect(texts(outside)).toEqual([]);
    const overlaps = found.filter((word, index) =>
      found
        .slice(Math.max(0, index - 400), index)
        .some(
          (other) =>
            other.page === word.page &&
            Math.abs(other.y - word.y) < 6 &&
            other.x < word.right - 1 &&
            word.x < other.right - 1,
        ),
    );
    expect(texts(overlaps)).toEqual([]);
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
});
