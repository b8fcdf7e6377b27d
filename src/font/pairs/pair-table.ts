// Puts words together from what HarfBuzz made of their letters and of each two neighbours, where the font's tables
// prove that it would make the same of the whole word. A book has twenty times as many words as pairs.
import { FontDefect } from "../sfnt.ts";
import type { TextBuffer } from "../text-buffer.ts";
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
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
const NUMBERS = 256;
/** Added to a kern, so that it is neither 0 nor `NO_PAIR`. */
const KERN_BIAS = 0x8000;
const NO_PAIR = 1;

export function pairTableOf(face: Face, options: ShapingOptions, buffer: TextBuffer): PairTable | undefined {
  const { script = "", rightToLeft, upright, features } = options;
  const hasRanges = features.some((feature) => feature.includes("["));
  if (!SCRIPTS.includes(script) || rightToLeft || upright || hasRanges || !hasOnlyOpenTypeRules(face)) return undefined;
  const tags = features.map((feature) => (/\w+/.exec(feature)?.[0] ?? "").padEnd(4));
  return unlessDamaged(() => new PairTable(face, new LongRules(face, tags), buffer));
}

export class PairTable {
  /** By UTF-16 unit. */
  private readonly numbers = new Uint8Array(CODE_LIMIT);
  /** By number. */
  private readonly letters: Letter[] = [{ forms: [], needs: [] }];
  private readonly glyphs = new Int32Array(NUMBERS);
  private readonly advances = new Int32Array(NUMBERS);
  private readonly kerns = new Uint16Array(NUMBERS * NUMBERS);

  constructor(
    private readonly face: Face,
    private readonly rules: LongRules,
    private readonly buffer: TextBuffer,
  ) {}

  /** Writes a glyph for each unit of `text` into `store`, unless the text needs HarfBuzz. Returns whether it did. */
  compose(text: string, store: Int32Array, first: number): boolean {
    const { numbers, kerns } = this;
    let previous = 0;
    for (let index = 0, at = first; index < text.length; index++, at += GLYPH_STRIDE) {
      const code = text.charCodeAt(index);
      const number = code < CODE_LIMIT ? numbers[code] || this.learnLetter(text[index]) : NO_LETTER;
      if (number === NO_LETTER) return false;
      if (index > 0) {
        const kern = kerns[previous * NUMBERS + number] || this.learnPair(text, index, previous, number);
        if (kern === NO_PAIR) return false;
        store[at - GLYPH_STRIDE + GLYPH_ADVANCE] += kern - KERN_BIAS;
      }
      store[at + GLYPH_ID] = this.glyphs[number];
      store[at + GLYPH_CLUSTER] = index;
      store[at + GLYPH_ADVANCE] = this.advances[number];
      store[at + GLYPH_X_OFFSET] = store[at + GLYPH_Y_OFFSET] = 0;
      previous = number;
    }
    return true;
  }

  private learnLetter(char: string): number {
    const code = char.charCodeAt(0);
    const nominal = PLAIN_CHARACTER.test(char) && this.letters.length < NO_LETTER ? this.face.glyphFor(code) : 0;
    const letter = nominal > 0 ? unlessDamaged(() => this.rules.letterOf(nominal)) : undefined;
    const shaped = letter && this.buffer.shape(char);
    this.numbers[code] = NO_LETTER;
    if (!letter || shaped?.length !== GLYPH_STRIDE || shaped[GLYPH_ID] === 0 || isMoved(shaped, 0)) return NO_LETTER;
    const number = this.letters.push(letter) - 1;
    this.glyphs[number] = shaped[GLYPH_ID];
    this.advances[number] = shaped[GLYPH_ADVANCE];
    this.numbers[code] = number;
    return number;
  }

  /** The pair is the letters with these numbers, of which the second is at `index`. */
  private learnPair(text: string, index: number, first: number, second: number): number {
    const { letters, advances } = this;
    let entry = NO_PAIR;
    if (unlessDamaged(() => mayStartLongRule(letters[first], letters[second])) === false) {
      const shaped = this.buffer.shape(text.slice(index - 1, index + 1));
      const kern = shaped[GLYPH_ADVANCE] - advances[first];
      const isRestAlike =
        shaped[GLYPH_STRIDE + GLYPH_ADVANCE] === advances[second] &&
        !isMoved(shaped, 0) &&
        !isMoved(shaped, GLYPH_STRIDE);
      if (isRestAlike && Math.abs(kern) < KERN_BIAS - NO_PAIR) entry = kern + KERN_BIAS;
    }
    this.kerns[first * NUMBERS + second] = entry;
    return entry;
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
