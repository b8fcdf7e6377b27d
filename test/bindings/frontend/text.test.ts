import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FONTS } from "../../support/fonts.ts";
import { areaOf, bundledFont, failureOf, onPage, PROSE, pdfOf, resultOf } from "../../support/script-page.ts";

const widthOf = (word) => word.right - word.x;

describe("Text", () => {
  test("takes settings in four ways, with one result", async () => {
    const pdf = await pdfOf(`
      const proxied = frontend.new_text();
      proxied.settings.font_size = "20pt";
      const texts = [frontend.text({ font_size: 20 }), frontend.text().set("font_size", bag.sp(20)), proxied,
        doc.create_text().apply({ font_size: 20 })];
      texts.forEach((text, index) => { text.items = ["w", index, " "]; });
      put(T({}, texts));`);
    expect(pdf.words().map(({ text, size }) => `${text} ${size}`)).toEqual(["w0 20", "w1 20", "w2 20", "w3 20"]);
  });

  test("reads its settings and items back", async () => {
    const read = await resultOf(`
      const text = T({ font_size: "1in", color: "red", halign: "left" }, "a", 1);
      delete text.settings.halign;
      text.items.push("b");
      return [text.settings.font_size.pt, text.settings, text.settings.leading ?? "unset", text.items];`);
    expect(read).toEqual([72, { font_size: "72pt", color: "red" }, "unset", ["a", 1, "b"]]);
  });

  test("changing one Text leaves another with equal settings alone", async () => {
    const pdf = await pdfOf(`
      const [a, b] = [T({ font_size: 10 }, "a "), T({ font_size: 10 }, "b")];
      b.set("font_size", 30);
      put(T({}, a, b));`);
    expect(pdf.words().map(({ size }) => size)).toEqual([10, 30]);
  });

  test.each([
    [`frontend.text({ font_sise: 3 })`, /Did you mean "font_size"/],
    [`frontend.text().settings.colour`, /Did you mean "color"/],
    [`frontend.text({ halign: "centr" })`, /halign.*Did you mean "cent(er|re)"/],
    [`frontend.text({ font_size: "-1em" })`, /font_size: expected a dimension above zero/],
    [`frontend.text().apend("a")`, /Did you mean "append"/],
    [`frontend.text().append(undefined)`, /cannot hold undefined/],
    [`frontend.text("Hello")`, /Content goes into append/],
    [`put("a", { leadng: 3 })`, /Did you mean "leading"/],
    [`put(T({ color: "rde" }, "a"))`, /unknown colour "rde"/],
    [`put(T({ margin_left: 300 }, "a"))`, /no room/],
    [`const text = T({}); put(text.append(text))`, /contains itself|nest too deeply/],
  ])("%s is an error", async (source, message) => {
    expect(await failureOf(source)).toMatch(new RegExp(`^4: .*(${message.source})`));
  });

  test("a line feed breaks the line, and runs of spaces are one", async () => {
    const pdf = await pdfOf(String.raw`put("a   b\r\n  c\n\nd")`);
    expect(pdf.text()).toBe("a b\nc\nd");
    expect(pdf.word("b").x - pdf.word("a").right).toBeLessThan(4);
    expect(pdf.word("c").x).toBeCloseTo(50);
    expect(pdf.word("d").y - pdf.word("c").y).toBeCloseTo(28.8, 1);
  });

  test("white_space joins lines, keeps spaces or forbids wrapping", async () => {
    expect((await pdfOf(String.raw`put("a\nb", { white_space: "normal" })`)).text()).toBe("a b");
    expect((await pdfOf(`put("    a", { white_space: "pre" })`)).word("a").x).toBeGreaterThan(57);
    expect((await pdfOf(`put(PROSE.slice(0, 45), { white_space: "nowrap" })`)).lines()).toHaveLength(1);
  });

  test("holds boxes, as often as wanted, aligned by valign", async () => {
    const rule = `const rule = make("rule", { width: 10, height: 4, color: "red" });`;
    const twice = await pdfOf(`${rule} put(T({}, rule, make("kern", { kern: 20 }), rule, "x"))`);
    expect(areaOf(twice)).toMatchObject({ left: 50, right: 90 });
    expect(twice.word("x").x).toBeCloseTo(90);
    expect(areaOf(await pdfOf(`${rule} put(T({ valign: "top", leading: 40 }, "x", rule))`)).top).toBe(50);
    expect(areaOf(await pdfOf(`${rule} put(T({ valign: "bottom", leading: 40 }, "x", rule))`)).bottom).toBe(90);
    expect((await pdfOf(`put(T({}, "a ", doc.format_paragraph("inner", 40), " b"))`)).word("b").x).toBeGreaterThan(95);
  });
});

