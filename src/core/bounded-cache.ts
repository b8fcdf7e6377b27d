/** Keeps the entries that were made or used last, in two generations of `limit` each. */
export class BoundedCache<Key, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();

  constructor(private readonly limit: number) {}

  get(key: Key): Value | undefined {
    const value = this.young.get(key);
    if (value !== undefined) return value;
    const survivor = this.old.get(key);
    return survivor === undefined ? undefined : this.set(key, survivor);
  }

  set(key: Key, value: Value): Value {
    if (this.young.size >= this.limit) this.age();
    this.young.set(key, value);
    return value;
  }

  /** Lets go of the entries that were not used since the last time. */
  age(): void {
    this.old = this.young;
    this.young = new Map();
  }

  clear(): void {
    this.young.clear();
    this.old.clear();
  }
}

const shared: { clear(): void }[] = [];

/** Marks a cache that outlives jobs. A thread that runs many empties it now and then. */
export function share<Cache extends { clear(): void }>(cache: Cache): Cache {
  shared.push(cache);
  return cache;
}

export function sharedCache<Key, Value>(limit: number): BoundedCache<Key, Value> {
  return share(new BoundedCache<Key, Value>(limit));
}

export function clearSharedCaches(): void {
  for (const cache of shared) cache.clear();
}
