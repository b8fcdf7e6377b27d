// What GSUB and GPOS have in common: https://learn.microsoft.com/typography/opentype/spec/chapter2
import { FontDefect, tagAt } from "../sfnt.ts";

/** Offsets may lead to the same data again and again. The largest real fonts need a tenth of this. */
const MOST_READS = 20_000_000;
const MOST_SUBTABLES = 10_000;
const NO_REQUIRED_FEATURE = 0xffff;

export interface Subtable {
  /** Of its lookup. That of an extension is the one that it holds. */
  readonly type: number;
  readonly flags: number;
  readonly at: number;
}

/** Positions count from the start of the table. Data that makes no sense throws a `FontDefect`. */
export class LayoutTable {
  private reads = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly extensionType: number,
  ) {}

  uint16(at: number): number {
    if (at + 2 > this.bytes.length || ++this.reads > MOST_READS) throw new FontDefect("has damaged layout tables");
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  /** Where the offset at `at` leads from `base`. Like the offset, it is 0 for nothing. */
  follow(base: number, at: number): number {
    const offset = this.uint16(at);
    return offset && base + offset;
  }

  /** The positions of the records that follow the count at `at`. */
  records(at: number, size: number): number[] {
    const count = this.uint16(at);
    this.reads += count;
    return Array.from({ length: count }, (_, index) => at + 2 + size * index);
  }

  /** Where the offsets lead that follow the count at `at`. Each ends a record of `size` bytes. */
  targets(base: number, at: number, size = 2): number[] {
    return this.records(at, size)
      .map((record) => this.follow(base, record + size - 2))
      .filter(Boolean);
  }

  /** The glyph's index in the coverage table at `at`, or -1. */
  indexIn(at: number, glyph: number): number {
    if (at === 0) return -1;
    const hasRanges = this.format(at, 2) === 2;
    const record = this.search(at + 2, hasRanges, glyph);
    if (record === 0) return -1;
    return hasRanges ? this.uint16(record + 4) + glyph - this.uint16(record) : (record - at - 4) / 2;
  }

  /** The glyph's class in the class definition at `at`. */
  classIn(at: number, glyph: number): number {
    if (at === 0) return 0;
    if (this.format(at, 2) === 2) {
      const record = this.search(at + 2, true, glyph);
      return record && this.uint16(record + 4);
    }
    const index = glyph - this.uint16(at + 2);
    return index >= 0 && index < this.uint16(at + 4) ? this.uint16(at + 6 + 2 * index) : 0;
  }

  format(at: number, highest: number): number {
    const format = this.uint16(at);
    if (format < 1 || format > highest) throw new FontDefect("has layout tables of an unknown format");
    return format;
  }

  /** All that the features with these tags, and the required ones, use in any script, language or instance. */
  subtablesOf(tags: ReadonlySet<string>): Subtable[] {
    this.format(0, 1);
    const list = this.uint16(8);
    const subtables: Subtable[] = [];
    for (const index of list ? this.lookupsOf(tags) : []) {
      const lookup = index < this.uint16(list) && this.follow(list, list + 2 + 2 * index);
      if (!lookup) continue;
      const [type, flags] = [this.uint16(lookup), this.uint16(lookup + 2)];
      for (const at of this.targets(lookup, lookup + 4)) {
        const isExtension = type === this.extensionType;
        subtables.push(
          isExtension ? { type: this.uint16(at + 2), flags, at: at + this.uint32(at + 4) } : { type, flags, at },
        );
      }
      if (subtables.length > MOST_SUBTABLES) throw new FontDefect("has too many lookups");
    }
    return subtables;
  }

  private lookupsOf(tags: ReadonlySet<string>): Set<number> {
    const list = this.uint16(6);
    const required = this.requiredFeatures();
    const lookups = new Set<number>();
    const chosen = new Set<number>();
    const add = (feature: number): void => {
      for (const record of feature ? this.records(feature + 2, 2) : []) lookups.add(this.uint16(record));
    };
    for (const [index, record] of (list ? this.records(list, 6) : []).entries()) {
      if (!required.has(index) && !tags.has(tagAt(this.bytes, record))) continue;
      chosen.add(index);
      add(this.follow(list, record + 4));
    }
    const variations = this.uint16(2) > 0 ? this.uint32(10) : 0;
    for (let index = 0; variations && index < this.uint32(variations + 4); index++) {
      const offset = this.uint32(variations + 12 + 8 * index);
      const substitutes = variations + offset;
      for (const record of offset ? this.records(substitutes + 4, 6) : [])
        if (chosen.has(this.uint16(record))) add(substitutes + this.uint32(record + 2));
    }
    return lookups;
  }

  private requiredFeatures(): Set<number> {
    const list = this.uint16(4);
    const required = new Set<number>();
    for (const script of list ? this.targets(list, list, 6) : []) {
      for (const language of [this.follow(script, script), ...this.targets(script, script + 2, 6)])
        required.add(language ? this.uint16(language + 2) : NO_REQUIRED_FEATURE);
    }
    return required;
  }

  private uint32(at: number): number {
    return this.uint16(at) * 0x10000 + this.uint16(at + 2);
  }

  /** The record that holds the glyph among the sorted glyphs or ranges after the count at `at`, or 0. */
  private search(at: number, hasRanges: boolean, glyph: number): number {
    for (let low = 0, high = this.uint16(at) - 1; low <= high; ) {
      const middle = (low + high) >> 1;
      const record = at + 2 + middle * (hasRanges ? 6 : 2);
      if (glyph < this.uint16(record)) high = middle - 1;
      else if (glyph > this.uint16(hasRanges ? record + 2 : record)) low = middle + 1;
      else return record;
    }
    return 0;
  }
}
