import fc from "fast-check";
import { LineBreaker } from "linebreak";
import { describe, expect, test } from "vitest";
import { sp, toPt } from "../../../src/core/sp.ts";
import { spell } from "../../../src/core/spelling.ts";
import { Hyphenation } from "../../../src/frontend/hyphenation/library.ts";
import { Paragraph } from "../../../src/frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE } from "../../../src/frontend/paragraph/text.ts";
import { markUnicodeBreaks } from "../../../src/frontend/paragraph/unicode-breaks.ts";
import { Typesetter } from "../../../src/frontend/typesetter.ts";
import { makePdf, ORIGIN, PROSE, styled, typeset } from "../../support/typeset.ts";

const textOf = (...args) => typeset(...args).pdf.text();
const widthOf = (text, options = {}) => toPt(typeset(text, 5000, options).lines[0].naturalWidth);

test("the shortcut for plain words finds the breaks of UAX #14", () => {
  const text = fc.string({
    unit: fc.constantFrom(..."aaaaaab12’-—    .,:;-/(\"')—$%!é×яΩ«»„€+°#@_§\u00a0\u200b中“”‘?\u0301\nא"),
    maxLength: 24,
  });
  fc.assert(
    fc.property(text, (source) => {
      const found = new Uint8Array(source.length + 1);
      markUnicodeBreaks(spell(source), found, 1);
      const wanted = [...new LineBreaker(source)].map(({ position }) => position).filter((at) => at < source.length);
      expect([...found.keys()].filter((at) => found[at] && at < source.length)).toEqual(wanted);
    }),
    { seed: 14, numRuns: 20000, examples: [["a.1"], ["a .5"], ["1.a"]] },
  );
});

test("at any width and alignment, every letter appears once, in order and inside the measure", () => {
  const words = fc.array(fc.constantFrom(...PROSE.split(" "), "\n", "soft\u00adware", "a\u00a0b", "x—y"), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  const style = fc.record({
    align: fc.constantFrom("justify", "left", "right", "center"),
    wrap: fc.constantFrom("optimal", "greedy", "balance"),
    fontExpansion: fc.constantFrom(0, 0.02),
    firstLineIndent: fc.constantFrom(0, sp(9)),
  });
  fc.assert(
    fc.property(words, fc.integer({ min: 30, max: 300 }), style, fc.nat(40), (list, width, options, split) => {
      const items = [
        `${list.slice(0, split).join(" ")} `,
        styled({ weight: 700, overflowWrap: "break-word" }, [list.slice(split).join(" ")]),
      ];
      const { pdf, warnings } = typeset(items, width, { ...options, text: { overflowWrap: "break-word" } });
      expect(pdf.text().replace(/[\s-]/g, "")).toBe(list.join("").replace(/[\s\u00ad-]/g, ""));
      for (const word of pdf.words())
        expect([word.x > ORIGIN - 0.6, word.right < ORIGIN + width + 0.6]).toEqual([true, true]);
      expect(warnings).toEqual([]);
    }),
    { seed: 5, numRuns: 120 },
  );
});

describe("alignment", () => {
  const gaps = (options) =>
    typeset(PROSE, 220, options)
      .pdf.lines()
      .map(({ x, right }) => [x - ORIGIN, ORIGIN + 220 - right]);

  test("justified lines touch both edges, bar the last", () => {
    const lines = gaps({});
    for (const gap of lines.slice(0, -1).flat()) expect(Math.abs(gap)).toBeLessThan(0.1);
    expect(lines.at(-1)[1]).toBeGreaterThan(1);
  });

  test.each([
    ["left", ([left]) => left],
    ["right", ([, right]) => right],
    ["center", ([left, right]) => left - right],
  ])("%s", (align, error) => {
    for (const line of gaps({ align })) expect(Math.abs(error(line))).toBeLessThan(0.1);
    expect(Math.max(...gaps({ align }).slice(0, -1).flat())).toBeGreaterThan(1);
  });

  test("the last line follows alignLast", () => {
    for (const alignLast of ["right", "justify"]) expect(gaps({ alignLast }).at(-1)[1]).toBeCloseTo(0, 0);
  });

  test("first-line and hanging indents", () => {
    expect(
      gaps({ firstLineIndent: sp(20), hangingIndent: sp(5) })
        .slice(0, 3)
        .map(([left]) => Math.round(left)),
    ).toEqual([20, 5, 5]);
  });

  test("each line takes its own slot", () => {
    const slots = [0, 1, 2].map((line) => ({ left: sp(20 * line), width: sp(260 - 30 * line) }));
    const lines = typeset(PROSE, slots).pdf.lines().slice(0, 4);
    expect(lines.map(({ x, right }) => [Math.round(x - ORIGIN), Math.round(right - ORIGIN)])).toEqual([
      [0, 260],
      [20, 250],
      [40, 240],
      [40, 240],
    ]);
  });

  test("balanced lines are about equally long", () => {
    const text = "A heading that is only just too long for one line";
    const [first, second] = typeset(text, widthOf(text) - 5, { align: "left", wrap: "balance" }).pdf.lines();
    expect(Math.abs(first.right - second.right)).toBeLessThan(30);
  });
});

describe("hyphens", () => {
  test("none are used where the spaces stay even without", () => {
    expect(textOf(PROSE, 480)).not.toMatch(/-$/m);
    expect(textOf(PROSE, 110)).toMatch(/-$/m);
    expect(textOf(PROSE, 110, { text: { hyphens: "none" } })).not.toMatch(/-$/m);
  });

  test("a ligature is undone at a break, and each part is shaped as a word of its own", () => {
    const { pdf, lines } = typeset("office", 20, { align: "left" });
    expect(pdf.text()).toBe("of-\nfice");
    expect(lines.map((line) => toPt(line.naturalWidth))).toEqual([widthOf("of-"), widthOf("fice")]);
  });

  test("a soft hyphen shows only at a break, and is the word's only break", () => {
    expect(textOf("hyphena\u00adtion", 200)).toBe("hyphenation");
    expect(textOf("hyphena\u00adtion", 52)).toBe("hyphena-\ntion");
    expect(widthOf("of\u00adfice")).toBe(widthOf("office"));
  });

  test("a word is hyphenated across styles, in the language of its span", () => {
    expect(textOf(["hyph", styled({ weight: 700 }, ["enation"])], 45)).toBe("hyphen-\nation");
    expect(textOf([styled({ language: "de" }, ["Wachstube"])], 42)).toBe("Wachstu-\nbe");
  });

  test("the last word is hyphenated less readily than the same word before another", () => {
    const widths = Array.from({ length: 100 }, (_, step) => 150 + 2 * step);
    const broken = (end) =>
      widths.filter((width) => !textOf(`${PROSE} It is called justification${end}`, width).includes("justification"))
        .length;
    expect(broken(".")).toBeLessThan(0.6 * broken(" I"));
  });

  test("exceptions override the patterns", () => {
    const prepare = (document) => document.part(Hyphenation).addExceptions("en", ["hyphena-tion"]);
    expect(textOf("Hyphenation", 55, { prepare })).toBe("Hyphena-\ntion");
  });

  test("addresses get none", () => {
    expect(textOf("https://example.com/documentation/typography", 130)).not.toContain("-");
  });
});

describe("white space", () => {
  test("collapses across spans, and forced breaks hold", () => {
    expect(widthOf(["  a \t ", styled({}, [" b  "])])).toBe(widthOf("a b"));
    expect(
      typeset("a \r\n b\n\nc\n", 200)
        .pdf.lines()
        .map(({ text, x, y }, _, [first]) => [text, x, Math.round(y - first.y)]),
    ).toEqual([
      ["a", ORIGIN, 0],
      ["b", ORIGIN, 15],
      ["c", ORIGIN, 45],
    ]);
  });

  test("preserved spaces indent", () => {
    const { pdf } = typeset("a\n    b", 200, { text: { spaces: "preserve", families: ["monospace"] } });
    expect(pdf.word("b").x).toBeCloseTo(ORIGIN + 4 * 7.2, 1);
  });

  test("a last line of preserved spaces is a line", () => {
    expect(typeset("a\n  ", 200, { text: { spaces: "preserve" } }).lines).toHaveLength(2);
  });

  test("a no-break space and a span that does not wrap stay whole", () => {
    const width = widthOf("aaa bbb") + 1;
    expect(textOf("aaa bbb\u00a0ccc", width, { align: "left" })).toBe("aaa\nbbb ccc");
    expect(textOf(["aaa ", styled({ wraps: false }, ["bbb ccc"])], width, { align: "left" })).toBe("aaa\nbbb ccc");
  });

  test("a zero-width space is a break and a word joiner none", () => {
    expect(textOf("1111\u200b2222", 30)).toBe("1111\n2222");
    expect(textOf("11—\u206022 3", 25)).toMatch(/—22/);
  });
});

test("a word wider than the line overhangs alone, with a warning", () => {
  const { pdf, warnings } = typeset("ab 12345678901234567890 cd", 50);
  expect(pdf.text()).toBe("ab\n12345678901234567890\ncd");
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("Overfull"), fields: { text: "12345678901234567890" } },
  ]);
});