describe("a Text with other content and fonts", () => {
  test("holds a table and a drawing in its line", async () => {
    const pdf = await pdfOf(`
      const table = frontend.table().set_columns([40]);
      table.add_row().add_cell().set_contents("cell");
      put(T({}, "a", table, frontend.canvas(10, 10).rect(0, 0, 10, 10).fill("red"), "b"));`);
    const { right } = pdf.chars()[0];
    expect(pdf.text()).toContain("cell");
    expect([areaOf(pdf).left, pdf.word("b").x]).toEqual([expect.closeTo(right + 40, 0), expect.closeTo(right + 50, 0)]);
  });

  test("sets the axes of a variable font", async () => {
    const files = { "v.ttf": readFileSync(FONTS.variableTtf) };
    const ink = async (wght) => {
      const family = `doc.new_font_family("v").add_member("v.ttf")`;
      const pdf = await pdfOf(
        `put("mm", { font_family: ${family}, font_size: 60, font_variations: { wght: ${wght} } })`,
        { files },
      );
      return pdf.render().pixels.filter((value) => value < 128).length;
    };
    expect(await ink(900)).toBeGreaterThan(2 * (await ink(200)));
  });

  test("follows the widths of its family", async () => {
    const files = { "sans.ttf": bundledFont("SourceSans3-400"), "mono.ttf": bundledFont("SourceCodePro-400") };
    const pdf = await pdfOf(
      `doc.new_font_family("f").add_member("sans.ttf").add_member({ source: "mono.ttf", stretch: "expanded" });
      put(T({ font_family: "f" }, "a ", T({ font_stretch: 125 }, "b")));`,
      { files },
    );
    expect(pdf.words().map(({ font }) => /Sans|Code/.exec(font)[0])).toEqual(["Sans", "Code"]);
  });
});

describe("format_paragraph", () => {
  test("sets 12pt serif on 14.4pt, justified, by default", async () => {
    const lines = (await pdfOf("put(PROSE)")).lines();
    expect(
      lines
        .map(({ text }) => text)
        .join(" ")
        .replaceAll("- ", ""),
    ).toBe(PROSE);
    expect(lines[0]).toMatchObject({ size: 12, font: expect.stringContaining("Crimson") });
    expect(lines[1].y - lines[0].y).toBeCloseTo(14.4, 1);
    for (const line of lines.slice(0, -1)) expect(line.right).toBeCloseTo(250, 0);
  });

  test("takes bag's form, and its options win over the outermost Text", async () => {
    const pdf = await pdfOf(`
      const text = T({ font_size: 30 }, "outer ", T({ font_size: 9 }, "inner"));
      place(doc.format_paragraph({ text, width: "200pt", font_size: 15, family: doc.find_font_family("monospace") }));`);
    expect(pdf.words()).toMatchObject([{ size: 15, font: expect.stringContaining("SourceCode") }, { size: 9 }]);
  });

  test("reports its lines and marks", async () => {
    const info = await resultOf(String.raw`
      const box = put(T({ leading: 20, font_family: "monospace", font_size: 10 }, "abc\n", T({ mark: 7 }, "d")));
      return { ...box.info, total: box.height + box.depth, width: box.width };`);
    expect(info).toMatchObject({ lines: 2, widths: ["18pt", "6pt"], total: "40pt", width: "200pt" });
    expect(info.marks).toEqual([{ value: 7, line: 2, bottom: "40pt" }]);
  });

  test("an overfull line warns with the script's line", async () => {
    const { warnings } = await onPage(`\nplace(doc.format_paragraph("1234567890123", 20))`);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/overfull/i), place: { line: 2 } }]);
  });
});

