import { statOf } from "../core/stat.ts";
import { now } from "../job/budget.ts";
import type { JobRequest, JobResult } from "../job/request.ts";
import type { Reporter } from "./reporter.ts";

/**
 * Looking at each file's status now and then sees what file system events miss: saves by renaming, folders that are
 * replaced, files that do not exist yet, network drives and container mounts.
 */
const POLL_MS = 100;
/** An editor's save can take several steps. */
const SETTLE_MS = 30;

interface Watching {
  readonly reporter: Reporter;
  readonly signal: AbortSignal | undefined;
  readonly pollMs?: number;
}

/** Runs a job, and again whenever a file changes that it read or looked for. */
export async function watch(
  first: JobRequest,
  { reporter, signal, pollMs = POLL_MS }: Watching,
  run: (request: JobRequest) => Promise<JobResult>,
): Promise<number> {
  let request = first;
  let paths: readonly string[] = [];
  while (!signal?.aborted) {
    const started = Date.now();
    const result = await run(request);
    // A failed run may have stopped before it read the file that will mend it.
    paths = result.failure ? [...new Set([...paths, ...result.inputs])] : result.inputs;
    if (request === first) reporter.log({ level: "info", message: "Watching for changes; Ctrl-C stops" });
    request = { ...first, clean: false };
    if (!changedDuringRun(paths, result, started)) await nextChange(paths, pollMs, signal);
  }
  return 0;
}

function changedDuringRun(paths: readonly string[], { outputs }: JobResult, started: number): boolean {
  const isOutput = (path: string): boolean => outputs.some(({ name }) => path.replaceAll("\\", "/").endsWith(name));
  return paths.some((path) => {
    const stats = statOf(path);
    return stats?.isFile() && stats.ctimeMs > started + 1 && stats.ctimeMs < Date.now() + 1 && !isOutput(path);
  });
}

async function nextChange(paths: readonly string[], pollMs: number, signal: AbortSignal | undefined): Promise<void> {
  const before = statusOf(paths);
  let status = before;
  let pause = pollMs;
  while (!signal?.aborted) {
    await new Promise((done) => setTimeout(done, pause));
    const started = now();
    const latest = statusOf(paths);
    if (latest !== before && latest === status) return;
    // With thousands of files, looking must not take more than a tenth of the time.
    pause = latest === before ? Math.max(pollMs, 10 * (now() - started)) : Math.min(pollMs, SETTLE_MS);
    status = latest;
  }
}

function statusOf(paths: readonly string[]): string {
  return paths
    .map(statOf)
    .map((stats) => stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`)
    .join();
}
