// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are scripts
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { bag, makeFolder, printed, runMarkdown } from "../support/run.ts";

const block = (code) => `\`\`\`{js}\n${code}\n\`\`\`\n`;

async function htmlOf(text, files = {}) {
  const { stdout, stderr, exitCode } = await runMarkdown(text, { files, args: ["--html"] });
  expect([exitCode, stderr]).toEqual([0, ""]);
  return stdout.replace(/\n(?=<)|(?<=>)\n/g, "");
}

describe("values", () => {
  test.each([
    ['{= "*a* <b> [c](d) {= 1 =}" =}', "<p>*a* &lt;b&gt; [c](d) {= 1 =}</p>"],
    ['|a|b|\n|-|-|\n| {= "" || "x|y" =} | z |', "<td>x|y</td><td>z</td>"],
    ['{= md`**${""}**` =}', "<p><strong><!----></strong></p>"],
    ['{= "Table: 4" =}\n\n|a|\n|-|', "<p>Table: 4</p>"],
    ['{= raw("*a*") =}', "<p><em>a</em></p>"],
    ['{= html`<b>${"*a* | `"}</b>` =}', "<p><b>*a* &#124; `</b></p>"],
    ['{= raw("<div>") =} {= "<b>" =}', "<div> &#60;b&#62;"],
    ['<div title="{= \'a" b\' =}">{= "<i>\\n\\n*" =}</div>', '<div title="a&#34; b">&#60;i&#62;&#10;&#10;&#42;</div>'],
    ['[a]({= "b c(d).pdf" =})', '<a href="b%20c(d).pdf">'],
    ['<style>p { color: {= "#f00" =} }</style>', "color: #f00 }"],
    ['# {= "=}" =} {= {a: 1}.a =}', ">=} 1</h1>"],
    [
      '{= [1, "b"] =} {= bag.sp("1in") =} {= new Date(0) =} {= false =} {= 2n =}{= null =}',
      "1, b 72pt 1970-01-01 false 2<",
    ],
    ['**{= "" =}**', "<!---->"],
    ["> {= 1 +\n> 2 =}", "<p>3</p>"],
    ["{= await Promise.resolve(1) =}\n: {= 2 =}", "<dt>1</dt><dd>2</dd>"],
    ["a[^1]\n\n[^1]: {= 1 + 1 =}", "2</fn>"],
    [block('return "*a* {= 1 =}";'), "<p><em>a</em> {= 1 =}</p>"],
    [`${block("const a = 2;")}{= a =}`, "<p>2</p>"],
    [block('return ["a|b", "*"].map((name) => md`- ${name}`);'), "<ul><li>a|b</li><li>*</li></ul>"],
    [block('return html`<div>\n\n    ${"*a*"}</div>`;'), "    *a*</div>"],
    ['- a\n\n  ```{js}\n  return "b\\n\\nc";\n  ```\n- d', "<li><p>a</p><p>b</p><p>c</p></li>"],
    ['> ```{js}\n> return "a\\n\\nb";\n> ```', "<blockquote><p>a</p><p>b</p></blockquote>"],
  ])("%j", async (text, html) => expect(await htmlOf(text)).toContain(html));

  test("code, comments and escapes are never run, and start no sandbox", async () => {
    const text =
      "`{= a =}` ``b ` {= a =}`` \\{= a =} <!-- {= a =} -->\n\n    {= a =}\n\n````md\n```{js}\na\n```\n````\n```js\n{= a =}\n```";
    expect(await htmlOf(`{= 1 =} ${text}`)).toContain("<code>{= a =}</code>");
    // The warning is given only where no script could use the key.
    expect((await runMarkdown(`---\nautor: a\n---\n${text}`)).warnings).toHaveLength(1);
  });

  test("the companion's exports and globals, the front matter and callbacks come first", async () => {
    const files = {
      "main.js":
        'export const a = 1; globalThis.b = bag.meta.b; frontend.add_callback("content_ready", "c", (doc) => { globalThis.c = doc.title; });',
    };
    const text = "---\ntitle: T\nb: [2]\n---\n# {= a =} {= b[0] =} {= c =}\n";
    expect((await runMarkdown(text, { files })).pdf.text()).toBe("1 2 T\n1");
    const { stdout, exists } = await runMarkdown(text, { files, args: ["--markdown"] });
    expect([stdout, exists("main.pdf")]).toEqual(["---\ntitle: T\nb: [2]\n---\n# 1 2 T\n", false]);
  });
});

