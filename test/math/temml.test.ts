// Temml does not promise its parse tree. These fail if a new version changes what src/math/tex/tree.ts describes.
import { readFileSync } from "node:fs";
import temml from "temml";
import { expect, test } from "vitest";
import { charactersOf, parseTex } from "../../src/math/tex/parse.ts";

const tex = String.raw;
const letter = (text) => ({ type: "mathord", mode: "math", text });
const group = (...body) => ({ type: "ordgroup", body });

test("the version is pinned", () => {
  const { devDependencies } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(devDependencies.temml).toBe(temml.version);
});

test.each([
  ["a+b", [letter("a"), { type: "atom", family: "bin", text: "+" }, letter("b")]],
  ["(a)", [{ type: "delimiter", left: "(", right: ")", body: [letter("a")] }]],
  ["a_b^c", [{ type: "supsub", base: letter("a"), sub: letter("b"), sup: letter("c") }]],
  [tex`\sum`, [{ type: "op", name: "\\sum", symbol: true, limits: true }]],
  [tex`\tfrac ab`, [{ type: "genfrac", numer: group(letter("a")), hasBarLine: true, scriptLevel: "text" }]],
  [tex`\left[a\right.`, [{ type: "leftright", left: "[", right: ".", body: [letter("a")] }]],
  [tex`\hat a`, [{ type: "accent", label: "\\hat", base: letter("a") }]],
  [tex`\not=`, [{ type: "not", body: [{ type: "atom", text: "=\u0338" }] }]],
  [tex`\mathbf a`, [{ type: "font", font: "mathbf", body: letter("a") }]],
  [tex`\text{a}`, [{ type: "text", body: [{ type: "textord", mode: "text", text: "a" }] }]],
  [tex`\kern2mu`, [{ type: "kern", dimension: { number: 2, unit: "mu" } }]],
  [tex`a\tag1`, [{ type: "tag", body: [letter("a")], tag: [{ type: "text" }] }]],
  [
    tex`\begin{align}a\notag\\b\end{align}`,
    [
      {
        type: "array",
        tags: [false, true],
        body: [[{ ...group(letter("a")), semisimple: true }], [group(letter("b"))]],
      },
    ],
  ],
])("the tree of %s", (source, expected) => {
  expect(parseTex(source, true, {})).toMatchObject(expected);
});

test("a command gives its character", () => {
  expect(charactersOf(tex`\alpha`)).toBe("α");
});
