/** A full neighbourhood gives up an entry, so no choice of keys can make a search long. */
const MAX_PROBES = 8;
const FIRST_SIZE = 256;

/**
 * A bounded cache whose keys are parts of a longer text. A `Map` would need a new string for each search, and V8 hashes
 * a new string outside its compiled code.
 */
export class SliceCache<Entry extends { readonly text: string }> {
  private entries: (Entry | undefined)[] = new Array(FIRST_SIZE).fill(undefined);
  private hashes = new Int32Array(FIRST_SIZE);
  private count = 0;

  /** `limit` is a power of two. `make` must give an entry with the text that it is given. */
  constructor(
    private readonly limit: number,
    private readonly make: (text: string) => Entry,
  ) {}

  get(text: string, start: number, end: number): Entry {
    // FNV-1a.
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const { entries, hashes } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = (hash + probe) & (entries.length - 1);
      const entry = entries[slot];
      if (entry === undefined) break;
      if (hashes[slot] === hash && isSame(entry.text, text, start, end)) return entry;
    }
    // A long slice of a string keeps the whole string alive; this copy lets go of it.
    const key = end - start > 12 ? `${text.slice(start, end)} `.slice(0, -1) : text.slice(start, end);
    const entry = this.make(key);
    if (2 * this.count >= this.entries.length && this.entries.length < this.limit) this.grow();
    this.put(entry, hash);
    return entry;
  }

  clear(): void {
    this.entries.fill(undefined);
    this.count = 0;
  }

  private put(entry: Entry, hash: number): void {
    const mask = this.entries.length - 1;
    let probe = 0;
    while (probe < MAX_PROBES && this.entries[(hash + probe) & mask] !== undefined) probe++;
    const slot = (hash + (probe < MAX_PROBES ? probe : this.count % MAX_PROBES)) & mask;
    this.entries[slot] = entry;
    this.hashes[slot] = hash;
    this.count = (this.count + 1) & 0x3fffffff;
  }

  private grow(): void {
    const { entries, hashes } = this;
    const size = Math.min(this.limit, 4 * entries.length);
    this.entries = new Array(size).fill(undefined);
    this.hashes = new Int32Array(size);
    this.count = 0;
    for (let slot = 0; slot < entries.length; slot++) {
      const entry = entries[slot];
      if (entry !== undefined) this.put(entry, hashes[slot]);
    }
  }
}

function isSame(key: string, text: string, start: number, end: number): boolean {
  if (key.length !== end - start) return false;
  for (let at = 0; at < key.length; at++) if (key.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}
