import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run, spawnBag } from "../../support/run.ts";

/** Pages are 220pt wide and hold 10 lines of 10pt inside margins of 10pt. */
const script = (body, options = {}) => `import { Flow } from "bag:flow";
  const doc = frontend.new("out.pdf");
  const style = { font_family: "monospace", font_size: 10, leading: 10 };
  const flow = new Flow(doc, { width: 220, height: 120, margin: 10, style, footnote_style: { leading: 10 }, ...${JSON.stringify(options)} });
  const lines = (name, count) => Array.from({ length: count }, (_, at) => name + at).join("\\n");
  const rule = (width, height) => Object.assign(node.new("rule"), { width, height });
  const text = (...items) => frontend.text().append(...items);
  ${body}
  flow.finish();`;
const pour = async (...args) => (await run(script(...args))).pdf;
const pagesOf = (pdf, ...words) => words.map((word) => pdf.word(word).page);
/** From the top of the text area, in lines. */
const lineOf = (pdf, word) => Math.floor(pdf.word(word).y / 10) - 1;

describe("text", () => {
  test("fills pages", async () => {
    const pdf = await pour(`flow.add(lines("a", 25));`);
    expect(pagesOf(pdf, "a9", "a10", "a19", "a20")).toEqual([0, 1, 1, 2]);
    expect([pdf.word("a10").x, lineOf(pdf, "a10")]).toEqual([10, 0]);
  });

  test("leaves no widows or orphans", async () => {
    expect(pagesOf(await pour(`flow.add(lines("a", 11));`), "a8", "a9")).toEqual([0, 1]);
    expect(pagesOf(await pour(`flow.add(lines("a", 9)).add(lines("b", 4));`), "b0")).toEqual([1]);
  });

  test("keeps with the next, or together", async () => {
    const heading = `flow.add(lines("a", 7)).add("h", { keep_with_next: true }).add("i", { keep_with_next: true });`;
    expect(pagesOf(await pour(`${heading} flow.add(lines("b", 4));`), "a6", "h", "b0")).toEqual([0, 1, 1]);
    const together = await pour(
      `flow.add("a").add(lines("b", 10), { keep_together: true }).add(lines("c", 12), { keep_together: true });`,
    );
    expect(pagesOf(together, "b0", "c0", "c11")).toEqual([1, 2, 3]);
  });

  test("space collapses, and vanishes at the top of a page unless it follows new_page", async () => {
    const pdf = await pour(`
      flow.add(frontend.text({ margin_top: 30, margin_bottom: 20 }).append("a")).add("b", { space_before: 10 });
      flow.space(10).add("c").space(50).add("d", { space_before: 20 }).new_page().space(30).add("e");`);
    expect(["a", "b", "c", "d", "e"].map((word) => lineOf(pdf, word))).toEqual([0, 3, 5, 0, 3]);
  });
});

describe("pages", () => {
  test("ship as they fill, and callbacks get their margins", async () => {
    const { stdout } = await run(
      script(
        `frontend.add_callback("pre_shipout", "log", (doc, page, number, info) => print(number, info.margin_left, info.content_width));
         for (let at = 0; at < 11; at++) flow.add("line");
         print("added");`,
        { margin: { top: 10, bottom: 10, inside: 30, outside: 15 } },
      ),
    );
    expect(stdout).toBe("1 30pt 175pt\nadded\n2 15pt 175pt\n");
  });

  test("new_page makes an empty page only to reach a side, and changes the size", async () => {
    const pdf = await pour(
      `flow.new_page().add("a").new_page().new_page({ side: "right" }).add("b").new_page({ width: 300 }).add("c").new_page();`,
    );
    expect([...pagesOf(pdf, "a", "b", "c"), pdf.pages, pdf.size(3)[0]]).toEqual([0, 2, 3, 4, 300]);
  });

  test("page, remaining and on_place tell where content is", async () => {
    const { stdout } = await run(
      script(`flow.add(lines("a", 13)); print(flow.page.number, flow.remaining, flow.width);
        flow.add("b", { on_place: (page, x, y) => print(page.number, x, y) });`),
    );
    expect(stdout).toBe("2 70pt 200pt\n2 10pt 80pt\n");
  });

  test("boxes align and move on whole; one that is too large warns", async () => {
    const { pdf, warnings } = await run(
      script(`flow.add(lines("a", 8)).add(rule(20, 30), { align: "right" }).add(rule(10, 200));`),
    );
    expect(pdf.render(1).at(200, 25)).toEqual([0, 0, 0]);
    expect([pdf.pages, warnings.length]).toEqual([3, 1]);
    expect(warnings[0].message).toMatch(/taller than the page/);
  });

  test("a table goes on under its head, and text after it", async () => {
    const pdf = await pour(`const table = frontend.table({ header_rows: 1 });
      table.add_row(["head"]);
      table.rows_from(lines("r", 8).split("\\n").map((cell) => [cell]));
      flow.add(lines("a", 5)).add(table).add("end");`);
    expect(pdf.text(1)).toBe("head\nr4\nr5\nr6\nr7\nend");
  });
});

