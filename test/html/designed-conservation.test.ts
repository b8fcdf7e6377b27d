// Whatever the nesting of layouts and the size of the pages, no word is lost, doubled, off the page or on another word.
import fc from "fast-check";
import { expect, test } from "vitest";
import { runHtml } from "../support/run.ts";

const oneOf = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((values) => values.filter(Boolean).join(";"));
const sometimes = (...values) => oneOf("", "", "", ...values);

const anyBox = joined(
  sometimes(
    "padding:3pt",
    "border:1pt solid",
    "margin:4pt 2pt",
    "min-height:70pt",
    "padding:2pt;box-decoration-break:clone",
  ),
  sometimes("", "", "break-inside:avoid", "break-after:avoid", "break-before:page", "break-before:column"),
  sometimes("align-self:center", "align-self:end", "align-self:baseline", "order:-1"),
  sometimes("flex:1", "flex:0 0 40%", "grid-row:span 2", "grid-column:span 2", "column-span:all"),
);

const container = fc.oneof(
  joined(
    oneOf("display:flex"),
    oneOf("", "flex-direction:column", "flex-direction:row-reverse", "flex-direction:column-reverse"),
    sometimes("flex-wrap:wrap", "flex-wrap:wrap-reverse"),
    sometimes("gap:5pt", "justify-content:space-between", "align-content:center", "direction:rtl"),
  ),
  joined(
    oneOf("display:grid"),
    oneOf("", "grid-template-columns:1fr 1fr", "grid-template-columns:auto 1fr auto"),
    sometimes("gap:5pt", "grid-auto-flow:dense", "grid-auto-rows:minmax(40pt,auto)", "grid-auto-rows:1fr"),
  ),
  joined(oneOf("columns:2;column-gap:4pt"), sometimes("column-fill:auto", "column-rule:1pt solid")),
  oneOf("", "table", "floats"),
);

const { node } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 3, depthSize: "medium" }, tie("leaf"), tie("branch"), tie("branch")),
  leaf: fc.record({ style: anyBox, lines: fc.integer({ min: 0, max: 14 }) }),
  branch: fc.record({ style: anyBox, container, children: fc.array(tie("node"), { minLength: 1, maxLength: 3 }) }),
}));

function documentOf(root, pageHeight, narrowing) {
  let count = 0;
  const markup = ({ style, lines, container, children }) => {
    if (!children)
      return `<div style="${style}">${Array.from({ length: lines }, () => `[${count++}]`).join("<br>")}</div>`;
    const inner = children.map(markup);
    if (container === "table")
      return `<div style="${style}"><table width=100%><tr><td>${inner.join("<td>")}</table></div>`;
    if (container !== "floats") return `<div style="${container};${style}">${inner.join("")}</div>`;
    const floats = inner.map((child) => `<div style="float:left;min-width:40%">${child}</div>`);
    return `<div style="display:flow-root;${style}">${floats.join("")}</div>`;
  };
  const html = `<!doctype html><style>
    @page { size: 3000pt ${pageHeight}pt; margin: 30pt }
    @page :left { margin-right: ${30 + narrowing}pt }
    body { margin: 0; font: 4pt/10pt monospace }
    div { direction: inherit; unicode-bidi: plaintext }
  </style>${markup(root)}`;
  return { html, count };
}

test("every word appears once, on the page, clear of the others", { timeout: 60_000 }, async () => {
  const property = fc.asyncProperty(
    node,
    fc.integer({ min: 120, max: 260 }),
    oneOf(0, 0, 700),
    async (root, height, narrowing) => {
      const { html, count } = documentOf(root, height, narrowing);
      const { pdf } = await runHtml(html, { args: ["--timeout", "20"] });
      const words = pdf
        .allWords()
        .flatMap((word) => [...word.text.matchAll(/\[(\d+)\]/g)].map(([, id]) => ({ ...word, id: +id })));
      const ids = words.map(({ id }) => id).sort((a, b) => a - b);
      expect(ids, html).toEqual(Array.from({ length: count }, (_, id) => id));
      expect(
        words.filter(({ y }) => y < 30 || y > height - 30).map(({ id }) => id),
        html,
      ).toEqual([]);
      const overlap = (a, b) =>
        a.text !== b.text && a.page === b.page && Math.abs(a.y - b.y) < 9 && a.x < b.right - 0.1 && b.x < a.right - 0.1;
      expect(
        words.filter((a) => words.some((b) => overlap(a, b))).map(({ id }) => id),
        html,
      ).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 120 });
});
