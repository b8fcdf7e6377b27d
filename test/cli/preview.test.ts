import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, describe, expect, it } from "vitest";
import { makeFolder, spawnBag } from "../support/run.ts";
import { hasTool } from "../support/tools.ts";

const running = [];
afterAll(async () => {
  for (const { child } of running) child.kill();
  expect((await Promise.all(running.map(({ ended }) => ended))).map(({ exitCode }) => exitCode)).not.toContain(1);
});

/** Starts a preview of the first file. */
async function preview(files) {
  const folder = makeFolder(files);
  const run = {};
  const onSpawn = (child) => Object.assign(run, { child });
  run.ended = spawnBag(["preview", Object.keys(files)[0], "--port", "0"], { folder, onSpawn });
  running.push(run);
  const line = await new Promise((done) => run.child.stdout.once("data", done));
  return { url: /http\S+/.exec(line)[0], save: (name, text) => writeFileSync(join(folder, name), text) };
}

const sourceAt = async (url, x, y) => (await fetch(`${url}source?page=1&x=${x}&y=${y}`)).json();
const SHEET = "@page { size: 200pt; margin: 0 } * { margin: 0; font: 20pt/20pt serif }";

it.each([
  [
    "a.js",
    'const doc = frontend.new("a.pdf");\n\ndoc.new_page().output_at(0, 200, doc.format_paragraph("word", 99, { font_size: 20 }));',
  ],
  ["a.md", `<style>${SHEET}</style>\n\nword`],
  ["a.tsx", `export default () => <>\n<style>{"${SHEET}"}</style>\n<p>word</p></>;`],
])("a point in the text of %s leads to its line", async (name, text) => {
  const { url } = await preview({ [name]: text });
  await expect.poll(() => sourceAt(url, 10, 190), { timeout: 50_000 }).toMatchObject({ place: `${name}:3` });
  expect((await sourceAt(url, 10, 190)).sourceLine).toContain("word");
  expect(await sourceAt(url, 150, 50)).toBeNull();
});

it("answers neither to another name nor to another site", async () => {
  const { url } = await preview({ "a.html": "a" });
  const status = (headers) =>
    new Promise((done) => get(url, { headers }, (answer) => done(answer.resume().statusCode)));
  const asked = [{}, { host: "example.com" }, { origin: "http://example.com" }, { "sec-fetch-site": "cross-site" }];
  expect(await Promise.all(asked.map(status))).toEqual([200, 403, 403, 403]);
});

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  it("follows saves in place, shows warnings and errors as text, and leads from a click to the line", async () => {
    const pages = (color, more = "") =>
      `<style>${SHEET} p { height: 200pt; background: ${color} }</style>\n${"<p>page</p>\n".repeat(8)}${more}`;
    const { url, save } = await preview({ "a.html": pages("red") });
    const browser = await chromium.launch({
      executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
    });
    try {
      const page = await browser.newPage({ viewport: { width: 900, height: 500 } });
      const fifth = page.locator(".page").nth(4);
      const colorOf = () =>
        fifth.evaluate((frame) => [...(frame.firstChild?.getContext("2d").getImageData(200, 200, 1, 1).data ?? [])]);
      const shows = (color) => expect.poll(colorOf, { timeout: 30_000 }).toEqual([...color, 255]);
      await page.goto(url);
      await fifth.scrollIntoViewIfNeeded();
      await shows([255, 0, 0]);
      const { y } = await fifth.boundingBox();

      save("a.html", pages("blue", '<img src="<b>absent.png">'));
      await shows([0, 0, 255]);
      expect((await fifth.boundingBox()).y).toBe(y);
      expect(await page.innerText("#warnings")).toMatch(/a.html:10\n.*<b>absent.png/);

      await fifth.click({ position: { x: 20, y: 15 } });
      await expect.poll(() => page.innerText("#source")).toBe("a.html:6\n<p>page</p>");

      save("a.js", '\nthrow new Error("<i>broken</i>");');
      await page.waitForSelector("#failure .note");
      expect(await page.innerText("#failure")).toMatch(/a.js:2\nError: <i>broken<\/i>\nthrow new Error/);
      expect(await page.locator("b, i").count()).toBe(0);
      await shows([0, 0, 255]);
    } finally {
      await browser.close();
    }
  });
});
