import { describe, expect, test } from "vitest";
import { printed, run } from "../support/run.ts";

/** Sets `table` at the top left of 300pt square pages. Lines are 10pt apart. */
const script = (settings, body, options = {}) => `
  const doc = frontend.new("out.pdf");
  const table = frontend.table({ font_family: "monospace", font_size: 10, leading: 10, ...${JSON.stringify(settings)} });
  const lines = (name, count) => Array.from({ length: count }, (_, at) => name + at).join("\\n");
  ${body}
  for (const box of doc.build_table(table, ${JSON.stringify(options)})) {
    doc.new_page({ width: 300, height: 300 }).output_at(0, 300, box).shipout();
  }`;
const build = async (...args) => (await run(script(...args))).pdf;
const xs = (pdf, ...words) => words.map((word) => Math.round(pdf.word(word).x * 10) / 10);
const below = (pdf, word, first) => Math.round(pdf.word(word).y - pdf.word(first).y);
const [RED, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];

describe("columns", () => {
  // A letter is 6pt wide.
  test.each([
    ["dimensions", { columns: [50, "1in", 30] }, [0, 50, 122]],
    ["shares", { max_width: 200, columns: [50, "2*", "*"] }, [0, 50, 150]],
    ["percentages", { max_width: 200, columns: ["25%", "50%", "25%"] }, [0, 50, 150]],
    ["content", {}, [0, 6, 18]],
    ["stretched content", { max_width: 72, stretch: true }, [0, 12, 36]],
    ["stretched dimensions", { width: 200, columns: [25, 25, 50] }, [0, 50, 100]],
    ["content beside a share", { max_width: 100, columns: ["auto", "*", 40] }, [0, 6, 60]],
    ["right to left", { direction: "rtl", halign: "left", columns: [50, 60, 70] }, [130, 70, 0]],
    ["spacing", { border_spacing: 5, border_width: 2, columns: [50, 50, 50] }, [7, 62, 117]],
  ])("from %s", async (_, settings, expected) => {
    const pdf = await build(settings, `table.add_row(["a", "bb", "ccc"]);`);
    const left = (letter) => pdf.chars().find(({ char }) => char === letter).x;
    expect(["a", "b", "c"].map((letter) => Math.round(left(letter)))).toEqual(expected);
  });

  test("automatic ones wrap to max_width, but never inside a word", async () => {
    const pdf = await build(
      { max_width: 90, cell: { padding_right: 6 } },
      `table.add_row(["unbroken", "one two six"]);`,
    );
    expect(xs(pdf, "one", "two", "six")).toEqual([54, 54, 54]);
  });

  test("too wide a table warns", async () => {
    const { warnings } = await run(script({ max_width: 50, columns: [40, 40] }, `table.add_row(["a", "b"]);`));
    expect(warnings[0].message).toMatch(/need more than the width/);
  });
});

