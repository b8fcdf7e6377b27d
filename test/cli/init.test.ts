import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { bag } from "../support/run.ts";

async function start(...args) {
  const { folder, stdout } = await bag(["init", ...args]);
  const [, dir = ".", entry] = /(?:cd (\S+) && )?bag --watch (\S+)/.exec(stdout);
  const result = await bag([entry, "--strict"], { folder: `${folder}/${dir}` });
  expect(result.exitCode, result.stderr).toBe(0);
  expect(result.read("bag.d.ts").toString()).toContain('declare module "bag:frontend"');
  return result.readPdf(readdirSync(result.folder).find((name) => name.endsWith(".pdf")));
}

test("a script is the default", async () => expect((await start()).text()).toContain("Hello, world"));

test("an invoice builds", async () => expect((await start("a/b", "invoice")).text()).toMatch(/invoice/i));

test("the report computes its figures and its chart", async () => {
  const text = (await start("report")).text();
  expect(text).toContain("£1,363,600");
  expect(text).toMatch(/Jan Feb Mar/);
});

test("the slides get their backgrounds", async () => {
  const pdf = await start(".", "slides");
  expect(pdf.pages).toBe(6);
  expect(pdf.render(0).at(5, 5)[0]).toBeLessThan(30);
  expect(pdf.render(1).at(5, 5)).toEqual([0xee, 0xf3, 0xf6].map((value) => expect.closeTo(value, -1)));
});

test("nothing is overwritten", async () => {
  const refused = await bag(["init", ".", "report"], { files: { "report.md": "mine" } });
  expect([refused.exitCode, readdirSync(refused.folder), `${refused.read("report.md")}`]).toEqual([
    3,
    ["report.md"],
    "mine",
  ]);
  const kept = await bag(["init"], { files: { "jsconfig.json": "mine" } });
  expect([kept.exitCode, `${kept.read("jsconfig.json")}`]).toEqual([0, "mine"]);
});

test("a wrong template or folder is named", async () => {
  expect(await bag(["init", "a", "slide"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('"slides"') });
  expect(await bag(["init", "a"], { files: { a: "" } })).toMatchObject({ exitCode: 3 });
});