describe("the outermost Text as a block", () => {
  test.each([
    ["left", (word) => word.x, 50],
    ["right", (word) => word.right, 250],
    ["center", (word) => (word.x + word.right) / 2, 150],
  ])("halign %s", async (halign, edge, expected) => {
    expect(edge((await pdfOf(`put(T({ halign: "${halign}" }, "word"))`)).word("word"))).toBeCloseTo(expected, 0);
  });

  test("has margins around its background and padding within", async () => {
    const plain = (await pdfOf(`put("word", { leading: 20 })`)).word("word");
    const { pdf, stdout } = await onPage(String.raw`
      const box = put(T({ leading: 20, background_color: "red", halign_last: "justified",
        margin_left: 1, margin_top: 2, margin_right: 3, margin_bottom: 4,
        padding_left: 5, padding_top: 6, padding_right: 7, padding_bottom: 8 }, "word end\nb"));
      print(box.height + box.depth, box.width);`);
    expect(areaOf(pdf)).toEqual({ left: 51, top: 52, right: 247, bottom: 106 });
    expect(pdf.word("word").x).toBeCloseTo(56);
    expect(pdf.word("word").y).toBeCloseTo(plain.y + 8);
    expect(pdf.word("end").right).toBeCloseTo(240, 0);
    expect(stdout).toBe("60pt 200pt\n");
  });

  test("keeps its background in both parts of a split", async () => {
    const pdf = await pdfOf(String.raw`
      const whole = doc.format_paragraph("a\nb\nc\nd\ne", 200, { leading: 20, padding: 5, background_color: "red" });
      const [first, rest] = node.vsplit(whole, 50);
      place(first);
      doc.new_page({ height: 400 }).output_at(50, 350, rest);`);
    expect([areaOf(pdf).bottom, areaOf(pdf, undefined, 1).bottom]).toEqual([95, 115]);
    expect([pdf.text(0), pdf.text(1)]).toEqual(["a\nb", "c\nd\ne"]);
  });

  test("valign places the lines within height", async () => {
    const at = async (valign) =>
      (await pdfOf(`put("a", { height: 100, leading: 20, valign: "${valign}" })`)).word("a").y;
    const top = await at("top");
    expect([(await at("middle")) - top, (await at("bottom")) - top].map(Math.round)).toEqual([40, 80]);
  });

  test("indents and shapes", async () => {
    const edges = async (options) =>
      (await pdfOf(`put(PROSE, ${options})`))
        .lines()
        .slice(0, 3)
        .map(({ x, right }) => `${Math.round(x)}-${Math.round(right)}`);
    expect(await edges("{ indent_left: 20, indent_right: 10 }")).toEqual(["70-240", "70-240", "70-240"]);
    expect(await edges(`{ first_line_indent: "2em", hanging_indent: 5 }`)).toEqual(["74-250", "55-250", "55-250"]);
    expect(await edges("{ shape: [{ left: 40 }, { width: 150 }, { right: 10 }] }")).toEqual([
      "90-250",
      "50-200",
      "50-240",
    ]);
  });

  test("orphans and widows steer a split", async () => {
    const split = (options) =>
      resultOf(String.raw`return node.vsplit(doc.format_paragraph("a\nb\nc\nd\ne", 99, { leading: 10, ...${options} }), 40)
        .map((part) => part?.info.lines ?? 0);`);
    expect([await split("{}"), await split("{ widows: 1 }"), await split("{ orphans: 4 }")]).toEqual([
      [3, 2],
      [4, 1],
      [0, 5],
    ]);
  });
});