test.each([
  [block("1;\nnull.a;"), 7, "TypeError"],
  [block("1;\nlet let"), 7, "SyntaxError"],
  ["a\nb {= nothing =}", 6, "nothing"],
  ["|a|\n|-|\n|{= ({}) =}|", 7, "no text"],
  ["{= =}", 5, "empty"],
])("an error in %j names its line", async (text, line, message) => {
  const { exitCode, error } = await runMarkdown(`---\na: 1\n---\n\n${text}`);
  expect([exitCode, error.place.file, error.place.line]).toEqual([4, "main.md", line]);
  expect(error.message).toContain(message);
});

test("an undefined value and an open expression warn", async () => {
  const { warnings } = await runMarkdown("{= bag.meta.a =}\n\n{= 1");
  expect(warnings.map(({ place }) => place.line).sort()).toEqual([1, 3]);
});

test("markdown() gives HTML", async () => {
  const code =
    'import { html, markdown } from "bag:html"; print(html`<div>${markdown(`"*a*" <b>`, { lang: "de", html: false })}</div>`.toString());';
  expect(await printed(code)).toBe("<div><p>„<em>a</em>“ &lt;b&gt;</p>\n</div>");
});

describe("passes", () => {
  const text = `${block('print("ran"); return _toc.map((h) => md`- ${h.level} ${h.text} ${h.id} ${h.page}`);')}\n## A b {.page-break}`;

  test("_toc settles, is kept, and --clean drops it", async () => {
    const folder = makeFolder({ "main.md": text });
    const build = async (...args) => {
      const result = await bag(["main.md", "--manifest", "m.json", "--log-format", "json", ...args], { folder });
      expect([result.stdout, result.pdf.text(0).includes("2 A b a-b 2")]).toEqual(["ran\n", true]);
      return [JSON.parse(result.read("m.json")).passes, result.warnings.length];
    };
    const [first] = await build();
    expect(first).toBeGreaterThan(1);
    expect(await build()).toEqual([1, 0]);
    expect(await build("--clean")).toEqual([first, 0]);
    writeFileSync(join(folder, "main-aux.json"), "{");
    expect(await build()).toEqual([first, 1]);
  });

  test("a value that never settles ends with code 6, and writes nothing", async () => {
    const { exitCode, exists } = await runMarkdown("{= _aux.n = (_aux.n ?? 0) + 1 =}");
    expect([exitCode, exists("main.pdf")]).toEqual([6, false]);
  });
});

test("--watch follows the style sheet and the text, through an error", async () => {
  const folder = makeFolder({ "main.md": "---\ncss: a.css\n---\nOne", "a.css": "" });
  const save = (name, content) => {
    writeFileSync(join(folder, "new"), content);
    renameSync(join(folder, "new"), join(folder, name));
  };
  const pdf = () => readPdf(readFileSync(join(folder, "main.pdf")));
  const until = (check) => vi.waitFor(check, { timeout: 20_000 });
  const stop = new AbortController();
  let log = "";
  const done = bag(["main.md", "--watch"], {
    folder,
    signal: stop.signal,
    onStderr: (text) => {
      log += text;
    },
  });
  try {
    await until(() => expect(pdf().text()).toContain("One"));
    save("a.css", "p { font-size: 20pt }");
    await until(() => expect(pdf().word("One").size).toBe(20));
    save("main.md", "{= ( =}");
    await until(() => expect(log).toContain("SyntaxError"));
    save("main.md", "Two");
    await until(() => expect(pdf().text()).toContain("Two"));
  } finally {
    stop.abort();
    await done;
  }
}, 60_000);

test("the page_numbers plugin replaces the numbers of the theme", async () => {
  const code = 'require("bag:plugins/page-numbers")({ format: "Page {page}" });';
  expect((await runMarkdown(`${block(code)}Text`)).pdf.text()).toBe("Text\nPage 1");
});
