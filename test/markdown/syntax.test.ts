import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeWithBackslashes, escapeWithEntities } from "../../src/markdown/escape.ts";
import { converted, htmlOf } from "./support.ts";

describe("extensions", () => {
  test.each([
    ["~~gone~~", "<p><s>gone</s></p>"],
    ["- [x] a", '<li class="task"><input type="checkbox" disabled="" checked="" /> a</li>'],
    ["- [ ] a", '<input type="checkbox" disabled="" /> a'],
    ["see www.example.com/a_b.", '<a href="http://www.example.com/a_b">www.example.com/a_b</a>.'],
    ["a@example.com", '<a href="mailto:a@example.com">'],
    ["README.md and //example.com", "<p>README.md and //example.com</p>"],
    ["> [!TIP]\n> a", '<div class="alert alert-tip" role="note"><p class="alert-title">Tip</p><p>a</p></div>'],
    ["> [!note] Read *this*\n>\n> a", '<p class="alert-title">Read <em>this</em></p><p>a</p>'],
    ["Term\n: Meaning", "<dl><dt>Term</dt><dd>Meaning</dd></dl>"],
    ["# A {.b #c}", '<h1 class="b" id="c">A</h1>'],
    ["text {.a}", '<p class="a">text</p>'],
    ["- a {.b}", '<li class="b">a</li>'],
    ["- a\n- b\n{.c}", '<ul class="c">'],
    ["{.c}\n> a", '<blockquote class="c">'],
    ["| a |\n|---|\n| b |\n{.wide}", '<table class="wide">'],
    ['*a*{.b} `c`{#d} [e](f){title="g h"}', '<em class="b">a</em> <code id="d">c</code> <a href="f" title="g h">'],
    ["[a *b*]{.c lang=de}", '<span class="c" lang="de">a <em>b</em></span>'],
    ["{x=1} and {.a} b {c}", "<p>{x=1} and {.a} b {c}</p>"],
    ["::: a\n::: {#b}\n```\n:::\n```\n:::\n:::", '<div class="a"><div id="b"><pre><code>:::</code></pre></div></div>'],
    ["::: a\n- b\n:::\nc", '<div class="a"><ul><li>b</li></ul></div><p>c</p>'],
    [":::", "<p>:::</p>"],
    [
      "![A *b*](c.png){#d width=5cm}",
      '<figure id="d"><img src="c.png" alt="A b" width="5cm" /><figcaption>A <em>b</em>',
    ],
    ['![a](c.png "Title")', "<figcaption>Title</figcaption>"],
    ["![Build](https://example.com/a.svg)", "<p><img"],
    ["![](a.png)", "<p><img"],
    ["| a |\n|--:|\n\nTable: *b*", '<caption><em>b</em></caption><thead><tr><th style="text-align:right" scope="col">'],
    ["| | |\n|-|-|\n| a | b |", "<table><tbody>"],
    ["```JS {.a}\nlet b\n```", '<pre class="a"><code class="language-JS"><span class="hljs-keyword">let</span>'],
    ["```{.python}\ndef a(): pass\n```", '<span class="hljs-keyword">def</span>'],
    ["```html\n<style>a { color: red }</style>\n```", '<span class="hljs-attribute">color</span>'],
    ["```constructor\n<a>\n```", "&lt;a&gt;"],
    ["```{=html}\n<i>\n\n    *a*</i>\n```", "    *a*</i>"],
  ])("%j", (markdown, html) => expect(htmlOf(markdown)).toContain(html));

  test("without HTML, tags, attributes and divs are printed", () => {
    const html = htmlOf('<img src="a"> *b*{style="c"} `<i>`{=html}\n\n::: d\n:::', { html: false });
    expect(html).not.toMatch(/<(img|i|div)\b|<em /);
  });
});

describe("punctuation", () => {
  test.each([
    ["en", `"It's 'so'" -- a---b 1--2...`, "“It’s ‘so’” – a—b 1–2…"],
    ["de", `"Ja, 'so'"`, "„Ja, ‚so‘“"],
    ["de-CH", '"Ja"', "«Ja»"],
    ["fr", '"Oui" ?', "«\u00a0Oui\u00a0»\u00a0?"],
    ["en", '["Ja"]{lang=de} "yes"', '<span lang="de">„Ja“</span> “yes”'],
    [
      "en",
      '(c) --help `"a"--` <kbd>"b"--</kbd> \\"',
      "(c) --help <code>&quot;a&quot;--</code> <kbd>&quot;b&quot;--</kbd> &quot;",
    ],
  ])("%s: %s", (language, text, html) => expect(htmlOf(text, { language })).toBe(`<p>${html}</p>`));

  test("can be turned off", () => expect(htmlOf("'a' -- b", { smart: false })).toBe("<p>'a' -- b</p>"));
});

