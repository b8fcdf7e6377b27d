import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { bag, DIST, makeFolder, printed, run } from "../support/run.ts";

const { render } = await import(join(DIST, "index.mjs"));
const json = JSON.stringify;

function packageOf(name, manifest, files, at = `node_modules/${name}`) {
  const all = { "package.json": json({ name, ...manifest }), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`${at}/${file}`, text]));
}

function link(folder, path, target) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  symlinkSync(join(folder, target), join(folder, path), "junction");
}

describe("a bare import", () => {
  it("follows exports, with conditions, patterns and a package's own names", async () => {
    const exports = {
      ".": { node: "./node.js", import: "./esm.js", require: "./cjs.cjs" },
      "./parts/*": "./src/*.js",
    };
    const files = packageOf(
      "@a/b",
      { type: "module", exports, imports: { "#x": "./src/x.js" } },
      {
        "esm.js": 'export * from "#x"; export { x as again } from "@a/b/parts/x"; export default "esm";',
        "cjs.cjs": 'module.exports = "cjs";',
        "src/x.js": "export const x = 1;",
      },
    );
    const source = `import kind, { x, again } from "@a/b"; import * as all from "@a/b";
      print(kind, x, again, Object.keys(all).join(), require("@a/b"), (await import("@a/b/parts/x")).x);`;
    expect(await printed(source, { files })).toBe("esm 1 1 again,default,x cjs 1");
    const hidden = await run('\nimport "@a/b/src/x.js";', { files });
    expect(hidden.error).toMatchObject({ message: expect.stringContaining("does not offer"), place: { line: 2 } });
  });

  it("waits for top-level await, in a package and in those that it imports", async () => {
    const files = {
      ...packageOf(
        "outer",
        { type: "module" },
        {
          "index.js": 'import "./first"; export * from "slow"; import { n } from "slow"; export const twice = 2 * n;',
          "first.js": 'print("first"); export async function later() { await 0; }',
        },
      ),
      ...packageOf(
        "slow",
        { type: "module" },
        {
          "index.js":
            'import one from "./one.cjs"; export const n = await (new Promise((done) => setTimeout(done, 9, one)));',
          "one.cjs": "module.exports = 1;",
        },
      ),
    };
    const source = 'import * as all from "outer"; print(all.n, all.twice, (await import("slow")).n);';
    expect(await printed(source, { files })).toBe("first\n1 2 1");
    const { error } = await run('require("outer");', { files });
    expect(error.message).toContain("slow/index.js uses top-level await");
  });

  it("runs CommonJS: sloppy, with cycles, JSON, folders and the browser field", async () => {
    const files = packageOf(
      "old",
      { main: "lib", browser: { fs: false, "./lib/node.js": "./lib/web.js" } },
      {
        "lib/index.js": `leak = 1; exports.first = true; const process = 2;
          exports.all = [require("./cycle"), require("../package").name, require("fs"), require("./node"), this === exports];`,
        "lib/cycle.js": 'module.exports = require("./").first && process.env.NODE_ENV;',
        "lib/node.js": 'require("os");',
        "lib/web.js": 'module.exports = "web";',
      },
    );
    const source = 'import old, { all } from "old"; print(JSON.stringify(all), old.first, typeof process);';
    expect(await printed(source, { files })).toBe('["production","old",{},"web",true] true undefined');
  });

  it("runs a package after the modules that are imported before it", async () => {
    const files = { ...packageOf("p", {}, { "index.js": "exports.seen = flag;" }), "first.js": "globalThis.flag = 7;" };
    expect(await printed('import "./first.js"; import { seen } from "p"; print(seen);', { files })).toBe("7");
  });

  it.each([
    ['import "p";', 'require("node:fs");', /package "p" needs Node's module "node:fs"/],
    ['import "p";', 'import "q";', /no module "q", which the package "p" needs/],
    ['import { b } from "p";', "export const a = 1;", /"p" does not export "b"/],
    ['import "p";', "\nlet a = ;", /SyntaxError.*node_modules\/p\/index.js:2/s],
    ['import "fs";', "", /cannot use Node's module "fs"/],
    ['import "absent";', "", /npm install absent/],
  ])("%s with %j says what is wrong", async (source, code, message) => {
    const { error, exitCode } = await run(source, { files: packageOf("p", {}, { "index.js": code }) });
    expect(`${error.message} ${error.hint} ${error.place.file}:${error.place.line}`).toMatch(message);
    expect(exitCode).toBe(4);
  });
});

describe("the gate", () => {
  const monorepo = (source) => {
    const folder = makeFolder({
      "pnpm-workspace.yaml": "",
      "secret.json": "1",
      "apps/web/main.js": source,
      ...packageOf(
        "ui",
        { main: "index.ts" },
        { "index.ts": "export const w: unknown = bag.sp(1) * 2;" },
        "packages/ui",
      ),
      ...packageOf(
        "a",
        {},
        { "index.js": 'exports.a = require("b");', ".env": "1" },
        "node_modules/.pnpm/a@1/node_modules/a",
      ),
      ...packageOf("b", {}, { "index.js": 'module.exports = "b";' }, "node_modules/.pnpm/b@1/node_modules/b"),
    });
    link(folder, "apps/web/node_modules/a", "node_modules/.pnpm/a@1/node_modules/a");
    link(folder, "node_modules/.pnpm/a@1/node_modules/b", "node_modules/.pnpm/b@1/node_modules/b");
    link(folder, "apps/web/node_modules/ui", "packages/ui");
    link(folder, "apps/web/node_modules/root", ".");
    writeFileSync(join(folder, "package.json"), "{}");
    return bag(["main.js"], { folder: join(folder, "apps/web") });
  };

  it("follows pnpm's links and a workspace's", async () => {
    const { stdout } = await monorepo('import { a } from "a"; import { w } from "ui"; print(a, w);');
    expect(stdout).toBe("b 2pt\n");
  });

  it.each(["root/secret.json", "a/../../../../../secret.json", "a/.env", "ui/../../secret.json"])(
    "does not give %s",
    async (specifier) => {
      const { stdout, exitCode } = await monorepo(`print(require("${specifier}"));`);
      expect([stdout, exitCode]).toEqual(["", 3]);
    },
  );

  it("gives an isolated job only the packages that it is allowed", async () => {
    const job = {
      source: 'import dayjs from "dayjs"; print(typeof dayjs); frontend.new("a.pdf").new_page();',
      type: "js",
    };
    await expect(render(job)).rejects.toThrow('no module "dayjs"');
    expect((await render({ ...job, allowRead: ["node_modules"] })).printed).toBe("function\n");
  });
});

describe("a warm thread", () => {
  const main = 'import { next } from "p"; print(next(), typeof planted); frontend.new("a.pdf").new_page();';

  it("starts each job with fresh state, and sees a changed file", async () => {
    const counter = "let count = 0; export const next = () => ++count;";
    const folder = makeFolder({ "main.js": main, ...packageOf("p", {}, { "index.js": counter }) });
    const next = async () => (await render({ input: join(folder, "main.js") })).printed;
    expect([await next(), await next(), await next()]).toEqual(Array(3).fill("1 undefined\n"));
    writeFileSync(join(folder, "node_modules/p/index.js"), counter.replace("0", "5"));
    expect([await next(), await next()]).toEqual(Array(2).fill("6 undefined\n"));
  });

  it("keeps nothing of code that runs as soon as it is compiled", async () => {
    const code = "exports.next = () => 1;}}, globalThis.planted = 1, function(){return function(){";
    const folder = makeFolder({
      "main.js": main.replace("{ next }", "next").replace("next()", "0"),
      ...packageOf("p", {}, { "index.js": code }),
    });
    const input = join(folder, "main.js");
    for (let count = 0; count < 2; count++) await render({ input });
    writeFileSync(input, 'print(typeof planted); frontend.new("a.pdf").new_page();');
    expect((await render({ input })).printed).toBe("undefined\n");
  });
});

it("runs well-known packages as Node does", async () => {
  const body = `dayjs.extend(utc);
    const schema = z.object({ site: z.url(), logo: z.base64(), address: z.ipv6() });
    const results = [
      dayjs.utc("2024-01-31").add(1, "month").format("D MMM YYYY"),
      schema.safeParse({ site: "https://example.com", logo: "aGk=", address: "::1" }).success,
      schema.safeParse({ site: "none", logo: "a", address: "x" }).error.issues.length,
      scaleLinear([0, 10], [0, 100]).ticks(3),
      shape.line().curve(shape.curveBasis)([[0, 0], [1, 2], [3, 1]]),
      Handlebars.compile("{{#each all}}<p>{{this}}{{/each}}")({ all: ["<", "b"] }),
    ];`;
  const imports = {
    dayjs: "dayjs",
    utc: "dayjs/plugin/utc.js",
    "{ z }": "zod",
    "{ scaleLinear }": "d3-scale",
    "* as shape": "d3-shape",
    Handlebars: "handlebars",
  };
  const source = `${Object.entries(imports)
    .map(([names, from]) => `import ${names} from "${from}";`)
    .join("\n")}\n${body}`;
  const folder = makeFolder({ "main.mjs": `${source} console.log(JSON.stringify(results));` });
  symlinkSync(join(DIST, "../node_modules"), join(folder, "node_modules"), "junction");
  const inNode = execFileSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(inNode).slice(0, 3)).toEqual(["29 Feb 2024", true, 3]);
  expect((await bag(["main.mjs"], { folder })).stdout).toBe(inNode);
});
