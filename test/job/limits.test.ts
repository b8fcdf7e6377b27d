import { describe, expect, it } from "vitest";
import { run, spawnBag } from "../support/run.ts";

const TIME = ["--timeout", "0.3"];
const MEMORY = ["--max-memory", "32"];

describe("limits", () => {
  it.each([
    ["an endless loop", "for (;;) try { for (;;); } catch {}", TIME, "ran for more than 0.3 s"],
    ["an endless chain of promises", "for (;;) await 0;", TIME, "ran for more than"],
    ["a slow regular expression", '/(a+)+$/.test("a".repeat(60) + "b");', TIME, "ran for more than"],
    ["a long built-in", "Array.prototype.lastIndexOf.call({ length: 2 ** 50 }, 1);", TIME, "ran for more than"],
    ["endless recursion", "const f = () => f() + 1; f();", [], "nest too deeply"],
    ["recursion within a built-in", 'JSON.parse("[".repeat(1e6));', [], "nest too deeply"],
    ["a memory bomb", "const a = []; for (;;) try { a.push(new ArrayBuffer(1e6)); } catch {}", MEMORY, "memory"],
    ["many small objects", "for (let a; ; ) a = { a };", MEMORY, "memory"],
    ["one huge string", 'try { "x".repeat(2 ** 29); } catch {}', MEMORY, "memory"],
  ])("stop %s", async (_, source, args, message) => {
    const { exitCode, error } = await run(source, { args });
    expect([exitCode, error.kind, error.message]).toEqual([4, "limit", expect.stringContaining(message)]);
  });

  it("point at the loop that does not end", async () => {
    const { error } = await run("print(1);\nlet i = 0;\nwhile (i < 1) i--;", { args: TIME });
    expect(error.place).toEqual({ file: "main.js", line: 3, column: 1 });
  });

  it("stop a script that makes the host allocate", async () => {
    const source = `const bytes = new Uint8Array(1e6);
      for (let i = 0; ; i++) try { require("bag:fs").write_bytes(i + ".pdf", bytes); } catch {}`;
    const { exitCode, stderr } = await spawnBag(["main.js", ...MEMORY], { files: { "main.js": source } });
    expect([exitCode, stderr]).toEqual([4, expect.stringMatching(/main.js:2.*needs over 32 MB of memory/)]);
  });

  it("do not count garbage", async () => {
    const source = 'for (let i = 0; i < 100; i++) require("bag:fs").read_bytes("big"); print("done");';
    expect((await run(source, { files: { big: Buffer.alloc(1e6) }, args: ["--max-memory", "48"] })).stdout).toBe(
      "done\n",
    );
  });
});
