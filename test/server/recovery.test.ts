import { existsSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished } from "vitest";
import { decodeJob, decodeResult, encodeJob, encodeResult } from "../../src/server/jobs/stored-job.ts";
import { bag, makeFolder } from "../support/run.ts";
import { startRedis, startServer, startWorker, until } from "../support/services.ts";
import { hasTool } from "../support/tools.ts";
import { ENDLESS, heldJobs, own, saying, textOf } from "./jobs.ts";

const hasRedis = hasTool("redis-server");
if (!hasRedis) process.stderr.write("redis-server is not installed, so the tests of --queue are skipped.\n");

// Version 1 as it was released. These bytes must stay readable, so never change them.
const idOf = (digit) => String(digit).repeat(32);
const headV1 = (id) => `"id":"${id}","owner":"","accepted":1700000000000,"name":"old"`;
const jobV1 = (id) =>
  `{"version":1,${headV1(id)},"order":{"main":"index.html","css":["a.css"],"vars":{"a":"1"},"modes":["m"],` +
  `"strict":false},"limits":{"timeout":60,"maxMemory":512},"files":[["index.html",9],["a.css",21]]}\n` +
  `<p>Storedp::after{content:"!"}`;
const RESULT_V1 =
  `{"version":1,"outcome":{"finished":4100000000000,"seconds":0.5,"pages":1,"errors":0},"diagnostics":` +
  `[{"level":"warn","message":"Old","file":"index.html","line":1,"count":2}],"printed":"Hi\\n","files":[["pdf",4]]}\n%PDF`;

const isRunning = (server) => until(async () => (await server.metric("bag_jobs_running")) > 0);

/** Resolves to the exit code of a service that is told to stop while it runs a held job. */
async function stopDuring(service, held, text) {
  const stopped = service.stop();
  await until(() => service.log().includes("Shutting down"));
  held.release(text);
  return stopped;
}

const textsOf = (server, ids) => Promise.all(ids.map(async (id) => textOf(await server.get(`/v0/pdf/${id}`))));

describe("jobs on disk", () => {
  const start = (folder, ...args) => own(startServer(folder, ["--workers", "1", "--jobs-dir", "jobs", ...args]));

  it("are written as version 1", () => {
    expect(encodeJob(decodeJob(Buffer.from(jobV1(idOf(1))))).toString()).toBe(jobV1(idOf(1)));
    expect(encodeResult(decodeResult(Buffer.from(RESULT_V1))).toString()).toBe(RESULT_V1);
  });

  it("are read from version 1, and what cannot be read is left alone", async () => {
    const folder = makeFolder({
      [`jobs/${idOf(1)}.job`]: jobV1(idOf(1)),
      [`jobs/${idOf(1)}.result`]: RESULT_V1.slice(0, -1),
      [`jobs/${idOf(2)}.job`]: jobV1(idOf(2)),
      [`jobs/${idOf(2)}.result`]: RESULT_V1,
      [`jobs/${idOf(3)}.job`]: jobV1(idOf(3)).replace('"version":1', '"version":2'),
      [`jobs/${idOf(4)}.job`]: jobV1(idOf(4)),
      [`jobs/${idOf(4)}.starts`]: ".....",
      [`jobs/${idOf(5)}.job.tmp`]: "{",
      "jobs/notes.txt": "",
    });
    const server = await start(folder);
    expect(await textsOf(server, [idOf(1)])).toEqual(["Stored!"]);
    expect((await server.get(`/v0/publish/${idOf(2)}`)).json()).toMatchObject({
      path: "old.pdf",
      blob: btoa("%PDF"),
      output: "Hi\nWARN index.html:1: Old (2 times)\n",
    });
    expect((await server.get(`/v0/pdf/${idOf(4)}`)).text()).toContain("was started 5 times");
    expect(server.log()).toContain("it has version 2");
    const names = [`${idOf(3)}.job`, "notes.txt", `${idOf(5)}.job.tmp`];
    expect(names.map((name) => existsSync(join(folder, "jobs", name)))).toEqual([true, true, false]);
  });

  it("outlast a server that is killed, and one that is shut down", async () => {
    const folder = makeFolder();
    const held = heldJobs();
    const first = await start(folder, ...held.args);
    const ids = [await first.publish(held.saying("Running")), await first.publish(saying("Waiting"))];
    await isRunning(first);
    await first.kill();
    held.release("Running");

    const second = await start(folder, ...held.args);
    const open = second.post("/v0/pdf", held.saying("Open"));
    await until(async () => (await second.metric('bag_jobs_total{result="ok"}')) === 2);
    await isRunning(second);
    ids.push(await second.publish(saying("Late")));
    expect([await stopDuring(second, held, "Open"), textOf(await open)]).toEqual([0, "Open"]);

    const third = await start(folder, "--shutdown-timeout", "0");
    expect(await textsOf(third, ids)).toEqual(["Running", "Waiting", "Late"]);
    const endless = third.post("/v0/pdf", ENDLESS);
    await isRunning(third);
    expect([await third.stop(), (await endless).status]).toEqual([0, 503]);
  });
});

