import { describe, expect, it } from "vitest";
import { bag, printed, run } from "../support/run.ts";

describe("script errors", () => {
  it("show the place, the line with a caret, and the script's stack", async () => {
    const files = {
      "main.js": 'import { total } from "./lib/sum.js";\ntotal(1);',
      "lib/sum.js": 'export function total(n) {\n\treturn "😀" + n * n + missing;\n}',
    };
    const { stderr, exitCode } = await bag(["main.js"], { files });
    expect(exitCode).toBe(4);
    expect(stderr.split("\n")).toEqual([
      "ERROR lib/sum.js:2:24: ReferenceError: 'missing' is not defined",
      '  2 | \treturn "😀" + n * n + missing;',
      "    | \t                     ^",
      "  at total (lib/sum.js:2:24)",
      "  at main.js:2:6",
      "",
    ]);
  });

  it.each([
    ["let x = ;", 4, "SyntaxError: Unexpected token"],
    ['import x from "node:fs";', 4, `A script cannot use Node's module "node:fs", which is not in the sandbox`],
    ['import x from "./gone.js";', 3, "Cannot read the module ./gone.js: it does not exist"],
    ['import { raed_text } from "bag:fs";', 4, '"bag:fs" does not export "raed_text"'],
    ['require("bag:fs").read_text("gone.txt");', 3, "Cannot read the file gone.txt: it does not exist"],
    ['require("bag:fs").read_text(1);', 4, "fs.read_text, file: expected a file name, got 1"],
    ["bag.mode('a', 'b');", 4, "bag.mode: too many arguments (2)"],
    ["bag.args = [];", 4, "bag.args is read-only"],
    ["bag.ags;", 4, 'bag has no "ags"'],
    ["async function main() { await 1; null.x; } main();", 4, "TypeError: cannot read property 'x' of null"],
    ["[1].forEach(async () => { await 1; gone; });", 4, "ReferenceError: 'gone' is not defined"],
    ["async function f() { gone; } const all = [1].map(f);", 4, "ReferenceError: 'gone' is not defined"],
    ["async function f() { gone; } const later = true && f?.();", 4, "ReferenceError: 'gone' is not defined"],
    ["void Promise.all([Promise.resolve().then(() => gone)]);", 4, "ReferenceError: 'gone' is not defined"],
    ["frontend.new().page_labels.push({ page: 1 });", 4, "Document.page_labels cannot be changed in place"],
    [
      'frontend.text({ font_features: [] }).settings.font_features.push("smcp");',
      4,
      "The setting font_features cannot be changed in place",
    ],
    ["const a = []; a[0] = a; bag.mode(a);", 4, "The value contains itself or nests over 400 deep"],
  ])("%s", async (code, exitCode, message) => {
    const result = await run(`\n${code}`);
    expect([result.exitCode, result.error.message, result.error.place.line]).toEqual([exitCode, message, 2]);
  });

  it("can be caught, and keep their kind when thrown again", async () => {
    const source = 'try { require("bag:fs").read_text("gone"); } catch (e) { print(e instanceof Error); throw e; }';
    expect(await run(source)).toMatchObject({ stdout: "true\n", exitCode: 3 });
  });

  it("leave out rejections that are handled, however late", async () => {
    const source = `async function f() { throw 1; }
      const [a, b] = [f(), f()], same = () => a;
      same(); await 0; await 0; a.catch(() => {});
      try { await b; } catch {}
      try { await Promise.all([1, 2].map(f)); } catch {}
      try { for await (const _ of [f()]); } catch {}
      await (async () => f())().catch(() => {});
      print((await Promise.allSettled([f()]))[0].status, a.constructor === Promise);`;
    expect(await printed(source)).toBe("rejected true");
  });

  it("warn of a stray byte in a script or a text file", async () => {
    const stray = (text) => Buffer.concat([Buffer.from(text), Buffer.from([0xe9])]);
    const source = stray('require("bag:fs").read_text("a.txt");\n// Größe ');
    const { warnings } = await run(source, { files: { "a.txt": stray("Größe\n\n") } });
    expect(warnings.map(({ place }) => place)).toEqual([
      { file: "main.js", line: 2 },
      { file: "a.txt", line: 3 },
    ]);
  });

  it("include values that are no Error, and a promise that never settles", async () => {
    expect((await run("throw { code: 7 };")).error.message).toBe('The script threw {"code":7}');
    expect((await run("await new Promise(() => {});")).error.message).toContain("nothing will settle");
  });

  it("point into TypeScript as it was written", async () => {
    const source = "interface A { b: number }\nconst a: A | null = null as A | null; const c: number = gone;";
    expect((await run(source, { type: "ts" })).error.place).toEqual({ file: "main.ts", line: 2, column: 57 });
    expect((await run("\nlet a: = 1;", { type: "ts" })).error).toMatchObject({ kind: "script", place: { line: 2 } });
  });
});

describe("modules", () => {
  it("import files, JSON and TypeScript, also on demand", async () => {
    const files = {
      "a/data.json": '\uFEFF{"n": 2, "__proto__": 1}',
      "a/b.ts":
        'import data from "./data.json" with { type: "json" }; enum E { X = 3 } export const n: number = data.n * E.X;',
      "c.js": 'export * from "./a/b.js";',
    };
    const source = `import { n } from "./a/b.ts"; import fs, * as all from "bag:fs";
      const late = await import("./c.js").catch(print), gone = await import("./x.js").catch(() => "gone");
      print(n, late.n, gone, all.default === fs, fs === require("bag:fs"), (await import("bag:bag")).default === bag);`;
    expect(await printed(source, { files })).toBe("6 6 gone true true true");
  });

  it("read a script as people save it", async () => {
    const source = '#!/usr/bin/env bag\r\nprint("Größe €");\r\n';
    const saved = [Buffer.from(`\uFEFF${source}`, "utf16le"), Buffer.from(source.replace("€", "\x80"), "latin1")];
    for (const bytes of saved) expect(await printed(bytes)).toBe("Größe €");
  });

  it("have nothing of the host in reach", async () => {
    const source = `print(typeof process, typeof fetch, typeof std, bag.mode.constructor("return typeof process")());
      for (const name of ["bag:native", "bag:core", "bag:runtime/core/host.ts"]) await import(name).then(print, () => {});`;
    expect(await printed(source)).toBe("undefined undefined undefined undefined");
  });
});
