import fc from "fast-check";
import { expect, test } from "vitest";
import { runHtml } from "../support/run.ts";

const text = fc.constantFrom(
  "",
  "12",
  "12",
  "a few words that wrap",
  "<b>bold</b> and <a id=here href=#here>linked</a>",
  "one<br>two<br>three<br>four<br>five",
  "<span style='position: relative; top: 2px; border: 1px solid'>moved</span>",
);
const declaration = fc.constantFrom(
  "padding: 3px 7px",
  "border: 3px solid red",
  "border-left: 5px dotted; background: yellow",
  "vertical-align: baseline; font-size: 22px",
  "vertical-align: bottom",
  "text-align: right; text-indent: 10%",
  "height: 50px",
  "min-height: 40px; max-height: 5px",
  "max-width: 30px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis",
  "position: relative; left: 3px",
  "opacity: 0.5",
  "direction: rtl",
  "box-decoration-break: clone",
  "visibility: hidden",
);
const cell = fc
  .tuple(text, fc.array(declaration, { maxLength: 2 }), fc.constantFrom("", "", "", "colspan=2", "rowspan=2"))
  .map(([content, style, span]) => `<td ${span} style="${style.join(";")}">${content}`);
const row = fc
  .tuple(fc.array(cell, { maxLength: 4 }), fc.constantFrom("", "", "", "visibility: collapse", "break-inside: avoid"))
  .map(([cells, style]) => `<tr style="${style}">${cells.join("")}`);
const table = fc
  .tuple(
    fc.array(row, { minLength: 1, maxLength: 4 }),
    fc.constantFrom("", "border-collapse: collapse", "table-layout: fixed; width: 280px", "empty-cells: hide"),
    fc.constantFrom("", "", "<col><col style='visibility: collapse'>"),
  )
  .map(([rows, style, columns]) => `<table style="${style}">${columns}${rows.join("").repeat(3)}</table>`);

// Containment of counters changes nothing here, but a cell with any containment is laid out as a block.
test("cells of text are set as they would be as blocks", async () => {
  const body = fc.sample(table, { seed: 3, numRuns: Number(process.env.RUNS ?? 14) }).join("");
  const [short, long] = await Promise.all(
    ["none", "style"].map((contain) =>
      runHtml(
        `<!DOCTYPE html><style>@page { size: 400px 230px; margin: 10px } td { contain: ${contain} }</style>${body}`,
        {
          env: { SOURCE_DATE_EPOCH: "1" },
        },
      ),
    ),
  );
  expect(short.pdf.pages).toBeGreaterThan(10);
  expect(Buffer.compare(short.read("main.pdf"), long.read("main.pdf"))).toBe(0);
});
