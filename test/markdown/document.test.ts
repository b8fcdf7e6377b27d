import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bag, runMarkdown } from "../support/run.ts";

const front = (keys, body = "Text") => `---\n${keys}\n---\n${body}`;
const FILLER = "A paragraph that fills a line or two of the page, so that pages break somewhere in it.\n\n";
const RIGHT_EDGE = 595.28 * 0.815 + 1;

describe("front matter", () => {
  test("describes the document", async () => {
    const keys =
      "title: A <b> & c\nauthor: [One Ltd, Two Ltd]\nsubject: S\nkeywords: [k, l]\nlang: de_CH\npapersize: a5";
    const { pdf, warnings } = await runMarkdown(front(keys));
    const info = ["Title", "Author", "Subject", "Keywords"].map((key) => pdf.document.getMetaData(`info:${key}`));
    expect(info).toEqual(["A <b> & c", "One Ltd, Two Ltd", "S", "k, l"]);
    expect(pdf.catalog().get("Lang").asString()).toBe("de-CH");
    expect(pdf.size().map(Math.round)).toEqual([420, 595]);
    expect(pdf.text()).toBe("A <b> & c\nOne Ltd, Two Ltd\nText\n1");
    expect(warnings).toEqual([]);
  });

  test.each([
    ["Letter landscape", [792, 612]],
    ["a5paper", [420, 595]],
    ["4in x 6in", [288, 432]],
    ["400px 800px", [300, 600]],
  ])("papersize: %s", async (size, points) => {
    expect((await runMarkdown(front(`paper-size: ${size}`))).pdf.size().map(Math.round)).toEqual(points);
  });

  test("has no title block where the document has its own title or design", async () => {
    const files = { "a.css": "" };
    expect((await runMarkdown(front("title: T", "# Own"))).pdf.text()).toBe("Own\n1");
    expect((await runMarkdown(front("title: T\ncss: a.css"), { files })).pdf.text()).toBe("Text\n1");
    expect((await runMarkdown(front("title: T\ncss: a.css\ntitle-block: yes"), { files })).pdf.text()).toBe(
      "T\nText\n1",
    );
  });

  test("styles apply in order: theme, css, style, --css", async () => {
    const files = { "a.css": "* { color: red }", "b.css": "b { color: lime }" };
    const text = front(
      "css: a.css",
      "[link](https://example.com) *em* <b>b</b>\n\n<style>em, b { color: blue }</style>",
    );
    const { pdf } = await runMarkdown(text, { files, args: ["--css", "b.css"] });
    expect(["link", "em", "b"].map((word) => pdf.word(word).color)).toEqual([
      [1, 0, 0],
      [0, 0, 1],
      [0, 1, 0],
    ]);
  });

  test("highlight-style colours the code and its ground", async () => {
    const code = "```js\nconst a\n```";
    const { pdf } = await runMarkdown(front("highlight-style: monokai", code));
    expect(pdf.word("const").color.map((value) => Math.round(255 * value))).toEqual([0xf9, 0x26, 0x72]);
    expect(pdf.render().at(400, pdf.word("const").y)).toEqual(
      [0x27, 0x28, 0x22].map((value) => expect.closeTo(value, -1)),
    );
    expect((await runMarkdown(front("highlight-style: none", code))).pdf.word("const").color).toEqual([0, 0, 0]);
  });

  test.each([
    ["a: 1\ntitle: a: b", "YAML is not valid"],
    ["a: 1\ncss: missing.css", "missing.css"],
    ["a: 1\nlang: German", "language tag"],
    ["a: 1\ntitle:\n  b: c", "must be text"],
    ["a: 1\npapersize: 'A4 } p {'", "a size"],
  ])("%j is refused at its line", async (keys, message) => {
    const { exitCode, error } = await runMarkdown(front(keys));
    expect([exitCode, error.place.line, error.message]).toEqual([3, 3, expect.stringContaining(message)]);
  });

  test.each([
    [front("a: 1\nautor: b"), 3, '"author"'],
    [front("a: 1\nhighlight-style: monokay"), 3, '"monokai"'],
    ["---\ntitle: a\n\nText", 1, "three dashes"],
  ])("%j warns", async (text, line, hint) => {
    const { warnings } = await runMarkdown(text);
    expect(warnings).toMatchObject([{ place: { line }, hint: expect.stringContaining(hint) }]);
  });
});

test("warnings about the HTML name the line of the Markdown", async () => {
  const body =
    "```{js}\nreturn 'a\\n\\nb\\n\\nc';\n```\n\ntext\n![Alt](https://example.com/a.png)\n\n<style>\np { colour: red }\n</style>";
  const { pdf, warnings } = await runMarkdown(front("title: T", body));
  expect(warnings.map(({ place }) => `${place.file}:${place.line}`).sort()).toEqual(["main.md:12", "main.md:9"]);
  expect(pdf.text()).toContain("text Alt");
});

