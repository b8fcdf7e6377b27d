import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { afterAll, beforeAll, expect, test } from "vitest";
import { makeFolder, runHtml } from "../support/run.ts";

// A job blocks its thread while it fetches, so the loopback server has its own. A picture's text counts its downloads.
const SERVER = `
  const HEADERS = { fresh: { "cache-control": "max-age=99" }, tagged: { etag: '"1"' }, secret: { etag: '"1"', "cache-control": "no-store" } };
  const [counts, waiting] = [{}, []];
  const server = require("node:http").createServer(({ url, headers }, response) => {
    const name = url.slice(1);
    if (headers["if-none-match"] === '"1"') return response.writeHead(304).end();
    counts[name] = (counts[name] ?? 0) + 1;
    const send = () => response.writeHead(200, HEADERS[name]).end('<svg width="99" height="20"><text y="15">' + name + counts[name] + "</text></svg>");
    if (!name.startsWith("together")) send();
    else if (waiting.push(send) === 3) for (const each of waiting) each();
  }).listen(0, "127.0.0.1", () => require("node:worker_threads").parentPort.postMessage(server.address().port));`;

let worker: Worker;
let host: string;
beforeAll(async () => {
  worker = new Worker(SERVER, { eval: true });
  host = `127.0.0.1:${await new Promise((done) => worker.once("message", done))}`;
});
afterAll(() => worker.terminate());

async function shown(names, ...args) {
  const images = names.map((name) => `<p><img src="http://${host}/${name}">`);
  const { pdf } = await runHtml(images.join(""), { args: ["--allow-net", host, "--timeout", "10", ...args] });
  return pdf.words().map(({ text }) => text);
}

test("the cache serves what is fresh or unchanged, and mends itself", async () => {
  const [folder, names] = [makeFolder(), ["fresh", "tagged", "secret", "plain"]];
  await shown(names, "--url-cache", folder);
  expect(await shown(names, "--url-cache", folder)).toEqual(["fresh1", "tagged1", "secret2", "plain2"]);
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), "{");
  expect(await shown(names, "--url-cache", folder)).toEqual(["fresh2", "tagged2", "secret3", "plain3"]);
});

test("a page's images are fetched side by side", async () => {
  expect(await shown(["togetherA", "togetherB", "togetherC"])).toEqual(["togetherA1", "togetherB1", "togetherC1"]);
});