describe("a nested Text", () => {
  test("inherits, and overrides weight, style and colour", async () => {
    const pdf = await pdfOf(`put(T({ font_size: 10, color: "#00f" }, "a ",
      T({ font_weight: "bold" }, "b ", T({ font_style: "italic", font_size: "200%", color: "red" }, "c"))))`);
    expect(pdf.words()).toMatchObject([
      { size: 10, color: [0, 0, 1], font: expect.stringMatching(/Regular$/) },
      { size: 10, color: [0, 0, 1], font: expect.stringMatching(/Bold$/) },
      { size: 20, color: [1, 0, 0], font: expect.stringMatching(/BoldItalic$/) },
    ]);
  });

  test("keeps lines even when only its font changes, and makes room when it is large", async () => {
    const pdf = await pdfOf(String.raw`put(T({ leading: 14 }, "a\n", T({ font_family: "monospace" }, "b"),
      "\nc\n", T({ font_size: 40 }, "d")))`);
    const [a, b, c, d] = pdf.words().map(({ y }) => y);
    expect([b - a, c - b]).toEqual([expect.closeTo(14), expect.closeTo(14)]);
    expect(d - c).toBeGreaterThan(30);
  });

  test("has margins, padding and a background within the line", async () => {
    const pdf = await pdfOf(String.raw`put(T({}, "a\n", T({ background_color: "red", margin_left: 10, padding_left: 5,
      padding_right: 6, margin_right: 7, padding_top: 9, padding_bottom: 9, margin_top: 20 }, "b"), "c"))`);
    const [a, b, c] = pdf.words();
    expect([b.x, c.x - b.right]).toEqual([expect.closeTo(65), expect.closeTo(13, 1)]);
    const area = areaOf(pdf);
    expect([area.left, area.right]).toEqual([60, expect.closeTo(b.right + 6, 0)]);
    expect(area.bottom - area.top).toBeGreaterThan(29);
    expect(area.top - a.y).toBeGreaterThan(20);
  });

  test("draws lines under, through and over its text, and can turn one off", async () => {
    const drawn = async (setting) => {
      const pdf = await pdfOf(`put(T({ font_size: 30, ${setting}: { color: "red", thickness: 2 } }, "on ",
        T({ ${setting}: false }, "off")))`);
      const area = areaOf(pdf);
      expect([area.left, area.right]).toEqual([50, expect.closeTo(pdf.word("off").x, 0)]);
      return pdf.word("on").y - area.top;
    };
    expect(await drawn("underline")).toBeLessThan(0);
    expect(await drawn("line_through")).toSatisfy((rise) => rise > 3 && rise < 15);
    expect(await drawn("overline")).toBeGreaterThan(20);
    const plain = await pdfOf(`put(T({ font_size: 60, underline: true, color: "red" }, "nn"))`);
    expect(areaOf(plain).bottom).toBeGreaterThan(plain.word("nn").y + 2);
  });

  test("is a link on each of its lines", async () => {
    const pdf = await pdfOf(`put(T({}, "See ", T({ hyperlink: "https://example.com/a" }, PROSE.slice(0, 60))))`);
    expect(pdf.links().map(({ uri }) => uri)).toEqual(["https://example.com/a", "https://example.com/a"]);
    expect(pdf.links()[0].bounds[0]).toBeCloseTo(pdf.word("A").x, 1);
    expect((await pdfOf(`put("all", { hyperlink: "https://example.com/" })`)).links()).toHaveLength(1);
  });

  test("moves by baseline_shift, valign and offsets", async () => {
    const pdf =
      await pdfOf(`put(T({ leading: 60 }, "a ", T({ baseline_shift: 5 }, "b"), " ", T({ valign: "top" }, "c"), " ",
      T({ offset_x: 30, offset_y: 4 }, "d"), " ", T({ visible: false }, "hidden")))`);
    const [a, b, c, d] = ["a", "b", "c", "d"].map(pdf.word);
    expect([a.y - b.y, a.y - d.y]).toEqual([expect.closeTo(5), expect.closeTo(4)]);
    expect(c.y).toBeLessThan(a.y - 10);
    expect(c.y).toBeGreaterThan(55);
    expect(d.x - c.right).toBeGreaterThan(30);
    expect(pdf.text()).not.toContain("hidden");
  });

  test("warns of a paragraph setting that cannot hold", async () => {
    expect((await onPage(`put(T({ halign: "left" }, T({ halign: "left" }, "a")))`)).warnings).toEqual([]);
    expect((await onPage(`put(T({}, T({ halign: "right" }, "a")))`)).warnings[0].message).toContain(
      '"halign" has no effect',
    );
  });
});