test("a cost for a short last line lengthens it", () => {
  const shortOnes = (shortLastLinePenalty) =>
    Array.from({ length: 25 }, (_, i) => 200 + 4 * i).filter(
      (width) => toPt(typeset(PROSE, width, { shortLastLinePenalty }).lines.at(-1).naturalWidth) < width / 5,
    ).length;
  expect(shortOnes(1000)).toBeLessThan(shortOnes(0) / 2);
});

test("text resumes at any line's end in another width, and knows its least and greatest width", () => {
  const { pdf, paragraph } = makePdf((document, page) => {
    const paragraph = new Paragraph(document.part(Typesetter), {
      text: styled({}, [PROSE]),
      style: DEFAULT_PARAGRAPH_STYLE,
    });
    for (let [from, y] = [0, 800]; from < PROSE.length; y -= 15) {
      const [line] = paragraph.lines(sp(60 + (y % 70)), from);
      page.outputAt(0, sp(y), line.box);
      from = line.end;
    }
    return { paragraph };
  });
  expect(pdf.text()).toContain("-\n");
  expect(pdf.text().replaceAll("-\n", "").replaceAll("\n", " ")).toBe(PROSE);
  expect(toPt(paragraph.maxWidth)).toBe(widthOf(PROSE));
  expect(toPt(paragraph.minWidth)).toBe(Math.max(...PROSE.split(" ").map((word) => widthOf(word))));
});

test("a word of 100,000 letters is set whole", () => {
  const { lines } = makePdf((document) => {
    const text = styled({ overflowWrap: "break-word" }, ["abcdefghij".repeat(10_000)]);
    return { lines: new Paragraph(document.part(Typesetter), { text, style: DEFAULT_PARAGRAPH_STYLE }).lines(sp(400)) };
  });
  expect(lines.at(-1).end).toBe(100_000);
  expect(Math.max(...lines.map((line) => toPt(line.naturalWidth)))).toBeLessThan(400.5);
});
