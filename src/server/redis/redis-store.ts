// Jobs in Redis. BullMQ carries only their ids, so that to ask for a state does not load a job's files.
//
//   bag:job:ID       hash: version, head, owner, keep, job, starts; when finished also outcome and result
//   bag:unfinished   ids by the time when they were accepted
//   bag:owner:OWNER  ids by the time when they expire
//   bag:probe:ID     a running process's mark, which shows when Redis has been emptied
import type { Redis } from "ioredis";
import { headOf, type Job, type JobResult, type JobState, type Outcome } from "../jobs/job.ts";
import type { ServerLog } from "../jobs/queue.ts";
import { encodeJob, encodeResult, STORED_VERSION } from "../jobs/stored-job.ts";
import { connect } from "./connection.ts";
import { Health } from "./health.ts";

const UNFINISHED = "bag:unfinished";
const jobKey = (id: string): string => `bag:job:${id}`;
const ownerKey = (owner: string): string => `bag:owner:${owner}`;

/** Times are Redis's own, since the clocks of machines differ. */
const NOW = "local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)";

/** Each runs as one step. KEYS are the job's hash and the unfinished ids, and ARGV[1] is the id. */
const SCRIPTS = {
  add: `${NOW}
    if redis.call('ZCARD', KEYS[2]) >= tonumber(ARGV[2]) then return 0 end
    redis.call('HSET', KEYS[1], 'version', ARGV[3], 'owner', ARGV[4], 'keep', ARGV[5], 'head', ARGV[6], 'job', ARGV[7])
    redis.call('ZADD', KEYS[2], now, ARGV[1])
    redis.call('ZREMRANGEBYSCORE', 'bag:owner:' .. ARGV[4], '-inf', now)
    redis.call('ZADD', 'bag:owner:' .. ARGV[4], '+inf', ARGV[1])
    return 1`,
  start: `
    if redis.call('EXISTS', KEYS[1]) == 0 or redis.call('HEXISTS', KEYS[1], 'outcome') == 1 then
      redis.call('ZREM', KEYS[2], ARGV[1])
      return false
    end
    return { redis.call('HGET', KEYS[1], 'job'), redis.call('HINCRBY', KEYS[1], 'starts', 1) }`,
  finish: `${NOW}
    local owner, keep, outcome = unpack(redis.call('HMGET', KEYS[1], 'owner', 'keep', 'outcome'))
    if not owner or outcome then return 0 end
    redis.call('HSET', KEYS[1], 'outcome', ARGV[2], 'result', ARGV[3])
    redis.call('PEXPIRE', KEYS[1], keep)
    redis.call('ZREM', KEYS[2], ARGV[1])
    redis.call('ZADD', 'bag:owner:' .. owner, now + keep, ARGV[1])
    redis.call('PUBLISH', ARGV[4], ARGV[1] .. ARGV[2])
    return 1`,
  remove: `
    local owner = redis.call('HGET', KEYS[1], 'owner')
    if owner then redis.call('ZREM', 'bag:owner:' .. owner, ARGV[1]) end
    redis.call('DEL', KEYS[1])
    local unfinished = redis.call('ZREM', KEYS[2], ARGV[1])
    if unfinished == 1 then redis.call('PUBLISH', ARGV[2], ARGV[1]) end
    return unfinished`,
  older: `${NOW}
    return redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', now - ARGV[2], 'LIMIT', 0, ARGV[3])`,
};

const ID_LENGTH = 32;

/** Hears that a job has finished or, with no outcome, that it was deleted before. */
type Listener = (id: string, outcome: Outcome | undefined) => void;

export class RedisStore {
  /** Channels are shared by all databases of a server. */
  private readonly channel: string;
  private readonly stuckChannel: string;

  private constructor(
    readonly health: Health,
    private readonly client: Redis,
    private readonly subscriber: Redis,
  ) {
    this.channel = `bag:ended:${client.options.db ?? 0}`;
    this.stuckChannel = `bag:stuck:${client.options.db ?? 0}`;
  }

