import type { Worker } from "node:worker_threads";
import { BagError } from "../core/errors.ts";
import { startWorker } from "../core/worker.ts";
import { describeFailure } from "./failure.ts";
import type { Diagnostic, JobRequest, JobResult } from "./request.ts";

/**
 * V8 starts a full collection whenever the young generation would not fit into the old one's spare room. At its usual
 * 48 MB that is every ten invoices, and each such collection throws compiled code away.
 */
const YOUNG_GENERATION_MB = 24;

/** A job's result, with all that its listener would have heard. */
export interface JobReport extends JobResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly printed: string;
}

/**
 * Runs jobs one after another on a thread that stays warm. The thread starts on first use, is replaced when a job
 * leaves it unsound, and does not keep the process alive while it is idle.
 */
export class JobThread {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** Rejects only with the reason of `signal`, also while the job is still waiting for its turn. */
  run(request: JobRequest, signal?: AbortSignal): Promise<JobReport> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      this.queue = this.queue
        .then(() => (signal?.aborted ? undefined : this.runNow(request, signal).then(resolve, reject)))
        .finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  /** Ends the thread. A job that is running fails, and the next one starts a new thread. */
  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private runNow(request: JobRequest, signal: AbortSignal | undefined): Promise<JobReport> {
    return new Promise((resolve) => {
      const worker = this.worker ?? this.start();
      const stop = (): void => void this.stop();
      const finish = (report: JobReport): void => {
        worker.off("message", finish).off("error", fail).off("exit", onExit).unref();
        signal?.removeEventListener("abort", stop);
        if (report.tainted && this.worker === worker) stop();
        resolve(report);
      };
      const fail = (error: unknown): void => finish(reportOfCrash(error));
      const onExit = (): void => fail(new Error("the job's thread ended"));
      worker.postMessage(request);
      worker.on("message", finish).on("error", fail).on("exit", onExit).ref();
      signal?.addEventListener("abort", stop);
    });
  }

  private start(): Worker {
    const worker = startWorker("job", undefined, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB } });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    this.worker = worker.on("error", forget).on("exit", forget);
    return worker;
  }
}

function reportOfCrash(error: unknown): JobReport {
  const isMemory = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
  const failure = describeFailure(
    isMemory ? new BagError("limit", "The job needs more memory than Node allows") : error,
  );
  return { failure, outputs: [], inputs: [], passes: 0, warnings: 0, tainted: true, diagnostics: [], printed: "" };
}
