import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NameClaims } from "../../src/cli/batch/name-claims.ts";
import { fileNameOf, parseNamePattern } from "../../src/cli/batch/name-pattern.ts";
import { showing } from "../server/jobs.ts";
import { bag, makeFolder, spawnBag } from "../support/run.ts";

const TEMPLATE = `if (bag.data.name === "throw") throw new Error("No such customer");
${showing("bag.data.name")}`;
const ARGS = ["batch", "t.js", "--data", "rows.csv", "-o", "out/{number}.pdf", "--workers", "1"];

const batch = (rows, args = [], options = {}) =>
  bag([...ARGS, ...args], { files: { "t.js": TEMPLATE, "rows.csv": rows }, ...options });
const textsIn = ({ folder, readPdf }) =>
  Object.fromEntries(readdirSync(join(folder, "out")).map((name) => [name, readPdf(`out/${name}`).text()]));

describe("bag batch", () => {
  it("makes a PDF for each good record, and names the line of each bad one", async () => {
    const rows = ["number,name", "1,One", "2,throw", "3,a,b", ",Empty", '4,"Open', "A,Upper", "a,Lower", '../5,"Up"'];
    const result = await batch(rows.join("\r\n"), ["--workers", "2"]);
    expect(textsIn(result)).toEqual({ "1.pdf": "One", "A.pdf": "Upper", "___5.pdf": "Up" });
    expect(result.stderr.match(/^ERROR.*/gm).sort()).toEqual([
      expect.stringMatching(/rows.csv:3: t.js:1:\d+: .*No such customer/),
      "ERROR rows.csv:4: This row has 3 cells, but the header has 2",
      'ERROR rows.csv:5: The field "number", which names the file, is empty',
      "ERROR rows.csv:6: A quote that opens in this row is never closed",
      "ERROR rows.csv:8: out/a.pdf is taken by the record on line 7",
    ]);
    expect([result.exitCode, result.stderr]).toEqual([4, expect.stringContaining("3 PDFs, 5 failed")]);
  });

  it("resumes: whole PDFs stay, and short or missing ones are made", async () => {
    const first = await batch("number,name\n1,One\n2,Two\n3,throw\n");
    const { folder } = first;
    const before = statSync(join(folder, "out/1.pdf")).ino;
    writeFileSync(join(folder, "out/2.pdf"), first.read("out/2.pdf").subarray(0, 200));
    writeFileSync(join(folder, "rows.csv"), "number,name\n1,One\n2,Two\n3,Three\n");
    const second = await bag([...ARGS, "--resume"], { folder });
    expect([second.exitCode, second.stderr]).toEqual([0, expect.stringContaining("2 PDFs, 1 skipped")]);
    expect(textsIn(second)).toEqual({ "1.pdf": "One", "2.pdf": "Two", "3.pdf": "Three" });
    expect(statSync(join(folder, "out/1.pdf")).ino).toBe(before);
  });

  it("reads JSON Lines from standard input, and names files by a path and by count", async () => {
    const stdin = '{"to":{"id":7},"name":"One"}\n{broken\n{"to":{"id":7},"name":"Two"}\n';
    const args = ["batch", "t.js", "--data", "-", "-o", "out/{to.id}-{#}.pdf", "--workers", "1"];
    const result = await spawnBag(args, { files: { "t.js": TEMPLATE }, stdin });
    expect(textsIn(result)).toEqual({ "7-1.pdf": "One", "7-3.pdf": "Two" });
    expect([result.exitCode, result.stderr]).toEqual([
      3,
      expect.stringContaining("<stdin>:2:2: The JSON is not valid"),
    ]);
  });

  it("follows no link out of the folder, and lets no further file clash or escape", async () => {
    const script = `${showing(1)} require("bag:fs").write_text(bag.data.name, "Side");`;
    const rows = "number,name\nlink,out/a.txt\n1,out/b.txt\n2,out/B.txt\n3,c.txt\n";
    const folder = makeFolder({ "t.js": script, "rows.csv": rows, "kept.pdf": "Kept", "out/0.pdf": "" });
    symlinkSync("../kept.pdf", join(folder, "out/link.pdf"));
    const { stderr } = await bag([...ARGS, "--allow-write", "out"], { folder });
    expect(stderr).toMatch(/:2: .*symbolic link.*:4: out\/B.txt is taken.*:5: Cannot write c.txt/s);
    expect(readdirSync(join(folder, "out"))).toEqual(["0.pdf", "1.pdf", "b.txt", "link.pdf"]);
    expect(readFileSync(join(folder, "kept.pdf"), "utf8")).toBe("Kept");
  });

  it("shows a bar on a terminal and a shared warning once, and can be stopped", async () => {
    const slow = `bag.warn("Shared"); for (const end = Date.now() + 50; Date.now() < end; ); ${showing(1)}`;
    const rows = `number\n${Array.from({ length: 500 }, (_, index) => index).join("\n")}`;
    const stop = new AbortController();
    const onStderr = (text) => / \d\d+ PDFs/.test(text) && stop.abort();
    const options = { files: { "t.js": slow, "rows.csv": rows }, isTerminal: true, signal: stop.signal, onStderr };
    const { stderr, exitCode } = await batch("", [], options);
    expect(stderr).toMatch(/[█░]{24} \d+% \d+ PDFs.* left.*times in all.*Stopped/s);
    expect([exitCode, stderr.match(/Shared/g).length]).toEqual([130, 2]);
  });

  it.each([
    ["Number,name\n1,a", [], 3, 'Did you mean "Number"?'],
    ["", ["-o", "out.pdf"], 2, "names no field"],
    ["", ["-o", "out/{a}/../b.pdf"], 2, "must lead down"],
    ["", ["--data", "gone.csv"], 3, "does not exist"],
    ["", ["--css", "gone.css"], 3, "no such file"],
    ["number\nrows.csv", ["-o", "{number}"], 3, "would overwrite an input"],
    ["number,name\n", [], 0, "has no records"],
  ])("explains %j with %j", async (rows, args, exitCode, message) => {
    const result = await batch(rows, args);
    expect([result.exitCode, result.stderr]).toEqual([exitCode, expect.stringContaining(message)]);
  });
});

describe("file names", () => {
  const nameOf = (a, pattern = "out/{a}.pdf") => fileNameOf(parseNamePattern(pattern), { a }, 1);

  it.each([
    ["2024/001", "out/2024_001.pdf"],
    ["..\\..\\a", "out/___.._a.pdf"],
    ["C:a", "out/C_a.pdf"],
    ["nul", "out/_nul.pdf"],
    ["COM1.x", "out/_COM1.x.pdf"],
    ["INVOIC~1", "out/INVOIC_1.pdf"],
    ["Mu\u0308ller & Co", "out/Müller & Co.pdf"],
  ])("makes %j safe", (value, name) => expect(nameOf(value)).toBe(name));

  it("stay one step below the folder for any value", () => {
    const value = fc.string({ unit: fc.constantFrom(..."./\\:a \0~1"), minLength: 1 }).filter((text) => text.trim());
    const property = fc.property(value, (text) => {
      expect(nameOf(text, "out/{a}/{a}")).toMatch(/^out(\/(?!\.)[^/\\:\0]+(?<![. ])){2}$/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("clash whatever their case or form, also among many", () => {
    const claims = new NameClaims();
    const lines = Array.from({ length: 3000 }, (_, index) => index + 1);
    expect(lines.filter((line) => claims.claim(`é${line}`, line))).toEqual([]);
    expect(lines.map((line) => claims.claim(`E\u0301${line}`, 1))).toEqual(lines);
  });
});
