import { describe, expect, test, vi } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { makeFolder, runHtml } from "../support/run.ts";
import { hasTool, onPdf } from "../support/tools.ts";
import { typeset } from "./typeset.ts";

const linesOf = (pdf) => pdf.text().split("\n");
/** A paragraph that is `width` letters wide. */
const set = (text, css = "", width = 30) => typeset(`<p style='width:${6 * width}pt;${css}'>${text}</p>`);
const xOf = (pdf, char) => Math.round(100 * pdf.chars().find((glyph) => glyph.char === char).x) / 100;
const isRed = ([red, green]) => red > 200 && green < 80;

const hasPoppler = hasTool("pdftotext");
const copied = (pdf) => onPdf(pdf.bytes, "pdftotext", "{}", "-");

describe("white space", () => {
  test.each([
    ["pre-wrap", 12],
    ["break-spaces", 0],
  ])("with %s, the spaces at a break leave a right-aligned word at %d pt", (value, x) => {
    expect(xOf(set("ab  cde", `white-space:${value};text-align:right`, 4).pdf, "a")).toBe(x);
  });

  test("spaces that count go on to the next line, and those of pre widen their box", () => {
    expect(set("ab    c", "white-space:break-spaces", 4).at("c")).toEqual([0, 12, 10]);
    expect(xOf(typeset('<span style="display:inline-block;white-space:pre">a  </span>b').pdf, "b")).toBe(18);
  });

  test("a hanging space keeps its background", () => {
    const { at } = set('abcd<span style="background:red">\u2003</span>e', "", 4).pdf.render();
    expect(isRed(at(27, 5))).toBe(true);
  });

  test("a span has its own tab size, in the spaces of its block", () => {
    expect(xOf(set('<span style="tab-size:3;font-size:20pt">\tx</span>', "white-space:pre").pdf, "x")).toBe(18);
  });
});

describe("line breaks", () => {
  test.each([
    ["line-break:anywhere", "ab.,cd", ["ab", ".,", "cd"]],
    ["word-break:break-all", "ab.cd", ["a", "b.", "cd"]],
    ["", '<span style="white-space:pre">a-</span><span style="white-space:pre">bc</span>', ["a-", "bc"]],
    ["overflow-wrap:anywhere", "abcde", ["ab", "cd", "e"]],
  ])("%s breaks %s", (css, text, expected) => {
    expect(linesOf(set(text, css, 2).pdf)).toEqual(expected);
  });

  test("a line breaks between a box and a colon only if it must", () => {
    const box = '<span style="display:inline-block">bb</span>';
    expect([set(`a ${box}:`, "", 4).at("bb:")[2], set(`${box}:`, "", 2).at(":")[2]]).toEqual([10, 10]);
  });

  test("each part between forced breaks is balanced by itself", () => {
    const { pdf } = set("a b c d e f<br>ggggggggg", "text-wrap:balance", 9);
    expect(linesOf(pdf)).toEqual(["a b c", "d e f", "ggggggggg"]);
  });

  test.each([
    "management.department@example.com",
    "accounting@international.example",
    "https://example.com/international-organisation",
    "C:\\Documents\\international.documentation",
    "www.international.example",
  ])("%s gets no hyphen", (address) => {
    const { pdf } = set(`international ${address}`, "hyphens:auto;overflow-wrap:anywhere", 9);
    expect(pdf.text().replace(/\s/g, "")).toBe(`interna-tional${address}`);
  });
});

