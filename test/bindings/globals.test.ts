import { describe, expect, it } from "vitest";
import { printed, run } from "../support/run.ts";

describe("globals", () => {
  it("print and console show values", async () => {
    const source = `const loop = { n: [1, "a", bag.sp(2)], m: new Map([[1, null]]) }; loop.self = loop;
      print("text", loop, undefined); console.log("%s is %d", "x", 4, 5);`;
    expect(await printed(source)).toBe(
      'text { n: [1, "a", 2pt], m: Map {1 => null}, self: [Circular] } undefined\nx is 4 5',
    );
  });

  it("printf takes flags, width and precision", async () => {
    const source = 'printf("%5.2f|%-4s|%04d|%+d|%x|%q|%v|%.1e|%%", Math.PI, "ä", -7, 3, 255, "a", [1], 1234);';
    expect(await printed(source)).toBe(' 3.14|ä   |-007|+3|ff|"a"|[1]|1.2e+03|%');
    expect((await run('printf("%d %d", 1)')).error.message).toBe('printf has no value for "%d"');
  });

  it("Intl and the locale methods agree with Node's", async () => {
    const code = `[
      new Intl.NumberFormat("de-DE", { style: "currency", currency: "EUR" }).format(1234.5),
      [1000, 2000].map(Intl.NumberFormat("en-IN").format),
      new Intl.DateTimeFormat("fr", { dateStyle: "long", timeZone: "UTC" }).formatToParts(new Date(0)),
      ["z", "ä", "a"].sort(new Intl.Collator("sv").compare),
      new Intl.ListFormat("en").format(["a", "b", "c"]),
      new Intl.PluralRules("pl").select(3),
      new Intl.NumberFormat("ja").resolvedOptions().locale,
      (12345678901234567890n).toLocaleString("de"),
      [1234.5, 2].toLocaleString("en-US"),
      new Date(0).toLocaleString("en-GB", { timeZone: "Asia/Tokyo" }),
      new Date(0).toLocaleDateString("de", { month: "long", timeZone: "UTC" }),
      new Date(0).toLocaleTimeString("en-US", { timeZone: "UTC" }),
      "ä".localeCompare("z", "de"),
      "i".toLocaleUpperCase("tr"),
    ]`;
    expect(JSON.parse(await printed(`print(JSON.stringify(${code}))`))).toEqual(Function(`return ${code}`)());
  });

  it("Intl throws as it does elsewhere", async () => {
    const source = 'try { new Intl.NumberFormat("no such"); } catch (error) { print(error instanceof RangeError); }';
    expect(await printed(source)).toBe("true");
  });

  it("TextEncoder and TextDecoder convert", async () => {
    const source = `const bytes = new TextEncoder().encode("\\uFEFFé\\0");
      print(bytes.length, new TextDecoder().decode(bytes.buffer).length, new TextDecoder("latin1").decode(Uint8Array.of(128)));
      try { new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.of(255)); } catch (error) { print(error.name); }`;
    expect(await printed(source)).toBe("6 2 €\nTypeError");
  });

  it("bag gives the command line", async () => {
    const args = ["one", "--var", "a=b=c", "--mode", "draft, print", "--", "--two"];
    const source = 'print(bag.args, bag.vars, bag.mode("print"), bag.mode("x"), performance.now() >= 0)';
    expect(await printed(source, { args })).toBe('["one", "--two"] { a: "b=c" } true false true');
  });

  it("can be replaced by the script's own", async () => {
    expect(await printed("const require = 1; globalThis.bag = 2; print(require, bag);")).toBe("1 2");
  });
});
