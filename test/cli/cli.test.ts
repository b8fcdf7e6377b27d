import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { TYPESET_OPTIONS } from "../../src/cli/options.ts";
import { bag, makeFolder, run, spawnBag } from "../support/run.ts";

describe("the command line", () => {
  it("lists only the options that apply to a command of bag pdf", async () => {
    const { stdout } = await bag(["pdf", "split", "--help"]);
    expect(stdout).toMatch(/^bag pdf split FILE[\s\S]*--every[\s\S]*--password/);
    expect(stdout).not.toContain("--booklet");
    expect((await bag(["help", "pdf", "split"])).stdout).toBe(stdout);
  });

  it("lists every option in its help and its completion script", async () => {
    const [help, completion] = [await bag(["help"]), await bag(["completion", "bash"])];
    for (const name of Object.keys(TYPESET_OPTIONS)) {
      expect(help.stdout).toContain(`--${name}`);
      expect(completion.stdout).toContain(`--${name}`);
    }
    expect((await bag(["version"])).stdout).toMatch(/^bag \d+\.\d+\.\d+/);
  });

  it.each([
    [["a.js", "--outpt", "x"], 2, "Did you mean --output?"],
    [["a.js", "--loglevel", "loud"], 2, "loglevel"],
    [["a.js", "-o"], 2, "Not enough arguments"],
    [["a.js", "--timeout", "soon"], 2, '--timeout needs a number of at least 0, not "soon"'],
    [["a.js", "--var", "x"], 2, "KEY=VALUE"],
    [["a.js", "--html"], 2, "applies to Markdown and HTML"],
    [["a.js", "-o", "a.js"], 2, "would overwrite an input"],
    [["a.js", "--manifest", "a.js"], 2, "would overwrite"],
    [["a.txt"], 2, "Cannot tell what kind of input a.txt is"],
    [["verson"], 2, 'Did you mean "bag version"?'],
    [["-"], 2, "needs --input-format"],
    [["-q"], 2, "No input file"],
    [["b.js"], 3, "Cannot read the input b.js: it does not exist"],
    [["a.js", "--css", "x.css"], 3, "Cannot read the stylesheet x.css"],
    [["a.js", "-o", "a.pdf"], 4, "The script made no PDF"],
  ])("refuses %j", async (argv, exitCode, message) => {
    const result = await bag(argv, { files: { "a.js": "" } });
    expect([result.exitCode, result.stderr]).toEqual([exitCode, expect.stringContaining(message)]);
  });

  it("reads options alike with and without yargs", async () => {
    const source = "print(bag.args, bag.vars, bag.mode('m'))";
    const rest = [
      "007",
      "-",
      "--var",
      "a=1",
      "x",
      "--var=b=2",
      "--mode",
      "m",
      "-q",
      "--input-format",
      "js",
      "--",
      "-y",
    ];
    const files = { "A.JS": source, "a.script": source };
    for (const name of Object.keys(files)) {
      expect((await bag([name, ...rest], { files })).stdout).toBe('["007", "-", "x", "-y"] { a: "1", b: "2" } true\n');
    }
  });

  it("reads standard input, as a process of its own", async () => {
    const result = await spawnBag(["-", "--input-format", "ts"], { stdin: "print(1 as number);\nnull!.x" });
    expect(result).toMatchObject({ stdout: "1\n", exitCode: 4, stderr: expect.stringContaining("2 | null!.x") });
  });

  it("writes a manifest, also of a failed run", async () => {
    const options = { files: { "a.js": "" }, args: ["--manifest", "run.json"] };
    const { read, folder } = await run('import "./a.js"; require("bag:fs").write_text("b.pdf", "abc");', options);
    expect(JSON.parse(read("run.json"))).toMatchObject({
      version: 1,
      exit_code: 0,
      inputs: [join(folder, "main.js"), join(folder, "a.js")],
      outputs: [{ file: "b.pdf", bytes: 3 }],
    });
    expect(JSON.parse((await run("\nx", options)).read("run.json"))).toMatchObject({
      exit_code: 4,
      error: { line: 2 },
    });
  });
});

describe("the log", () => {
  const source = `bag.debug("hidden"); bag.info("File loaded", "name", "a b.png", "width", bag.sp(2), "msg", 1);
    for (const n of [1, 1, 1, 2]) bag.warn("Odd\\x1b", { n });`;

  it("is text with keys and values, and counts repeats", async () => {
    expect((await bag(["a.js"], { files: { "a.js": source } })).stderr.split("\n")).toEqual([
      'INFO File loaded name="a b.png" width=2pt msg=1',
      "WARN a.js:2:43: Odd\\x1b n=1",
      "WARN a.js:2:43: Odd\\x1b n=2",
      "WARN a.js:2:43: Odd\\x1b (3 times in all)",
      "",
    ]);
  });

  it("is JSON on request, at the chosen level", async () => {
    const { diagnostics } = await run(source, { args: ["--loglevel", "debug"] });
    expect(diagnostics.map((entry) => entry.level)).toEqual(["debug", "info", "warn", "warn", "warn"]);
    expect(diagnostics[1]).toMatchObject({ message: "File loaded", fields: { name: "a b.png", "fields.msg": 1 } });
    expect((await run(source, { args: ["-q"] })).stderr).toBe("");
  });

  it("fails the run under --strict, which then writes nothing", async () => {
    const result = await run(`${source} require("bag:fs").write_text("a.pdf", "");`, { args: ["--strict", "-q"] });
    expect([result.exitCode, result.exists("a.pdf")]).toEqual([5, false]);
  });
});

describe("--watch", () => {
  it("follows what was read, through errors, new files and saves by renaming", async () => {
    const folder = makeFolder({ "a.js": 'import n from "./b.js"; bag.info("value", "n", n);' });
    const stop = new AbortController();
    let log = "";
    const onStderr = (text) => {
      log += text;
    };
    const watching = bag(["a.js", "-w"], { folder, signal: stop.signal, onStderr });
    const shows = (text) => vi.waitFor(() => expect(log).toContain(text), { timeout: 20_000 });
    try {
      await shows("b.js: it does not exist");
      for (const [code, expected] of [
        ["export default 1;", "n=1"],
        ["export default (", "SyntaxError"],
        ["export default 2;", "n=2"],
      ]) {
        writeFileSync(join(folder, "b.tmp"), code);
        renameSync(join(folder, "b.tmp"), join(folder, "b.js"));
        await shows(expected);
      }
    } finally {
      stop.abort();
    }
    expect((await watching).exitCode).toBe(0);
  });
});