describe("columns", () => {
  test("fill in turn, and balance on the last page", async () => {
    const pdf = await pour(`flow.add(lines("a", 28));`, { columns: 2, gap: 20 });
    expect(["a9", "a10", "a23", "a24"].map((word) => pdf.word(word).x)).toEqual([10, 120, 10, 120]);
    const uneven = await pour(`flow.add(lines("a", 8));`, { columns: 2, balance: false });
    expect(uneven.word("a7").x).toBe(10);
  });

  test("change within a page, and break on request", async () => {
    const pdf = await pour(`flow.add("title").set_columns(2, 20).add(lines("a", 4)).set_columns(1).add("end");
      flow.new_page({ columns: 2 }).add("b").new_column().add(lines("c", 6));`);
    expect(["a0", "a2", "end"].map((word) => lineOf(pdf, word))).toEqual([1, 1, 3]);
    expect([pdf.word("c0").x, pdf.word("c5").x]).toEqual([120, 120]);
  });
});

describe("footnotes", () => {
  test("stand at the foot of their call's page and push text on", async () => {
    const pdf = await pour(
      `flow.add(text("a ", flow.footnote("note"), " b ", flow.footnote("star", { label: "*" }))).add(lines("c", 9));`,
    );
    expect(pdf.text(0)).toMatch(/1\snote\n\*\sstar$/);
    expect([lineOf(pdf, "star"), ...pagesOf(pdf, "c4", "c5")]).toEqual([9, 0, 1]);
  });

  test("take their call along if they cannot start", async () => {
    const pdf = await pour(`flow.add(lines("a", 9)).add(text("call ", flow.footnote("note")));`);
    expect(pagesOf(pdf, "a8", "call", "note")).toEqual([0, 1, 1]);
  });

  test("split when they are long", async () => {
    const pdf = await pour(`flow.add(text("call ", flow.footnote(lines("n", 18)))).add("after");`);
    expect(pagesOf(pdf, "call", "n0", "n7", "n17", "after")).toEqual([0, 0, 1, 2, 2]);
  });

  test("come from cells and from other notes; one that is never added warns", async () => {
    const { pdf, warnings } = await run(
      script(`const table = frontend.table();
        table.add_row([text("cell ", flow.footnote(text("outer ", flow.footnote("inner"))))]);
        flow.add(table).footnote("lost");`),
    );
    expect(lineOf(pdf, "inner")).toBeGreaterThan(lineOf(pdf, "outer"));
    expect(warnings[0].message).toMatch(/footnote is missing/);
  });
});

test.each([
  [`flow.add("a", { keep_with_nxt: true })`, /keep_with_next/],
  [`new Flow({ margin: 10 })`, /expected a Document/],
  [`new Flow(doc, { columns: 0 })`, /columns: expected a whole number from 1 to 100/],
  [`new Flow(doc, { margin: "20cm" }).add("a")`, /no room/],
  [`flow.finish(); flow.add("a")`, /finished/],
  [`flow.add("a", { on_place: () => flow.add("b") })`, /callback/],
  [`flow.add(undefined)`, /content: expected/],
])("%s is refused", async (body, message) => {
  const { error } = await run(script(body));
  expect(`${error.message} ${error.hint}`).toMatch(message);
});

