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

test.each(snippets)("the snippet at %s runs without a warning", async (_, type, source) => {
  const folder = makeFolder({ [`main.${type}`]: source });
  symlinkSync(join(DIST, "../node_modules"), join(folder, "node_modules"), "junction");
  const { exitCode, warnings, error } = await run(source, { type, folder });
  expect({ exitCode, warnings, error }).toEqual({ exitCode: 0, warnings: [], error: undefined });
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
