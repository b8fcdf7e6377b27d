// Which words of a text are hyphenated.

import type { Place } from "../../core/errors.ts";
import { Hyphenation } from "../hyphenation/library.ts";
import type { Typesetter } from "../typesetter.ts";
import { findAddresses } from "./addresses.ts";
import type { Collected } from "./collect.ts";
import { HYPHEN_BREAK } from "./opportunities.ts";

const WORD_CHARACTER = /[\p{L}\p{M}]/u;
const IN_WORD = 1;
const OUTSIDE = 2;
/** By UTF-16 unit, as they come. */
const KINDS = new Uint8Array(0x10000).fill(OUTSIDE, 0, 0x80).fill(IN_WORD, 0x41, 0x5b).fill(IN_WORD, 0x61, 0x7b);
// General Punctuation holds the dashes and quotes of most texts, which then need no Unicode tables.
KINDS.fill(OUTSIDE, 0x2000, 0x2070);

function learnKind(unit: number): number {
  KINDS[unit] = WORD_CHARACTER.test(String.fromCharCode(unit)) ? IN_WORD : OUTSIDE;
  return KINDS[unit];
}

function endOfWord(units: readonly number[], start: number): number {
  let end = start;
  while (end < units.length && (KINDS[units[end]] || learnKind(units[end])) === IN_WORD) end++;
  return end;
}

const isDigit = (units: readonly number[], at: number): boolean =>
  at >= 0 && at < units.length && units[at] >= 0x30 && units[at] <= 0x39;

/** A copy of `found` with the hyphenation points of every word whose style asks for them. */
export function addHyphenation(
  typesetter: Typesetter,
  collected: Collected,
  found: Uint8Array,
  place: Place | undefined,
  inAddresses = false,
): Uint8Array {
  const { text, units, pieces, softHyphens } = collected;
  const hyphenated = found.slice();
  const addresses = inAddresses ? [] : findAddresses(text);
  let address = 0;
  let soft = 0;
  let end = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const { style } = piece.span.source;
    const { hyphens, wraps, hyphenLimits } = style;
    const hyphenator =
      hyphens === "auto" && wraps ? typesetter.document.part(Hyphenation).hyphenatorFor(style, place) : undefined;
    // A word belongs to the piece in which it starts.
    for (let start = Math.max(end, piece.start); start < piece.end; start = end + 1) {
      end = endOfWord(units, start);
      if (!hyphenator || end - start < 3 || isDigit(units, start - 1) || isDigit(units, end)) continue;
      while (address < addresses.length && addresses[address].end <= start) address++;
      if (address < addresses.length && addresses[address].start < end) continue;
      while (soft < softHyphens.length && softHyphens[soft] <= start) soft++;
      // A word with a soft hyphen breaks there alone.
      if (soft === softHyphens.length || softHyphens[soft] >= end)
        hyphenator.hyphenate(collected, start, end, hyphenLimits, hyphenated, HYPHEN_BREAK);
    }
  }
  return hyphenated;
}
