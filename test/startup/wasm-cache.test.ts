// The command in a copy of the installation, which has no caches yet.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { canTune } from "../../src/startup/v8-tuning.ts";
import { readPdf } from "../support/pdf.ts";
import { DIST, makeFolder } from "../support/run.ts";

const SCRIPT = `import { Flow } from "bag:flow";
  const flow = new Flow(frontend.new("out.pdf"));
  flow.add(\`Office \${[3, 1, 2].sort().join("-").replace(/\\d/g, (digit) => digit * 2)}\`);`;

function install() {
  const folder = makeFolder({
    "main.js": SCRIPT,
    "late.js": 'frontend.new("out.pdf").new_page().shipout(); require("bag:csv").parse("a,b\\n1,2");',
    "loop.js": "for (;;);",
    "deep.js": "(function f() { f(); })();",
  });
  const [dist, cache] = [join(folder, "dist"), join(folder, "dist/cache")];
  cpSync(DIST, dist, { recursive: true, filter: (path) => !["cache", "assets"].includes(basename(path)) });
  symlinkSync(join(DIST, "assets"), join(dist, "assets"), "junction");
  const paths = () =>
    readdirSync(cache)
      .filter((name) => /^(quickjs|harfbuzz)\.wasm/.test(name))
      .map((name) => join(cache, name));
  const bag = (args, env = {}) =>
    spawnSync(process.execPath, [join(dist, "bag.cjs"), ...args], {
      cwd: folder,
      env: { ...process.env, XDG_CACHE_HOME: folder, SOURCE_DATE_EPOCH: "1", ...env },
      encoding: "utf8",
    });
  function typeset(env?) {
    expect(bag(["main.js", "-q"], env)).toMatchObject({ status: 0, stderr: "", stdout: "" });
    return readFileSync(join(folder, "out.pdf"));
  }
  return { dist, cache, paths, bag, typeset, filled: () => paths().map((path) => statSync(path).size > 100_000) };
}

describe.runIf(canTune())("compiled WebAssembly", () => {
  it("is kept from the second run on, changes no result, and is made anew when damaged", () => {
    const { paths, bag, typeset, filled } = install();
    const first = typeset();
    expect(readPdf(first).text()).toBe("Office 2-4-6");
    expect(filled()).toEqual([false, false]);
    expect(typeset()).toEqual(first);
    expect(filled()).toEqual([true, true]);
    const times = () => paths().map((path) => statSync(path).mtimeMs);
    const before = times();
    expect(typeset()).toEqual(first);
    expect(times()).toEqual(before);

    // The limits hold in optimised code too.
    expect(bag(["loop.js", "--timeout", "0.3"]).stderr).toContain("ran for more than 0.3 s");
    expect(bag(["deep.js"]).stderr).toContain("calls nest too deeply");

    for (const path of paths()) writeFileSync(path, readFileSync(path).fill(0xcc, 50_000, 50_100));
    expect(typeset()).toEqual(first);
    expect(filled()).toEqual([false, false]);
  });

  it("and bytecode stay valid for what loads after the first page", () => {
    const { cache, bag } = install();
    const times = () => readdirSync(cache).map((name) => [name, statSync(join(cache, name)).mtimeMs]);
    expect(bag(["late.js"]).status).toBe(0);
    const bytecode = (entries) => entries.filter(([name]) => !name.includes(".wasm"));
    const before = bytecode(times());
    expect(before.join()).toContain("libraries-csv-parse");
    expect(bag(["late.js"]).status).toBe(0);
    expect(bytecode(times())).toEqual(before);
  });

  it("is given up after two failed attempts", () => {
    const { dist, typeset, filled } = install();
    const log = join(dist, "attempts");
    writeFileSync(
      join(dist, "compile-wasm.cjs"),
      `require("fs").appendFileSync(${JSON.stringify(log)}, "x"); process.exit(1);`,
    );
    for (let run = 0; run < 5; run++) typeset();
    expect([readFileSync(log, "utf8"), filled()]).toEqual(["xx", [false, false]]);
  });

  it("is not made because of a run on another host, such as the build of a container image", () => {
    const { paths, typeset, filled } = install();
    typeset();
    for (const path of paths()) {
      const head = JSON.parse(readFileSync(path, "utf8"));
      writeFileSync(path, JSON.stringify({ ...head, runs: [head.runs[0] ^ 1] }).padEnd(statSync(path).size));
    }
    typeset();
    expect(filled()).toEqual([false, false]);
  });

  it("is not shared with a Node whose WebAssembly must check its own bounds", () => {
    const { typeset, filled } = install();
    for (let run = 0; run < 2; run++) typeset({ NODE_OPTIONS: "--disable-wasm-trap-handler" });
    expect(filled()).toEqual([false, false]);
  });

  it("is left alone under NODE_DISABLE_COMPILE_CACHE", () => {
    const { cache, typeset } = install();
    for (let run = 0; run < 2; run++) typeset({ NODE_DISABLE_COMPILE_CACHE: "1" });
    expect(existsSync(cache)).toBe(false);
  });
});
