/** What one run of a layout leaves for the next: marks, datasets and page numbers, as text. */
export class Memory {
  readonly stored = new Map<string, string>();
  private readonly recalled = new Set<string>();

  constructor(private readonly previous: ReadonlyMap<string, string> = new Map()) {}

  /** From the run before. */
  recall(key: string): string | undefined {
    this.recalled.add(key);
    return this.previous.get(key);
  }

  /** The first thing that was recalled and has come out differently since. Without one, another run would be the same. */
  unsettled(): string | undefined {
    return [...this.recalled].find((key) => this.previous.get(key) !== this.stored.get(key));
  }
}
