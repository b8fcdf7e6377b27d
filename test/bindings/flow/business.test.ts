// Floats, notes in columns, rich text and receipts in a flow, and text in a fixed box.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run } from "../../support/run.ts";

/** Pages of 200 × 100 pt that hold ten lines, in which a letter is 6 pt wide. */
async function set(body, options = "") {
  const result = await run(`
    import { Flow } from "bag:flow";
    import { format, html, markdown } from "bag:html";
    const doc = frontend.new("out.pdf");
    const style = { font_family: "monospace", font_size: 10, leading: 10, halign: "left", orphans: 1, widows: 1 };
    const flow = new Flow(doc, { width: 200, height: 100, margin: 0, style, footnote_style: style, ${options} });
    const lines = (name, count) => Array.from({ length: count }, (_, at) => name + (at + 1)).join("\\n");
    const text = (settings, ...items) => frontend.text(settings).append(...items);
    ${body}`);
  const { pdf } = result;
  /** The page and the top left corner of the line of a word. */
  const at = (text) => {
    const { page, x, y } = pdf.word(text);
    return [page, Math.round(x) + 0, Math.round(y - 8.55) + 0];
  };
  return { pdf, at, warnings: result.warnings };
}

test("remaining is what a box can take below margins and spaces", async () => {
  const { at } = await set(
    `flow.add(text({ margin_bottom: 7 }, "a")).space(4); flow.space(flow.remaining - 10).add("b");`,
  );
  expect(at("b")).toEqual([0, 0, 90]);
});

describe("floats", () => {
  test("go to the top and the foot of their column", async () => {
    const { at } = await set(
      `flow.add("a").add("top", { float: "top" }).add("foot", { float: "bottom" }).add(lines("b", 8));`,
    );
    expect(["top", "a", "b5", "foot", "b6"].map(at)).toEqual([
      [0, 0, 0],
      [0, 0, 20],
      [0, 0, 70],
      [0, 0, 90],
      [1, 0, 0],
    ]);
  });

  test("wait for the next page while the text goes on", async () => {
    const { at } = await set(`flow.add(lines("a", 8)).add(lines("f", 3), { float: "top" }).add(lines("b", 3));`);
    expect(["b2", "f1", "b3"].map(at)).toEqual([
      [0, 0, 90],
      [1, 0, 0],
      [1, 0, 40],
    ]);
  });

  test.each([
    [12, 1],
    [19, 2],
  ])("pin a block to the foot of the last page, after %i lines", async (count, page) => {
    const { at, pdf } = await set(`flow.add(lines("a", ${count})).add("slip", { float: "bottom" });`);
    expect([at("slip"), pdf.pages]).toEqual([[page, 0, 90], page + 1]);
  });

  test("have text run around them, and tables go below", async () => {
    const { at } = await set(`flow.add(lines("l", 3), { float: "left", width: 30 }).add("r", { float: "right" });
      flow.add("a").add(lines("b", 4)).add(lines("m", 2), { float: "left" });
      const table = frontend.table(); table.add_row(["t"]); flow.add(table);`);
    expect(["r", "a", "b2", "b4", "m1", "t"].map(at)).toEqual([
      [0, 194, 0],
      [0, 40, 0],
      [0, 40, 20],
      [0, 0, 40],
      [0, 0, 50],
      [0, 0, 80],
    ]);
  });

  test("and notes lose no line, and put none on another", async () => {
    const float = fc.constantFrom(undefined, undefined, "top", "bottom", "left", "right");
    const item = fc.record({ count: fc.integer({ min: 1, max: 12 }), float, note: fc.nat(5), keep: fc.boolean() });
    const flows = fc.tuple(fc.array(item, { maxLength: 10 }), fc.constantFrom(1, 2), fc.constantFrom("page", "column"));
    const check = async ([items, columns, footnotes]) => {
      const adds = items.map(({ count, float, note, keep }, at) => {
        const call = note > 2 ? `, " ", flow.footnote(lines("n${at}x", ${3 * note - 8}), { label: "" })` : "";
        return `flow.add(text({}, lines("a${at}x", ${count})${call}), ${JSON.stringify({ float, keep_with_next: keep })});`;
      });
      const { pdf, warnings } = await set(
        `flow.add("s"); ${adds.join("")}`,
        `columns: ${columns}, footnotes: "${footnotes}"`,
      );
      const words = pdf.allWords();
      const expected = items.reduce((total, { count, note }) => total + count + (note > 2 ? 3 * note - 8 : 0), 1);
      expect([words.length, new Set(words.map(({ text }) => text)).size, warnings]).toEqual([expected, expected, []]);
      for (const a of words) {
        expect(a.y).toBeLessThan(100);
        const over = words.filter(
          (b) => b.page === a.page && Math.abs(a.y - b.y) < 9.9 && a.x < b.right && b.x < a.right,
        );
        expect(over).toEqual([a]);
      }
    };
    await fc.assert(fc.asyncProperty(flows, check), { seed: 3, numRuns: 20 });
  });
});

test("footnotes stand at the foot of their own column on request", async () => {
  const body = `flow.add(text({}, "a ", flow.footnote("one"))).add(lines("b", 8)).add(text({}, "c ", flow.footnote("two")));`;
  const { at } = await set(body, `columns: 2, gap: 20, footnotes: "column", balance: false`);
  expect(["one", "two", "b6", "b7"].map(at).map(([, x, y]) => [x > 100, y])).toEqual([
    [false, 90],
    [true, 90],
    [false, 60],
    [true, 0],
  ]);
});

