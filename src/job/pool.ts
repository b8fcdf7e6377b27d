import type { JobRequest } from "./request.ts";
import { type JobReport, JobThread } from "./thread.ts";

/** Loads QuickJS, HarfBuzz and the default font, which a thread's first job would otherwise wait for. */
const WARM_UP_SCRIPT = `const doc = frontend.new("a.pdf");
doc.new_page().output_at(0, 99, doc.format_paragraph("a", 99));`;

export const MAX_WORKERS = 256;

export function coreCount(): number {
  return process.getBuiltinModule("node:os").availableParallelism();
}

/** Shares jobs among threads, first come, first served. */
export class JobPool {
  private readonly threads: readonly JobThread[];
  /** The last one is the warmest. */
  private readonly idle: JobThread[];
  private readonly turns = new Set<(thread: JobThread) => void>();
  private readonly tasks = new Set<Promise<unknown>>();
  private staysWarm = false;

  constructor(readonly size: number) {
    this.threads = Array.from({ length: size }, () => new JobThread());
    this.idle = [...this.threads];
  }

  get running(): number {
    return this.size - this.idle.length;
  }

  /** Starts all threads now, and each replacement as soon as it is due. Otherwise a thread starts with its first job. */
  warmUp(): this {
    this.staysWarm = true;
    for (const thread of this.threads) this.warm(thread);
    return this;
  }

  /** Rejects only with the reason of `signal`. */
  run(request: JobRequest, signal?: AbortSignal): Promise<JobReport> {
    return this.use((thread) => thread.run(request, signal), signal);
  }

  /** Lends a thread to `task`, which can thus leave its job on disk until its turn. `signal` ends only the wait. */
  use<Result>(task: (thread: JobThread) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const result = this.take(signal).then((thread) => task(thread).finally(() => this.giveBack(thread)));
    this.track(result);
    return result;
  }

  /** Waits for the jobs that it was given, and ends the threads. */
  async close(): Promise<void> {
    this.staysWarm = false;
    while (this.tasks.size > 0) await Promise.allSettled(this.tasks);
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  /** The thread's next job waits for this, so that the start does not count against its time limit. */
  private warm(thread: JobThread): void {
    const input = { source: WARM_UP_SCRIPT, name: "<warm-up>" };
    this.track(thread.run({ cwd: process.cwd(), input, type: "js", isolated: true, inMemory: true }));
  }

  private track(task: Promise<unknown>): void {
    const forget = (): void => void this.tasks.delete(task);
    this.tasks.add(task);
    task.then(forget, forget);
  }

  private take(signal: AbortSignal | undefined): Promise<JobThread> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const free = this.idle.pop();
      if (free) return resolve(free);
      const leave = (): void => {
        this.turns.delete(turn);
        reject(signal?.reason);
      };
      const turn = (thread: JobThread): void => {
        signal?.removeEventListener("abort", leave);
        resolve(thread);
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.turns.add(turn);
    });
  }

  private giveBack(thread: JobThread): void {
    if (this.staysWarm && !thread.isStarted) this.warm(thread);
    const [next] = this.turns;
    if (!next) return void this.idle.push(thread);
    this.turns.delete(next);
    next(thread);
  }
}
