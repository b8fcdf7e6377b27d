import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { withLazyConstants } from "../../scripts/build/lazy-constants.ts";

const LONG = JSON.stringify("word ".repeat(40));
const run = (code) => JSON.stringify(runInNewContext(code));

it("makes a constant once, when it is first read", () => {
  const code =
    withLazyConstants(`var made = 0, make = () => [++made], A = /* @__PURE__ */ make(), B = /* @__PURE__ */ make();
    [made, A, A === A, made];`);
  expect(run(code)).toBe("[0,[1],true,1]");
});

it.each([
  [
    "keys, members and labels of its name",
    "var A = /a/; A: for (;;) break A; [{ A: 1 }.A, { A }.A.source, { [A]: 1 }];",
  ],
  ["a pattern's state", "var A = /a/g; A.lastIndex = 1; [A.exec('aa').index, A.lastIndex, typeof A];"],
  ["a parameter of its name", "var A = /a/; [((A) => A)(undefined), A.source];"],
  ["a local of its name", "var A = /a/; [(() => { const { A } = {}; return A; })(), A.source];"],
  ["a variable", "var A = /a/; A = undefined; [A];"],
  ["a table of a variable's value", `var n = 1, A = [n, ${LONG}]; n++; A;`],
  ["a table that copies another", `var B = [1], A = [...B, ${LONG}], C = new Set(B, ${LONG}); B.push(2); [A, C.size];`],
  ["a table with a call", `var calls = [], A = [calls.push(1), ${LONG}]; calls;`],
  ["a table of words", `var A = new Set(${LONG}.split(" ")), B = { A, text: ${LONG} }; B.A.size;`],
])("keeps the meaning of %s", (_, code) => {
  expect(run(withLazyConstants(code))).toBe(run(code));
});

it("leaves what a module exports", () => {
  const code = "var A = /a/; export { A };";
  expect(withLazyConstants(code)).toBe(code);
});
