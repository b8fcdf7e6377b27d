import type { Spelling } from "../../core/spelling.ts";
import { primarySubtag, usualLimits } from "./languages.ts";
import { levelsAt, MAX_WORD_LENGTH, textOfWord, type WordPatterns } from "./patterns.ts";

const MARK = /\p{M}/u;
const FIRST_MARK = 0x300;
const NO_LIMITS = [0, 1, 1];

/** By UTF-16 unit, as they come. */
const LOWER_CASE = new Uint16Array(0x10000);
/** In that table: the lower case depends on the language or on the letters around. */
const DEPENDS = 1;
const lowered = new Uint16Array(MAX_WORD_LENGTH);

function learnLowerCase(unit: number): number {
  const char = String.fromCharCode(unit);
  LOWER_CASE[unit] = /[IİΣ\ud800-\udfff]/.test(char) ? DEPENDS : char.toLowerCase().charCodeAt(0);
  return LOWER_CASE[unit];
}

/** Hyphenates the words of one language for one document. */
export class Hyphenator {
  private usual: readonly number[];
  private readonly dotlessI: boolean;
  private patterns: WordPatterns | undefined = undefined;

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
   * Sets `found` to `mark`, where it is 0, at each index before which the word from `start` to `end` may take a hyphen.
   * `limits` are those of a text style.
   */
  hyphenate(
    source: Spelling,
    start: number,
    end: number,
    limits: readonly number[],
    found: Uint8Array,
    mark: number,
  ): void {
    const length = end - start;
    const hasExceptions = this.exceptions.size > 0;
    if (length > MAX_WORD_LENGTH || length < (limits[0] || (hasExceptions ? 0 : this.usual[0]))) return;
    if (!this.lower(source, start, end)) return;
    const exception = hasExceptions ? this.exceptions.get(textOfWord(lowered, length)) : undefined;
    if (!exception && this.findPatterns) this.loadPatterns();
    // An exception says exactly where its word breaks, unless the style sets limits of its own.
    const usual = exception ? NO_LIMITS : this.usual;
    if (length < (limits[0] || usual[0])) return;
    const levels = exception ? levelsAt(exception, length) : this.patterns?.levelsOf(lowered, length);
    if (!levels) return;
    for (let index = limits[1] || usual[1], last = length - (limits[2] || usual[2]); index <= last; index++) {
      const at = start + index;
      if (levels[index] % 2 === 1 && (source.units[at] < FIRST_MARK || !MARK.test(source.text[at]))) found[at] ||= mark;
    }
  }

  /** Puts the word into `lowered`. Returns whether it keeps its length there. */
  private lower(source: Spelling, start: number, end: number): boolean {
    const { units } = source;
    for (let at = start; at < end; at++) {
      const unit = LOWER_CASE[units[at]] || learnLowerCase(units[at]);
      if (unit === DEPENDS) return this.lowerWhole(source.text.slice(start, end));
      lowered[at - start] = unit;
    }
    return true;
  }

  private lowerWhole(word: string): boolean {
    const lower = this.dotlessI ? word.toLocaleLowerCase("tr") : word.toLowerCase();
    for (let at = 0; at < word.length; at++) lowered[at] = lower.charCodeAt(at);
    return lower.length === word.length;
  }

  private loadPatterns(): void {
    this.patterns = this.findPatterns?.();
    this.findPatterns = undefined;
    this.usual = this.usual.map((least, index) => this.patterns?.limits?.[index] || least);
  }
}