test("a flow that the script does not finish is finished with its document", async () => {
  const start = script(`flow.add("kept");`).replace("flow.finish();", "");
  expect((await run(start)).pdf.text()).toBe("kept");
  expect((await run(`${start} doc.finish();`)).pdf.text()).toBe("kept");
});

test("no word is lost, doubled or off the page, and no note precedes its call", async () => {
  const count = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 25 }));
  const paragraph = fc.record({
    lines: count,
    notes: fc.array(count, { maxLength: 2 }),
    keep: fc.boolean(),
    space: fc.nat(25),
  });
  const cell = fc.record({ lines: count, rowspan: fc.constantFrom(1, 1, 1, 2, 4), colspan: fc.constantFrom(1, 1, 2) });
  const table = fc.record({ rows: fc.array(fc.array(cell, { maxLength: 2 }), { maxLength: 5 }) });
  const item = fc.oneof(paragraph, paragraph, table, fc.record({ columns: fc.integer({ min: 1, max: 3 }) }));
  const property = fc.asyncProperty(
    fc.array(item, { minLength: 1, maxLength: 8 }),
    fc.integer({ min: 90, max: 300 }),
    async (items, height) => {
      const [expected, calls] = [["start"], []];
      const words = (length) => Array.from({ length }, () => `w${expected.push(`w${expected.length}`) - 1}`);
      const source = (length) => JSON.stringify(words(length).join("\n"));
      const steps = items.map(({ lines, notes, keep, space, rows, columns }) => {
        if (columns) return `flow.set_columns(${columns});`;
        if (rows) {
          const cells = rows.map((row) =>
            row.map(({ lines, ...spans }) => ({ ...spans, contents: words(lines).join("\n") })),
          );
          return `flow.add(frontend.table({ cell: { padding: 3, border_width: 1 } }).rows_from(${JSON.stringify(cells)}));`;
        }
        const body = source(lines);
        const [call, first] = [`w${expected.length - 1}`, `w${expected.length}`];
        if (notes.length > 0) calls.push([call, first]);
        const marks = notes.map((length) => `" ", flow.footnote(${source(length)})`);
        return `flow.add(text(${[body, ...marks]}), { keep_with_next: ${keep}, space_before: ${space} });`;
      });
      const { pdf, warnings } = await run(script(`flow.add("start");${steps.join("\n")}`, { width: 900, height }));
      const found = pdf.allWords().filter(({ text }) => /^[ws]/.test(text));
      expect(found.map(({ text }) => text).sort()).toEqual(expected.sort());
      expect(warnings).toEqual([]);
      expect(found.filter(({ y }) => y < 10 || y > height - 10)).toEqual([]);
      const clash = (a) =>
        found.some((b) => b !== a && b.page === a.page && Math.abs(a.y - b.y) < 9 && a.x < b.right && b.x < a.right);
      expect(found.filter(clash)).toEqual([]);
      const pageOf = (word) => found.find(({ text }) => text === word).page;
      for (const [call, note] of calls) expect(pageOf(note)).toBeGreaterThanOrEqual(pageOf(call));
    },
  );
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.RUNS ?? 15) });
}, 120_000);

test("rows from an iterator are let go once their page is written", async () => {
  const source = `import { Flow } from "bag:flow";
    function* rows() { for (let row = 0; row < 6000; row++) yield Array(40).fill("x"); }
    const table = frontend.table({ columns: Array(40).fill(12) }).rows_from(rows());
    new Flow(frontend.new("out.pdf")).add(table).finish();`;
  const { exitCode, stderr } = await spawnBag(["main.js", "--max-memory", "60"], { files: { "main.js": source } });
  expect([exitCode, stderr]).toEqual([0, ""]);
});
