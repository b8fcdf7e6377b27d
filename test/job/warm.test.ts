// What a thread keeps between jobs must never show in one.
import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { makePng } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { bag, DIST, makeFolder } from "../support/run.ts";

const { render } = createRequire(import.meta.url)(join(DIST, "index.cjs"));

beforeEach(() => {
  vi.stubEnv("SOURCE_DATE_EPOCH", "1");
  return vi.unstubAllEnvs;
});

/** The last of as many runs as fill and then use every cache. */
async function warmed(options) {
  await render(options);
  await render(options);
  return render(options);
}

const textOf = async (job) => readPdf((await job).pdf).text();
const failureOf = (options) => render(options).catch((error) => error);
const png = (red) => makePng({ width: 8, height: 8, type: 6 }, (x, y) => [red, 30 * x, 30 * y, 200]);
const BLANK_PDF = 'frontend.new("a.pdf").new_page();';

it("gives the bytes of a run that keeps nothing, whatever came before", async () => {
  const files = { "a.png": png(1), "a.otf": readFileSync(FONTS.otf), "v.ttf": readFileSync(FONTS.variableTtf) };
  const folder = makeFolder(files);
  const sheet = `@font-face { font-family: A; src: url(a.otf) } @font-face { font-family: V; src: url(v.ttf) }
    @page { size: var(--paper, A6) } [lang=de] { --paper: A5; font-size: 9pt } p { margin: 1rem } .a { font-family: A }
    .v { font: 650 1em V } p:nth-child(2n) { color: red } p:has(img) { border: 1px solid } .l { display: list-item }`;
  const paragraph = fc
    .tuple(
      fc.constantFrom("a", "v", "l", "a l"),
      fc.constantFrom("", "padding: 2vw", "background: url(a.png)", "\nwidth: 50%"),
      fc.constantFrom("Ärger", "fiord", "é 12", "Ab", "<img src=a.png>"),
    )
    .map(([names, style, text]) => `<p class="${names}" style="${style}">${text}</p>\n`);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("en", "de"), fc.array(paragraph, { maxLength: 6 }), async (lang, body) => {
      writeFileSync(
        join(folder, "a.html"),
        `<!doctype html><html lang=${lang}><style>${sheet}</style>${body.join("")}`,
      );
      const cold = await bag(["a.html"], { folder, env: { SOURCE_DATE_EPOCH: "1" } });
      expect((await render({ input: join(folder, "a.html") })).pdf.equals(cold.read("a.pdf"))).toBe(true);
    }),
    { seed: 1, numRuns: 10 },
  );
});

describe("a changed file is seen", () => {
  /** Of the same size and date. */
  function change(folder, name, content) {
    const { atime, mtime } = statSync(join(folder, name));
    writeFileSync(join(folder, name), content);
    utimesSync(join(folder, name), atime, mtime);
  }

  it("among modules, data and the sheets that they import", async () => {
    const folder = makeFolder({
      "a.tsx": 'import "./a.css"; import b from "./b"; import c from "./c.json"; export default <p>{b}{c}</p>;',
      "b.ts": 'export default "b";',
      "c.json": '"c"',
      "a.css": '@import "d.css";',
      "d.css": 'p::after { content: "d" }',
    });
    const job = { input: join(folder, "a.tsx") };
    expect(await textOf(warmed(job))).toBe("bcd");
    change(folder, "c.json", '"C"');
    expect(await textOf(render(job))).toBe("bCd");
    change(folder, "b.ts", 'export default "B";');
    change(folder, "d.css", 'p::after { content: "D" }');
    expect(await textOf(warmed(job))).toBe("BCD");
    writeFileSync(join(folder, "b.js"), 'export default "nearer";');
    expect(await textOf(render(job))).toBe("nearerCD");
    rmSync(join(folder, "c.json"));
    expect(await failureOf(job)).toMatchObject({ kind: "file", diagnostic: { line: 1 } });
  });

  it("in formulas", async () => {
    const source = `<style>@font-face { font-family: F; src: url(f.ttf) } body, mtext { font-family: F }</style>
      <math><mtext>one</mtext></math> <math tex="\\text{two}"></math>`;
    const jobOf = (font) => ({ source, type: "html", files: { "f.ttf": readFileSync(font) } });
    await warmed(jobOf(FONTS.serif));
    const words = readPdf((await render(jobOf(FONTS.ttf))).pdf).words();
    expect(words.map(({ text, font }) => `${text} ${font.slice(7)}`)).toEqual(
      ["one", "two"].map((text) => `${text} SourceCodePro-Regular`),
    );
  });

  it("in a folder of fonts", async () => {
    const folder = makeFolder({ "a.ttf": readFileSync(FONTS.serif) });
    const job = {
      source: "<p style='font-family: Source Code Pro Black, Crimson Pro'>A",
      type: "html",
      fontDirs: [folder],
    };
    const fontOf = async (result) => readPdf((await result).pdf).words()[0].font;
    expect(await fontOf(render(job))).toContain("Crimson");
    writeFileSync(join(folder, "a.ttf"), readFileSync(FONTS.black));
    expect(await fontOf(render(job))).toContain("Black");
  });

  it("among fonts and pictures, and the units of a font follow it", async () => {
    const source = `<style>@font-face { font-family: F; src: url(f.ttf) } p { font-family: F; margin-left: 9ch }</style>
      <p>Text<img src=a.png>`;
    const jobOf = (font, red) => ({ source, type: "html", files: { "f.ttf": readFileSync(font), "a.png": png(red) } });
    const first = await warmed(jobOf(FONTS.serif, 1));
    const [serif, mono] = [first, await render(jobOf(FONTS.ttf, 1))].map(({ pdf }) => readPdf(pdf).words()[0]);
    expect(mono.font).toContain("SourceCode");
    expect(mono.x).toBeGreaterThan(serif.x + 1);
    expect((await render(jobOf(FONTS.serif, 2))).pdf.equals(first.pdf)).toBe(false);
  });
});