describe("headings", () => {
  const ids = (text) => [...htmlOf(text).matchAll(/<h\d id="(.*?)"/g)].map((match) => match[1]);
  const entries = (text, options = {}) =>
    htmlOf(text, options)
      .match(/<nav.*<\/nav>/)[0]
      .replace(/<ol>/g, "(")
      .replace(/<\/ol>/g, ")")
      .replace(/<.*?>/g, "");

  test("have GitHub's ids", () => {
    const text = "# Hello, *World*!\n# Hello World\n# `a.b()` -- c\n# Größe 🚀\n# x\n# y {#x}\n# ?";
    expect(ids(text)).toEqual(["hello-world", "hello-world-1", "ab----c", "größe-", "x-1", "x", "section"]);
    expect(htmlOf("# Usage\n[a](#Usage)")).toContain('href="#usage"');
  });

  test("the contents leave out the title, their own heading and unlisted ones", () => {
    const text = "# T\n## Contents\n[[toc]]\n## A[^1]\n#### B\n### C\n##### D\n## E {.unlisted}\n## [F](x)\n[^1]: n";
    expect(entries(text)).toBe("(A(BC)F)");
    expect(entries(text, { tocDepth: 1 })).toBe("(AF)");
  });
});

test("notes that call each other or themselves are each set once", () => {
  const { html, warnings } = converted("a[^A] b[^a]\n\n[^a]: one[^b][^a]\n[^b]: two[^a] ^[three]");
  expect(html.match(/<fn id="[^"]*"|one|two|three/g).join(" ")).toBe(
    '<fn id="fn:1" one <fn id="fn:2" two <fn id="fn:3" three',
  );
  expect(warnings).toEqual([]);
});

test.each([
  ["a\n\n[^1]: b", 3, "never called"],
  ["a\nb[^2]", 2, "not defined"],
  ["a[^1]\n\n[^1]: b\n[^1]: c", 4, "defined twice"],
  ["\n> ::: a\n> b\n\nc", 2, "never closed"],
  ["| a |\n|---|\n| b |\n| `c|d` |", 4, "more cells"],
  ["<hr>\n\n{.a}", 3, "no block"],
  ["[[toc]]", 1, "no headings"],
])("%j warns", (text, line, message) => {
  expect(converted(text).warnings).toEqual([[line, expect.stringContaining(message)]]);
});

test("each line of the HTML knows its line of Markdown", () => {
  const { lineOf } = converted(
    "a[^1]\nafter\n\n- b\n\n  ```\n  c\n  second\n  ```\n\n| d |\n|---|\n| cell |\n\n[^1]: note",
  );
  expect(["after", "second", "cell", "note"].map(lineOf)).toEqual([2, 8, 13, 15]);
});

test("nesting past the limit is refused, and not cut off", () => {
  expect(htmlOf(`${">".repeat(100)} deep`)).toContain("deep");
  expect(() => htmlOf(`${">".repeat(101)} deep`)).toThrow("nested more than 100");
});

describe("properties", () => {
  const parts = [
    ..."\\`*_[]<>&|~^{}()\"'@#!+=:.- \n1a",
    "www.a.com",
    "http://a.com",
    "[^1]",
    "{.a}",
    "&amp;",
    "---",
    ":::",
  ];
  const noise = (more = []) =>
    fc
      .array(fc.constantFrom(...parts, "(x)", "[x=1]", ":smile:", "$x$", "@fig:a", ...more), {
        minLength: 1,
        maxLength: 12,
      })
      .map((list) => list.join(""));
  const asHtml = (text) =>
    text.replace(/[&<>"]/g, (char) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[char]};`);

  test.each([escapeWithBackslashes, escapeWithEntities])("escaped text stays text", (protect) => {
    const property = fc.property(noise(), (text) => {
      expect(converted(protect(text)).html).toBe(`<p>${asHtml(text)}</p>\n`);
      expect(converted(`|a|b|\n|-|-|\n|${protect(text)}|c|`).html).toContain(`<td>${asHtml(text)}</td>\n<td>c</td>`);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("any text converts, and leaves no mark of ours behind", () => {
    const blocks = [
      "\n\n",
      "\n> ",
      "\n- ",
      "\n[^1]: ",
      "\n::: a\n",
      "\n:::\n",
      "\n{.a}\n",
      "\n|a|\n|-|\n",
      "\n: ",
      "[[toc]]",
      "\n# ",
      "![a](b)",
      "^[",
      "[!NOTE]",
      "[ ] ",
      "Table: ",
    ];
    const property = fc.property(noise([...blocks, ...blocks]), (text) => {
      expect(converted(text).html).not.toMatch(/[\0\ufdd0-\ufdd3]|<>|undefined/);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 1000) });
  });
});

test("headings in HTML get ids and entries in the contents", () => {
  const html = htmlOf(
    '[[toc]]\n\n<h2 align="center">A &amp;<br><b>b</b></h2>\n<!-- <h2>No</h2> -->\n\n## Own\n\n<H2 id=own>C</H2><h2><img></h2>',
  );
  expect([...html.matchAll(/<a href="#(.*?)">(.*?)</g)].map((found) => found.slice(1))).toEqual([
    ["a--b", "A &amp; b"],
    ["own-1", "Own"],
    ["own", "C"],
  ]);
  expect(html).toContain('<h2 id="a--b" align="center">A &amp;<br><b>b</b></h2><!-- <h2>No</h2> -->');
});
