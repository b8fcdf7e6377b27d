import { BagError, messageOf } from "../../core/errors.ts";
import { reasonOf } from "../../job/files/disk.ts";
import type { JobPool } from "../../job/pool.ts";
import { headOf, type Job, type JobResult, type JobState } from "../jobs/job.ts";
import { type JobQueue, QueueFull, type QueueSettings, settledOrAborted, Waiters } from "../jobs/queue.ts";
import { failedResult, type Grants, runJobOn, runStoredJob } from "../jobs/run-job.ts";
import { decodeJob, decodeResult, encodeJob, encodeResult } from "../jobs/stored-job.ts";
import type { JobFolder } from "./job-folder.ts";

const SWEEP_MS = 1000;

interface Run {
  readonly stop: AbortController;
  /** It settles when the run will touch the folder no more. */
  readonly done: Promise<void>;
}

/** Keeps jobs in a folder and runs them in this process. Only their states stay in memory. */
export class DiskQueue implements JobQueue {
  private readonly states = new Map<string, JobState>();
  private readonly runs = new Map<string, Run>();
  /** When each finished job expires, earliest first. */
  private readonly expiries = new Map<string, number>();
  /** Results that the disk would not take. */
  private readonly unstored = new Map<string, JobResult>();
  private readonly removals = new Set<Promise<void>>();
  private readonly waiters = new Waiters();
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_MS).unref();
  private unfinished = 0;
  private isClosing = false;

  constructor(
    private readonly folder: JobFolder,
    private readonly pool: JobPool,
    private readonly grants: Grants,
    private readonly settings: QueueSettings,
  ) {
    const recovered = folder.recover(settings.log);
    const finishedAt = (state: JobState): number => state.outcome?.finished ?? 0;
    for (const state of recovered.toSorted((a, b) => finishedAt(a) - finishedAt(b))) this.note(state);
    this.sweep();
    if (this.runs.size > 0) settings.log({ level: "info", message: "Resuming", fields: { jobs: this.runs.size } });
  }

  async submit(job: Job): Promise<void> {
    await this.counted(() => this.folder.write(job.id, "job", encodeJob(job)));
    this.note(headOf(job));
  }

  async runOnce(job: Job, signal: AbortSignal): Promise<JobResult> {
    const result = await this.counted(() =>
      this.pool.use((thread) => runJobOn(thread, job, this.grants, signal), signal),
    );
    this.settings.onFinished(result.outcome);
    return result;
  }

  async wait(id: string, signal: AbortSignal): Promise<void> {
    const state = this.states.get(id);
    if (state && !state.outcome) await this.waiters.until(id, signal);
  }

  async state(id: string): Promise<JobState | undefined> {
    this.sweep();
    return this.states.get(id);
  }

  async list(owner: string): Promise<JobState[]> {
    this.sweep();
    return [...this.states.values()].filter((state) => state.owner === owner);
  }

  async job(id: string): Promise<Job | undefined> {
    const bytes = await this.folder.read(id, "job");
    return bytes && decodeJob(bytes);
  }

  async result(id: string): Promise<JobResult | undefined> {
    if (this.unstored.has(id)) return this.unstored.get(id);
    const bytes = await this.folder.read(id, "result");
    return bytes && decodeResult(bytes);
  }

  remove(id: string): Promise<void> {
    const run = this.runs.get(id);
    for (const map of [this.states, this.expiries, this.unstored]) map.delete(id);
    run?.stop.abort();
    this.waiters.wake(id);
    const removal = Promise.resolve(run?.done)
      .then(() => this.folder.remove(id))
      .catch((error) => this.complain(`Cannot delete a job: ${reasonOf(error)}`))
      .finally(() => this.removals.delete(removal));
    this.removals.add(removal);
    return removal;
  }

  async counts(): Promise<{ waiting: number; running: number }> {
    const { running } = this.pool;
    return { waiting: Math.max(0, this.unfinished - running), running };
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.isClosing = true;
    clearInterval(this.sweeper);
    const done = Promise.all(Array.from(this.runs.values(), (run) => run.done));
    await settledOrAborted(done, deadline);
    for (const run of this.runs.values()) run.stop.abort();
    await Promise.all([done, ...this.removals]);
    await this.pool.close();
    this.folder.release();
  }

  private async counted<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.unfinished >= this.settings.maxQueue) throw new QueueFull();
    this.unfinished++;
    try {
      return await task();
    } finally {
      this.unfinished--;
    }
  }

  /** Takes up a job that is in the folder. */
  private note(state: JobState): void {
    const { id, outcome } = state;
    this.states.set(id, state);
    if (outcome) {
      this.expiries.set(id, outcome.finished + 1000 * this.settings.keep);
      return;
    }
    const stop = new AbortController();
    this.unfinished++;
    const done = this.run(id, stop.signal).then((result) => {
      this.unfinished--;
      this.runs.delete(id);
      if (!result || !this.states.has(id)) return;
      this.note({ ...state, outcome: result.outcome });
      this.settings.onFinished(result.outcome);
      this.waiters.wake(id);
    });
    this.runs.set(id, { stop, done });
  }

  /** Has no result if the job was stopped, or left for the next start. */
  private async run(id: string, signal: AbortSignal): Promise<JobResult | undefined> {
    try {
      const result = await this.pool.use(
        async (thread) =>
          this.isClosing ? undefined : runStoredJob(thread, this.folder.start(id), this.grants, signal),
        signal,
      );
      if (result) await this.folder.write(id, "result", encodeResult(result));
      return result;
    } catch (error) {
      if (signal.aborted) return undefined;
      this.complain(`Cannot use the job folder: ${messageOf(error)}`);
      const result = failedResult(new BagError("internal", "The server cannot read or write its job folder"));
      this.unstored.set(id, result);
      return result;
    }
  }

  private sweep(): void {
    for (const [id, expiry] of this.expiries) {
      if (expiry > Date.now()) return;
      void this.remove(id);
    }
  }

  private complain(message: string): void {
    this.settings.log({ level: "error", message });
  }
}
