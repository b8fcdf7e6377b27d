/** A full neighbourhood gives up an entry, so no choice of keys can make a search long. */
const MAX_PROBES = 8;
const FIRST_SIZE = 256;

/**
 * A bounded cache whose keys are parts of a longer text. A `Map` would need a new string for each search, and V8 hashes
 * a new string outside its compiled code. A search waits mostly for memory, so the table is small, and the entries lie
 * in the order in which they came, which puts the commonest together.
 */
export class SliceCache<Entry extends { readonly text: string }> {
  private entries: Entry[] = [];
  /** 0, or the high bits of an entry's hash above its number, from 1. It has twice as many slots as entries, or more. */
  private slots = new Int32Array(FIRST_SIZE);
  private hashes: number[] = [];
  private readonly numberMask: number;

  /** `limit` is a power of two; a full cache starts afresh. `make` must give an entry with the text that it is given. */
  constructor(
    private readonly limit: number,
    private readonly make: (text: string) => Entry,
  ) {
    this.numberMask = 2 * limit - 1;
  }

  get(text: string, start: number, end: number): Entry {
    // FNV-1a.
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const { slots, numberMask } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = slots[(hash + probe) & (slots.length - 1)];
      if (slot === 0) break;
      if ((slot ^ hash) > numberMask) continue;
      const entry = this.entries[(slot & numberMask) - 1];
      if (isSame(entry.text, text, start, end)) return entry;
    }
    return this.add(text, start, end, hash);
  }

  clear(): void {
    this.slots.fill(0);
    this.entries = [];
    this.hashes = [];
  }

  private add(text: string, start: number, end: number, hash: number): Entry {
    // A long slice of a string keeps the whole string alive; this copy lets go of it.
    const entry = this.make(end - start > 12 ? `${text.slice(start, end)} `.slice(0, -1) : text.slice(start, end));
    if (this.entries.length === this.limit) this.clear();
    if (2 * this.entries.length >= this.slots.length) this.grow();
    this.hashes.push(hash);
    this.put(hash, this.entries.push(entry));
    return entry;
  }

  private put(hash: number, number: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let probe = 0;
    while (probe < MAX_PROBES && slots[(hash + probe) & mask] !== 0) probe++;
    slots[(hash + (probe < MAX_PROBES ? probe : number % MAX_PROBES)) & mask] = (hash & ~this.numberMask) | number;
  }

  private grow(): void {
    const { hashes } = this;
    this.slots = new Int32Array(Math.min(2 * this.limit, 8 * this.slots.length));
    for (let index = 0; index < hashes.length; index++) this.put(hashes[index], index + 1);
  }
}

function isSame(key: string, text: string, start: number, end: number): boolean {
  if (key.length !== end - start) return false;
  for (let at = 0; at < key.length; at++) if (key.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}
