import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { bag, makeFolder, runHtml } from "../support/run.ts";

describe("a document's job", () => {
  it("writes beside the input, and runs the companion unless told not to", async () => {
    const files = { "site/Page.HTM": "<p>Hello", "site/Page.ts": "print(1 as number)" };
    const result = await bag(["site/Page.HTM"], { files });
    expect([result.readPdf("site/Page.pdf").text(), result.stdout]).toEqual(["Hello", "1\n"]);
    expect(await bag(["site/Page.HTM", "--no-companion"], { files })).toMatchObject({ exitCode: 0, stdout: "" });
  });

  it.each([
    ["", "<p>A", false],
    ['frontend.add_callback("page_init", "n", () => {});', "<p>A", true],
    ['import "./other.js";', "<p>A", true],
    ["", '<img src="own.pdf">', true],
  ])("runs a script that makes its own PDF only if it can act on the page: %s %s", async (more, html, runs) => {
    const files = { "main.js": `${more} frontend.new("own.pdf").new_page();`, "other.js": "" };
    const { exists, stderr } = await runHtml(html, { files });
    expect([exists("main.pdf"), exists("own.pdf"), stderr.includes("was not run")]).toEqual([true, runs, !runs]);
  });

  it("goes from standard input to standard output", async () => {
    const { stdoutBytes } = await bag(["-", "--input-format", "html"], { stdin: "<p>Piped" });
    expect(readPdf(stdoutBytes).text()).toBe("Piped");
  });

  it("gives _toc the headings with their pages", async () => {
    const html = '<h1 id="a">One</h1><h2 id="b" style="break-before: page">Two</h2>';
    const { stdout } = await runHtml(html, { files: { "main.js": "print(JSON.stringify(_toc))" } });
    expect(JSON.parse(stdout)).toEqual([
      { level: 1, text: "One", id: "a", page: 1 },
      { level: 2, text: "Two", id: "b", page: 2 },
    ]);
  });

  it.each(["css/my%20a.css?v=2#x", "/css/my a.css", "css\\my a.css"])("finds %s as a browser would", async (href) => {
    const files = { "css/my a.css": 'p::after { content: "B" }' };
    expect((await runHtml(`<link rel="stylesheet" href="${href}"><p>A`, { files })).pdf.text()).toBe("AB");
  });

  it("does not write through a link that stands in the place of its PDF", async () => {
    const folder = makeFolder({ "a.html": "<p>A", "notes.txt": "kept" });
    symlinkSync(join(folder, "notes.txt"), join(folder, "a.pdf"));
    const { exitCode, read } = await bag(["a.html"], { folder });
    expect([exitCode, read("notes.txt").toString()]).toEqual([3, "kept"]);
  });
});
