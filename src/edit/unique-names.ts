/** Gives out each name once. */
export class UniqueNames {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly numbered: (name: string, count: number) => string = (name, count) => `${name}_${count}`,
  ) {}

  /** The name itself if it is free, or else with the next free number. */
  claim(name: string): string {
    let [result, count] = [name, this.counts.get(name) ?? 1];
    while (this.taken.has(result)) result = this.numbered(name, ++count);
    if (count > 1) this.counts.set(name, count);
    this.taken.add(result);
    return result;
  }

  /** By old name, the new one. Those that are free keep theirs, whatever their order. */
  claimAll(names: Iterable<string>): Map<string, string> {
    const all = [...new Set(names)];
    const [clashing, free] = [true, false].map((clashes) => all.filter((name) => this.taken.has(name) === clashes));
    return new Map([...free, ...clashing].map((name) => [name, this.claim(name)]));
  }
}

/** "terms (2).pdf" */
export function numberedFile(name: string, count: number): string {
  return name.replace(/(\.\w{1,8})?$/, (ending) => ` (${count})${ending}`);
}
