// Tables over pages: rows that differ by page, sums, captions, and tables that are too wide.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addDecimals } from "../../src/frontend/table/sums.ts";
import { run } from "../support/run.ts";

/** Pages of 200 × 100 pt that hold ten lines, in which a letter is 6 pt wide. */
const script = (settings, body, before = "") => `
  import { Flow } from "bag:flow";
  const doc = frontend.new("out.pdf");
  ${before}
  const table = frontend.table({ font_family: "monospace", font_size: 10, leading: 10, ${settings} });
  ${body}
  new Flow(doc, { width: 200, height: 100, margin: 0 }).add(table).finish();`;
const pagesOf = ({ pdf }) => Array.from({ length: pdf.pages }, (_, page) => pdf.text(page).split("\n"));
const rows = (count, sum = "n") => `for (let n = 1; n <= ${count}; n++) table.add_row(["r" + n], { sum: ${sum} });`;

describe("rows for each page", () => {
  test("tell the first, middle and last page apart", async () => {
    const which = `(page) => [(page.first ? "first" : page.last ? "last" : "middle") + page.number]`;
    const pages = pagesOf(await run(script(`page_header: ${which}, page_footer: ${which}`, rows(20))));
    expect(pages.map((lines) => [lines[0], lines.at(-1), lines.length])).toEqual([
      ["first1", "first1", 10],
      ["middle2", "middle2", 10],
      ["last3", "last3", 6],
    ]);
  });

  test("stand between the fixed rows and the body, with sums that are exact", async () => {
    const settings = `header_rows: 1, footer_rows: 1,
      page_header: (page) => !page.first && ["b" + page.brought.net],
      page_footer: (page) => [["s" + page.subtotal.net], { cells: ["c" + page.carried.net] }]`;
    const body = `table.add_row(["head"]); ${rows(9, "{ net: 0.1 }")} table.add_row(["foot"]);`;
    expect(pagesOf(await run(script(settings, body))).map((lines) => lines.join(" "))).toEqual([
      "head r1 r2 r3 r4 r5 r6 s0.6 c0.6 foot",
      "head b0.6 r7 r8 r9 s0.3 c0.9 foot",
    ]);
  });

  test("count with their real heights", async () => {
    const footer = `page_footer: ({ carried }) => [Array(1 + (carried % 3)).fill("c" + carried).join("\\n")]`;
    const result = await run(
      script(
        footer,
        `table.rows_from((function* () { for (let n = 1; n <= 1300; n++) yield { cells: ["r" + n], sum: 1 }; })());`,
      ),
    );
    let count = 0;
    for (const lines of pagesOf(result)) {
      const own = lines.filter((line) => line[0] === "r");
      expect(own).toEqual(own.map(() => `r${++count}`));
      expect(lines.slice(own.length)).toEqual(Array(1 + (count % 3)).fill(`c${count}`));
      if (count < 1300) expect(lines.length).toBeGreaterThanOrEqual(8);
    }
    expect([count, result.warnings]).toEqual([1300, []]);
  });

  test("leave no room for a carried sum where the table ends", async () => {
    const pages = pagesOf(await run(script(`page_footer: (page) => !page.last && ["over"]`, rows(10))));
    expect(pages.map((lines) => lines.length)).toEqual([10]);
  });

  test("send rows on where the last head is too tall for them", async () => {
    const pages = pagesOf(await run(script(`page_header: (page) => [page.last ? "a\\nb\\nc" : "h"]`, rows(18))));
    expect(pages.map((lines) => `${lines[0]} ${lines.at(-1)}`)).toEqual(["h r9", "h r17", "a r18"]);
  });

  test("make their columns wide enough for the greatest sum", async () => {
    const body = `for (let n = 0; n < 30; n++) table.add_row([1, "x"], { sum: n < 15 ? 1e5 : -1e5 });`;
    const { pdf } = await run(script(`page_footer: (page) => [page.carried, "y"]`, body));
    expect(Math.round(pdf.chars().find(({ char }) => char === "x").x)).toBe(42);
  });

  test("warn where a page cannot hold them", async () => {
    const { warnings } = await run(script(`page_footer: (page) => !page.last && ["x\\n".repeat(12)]`, rows(15)));
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/no room for the rows/)]);
  });

  test("are tagged once", async () => {
    const settings = `page_header: () => ["h"], page_footer: () => ["f"], caption: "c", continued_caption: "d"`;
    const { pdf } = await run(script(settings, rows(20), "doc.tagged = true;"));
    const roles = [];
    const visit = (node) => {
      if (node.isArray()) node.forEach(visit);
      else if (node.isDictionary() && node.get("S").isName()) {
        roles.push(node.get("S").asName());
        visit(node.get("K"));
      }
    };
    visit(pdf.catalog().get("StructTreeRoot", "K"));
    const count = (role) => roles.filter((name) => name === role).length;
    expect(["Caption", "THead", "TFoot", "TR"].map(count)).toEqual([1, 1, 1, 22]);
  });

  test.each([
    ['"12"', /must be a number/],
    ["NaN", /not NaN/],
    ["n > 1 ? 1 : { a: 1 }", /as a number, and others by name/],
  ])("refuse the sum %s", async (sum, message) => {
    expect((await run(script("page_footer: () => null", rows(3, sum)))).error.message).toMatch(message);
  });

  test("add decimals as whole cents would add", () => {
    const cents = fc.array(fc.integer({ min: -1e11, max: 1e11 }));
    const isExact = (all) => all.map((c) => c / 100).reduce(addDecimals, 0) === all.reduce((a, b) => a + b, 0) / 100;
    fc.assert(fc.property(cents, isExact), { seed: 1 });
  });
});

