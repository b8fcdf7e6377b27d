// What the built package holds.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { assetPath } from "../src/core/assets.ts";
import { PATTERN_NAMES } from "../src/frontend/hyphenation/languages.ts";
import { DIST, makeFolder } from "./support/run.ts";

const notices = readFileSync(join(DIST, "THIRD-PARTY-NOTICES.md"), "utf8");

test("every bundled package has a permissive licence", () => {
  const licences = notices.split(/^## (?=\S+ \d+\.\d+\.\d+$)/m).slice(1);
  const permissive = /^- Licence: (\(?(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2.0|CC0-1.0|OFL-1.1|Zlib)( AND |\))?)+$/m;
  const others = licences.filter((section) => !permissive.test(section)).map((section) => section.split(" ", 1)[0]);
  // Its manifest names no licence, and its text is Bitstream Vera's.
  expect(others).toEqual(["dejavu-fonts-ttf"]);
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

test("TypeScript finds the types from an ES module and from CommonJS", () => {
  const source = `import { render } from "bag-typeset";
    render({ source: "", type: "md" }).then(({ pages }) => pages.toFixed());
    // @ts-expect-error
    render({ type: "doc" });`;
  const folder = makeFolder({ "a.mts": source, "b.cts": source });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(dirname(DIST), join(folder, "node_modules/bag-typeset"), "junction");
  const args = [join(DIST, "../node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "node16"];
  const { stdout, status } = spawnSync(process.execPath, [...args, "a.mts", "b.cts"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect([stdout, status]).toEqual(["", 0]);
});
