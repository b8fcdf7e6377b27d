import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix, win32 } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { objectionToPath } from "../../src/job/files/windows-paths.ts";
import { own } from "../server/jobs.ts";
import { bag, DIST, makeFolder, printed, run } from "../support/run.ts";
import { startServer } from "../support/services.ts";

const { render } = createRequire(import.meta.url)(join(DIST, "index.cjs"));
const FS = 'const fs = require("bag:fs");';

test("a font folder gives only fonts", async () => {
  const folder = makeFolder({ "a.ttf": "", "notes.txt": "", ".env": "", ".git/config": "" });
  const seen = ["a.ttf", "notes.txt", ".env", ".git"].map((name) => `fs.exists(${JSON.stringify(join(folder, name))})`);
  const script = `${FS} print(${seen}, fs.list(${JSON.stringify(folder)}).join())`;
  expect(await printed(script, { args: ["--font-dir", folder] })).toBe("true false false false a.ttf");
});

test("a server's shared folder hides its dot-files, and a refusal the target of a link", async () => {
  const folder = makeFolder({ "shared/a.txt": "a", "shared/.env": "", "unlisted/b.txt": "" });
  symlinkSync("unlisted", join(folder, "current"));
  const server = await own(startServer(folder, ["--workers", "1", "--extra-dir", "shared"]));
  const script = `${FS} print(fs.exists("a.txt"), fs.exists(".env")); fs.read_text(${JSON.stringify(join(folder, "current/b.txt"))})`;
  const text = (await server.post("/v0/pdf", { "main.js": script })).text();
  expect(text).toMatch(/true false[\s\S]*--allow-read \S+current/);
  expect(text).not.toContain("unlisted");
});

test.each([
  ["\\\\host\\share\\a.png", "network"],
  ["//host/share/a.png", "network"],
  ["\\\\files\\team\\..\\other\\a.png", undefined],
  ["\\\\files\\other\\a.png", "network"],
  ["\\\\?\\UNC\\host\\share\\a", "device"],
  ["\\\\.\\pipe\\a", "device"],
  ["\\??\\UNC\\host\\share", "device"],
  ["img\\COM1.png", "device"],
  ["nul", "device"],
  ["\\\\files\\team\\logo.png", undefined],
  ["console.png", undefined],
  ["D:\\a.png", undefined],
])("on Windows, %s", (name, kind) => {
  const objection = objectionToPath(
    name,
    "C:\\work",
    ["C:\\work", "\\\\files\\team\\", "\\\\files\\team\\logo.png"],
    win32,
  );
  expect(objection && /network|device/.exec(objection)[0]).toBe(kind);
  expect(objectionToPath(name, "/work", [], posix)).toBeUndefined();
});

test("a name matches in composed and decomposed form, step by step", async () => {
  const [composed, decomposed] = ["\u00e9", "e\u0301"];
  const files = {
    [`${decomposed}/${composed}.txt`]: "found",
    [`${decomposed}.js`]: `${FS} print(fs.read_text("${composed}/${decomposed}.txt"))`,
  };
  expect((await bag([`${composed}.js`], { files })).stdout).toBe("found\n");
  const source = `${FS} print(fs.read_text("${composed}/${composed}.txt")); frontend.new("a.pdf").new_page().shipout()`;
  expect((await render({ source, type: "js", files })).printed).toBe("found\n");
});

test("the Node API passes buffers, and names what it cannot pass", async () => {
  const source =
    'print(bag.data.a.join(), bag.data.b.join(), bag.data.c.join()); frontend.new("a.pdf").new_page().shipout()';
  const bytes = Uint8Array.of(1, 2, 3).buffer;
  const data = { a: bytes, b: new DataView(bytes, 1), c: Float64Array.of(0.5), rows: [{ logo: Promise.resolve() }] };
  const result = await render({ source, type: "js", data });
  expect(result.printed).toBe("1,2,3 2,3 0.5\n");
  expect(result.diagnostics).toMatchObject([{ message: expect.stringContaining("data.rows[…].logo is a Promise") }]);
});

test("the memory limit sets no V8 flag, and does not count garbage", async () => {
  const before = cachedDataVersionTag();
  // One paragraph must be in memory whole.
  const source = `<p>${"<b>Some</b> words ".repeat(60_000)}`;
  await expect(render({ source, type: "html", limits: { maxMemory: 32 } })).rejects.toMatchObject({ kind: "limit" });
  expect([cachedDataVersionTag(), runInNewContext("typeof gc")]).toEqual([before, "undefined"]);
  const churn = `${FS} for (let i = 0; i < 100; i++) fs.read_bytes("big");`;
  expect((await run(churn, { files: { big: Buffer.alloc(2 ** 20) }, args: ["--max-memory", "64"] })).exitCode).toBe(0);
});

test("an aux file of version 1 is read whole", async () => {
  // As it was released. These bytes must stay readable, so never change them.
  const stored = `{
  "version": 1,
  "aux": {
    "pages": 3
  },
  "toc": [
    {
      "level": 1,
      "text": "Größe",
      "id": "a",
      "page": 1
    }
  ]
}
`;
  const files = { "main-aux.json": stored, "main.js": "_aux.pages = _aux.pages; print(_aux.pages, _toc[0].text)" };
  const result = await run('<h1 id="a">Größe</h1>', { type: "html", files, args: ["--max-passes", "1"] });
  expect([result.stdout, result.read("main-aux.json").toString()]).toEqual(["3 Größe\n", stored]);
});