test("a caption is followed by its continuation", async () => {
  const pages = pagesOf(await run(script(`width: 100, caption: "Parts", continued_caption: "Parts, more"`, rows(20))));
  expect(pages.map((lines) => lines.slice(0, 2).join(" "))).toEqual(["Parts r1", "Parts, more r10", "Parts, more r19"]);
});

describe("a table that is too wide", () => {
  const wide = (count) =>
    `for (let n = 0; n < ${count}; n++) table.add_row([..."kabcdefghi"].map((name) => name + n));`;

  test("goes on in panels that repeat its key columns", async () => {
    const result = await run(script(`overflow: "split", header_rows: 1, columns: Array(10).fill(40)`, wide(12)));
    expect(pagesOf(result).map((lines) => lines.slice(0, 2).join(" "))).toEqual([
      "k0 a0 b0 c0 d0 k1 a1 b1 c1 d1",
      "k0 a0 b0 c0 d0 k10 a10 b10 c10 d10",
      "k0 e0 f0 g0 h0 k1 e1 f1 g1 h1",
      "k0 e0 f0 g0 h0 k10 e10 f10 g10 h10",
      "k0 i0 k1 i1",
      "k0 i0 k10 i10",
    ]);
    expect(result.warnings).toEqual([]);
  });

  test("shows a spanning cell in each panel that it reaches", async () => {
    const body = `table.add_row(["", { contents: "all", colspan: 9 }]); ${wide(1)}`;
    expect(pagesOf(await run(script(`overflow: "split", columns: Array(10).fill(40)`, body)))).toEqual([
      ["all", "k0 a0 b0 c0 d0", "all", "k0 e0 f0 g0 h0", "all", "k0 i0"],
    ]);
  });

  test("shrinks, and then has more rows on a page", async () => {
    const { pdf, warnings } = await run(script(`overflow: "shrink", columns: Array(10).fill(40)`, wide(20)));
    expect([pdf.pages, pdf.word("i19").x, pdf.word("i19").size, warnings]).toEqual([1, 180, 5, []]);
  });

  test("breaks a word that would print over the next cell", async () => {
    const { pdf } = await run(script("columns: [30, 30]", `table.add_row(["12345678", "x"]);`));
    expect(pdf.text()).toBe("12345\n678\nx");
  });
});

describe("values that are no text", () => {
  test("null and false show nothing", async () => {
    const body = `table.add_row([null, false, undefined, frontend.text().append("a", null, false, "b")]);`;
    expect((await run(script("", body))).pdf.text()).toBe("ab");
  });

  test.each([
    ["table.add_row([new Date()])", "A cell cannot hold a Date", /toLocaleDateString/],
    ["frontend.text().append(new Date())", "A Text cannot hold a Date", /toLocaleDateString/],
    ["table.add_row([true])", "A cell cannot hold true", /"Yes"/],
  ])("%s says what to write", async (body, message, hint) => {
    const { error } = await run(script("", body));
    expect(error.message).toContain(message);
    expect(error.hint).toMatch(hint);
  });
});
