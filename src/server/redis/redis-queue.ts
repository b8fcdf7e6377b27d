import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Job, JobResult, JobState } from "../jobs/job.ts";
import { type JobQueue, type QueueDown, QueueFull, type QueueSettings, Waiters } from "../jobs/queue.ts";
import { decodeJob, decodeResult, STORED_VERSION } from "../jobs/stored-job.ts";
import { bullmq, connect, QUEUE_NAME } from "./connection.ts";
import { RedisStore } from "./redis-store.ts";

const CHECK_MS = 3000;
const MAX_REQUEUED = 100;

const ignore = (): void => {};

/** Keeps jobs in Redis, for workers on any machine. Any number of servers may share it. */
export class RedisQueue implements JobQueue {
  private readonly waiters = new Waiters();
  private readonly checker = setInterval(() => this.check().catch(ignore), CHECK_MS).unref();

  private constructor(
    private readonly store: RedisStore,
    private readonly queue: Queue,
    private readonly connection: Redis,
    private readonly settings: QueueSettings,
  ) {}

  static async open(url: string, settings: QueueSettings): Promise<RedisQueue> {
    const store = await RedisStore.open(url, settings.log);
    // A connection that BullMQ made itself would wait, at the end, for a Redis that is away.
    const connection = await connect(url);
    // The store reports a lost connection.
    const queue = new (bullmq().Queue)(QUEUE_NAME, { connection }).on("error", ignore);
    const self = new RedisQueue(store, queue, connection, settings);
    await queue.waitUntilReady();
    await store.listen(
      (id, outcome) => {
        if (outcome) settings.onFinished(outcome);
        self.waiters.wake(id);
      },
      (id) => self.waiters.wake(id, store.health.note("full")),
    );
    store.health.onDown = (error) => {
      for (const id of self.waiters.ids()) self.waiters.wake(id, error);
    };
    return self;
  }

  get trouble(): QueueDown | undefined {
    return this.store.health.trouble;
  }

  async submit(job: Job): Promise<void> {
    await this.accept(job);
    // The job is safe in the store, where `check` finds it if this fails.
    await this.enqueue(job.id).catch(ignore);
  }

  async runOnce(job: Job, signal: AbortSignal): Promise<JobResult | undefined> {
    await this.accept(job);
    try {
      // The wait begins before the job goes to BullMQ, so that a fault of Redis in between ends it too.
      const ended = this.waiters.until(job.id, signal);
      this.enqueue(job.id).catch(ignore);
      await ended;
      return await this.result(job.id);
    } finally {
      await this.remove(job.id).catch(ignore);
    }
  }

  async wait(id: string, signal: AbortSignal): Promise<void> {
    // To listen first and look second leaves no gap for the job to end in.
    await Promise.all([this.waiters.until(id, signal), this.wakeIfEnded(id).catch(ignore)]);
  }

  state(id: string): Promise<JobState | undefined> {
    return this.store.state(id);
  }

  list(owner: string): Promise<JobState[]> {
    return this.store.list(owner);
  }

  async job(id: string): Promise<Job | undefined> {
    const bytes = await this.store.read(id, "job");
    return bytes && decodeJob(bytes);
  }

  async result(id: string): Promise<JobResult | undefined> {
    const bytes = await this.store.read(id, "result");
    return bytes && decodeResult(bytes);
  }

  async remove(id: string): Promise<void> {
    if (await this.store.remove(id)) await this.store.health.guard(() => this.queue.remove(id)).catch(ignore);
  }

  async counts(): Promise<{ waiting: number; running: number }> {
    const [unfinished, running] = await Promise.all([
      this.store.countUnfinished(),
      this.store.health.guard(() => this.queue.getActiveCount()),
    ]);
    return { waiting: Math.max(0, unfinished - running), running };
  }

  async close(): Promise<void> {
    clearInterval(this.checker);
    this.store.close();
    await this.queue.close().catch(ignore);
    this.connection.disconnect();
  }

  private async accept(job: Job): Promise<void> {
    if (!(await this.store.add(job, this.settings))) throw new QueueFull();
  }

  /** BullMQ ignores an id that it already has, and a worker one that has finished. */
  private async enqueue(id: string): Promise<void> {
    const options = { jobId: id, removeOnComplete: true, removeOnFail: true };
    await this.store.health.guard(() => this.queue.add("pdf", { version: STORED_VERSION }, options));
  }

  /** A job that is deleted says so. One that vanishes during a wait was lost. */
  private async wakeIfEnded(id: string, hasWaited = false): Promise<void> {
    const state = await this.store.state(id);
    if (!state && hasWaited && this.waiters.ids().includes(id))
      this.waiters.wake(id, this.store.health.note("emptied"));
    else if (!state || state.outcome) this.waiters.wake(id);
  }

  /** Makes up for what a killed server or a lost connection left undone: messages missed, and jobs not in BullMQ. */
  private async check(): Promise<void> {
    await Promise.all(this.waiters.ids().map((id) => this.wakeIfEnded(id, true)));
    const ids = await this.store.oldestUnfinished(CHECK_MS, MAX_REQUEUED);
    await Promise.all(ids.map((id) => this.enqueue(id)));
  }
}
