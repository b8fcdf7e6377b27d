import fc from "fast-check";
import { expect, test } from "vitest";
import { sp } from "../../../src/core/sp.ts";
import { WORDS_BEFORE_PAIRS } from "../../../src/font/shaper.ts";
import { scriptRuns } from "../../../src/frontend/paragraph/scripts.ts";
import { PROSE, typeset } from "../../support/typeset.ts";

test.each([
  ["en-x-plain", {}],
  ["en-x-spaced", { letterSpacing: sp(0.3) }],
  ["en-x-large", { size: sp(40) }],
])("words that are composed from pairs stand where HarfBuzz's did: %s", (language, style) => {
  // A language of its own gives a shaper that has seen no word yet.
  const set = (text) => typeset(text, 240, { text: { language, ...style }, fontExpansion: 0.02 });
  const kindsOf = ({ lines }) => new Set(lines[0].box.list.parts.map(({ word }) => word?.constructor));
  const before = set(PROSE);
  set("a ".repeat(WORDS_BEFORE_PAIRS));
  const after = set(PROSE);
  expect(kindsOf(after)).not.toEqual(kindsOf(before));
  expect(after.pdf.chars()).toEqual(before.pdf.chars());
});

test("a text has the same scripts, however much follows it", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aaя яяαあア漢ب 1,«»—()[]\u0301𝐀ᚠ"), minLength: 1, maxLength: 20 });
  const agree = (source) => {
    const runs = scriptRuns(source.padEnd(source.length + 100));
    runs.at(-1).end -= 100;
    expect(runs).toEqual(scriptRuns(source));
  };
  fc.assert(fc.property(text, agree), { seed: 24, numRuns: 500 });
});
