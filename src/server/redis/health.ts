// Watches whether Redis answers, takes writes, and still has what it was given.
import type { Redis } from "ioredis";
import { messageOf } from "../../core/errors.ts";
import { now } from "../../job/budget.ts";
import { QueueDown, type ServerLog } from "../jobs/queue.ts";
import { connect, describeQueue } from "./connection.ts";

const PROBE_MS = 1000;
/** Open requests outlast a fault that is shorter than this, such as a quick restart. */
export const PATIENCE_MS = 5000;
const MARK_SECONDS = 60;
/** Tells whether the mark of the last probe was still there. */
const PROBE = `local had = redis.call('EXISTS', KEYS[1]) redis.call('SET', KEYS[1], 1, 'EX', ${MARK_SECONDS}) return had`;

const FAULTS = {
  gone: ["cannot be reached", "Check that Redis runs there."],
  frozen: [`has not answered for ${PATIENCE_MS / 1000} s`, "Check the load on Redis, and the network."],
  full: ["is out of memory", "Raise Redis's maxmemory, or lower --keep or --max-queue."],
  refusing: ["refuses to store", "See the log of Redis."],
  emptied: ["was emptied, and its jobs are lost", 'Set "appendonly yes" and "maxmemory-policy noeviction" in Redis.'],
} as const;

type Fault = keyof typeof FAULTS;

function faultOf(error: unknown): Fault {
  const message = messageOf(error);
  if (/\bOOM\b/.test(message)) return "full";
  if (/timed out/i.test(message)) return "frozen";
  return error instanceof Error && error.name === "ReplyError" ? "refusing" : "gone";
}

function queueDown(fault: Fault): QueueDown {
  return new QueueDown(`The queue ${FAULTS[fault][0]}`);
}

export class Health {
  private fault: Fault | undefined;
  private wellAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private readonly mark = `bag:probe:${Math.random().toString(36).slice(2)}`;
  private readonly commands = new Set<(error: QueueDown) => void>();
  /** Hears, at each probe, that a fault has outlasted our patience. */
  onDown: (error: QueueDown) => void = () => {};

  private constructor(
    private readonly client: Redis,
    private readonly name: string,
    private readonly log: ServerLog,
  ) {}

  /** It has a connection of its own, so that a large job in transit does not look like a fault. */
  static async watch(url: string, log: ServerLog): Promise<Health> {
    const health = new Health(await connect(url, PATIENCE_MS), describeQueue(url), log);
    await health.probe();
    return health;
  }

  get trouble(): QueueDown | undefined {
    return this.fault && queueDown(this.fault);
  }

  get isFull(): boolean {
    return this.fault === "full";
  }

  /** Runs a command, and gives up as soon as Redis is known not to answer. A full one still serves reads. */
  guard<Result>(command: () => Promise<Result>): Promise<Result> {
    if (this.fault === "frozen") return Promise.reject(queueDown("frozen"));
    return new Promise((resolve, reject) => {
      this.commands.add(reject);
      command()
        .then(resolve, (error) => reject(this.note(faultOf(error), error)))
        .finally(() => this.commands.delete(reject));
    });
  }

  /** Logs a fault once, until a probe has found it gone. */
  note(fault: Fault, cause?: unknown): QueueDown {
    if (fault !== this.fault && !this.isClosed) {
      const [what, hint] = FAULTS[fault];
      const reply = fault === "refusing" ? `: ${messageOf(cause)}` : "";
      this.log({ level: "warn", message: `The queue at ${this.name} ${what}${reply}`, hint });
    }
    this.fault = fault;
    return queueDown(fault);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const reject of this.commands) reject(queueDown("gone"));
    this.client.del(this.mark).catch(() => {});
    this.client.disconnect();
  }

  private async probe(): Promise<void> {
    try {
      const had = await this.client.eval(PROBE, 1, this.mark);
      const wasMarked = this.wellAt !== undefined && now() - this.wellAt < 1000 * MARK_SECONDS - PATIENCE_MS;
      this.wellAt = now();
      if (wasMarked && had === 0) this.note("emptied");
      else if (this.fault) {
        this.fault = undefined;
        this.log({ level: "info", message: `The queue at ${this.name} is back` });
      }
    } catch (error) {
      const down = this.note(faultOf(error), error);
      if (this.fault === "frozen") for (const reject of this.commands) reject(down);
      if (now() - (this.wellAt ?? 0) >= PATIENCE_MS) this.onDown(down);
    }
    if (!this.isClosed) this.timer = setTimeout(() => this.probe(), PROBE_MS).unref();
  }
}
