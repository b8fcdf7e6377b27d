// What `bag server` and `bag worker` have in common.

import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import type { Grants } from "../../server/jobs/run-job.ts";
import { checkQueueUrl } from "../../server/redis/connection.ts";
import { jobOptionsOf, numberOption } from "../job-options.ts";
import { LOG_OPTIONS, type Options, SANDBOX_OPTIONS, type Values } from "../options.ts";
import type { Reporter } from "../reporter.ts";
import { untilStopped } from "../stop-signal.ts";
import type { Terminal } from "../terminal.ts";
import { WORKERS_OPTION } from "../workers-option.ts";

/** Kubernetes kills a process after 30 s. */
const SHUTDOWN_SECONDS = 25;
const LONGEST_TIMER = 2 ** 31 - 1;

export const GRANT_OPTIONS = {
  "extra-dir": { value: "DIR", repeatable: true, describe: "Files and fonts that every job finds by name" },
  "font-dir": SANDBOX_OPTIONS["font-dir"],
  "allow-read": SANDBOX_OPTIONS["allow-read"],
  "allow-net": SANDBOX_OPTIONS["allow-net"],
} as const satisfies Options;

export const WORKER_OPTIONS = {
  queue: { value: "URL", describe: "The Redis that servers and workers share (default: $BAG_QUEUE)" },
  workers: WORKERS_OPTION,
  ...GRANT_OPTIONS,
  timeout: { value: "SECONDS", describe: "A lower time limit than the server's" },
  "max-memory": { value: "MB", describe: "A lower memory limit than the server's" },
  "shutdown-timeout": {
    value: "SECONDS",
    describe: `The wait for running jobs at the end (default: ${SHUTDOWN_SECONDS})`,
  },
  ...LOG_OPTIONS,
} as const satisfies Options;

type WorkerValues = Values<typeof WORKER_OPTIONS>;

export function queueUrlOf(values: WorkerValues, { env }: Terminal): string | undefined {
  const url = values.queue ?? (env.BAG_QUEUE || undefined);
  if (url !== undefined) checkQueueUrl(url);
  return url;
}

export function grantsOf(values: WorkerValues, terminal: Terminal): Grants {
  const { allowNet, urlCache, timeout, maxMemory, fixedDate } = jobOptionsOf(values, terminal);
  const pathsOf = (names: readonly string[] = []): string[] =>
    names.map((name) => {
      const path = resolve(terminal.cwd, name);
      if (name !== "" && statOf(path)) return path;
      throw new BagError("file", `The folder ${name || '""'} does not exist`);
    });
  // A colon after a drive letter separates nothing.
  const searchFolders = pathsOf(
    values["extra-dir"]?.flatMap((list) => list.split(/;|(?<!(?:^|[;:])[a-z](?=:[/\\])):/i)),
  );
  return {
    searchFolders,
    fontFolders: [...pathsOf(values["font-dir"]), ...searchFolders],
    allowRead: pathsOf(values["allow-read"]),
    allowNet,
    urlCache: urlCache && resolve(terminal.cwd, urlCache),
    timeout,
    maxMemory,
    fixedDate,
  };
}

/** Starts a service, and closes it on Ctrl-C or SIGTERM. */
export function serve(
  values: WorkerValues,
  terminal: Terminal,
  reporter: Reporter,
  start: () => Promise<{ close(deadline: AbortSignal): Promise<void> }>,
): Promise<number> {
  const seconds = numberOption("shutdown-timeout", values["shutdown-timeout"], { least: 0, whole: false });
  return untilStopped(terminal, async (signal) => {
    const service = await start();
    if (!signal.aborted) await new Promise((stopped) => signal.addEventListener("abort", stopped));
    reporter.log({ level: "info", message: "Shutting down" });
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), Math.min(LONGEST_TIMER, 1000 * (seconds ?? SHUTDOWN_SECONDS)));
    await service.close(deadline.signal).finally(() => clearTimeout(timer));
    return 0;
  });
}