describe.runIf(hasRedis)("jobs in Redis", () => {
  it("outlast a server and a worker that are killed, with no shared disk", async () => {
    const { url } = await own(startRedis(makeFolder()));
    const start = () => own(startServer(makeFolder(), ["--queue", url]));
    const held = heldJobs();
    const work = () => own(startWorker(makeFolder(), url, ["--workers", "1", ...held.args]));
    const [first, doomed] = await Promise.all([start(), work()]);
    const ids = [await first.publish(held.saying("Running")), await first.publish(saying("Waiting"))];
    await isRunning(first);
    await Promise.all([first.kill(), doomed.kill()]);
    held.release("Running");
    const [second, worker] = await Promise.all([start(), work()]);
    expect(await textsOf(second, ids)).toEqual(["Running", "Waiting"]);

    const last = await second.publish(held.saying("Last"));
    await isRunning(second);
    expect(await stopDuring(worker, held, "Last")).toBe(0);
    expect([await textsOf(second, [last]), await second.stop()]).toEqual([["Last"], 0]);
  });

  it("are read from version 1, outlast a restart of Redis, and leave nothing behind", async () => {
    const folder = makeFolder();
    const args = ["--appendonly", "yes"];
    const redis = await own(startRedis(folder, { args }));
    const client = new Redis(redis.url).on("error", () => {});
    onTestFinished(() => client.disconnect());
    const server = await own(startServer(folder, ["--queue", redis.url, "--workers", "1", "--keep", "1"]));
    const id = idOf(1);
    await client.hset(`bag:job:${id}`, {
      version: 1,
      owner: "",
      keep: 60_000,
      head: `{${headV1(id)}}`,
      job: jobV1(id),
    });
    await client.zadd("bag:unfinished", 1_700_000_000_000, id);

    await redis.stop();
    expect((await server.post("/v0/publish", saying("Refused"))).status).toBe(503);
    await own(startRedis(folder, { args, port: redis.port }));
    await until(async () => (await server.get("/v0/status")).status === 200);
    expect(await textsOf(server, [id])).toEqual(["Stored!"]);

    await server.publish(saying("Expires"));
    await until(async () => (await client.keys("bag:job:*")).length === 0);
    expect(await client.keys("*".concat("[0-9a-f]".repeat(32)))).toEqual([]);
    expect(await server.stop()).toBe(0);
  });

  it("need the right password, which is not logged", async () => {
    const { port } = await own(startRedis(makeFolder(), { args: ["--requirepass", "right"] }));
    const { exitCode, stderr } = await bag(["worker", "--queue", `redis://:sesame@127.0.0.1:${port}`]);
    expect([exitCode, stderr]).toEqual([3, expect.stringContaining(`127.0.0.1:${port}: WRONGPASS`)]);
    expect(stderr).not.toContain("sesame");
  });
});
