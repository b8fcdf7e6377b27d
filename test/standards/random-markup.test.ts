import fc from "fast-check";
import { expect, test } from "vitest";
import { runHtml } from "../support/run.ts";
import { violations } from "./rules.ts";
import { readStructure, textOf } from "./structure.ts";

const NAMES =
  `p div span em a ul ol li dl dt dd table thead tfoot tr td th caption figure figcaption fn blockquote h1 code q
  aside article section button`.split(/\s+/);
const DISPLAYS = "block inline inline-block flex inline-flex grid contents table table-row table-cell list-item";
const STYLES = [...DISPLAYS.split(" ").map((display) => `display:${display}`), "float:left", "opacity:.5"];
const ROLES = ["list", "listitem", "table", "row", "cell", "presentation", "doc-index", "doc-part", "doc-footnote"];
const rarely = (values, weight) => fc.oneof({ arbitrary: fc.constant(""), weight }, fc.constantFrom(...values));
const PICTURE = '<svg aria-label="A" width="9" height="9"><rect width="9" height="9"/></svg>';

const tree = fc.letrec((tie) => ({
  node: fc.oneof(
    { depthSize: "large", maxDepth: 5 },
    fc.constantFrom("@", "@", "@", `@${PICTURE}`),
    tie("element"),
    tie("element"),
  ),
  element: fc
    .tuple(
      fc.constantFrom(...NAMES),
      rarely(STYLES, 1),
      rarely(ROLES, 6),
      fc.array(tie("node"), { minLength: 1, maxLength: 3 }),
    )
    // A link without a box leads nowhere.
    .filter(([name, style]) => (name !== "fn" || style === "") && `${name} ${style}` !== "a display:contents")
    .map(
      ([name, style, role, inner]) =>
        `<${name} href="#top" role="${role}" style="${style}">${inner.join(" ")}</${name}>`,
    ),
})).element;

const page = (body) => `<!doctype html><html lang="en"><title>Test</title>${body}`;
const words = (text) => text.match(/w\d+w/g)?.sort();
const MEANINGFUL = /^(H1|L|LI|Table|TH|BlockQuote|Aside|Art|Figure|FENote)$/;

async function tagged(body) {
  const { pdf, diagnostics } = await runHtml(page(body), { args: ["--format", "PDF/UA-2"] });
  expect(diagnostics.filter(({ level }) => level === "error")).toEqual([]);
  expect(violations(pdf, "PDF/UA-2")).toEqual([]);
  return pdf;
}

/** For each word, the roles around it that tell a reader something. */
function meanings(pdf) {
  const { elements } = readStructure(pdf);
  const path = ({ role, parent }) => (parent ? path(parent) : "") + (MEANINGFUL.test(role) ? `${role} ` : "");
  const own = ({ kids }) => words(kids.map((kid) => kid.text ?? " ").join("")) ?? [];
  return Object.fromEntries(elements.flatMap((element) => own(element).map((word) => [word, path(element)])));
}

test("any markup conforms, keeps each word once, and looks as it does without tags", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 1, maxLength: 2 }), async (parts) => {
      let count = 0;
      const body = parts.join("").replaceAll("@", () => `w${++count}w`);
      const [pdf, plain] = [await tagged(body), (await runHtml(page(body))).pdf];
      expect(words(textOf(readStructure(pdf).root))).toEqual(words(body));
      const [glyphs, wanted] = [pdf, plain].map((read) => read.chars().filter(({ char }) => char !== " "));
      const moved = glyphs.filter(({ x, y }, at) => !(Math.hypot(x - wanted[at]?.x, y - wanted[at]?.y) < 0.1));
      expect([glyphs.length, moved]).toEqual([wanted.length, []]);
      expect(meanings(pdf)).toEqual(meanings(await tagged(body.replace(/display:[\w-]+/g, ""))));
    }),
    { seed: Number(process.env.SEED ?? 8), endOnFailure: !process.env.RUNS, numRuns: Number(process.env.RUNS ?? 10) },
  );
});
