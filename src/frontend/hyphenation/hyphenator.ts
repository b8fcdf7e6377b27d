import { SliceCache } from "../../core/slice-cache.ts";
import { primarySubtag, usualLimits } from "./languages.ts";
import type { WordPatterns } from "./patterns.ts";

/** Longer runs of letters are data, not words. */
export const MAX_WORD_LENGTH = 100;
const MARK = /\p{M}/u;
const NONE: readonly number[] = [];
const NO_LIMITS = [0, 1, 1];
const CACHED_WORDS = 65_536;

interface Hyphenated {
  readonly text: string;
  readonly points: readonly number[];
  readonly isException: boolean;
}

/** Hyphenates the words of one language for one document. */
export class Hyphenator {
  private usual: readonly number[];
  private readonly dotlessI: boolean;
  private readonly words = new SliceCache(CACHED_WORDS, (text) => this.lookUp(text));
  private patterns: WordPatterns | undefined;

  constructor(
    language: string,
    /** By lower-case word. */
    private readonly exceptions: ReadonlyMap<string, readonly number[]>,
    /** Called once, for the first word that needs them. */
    private findPatterns: (() => WordPatterns | undefined) | undefined,
  ) {
    this.usual = usualLimits(language);
    this.dotlessI = primarySubtag(language) === "tr";
  }

  /**
   * Calls `found` with each index of `text` before which the word from `start` to `end` may take a hyphen. `limits` are
   * those of a text style.
   */
  hyphenate(text: string, start: number, end: number, limits: readonly number[], found: (index: number) => void): void {
    const length = end - start;
    if (length > MAX_WORD_LENGTH || length < (limits[0] || (this.exceptions.size > 0 ? 0 : this.usual[0]))) return;
    const { points, isException } = this.words.get(text, start, end);
    // An exception says exactly where its word breaks, unless the style sets limits of its own.
    const usual = isException ? NO_LIMITS : this.usual;
    if (length < (limits[0] || usual[0])) return;
    const first = limits[1] || usual[1];
    const last = length - (limits[2] || usual[2]);
    for (let i = 0; i < points.length; i++) if (points[i] >= first && points[i] <= last) found(start + points[i]);
  }

  private lookUp(text: string): Hyphenated {
    const lower = this.dotlessI ? text.toLocaleLowerCase("tr") : text.toLowerCase();
    const exception = this.exceptions.get(lower);
    const points = lower.length === text.length ? (exception ?? this.byPatterns(lower)) : NONE;
    const isBeforeMark = (index: number): boolean => text.charCodeAt(index) >= 0x300 && MARK.test(text[index]);
    return {
      text,
      points: points.some(isBeforeMark) ? points.filter((index) => !isBeforeMark(index)) : points,
      isException: !!exception,
    };
  }

  private byPatterns(word: string): readonly number[] {
    if (this.findPatterns) {
      this.patterns = this.findPatterns();
      this.findPatterns = undefined;
      this.usual = this.usual.map((least, index) => this.patterns?.limits?.[index] || least);
    }
    return this.patterns?.hyphenate(word) ?? NONE;
  }
}