test('height: "auto" gives pages as tall as their content', async () => {
  const body = `frontend.add_callback("page_init", "size", (_, page) => page.output_at(100, page.height, doc.format_paragraph("top", 50, style)));
    flow.add(lines("a", 300)).new_page().add(text({}, "b ", flow.footnote("note")));`;
  const { pdf, at } = await set(body, `height: "auto", margin: 5`);
  expect([pdf.size(0), pdf.size(1), at("top"), at("a300")]).toEqual([
    [200, 3010],
    [200, 44],
    [0, 100, 0],
    [0, 5, 2995],
  ]);
});

describe("rich text", () => {
  const clauses = `Array.from({ length: 30 }, (_, at) => "- c" + at).join("\\n")`;

  test.each([`markdown(${clauses})`, `format(doc, markdown(${clauses}), flow.width)`])(
    "breaks over pages: %s",
    async (content) => {
      const { pdf, warnings } = await set(`flow.add("start").add(${content}).add("end");`);
      const words = pdf.allWords().filter(({ text }) => /^[a-z]/.test(text));
      expect(words.map(({ text }) => text)).toEqual([
        "start",
        ...Array.from({ length: 30 }, (_, at) => `c${at}`),
        "end",
      ]);
      expect([words[1].page, words.every(({ y }) => y < 100), warnings]).toEqual([0, true, []]);
    },
  );

  test("takes the flow's font, and brings its notes and links to their pages", async () => {
    const { pdf, at } = await set(`doc.tagged = true;
      flow.add(text({}, "a ", flow.footnote("own")));
      flow.add(html\`<p>b <fn>first</fn><p style="break-before: page"><a href="https://example.com/">c</a>\`);
      flow.add(markdown("d [^x]\\n\\n[^x]: second"));`);
    expect([at("b"), at("c"), at("d")].map(([page, , y]) => [page, y < 25])).toEqual([
      [0, true],
      [1, true],
      [1, true],
    ]);
    expect(pdf.text(0)).toMatch(/own\n2\W+first$/);
    expect(pdf.text(1)).toMatch(/3\W+second$/);
    expect(pdf.word("b").font).toMatch(/SourceCode/);
    expect(pdf.links(1).map(({ uri }) => uri.replace(/^#.*/, "#"))).toEqual(["https://example.com/", "#"]);
    expect(pdf.document.resolveLink(pdf.links(1)[1].uri)).toBe(1);
  });

  test("stands in a cell, and breaks with it", async () => {
    const { at } = await set(
      `const table = frontend.table(); table.add_row(["k", markdown(${clauses})]); flow.add(table);`,
    );
    expect([at("c0")[0], at("c29")[0]]).toEqual([0, 2]);
  });
});

describe("text in a fixed box", () => {
  const box = (settings, content = `"aaa bbb ccc ddd eee fff ggg hhh"`) =>
    set(`flow.add(text(${settings}, ${content}), { width: 48 }).add("next");`);

  test.each(["{ max_lines: 2 }", `{ height: 25, text_overflow: "ellipsis" }`])(
    "ends in an ellipsis with %s",
    async (settings) => {
      expect((await box(settings)).pdf.text()).toBe("aaa bbb\nccc ddd…\nnext");
    },
  );

  test("cuts a word that is too long, without a warning", async () => {
    const { pdf, warnings } = await box("{ max_lines: 1 }", `"1234567890"`);
    expect([pdf.text(), warnings]).toEqual(["1234567…\nnext", []]);
  });

  test("shrinks until it fits", async () => {
    const { pdf, at } = await box(`{ height: 20, text_overflow: "shrink" }`);
    expect(pdf.text().replaceAll("\n", " ")).toBe("aaa bbb ccc ddd eee fff ggg hhh next");
    expect(pdf.word("hhh").size).toBeCloseTo(6.65, 1);
    expect(at("next")).toEqual([0, 0, 20]);
  });

  test("shrinks no further than it may", async () => {
    const { pdf } = await box(`{ max_lines: 1, text_overflow: "shrink", min_font_size: 5 }`);
    expect([pdf.text(), Math.round(pdf.word("aaa").size)]).toEqual(["aaa bbb ccc ddd…\nnext", 5]);
  });

  test("works in cells", async () => {
    const { pdf } = await set(
      `const table = frontend.table({ columns: [{ width: 30, max_lines: 1 }] }); table.add_row(["aaa bbb"]); flow.add(table);`,
    );
    expect(pdf.text()).toBe("aaa…");
  });
});

test("text can be an outline, or there only to be found", async () => {
  const { pdf } = await set(
    `flow.add(text({ font_size: 40, leading: 50, fill: false, stroke_color: "red" }, "█")).space(10).add(text({ fill: false }, "█hidden"));`,
  );
  const { at, pixels } = pdf.render();
  const isRed = (index) => index % 3 === 0 && pixels[index] > 200 && pixels[index + 1] < 80;
  expect([at(12, 25), at(3, 65), pixels.some((_, index) => isRed(index))]).toEqual([
    [255, 255, 255],
    [255, 255, 255],
    true,
  ]);
  expect(pdf.text()).toContain("hidden");
});
