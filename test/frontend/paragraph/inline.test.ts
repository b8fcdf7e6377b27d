import { describe, expect, test } from "vitest";
import { rule } from "../../../src/backend/node/create.ts";
import { rgb } from "../../../src/backend/paint/color.ts";
import { sp, toPt } from "../../../src/core/sp.ts";
import { ORIGIN, PROSE, styled, typeset } from "../../support/typeset.ts";

const RED = rgb(1, 0, 0);

describe("spans", () => {
  test("a link has one area on each of its lines", () => {
    const { pdf } = typeset(
      ["See ", styled({}, ["one two three four five"], { link: { target: "https://example.com/" } }), " end"],
      100,
      { align: "left" },
    );
    const [first, second] = pdf.links();
    expect(pdf.links()).toHaveLength(2);
    expect(first.bounds[0]).toBeCloseTo(pdf.word("one").x, 1);
    expect(first.bounds[2]).toBeCloseTo(pdf.lines()[0].right, 1);
    expect(second.bounds[2]).toBeCloseTo(pdf.word("five").right, 1);
  });

  test("a frame takes room at its two ends only, and lies behind the text", () => {
    const paint = (painter, { x, y, width, height }) => painter.fillRect(x, y, width, height, RED);
    const frame = { marginLeft: sp(10), marginRight: 0, insetLeft: sp(5), insetRight: sp(8), paint };
    const { pdf } = typeset([styled({}, ["one\ntwo"], { frame }), "x"], 200);
    const [one, two] = [pdf.word("one"), pdf.word("two")];
    expect([one.x - ORIGIN, two.x - ORIGIN, pdf.word("x").x - two.right].map(Math.round)).toEqual([15, 0, 8]);
    const { at } = pdf.render();
    expect(
      [at(ORIGIN + 8, one.y), at(ORIGIN + 12, one.y), at(one.right + 3, one.y), at(two.right + 5, two.y)].map(
        ([, green]) => green,
      ),
    ).toEqual([255, 0, 255, 0]);
  });

  test.each([
    ["underline", 0, 8],
    ["line-through", -16, -6],
    ["overline", -40, -28],
  ])("%s runs through spaces", (line, from, to) => {
    const { pdf } = typeset(
      [styled({ size: sp(40) }, ["a b"], { decorations: [{ line, color: RED, thickness: sp(2) }] })],
      200,
    );
    const { right, y } = pdf.word("a");
    const { at } = pdf.render();
    const rows = Array.from({ length: 60 }, (_, i) => i - 45).filter((dy) => at(right + 3, y + dy)[1] < 100);
    expect(rows.length).toBeGreaterThan(0);
    for (const dy of rows) expect([dy >= from, dy <= to]).toEqual([true, true]);
  });

  test("raised text and tall boxes open the line", () => {
    const box = (verticalAlign) => ({ kind: "box", box: rule(sp(10), sp(40)), verticalAlign });
    const heights = (item) =>
      typeset(["a", item], 200).lines.map(({ box }) => [toPt(box.height), toPt(box.height + box.depth)])[0];
    const [plain] = heights("");
    expect(heights(styled({}, ["b"], { verticalAlign: sp(6) }))).toEqual([plain + 6, 21]);
    expect(heights(box("baseline"))).toEqual([40, 55 - plain]);
    expect(heights(box("top"))).toEqual([plain, 40]);
    expect(heights(box("bottom"))).toEqual([25 + plain, 40]);
  });

  test("markers report their line and place", () => {
    const marker = { kind: "marker", value: 1 };
    const { lines, pdf } = typeset(["one\ntwo ", marker, "three"], 200);
    expect(lines[0].markers).toEqual([]);
    expect(toPt(lines[1].markers[0].x)).toBeCloseTo(pdf.word("three").x - ORIGIN, 1);
  });
});

