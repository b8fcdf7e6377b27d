import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { columnsOf, faultsOf, lettersOf, paragraphs } from "../../support/prose.ts";
import { run } from "../../support/run.ts";

const OPTIMAL = { page_breaking: "optimal" };

/** Pages hold 10 lines of 10pt, unless the options say otherwise. */
const pour = (body, options) =>
  run(`import { Flow } from "bag:flow";
    import { markdown } from "bag:html";
    const doc = frontend.new("out.pdf");
    doc.language = "en";
    const style = { font_size: 8, leading: 10, halign: "justified", word_spacing: 2 };
    const flow = new Flow(doc, { width: 220, height: 130, margin: 15, style, ...${JSON.stringify(options)} });
    const lines = (name, count) => Array.from({ length: count }, (_, at) => name + at).join("\\n");
    const rule = (width, height) => Object.assign(node.new("rule"), { width, height });
    const text = (...items) => frontend.text().append(...items);
    ${body}
    flow.finish();`);
const addAll = (count) => `for (const words of ${JSON.stringify(paragraphs(count, 3))}) flow.add(words);`;
const BOOK = {
  width: 400,
  height: 380,
  margin: 10,
  style: { font_size: 10, leading: 12, halign: "justified", first_line_indent: 10, word_spacing: 2 },
};
const topOf = (pdf, word) => [pdf.word(word).page, Math.round(pdf.word(word).y - pdf.word("a0").y)];

describe("optimal page breaks", () => {
  test.each([
    [1, BOOK],
    [2, { ...BOOK, width: 800, columns: 2, gap: 20 }],
  ])("fill %i columns that the usual ones leave short, with the same text", async (columns, options) => {
    const [usual, optimal] = [
      (await pour(addAll(45), options)).pdf,
      (await pour(addAll(45), { ...options, ...OPTIMAL })).pdf,
    ];
    const [before, after] = [faultsOf(usual, columns), faultsOf(optimal, columns)];
    expect(after).toMatchObject({ hyphens: 0, widows: 0 });
    expect(after.short).toBeLessThan(before.short);
    expect(lettersOf(optimal)).toBe(lettersOf(usual));
  });

  test("ship pages before the end, and call on_place once with the final page", async () => {
    const { pdf, stdout } = await pour(
      `const pages = []; let mostAhead = 0, placed = 0;
      for (let at = 0; at < 150; at++) {
        flow.add(lines("p" + at + "x", 2 + (at % 5)), { on_place: (page) => { pages.push(page.number); placed = at; } });
        mostAhead = Math.max(mostAhead, at - placed);
      }
      flow.finish();
      console.log(JSON.stringify([mostAhead, pages]));`,
      OPTIMAL,
    );
    const [mostAhead, pages] = JSON.parse(stdout);
    expect(mostAhead).toBeLessThan(60);
    expect(pages).toEqual(pdf.allWords().flatMap(({ text, page }) => (text.endsWith("x0") ? page + 1 : [])));
  });

  test("stretch the spaces that may", async () => {
    const body = `flow.add(lines("a", 3)).add(lines("b", 3), { stretch_after: 16 }).add(lines("c", 3)).add(lines("d", 5));`;
    const { pdf } = await pour(body, { ...OPTIMAL, space_stretch: 4 });
    expect(["b0", "c0", "d0"].map((word) => topOf(pdf, word))).toEqual([
      [0, 32],
      [0, 70],
      [1, 0],
    ]);
  });

  test("run both pages of a spread short, on request", async () => {
    const body = `for (const count of [10, 9, 8, 1, 1, 9, 5]) flow.add(lines("a", count), { keep_together: true });`;
    const counts = async (more) => columnsOf((await pour(body, more)).pdf).map(({ length }) => length);
    expect(await counts(OPTIMAL)).toEqual([10, 9, 10, 9, 5]);
    expect(await counts({ ...OPTIMAL, vary_spreads: "short" })).toEqual([10, 9, 9, 10, 5]);
  });

  test("keep to what page and remaining have said", async () => {
    const body = `flow.add(lines("a", 3)).add(lines("b", 6), { stretch_before: 20 });
      console.log(flow.remaining.pt);
      flow.add(lines("c", 5));`;
    const { pdf, stdout } = await pour(body, OPTIMAL);
    expect([Number(stdout), topOf(pdf, "b0")]).toEqual([10, [0, 30]]);
  });
});

