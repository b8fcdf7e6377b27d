import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/errors.ts";
import { JobPool } from "../../job/pool.ts";
import type { JobResult } from "../jobs/job.ts";
import { type ServerLog, settledOrAborted } from "../jobs/queue.ts";
import { type Grants, runStoredJob } from "../jobs/run-job.ts";
import { bullmq, QUEUE_NAME, workerConnection } from "./connection.ts";
import { PATIENCE_MS } from "./health.ts";
import { RedisStore } from "./redis-store.ts";

/**
 * Jobs run on other threads, so this one renews its locks on time, and they can be short. A killed worker's jobs
 * return to the queue when their locks run out. The store counts attempts, so BullMQ need not.
 */
const RECOVERY = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 1000, runRetryDelay: 1000 };

const RETRY_MS = 1000;

export interface WorkerSettings {
  readonly url: string;
  readonly workers: number;
  readonly grants: Grants;
  readonly log: ServerLog;
}

export interface RunningWorker {
  /** Takes no more jobs, and gives those that run until `deadline` is aborted. The others go to another worker. */
  close(deadline: AbortSignal): Promise<void>;
}

export async function startQueueWorker({ url, workers, grants, log }: WorkerSettings): Promise<RunningWorker> {
  const store = await RedisStore.open(url, log);
  const runs = new Map<AbortController, { readonly id: string; readonly done: Promise<void> }>();
  await store.listen((id) => {
    for (const [stop, run] of runs) if (run.id === id) stop.abort();
  });
  const pool = new JobPool(workers).warmUp();
  let isClosing = false;

  async function run(id: string, signal: AbortSignal): Promise<void> {
    const stored = await store.start(id);
    if (!stored) return;
    const result = await pool.use((thread) => runStoredJob(thread, stored, grants, signal), signal);
    await deliver(id, result, signal);
    log({ level: "debug", message: "Job finished", fields: { ...result.outcome } });
  }

  /** While Redis is full or away, the result waits here: to run the job again would count against it. */
  async function deliver(id: string, result: JobResult, signal: AbortSignal): Promise<void> {
    for (let failures = 1; ; failures++) {
      try {
        return await store.finish(id, result);
      } catch {
        if (failures * RETRY_MS >= PATIENCE_MS && store.health.isFull) await store.reportStuck(id).catch(() => {});
        await sleep(RETRY_MS, undefined, { signal });
      }
    }
  }

  // A job that is given up here stays in the store, and a server puts it back into the queue.
  async function take({ id = "" }: { id?: string }): Promise<void> {
    if (isClosing) return;
    const stop = new AbortController();
    const done = run(id, stop.signal).catch((error) => {
      if (!stop.signal.aborted) log({ level: "warn", message: `A job goes back to the queue: ${messageOf(error)}` });
    });
    runs.set(stop, { id, done });
    await done;
    runs.delete(stop);
  }

  const { connection, end } = workerConnection(url);
  const worker = new (bullmq().Worker)(QUEUE_NAME, take, { ...RECOVERY, connection, concurrency: workers });
  worker.on("error", (error) => log({ level: "debug", message: messageOf(error) }));
  await worker.waitUntilReady();
  return {
    async close(deadline) {
      isClosing = true;
      // To wait for BullMQ would never end while Redis is away.
      worker.pause(true).catch(() => {});
      await settledOrAborted(Promise.all(Array.from(runs.values(), ({ done }) => done)), deadline);
      for (const stop of runs.keys()) stop.abort();
      await pool.close();
      store.close();
      await worker.close(true).finally(end);
    },
  };
}
