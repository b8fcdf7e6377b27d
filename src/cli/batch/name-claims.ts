/** Three words of a name's hash, and the line of its record. A free slot has line 0. */
const SLOT = 4;

/** Which record each output belongs to. It keeps hashes, so that millions of names take little memory. */
export class NameClaims {
  private table = new Uint32Array(1024 * SLOT);
  private count = 0;

  /** Returns the line of an earlier record if that has the name, as a disk that ignores case and accents' form sees it. */
  claim(path: string, line: number): number | undefined {
    const folded = path.normalize("NFD").toLowerCase().toUpperCase();
    const hash = process.getBuiltinModule("node:crypto").createHash("sha256").update(folded).digest();
    const entry = [hash.readUInt32LE(0), hash.readUInt32LE(4), hash.readUInt32LE(8), line];
    const at = this.slotOf(entry);
    if (this.table[at + 3] !== 0) return this.table[at + 3];
    this.table.set(entry, at);
    if (++this.count > (0.75 * this.table.length) / SLOT) this.grow();
    return undefined;
  }

  private slotOf(entry: ArrayLike<number>): number {
    const { table } = this;
    let at = (entry[0] * SLOT) % table.length;
    while (
      table[at + 3] !== 0 &&
      (table[at] !== entry[0] || table[at + 1] !== entry[1] || table[at + 2] !== entry[2])
    ) {
      at = (at + SLOT) % table.length;
    }
    return at;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Uint32Array(2 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      const entry = old.subarray(at, at + SLOT);
      if (entry[3] !== 0) this.table.set(entry, this.slotOf(entry));
    }
  }
}