describe("spacing", () => {
  test("letter spacing stands only between letters, and between spans it is that of their parent", () => {
    expect(xOf(set("ab", "letter-spacing:6pt;text-align:right", 4).pdf, "b")).toBe(18);
    expect(xOf(set('<span style="letter-spacing:6pt">ab</span>c').pdf, "c")).toBe(18);
  });

  test("kerning reaches across a change of colour, but not across padding", () => {
    const x = (html) => xOf(set(html, "font:40pt serif").pdf, "V");
    expect(x('A<span style="color:red">V</span>')).toBeCloseTo(x("AV"), 1);
    expect(x('A<span style="padding-left:1pt">V</span>')).toBeGreaterThan(x("AV") + 1.5);
  });

  test("inter-character and justify-all spread a last line", () => {
    expect(xOf(set("abc", "text-align:justify-all;text-justify:inter-character", 11).pdf, "b")).toBe(30);
  });

  test("each-line indents after a forced break", () => {
    const { at } = set("aa bb<br>cc", "text-indent:6pt each-line", 4);
    expect(["aa", "bb", "cc"].map((word) => at(word)[1])).toEqual([6, 0, 6]);
  });

  test("an opening mark hangs at the start", () => {
    expect(xOf(set("(a", "hanging-punctuation:first;margin-left:12pt").pdf, "a")).toBe(12);
  });

  test("the limits of a space decide the breaks, and letters take what is past them", () => {
    expect(linesOf(set("a b c d e", "text-align:justify;-bag-word-space-min:40%", 8.5).pdf)).toEqual(["a b c d e"]);
    const css = "text-align:justify;-bag-word-space-max:150%;-bag-letter-spacing-max:1pt";
    expect(["b", "c"].map((char) => xOf(set("ab cd efghij", css, 7).pdf, char))).toEqual([7, 29]);
  });

  test.skipIf(!hasPoppler)("kashidas fill an Arabic line, which still copies as written", () => {
    const text = "كتب الطالب رسالة";
    const justified = (method) =>
      typeset(
        `<p dir=rtl style="font:10pt 'DejaVu Sans';width:100pt;text-align-last:justify;text-justify:${method}">${text}`,
      ).pdf;
    const inked = (pdf) => {
      const { at } = pdf.render(0, 2);
      return Array.from({ length: 100 }, (_, x) => Array.from({ length: 24 }, (_, y) => at(x, y / 2)[0])).filter(
        (column) => Math.min(...column) < 128,
      ).length;
    };
    expect(inked(justified("kashida"))).toBeGreaterThan(inked(justified("auto")) + 15);
    expect(copied(justified("kashida")).replace(/[^\p{L} ]/gu, "")).toBe(text);
  });
});

describe("direction, case and paint", () => {
  test("plain text finds its direction anew after each forced break", () => {
    const { pdf } = set("a<br>\u200fb", "unicode-bidi:plaintext", 10);
    expect([xOf(pdf, "a"), xOf(pdf, "b")]).toEqual([0, 54]);
  });

  test.each([
    ["nl", "capitalize", "ijs en ǆem", "IJs En ǅem"],
    ["en", "capitalize", "ﬁne l’eau", "Fine L’eau"],
    ["tr", "uppercase", "iki", "İKİ"],
  ])("in %s, %s changes %s", (lang, value, text, expected) => {
    expect(
      typeset(`<p lang=${lang} style="font-family:serif;text-transform:${value}">${text}`).pdf.text().normalize("NFKC"),
    ).toBe(expected.normalize("NFKC"));
  });

  test("outlined text is hollow, and can be copied", () => {
    const { pdf } = set(
      "█",
      "font:60pt/60pt monospace;-webkit-text-stroke:4pt red;-webkit-text-fill-color:transparent;margin:20pt",
    );
    const { at } = pdf.render();
    expect([isRed(at(20, 50)), at(38, 50), pdf.text()]).toEqual([true, [255, 255, 255], "█"]);
  });

  test("a span has its own shadow", () => {
    const { pdf } = set('█<span style="text-shadow:0 20pt red">█</span>');
    const { at } = pdf.render();
    expect([isRed(at(3, 25)), isRed(at(9, 25))]).toEqual([false, true]);
  });
});

describe("ruby and emphasis", () => {
  test("an annotation is centred over its base, and a second one under it", () => {
    const { pdf } = set("<ruby>base<rt>up</rt><rtc>down</rtc></ruby>", "line-height:30pt");
    const [base, up, down] = ["base", "up", "down"].map((text) => pdf.word(text));
    expect([up.x, down.x]).toEqual([9, 6].map((x) => expect.closeTo(x, 1)));
    expect([up.y < base.y - 8, down.y > base.y + 4]).toEqual([true, true]);
  });

  test("a ruby that is a block still has its annotation", () => {
    const { pdf } = set('<ruby style="display:block">base<rt>up</rt></ruby>', "line-height:30pt");
    expect(pdf.word("up").x).toBeCloseTo(9, 1);
  });

  test("a long annotation makes room beside its base, and wide lines keep their distance", () => {
    const { pdf } = set("a<br><ruby>b<rt>123456</rt></ruby>c<br>d", "line-height:16pt");
    expect([xOf(pdf, "b"), xOf(pdf, "c")]).toEqual([6, 18]);
    expect(pdf.word("d").y - pdf.word("a").y).toBeCloseTo(32, 1);
  });

  test("letters get emphasis marks, which are not copied", () => {
    const { pdf } = set("a,", "font-size:40pt;line-height:80pt;text-emphasis:circle red");
    const { at } = pdf.render();
    const hasMark = (x) => Array.from({ length: 25 }, (_, y) => at(x, y)).some(isRed);
    expect([hasMark(12), hasMark(36), pdf.text()]).toEqual([true, false, "a,"]);
  });
});

