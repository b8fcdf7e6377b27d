import { getHeapStatistics } from "node:v8";
import { Script } from "node:vm";
import type { Budget } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { once } from "../core/once.ts";

export const MB = 1024 * 1024;

/** Reading the clock costs more than most callers' own step, and measuring memory far more. */
const CALLS_PER_CLOCK = 16;
const MS_PER_MEASUREMENT = 10;
const LARGE_ALLOCATION = MB;
/** The checks stop a job with its place and leave caches sound, so the hard stop gives them this long. */
const GRACE_MS = 500;
const LONGEST_TIMER = 2 ** 31 - 1;
/** A share of the limit. With less, a job that lives just below its limit would do little but collect. */
const GROWTH_BETWEEN_COLLECTIONS = 1 / 4;
/** Shares of Node's own limit: what may stay alive, and what garbage may bring it to. */
const [FULL, NEARLY_FULL] = [0.8, 0.9];

/** Only a script can be given a timeout. This one calls `stoppable.task`. */
const stoppable: { task?: () => unknown } = {};
const stoppableScript = once(() => {
  // A thread may hold several copies of bag.
  const name = `bag.hardStop ${Math.random()}`;
  Object.defineProperty(globalThis, Symbol.for(name), { value: stoppable });
  return new Script(`globalThis[Symbol.for("${name}")].task()`);
});

/** A job's time and memory. Memory is what this thread has gained since the job began, QuickJS included. */
export class JobBudget implements Budget {
  readonly maxBytes: number;
  /** Whether the hard stop struck. */
  stoppedHard = false;
  private readonly deadline: number;
  private baseline = usedBytes();
  private calls = 0;
  private measureAt = now() + MS_PER_MEASUREMENT;
  /** Garbage is not the job's fault. To collect it is slow, so it is done again only after real growth. */
  private collectAt = 0;

  constructor(
    private readonly seconds: number,
    private readonly megabytes: number,
  ) {
    this.deadline = seconds > 0 ? now() + 1000 * seconds : Number.POSITIVE_INFINITY;
    this.maxBytes = megabytes * MB;
  }

  check(bytes = 0): void {
    if (bytes < LARGE_ALLOCATION && ++this.calls < CALLS_PER_CLOCK) return;
    this.calls = 0;
    const time = now();
    if (time > this.deadline) throw this.outOfTime();
    if (bytes < LARGE_ALLOCATION && time < this.measureAt) return;
    this.checkMemory(bytes);
    this.measureAt = now() + MS_PER_MEASUREMENT;
  }

  /** The milliseconds that are left. */
  remaining(): number {
    return this.deadline - now();
  }

  /** Runs `task`, and stops it from outside if it passes the deadline without a check, as in a long built-in. */
  enforce<Result>(task: () => Result): Result {
    const timeout = Math.ceil(Math.max(0, this.remaining())) + GRACE_MS;
    if (timeout > LONGEST_TIMER) return task();
    stoppable.task = task;
    try {
      return stoppableScript().runInThisContext({ timeout, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      this.stoppedHard = true;
      throw this.outOfTime();
    } finally {
      stoppable.task = undefined;
    }
  }

  private checkMemory(bytes: number): void {
    if (!this.isOver(bytes)) return;
    if (bytes <= this.maxBytes) {
      if (usedBytes() + bytes < this.collectAt && !isHeapFull(NEARLY_FULL)) return;
      collectGarbage(() => this.isOver(bytes));
      this.collectAt = usedBytes() + this.maxBytes * GROWTH_BETWEEN_COLLECTIONS;
      if (!this.isOver(bytes)) return;
    }
    const hint = "Raise the limit with --max-memory MB.";
    if (this.isOverLimit(bytes))
      throw new BagError("limit", `The job needs over ${this.megabytes} MB of memory`, { hint });
    throw new BagError("limit", "The job needs more memory than Node allows", {
      hint: "Raise Node's limit with NODE_OPTIONS=--max-old-space-size=MB.",
    });
  }

  private isOver(bytes: number): boolean {
    return this.isOverLimit(bytes) || isHeapFull(FULL);
  }

  private isOverLimit(bytes: number): boolean {
    const used = usedBytes();
    this.baseline = Math.min(this.baseline, used);
    return !(used - this.baseline + bytes <= this.maxBytes);
  }

  private outOfTime(): BagError {
    return new BagError("limit", `The job ran for more than ${this.seconds} s`, {
      hint: "Look for a loop without end, or raise the limit with --timeout SECONDS.",
    });
  }
}

/** In milliseconds. `performance` would load a dozen of Node's modules. */
export function now(): number {
  return process.uptime() * 1000;
}

export function usedBytes(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

function isHeapFull(share: number): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size > share * heap.heap_size_limit;
}

/**
 * `gc()` needs a V8 flag, which would hold for all of the program that uses bag. The inspector's command for it waits
 * for the event loop, but its sampler collects at once, to report only what is alive.
 */
export function collectGarbage(isStillNeeded = () => true): void {
  if (!process.features.inspector) return;
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  const collect = (): void => {
    session.post("HeapProfiler.startSampling");
    session.post("HeapProfiler.stopSampling");
  };
  collect();
  // Buffers are freed in the background, and a second run waits for that.
  if (isStillNeeded()) collect();
  session.disconnect();
}
