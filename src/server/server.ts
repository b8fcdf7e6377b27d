import type { AddressInfo } from "node:net";
import { BagError, messageOf } from "../core/errors.ts";
import { realPath, stepsBelow } from "../job/files/disk.ts";
import { JobPool } from "../job/pool.ts";
import { DiskQueue } from "./disk/disk-queue.ts";
import { JobFolder } from "./disk/job-folder.ts";
import { isLoopback } from "./http/access.ts";
import { App, type AppSettings } from "./http/app.ts";
import { Metrics } from "./http/metrics.ts";
import { type JobQueue, type QueueSettings, settledOrAborted } from "./jobs/queue.ts";
import type { Grants } from "./jobs/run-job.ts";
import { RedisQueue } from "./redis/redis-queue.ts";
import { startQueueWorker } from "./redis/redis-worker.ts";

/** For the last answers to leave, after the deadline. */
const LAST_WORDS_MS = 1000;

const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program uses that port",
  EACCES: "the system denies that port",
  EADDRNOTAVAIL: "this machine has no such address",
};

export interface ServerSettings extends Omit<AppSettings, "queue" | "metrics">, Omit<QueueSettings, "onFinished"> {
  readonly address: string;
  readonly port: number;
  readonly store: { readonly folder: string } | { readonly url: string };
  readonly workers: number;
  readonly grants: Grants;
}

export interface RunningServer {
  readonly url: string;
  /** Takes no more requests, and gives open requests and running jobs until `deadline` is aborted. */
  close(deadline: AbortSignal): Promise<void>;
}

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const { address, port, tokens, store, workers, grants, log } = settings;
  if (tokens.length === 0 && !isLoopback(address)) {
    throw new BagError("usage", `Other machines can reach ${address}, so the server needs a token`, {
      hint: "Give --token TOKEN, or set BAG_TOKEN.",
    });
  }
  const metrics = new Metrics();
  const queue = await openQueue(settings, { ...settings, onFinished: (outcome) => metrics.countJob(outcome) });
  const app = new App({ ...settings, queue, metrics });
  const parts: Pick<JobQueue, "close">[] = [queue];
  const close = async (deadline: AbortSignal): Promise<void> => {
    const answered = app.close();
    await settledOrAborted(answered, deadline);
    app.giveUp();
    await settledOrAborted(answered, AbortSignal.timeout(LAST_WORDS_MS));
    app.http.server.closeAllConnections();
    await Promise.all(parts.map((part) => part.close(deadline)));
  };
  try {
    if ("url" in store && workers > 0) parts.push(await startQueueWorker({ url: store.url, workers, grants, log }));
    await app.http.listen({ host: address, port }).catch((error) => {
      const reason = LISTEN_FAULTS[error.code] ?? messageOf(error);
      const hint = "Give another --port or --address.";
      throw new BagError("usage", `Cannot listen on ${address}:${port}: ${reason}`, { hint });
    });
  } catch (error) {
    await close(AbortSignal.abort());
    throw error;
  }
  const host = address.includes(":") ? `[${address}]` : address;
  return { url: `http://${host}:${(app.http.server.address() as AddressInfo).port}`, close };
}

async function openQueue({ store, workers, grants }: ServerSettings, settings: QueueSettings): Promise<JobQueue> {
  if ("url" in store) return RedisQueue.open(store.url, settings);
  const readable = [...(grants.allowRead ?? []), ...(grants.fontFolders ?? [])];
  const leak = readable.find((folder) => stepsBelow(realPath(folder), realPath(store.folder)));
  if (leak !== undefined) {
    throw new BagError("usage", `Jobs could read each other, since the job folder ${store.folder} lies in ${leak}`, {
      hint: "Allow a smaller folder, or move the jobs with --jobs-dir.",
    });
  }
  return new DiskQueue(await JobFolder.open(store.folder), new JobPool(workers).warmUp(), grants, settings);
}