describe("each job has its own warnings", () => {
  const messagesOf = ({ diagnostics }) => diagnostics.map(({ message, line }) => `${line} ${message}`);

  it("about sheets, text and pictures", async () => {
    const damaged = png(3);
    damaged[damaged.length - 17] ^= 1;
    const source = "<style>@nonsense {}\np { colr: red }</style>\n<p style='width: wide'>\u{10fffd}<img src=a.png>";
    const job = { source, type: "html", files: { "a.png": damaged } };
    const first = messagesOf(await render(job));
    expect(first).toHaveLength(5);
    expect(messagesOf(await warmed(job))).toEqual(first);
  });

  it("at its own lines, where earlier jobs had none or had them elsewhere", async () => {
    const jobOf = (body) => ({ source: `<style>.late { colr: red }</style>${body}`, type: "html" });
    const picture = '<p style="background: url(gone.png)">a';
    expect(messagesOf(await warmed(jobOf(picture)))).toEqual([expect.stringMatching(/^1 .*gone.png/)]);
    expect(messagesOf(await render(jobOf(`\n\n${picture}`)))).toEqual([expect.stringMatching(/^3 .*gone.png/)]);
    expect(messagesOf(await render(jobOf("<p class=late>a")))).toEqual([expect.stringContaining("colr")]);
  });
});

it("lets no job use what it may not read itself", async () => {
  const folder = makeFolder({ "a.css": 'p::after { content: "secret" }', "a.js": 'export default "secret";' });
  const page = { source: `<link rel=stylesheet href="${join(folder, "a.css")}"><p>A`, type: "html" };
  expect(await textOf(warmed({ ...page, allowRead: [folder] }))).toBe("Asecret");
  expect(await textOf(render(page))).toBe("A");
  const script = {
    source: `import a from ${JSON.stringify(join(folder, "a.js"))}; print(a); ${BLANK_PDF}`,
    type: "js",
  };
  expect((await warmed({ ...script, allowRead: [folder] })).printed).toBe("secret\n");
  expect(await failureOf(script)).toMatchObject({ kind: "file" });
});

it("runs kept modules afresh, with their own data, limits and lines", async () => {
  const files = {
    "a.js": `import { seen } from "./b.js";
      print(seen.push(bag.data.name), globalThis.left, [].left, frontend.text().items.length, Math.random());
      globalThis.left = Array.prototype.left = bag.data.name;
      if (bag.data.name === "throw") null.x;
      while (bag.data.name === "loop");
      ${BLANK_PDF}`,
    "b.js": "export const seen = [];",
  };
  vi.unstubAllEnvs();
  const jobOf = (name, limits?) => ({ input: "a.js", files, data: { name }, limits });
  const prints = [(await warmed(jobOf("one"))).printed, (await render(jobOf("two"))).printed];
  expect(prints).toEqual(Array(2).fill(expect.stringMatching(/^1 undefined undefined 0 0\./)));
  expect(prints[0]).not.toBe(prints[1]);
  expect(await failureOf(jobOf("throw"))).toMatchObject({ kind: "script", diagnostic: { file: "a.js", line: 4 } });
  expect(await failureOf(jobOf("loop", { timeout: 0.05 }))).toMatchObject({ kind: "limit", diagnostic: { line: 5 } });
});

it("compiles modules that import each other, data, pictures and bag's own, with the same result each time", async () => {
  const files = {
    "a.js": `import { b, logo } from "./lib/b.js"; import data from "./d.json" with { type: "json" };
      export const a = 1; print(b(), data, typeof (await import("bag:fs")).join, logo); ${BLANK_PDF}`,
    "lib/b.js": 'import { a } from "../a.js"; export { default as logo } from "./a.png"; export const b = () => a + 1;',
    "lib/a.png": png(1),
  };
  const prints = [];
  for (const data of [1, 2, 3])
    prints.push((await render({ input: "a.js", files: { ...files, "d.json": `${data}` } })).printed);
  expect(prints).toEqual([1, 2, 3].map((data) => `2 ${data} function lib/a.png\n`));
  const broken = await failureOf({ input: "a.js", files: { ...files, "d.json": "[\n1,]" } });
  expect(broken).toMatchObject({ kind: "file", diagnostic: { file: "d.json", line: 2 } });
});

it("reports a misspelt import each time", async () => {
  const job = { source: 'import { Flwo } from "bag:flow";', type: "js" };
  for (let count = 0; count < 3; count++) expect((await failureOf(job)).message).toContain('Did you mean "Flow"');
});
