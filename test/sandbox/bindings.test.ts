import { describe, expect, it, vi } from "vitest";
import * as b from "../../src/sandbox/binding.ts";
import { plumbing } from "../../src/sandbox/core-binding.ts";
import { listBindings } from "../../src/sandbox/registry.ts";
import { createRegistry } from "../../src/sandbox/sandbox.ts";
import { stateSlot } from "../../src/sandbox/session.ts";
import * as t from "../../src/sandbox/types.ts";
import { sandboxWith } from "../support/sandbox.ts";

const Shape = b.hostClass("Shape", { subclassOf: () => Ruler });
const Ruler = b.hostClass("Ruler", { parent: Shape });
const rulers = stateSlot(() => []);
const options = t.options({ unit: t.choice(["mm", "in"]), marks: t.array(t.dimension) });

const bindings = [
  b.moduleMembers("test", {
    new: b.func({ options }, (args, session) =>
      Shape.wrap(rulers(session)[rulers(session).push({ ...args.options }) - 1]),
    ),
    first: b.getter((_, session) => Shape.wrap(rulers(session)[0])),
    echo: b.func({ value: t.anything }, ({ value }) => value),
    apply: b.func({ call: t.callback, args: t.rest(t.anything) }, ({ call, args }) => call(...args)),
    at_end: b.func({ call: t.callback }, ({ call }, session) => session.onEnd(() => call())),
    fault: b.func({}, () => null.x),
  }),
  b.classMembers(Shape, { width: b.field("width", t.dimension), note: b.field("note", t.reference) }),
  b.classMembers(Ruler, { touch: b.method({}, (ruler) => ruler) }),
  b.moduleNames("test", { global: "test" }),
];

async function start(registry = createRegistry(bindings)) {
  const sandbox = await sandboxWith(registry);
  const file = { path: "/notes.md", name: "notes.md", bytes: new Uint8Array() };
  return { sandbox, block: (code, kind = "block") => sandbox.evaluate({ kind, code, file, line: 10, column: 3 }) };
}

describe("bindings", () => {
  it("give one script object for one host object, with inherited members", async () => {
    const { block } = await start();
    const code = `const r = test.new(), note = {}; r.width = "1in"; r.note = note;
      return [r === test.first, r.touch() === r, String(r.width), r.note === note, String(r)];`;
    expect(block(code)).toEqual([true, true, "72pt", true, "[object Ruler]"]);
  });

  it("that are deferred load at their first call, once", async () => {
    const late = [
      b.classMembers(Ruler, {
        label: b.field("label", t.string),
        twice: b.method({ n: t.number }, (_, { n }) => 2 * n),
      }),
    ];
    const load = vi.fn(() => late);
    const { block } = await start(createRegistry(bindings, [{ members: listBindings(late).members, load }]));
    expect(block("return typeof test.new().touch().twice;")).toBe("function");
    expect(load).not.toHaveBeenCalled();
    expect(block('const r = test.new(); r.label = "a"; return [r.label, r.twice(2)];')).toEqual(["a", 4]);
    expect(() => block('test.new().twice("x");')).toThrow("Ruler.twice, n: expected a number");
    expect(load).toHaveBeenCalledOnce();
  });

  it("let go of what the script drops", async () => {
    const { sandbox, block } = await start();
    expect(
      block("const kept = test.new(); for (let i = 0; i < 3000; i++) test.new(); return kept === test.first;"),
    ).toBe(true);
    const { wire } = plumbing(sandbox.session);
    expect(Array.from({ length: 3100 }, (_, id) => wire.objectOf(id)).filter(Boolean).length).toBeLessThan(100);
  });

  it("carry every kind of value there and back", async () => {
    const { block } = await start();
    const code = `const f = () => {};
      const v = test.echo({ s: "a\\0\\ud800😀", n: [NaN, -Infinity, 2n ** 70n, undefined], d: new Date(5), f,
        b: Uint8Array.of(1, 0, 2).subarray(1), e: new Uint8Array(), x: { $: "host", v: 1 }, l: bag.sp(2) });
      return [v.f === f, v.l === bag.sp(2), v.s, v.n, v.d, v.b, v.e, v.x];`.replaceAll(
      "bag.sp",
      'require("bag:bag").sp',
    );
    expect(block(code)).toEqual([
      true,
      true,
      "a\0\ud800😀",
      [Number.NaN, Number.NEGATIVE_INFINITY, 2n ** 70n, undefined],
      new Date(5),
      Uint8Array.of(0, 2),
      new Uint8Array(),
      { $: "host", v: 1 },
    ]);
  });

  it("call back into the script to any depth, and pass its errors through unchanged", async () => {
    const { block } = await start();
    expect(block("const down = (n) => (n ? test.apply(down, n - 1) + 1 : 0); return down(20);")).toBe(20);
    expect(block("const e = {}; try { test.apply(() => { throw e; }); } catch (c) { return c === e; }")).toBe(true);
    expect(() => block("const f = () => test.apply(f); f();")).toThrow(/nest too deeply|call stack/);
  });

  it.each([
    ["test.new({ unti: 1 })", 'test.new, options: unknown option "unti"', 'Did you mean "unit"?'],
    ['test.new({ marks: [1, "x"] })', 'test.new, options, marks[1]: expected a dimension, got "x"', "ScaledPoint"],
    ["test.new().widht = 1", 'Ruler has no "widht"', 'Did you mean "width"?'],
    ["(0, test.new().touch)()", "Ruler.touch: it must be called on its Ruler", ""],
  ])("refuse %s", async (code, message, hint) => {
    const { block } = await start();
    const place = expect.objectContaining({ file: "notes.md", line: 10 });
    expect(() => block(code)).toThrow(expect.objectContaining({ kind: "script", message, place }));
    expect(block(`try { ${code} } catch (error) { return error.message; }`)).toContain(hint);
  });

  it("do not let a script catch a fault of the host", async () => {
    const { block } = await start();
    expect(() => block("try { test.fault(); } catch {}")).toThrow(TypeError);
    expect(() => block("return 1;")).toThrow(TypeError);
  });

  it("run end hooks, and report an async callback that fails", async () => {
    const { sandbox, block } = await start();
    block("test.at_end(async () => { await 1; throw new Error('late'); });");
    expect(() => sandbox.finish()).toThrow("Error: late");
  });

  it("share what a block declares with later snippets", async () => {
    const { block } = await start();
    block("let count = await 1; const { length } = 'ab'; function bump() { count++; }");
    block("bump(); count += length;");
    expect(block("count // four", "expression")).toBe(4);
    expect(() => block("1 + gone", "expression")).toThrow(
      expect.objectContaining({ place: { file: "notes.md", line: 10, column: 7 } }),
    );
  });
});
