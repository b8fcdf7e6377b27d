// The same routes, with jobs on disk and in Redis.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { makeFolder } from "../support/run.ts";
import { clientOf, startRedis, startServer, until } from "../support/services.ts";
import { hasTool } from "../support/tools.ts";
import { ENDLESS, saying, showing, textOf } from "./jobs.ts";

const UNKNOWN = "0".repeat(32);
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;

function testRoutes(usesRedis) {
  const started = [];
  let api: ReturnType<typeof clientOf>;
  let url: string;

  beforeAll(async () => {
    const folder = makeFolder({ "shared/terms.txt": "Shared terms", "secret.txt": "Secret" });
    if (usesRedis) started.push(await startRedis(folder));
    const args = "--workers 1 --token one --token two --max-queue 3 --max-memory 64 --extra-dir shared".split(" ");
    const server = await startServer(folder, [...args, ...(usesRedis ? ["--queue", started[0].url] : [])]);
    started.push(server);
    url = server.url;
    api = clientOf(url, { authorization: "Bearer one" });
  });
  afterAll(() => Promise.all(started.map((process) => process.kill())));

  it("publishes, reports and hands over a job, and then deletes it", async () => {
    const layout = showing('[bag.data.root().string, bag.vars.myvar, bag.vars.to, bag.mode("print")].join("|")');
    const data = "<data>Grüße</data>";
    const query = "?vars=myvar%3D12345%2Cto%3DExample, Inc.&mode=a4paper%2Cprint&jobname=offer".replace(" ", "+");
    const id = await api.publish({ "layout.js": layout, "data.xml": data }, query);
    expect(id).toMatch(/^[0-9a-f]{32}$/);

    const pdf = await api.get(`/v0/pdf/${id}?delete=false`);
    expect(textOf(pdf)).toBe("Grüße|12345|Example, Inc.|true");
    expect(pdf.headers).toMatchObject({
      "content-type": "application/pdf",
      "content-disposition": 'attachment; filename="offer.pdf"',
      "bag-pages": "1",
    });
    const status = { errorstatus: "ok", message: "no errors found", finished: expect.stringMatching(RFC_3339) };
    expect((await api.get(`/v0/status/${id}`)).json()).toMatchObject({ ...status, result: "ok" });
    expect((await api.get("/v0/status")).json()[id]).toMatchObject({
      ...status,
      "error status": "ok",
      result: "finished",
    });
    expect((await api.get(`/v0/data/${id}`)).text()).toBe(data);
    expect((await api.get(`/v0/data/${id}?format=JSON`)).json()).toEqual({ contents: data });
    expect((await api.get(`/v0/layout/${id}?format=base64`)).text()).toBe(btoa(layout));
    expect((await api.get(`/v0/layout/${id}?format=pdf`)).status).toBe(400);
    expect((await api.get(`/v0/statusfile/${id}`)).text()).toMatch(/^<Status>\s*<Errors>0<\/Errors>/);
    expect((await api.send("HEAD", `/v0/pdf/${id}`)).status).toBe(404);

    const publication = (await api.get(`/v0/publish/${id}`)).json();
    expect(publication).toMatchObject({ status: "ok", path: "offer.pdf", finished: status.finished });
    expect(Buffer.from(publication.blob, "base64")).toEqual(pdf.bytes);
    expect((await api.get(`/v0/pdf/${id}`)).status).toBe(404);
  });

  it.each([UNKNOWN, "752869708", "..%2F..%2Fsecret.txt"])("does not know the id %s", async (id) => {
    for (const route of ["pdf", "data", "layout", "statusfile", "delete"]) {
      expect((await api.get(`/v0/${route}/${id}`)).status).toBe(404);
    }
    expect((await api.get(`/v0/publish/${id}`)).json()).toEqual({ status: "error", path: "", blob: "id unknown" });
    expect((await api.get(`/v0/status/${id}`)).json()).toMatchObject({ errorstatus: "error", message: "id unknown" });
  });

  it("makes a PDF in one request, and keeps it only if asked to", async () => {
    const response = await api.post("/v0/pdf", { "index.html": "<p>At once" });
    expect([textOf(response), response.headers["content-disposition"]]).toEqual([
      "At once",
      'attachment; filename="publisher.pdf"',
    ]);
    expect((await api.get("/v0/status")).json()).toEqual({});
    const kept = await api.post("/v0/pdf?delete=false", saying("Kept"));
    expect(textOf(await api.get(`/v0/pdf/${kept.headers["bag-job-id"]}`))).toBe("Kept");
  });

  it("reports a failed job in each form", async () => {
    const id = await api.publish({ "main.js": 'print("Before"); bag.error("<a> & b");\n  gone;' });
    const pdf = await api.get(`/v0/pdf/${id}?delete=false`);
    expect([pdf.status, pdf.headers["bag-error-kind"]]).toEqual([406, "script"]);
    expect(pdf.text()).toMatch(/^Before\n.*ERROR main\.js:2:3: .*gone/s);
    expect((await api.get(`/v0/status/${id}`)).json()).toMatchObject({
      result: "failed",
      message: "2 errors occurred during publishing run",
    });
    expect((await api.get(`/v0/statusfile/${id}`)).text()).toContain("&lt;a&gt; &amp; b</Error>");
    expect((await api.get(`/v0/data/${id}`)).status).toBe(404);
    expect((await api.get(`/v0/publish/${id}`)).json()).toMatchObject({
      status: "error",
      path: "",
      output: pdf.text(),
    });
  });

  it("answers 429 when the queue is full, and stops jobs that are deleted", async () => {
    const ids = [await api.publish(ENDLESS), await api.publish(ENDLESS), await api.publish(saying("Last"))];
    const refused = await api.post("/v0/pdf", saying("No room"));
    expect([refused.status, refused.headers["retry-after"]]).toEqual([429, "1"]);
    expect((await api.get(`/v0/publish/${ids[0]}`)).json()).toEqual({ status: "error", path: "", blob: "in progress" });
    expect((await api.get(`/v0/status/${ids[2]}`)).json()).toMatchObject({ errorstatus: "ok", result: "not finished" });
    await until(async () => (await api.metric("bag_jobs_running")) === 1);
    expect(await api.metric("bag_jobs_waiting")).toBe(2);
    const waiting = api.get(`/v0/pdf/${ids[0]}`);
    for (const id of [ids[1], ids[0]]) expect((await api.get(`/v0/delete/${id}`)).status).toBe(200);
    expect((await waiting).status).toBe(404);
    expect(textOf(await api.get(`/v0/pdf/${ids[2]}`))).toBe("Last");
  });

  it("stops the job of a client that has gone", async () => {
    const controller = new AbortController();
    const left = api.post("/v0/pdf", ENDLESS, { signal: controller.signal }).catch((error) => error.name);
    await until(async () => (await api.metric("bag_jobs_running")) === 1);
    controller.abort();
    expect([await left, textOf(await api.post("/v0/pdf", saying("Next")))]).toEqual(["AbortError", "Next"]);
  });

  it("ends a job that needs too much memory, and goes on", async () => {
    const bomb = await api.post("/v0/pdf", {
      "main.js": "for (const all = []; ; ) all.push(new Uint8Array(1 << 22));",
    });
    expect([bomb.status, bomb.headers["bag-error-kind"]]).toEqual([406, "limit"]);
    expect(textOf(await api.post("/v0/pdf", saying("Well")))).toBe("Well");
    expect(await api.metric('bag_jobs_total{result="limit"}')).toBe(1);
  });

  it("lets a job read its own files and the operator's folders, and nothing else", async () => {
    const reading = (name) =>
      api.post("/v0/pdf", { "main.js": showing(`require("bag:fs").read_text("${name}")`), "a/b.txt": "Own" });
    expect([textOf(await reading("a/b.txt")), textOf(await reading("terms.txt"))]).toEqual(["Own", "Shared terms"]);
    for (const name of ["secret.txt", "../secret.txt"]) {
      expect((await reading(name)).headers["bag-error-kind"]).toBe("file");
    }
  });

  it("asks for a token, and shows each token only its own jobs", async () => {
    const [nobody, wrong, other] = [{}, { authorization: "Bearer on" }, { authorization: "bearer two" }].map(
      (headers) => clientOf(url, headers),
    );
    expect((await nobody.get("/available")).status).toBe(200);
    for (const path of ["/v0/status", "/metrics"]) {
      expect([(await nobody.get(path)).status, (await wrong.get(path)).status]).toEqual([401, 401]);
    }
    expect((await nobody.post("/v0/pdf", saying("No"))).headers["www-authenticate"]).toBe("Bearer");
    const id = await api.publish(saying("Mine"));
    expect((await other.get("/v0/status")).json()).toEqual({});
    for (const route of ["pdf", "layout", "delete"]) expect((await other.get(`/v0/${route}/${id}`)).status).toBe(404);
    expect(readPdf((await api.get(`/v0/pdf/${id}`)).bytes).text()).toBe("Mine");
    expect((await api.get("/metrics")).text()).not.toContain(id);
  });
}

describe("with jobs on disk", () => testRoutes(false));
describe.runIf(hasTool("redis-server"))("with jobs in Redis", () => testRoutes(true));
