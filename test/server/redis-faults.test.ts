import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { makeFolder } from "../support/run.ts";
import { startRedis, startServer, startWorker, until } from "../support/services.ts";
import { hasTool } from "../support/tools.ts";
import { own, saying } from "./jobs.ts";

const FAULTS = {
  "cannot be reached": (redis) => redis.stop(),
  "has not answered": (redis) => process.kill(redis.pid, "SIGSTOP"),
  "is out of memory": (_, client) => client.config("SET", "maxmemory", "1"),
  "was emptied": (_, client) => client.flushall(),
};

const QUICK = ["--shutdown-timeout", "0"];

async function suffer(cause, strike) {
  const folder = makeFolder();
  const redis = await own(startRedis(folder));
  const server = await own(startServer(folder, ["--queue", redis.url, ...QUICK]));
  const client = new Redis(redis.url).on("error", () => {});
  onTestFinished(() => client.disconnect());
  const open = server.post("/v0/pdf", saying("Waits"));
  await until(async () => (await server.metric("bag_jobs_waiting")) === 1);
  await strike(redis, client);
  const answer = await open;
  expect([answer.status, answer.text()]).toEqual([503, expect.stringContaining(cause)]);
  if (!cause.includes("emptied")) expect((await server.get("/available")).text()).toContain(cause);
  expect(await server.stop()).toBe(0);
  expect(server.log()).toContain(cause);
}

/** Passes connections on to Redis until a worker waits for a job, and then answers nothing more. */
async function silentOnceWaiting(redis) {
  let isSilent = false;
  const sockets = [];
  const relay = createServer({ allowHalfOpen: true }, (socket) => {
    const onward = connect(redis.port, "127.0.0.1").on("data", (data) => isSilent || socket.write(data));
    sockets.push(...[socket, onward].map((each) => each.on("error", () => {})));
    socket.on("end", () => relay.emit("hang-up"));
    socket.on("data", (data) => {
      isSilent ||= /bzpopmin/i.test(data);
      if (!isSilent) onward.write(data);
    });
  }).listen(0, "127.0.0.1");
  onTestFinished(() => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  });
  await once(relay, "listening");
  return { url: `redis://127.0.0.1:${relay.address().port}`, hungUp: once(relay, "hang-up") };
}

/** BullMQ hangs up on a Redis that does not answer, and dials again. The worker is stopped between the two. */
async function stopWhileRedialling() {
  const folder = makeFolder();
  const relay = await silentOnceWaiting(await own(startRedis(folder)));
  const worker = await own(startWorker(folder, relay.url, ["--workers", "1", ...QUICK]));
  await relay.hungUp;
  expect(await worker.stop()).toBe(0);
}

test.runIf(hasTool("redis-server"))(
  "each fault of Redis ends open requests, is logged, and delays no shutdown",
  async () => {
    const cases = [...Object.entries(FAULTS).map(([cause, strike]) => suffer(cause, strike)), stopWhileRedialling()];
    // A case that went on after the test had failed would start processes that nobody ends.
    await Promise.allSettled(cases);
    await Promise.all(cases);
  },
);
