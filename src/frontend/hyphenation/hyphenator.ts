import { patternNameFor, usualLimits } from "./languages.ts";
import { loadPatterns, type Patterns } from "./patterns.ts";

/** Longer runs of letters are data, not words. */
const MAX_WORD_LENGTH = 100;
const MARK = /\p{M}/u;
const NONE: readonly number[] = [];

/** Hyphenates the words of one language for one document. */
export class Hyphenator {
  private readonly patternName: string | undefined;
  private readonly usual: readonly number[];
  private readonly dotlessI: boolean;
  private patterns: Patterns | undefined;

  constructor(
    language: string,
    /** By lower-case word. */
    private readonly exceptions: ReadonlyMap<string, readonly number[]>,
  ) {
    this.patternName = patternNameFor(language);
    this.usual = usualLimits(language);
    this.dotlessI = this.patternName === "tr";
  }

  /** Calls `found` with each index of `word` before which a hyphen may stand. `limits` are those of a text style. */
  hyphenate(word: string, limits: readonly number[], found: (index: number) => void): void {
    if (word.length > MAX_WORD_LENGTH) return;
    const lower = this.dotlessI ? word.toLocaleLowerCase("tr") : word.toLowerCase();
    if (lower.length !== word.length) return;
    const exception = this.exceptions.size > 0 ? this.exceptions.get(lower) : undefined;
    // An exception says exactly where its word breaks, unless the style sets limits of its own.
    const usual = exception ? NONE : this.usual;
    if (word.length < (limits[0] || usual[0] || 0)) return;
    const [first, last] = [limits[1] || usual[1] || 1, word.length - (limits[2] || usual[2] || 1)];
    for (const index of exception ?? this.byPatterns(lower)) {
      if (index >= first && index <= last && (word.charCodeAt(index) < 0x300 || !MARK.test(word[index]))) found(index);
    }
  }

  private byPatterns(word: string): readonly number[] {
    if (!this.patternName) return NONE;
    this.patterns ??= loadPatterns(this.patternName);
    return this.patterns.hyphenate(word);
  }
}

/** Reads a word with its hyphens, such as "ta-ble". */
export function parseException(hyphenated: string): [word: string, points: number[]] {
  const parts = hyphenated.toLowerCase().split("-");
  let length = 0;
  const points = parts.slice(0, -1).map((part) => {
    length += part.length;
    return length;
  });
  return [parts.join(""), points];
}