test("a baseline grid holds text, rich text and what follows boxes and floats", async () => {
  const body = `flow.add("a0").add(frontend.text({ font_size: 15, leading: 17 }).append(lines("h", 2)), { space_before: 3 });
    flow.add(rule(20, 13)).add(frontend.text({ padding_top: 3, padding_bottom: 3 }).append(lines("b", 12)));
    flow.add(rule(20, 7), { float: "top" }).add(rule(20, 13), { float: "left" }).add(lines("c", 3));
    flow.add(markdown("# d\\n\\ne\\n\\n- f\\n- g")).add("free", { space_before: 1, baseline_grid: false }).add(lines("i", 20));`;
  for (const more of [{}, OPTIMAL]) {
    const { pdf } = await pour(body, { baseline_grid: true, columns: 2, ...more });
    const isOff = ({ y }) => Math.abs(Math.sin((Math.PI * (y - pdf.word("a0").y)) / 10)) > 0.01;
    expect(
      pdf
        .allWords()
        .filter(isOff)
        .map(({ text }) => text),
    ).toEqual(["free"]);
  }
});

test("with optimal breaks, every word appears once, in order, and a note starts on the page of its call", async () => {
  const words = (letter, max) =>
    fc
      .array(fc.nat(5), { minLength: 1, maxLength: max, size: "max" })
      .map((sizes) => `"${sizes.map((size) => `${"i".repeat(size)}@${letter} `).join("")}"`);
  const how = fc.subarray(["space_before: 4", "stretch_after: 6", "keep_with_next: true", "keep_together: true"], {
    maxLength: 2,
  });
  const step = fc.oneof(
    {
      arbitrary: fc.tuple(words("W", 70), how).map(([own, options]) => `flow.add(${own}, { ${options} });`),
      weight: 8,
    },
    {
      arbitrary: fc
        .tuple(words("W", 30), words("N", 40), words("W", 30))
        .map(([a, note, b]) => `flow.add(text(${a}, flow.footnote(${note}, { label: "*" }), " ", ${b}));`),
      weight: 2,
    },
    fc
      .tuple(words("F", 10), fc.constantFrom("top", "bottom", "left"))
      .map(([own, side]) => `flow.add(${own}, { float: "${side}" });`),
    fc
      .array(words("W", 4), { minLength: 1, maxLength: 8 })
      .map(
        (rows) =>
          `{ const table = frontend.table(); for (const row of [${rows}]) table.add_row().add_cell().set_contents(row); flow.add(table); }`,
      ),
    words("W", 70).map((own) => `flow.add(markdown(${own}));`),
    fc.constantFrom("flow.new_column();", "flow.new_page();", "flow.set_columns(2);", "flow.remaining;"),
  );
  const options = fc.record({
    columns: fc.constantFrom(1, 2),
    footnotes: fc.constantFrom("page", "column"),
    vary_spreads: fc.constantFrom("none", "both"),
    baseline_grid: fc.boolean(),
    height: fc.integer({ min: 130, max: 220 }),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 25 }), options, async (steps, more) => {
    const counts = { W: 0, N: 0, F: 0 };
    const { pdf } = await pour(
      steps.join("\n").replace(/@(\w)/g, (_, letter) => `${letter}${counts[letter]++}`),
      { ...OPTIMAL, ...more, width: 320 },
    );
    const found = pdf.allWords().map((word) => ({ ...word, text: word.text.replace(/^i+/, "") }));
    for (const letter of "WNF") {
      const numbers = found.filter(({ text }) => text[0] === letter).map(({ text }) => Number(text.slice(1)));
      expect(letter === "F" ? numbers.sort((a, b) => a - b) : numbers).toEqual([...Array(counts[letter]).keys()]);
    }
    const stars = Array.from(
      { length: pdf.pages },
      (_, page) => found.filter((word) => word.page === page && word.text.includes("*")).length,
    );
    expect(stars.filter((count) => count % 2 === 1)).toEqual([]);
    expect(found.filter(({ y }) => y < 15 || y > more.height - 4).map(({ text }) => text)).toEqual([]);
  });
  await fc.assert(property, {
    numRuns: Number(process.env.FLOW_RUNS ?? 5),
    seed: Number(process.env.FLOW_SEED ?? 22),
    endOnFailure: true,
  });
});
