// The command in a copy of the installation, which has no caches yet.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { DIST, makeFolder } from "../support/run.ts";

const SCRIPT = `import { Flow } from "bag:flow";
  const flow = new Flow(frontend.new("out.pdf"));
  flow.add(\`Office \${[3, 1, 2].sort().join("-").replace(/\\d/g, (digit) => digit * 2)}\`);`;

function install() {
  const folder = makeFolder({
    "main.js": SCRIPT,
    "late.js": 'frontend.new("out.pdf").new_page().shipout(); require("bag:csv").parse("a,b\\n1,2");',
  });
  const [dist, cache] = [join(folder, "dist"), join(folder, "dist/cache")];
  cpSync(DIST, dist, { recursive: true, filter: (path) => !["cache", "assets"].includes(basename(path)) });
  symlinkSync(join(DIST, "assets"), join(dist, "assets"), "junction");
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
  return { cache, bag, typeset };
}

const timesIn = (folder) => readdirSync(folder).map((name) => [name, statSync(join(folder, name)).mtimeMs]);

describe("the code cache of a fresh installation", () => {
  it("holds bytecode alone, changes no result, and is made anew when damaged", () => {
    const { cache, typeset } = install();
    const first = typeset();
    expect(readPdf(first).text()).toBe("Office 2-4-6");
    const before = timesIn(cache);
    expect(before.filter(([name]) => !name.includes(".cjs"))).toEqual([]);
    expect(typeset()).toEqual(first);
    expect(timesIn(cache)).toEqual(before);

    const path = join(cache, before[0][0]);
    const damaged = readFileSync(path).fill(0xcc, 1000, 1100);
    writeFileSync(path, damaged);
    expect(typeset()).toEqual(first);
    expect(readFileSync(path).equals(damaged)).toBe(false);
  });

  it("stays valid for what loads after the first page", () => {
    const { cache, bag } = install();
    expect(bag(["late.js"]).status).toBe(0);
    const before = timesIn(cache);
    expect(before.join()).toContain("libraries-csv-parse");
    expect(bag(["late.js"]).status).toBe(0);
    expect(timesIn(cache)).toEqual(before);
  });

  it("is left alone under NODE_DISABLE_COMPILE_CACHE", () => {
    const { cache, typeset } = install();
    typeset({ NODE_DISABLE_COMPILE_CACHE: "1" });
    expect(existsSync(cache)).toBe(false);
  });
});