describe("cells", () => {
  test("take the manual's attributes", async () => {
    const pdf = await build(
      { columns: [100, 100] },
      `const row = table.add_row();
       Object.assign(row.add_cell().set_contents("a"), { padding_left: 7, padding_top: 20, padding_bottom: 30 });
       const cell = row.add_cell().set_contents("b");
       Object.assign(cell, { halign: "right", valign: "bottom", padding_right: "4pt" });
       table.add_row().add_cell().set_contents("c", frontend.text().append("d"));`,
    );
    expect(xs(pdf, "a", "b")).toEqual([7, 190]);
    expect(["b", "c", "d"].map((word) => below(pdf, word, "a"))).toEqual([30, 40, 50]);
  });

  test("span rows and columns", async () => {
    const pdf = await build(
      { columns: [50, 50, 50] },
      `table.add_row([{ contents: lines("s", 4), rowspan: 2 }, { contents: "wide", colspan: 2, halign: "center" }]);
       table.add_row(["b", "c"]);
       table.add_row(["d"]);`,
    );
    expect(xs(pdf, "wide", "b", "c", "d")).toEqual([88, 50, 100, 0]);
    expect([below(pdf, "b", "s0"), below(pdf, "d", "s0")]).toEqual([20, 40]);
  });

  test("align in the middle of a row's height, or on one baseline", async () => {
    const pdf = await build(
      { columns: [50, 50] },
      `table.add_row(["a", { contents: "b", valign: "middle" }], { height: 50 });
       table.add_row(["c", { contents: "d", font_size: 30, leading: 40 }], { valign: "baseline" });`,
    );
    expect([below(pdf, "b", "a"), below(pdf, "d", "c")]).toEqual([20, 0]);
  });

  test("hold numbers, gaps, boxes and tables", async () => {
    const pdf = await build(
      { columns: [50, 50, 50, 100] },
      `const inner = frontend.table({ stretch: true, columns: ["*", "*"] });
       inner.add_row(["p", "q"]);
       const rule = Object.assign(node.new("rule"), { width: 10, height: 10 });
       table.add_row([12.5, null, { contents: rule, halign: "center" }, inner]);`,
    );
    expect(xs(pdf, "12.5", "p", "q")).toEqual([0, 150, 200]);
    expect(pdf.word("p").size).toBeCloseTo(10);
    expect([pdf.render().at(125, 5), pdf.render().at(115, 5)]).toEqual([BLACK, WHITE]);
  });

  test("take settings from the table, column, section, row and themselves, in that order", async () => {
    const color = (name) => ({ background_color: name });
    const pdf = await build(
      {
        ...color("black"),
        border_spacing: 4,
        header_rows: 1,
        header: color("lime"),
        stripes: [null, "yellow"],
        cell: { height: 20, ...color("white") },
        columns: [46, { width: 46, ...color("red") }],
      },
      `table.add_row(["", ""]); table.add_row(["", ""]); table.add_row(["", ""]);
       table.add_row(["", { background_color: "red" }], { background_color: "blue" });`,
    );
    const { at } = pdf.render();
    const colors = [14, 38, 62, 86].map((y) => [at(25, y), at(75, y)]);
    const [lime, yellow] = [
      [0, 255, 0],
      [255, 255, 0],
    ];
    expect(colors).toEqual([
      [lime, lime],
      [WHITE, RED],
      [yellow, yellow],
      [BLUE, RED],
    ]);
    expect(at(52, 14)).toEqual(BLACK);
  });
});

describe("borders", () => {
  const meeting = async (left, right) => {
    const pdf = await build(
      { columns: [50, 50], cell: { height: 40 } },
      `table.add_row(${JSON.stringify([left, right])});`,
    );
    return pdf.render().at(50, 20);
  };
  const red = { border_right_width: 6, border_color: "red" };
  const blue = { border_left_width: 6, border_color: "blue" };

  test.each([
    ["the wider", { ...red, border_right_width: 4 }, blue, BLUE],
    ["the stronger style", { ...red, border_right_style: "dashed" }, blue, BLUE],
    ["the left one", red, blue, RED],
    ["a hidden one", { border_right_style: "hidden" }, blue, WHITE],
  ])("collapse into %s", async (_, left, right, color) => {
    expect(await meeting(left, right)).toEqual(color);
  });

  test("each side has its own width when they are separate", async () => {
    const cell = {
      border_left_width: 2,
      border_top_width: 4,
      border_right_width: 6,
      border_bottom_width: 8,
      height: 40,
    };
    const { at } = (await build({ border_collapse: false, columns: [50], cell }, `table.add_row([""]);`)).render();
    expect([at(1, 20), at(25, 3), at(44, 20), at(25, 32)]).toEqual([BLACK, BLACK, BLACK, BLACK]);
    expect([at(2, 20), at(25, 4), at(43, 20), at(25, 31)]).toEqual([WHITE, WHITE, WHITE, WHITE]);
  });

  test("a grid is one stroke for each line", async () => {
    const pdf = await build(
      { cell: { border_width: 1 } },
      `for (let at = 0; at < 10; at++) table.add_row(["a", "b", "c"]);`,
    );
    const stream = pdf.pageObject().get("Contents").readStream().asString();
    expect(stream.match(/ m /g)).toHaveLength(11 + 4);
  });
});