describe("microtypography", () => {
  test("punctuation hangs into both margins, and letters do not", () => {
    const text = `“${PROSE}`;
    const lines = [150, 170, 190].flatMap((width) =>
      typeset(text, width, { hangingPunctuation: true })
        .pdf.lines()
        .slice(0, -1)
        .map((line) => ({ ...line, over: line.right - ORIGIN - width })),
    );
    expect(lines[0].x).toBeLessThan(ORIGIN - 2);
    expect(lines.filter((line) => /[-,.]$/.test(line.text)).length).toBeGreaterThan(2);
    for (const { text, over } of lines) expect(over > 1).toBe(/[-,.]$/.test(text));
  });

  test("font expansion evens the spaces and stays within its limit", () => {
    const spread = (fontExpansion) => {
      const { pdf, lines } = typeset(PROSE, 200, { fontExpansion });
      for (const { box } of lines) expect(Math.abs(box.expansion)).toBeLessThanOrEqual(fontExpansion);
      for (const line of pdf.lines().slice(0, -1)) expect(line.right).toBeCloseTo(ORIGIN + 200, 0);
      const spaces = pdf
        .words()
        .flatMap((word, i, all) => (all[i + 1]?.y === word.y ? [all[i + 1].x - word.right] : []));
      return Math.max(...spaces) - Math.min(...spaces);
    };
    expect(spread(0.02)).toBeLessThan(0.8 * spread(0));
  });

  test("letter and word spacing add to each letter and space", () => {
    const x = (text) => typeset("abc d", 300, { text }).pdf.chars().at(-1).x;
    expect(x({ letterSpacing: sp(1) }) - x({})).toBeCloseTo(4, 1);
    expect(x({ wordSpacing: sp(7) }) - x({})).toBeCloseTo(7, 1);
  });

  test("small capitals copy as they were written, whether real or reduced", () => {
    const sizes = (families) => {
      const { pdf } = typeset("Small Caps", 300, { text: { caps: "small-caps", families } });
      expect(pdf.text()).toBe("Small Caps");
      return new Set(pdf.chars().map(({ size }) => size)).size;
    };
    expect([sizes(["sans-serif"]), sizes(["monospace"])]).toEqual([1, 2]);
  });

  test("a superscript uses the font's glyphs where it has them all", () => {
    const last = (text) => typeset(["x", styled({ position: "super" }, [text])], 300).pdf.chars();
    expect(last("2")[1]).toMatchObject({ char: "2", size: 12 });
    const [x, reduced] = last("§");
    expect([reduced.size < 9, x.y - reduced.y]).toEqual([true, expect.closeTo(4, 1)]);
  });

  test("a drop cap stands on the baseline of its last line, beside the text", () => {
    const { pdf } = typeset(PROSE.slice(2), 200, { dropCap: { lines: 3 } });
    const [cap, ...rest] = pdf.chars();
    const starts = rest.filter((char, i) => char.y !== rest[i - 1]?.y);
    expect(cap.y).toBeCloseTo(starts[2].y, 1);
    expect(starts.slice(0, 4).map(({ x }) => x > cap.right)).toEqual([true, true, true, false]);
  });

  test("tab stops align left, centre, right and on the decimal point", () => {
    const tabStops = ["left", "center", "right", "decimal"].map((align, i) => ({ align, position: sp(60 * (i + 1)) }));
    const { pdf } = typeset("a\tleft\tmid\tright\t1234.5", 300, { tabStops });
    const found = [
      pdf.word("left").x,
      (pdf.word("mid").x + pdf.word("mid").right) / 2,
      pdf.word("right").right,
      pdf.chars().find(({ char }) => char === ".").x,
    ];
    expect(found.map((x) => Math.round(x - ORIGIN))).toEqual([60, 120, 180, 240]);
  });

  test("a tab keeps its stop in a justified line that shrinks", () => {
    for (let width = 200; width < 260; width += 6) {
      const { pdf } = typeset(`1.\t${PROSE}`, width, {
        hangingIndent: sp(20),
        tabStops: [{ align: "left", position: sp(20) }],
      });
      expect([pdf.word("A").x - ORIGIN, pdf.lines()[0].right - ORIGIN]).toEqual([
        expect.closeTo(20, 1),
        expect.closeTo(width, 0),
      ]);
    }
  });

  test("a tab after a wrapped line still finds its stop", () => {
    const { pdf } = typeset(`${PROSE}\t99`, 300, { align: "left", tabStops: [{ align: "right", position: sp(300) }] });
    expect(pdf.word("99").right).toBeCloseTo(ORIGIN + 300, 1);
  });

  test("the dots of leaders stand above each other, and what follows is flush right", () => {
    const leader = { kind: "leader", pattern: "." };
    const { pdf } = typeset(["A", leader, "1\nLonger title", leader, "22"], 200);
    const dots = (end) =>
      pdf
        .chars()
        .filter(({ char, y }) => char === "." && y === pdf.chars().find((other) => other.char === end).y)
        .map(({ x }) => Math.round(x * 10));
    expect(dots("2").length).toBeGreaterThan(10);
    expect(dots("1")).toEqual(expect.arrayContaining(dots("2")));
    expect(pdf.chars().at(-1).right).toBeCloseTo(ORIGIN + 200, 1);
  });
});
