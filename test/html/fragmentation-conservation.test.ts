// Heights, spanners, floats and positioned boxes may make text overlap, but no word may be lost or doubled.
import fc from "fast-check";
import { expect, test } from "vitest";
import { typeset } from "./typeset.ts";

const RUNS = Number(process.env.HTML_RUNS ?? 60);
const SEED = Number(process.env.HTML_SEED ?? 3);

const sometimes = (...values) => fc.constantFrom("", "", "", ...values);

const style = fc
  .tuple(
    sometimes("height:35pt", "height:0", "max-height:130pt", "min-height:110pt"),
    sometimes("padding:4pt 0", "margin:12pt 0", "padding:6pt 0;box-decoration-break:clone"),
    sometimes("", "", "break-inside:avoid", "break-after:avoid", "break-before:page", "break-before:column"),
    sometimes(
      "float:left",
      "float:right;clear:both",
      "position:relative",
      "position:relative",
      "column-span:all",
      "column-span:all",
      "position:absolute",
      "position:absolute;top:45pt",
    ),
    sometimes(
      "columns:2",
      "columns:2/40pt",
      "columns:2;column-fill:auto",
      "display:flex",
      "display:flex;flex-flow:column wrap",
      "display:grid",
      "display:flow-root",
    ),
  )
  .map((parts) => parts.filter(Boolean).join(";"));

const { node } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 4 }, fc.integer({ min: 0, max: 14 }), tie("box"), tie("box")),
  box: fc.record({ style, children: fc.array(tie("node"), { minLength: 1, maxLength: 3 }) }),
}));

test("every word is set once", () => {
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 3 }), (nodes) => {
    let count = 0;
    const markup = (node) =>
      typeof node === "number"
        ? `<p>${Array.from({ length: node }, () => `[${count++}]`).join("<br>")}</p>`
        : `<div style="${node.style}">${node.children.map(markup).join("")}</div>`;
    const body = nodes.map(markup).join("");
    // The margins are wide, so that what overflows a page is still on the sheet.
    const { pdf } = typeset(body, "@page { size: 4000pt 1100pt; margin: 0 1500pt 1000pt } p { font-size: 3pt }");
    const text = Array.from({ length: pdf.pages }, (_, page) =>
      pdf
        .chars(page)
        .map(({ char }) => char)
        .join(""),
    );
    const ids = [...text.join("").matchAll(/\[(\d+)\]/g)].map(([, id]) => Number(id)).sort((a, b) => a - b);
    expect(ids, body).toEqual(Array.from({ length: count }, (_, id) => id));
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
});
