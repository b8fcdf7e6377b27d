/** Converts between offsets in a text and its lines and columns, which count from 1. */
export class LineIndex {
  private found: number[] | undefined;

  constructor(private readonly text: string) {}

  positionOf(offset: number): [line: number, column: number] {
    const starts = this.starts();
    const index = lastAtOrBefore(starts.length, (at) => starts[at], offset);
    return [index + 1, offset - starts[index] + 1];
  }

  /** QuickJS counts columns in code points. */
  offsetOfCodePoint(line: number, column: number): number {
    let offset = this.starts()[line - 1] ?? this.text.length;
    for (let at = 1; at < column && offset < this.text.length; at++) {
      offset += (this.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return offset;
  }

  private starts(): number[] {
    this.found ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    return this.found;
  }
}

/** The index of the last of some ascending keys that is at most `limit`, or -1. */
export function lastAtOrBefore(count: number, keyAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
