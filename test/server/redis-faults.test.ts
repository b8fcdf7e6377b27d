import { Redis } from "ioredis";
import { expect, test } from "vitest";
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

async function suffer(cause, strike) {
  const folder = makeFolder();
  const redis = await own(startRedis(folder));
  const quick = ["--shutdown-timeout", "0"];
  const server = await own(startServer(folder, ["--queue", redis.url, ...quick]));
  // In another database, so that the job keeps waiting.
  const worker =
    cause.includes("answered") && (await own(startWorker(folder, `${redis.url}/1`, ["--workers", "1", ...quick])));
  const client = new Redis(redis.url).on("error", () => {});
  const open = server.post("/v0/pdf", saying("Waits"));
  await until(async () => (await server.metric("bag_jobs_waiting")) === 1);
  await strike(redis, client);
  client.disconnect();
  const answer = await open;
  expect([answer.status, answer.text()]).toEqual([503, expect.stringContaining(cause)]);
  if (!cause.includes("emptied")) expect((await server.get("/available")).text()).toContain(cause);
  expect(await Promise.all([server.stop(), worker ? worker.stop() : 0])).toEqual([0, 0]);
  expect(server.log()).toContain(cause);
}

test.runIf(hasTool("redis-server"))(
  "each fault of Redis ends open requests, is logged, and delays no shutdown",
  async () => {
    await Promise.all(Object.entries(FAULTS).map(([cause, strike]) => suffer(cause, strike)));
  },
);
