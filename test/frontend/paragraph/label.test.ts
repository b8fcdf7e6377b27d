import fc from "fast-check";
import { expect, test } from "vitest";
import { createDocument } from "../../../src/backend/document/create.ts";
import { toArray } from "../../../src/backend/node/list.ts";
import { newTag } from "../../../src/backend/structure.ts";
import { sp } from "../../../src/core/sp.ts";
import { labelOf } from "../../../src/frontend/paragraph/label.ts";
import { Paragraph } from "../../../src/frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE } from "../../../src/frontend/paragraph/text.ts";
import { Typesetter } from "../../../src/frontend/typesetter.ts";
import { testEnvironment } from "../../support/environment.ts";
import { styled } from "../../support/typeset.ts";

const SKIPPED = new Set(["next", "prev", "effect", "value", "start"]);

function described(node) {
  const value = (key) => {
    if (key === "list") return toArray(node.list).map(described);
    if (key === "word") return node.word?.text;
    if (key === "style") return node.style && { ...node.style, font: node.style.font.size };
    if (key !== "parts") return node[key];
    return node.parts.map(({ word, width, stretch, shrink }) => [word?.text, width, stretch, shrink]);
  };
  return Object.keys(node).map((key) => (SKIPPED.has(key) ? 0 : [key, value(key)]));
}

/** Mostly none of the choices, and now and then one or two. */
const seldom = (...choices) =>
  fc.array(fc.constantFrom(...choices), { maxLength: 2 }).map((some) => Object.assign({}, ...some));

test("a label is set as the whole pipeline sets it", () => {
  const word = fc.constantFrom(..."A T, “Y office 12.50 2026-01-02 well-set € 5 × (é) x—y ? f ǅ a\u00a0b".split(" "));
  const pad = fc.constantFrom("", "", "", " ");
  const text = fc
    .tuple(pad, fc.array(word, { minLength: 1, maxLength: 4 }), pad)
    .map(([a, b, c]) => a + b.join(" ") + c);
  const textStyle = seldom(
    ...[{ wraps: false }, { overflowWrap: "anywhere" }, { overflowWrap: "break-word" }, { leading: undefined }],
    ...[{ families: ["sans-serif"] }, { weight: 700 }, { features: ["smcp"] }, { spaceRange: { least: 0.9 } }],
    ...[{ letterSpacing: 9000 }, { caps: "small-caps" }, { spaces: "preserve" }, { visible: false }],
  );
  const paragraphStyle = seldom(
    ...["start", "end", "left", "right", "center"].flatMap((align) => [{ align }, { alignLast: align }]),
    ...[{ firstLineIndent: sp(9) }, { firstLineIndent: sp(-30) }, { hangingIndent: sp(5) }, { fontExpansion: 0.02 }],
    ...[{ direction: "auto" }, { direction: "rtl" }, { alignLast: "justify" }, { hangingPunctuation: true }],
  );
  const width = fc.integer({ min: sp(10), max: sp(200) });
  const shape = fc.oneof(
    width,
    width.map((each) => [{ left: sp(7), width: each }]),
  );
  const typesetters = [false, true].map((tagged) => {
    const document = createDocument(testEnvironment(), "out.pdf");
    return Object.defineProperty(document, "tagged", { value: tagged }).part(Typesetter);
  });
  const extras = fc.constantFrom({}, { tag: newTag("P") });
  let labels = 0;
  const agree = (typesetter, string, own, more, style, room) => {
    const source = (items) => ({ text: styled(own, items, more), style: { ...DEFAULT_PARAGRAPH_STYLE, ...style } });
    const facts = (items) => {
      const paragraph = new Paragraph(typesetter, source(items));
      const lines = paragraph.lines(room).map((line) => ({ ...line, box: described(line.box) }));
      return JSON.stringify([paragraph.minWidth, paragraph.maxWidth, paragraph.isEmpty, lines]);
    };
    if (labelOf(typesetter, source([string]))?.lineIn(room)) labels++;
    expect(facts([string])).toBe(facts([string, ""]));
  };
  fc.assert(fc.property(fc.constantFrom(...typesetters), text, textStyle, extras, paragraphStyle, shape, agree), {
    seed: 4,
    numRuns: 600,
  });
  expect(labels).toBeGreaterThan(150);
});