describe("typography", () => {
  test("letter and word spacing", async () => {
    const plain = (await pdfOf(`put("ab cd")`)).chars();
    const spaced = (await pdfOf(`put("ab cd", { letter_spacing: "0.25em" })`)).chars();
    const wide = (await pdfOf(`put("ab cd", { word_spacing: 10 })`)).chars();
    expect(spaced[1].x - plain[1].x).toBeCloseTo(3, 1);
    expect(wide[3].x - plain[3].x).toBeCloseTo(10, 1);
  });

  test.each([
    ["small_caps: true", "minimum"],
    ['small_caps: "all"', "MINIMUM"],
    ['figures: ["proportional", "oldstyle"]', "1111"],
    ['font_features: "-kern"', "AVAVAV"],
    ['position: "super"', "123"],
    ['position: "sub"', "123"],
  ])("%s changes the glyphs and keeps the text", async (setting, text) => {
    const set = async (extra) => (await pdfOf(`put("${text}", { font_family: "sans-serif", ${extra} })`)).words();
    const [[plain], [changed]] = [await set(""), await set(setting)];
    expect(changed.text).toBe(text);
    expect(Math.abs(widthOf(changed) - widthOf(plain))).toBeGreaterThan(0.5);
  });

  test("direction sets the start edge, and bidi can override the letters' own", async () => {
    expect((await pdfOf(`put("word", { direction: "rtl" })`)).word("word").right).toBeCloseTo(250, 0);
    const chars = (await pdfOf(`put(T({}, T({ direction: "rtl", bidi: "override" }, "abc")))`)).chars();
    expect(chars.toSorted((a, b) => a.x - b.x).map(({ char }) => char)).toEqual(["c", "b", "a"]);
  });

  test("hyphenation follows language, exceptions and limits", async () => {
    const broken = async (text, setUp = "") =>
      (await pdfOf(`${setUp}; place(doc.format_paragraph(${text}, 5, { halign: "left" }))`))
        .text()
        .replaceAll("\n", "");
    expect(await broken(`"hyphenation"`)).toMatch(/^hy-phen-a-?tion$/);
    expect(await broken(`T({}, T({ language: doc.get_language("de") }, "Zuckerdose"))`)).toBe("Zu-cker-do-se");
    expect(await broken(`"Zuckerdose"`, `doc.language = frontend.get_language("de_DE")`)).toBe("Zu-cker-do-se");
    expect(await broken(`"hyphenation"`, `doc.add_hyphenation_exceptions("en", ["hyph-enation"])`)).toBe(
      "hyph-enation",
    );
    expect(await broken(`T({ hyphen_min_before: 3, hyphen_min_after: 5, hyphen_character: "=" }, "hyphenation")`)).toBe(
      "hyphen=ation",
    );
    expect(await broken(`T({ hyphen_min_word: 12 }, "hyphenation")`)).toBe("hyphenation");
    expect(await broken(`T({ hyphens: "none" }, "hyphenation")`)).toBe("hyphenation");
  });

  test.each(['word_break: "break-all"', 'overflow_wrap: "break-word"'])("%s breaks within a word", async (setting) => {
    const lines = (await pdfOf(`put("8".repeat(60), { halign: "left", ${setting} })`)).lines();
    expect(lines.map(({ right }) => right <= 250.1)).toEqual([true, true]);
  });

  test("tab stops, the interval after them, and leaders", async () => {
    const pdf = await pdfOf(
      String.raw`put("a\t1.5\tx\nb\t22.75", { tab_stops: [{ position: 80, align: "decimal" }], tab_interval: 150 })`,
    );
    expect(
      pdf
        .chars()
        .filter(({ char }) => char === ".")
        .map(({ x }) => Math.round(x)),
    ).toEqual([130, 130]);
    expect(pdf.word("x").x).toBeCloseTo(200, 0);
    const contents = await pdfOf(`put(T({}, "Title ", frontend.leader("."), " 12"))`);
    expect(contents.text()).toMatch(/^Title \.{20,} 12$/);
    expect(contents.word("12").right).toBeCloseTo(250, 0);
  });

  test("a drop cap sinks through its lines", async () => {
    const pdf = await pdfOf(`put(PROSE.slice(2), { drop_cap: { lines: 2, gap: 9, color: "red" } })`);
    const [cap] = pdf.chars().filter(({ size }) => size > 20);
    expect(cap).toMatchObject({ char: "c", color: [1, 0, 0] });
    expect(cap.y).toBeCloseTo(pdf.word("ompositor").y + 14.4, 1);
    expect(pdf.word("ompositor").x).toBeGreaterThan(cap.right + 7);
  });

  test("wrap balances the lines", async () => {
    const last = async (wrap) =>
      widthOf((await pdfOf(`put(PROSE.slice(0, 49), { halign: "left", wrap: "${wrap}" })`)).lines().at(-1));
    expect(await last("balance")).toBeGreaterThan((await last("greedy")) + 40);
  });

  test("hanging punctuation protrudes", async () => {
    const pdf = await pdfOf(`put("End.", { halign: "right", hanging_punctuation: true })`);
    expect(pdf.word("End.").right).toBeGreaterThan(250.5);
  });

  test.each(["font_expansion: 0.05", "tolerance: 10", "hyphen_penalty: 10000", "short_last_line_penalty: 10000"])(
    "%s changes how some measure is broken",
    async (setting) => {
      const differs = await resultOf(`
        const set = (width, options) => node.string(doc.format_paragraph(PROSE, width, options));
        for (let width = 90; width < 290; width += 5) if (set(width, {}) !== set(width, { ${setting} })) return true;
        return false;`);
      expect(differs).toBe(true);
    },
  );
});