describe.skipIf(!FONTS.cjk || !hasPoppler)("Chinese, Japanese and Thai", () => {
  const japanese = async (text, css = "", lang = "ja") =>
    (
      await runHtml(
        `<style>@page { margin: 0 } body { margin: 0; font-size: 10pt }</style><div lang=${lang} style="${css}">${text}</div>`,
      )
    ).pdf;

  test.each([
    ["あ。」「ん", "", 30],
    ["あ。」「ん", "text-spacing-trim:space-all", 40],
    ["「ん", "text-spacing-trim:trim-start", 5],
    ["あ……ん", "", 30],
    ["あ\nん", "", 10],
    ["あ1ん", "font-family:monospace;text-autospace:normal", 18.5],
  ])("in %j with %j, the last character stands at %d pt", async (text, css, x) => {
    expect(xOf(await japanese(text, css), "ん")).toBeCloseTo(x, 1);
  });

  test.each([
    ["strict", ["あ", "いっ", "う々"]],
    ["normal", ["あい", "っ", "う々"]],
    ["loose", ["あい", "っう", "々"]],
  ])("line-break: %s", async (value, expected) => {
    expect(linesOf(await japanese("あいっう々", `width:2em;line-break:${value}`))).toEqual(expected);
  });

  test.each([
    ["ja", "これは「両端揃え」の文章で、PDFから複写しても空白は増えない。"],
    ["th", "นักเรียนเดินไปโรงเรียนทุกวันแล้วก็กลับบ้านตอนเย็นเพื่อทำการบ้าน"],
  ])("justified text in %s copies with no added spaces", async (lang, text) => {
    const pdf = await japanese(text, "width:12.9em;text-align:justify", lang);
    expect(copied(pdf).replace(/[\n\f]/g, "")).toBe(text);
  });
});

describe("pattern files", () => {
  const page = (css = "") =>
    `<p lang=cs style="font-family:monospace;width:7.5ch;hyphens:auto;overflow-wrap:anywhere;${css}">kolotoče kolotoče`;
  const HUNSPELL = Buffer.from("ISO8859-2\nLEFTHYPHENMIN 3\n% a note\no1t\no1\xe8\no1l\n", "latin1");

  test("a language without patterns says so once", async () => {
    const { warnings } = await runHtml(page() + page());
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('no hyphenation patterns for "cs"'),
    ]);
  });

  test.each([
    ["a.dic", HUNSPELL, "koloto-"],
    ["a.tex", "% a note\n\\patterns{o1t\n.k2}", "kolo-"],
    ["a.tex", "\\patterns{o1t}\\hyphenation{ko-lotoče}", "ko-"],
    ["a.dic", "UTF-8\no1t\no1č/t=t,1,1", "kolo-"],
    ["a.dic", "UTF-8\no1t\nNEXTLEVEL\n.to1č", "koloto-"],
  ])("%s is read (%#)", async (name, content, first) => {
    const { pdf, warnings } = await runHtml(page(`text-wrap:stable;-bag-hyphenate-patterns:url(${name})`), {
      files: { [name]: content },
    });
    expect([linesOf(pdf)[0], warnings]).toEqual([first, []]);
  });

  test("a file without patterns is an error", async () => {
    const { error } = await runHtml(page("-bag-hyphenate-patterns:url(a.dic)"), {
      files: { "a.dic": "<html></html>" },
    });
    expect(error.message).toMatch(/holds no hyphenation patterns/);
  });

  test("installed patterns are found", () => {
    vi.stubEnv("DICPATH", makeFolder({ "hyph_cs_CZ.dic": HUNSPELL }));
    const { pdf } = typeset(page("text-wrap:stable"));
    vi.unstubAllEnvs();
    expect(linesOf(pdf)[0]).toBe("koloto-");
  });
});
