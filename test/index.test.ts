import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { readPdf } from "./support/pdf.ts";
import { DIST, makeFolder } from "./support/run.ts";

const { createRenderer, render, RenderError } = createRequire(import.meta.url)(join(DIST, "index.cjs"));

const showing = (text) => `const doc = frontend.new("a.pdf");
  doc.new_page().output_at(50, 700, doc.format_paragraph(String(${text}), 400));`;
const failureOf = (options) => render({ type: "js", ...options }).catch((error) => error);

describe("render", () => {
  it("makes a PDF wholly in memory", async () => {
    const files = {
      "main.js": `import { greeting } from "./lib/words.js"; import fs from "bag:fs";
        ${showing("[greeting, bag.data.name, bag.data.day.getUTCFullYear(), bag.data.price, bag.vars.v].join(' ')")}
        for (const _ of [1, 2]) bag.warn("Twice"); print(fs.list(), fs.list("lib")); fs.write_text("out/log.txt", "done");`,
      "lib/words.js": Buffer.from('export const greeting = "Hello";'),
    };
    const data = { name: "Example", day: new Date(0), price: { toJSON: () => "1.50" } };
    const result = await render({ input: "main.js", files, data, vars: { v: "x" } });
    expect([readPdf(result.pdf).text(), result.pages]).toEqual(["Hello Example 1970 1.50 x", 1]);
    expect(Object.keys(result.outputs)).toEqual(["a.pdf", "out/log.txt"]);
    expect(result.printed).toBe('["lib", "main.js"] ["words.js"]\n');
    expect(result.diagnostics).toMatchObject([{ level: "warn", message: "Twice", file: "main.js", count: 2 }]);
  });

  it("reads beside an input on disk, and writes nothing there", async () => {
    const folder = makeFolder({ "a.js": showing('require("bag:fs").read_text("b.txt")'), "b.txt": "Beside" });
    expect(readPdf((await render({ input: join(folder, "a.js") })).pdf).text()).toBe("Beside");
    expect(readdirSync(folder)).toEqual(["a.js", "b.txt"]);
  });

  it("keeps the disk from a job in memory, unless it is allowed", async () => {
    const folder = makeFolder({ "b.txt": "Allowed" });
    const source = showing(`require("bag:fs").read_text(${JSON.stringify(join(folder, "b.txt"))})`);
    expect(await failureOf({ source })).toMatchObject({ kind: "file", message: expect.stringContaining("allowRead") });
    expect((await failureOf({ source: 'require("bag:fs").read_text("package.json")' })).kind).toBe("file");
    expect(readPdf((await render({ source, type: "js", allowRead: [folder] })).pdf).text()).toBe("Allowed");
  });

  it("gives each job a fresh sandbox", async () => {
    const source = `globalThis.n = (globalThis.n ?? 0) + 1; print(Math.random()); ${showing("n")}`;
    const results = await Promise.all([1, 2].map(() => render({ source, type: "js" })));
    expect(results.map(({ pdf }) => readPdf(pdf).text())).toEqual(["1", "1"]);
    expect(results[0].printed).not.toBe(results[1].printed);
  });

  it("leaves a job nothing of the one before, however that ended", async () => {
    const spoil = `Object.prototype.left = 1; JSON.left = frontend.new; globalThis.kept = new Uint8Array(1e6).fill(7);
      Symbol.for("left"); Promise.resolve().then(() => (globalThis.late = 1)); ${showing(1)}`;
    const look = showing("[{}.left, JSON.left, typeof kept, typeof late, new Uint8Array(1e6).includes(7)]");
    for (const ending of ["", "throw 1;", "try { (function f() { f(); })(); } catch {}"]) {
      await failureOf({ source: spoil + ending });
      expect(readPdf((await render({ source: look, type: "js" })).pdf).text()).toBe(",,undefined,undefined,false");
    }
  });

  it("rejects with a typed error that carries the diagnostic", async () => {
    const error = await failureOf({ source: 'bag.info("Before");\n  gone;' });
    expect(error).toBeInstanceOf(RenderError);
    expect(error).toMatchObject({ kind: "script", exitCode: 4, diagnostic: { line: 2, column: 3 } });
    expect(error.diagnostics).toMatchObject([{ message: "Before" }]);
  });

  it.each([
    [{}, "usage", 'Give either "input" or "source"'],
    [{ source: "", limit: {} }, "usage", 'Did you mean "limits"?'],
    [{ source: "", vars: { a: 1 } }, "usage", "an object of strings"],
    [{ source: "" }, "script", "made no PDF"],
    [{ source: "for (;;);", limits: { timeout: 0.2 } }, "limit", "limits.timeout"],
  ])("refuses %j", async (options, kind, message) => {
    expect(await failureOf(options)).toMatchObject({ kind, message: expect.stringContaining(message) });
  });

  it("stops a running job on a signal, and goes on with the next", async () => {
    const stopped = failureOf({ source: "for (;;);", signal: AbortSignal.timeout(200) });
    const next = render({ source: showing("'Next'"), type: "js" });
    expect((await stopped).name).toBe("TimeoutError");
    expect(readPdf((await next).pdf).text()).toBe("Next");
  });

  it("can be imported, and lets the process end", () => {
    const code = `import { render } from ${JSON.stringify(pathToFileURL(join(DIST, "index.mjs")))};
      console.log((await render({ source: ${JSON.stringify(showing(1))}, type: "js" })).pages);`;
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", code]).toString()).toBe("1\n");
  });
});

describe("createRenderer", () => {
  const job = (text, more = {}) => ({ source: showing("bag.data"), type: "js", data: text, ...more });

  it("runs jobs side by side, each with its own data, and finishes them before it closes", async () => {
    const renderer = createRenderer({ workers: 2 });
    const stop = new AbortController();
    const endless = renderer.render({ source: "for (;;);", type: "js", signal: stop.signal }).catch((error) => error);
    const texts = ["a", "b", "c", "d"];
    const results = texts.map((text) => renderer.render(job(text)));
    const withdrawn = new AbortController();
    const waiting = renderer.render(job("e", { signal: withdrawn.signal })).catch((error) => error);
    withdrawn.abort("Withdrawn");
    const closed = renderer.close();
    expect((await Promise.all(results)).map(({ pdf }) => readPdf(pdf).text())).toEqual(texts);
    stop.abort("Stopped");
    expect([await endless, await waiting, await closed]).toEqual(["Stopped", "Withdrawn", undefined]);
    await expect(renderer.render(job("f"))).rejects.toMatchObject({ kind: "usage", message: "The renderer is closed" });
  });

  it.each([{ workers: 0 }, { workers: 1.5 }, { worker: 1 }])("refuses %j", (options) => {
    expect(() => createRenderer(options)).toThrow(RenderError);
  });

  it("lets the process end without close", () => {
    const code = `import { createRenderer } from ${JSON.stringify(pathToFileURL(join(DIST, "index.mjs")))};
      console.log((await createRenderer({ workers: 2 }).render(${JSON.stringify(job("a"))})).pages);`;
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", code]).toString()).toBe("1\n");
  });
});
