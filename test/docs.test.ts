import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { slug } from "github-slugger";
import { expect, test } from "vitest";
import { DIST, makeFolder, run } from "./support/run.ts";

const pages = [
  "README.md",
  "THIRD-PARTY.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const FENCE = /^(`{3,})(.*)\n([\s\S]*?)^\1$/gm;
const TYPES = { js: "js", tsx: "tsx", html: "html", markdown: "md" };

/** A fence marked "js fragment" and the like is not complete, and is not run. */
const snippets = pages.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(FENCE)]
    .filter(([, , info]) => Object.hasOwn(TYPES, info))
    .map(({ 2: info, 3: source, index }) => [
      `${page}:${text.slice(0, index).split("\n").length}`,
      TYPES[info],
      source,
    ]);
});

function withPackages(files) {
  const folder = makeFolder(files);
  symlinkSync(join(DIST, "../node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

test.each(snippets)("the snippet at %s runs without a warning", async (_, type, source) => {
  const folder = withPackages({ [`main.${type}`]: source });
  const { exitCode, warnings, error } = await run(source, { type, folder });
  expect({ exitCode, warnings, error }).toEqual({ exitCode: 0, warnings: [], error: undefined });
});

test("the recipe for Mermaid draws a diagram", async () => {
  const [companion] = /\/\/ notes\.js, beside.*?(?=```)/s.exec(readFileSync("docs/packages.md", "utf8"));
  const folder = withPackages({ "main.js": companion, "main.md": "```mermaid\ngraph LR\n  A[Order] --> B[Ship]\n```" });
  const { pdf, warnings } = await run("", { type: "md", folder });
  expect([warnings, pdf.text()]).toEqual([[], expect.not.stringContaining("graph")]);
  expect(pdf.word("Order").right).toBeLessThan(pdf.word("Ship").x);
});

test("every link between pages leads somewhere", () => {
  const prose = (page) => readFileSync(page, "utf8").replace(FENCE, "");
  const anchors = (page) => [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slug(heading));
  const broken = pages.flatMap((page) =>
    [
      ...prose(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
