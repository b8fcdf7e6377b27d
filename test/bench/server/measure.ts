import { mkdtempSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { readPdf } from "../../support/pdf.ts";
import { startRedis, startServer, startWorker } from "../../support/services.ts";
import { numberOf } from "./invoices.ts";

const root = mkdtempSync(join(tmpdir(), "bag-bench-"));
process.once("exit", () => rmSync(root, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(root, "run-"));

export function report(name, text, isMet = true) {
  if (!isMet) process.exitCode = 1;
  console.log(`${isMet ? "ok  " : "MISS"} ${name.padEnd(34)} ${text} (load ${loadavg()[0].toFixed(1)})`);
}

/** Calls `task` with each number from `from` up to `to`, `width` at a time. Returns the calls a second. */
export async function repeat(from, to, width, task) {
  const started = performance.now();
  let next = from;
  const lane = async () => {
    while (next < to) await task(next++);
  };
  await Promise.all(Array.from({ length: width }, lane));
  return (1000 * (to - from)) / (performance.now() - started);
}

export function isInvoice(response, index) {
  return response.status === 200 && readPdf(response.bytes).text().includes(numberOf(index));
}

export async function postInvoice(server, files) {
  const response = await server.post("/v0/pdf", files);
  if (response.headers["bag-pages"] !== "1") throw new Error(`${response.status} ${response.text().slice(0, 500)}`);
  return response;
}

/** A server with its jobs on disk, or Redis with a server and a `bag worker` for each thread. */
export async function startStack(store, workers, args = []) {
  const folder = newFolder();
  const redis = store === "redis" ? await startRedis(folder) : undefined;
  const stack = {
    startServer: () =>
      startServer(folder, [...args, ...(redis ? ["--queue", redis.url] : ["--workers", `${workers}`])]),
    startWorker: () => startWorker(newFolder(), redis.url, ["--workers", "1"]),
    async stop() {
      await Promise.all([stack.server, ...stack.workers].map((process) => process.stop()));
      await redis?.stop();
    },
  };
  stack.server = await stack.startServer();
  stack.workers = await Promise.all(Array.from({ length: redis ? workers : 0 }, stack.startWorker));
  return stack;
}
