import { once } from "node:events";
import { readdirSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { JOB_ROUTES } from "../../src/server/http/job-routes.ts";
import { jobNameOf } from "../../src/server/http/order.ts";
import { readUpload } from "../../src/server/http/upload.ts";
import { dispositionOf } from "../../src/server/http/views.ts";
import { objectsWith, quadrantJpeg } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { bag, makeFolder } from "../support/run.ts";
import { encodeFiles, startServer, until } from "../support/services.ts";
import { ENDLESS, heldJobs, own, saying, showing, textOf } from "./jobs.ts";

const CONFIG =
  "\ufeff[DEFAULT]\r\njobname = x\r\n[Server]\r\n# Limits\r\nmax-body = 0.5\r\nworkers = 1\r\nkeep=1\r\nport = 1\r\n";
const folder = makeFolder({ "publisher.cfg": CONFIG });
const held = heldJobs();
let server: Awaited<ReturnType<typeof startServer>>;

beforeAll(async () => {
  server = await startServer(folder, held.args);
});
afterAll(() => server.kill());

async function encodeForm(entries) {
  const form = new FormData();
  for (const [field, content, name] of entries) {
    if (name === undefined) form.append(field, content);
    else form.append(field, new Blob([content]), name);
  }
  const message = new Response(form);
  return { body: Buffer.from(await message.arrayBuffer()), type: message.headers.get("content-type") };
}

async function postForm(entries) {
  const { body, type } = await encodeForm(entries);
  return server.send("POST", "/v0/pdf", body, { headers: { "content-type": type } });
}

describe("bodies", () => {
  it("takes a form, with files in folders and parameters", async () => {
    const script = showing('[require("bag:fs").read_text("text/größe.txt"), bag.data[0].a, bag.vars.v]');
    const response = await postForm([
      ["file", script, "letter.js"],
      ["file", "Deep", "text/größe.txt"],
      ["data.csv", "a;b\n1;2\n", "export-2.csv"],
      ["main", "letter.js"],
      ["vars", "v=x"],
    ]);
    expect(textOf(response)).toBe("Deep,1,x");
    expect((await postForm([["file", "1", "../main.js"]])).status).toBe(400);
  });

  it("scales and converts pictures as the parameters say", async () => {
    const page =
      '<style>@page { margin: 0 }</style><img src="a.jpg" style="width: 1in; position: absolute; top: 0; left: 0">';
    const files = { "main.html": page, "a.jpg": quadrantJpeg() };
    const pictureWith = async (query) => readPdf((await server.post(`/v0/pdf?main=main.html&${query}`, files)).bytes);
    const [scaled] = objectsWith(await pictureWith("image-dpi=16&jpeg-quality=50"), "Subtype", "Image");
    expect(scaled.get("Width").asNumber()).toBe(16);
    const [red, green, blue] = (await pictureWith("convert-colors=gray")).render().at(9, 9);
    expect([green, blue]).toEqual([red, red]);
    expect(red).toBeLessThan(200);
    for (const query of ["image-dpi=high", "jpeg-quality=0", "convert-colors=red", "color-profile=/etc/a.icc"])
      expect((await server.post(`/v0/pdf?main=main.html&${query}`, files)).status).toBe(400);
  });

  it("takes JSON under any type, in UTF-16, and with wrapped base64", async () => {
    const json = encodeFiles(saying("Wrapped")).replace(/[\w+/]{60}/g, "$&\\r\\n");
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    const response = await server.send("POST", "/v0/pdf", Buffer.from(`\ufeff${json}`, "utf16le"), { headers });
    expect(textOf(response)).toBe("Wrapped");
  });

  it("takes a script beside a document as its companion, and applies ?css", async () => {
    const files = { "Index.html": "<p>Text", "Index.js": 'bag.warn("Ran")', "a.css": 'p::after { content: "!" }' };
    const response = await server.post("/v0/pdf?css=a.css", files);
    expect([textOf(response), response.headers["bag-warnings"]]).toEqual(["Text!", "1"]);
    expect((await server.post("/v0/pdf?strict", files)).status).toBe(406);
  });

  it.each([
    ["", "must be JSON"],
    ['{"main.js": "', "must be JSON"],
    ["[]", "must be JSON"],
    ["[".repeat(200_000), "at most 10000 files"],
    ['{"main.js": 1}', "string of base64"],
    ['{"main.js": "<p>"}', "illegal base64 data at input byte 0"],
    ['{"main.js": "QQ==QQ=="}', "illegal base64 data at input byte 2"],
    ['{"main.js": "QUJDR"}', "illegal base64"],
    ['{"layout.xml": ""}', "no entry file"],
    ['{"main.js": "", "./main.js": ""}', "sent twice"],
    ...["../a", "a/../../b", "/etc/a", "..\\a", "C:\\a", "a\0", "", "file:///a"].map((name) => [
      encodeFiles({ "main.js": "", [name]: "" }),
      "is not allowed",
    ]),
  ])("refuses body %#", async (body, message) => {
    const response = await server.send("POST", "/v0/publish", body, {
      headers: { "content-type": "application/json" },
    });
    expect([response.status, response.text()]).toEqual([400, expect.stringContaining(message)]);
  });

  it.each(["main=../main.js", "main=other.js", "data=none.csv", "vars=novalue", "var=a%3D1", "delete=perhaps"])(
    "refuses ?%s",
    async (query) => expect((await server.post(`/v0/pdf?${query}`, saying("No"))).status).toBe(400),
  );

  it("answers 413 to a large body, whether or not it names its length", async () => {
    for (const headers of [{}, { "transfer-encoding": "chunked" }]) {
      expect((await server.post("/v0/pdf", { "main.js": " ".repeat(400_000) }, { headers })).status).toBe(413);
    }
  });

  it("goes on after a client leaves in mid-upload", async () => {
    const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
    socket.resume().end("POST /v0/pdf HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000\r\n\r\n{");
    await once(socket, "close");
    expect(textOf(await server.post("/v0/pdf", saying("Still here")))).toBe("Still here");
  });

  it("reads or refuses any damaged form", async () => {
    const { body, type } = await encodeForm([
      ["file", "one", "main.js"],
      ["vars", "a=1"],
    ]);
    const position = fc.nat(body.length);
    const property = fc.asyncProperty(position, position, fc.string(), async (from, to, noise) => {
      const damaged = Buffer.concat([body.subarray(0, from), Buffer.from(noise), body.subarray(to)]);
      expect(
        await readUpload(damaged, type).then(
          () => 400,
          (error) => error.status,
        ),
      ).toBe(400);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
    for (let length = 0; length < body.length - 4; length++) {
      await expect(readUpload(body.subarray(0, length), type)).rejects.toMatchObject({ status: 400 });
    }
  });
});

describe("the name of the download", () => {
  it("comes from publisher.cfg, and cannot add a header", async () => {
    const files = { ...saying("Named"), "publisher.cfg": "jobname = Größe" };
    expect((await server.post("/v0/pdf", files)).headers["content-disposition"]).toBe(
      "attachment; filename=\"Gr__e.pdf\"; filename*=UTF-8''Gr%C3%B6%C3%9Fe.pdf",
    );
    const { headers } = await server.post("/v0/pdf?jobname=../a%22%0D%0ASet-Cookie:%20b", files);
    expect(headers["content-disposition"]).toBe('attachment; filename=".._a___Set-Cookie: b.pdf"');
  });

  it("is a sound header for any text", () => {
    const header = /^attachment; filename="[ !#-.0-[\]-~]+"(; filename\*=UTF-8''[\w%.!~-]+)?$/;
    const property = fc.property(fc.string({ unit: "binary", maxLength: 300, size: "max" }), (jobname) => {
      expect(dispositionOf(jobNameOf(new URLSearchParams({ jobname }), new Map()))).toMatch(header);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("a server without a token", () => {
  it.each([
    [{ host: "rebound.example:5266" }, 403],
    [{ host: "127.0.0.1.example" }, 403],
    [{ origin: "https://page.example" }, 403],
    [{ origin: "null" }, 403],
    [{ "sec-fetch-site": "cross-site" }, 403],
    [{ "sec-fetch-site": "none", host: "localhost:5266" }, 200],
    [{ host: "[::1]" }, 200],
  ])("answers %j with %i", async (headers, status) => {
    expect((await server.get("/v0/status", { headers })).status).toBe(status);
  });
});

it("keeps the start of a long log, and the errors after it", async () => {
  const flood = 'for (let n = 0; n < 1000; n++) { bag.info("n" + n); print("x".repeat(999)); } bag.error("Last");';
  const text = (await server.post("/v0/pdf", { "main.js": flood + showing(1) })).text();
  expect(text).toMatch(/x…\nINFO n0\n.*n199\nINFO Further entries.*\nERROR .*Last\n$/s);
  expect(text.length).toBeLessThan(70_000);
});

it("shortens a long log entry", async () => {
  const response = await server.post("/v0/pdf", { "main.js": 'bag.error("x".repeat(3000));' });
  expect(/x{100,}…/.exec(response.text())[0]).toHaveLength(2001);
});

it("ends a job at the time limit", async () => {
  const hasty = await own(startServer(makeFolder(), ["--workers", "1", "--timeout", "0.2"]));
  const response = await hasty.post("/v0/pdf", ENDLESS);
  expect([response.status, response.text()]).toEqual([406, expect.stringContaining("more than 0.2 s")]);
});

it("deletes a job only when its answer has been sent, also on a connection that then closes", async () => {
  const patient = await own(startServer(makeFolder(), ["--workers", "1", ...held.args]));
  const id = await patient.publish(held.saying("Again"));
  await patient.get(`/v0/pdf/${id}`, { signal: AbortSignal.timeout(50) }).catch(() => undefined);
  // Once this is answered, the server has seen the other connection close.
  await patient.get("/available");
  held.release("Again");
  expect(textOf(await patient.get(`/v0/pdf/${id}`, { headers: { connection: "close" } }))).toBe("Again");
  expect((await patient.get(`/v0/pdf/${id}`)).status).toBe(404);
});

it("lets finished jobs expire, with their files", async () => {
  const id = await server.publish(held.saying("Brief"));
  const files = () => readdirSync(join(folder, "bag/jobs-0"));
  expect(files()).toContain(`${id}.job`);
  held.release("Brief");
  await until(() => files().length === 0);
  expect((await server.get(`/v0/pdf/${id}`)).status).toBe(404);
});

it("describes each of its routes", async () => {
  const { paths } = (await server.get("/openapi.json")).json();
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace("{id}", ":id")}`),
  );
  const others = ["GET /available", "GET /metrics", "GET /openapi.json"];
  expect(described.sort()).toEqual([...Object.keys(JOB_ROUTES), ...others].sort());
});

it.each([
  [["--address", "0.0.0.0"], 2, "needs a token"],
  [["--token", ""], 2, "not empty"],
  [["--jobs-dir", "jobs", "--allow-read", "."], 2, "could read each other"],
  [["--jobs-dir", join(folder, "bag/jobs-0")], 3, "Another server is using"],
  [["--extra-dir", "gone"], 3, "does not exist"],
  [["--queue", "localhost"], 2, "needs a URL"],
  [["--config", "a.cfg"], 2, 'a.cfg:2: Unknown setting "adress"'],
])("does not start with %j", async (args, exitCode, message) => {
  const result = await bag(["server", "--port", "0", ...args], { files: { "a.cfg": "[server]\nadress = x" } });
  expect([result.exitCode, result.stderr]).toEqual([exitCode, expect.stringContaining(message)]);
});

it("names a port that is in use", async () => {
  const result = await bag(["server", "--port", new URL(server.url).port, "--jobs-dir", "jobs", "--workers", "1"]);
  expect([result.exitCode, result.stderr]).toEqual([2, expect.stringContaining("another program uses that port")]);
});