  static async open(url: string, log: ServerLog): Promise<RedisStore> {
    const health = await Health.watch(url, log);
    let client: Redis | undefined;
    try {
      client = await connect(url);
      return new RedisStore(health, client, await connect(url));
    } catch (error) {
      health.close();
      client?.disconnect();
      throw error;
    }
  }

  /** `onStuck` hears of a job whose result Redis has no room for. */
  async listen(listener: Listener, onStuck?: (id: string) => void): Promise<void> {
    this.subscriber.on("message", (channel, text: string) => {
      if (channel === this.stuckChannel) onStuck?.(text);
      else listener(text.slice(0, ID_LENGTH), text.length > ID_LENGTH ? JSON.parse(text.slice(ID_LENGTH)) : undefined);
    });
    await this.subscriber.subscribe(this.channel);
    if (onStuck) await this.subscriber.subscribe(this.stuckChannel);
  }

  async reportStuck(id: string): Promise<void> {
    await this.health.guard(() => this.client.publish(this.stuckChannel, id));
  }

  /** False if `maxQueue` jobs are unfinished. */
  async add(job: Job, { maxQueue, keep }: { maxQueue: number; keep: number }): Promise<boolean> {
    const fields = [STORED_VERSION, job.owner, Math.ceil(1000 * keep), JSON.stringify(headOf(job)), encodeJob(job)];
    return (await this.run("add", job.id, maxQueue, ...fields)) === 1;
  }

  /** Notes an attempt, and returns the job with their number, unless it has finished or is gone. */
  async start(id: string): Promise<{ bytes: Buffer; starts: number } | undefined> {
    const reply = (await this.run("start", id)) as [Buffer, number] | null;
    return reply ? { bytes: reply[0], starts: reply[1] } : undefined;
  }

  /** If a job ran twice, its first result stands. */
  async finish(id: string, result: JobResult): Promise<void> {
    await this.run("finish", id, JSON.stringify(result.outcome), encodeResult(result), this.channel);
  }

  /** Tells whether the job was unfinished. */
  async remove(id: string): Promise<boolean> {
    return (await this.run("remove", id, this.channel)) === 1;
  }

  async state(id: string): Promise<JobState | undefined> {
    const [head, outcome] = await this.health.guard(() => this.client.hmget(jobKey(id), "head", "outcome"));
    return head ? { ...JSON.parse(head), outcome: outcome ? JSON.parse(outcome) : undefined } : undefined;
  }

  async list(owner: string): Promise<JobState[]> {
    const ids = await this.health.guard(() => this.client.zrangebyscore(ownerKey(owner), "-inf", "+inf"));
    const states = await Promise.all(ids.map((id) => this.state(id)));
    return states.filter((state) => state !== undefined).sort((a, b) => a.accepted - b.accepted);
  }

  async read(id: string, part: "job" | "result"): Promise<Buffer | undefined> {
    return (await this.health.guard(() => this.client.hgetBuffer(jobKey(id), part))) ?? undefined;
  }

  countUnfinished(): Promise<number> {
    return this.health.guard(() => this.client.zcard(UNFINISHED));
  }

  async oldestUnfinished(leastAgeMs: number, count: number): Promise<string[]> {
    return ((await this.run("older", "", leastAgeMs, count)) as Buffer[]).map(String);
  }

  /** What was sent still reaches Redis. */
  close(): void {
    this.health.close();
    this.subscriber.disconnect();
    this.client.disconnect();
  }

  private run(script: keyof typeof SCRIPTS, id: string, ...values: (string | number | Buffer)[]): Promise<unknown> {
    return this.health.guard(() =>
      this.client.callBuffer("EVAL", SCRIPTS[script], 2, jobKey(id), UNFINISHED, id, ...values),
    );
  }
}
