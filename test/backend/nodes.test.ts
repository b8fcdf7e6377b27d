import { describe, expect, test } from "vitest";
import { disc, glue, hlist, kern, penalty, rule } from "../../src/backend/node/create.ts";
import { copyList, link, toArray } from "../../src/backend/node/list.ts";
import { hpack, OVERFULL, vpack } from "../../src/backend/node/pack.ts";
import { vsplit } from "../../src/backend/node/vsplit.ts";
import { sp } from "../../src/core/sp.ts";
import { makePdf } from "../support/typeset.ts";

const square = () => rule(sp(10), sp(10));

/** The left or top edges of the black squares along the top or left edge of the page. */
function edges(box, along) {
  const { at } = makePdf((_, page) => page.outputAt(0, page.height, box)).pdf.render();
  const isBlack = (i) => i >= 0 && (along === "x" ? at(i, 5) : at(5, i))[0] < 128;
  return Array.from({ length: 300 }, (_, i) => i).filter((i) => isBlack(i) && !isBlack(i - 1));
}

describe.each([
  ["x", hpack],
  ["y", vpack],
])("packing along %s", (along, pack) => {
  const spaced = (first, second) => link([square(), first, square(), second, square()]);

  test("finite glue stretches in proportion", () => {
    expect(edges(pack(spaced(glue(sp(10), sp(10)), glue(sp(10), sp(30))), sp(130)), along)).toEqual([0, 40, 120]);
  });

  test.each([1, 2, 3])("glue of order %i takes all from the order below", (order) => {
    const list = spaced(glue(sp(10), sp(1000), 0, order - 1), glue(0, 1, 0, order));
    expect(edges(pack(list, sp(200)), along)).toEqual([0, 20, 190]);
  });

  test("finite glue shrinks no further than its limit", () => {
    const box = pack(spaced(glue(sp(20), 0, sp(5)), kern(sp(10))), sp(10));
    expect(edges(box, along)).toEqual([0, 25, 45]);
    expect(box.badness).toBe(OVERFULL);
  });
});

test("an unbroken disc shows its replacement, and a penalty takes no room", () => {
  const choice = Object.assign(disc(rule(sp(50), sp(10))), { replace: link([kern(sp(5)), square()]) });
  const box = hpack(link([square(), choice, Object.assign(penalty(), { width: sp(99) }), kern(sp(5)), square()]));
  expect(edges(box, "x")).toEqual([0, 15, 30]);
});

test("lengths past 2³¹ stay exact", () => {
  expect(vpack(link(Array.from({ length: 5000 }, square))).height).toBe(50000 * 65536);
});

test("a cyclic list and a box in itself are errors", () => {
  const [a, b] = [square(), square()];
  link([a, b]);
  b.next = a;
  for (const use of [hpack, vpack, copyList]) expect(() => use(a)).toThrow(/cyclic/);
  const box = hlist();
  box.list = box;
  expect(() => edges(box, "x")).toThrow(/contains itself/);
});

describe("vsplit", () => {
  const kinds = (box) =>
    toArray(box.list)
      .map(({ kind }) => kind)
      .join(" ");

  test("drops the glue at the break", () => {
    const { first, rest } = vsplit(vpack(link([square(), glue(sp(5)), square(), glue(sp(5)), square()])), sp(30));
    expect([kinds(first), kinds(rest)]).toEqual(["rule glue rule", "rule"]);
  });

  test("keeps boxes together across a penalty, unless forced", () => {
    const kept = () => vpack(link([square(), penalty(10000), square()]));
    expect(vsplit(kept(), sp(15)).first).toBeNull();
    expect(kinds(vsplit(kept(), sp(15), true).first)).toBe("rule");
  });

  test("takes a forced break although the rest would fit", () => {
    expect(kinds(vsplit(vpack(link([square(), penalty(-10000), square()])), sp(100)).rest)).toBe("rule");
  });
});
