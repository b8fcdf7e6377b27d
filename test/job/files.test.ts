import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Spool } from "../../src/job/files/spool.ts";
import { bag, makeFolder, printed, run, spawnBag } from "../support/run.ts";

const FS = 'import fs from "bag:fs";';

/** Runs a script in site/, beside a folder that is not its own. */
function runInSite(code, args = []) {
  const root = makeFolder({ "site/main.js": FS + code, "site/.env": "hidden", "other/a.txt": "outside" });
  symlinkSync(join(root, "other"), join(root, "site/link"));
  symlinkSync(join(root, "other/new.pdf"), join(root, "site/dangling.pdf"));
  return bag(["main.js", "--log-format", "json", ...args], { folder: join(root, "site") });
}

describe("reading", () => {
  it("resolves against the calling module, then the working directory", async () => {
    const files = {
      "lib/read.js": `${FS} export const read = (name) => fs.read_text(name);`,
      "lib/a.txt": "lib",
      "a.txt": "top",
      "b.txt": Buffer.from("\uFEFFb", "utf16le"),
    };
    const source = `${FS} import { read } from "./lib/read.js";
      print(read("a.txt"), read("b.txt"), fs.read_text("a.txt"), fs.list("lib"), fs.exists("c"), fs.read_bytes("a.txt")[0]);`;
    expect(await printed(source, { files })).toBe('lib b top ["a.txt", "read.js"] false 116');
  });

  it.each(["../other/a.txt", "../other/none.txt", "link/a.txt", ".env"])(
    "refuses %s and names the flag",
    async (name) => {
      const { exitCode, error, stdout } = await runInSite(`print(fs.exists("${name}")); fs.read_text("${name}");`);
      expect([exitCode, stdout]).toEqual([3, "false\n"]);
      expect(error.hint).toContain("--allow-read");
    },
  );

  it("is widened by --allow-read", async () => {
    const code = 'print(fs.read_text("link/a.txt"), fs.read_text(".env"), fs.list())';
    const { stdout } = await runInSite(code, ["--allow-read", "../other", "--allow-read", ".env"]);
    expect(stdout).toBe('outside hidden [".env", "dangling.pdf", "link", "main.js"]\n');
    expect((await runInSite("print(fs.list())")).stdout).not.toContain(".env");
  });

  it("takes data URLs", async () => {
    const source = `${FS} print(fs.read_text("data:,a%20ä#"), fs.read_text("data:text/plain;charset=latin1;base64,5A=="));`;
    expect(await printed(source)).toBe("a ä# ä");
  });

  it("suggests a file of a similar name", async () => {
    const { error } = await run(`${FS} fs.read_text("Logo.PNG")`, { files: { "logo.png": "" } });
    expect(error.hint).toBe('Did you mean "logo.png"?');
  });
});

describe("writing", () => {
  it.each(["a.txt", "main.js", "../other/a.pdf", "link/a.pdf", "dangling.pdf", ".git/a.pdf"])(
    "refuses %s",
    async (name) => {
      const { exitCode, error } = await runInSite(`fs.write_text("${name}", "x");`);
      expect([exitCode, error.hint]).toEqual([3, expect.stringContaining("--allow-write")]);
    },
  );

  it("makes folders, and lets the script read back what it wrote", async () => {
    const code = 'fs.write_text("out/a/b.txt", "é"); print(fs.read_text("out/a/b.txt"), fs.list("out"));';
    const { stdout, read } = await run(FS + code, { args: ["--allow-write", "out"] });
    expect([stdout, read("out/a/b.txt").toString()]).toEqual(['é ["a"]\n', "é"]);
  });

  it("leaves the earlier file and no litter after a failure", async () => {
    const code = 'fs.write_bytes("a.pdf", new Uint8Array(5e6)); throw new Error("late");';
    const { folder, read } = await run(FS + code, { files: { "a.pdf": "earlier" } });
    expect([read("a.pdf").toString(), readdirSync(folder)]).toEqual(["earlier", ["a.pdf", "main.js"]]);
  });

  it("leaves the earlier file and no litter when it is killed", async () => {
    const files = {
      "a.pdf": "earlier",
      "main.js": `${FS} fs.write_bytes("a.pdf", new Uint8Array(5e6)); print(); for (;;);`,
    };
    const onSpawn = (child) => child.stdout.once("data", () => child.kill("SIGKILL"));
    const { folder, read } = await spawnBag(["main.js"], { files, onSpawn });
    expect([read("a.pdf").toString(), readdirSync(folder)]).toEqual(["earlier", ["a.pdf", "main.js"]]);
  });

  it("keeps bytes in order when they move from memory to disk", () => {
    const spool = new Spool(makeFolder());
    const expected = Buffer.alloc(9e6, "abcdefg");
    for (let at = 0; at < expected.length; at += 1e6) spool.write(expected.subarray(at, at + 1e6));
    for (const at of [3, 5e6 - 2, 9e6 - 4]) {
      spool.overwrite(at, Buffer.from("WXYZ"));
      expected.write("WXYZ", at);
    }
    expect(expected.equals(spool.bytes())).toBe(true);
    spool.close();
  });
});
