import { Worker } from "node:worker_threads";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { run, runHtml } from "../support/run.ts";

// A job blocks its thread while it fetches, so the two loopback servers have their own.
const SERVERS = `
  const { createServer } = require("node:http");
  const listen = (handle) => new Promise((done) => {
    const server = createServer(handle).listen(0, "127.0.0.1", () => done(server.address().port));
  });
  listen((_, response) => response.end("second")).then(async (second) => {
    const routes = {
      "/a/text": (response) => response.setHeader("content-type", "text/plain; charset=koi8-r").end(Buffer.of(0xe4, 0xc1)),
      "/a/module.js": (response) => response.end('import fs from "bag:fs"; export default fs.read_text("text");'),
      "/moved": (response) => response.writeHead(302, { location: "a/text" }).end(),
      "/away": (response) => response.writeHead(302, { location: "http://127.0.0.1:" + second }).end(),
      "/local": (response) => response.writeHead(302, { location: "file:///main.js" }).end(),
      "/loop": (response) => response.writeHead(302, { location: "/loop" }).end(),
      "/huge": (response) => response.writeHead(200, { "content-length": 2e8 }).write("x"),
      "/slow": () => {},
      "/sheet": (response) => response.writeHead(302, { location: "/a/sheet.css" }).end(),
      "/a/sheet.css": (response) => response.end('@import "more.css"; @font-face { font-family: F; src: url(font) }'),
      "/a/more.css": (response) => response.end("p { font-family: F } div { height: 50pt; background: url(red) }"),
      "/a/font": (response) => response.end(require("node:fs").readFileSync(${JSON.stringify(FONTS.otf)})),
      "/a/red": (response) => response.end('<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="red"/></svg>'),
    };
    const first = await listen(({ url }, response) => (routes[url] ?? (() => response.writeHead(404).end()))(response));
    require("node:worker_threads").parentPort.postMessage([first, second]);
  });`;

describe("--allow-net", () => {
  let worker: Worker;
  let host: string;
  let second: string;
  beforeAll(async () => {
    worker = new Worker(SERVERS, { eval: true });
    const ports = await new Promise((done) => worker.once("message", done));
    [host, second] = ports.map((port) => `127.0.0.1:${port}`);
  });
  afterAll(() => worker.terminate());

  const read = (path, args = ["--allow-net", host]) =>
    run(`print(require("bag:fs").read_text("http://${host}${path}"))`, { args });

  it("is needed, and the refusal says so", async () => {
    expect(await read("/a/text", [])).toMatchObject({
      exitCode: 3,
      error: { hint: `Allow it with --allow-net ${host}` },
    });
  });

  it("follows a redirect, and decodes by the declared charset", async () => {
    expect((await read("/moved")).stdout).toBe("Да\n");
  });

  it("resolves names in a fetched file against its URL", async () => {
    const source = `import text from "http://${host}/a/module.js"; print(text);`;
    expect((await run(source, { args: ["--allow-net", "127.0.0.1"] })).stdout).toBe("Да\n");
  });

  it("checks the host of each redirect", async () => {
    expect((await read("/away")).error.hint).toBe(`Allow it with --allow-net ${second}`);
    expect((await read("/away", ["--allow-net", `${host},${second}`])).stdout).toBe("second\n");
  });

  it.each([
    ["/local", "not an http(s) URL"],
    ["/loop", "redirects more than 5 times"],
    ["/huge", "larger than 100 MB"],
    ["/none", "answered 404"],
  ])("refuses %s", async (path, message) => {
    expect(await read(path)).toMatchObject({ exitCode: 3, error: { message: expect.stringContaining(message) } });
  });

  it("gives a page its style sheets, fonts and images, by the URL that a redirect ends at", async () => {
    const page = `<link rel=stylesheet href="http://${host}/sheet"><div></div><p>text`;
    const { pdf, warnings } = await runHtml(page, { args: ["--allow-net", host] });
    expect(warnings).toEqual([]);
    expect(pdf.word("text").font).toContain("SourceCodePro");
    expect(pdf.render().at(200, 80)).toEqual([255, 0, 0]);
  });

  it.each(["/away", "/local", "/loop", "/huge", "/none"])(
    "warns of an image at %s, and shows its text",
    async (path) => {
      const { pdf, warnings } = await runHtml(`<img src="http://${host}${path}" alt=logo>`, {
        args: ["--allow-net", host],
      });
      expect([pdf.text(), warnings.length]).toEqual(["logo", 1]);
    },
  );

  it("does not let an image hold a page past the job's time", async () => {
    const args = ["--allow-net", host, "--timeout", "0.5"];
    expect((await runHtml(`<img src="http://${host}/slow">`, { args })).error.kind).toBe("limit");
  });

  it("does not wait past the job's time", async () => {
    expect((await read("/slow", ["--allow-net", host, "--timeout", "0.5"])).error.kind).toBe("limit");
  });
});
