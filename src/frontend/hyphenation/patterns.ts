// Liang's hyphenation patterns, in a packed trie that is used as it lies in its file.
//
// The file holds 32-bit words: the root's base, the number of letters, those letters, slots,
// and lists of levels. Letters are numbered from 1. A node's edge for letter n lies in the slot at its base plus n, and
// the slots of all nodes are dovetailed. A slot has two words: the child's base above the number of the letter, and the
// index of the child's levels in the file (0 for none). Levels are their number and their values.
import { readAsset } from "../../core/assets.ts";

export const LETTER_BITS = 10;
const LETTER_MASK = (1 << LETTER_BITS) - 1;
const BOUNDARY = 0x2e;
/** Longer runs of letters are data, not words. */
export const MAX_WORD_LENGTH = 100;

export interface WordPatterns {
  /** The least letters in a word, before a hyphen and after it, where they are not 0. */
  readonly limits?: readonly number[];
  /**
   * Takes the first `length` units of `word`, in lower case. A hyphen may stand before those indices at which the
   * result is odd. The next call overwrites it.
   */
  levelsOf(word: Uint16Array, length: number): Uint8Array;
}

const levels = new Uint8Array(2 * MAX_WORD_LENGTH);
/** The numbers of a word's letters, between two boundaries. */
const numbered = new Uint16Array(MAX_WORD_LENGTH + 2);

export class Patterns implements WordPatterns {
  private readonly words: Int32Array;
  private readonly firstSlot: number;
  /** By UTF-16 unit. A letter that no pattern has is 0. */
  private readonly numbers = new Uint16Array(0x10000);

  constructor(file: Buffer) {
    this.words = new Int32Array(Uint8Array.prototype.slice.call(file).buffer);
    const count = this.words[1];
    for (let number = 1; number <= count; number++) this.numbers[this.words[1 + number]] = number;
    this.firstSlot = count + 2;
  }

  levelsOf(word: Uint16Array, length: number): Uint8Array {
    const { numbers } = this;
    numbered[0] = numbered[length + 1] = numbers[BOUNDARY];
    for (let at = 0; at < length; at++) {
      numbered[at + 1] = numbers[word[at]];
      levels[at] = 0;
    }
    for (let start = 0; start <= length; start++) this.match(start, length + 2);
    return levels;
  }

  /** Raises the levels by the patterns that begin at `start`. */
  private match(start: number, limit: number): void {
    const { words, firstSlot } = this;
    // A pattern's levels count from its first letter, so those of ".ab" and of "ab" both start at 0.
    const first = start > 0 ? start - 1 : 0;
    for (let at = start, base = words[0]; at < limit; at++) {
      const number = numbered[at];
      const slot = firstSlot + 2 * (base + number);
      if (number === 0 || (words[slot] & LETTER_MASK) !== number) return;
      base = words[slot] >> LETTER_BITS;
      const list = words[slot + 1];
      for (let i = list === 0 ? 0 : words[list]; i > 0; i--)
        if (words[list + i] > levels[first + i - 1]) levels[first + i - 1] = words[list + i];
    }
  }
}

const loaded = new Map<string, Patterns>();

/** `name` is one of `PATTERN_NAMES`. */
export function loadPatterns(name: string): Patterns {
  const patterns = loaded.get(name) ?? new Patterns(readAsset(`hyphenation/${name}.trie`));
  loaded.set(name, patterns);
  return patterns;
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

export const textOfWord = (word: Uint16Array, length: number): string =>
  String.fromCharCode(...word.subarray(0, length));

/** What `levelsOf` gives for a word that may take hyphens before these indices. */
export function levelsAt(points: readonly number[], length: number): Uint8Array {
  levels.fill(0, 0, length);
  for (const point of points) levels[point] = 1;
  return levels;
}
