import type { Redis } from "ioredis";
import { BagError, messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";

const ioredis = lazyLibrary<typeof import("ioredis")>("ioredis");
export const bullmq = lazyLibrary<typeof import("bullmq")>("bullmq");

export const QUEUE_NAME = "bag";
const RETRY_MS = 500;
const COMMAND_TIMEOUT_MS = 20_000;

/** While Redis is away, commands fail at once, so that a client hears of it instead of waiting. */
const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_TIMEOUT_MS };

export function checkQueueUrl(url: string): void {
  if (/^rediss?:\/\/./.test(url) && URL.canParse(url)) return;
  throw new BagError("usage", "--queue needs a URL such as redis://127.0.0.1:6379 or rediss://:PASSWORD@HOST:6380/2");
}

/** Without the password. */
export function describeQueue(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** A Redis that does not answer would not take its leave either. */
const RECONNECTING = { retryStrategy: () => RETRY_MS, disconnectTimeout: 100 };

/**
 * For BullMQ's worker, which makes a second connection from this one. Both wait for as long as Redis is away.
 * BullMQ hangs up on a silent Redis and dials again, also if it is closed in between, so `end` forbids that.
 */
export function workerConnection(url: string): { connection: Redis; end(): void } {
  const clients: Redis[] = [];
  let hasEnded = false;
  class Client extends ioredis().Redis {
    override connect(): Promise<void> {
      return hasEnded ? Promise.reject(new Error("Connection is closed.")) : super.connect();
    }

    override readonly duplicate = open as Redis["duplicate"];
  }
  function open(options?: { connectionName?: string }): Redis {
    const client = new Client(url, { ...RECONNECTING, maxRetriesPerRequest: null, ...options });
    clients.push(client.on("error", () => {}));
    return client;
  }
  function end(): void {
    hasEnded = true;
    for (const client of clients) client.disconnect();
  }
  return { connection: open(), end };
}

/** Fails if Redis cannot be reached now. Later it reconnects. */
export async function connect(url: string, commandTimeout = COMMAND_TIMEOUT_MS): Promise<Redis> {
  const client = new (ioredis().Redis)(url, { ...FAIL_FAST, ...RECONNECTING, commandTimeout, lazyConnect: true });
  let cause: unknown;
  client.on("error", (error) => {
    cause ??= error;
  });
  try {
    await client.connect();
    await client.ping();
    // A database that does not exist is reported only as an event.
    if (cause) throw cause;
  } catch (error) {
    client.disconnect();
    throw new BagError("file", `Cannot use the queue at ${describeQueue(url)}: ${messageOf(cause ?? error)}`, {
      hint: "Check that Redis runs there, and the password.",
    });
  }
  return client;
}
