import { describe, expect, test } from "vitest";
import { rgb } from "../../../src/backend/paint/color.ts";
import { sp, toPt } from "../../../src/core/sp.ts";
import { ORIGIN, styled, typeset } from "../../support/typeset.ts";

/** Each line's letters and digits from left to right on the page. */
function visualLines(pdf) {
  const lines = new Map();
  for (const char of pdf.chars()) lines.set(Math.round(char.y), [...(lines.get(Math.round(char.y)) ?? []), char]);
  return [...lines.values()].map((chars) =>
    chars
      .sort((a, b) => a.x - b.x)
      .map(({ char }) => char)
      .join("")
      .replace(/\s/g, ""),
  );
}

describe("bidi", () => {
  test("a right-to-left phrase is reordered within each line, not across them", () => {
    expect(visualLines(typeset("ab אב גד הו cd", 500).pdf)).toEqual(["abוהדגבאcd"]);
    expect(visualLines(typeset("ab אב גד\nהו זח cd", 500).pdf)).toEqual(["abדגבא", "חזוהcd"]);
  });

  test("numbers and Latin words keep their order in a right-to-left paragraph, which starts at the right", () => {
    const { pdf } = typeset("אב 12 גד xy zw", 200, { direction: "auto", firstLineIndent: sp(10) });
    expect(visualLines(pdf)).toEqual(["xyzwדג12בא"]);
    expect(Math.max(...pdf.chars().map(({ right }) => right))).toBeCloseTo(ORIGIN + 190, 1);
  });

  test("an override reverses, and an isolate keeps its neighbours out", () => {
    const within = (bidi, text) => visualLines(typeset([styled({}, [text], { bidi }), " 12"], 200).pdf);
    expect(within({ direction: "rtl", mode: "isolate" }, "אב")).toEqual(["בא12"]);
    expect(within(undefined, "אב")).toEqual(["12בא"]);
    expect(within({ direction: "rtl", mode: "override" }, "abc")[0]).toContain("cba");
  });

  test("brackets are mirrored", () => {
    const picture = (text, direction) =>
      Buffer.from(typeset(text, 100, { direction, align: "left" }).pdf.render(0, 2).pixels);
    expect(Buffer.compare(picture("(", "rtl"), picture(")", "ltr"))).toBe(0);
  });

  test("an emoji is neutral", () => {
    expect(visualLines(typeset("a אב 😀 גד b", 200).pdf)[0]).toMatch(/^aדג.*באb$/u);
  });
});

test("Arabic stays joined across a change of style", () => {
  const width = (items) => toPt(typeset(items, 300).lines[0].naturalWidth);
  const joined = width(["مس", styled({ color: rgb(1, 0, 0) }, ["تشف"]), "يات"]);
  expect(joined).toBeCloseTo(width("مستشفيات"), 0);
  expect(width("مس") + width("تشف") + width("يات")).toBeGreaterThan(joined + 5);
});

/** The text of each line, by where the lines end. */
function brokenAt(text, width, options = {}) {
  const { lines } = typeset(text, width, options);
  return lines.map(({ end }, line) => text.slice(lines[line - 1]?.end ?? 0, end));
}

test.each([
  ["Thai", ["ภาษา", "ไทย", "เขียน", "โดย", "ไม่"]],
  ["Lao", ["ພາສາ", "ລາວ"]],
  ["Khmer", ["ខ្ញុំ", "ស្រឡាញ់", "អ្នក"]],
])("%s breaks between words", (_, words) => expect(brokenAt(words.join(""), 1, { align: "left" })).toEqual(words));

test("no Japanese line starts with closing punctuation or ends with an opening bracket", () => {
  const text = "組版では、句読点や「閉じ括弧」を行頭に置きません。（注）ちょっと待って！";
  for (let width = 40; width < 130; width += 11) {
    const lines = brokenAt(text, width, { text: { language: "ja" } });
    expect(lines.length).toBeGreaterThan(1);
    for (const line of lines) expect(line).not.toMatch(/^[、。」）！ょっ]|[「（]$/);
  }
});

test("Chinese is justified between its characters", () => {
  const chars = typeset("中文排版时句号和逗号不能出现在行首", 101).pdf.chars();
  const first = chars.filter(({ y }) => y === chars[0].y);
  const steps = first.slice(1).map((char, i) => char.x - first[i].x);
  expect(first.at(-1).right).toBeCloseTo(ORIGIN + 101, 0);
  expect(Math.max(...steps) - Math.min(...steps)).toBeLessThan(0.1);
});

test("Vietnamese looks the same whether its marks are composed or not", () => {
  const picture = (form) => Buffer.from(typeset("Tiếng Việt nhiều dấu".normalize(form), 200).pdf.render(0, 2).pixels);
  expect(Buffer.compare(picture("NFC"), picture("NFD"))).toBe(0);
});
