// Liang's hyphenation patterns, in a trie that is used as it lies in its file.
//
// The file holds 32-bit words: the root's index, the number of words, then records. A node is the index of its levels
// (0 for none), the number of its edges, and a letter and a child's index for each edge, sorted by letter. Levels are
// their number and their values. The words are followed by the exceptions, as JSON.
import { readAsset } from "../../core/assets.ts";

const BOUNDARY = 0x2e;
const NONE: readonly number[] = [];

export interface WordPatterns {
  /** The least letters in a word, before a hyphen and after it, where they are not 0. */
  readonly limits?: readonly number[];
  /** The indices in a lower-case word before which a hyphen may stand. */
  hyphenate(word: string): readonly number[];
}

export class Patterns implements WordPatterns {
  private readonly trie: Int32Array;
  private readonly exceptions: Map<string, readonly number[]>;
  private levels = new Uint8Array(0);

  constructor(file: Buffer) {
    const size = 4 * file.readInt32LE(4);
    this.trie = new Int32Array(Uint8Array.prototype.slice.call(file, 0, size).buffer);
    this.exceptions = new Map(Object.entries(JSON.parse(file.toString("utf8", size))));
  }

  hyphenate(word: string): readonly number[] {
    return this.exceptions.get(word) ?? this.match(word);
  }

  private match(word: string): readonly number[] {
    const { trie } = this;
    const length = word.length + 2;
    let points: number[] | undefined;
    if (this.levels.length <= length) this.levels = new Uint8Array(2 * length);
    const { levels } = this;
    for (let i = 0; i <= length; i++) levels[i] = 0;
    for (let start = 0; start < length - 1; start++) {
      // A pattern's levels count from its first letter, so those of ".ab" and of "ab" both start at 0.
      const first = Math.max(0, start - 1);
      for (let end = start, node = trie[0]; end < length; end++) {
        node = this.child(node, end === 0 || end > word.length ? BOUNDARY : word.charCodeAt(end - 1));
        if (node === 0) break;
        const values = trie[node];
        if (values === 0) continue;
        for (let i = 0; i < trie[values]; i++) levels[first + i] = Math.max(levels[first + i], trie[values + 1 + i]);
      }
    }
    for (let i = 1; i < word.length; i++) {
      if (levels[i] % 2 === 0) continue;
      points ??= [];
      points.push(i);
    }
    // An array that has grown has room to spare, and this one is kept.
    return points?.slice() ?? NONE;
  }

  private child(node: number, letter: number): number {
    const { trie } = this;
    for (let low = 0, high = trie[node + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      const found = trie[node + 2 + 2 * middle];
      if (found === letter) return trie[node + 3 + 2 * middle];
      if (found < letter) low = middle + 1;
      else high = middle;
    }
    return 0;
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
