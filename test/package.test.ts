// What the built package holds.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { assetPath } from "../src/core/assets.ts";
import { PATTERN_NAMES } from "../src/frontend/hyphenation/languages.ts";
import { DIST, makeFolder } from "./support/run.ts";

const notices = readFileSync(join(DIST, "THIRD-PARTY-NOTICES.md"), "utf8");

test("every bundled package has a permissive licence", () => {
  const licences = notices.split(/^## (?=\S+ \d+\.\d+\.\d+$)/m).slice(1);
  const permissive =
    /^- Licence: (\(?(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2.0|CC0-1.0|OFL-1.1|Zlib)( AND |( OR [\w.-]+)?\))?)+$/m;
  const others = licences.filter((section) => !permissive.test(section)).map((section) => section.split(" ", 1)[0]);
  // resvg is under the MPL, and unchanged. DejaVu's manifest names no licence, and its text is Bitstream Vera's.
  expect(others).toEqual(["@resvg/resvg-wasm", "dejavu-fonts-ttf"]);
});

test("the bill of materials names every package of the notices, at its installed version", () => {
  const bom = JSON.parse(readFileSync(join(DIST, "bom.cdx.json"), "utf8"));
  const listed = bom.components.map(({ group, name, version }) => `${group ? `${group}/` : ""}${name} ${version}`);
  expect(bom).toMatchObject({ bomFormat: "CycloneDX", metadata: { component: { name: "bag-typeset" } } });
  expect(listed.sort()).toEqual([...notices.matchAll(/^## (\S+ \d+\.\d+\.\d+)$/gm)].map(([, name]) => name).sort());
  for (const name of ["quickjs-emscripten", "harfbuzzjs", "fontkit", "pako", "yargs"]) {
    const { version } = JSON.parse(readFileSync(join(DIST, "../node_modules", name, "package.json"), "utf8"));
    expect(bom.components.map(({ purl }) => purl)).toContain(`pkg:npm/${name}@${version}`);
  }
});

test("the authors of all hyphenation patterns are credited", () => {
  const credited = [...notices.matchAll(/^\| ([a-z\d, -]+) \|/gm)].flatMap(([, names]) => names.split(", "));
  expect(PATTERN_NAMES.filter((name) => !credited.includes(name))).toEqual([]);
});

test("the sandbox's snapshot does not name the folder of the build", () => {
  expect(readFileSync(assetPath("quickjs-snapshot.bin")).includes(dirname(DIST))).toBe(false);
});

test("highlight styles under a ShareAlike licence are left out", () => {
  const styles = Object.keys(JSON.parse(readFileSync(assetPath("highlight/styles.json"), "utf8")));
  expect(styles).toContain("monokai");
  expect(styles.filter((name) => /^(nnfx|kimbie)-/.test(name))).toEqual([]);
});

/** A project that has the package installed. */
function projectWith(files) {
  const folder = makeFolder(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(dirname(DIST), join(folder, "node_modules/bag-typeset"), "junction");
  symlinkSync(join(DIST, "../node_modules/@types"), join(folder, "node_modules/@types"), "junction");
  return folder;
}

function runIn(cwd, ...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return [stdout + stderr, status];
}

const TSC = [join(DIST, "../node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "node16"];

test("TypeScript finds the types from an ES module and from CommonJS", () => {
  const source = `import { render, renderStream } from "bag-typeset";
    render({ source: "", type: "md" }).then(({ pages, pdf }) => [pages.toFixed(), new Response(pdf)]);
    new Response(renderStream({ input: "a.tsx" }));
    // @ts-expect-error
    render({ type: "doc" });`;
  expect(runIn(projectWith({ "a.mts": source, "b.cts": source }), ...TSC, "a.mts", "b.cts")).toEqual(["", 0]);
});

test("a template is typed in one project with Node's and the DOM's types", () => {
  const example = (name) => readFileSync(join("examples/quote", name));
  const folder = projectWith({
    "quote.tsx": example("quote.tsx"),
    "quote.json": example("quote.json"),
    "other.tsx": `const Late = async ({ n }: { n: number }) => <>{n}</>;
      console.log(process.pid, document.title, require("glu").sp(1).pt, new URL("a"), <Late n={1} />);
      // @ts-expect-error
      <Late n="1" />;`,
  });
  const options = "--jsx react-jsx --jsxImportSource bag-typeset --types node,bag-typeset/script --resolveJsonModule";
  expect(runIn(folder, ...TSC, ...options.split(" "), "quote.tsx", "other.tsx")).toEqual(["", 0]);
});

describe("in an app that is bundled", () => {
  const APP =
    'import { render } from "bag-typeset"; render({ source: "a", type: "html" }).then(({ pages }) => console.log(pages));';
  const withEsbuild = (folder, external) =>
    buildSync({
      absWorkingDir: folder,
      entryPoints: ["app.js"],
      outfile: "out/app.cjs",
      bundle: true,
      platform: "node",
      external,
      logLevel: "error",
    });

  test("it works if it is left external", () => {
    const folder = projectWith({ "app.js": APP });
    withEsbuild(folder, ["bag-typeset"]);
    expect(runIn(folder, "out/app.cjs")).toEqual(["1\n", 0]);
  });

  test("it says so if it is not", () => {
    const folder = projectWith({ "app.js": APP });
    withEsbuild(folder, []);
    expect(runIn(folder, "out/app.cjs")).toEqual([expect.stringContaining('leave "bag-typeset" external'), 1]);
  });
});
