import { describe, expect, it } from "vitest";
import { quotesOf } from "../../src/css/quotes.ts";
import { styled } from "./styled.ts";

describe("counter styles", () => {
  const { styler, warnings } = styled(
    `
    @counter-style paren { system: extends lower-alpha; prefix: "("; suffix: ") " }
    @counter-style stars { symbols: "*" "†" }
    @counter-style two { system: fixed 5; symbols: A B; fallback: upper-roman }
    @counter-style money { system: extends decimal; negative: "(" ")"; pad: 4 "0"; range: infinite 99 }
    @counter-style dice { system: additive; additive-symbols: 6 "⚅", 1 "⚀" }
    @counter-style loop { system: fixed; symbols: x; fallback: loop }
    li { list-style: lower-romna }`,
    "<li>",
  );

  it.each([
    ["decimal", -12, "-12"],
    ["decimal-leading-zero", 7, "07"],
    ["upper-roman", 1994, "MCMXCIV"],
    ["lower-roman", 4000, "4000"],
    ["lower-roman", 0, "0"],
    ["lower-alpha", 26, "z"],
    ["UPPER-LATIN", 703, "AAA"],
    ["lower-greek", 18, "σ"],
    ["arabic-indic", 120, "١٢٠"],
    ["hebrew", 15, "טו"],
    ["hebrew", 784, "תשפד"],
    ["armenian", 1999, "ՌՋՂԹ"],
    ["georgian", 10001, "ჵა"],
    ["katakana", 2, "イ"],
    ["japanese-informal", 1110, "千百十"],
    ["simp-chinese-informal", 12, "十二"],
    ["simp-chinese-informal", 1010, "一千零一十"],
    ["trad-chinese-formal", 6001, "陸仟零壹"],
    ["cjk-heavenly-stem", 11, "一一"],
    ["disc", -3, "•"],
    ["none", 1, ""],
    ["stars", 4, "††"],
    ["stars", 1e9, "1000000000"],
    ["two", 6, "B"],
    ["two", 7, "VII"],
    ["money", -5, "(05)"],
    ["money", 100, "100"],
    ["dice", 8, "⚅⚀⚀"],
    ["loop", 2, "2"],
    [{ system: "cyclic", symbols: ["a", "b"] }, 3, "a"],
  ])("%s writes %d", (style, value, expected) => {
    expect(styler.formatCounter(value, style)).toBe(expected);
  });

  it("gives markers a prefix and a suffix", () => {
    const styles = ["decimal", "disc", "paren", "none", { literal: "– " }];
    expect(styles.map((style) => styler.markerText(2, style))).toEqual(["2. ", "• ", "(b) ", "", "– "]);
  });

  it("warns of an unknown style where it is used", () => {
    expect(styler.markerText(2, "lower-romna")).toBe("2. ");
    expect(warnings()).toMatchObject([{ hint: 'Did you mean "lower-roman"?', place: { line: 8 } }]);
  });
});

it.each([
  [undefined, "“”‘’"],
  ["de-AT", "„“‚‘"],
  ["de-CH", "«»‹›"],
  ["zh-Hant-TW", "「」『』"],
])("quotes in %s", (lang, marks) => {
  expect(quotesOf({ quotes: "auto", lang }).flat().join("")).toBe(marks);
});
