import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { bag, makeFolder, run, runHtml } from "../support/run.ts";

describe("a document's job", () => {
  it("writes beside the input, and runs the companion unless told not to", async () => {
    const files = { "site/Page.HTM": "<p>Hello", "site/Page.ts": "print(1 as number)" };
    const result = await bag(["site/Page.HTM"], { files });
    expect([result.readPdf("site/Page.pdf").text(), result.stdout]).toEqual(["Hello", "1\n"]);
    expect(await bag(["site/Page.HTM", "--no-companion"], { files })).toMatchObject({ exitCode: 0, stdout: "" });
  });

  it.each([
    ["", "<p>A", false],
    ["// export, add_callback and globalThis are only words here\n", "<p>own.pdf", false],
    ['frontend["add_" + "callback"]("page_init", "n", () => {});', "<p>A", true],
    ['import "./other.js";', "<p>A", true],
    ["", '<img src="own&period;pdf">', true],
  ])("keeps a script's own PDF only if the script acts on the page: %s %s", async (more, html, runs) => {
    const files = { "main.js": `${more} print("ran"); frontend.new("own.pdf").new_page();`, "other.js": "" };
    const { exists, stdout, stderr } = await runHtml(html, { files });
    expect([exists("main.pdf"), exists("own.pdf"), stderr.includes("was not run")]).toEqual([true, runs, !runs]);
    expect(stdout).toBe(runs ? "ran\n" : "");
  });

  it.each(["label.pdf", "main.pdf"])("lets the page's scripts see a companion that also makes %s", async (name) => {
    const files = { "main.js": `bag.meta.total = 42; frontend.new("${name}").new_page().shipout();` };
    expect((await run("Due: {= bag.meta.total =}", { type: "md", files })).pdf.text()).toContain("Due: 42");
  });

  it("sets a page beside a program that fails, but not beside a companion that does", async () => {
    const program = await runHtml("<p>A", { files: { "main.js": 'bag.data.rows; frontend.new("main.pdf");' } });
    expect([program.pdf.text(), program.warnings[0].hint]).toEqual(["A", expect.stringContaining("--no-companion")]);
    expect((await runHtml("<p>A", { files: { "main.js": "bag.data.rows;" } })).exitCode).toBe(4);
  });

  it("warns of what nothing read", async () => {
    const options = { args: ["word", "--var", "a=1", "--data", "a.json"], files: { "a.json": "1" } };
    expect((await runHtml("<p>A", options)).warnings.map(({ message }) => message)).toEqual([
      "Nothing used the argument word",
      "Nothing used the variable a",
      "Nothing used the data file a.json",
    ]);
    expect((await run("print(bag.args, bag.vars, bag.data)", options)).warnings).toEqual([]);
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