test("footnotes stand at the foot of the page that calls them", async () => {
  const { pdf } = await runMarkdown(
    `First[^a] again[^a]\n\n${FILLER.repeat(25)}Last^[Beta]\n\n[^a]: Alpha\n\n    More`,
  );
  expect(pdf.pages).toBe(2);
  expect(
    pdf
      .words()
      .slice(0, 4)
      .map(({ text }) => text),
  ).toEqual(["First", "1", "again", "1"]);
  expect(["Alpha", "More", "Beta"].map((word) => [pdf.word(word).page, pdf.word(word).y > 730])).toEqual([
    [0, true],
    [0, true],
    [1, true],
  ]);
});

test("[[toc]] has leaders, page numbers and links", async () => {
  const { pdf, exists } = await runMarkdown("[[toc]]\n\n## One\n\n## Größe {.page-break}");
  expect(pdf.text(0)).toMatch(/^One[ .]{40,}1\nGröße[ .]{40,}2\n/);
  expect(pdf.links()).toHaveLength(2);
  expect(exists("main-aux.json")).toBe(false);
});

test("a heading stays with its text", async () => {
  const { pdf } = await runMarkdown(
    Array.from({ length: 60 }, (_, at) => `## Head\n\n${FILLER.repeat(1 + (at % 3))}`).join(""),
  );
  for (let page = 0; page < pdf.pages; page++) expect(pdf.lines(page).at(-2).text).not.toBe("Head");
});

test("long code, words and tables stay within the margins, and details are open", async () => {
  const long = "x".repeat(150);
  const table = `|a|b|c|\n|-|-|-|\n|\`${long}\`|short|${long}|`;
  const { pdf } = await runMarkdown(
    `\`\`\`\n${long}\n\`\`\`\n\n${long}\n\n${table}\n\n<details><summary>S</summary>Inside</details>`,
  );
  expect(Math.max(...pdf.allWords().map(({ right }) => right))).toBeLessThan(RIGHT_EDGE);
  expect(pdf.text().match(/x/g)).toHaveLength(600);
  expect(pdf.text()).toMatch(/short[\s\S]*Inside/);
});

test("a wrapped line of code hangs, and adds no empty line", async () => {
  const { pdf } = await runMarkdown(`\`\`\`js\n/* first\n  ${"word ".repeat(20)}\n\nlast */\n\`\`\``);
  const [first, start, rest, last] = pdf.lines();
  const columns = [start, rest, last].map(({ x }) => Math.abs(Math.round((x - first.x) / (0.6 * first.size))));
  expect(columns).toEqual([2, 6, 0]);
  expect((last.y - first.y) / (start.y - first.y)).toBeCloseTo(4);
  expect(rest.color).toEqual(first.color);
});

test("80 columns of code fit a line", async () => {
  const line = "123456789 ".repeat(8).replace(/ $/, "0");
  expect((await runMarkdown(`    ${line}`)).pdf.lines()[0].text).toBe(line);
});

test("the way a file is saved makes no difference", async () => {
  const text = front(
    "title: Größe\nlang: de",
    '# A\n\n# B\n\n"Süß" {= 1 + 1 =}  \nx\n\n```{js}\nreturn `a\nb`;\n```\n',
  );
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  const forms = [
    text,
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text, "latin1"),
  ];
  const files = [];
  for (const form of forms) files.push((await runMarkdown(form, { env: { SOURCE_DATE_EPOCH: "1" } })).read("main.pdf"));
  expect(files.filter((file) => !file.equals(files[0]))).toEqual([]);
});

test("an empty file is one page, and standard input goes to standard output", async () => {
  expect((await runMarkdown("")).pdf.pages).toBe(1);
  const { stdout } = await bag(["-", "--input-format", "md"], { stdin: "# A" });
  expect(stdout).toMatch(/^%PDF/);
});

test.each(["acorn", "css-select", "markdown-it", "pako", "sucrase", "yargs", "yaml", "svgpath", "saxes"])(
  "the README of %s loses nothing",
  async (name) => {
    const text = readFileSync(`node_modules/${name}/README.md`);
    const { pdf } = await runMarkdown(text);
    const { stdout } = await runMarkdown(text, { args: ["--html"] });
    const words = pdf.allWords();
    const letters = (string) => string.match(/[a-z]/gi).length;
    const written = stdout.replace(/<!--.*?-->|<[^>]*>|&#?\w+;/gs, "");
    expect(letters(words.map((word) => word.text).join(""))).toBeGreaterThanOrEqual(letters(written));
    expect(words.filter(({ right }) => right > RIGHT_EDGE + 3)).toEqual([]);
  },
);

test("running text is justified on a measure of 132 mm, and table cells are not", async () => {
  const words = FILLER.trim().concat(" ").repeat(3);
  const { pdf } = await runMarkdown(`${words}\n\n| ${words} |\n|-|`);
  const ends = pdf.lines().map(({ right }) => Math.round(right));
  expect(ends.slice(0, 3)).toEqual([485, 485, 485]);
  expect(new Set(ends.slice(4, 7)).size).toBeGreaterThan(1);
});
