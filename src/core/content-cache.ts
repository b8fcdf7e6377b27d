import { crc32 } from "node:zlib";
import { BoundedCache, share } from "./bounded-cache.ts";

/** What counts for an entry beside its bytes. */
const OVERHEAD = 512;
/** No entry takes more than this share of a cache. */
const LARGEST_SHARE = 1 / 4;

let isOn = false;

/** For a thread that runs many jobs. Until then, these caches keep nothing and cost nothing. */
export function keepByContent(): void {
  isOn = true;
}

export function keepsByContent(): boolean {
  return isOn;
}

const endHooks: ((succeeded: boolean) => void)[] = [];

/** For what a job has borrowed of its thread. Only where `keepsByContent`. */
export function atEndOfJob(hook: (succeeded: boolean) => void): void {
  endHooks.push(hook);
}

export function endJob(succeeded: boolean): void {
  for (const hook of endHooks.splice(0)) hook(succeeded);
}

interface Entry<Value> {
  readonly content: Buffer;
  readonly value: Value;
  readonly size: number;
}

/** Where the result for some bytes is, or may be left. */
export interface Slot<Value> {
  readonly value: Value | undefined;
  /** `size` is what the value holds, in bytes. */
  keep(value: Value, size: number): void;
}

const NO_SLOT: Slot<never> = { value: undefined, keep() {} };

/**
 * What was made of some bytes, for the next job that has equal ones. It takes only what comes a second time, and lets
 * go of what was used longest ago.
 */
export class ContentCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();
  private readonly seen = new BoundedCache<string, true>(256);
  private size = 0;

  constructor(private readonly maxBytes: number) {
    share(this);
  }

  /** `variant` names all else that the value depends on. */
  slotFor(content: Uint8Array, variant = ""): Slot<Value> {
    if (!isOn || content.length > this.maxBytes * LARGEST_SHARE) return NO_SLOT;
    const key = `${crc32(content)} ${content.length} ${variant}`;
    const entry = this.entries.get(key);
    if (entry?.content.equals(content)) {
      this.entries.delete(key);
      this.entries.set(key, entry);
      return { value: entry.value, keep() {} };
    }
    if (this.seen.get(key)) return { value: undefined, keep: (value, size) => this.add(key, content, value, size) };
    this.seen.set(key, true);
    return NO_SLOT;
  }

  clear(): void {
    this.entries.clear();
    this.size = 0;
  }

  private add(key: string, content: Uint8Array, value: Value, valueSize: number): void {
    const size = content.length + valueSize + OVERHEAD;
    if (size > this.maxBytes * LARGEST_SHARE) return;
    this.remove(key);
    this.entries.set(key, { content: Buffer.from(new Uint8Array(content).buffer), value, size });
    this.size += size;
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.maxBytes) return;
      this.remove(oldest);
    }
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
