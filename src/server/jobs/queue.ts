import type { Diagnostic } from "../../job/request.ts";
import type { Job, JobResult, JobState, Outcome } from "./job.ts";

/** Where jobs wait, run and are kept: a folder and this process, or Redis and any number of workers. */
export interface JobQueue {
  /** Resolves once the job would outlast this process. Throws `QueueFull`. */
  submit(job: Job): Promise<void>;
  /** Runs a job for a client that waits for it, and keeps nothing of it. Throws `QueueFull`. */
  runOnce(job: Job, signal: AbortSignal): Promise<JobResult | undefined>;
  /** Resolves when the job has finished or is gone. Rejects with the reason of `signal`. */
  wait(id: string, signal: AbortSignal): Promise<void>;
  state(id: string): Promise<JobState | undefined>;
  list(owner: string): Promise<JobState[]>;
  job(id: string): Promise<Job | undefined>;
  result(id: string): Promise<JobResult | undefined>;
  /** Also stops the job. */
  remove(id: string): Promise<void>;
  counts(): Promise<{ readonly waiting: number; readonly running: number }>;
  /** What keeps it from taking jobs now, if anything. */
  readonly trouble?: QueueDown;
  /** Starts no more jobs, and gives those that run until `deadline` is aborted. The others stay for the next start. */
  close(deadline: AbortSignal): Promise<void>;
}

export interface QueueSettings {
  /** The most jobs that may be unfinished. */
  readonly maxQueue: number;
  /** The seconds for which a finished job is kept. */
  readonly keep: number;
  onFinished(outcome: Outcome): void;
  readonly log: ServerLog;
}

export type ServerLog = (entry: Diagnostic) => void;

export class QueueFull extends Error {}

/** The queue cannot be used for now. The log has the details, and a client may see the message. */
export class QueueDown extends Error {}

/** Lets requests wait for jobs. */
export class Waiters {
  private readonly byId = new Map<string, Set<(error?: unknown) => void>>();

  ids(): string[] {
    return [...this.byId.keys()];
  }

  until(id: string, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const waiting = this.byId.get(id) ?? new Set();
      const abort = (): void => end(signal.reason);
      const end = (error?: unknown): void => {
        signal.removeEventListener("abort", abort);
        waiting.delete(end);
        if (waiting.size === 0) this.byId.delete(id);
        if (error) reject(error);
        else resolve();
      };
      this.byId.set(id, waiting.add(end));
      signal.addEventListener("abort", abort);
    });
  }

  /** With an error, the wait fails. */
  wake(id: string, error?: QueueDown): void {
    for (const end of this.byId.get(id) ?? []) end(error);
  }
}

/** Resolves when `task` has settled, or sooner if `signal` is aborted. */
export function settledOrAborted(task: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      signal.removeEventListener("abort", end);
      resolve();
    };
    signal.addEventListener("abort", end);
    task.then(end, end);
    if (signal.aborted) end();
  });
}
