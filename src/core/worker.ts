import { join } from "node:path";
import type { Worker, WorkerOptions } from "node:worker_threads";
import { assetPath } from "./assets.ts";

/** Starts a thread that calls the default export of `src/…/NAME.worker.ts` with `data`. */
export function startWorker(name: string, data: unknown, options: WorkerOptions = {}): Worker {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  return new Worker(join(assetPath(".."), "worker.cjs"), { execArgv: [], ...options, workerData: { name, data } });
}
