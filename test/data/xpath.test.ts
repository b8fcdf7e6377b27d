// Our evaluator against fontoxpath's, on random paths over random trees.
import fc from "fast-check";
import fontoxpath from "fontoxpath";
import { parseXmlDocument } from "slimdom";
import { expect, test } from "vitest";
import { evaluateXPath } from "../../src/data/xpath/xpath.ts";

const scope = { budget: { check() {} }, variable: () => undefined, function: () => undefined };
const ours = (xpath, item) =>
  evaluateXPath(xpath, { item, position: 1, size: 1, scope, namespaces: new Map() }, { loose: false, hint() {} });

const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(
      fc.constantFrom("a", "b"),
      fc.nat(3),
      fc.oneof({ maxDepth: 3 }, fc.constant(["t"]), fc.array(tie("tree"), { maxLength: 4 })),
    )
    .map(([name, n, children]) => `<${name} n="${n}">${children.join("")}</${name}>`),
}));
const AXES =
  "child descendant descendant-or-self self parent ancestor ancestor-or-self following-sibling preceding-sibling following preceding";
const step = fc
  .tuple(
    fc.constantFrom("/", "//"),
    fc.constantFrom(...AXES.split(" ")),
    fc.constantFrom("a", "b", "*"),
    fc.constantFrom(
      "",
      "[1]",
      "[last()]",
      "[@n > 1]",
      "[position() mod 2 = 0]",
      "[b][1]",
      "[. = 't']",
      "[@n = ../*/@n]",
    ),
  )
  .map(([slash, axis, name, predicate]) => `${slash}${axis}::${name}${predicate}`);
const path = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join(""));
const WRAPPERS = [
  "P",
  "(P)[2]",
  "P | //b",
  "P except //a[1]",
  "count(P)",
  "sum(P/@n)",
  "string-join(P/@n, '-')",
  "P ! (@n * 2)",
  "some $x in P satisfies $x/@n = 2",
  "for $x in P return name($x)",
];

test("paths give the same items in the same order", () => {
  const property = fc.property(tree, path, fc.constantFrom(...WRAPPERS), (xml, steps, wrapper) => {
    const [document, xpath] = [parseXmlDocument(`<r>${xml}${xml}</r>`), wrapper.replace("P", steps)];
    const all = document.getElementsByTagName("*");
    const named = (item) => (typeof item === "object" ? `element ${all.indexOf(item)}` : item);
    const theirs = fontoxpath.evaluateXPath(xpath, document, null, null, fontoxpath.ReturnType.ALL_RESULTS);
    expect(ours(xpath, document).map(named), xpath).toEqual(theirs.map(named));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