describe("over pages", () => {
  const words = (pdf) => Array.from({ length: pdf.pages }, (_, page) => pdf.text(page).replaceAll("\n", " "));

  test("head and foot repeat", async () => {
    const rows = `for (const name of "HabcdeF") table.add_row([name]);`;
    const pdf = await build({ header_rows: 1, footer_rows: 1 }, rows, { first_height: 30, height: 50 });
    expect(words(pdf)).toEqual(["H a F", "H b c d F", "H e F"]);
  });

  test("a head is not left alone in first_height", async () => {
    const pdf = await build({ header_rows: 1 }, `table.add_row(["H"]); table.add_row(["a"]);`, {
      first_height: 15,
      height: 50,
    });
    expect(words(pdf)).toEqual(["", "H a"]);
  });

  test("a row moves on whole, unless it may split or is taller than a page", async () => {
    const rows = (count, settings = "{}") =>
      `table.add_row([lines("a", 3)]); table.add_row([lines("b", ${count})], ${settings});`;
    const pagesOf = async (body) => words(await build({}, body, { height: 50 }));
    expect(await pagesOf(rows(4))).toEqual(["a0 a1 a2", "b0 b1 b2 b3"]);
    expect(await pagesOf(rows(4, "{ keep_together: false }"))).toEqual(["a0 a1 a2 b0 b1", "b2 b3"]);
    expect(await pagesOf(rows(7))).toEqual(["a0 a1 a2 b0 b1", "b2 b3 b4 b5 b6"]);
  });

  test("a rowspan goes on after the break", async () => {
    const rows = `table.add_row([{ contents: lines("s", 5), rowspan: 4 }, "a"]); for (const name of "bcd") table.add_row([name]);`;
    const pdf = await build({ columns: [50, 50] }, rows, { height: 30 });
    expect(
      pdf
        .allWords()
        .map(({ text, page }) => `${text}:${page}`)
        .sort(),
    ).toEqual(["a:0", "b:0", "c:0", "d:1", "s0:0", "s1:0", "s2:0", "s3:1", "s4:1"]);
    expect(xs(pdf, "d")).toEqual([50]);
  });

  test("rows keep with the next, and force breaks", async () => {
    const rows = `table.add_row(["a"]); table.add_row(["b"]); table.add_row(["c"]).keep_with_next = true;
      table.add_row(["d"]); table.add_row(["e"], { page_break_before: true });`;
    expect(words(await build({}, rows, { height: 30 }))).toEqual(["a b", "c d", "e"]);
  });

  test("a table inside a cell breaks, and repeats its own head", async () => {
    const rows = `const inner = frontend.table({ header_rows: 1 });
      for (const name of "Habcd") inner.add_row([name]);
      table.add_row([inner]);`;
    expect(words(await build({}, rows, { height: 30 }))).toEqual(["H a b", "H c d"]);
  });

  test("rows come from an iterator only as pages need them", async () => {
    const output = await printed(`
      const doc = frontend.new("out.pdf");
      let made = 0;
      function* rows() { for (;;) yield { cells: [++made], font_weight: "bold" }; }
      let rest = doc.galley(frontend.table({ leading: 10 }).rows_from(rows()), 100);
      for (let page = 0; page < 15; page++) rest = rest.cut(1000).rest;
      print(made);
      doc.new_page();`);
    expect(Number(output)).toBe(1600);
  });

  test("a long table that is built whole sets each row as a short one does", async () => {
    const pdf = await build(
      { columns: [40, 60, { width: 60, halign: "right" }], stripes: ["red", undefined] },
      `for (let at = 0; at < 240; at += 3) {
         table.add_row([{ contents: "a" + at, rowspan: 2 }, "same", "same"], { keep_with_next: true });
         table.add_row(["b" + at, { contents: "same", halign: "left" }], { keep_with_next: true });
         table.add_row(["c" + at, "same", "same"]);
       }`,
      { height: 290 },
    );
    const placed = (page) => pdf.words(page).map(({ text, x, y }) => [text.replace(/\d+/, ""), Math.round(x), y]);
    expect(pdf.pages).toBe(9);
    expect(
      placed(0)
        .slice(0, 8)
        .map(([text, x]) => text + x),
    ).toEqual(["a0", "same40", "same136", "b40", "same100", "c0", "same40", "same136"]);
    for (let page = 1; page < 8; page++) expect(placed(page)).toEqual(placed(0));
  });
});

test.each([
  ["table.add_row().add_cell().haling = 'left'", /haling/, /halign/],
  ["table.add_row().add_cell().colspan = 0", /colspan.*from 1 to 1000/],
  ["table.set_columns(['wide'])", /columns\[0\].*a share/],
  ["table.add_row('a')", /array of cells/],
  ["table.add_row([() => 1])", /row 1, cell 1/],
  ["table.add_row([table])", /nest too deeply/],
  ["table.header_rows = 1; table.add_row([{ rowspan: 2 }]); table.add_row(['a'])", /rowspan reaches/, /header_rows/],
  ["table.add_row(Array(1001).fill('a'))", /more than 1000 columns/],
  ["table.rows_from([['a']].values()); doc.build_table(table)", /used up its iterator/],
])("%s is refused", async (body, message, hint = /^/) => {
  const { error } = await run(script({}, body));
  expect(error.message).toMatch(message);
  expect(error.hint ?? "").toMatch(hint);
});
