import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prepareFile } from "../../src/sandbox/script.ts";
import { printed } from "../support/run.ts";

const rewrite = (code) => prepareFile({ path: "/a.js", name: "a.js", bytes: Buffer.from(code) }).code;

// Each operand that can log its use does, so that order and repetition show.
const ATOMS = `1 2.5 -0 3n "4" "1cm" "x" null undefined true NaN [2] n s u v o.a o.b watched
  note(1) note("2") note(5n) this.#p this.q`.split(/\s+/);
const TARGETS = `n s u o.a o.b (o.a) note(o).a o[note("a")] note(o)[key] o[note(1),"b"] this.#p
  note(this).#p this[key] super.z super[key] null.a`.split(/\s+/);
const gap = fc.constantFrom(" ", " /* + */ ", " // -\n ");

const { expression } = fc.letrec((tie) => {
  const inner = fc.oneof({ maxDepth: 4 }, fc.constantFrom(...ATOMS), tie("expression"), tie("expression"));
  const operator = fc.constantFrom(..."+ - * / % < <= > >= == != === !== && || & ,".split(" "));
  const assignment = fc.constantFrom(..."+= -= *= /= %= = ??=".split(" "));
  const join = (...parts) => fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)));
  const forms = [
    join(inner, gap, operator, gap, inner),
    join("(", inner, gap, operator, gap, inner, ")"),
    join("(", fc.constantFrom(...TARGETS), gap, assignment, gap, inner, ")"),
    join(fc.constantFrom("- ", "typeof ", "await ", "!"), inner),
    join("(", inner, " ? (", inner, ") : (", inner, "))"),
    join("`<$", "{", inner, "}>`"),
  ];
  return { expression: fc.oneof(...forms).map((parts) => parts.join("")) };
});

const program = (code) => `async () => {
  const log = [], note = (value) => (log.push(typeof value), value);
  let n = 1, s = "s", u, v = note(7), a = 3;
  const o = { get a() { log.push("get"); return a; }, set a(value) { log.push("set"); a = value; }, b: 2n };
  const watched = { valueOf() { log.push("valueOf"); return 6; } };
  const key = { toString() { return "a"; } };
  class Base { get z() { log.push("super"); return 9; } set z(value) { log.push("super="); } }
  class Subject extends Base { #p = 8; q = "q"; async run() { return [(${code}), this.#p]; } }
  const show = (value) => typeof value + (Object.is(value, -0) ? "-0" : String(value));
  const result = await new Subject().run().then((values) => values.map(show), (error) => error.name);
  return JSON.stringify([result, log, [n, s, u, a, o.b].map(show)]);
}`;

describe("the operator rewrite", () => {
  it("changes nothing in programs without ScaledPoints", async () => {
    const samples = fc.sample(expression, { seed: 7, numRuns: 300 });
    const programs = samples.map(program);
    // Code that is given to Function is not rewritten, so the same QuickJS runs the original.
    const source = `const rewritten = [${programs.join(",\n")}];
      const originals = Function(${JSON.stringify(`"use strict"; return [${programs.join(",\n")}]`)})();
      for (const [index, run] of rewritten.entries()) print(await run(), "\\t", await originals[index]());`;
    const lines = (await printed(source)).split("\n");
    expect(lines).toHaveLength(samples.length);
    for (const [index, line] of lines.entries()) {
      const [rewritten, original] = line.split(" \t ");
      expect(rewritten, samples[index]).toBe(original);
    }
    expect(lines.filter((line) => !line.startsWith('["TypeError')).length).toBeGreaterThan(100);
  });

  it("leaves alone what is provably no ScaledPoint", () => {
    const code = 'let sum = 0; for (let i = 0; i < 9; i++) sum += i * 2 - 1; let t = "n: " + f(); t = g() === 1;';
    expect(rewrite(code).replace(/\{__bag.watch\(\);|\}/g, "")).toBe(code);
  });

  it("follows a value through other variables", () => {
    expect(rewrite("let a = 0, b = 0, c = 0; c = b; b = a; a = f(); c + 1;")).toContain("__bag.add(c , 1)");
  });

  it("keeps optional chains, labels and statements without a semicolon whole", async () => {
    const source = `const none = null, o = { async f() {}, g() { return this; }, n: 0 }
      outer: while (o.n < 3) { o.g().n += 1; for (;;) continue outer }
      if (o.n) do o.n++; while (o.n < 5)
      else o.n = -1
      print(none?.a().b().c, none?.a(), o.g?.().g().n, (o?.g)().n, [1].map(...[String]))`;
    expect(await printed(source)).toBe('undefined undefined 5 5 ["1"]');
  });

  it("keeps keywords and statements apart", async () => {
    const source = "const x = Number(2)\nfunction f() { return-x }\nlet y = f()\ny+=x*x\nprint(y, typeof(x)+x)";
    expect(await printed(source)).toBe("2 number2");
  });
});
