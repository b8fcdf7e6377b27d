// Puts words together from what HarfBuzz made of their letters, and of each two neighbours in other words, where the font's tables
// prove that it would make the same of the whole word. A book has twenty times as many words as pairs.
import { FontDefect } from "../sfnt.ts";
import type { TextBuffer } from "../text-buffer.ts";
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapingOptions,
} from "../types.ts";
import { hasOnlyOpenTypeRules, type Letter, LongRules, mayStartLongRule } from "./long-rules.ts";

/** HarfBuzz has no rules of its own for these. */
const SCRIPTS = ["Latn", "Grek", "Cyrl"];
/** Each of these is a cluster by itself. The fraction slash is not among them, since it turns features on. */
const PLAIN_CHARACTER = /(?=[!-\u052f\u1e00-\u1fff\u2010-\u2043\u20a0-\u20bf])[\p{L}\p{N}\p{P}\p{S}]/u;
const CODE_LIMIT = 0x20c0;

/** Letters are numbered from 1, as they come. In both tables, 0 is for what has not come yet. */
const NO_LETTER = 255;
/** Rows of a power of two would push each other out of the processor's cache. */
const ROW = 288;
const NO_PAIR = 1;
/** Added to an advance, so that it is neither 0 nor `NO_PAIR`. */
const BIAS = 2;
/** A call of HarfBuzz costs more than this many letters in it. */
const MOST_AT_ONCE = 12;

export function pairTableOf(face: Face, options: ShapingOptions, buffer: TextBuffer): PairTable | undefined {
  const { script = "", rightToLeft, upright, features } = options;
  const hasRanges = features.some((feature) => feature.includes("["));
  if (!SCRIPTS.includes(script) || rightToLeft || upright || hasRanges || !hasOnlyOpenTypeRules(face)) return undefined;
  const tags = features.map((feature) => (/\w+/.exec(feature)?.[0] ?? "").padEnd(4));
  return unlessDamaged(() => new PairTable(face, new LongRules(face, tags), buffer));
}

export class PairTable {
  /** These three are by UTF-16 unit. */
  readonly glyphs = new Uint16Array(CODE_LIMIT);
  private readonly advances = new Int32Array(CODE_LIMIT);
  private readonly numbers = new Uint8Array(CODE_LIMIT);
  /** By number. */
  private readonly letters: Letter[] = [{ forms: [], needs: [] }];
  /** By two numbers: the advance of the first letter before the second. */
  private readonly pairs = new Uint16Array(NO_LETTER * ROW);

  constructor(
    private readonly face: Face,
    private readonly rules: LongRules,
    private readonly buffer: TextBuffer,
  ) {}

  /** The width of a word of one letter or more in font units, or a negative number if it takes HarfBuzz. */
  measure(units: readonly number[], start: number, end: number): number {
    const { numbers, pairs } = this;
    let previous = 0;
    let width = 0;
    for (let at = start; at < end; at++) {
      const unit = units[at];
      const number = unit < CODE_LIMIT ? numbers[unit] || this.learnLetter(unit) : NO_LETTER;
      if (number === NO_LETTER) return -1;
      if (at > start) {
        const entry = pairs[previous * ROW + number] || this.learnPairs(units, at - 1, end);
        if (entry === NO_PAIR) return -1;
        width += entry - BIAS;
      }
      previous = number;
    }
    return width + this.advances[units[end - 1]];
  }

  /** Of a letter in a word that has been measured and ends at `end`. */
  advanceAt(units: readonly number[], at: number, end: number): number {
    return at + 1 < end ? this.advanceBefore(units[at], units[at + 1]) : this.advances[units[at]];
  }

  advanceBefore(unit: number, next: number): number {
    return this.pairs[this.numbers[unit] * ROW + this.numbers[next]] - BIAS;
  }

  private learnLetter(unit: number): number {
    const char = String.fromCharCode(unit);
    const nominal = PLAIN_CHARACTER.test(char) && this.letters.length < NO_LETTER ? this.face.glyphFor(unit) : 0;
    const letter = nominal > 0 ? unlessDamaged(() => this.rules.letterOf(nominal)) : undefined;
    const shaped = letter && this.buffer.shape(char);
    this.numbers[unit] = NO_LETTER;
    if (!letter || shaped?.length !== GLYPH_STRIDE || shaped[GLYPH_ID] === 0 || isMoved(shaped, 0)) return NO_LETTER;
    this.glyphs[unit] = shaped[GLYPH_ID];
    this.advances[unit] = shaped[GLYPH_ADVANCE];
    this.numbers[unit] = this.letters.push(letter) - 1;
    return this.numbers[unit];
  }

  /** Learns the pair at `start`, and those after it as far as no long rule may start. Returns the first one's entry. */
  private learnPairs(units: readonly number[], start: number, limit: number): number {
    const { numbers, pairs } = this;
    const indexAt = (at: number): number => numbers[units[at]] * ROW + numbers[units[at + 1]];
    // A `kern` table moves the second glyph of a pair, which the next pair could hide.
    const most = this.face.tables.has("kern") ? 2 : MOST_AT_ONCE;
    let end = start + 1;
    while (end < Math.min(limit, start + most) && this.isPlainPair(units[end - 1], units[end])) end++;
    const advances =
      end > start + 1 && (this.advancesOf(units, start, end) ?? this.advancesOf(units, start, start + 2));
    if (!advances) pairs[indexAt(start)] = NO_PAIR;
    else for (let at = 0; at < advances.length; at++) pairs[indexAt(start + at)] = advances[at] + BIAS;
    return pairs[indexAt(start)];
  }

  private isPlainPair(first: number, second: number): boolean {
    const { letters, numbers } = this;
    const number = second < CODE_LIMIT ? numbers[second] || this.learnLetter(second) : NO_LETTER;
    if (number === NO_LETTER) return false;
    const entry = this.pairs[numbers[first] * ROW + number];
    if (entry !== 0) return entry !== NO_PAIR;
    return unlessDamaged(() => mayStartLongRule(letters[numbers[first]], letters[number])) === false;
  }

  /** Of all letters but the last, if each pair changes nothing but its first advance. */
  private advancesOf(units: readonly number[], start: number, end: number): number[] | undefined {
    const shaped = this.buffer.shape(String.fromCharCode(...units.slice(start, end)));
    const advances: number[] = [];
    for (let at = 0; at < shaped.length; at += GLYPH_STRIDE) {
      const advance = shaped[at + GLYPH_ADVANCE];
      if (isMoved(shaped, at) || advance < 0 || advance + BIAS > 0xffff) return undefined;
      advances.push(advance);
    }
    return advances.pop() === this.advances[units[end - 1]] ? advances : undefined;
  }
}

const isMoved = (glyphs: Int32Array, at: number): boolean =>
  glyphs[at + GLYPH_X_OFFSET] !== 0 || glyphs[at + GLYPH_Y_OFFSET] !== 0;

/** HarfBuzz knows what to make of a damaged font. */
function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FontDefect) return undefined;
    throw error;
  }
}
