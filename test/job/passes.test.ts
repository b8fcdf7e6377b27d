import { describe, expect, it } from "vitest";
import { bag, run } from "../support/run.ts";

const COUNTS_TO_TWO = `print("start"); bag.warn("seen", "n", _aux.n);
  require("bag:fs").write_text("pass" + (_aux.n ?? 0) + ".pdf", "");
  _aux.n = Math.min((_aux.n ?? 0) + 1, 2);`;

describe("passes", () => {
  it("repeat until _aux settles, and only the last one shows", async () => {
    const { stdout, warnings, exists, read } = await run(COUNTS_TO_TWO);
    expect([stdout, warnings.map((warning) => warning.fields)]).toEqual(["start\n", [{ n: 2 }]]);
    expect([0, 1, 2].map((pass) => exists(`pass${pass}.pdf`))).toEqual([false, false, true]);
    expect(JSON.parse(read("main-aux.json"))).toEqual({ version: 1, aux: { n: 2 }, toc: [] });
  });

  it("start from the aux file, unless --clean drops it", async () => {
    const { folder } = await run(COUNTS_TO_TWO);
    expect((await bag(["main.js", "--max-passes", "1"], { folder })).exitCode).toBe(0);
    expect((await bag(["main.js", "--max-passes", "2", "--clean"], { folder })).exitCode).toBe(6);
  });

  it("write nothing if _aux never settles", async () => {
    const { exitCode, exists } = await run("_aux = { n: (_aux.n ?? 0) + 1 };");
    expect([exitCode, exists("main-aux.json")]).toEqual([6, false]);
  });

  it("write no aux file for a script that uses none", async () => {
    expect((await run("print(1)")).exists("main-aux.json")).toBe(false);
  });

  it.each(["{", '{"version":2,"aux":{},"toc":[]}', '{"version":1,"aux":{},"toc":[1]}'])(
    "ignore %s",
    async (damaged) => {
      const { stdout, warnings } = await run("print(_aux, _toc)", { files: { "main-aux.json": damaged } });
      expect([stdout, warnings[0].message]).toEqual(["{} []\n", expect.stringContaining("main-aux.json is damaged")]);
    },
  );
});
