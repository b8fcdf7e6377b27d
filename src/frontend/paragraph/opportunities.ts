// Where the text may break: UAX #14, dictionary words, the styles' wishes, and hyphenation.

import type { Typesetter } from "../typesetter.ts";
import { findAddresses } from "./addresses.ts";
import type { Collected, Piece } from "./collect.ts";
import { segmentEnds } from "./segments.ts";
import { isAsciiLetter, markUnicodeBreaks } from "./unicode-breaks.ts";

/** What may happen before a character. */
export const NO_BREAK = 0;
export const BREAK = 1;
export const FORCED_BREAK = 2;
/** A break that adds a hyphen. */
export const HYPHEN_BREAK = 3;
/** A break in a word that is longer than the line. */
export const LAST_RESORT_BREAK = 4;

/** These scripts have no spaces between words, and UAX #14 leaves them to a dictionary. */
const DICTIONARY_TEXT = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
const LETTER = /[\p{L}\p{N}\p{M}]/u;

/** One entry for each index of the text, and one for its end. */
export function findOpportunities({ text, pieces, softHyphens }: Collected, isPlain: boolean): Uint8Array {
  const found = new Uint8Array(text.length + 1);
  markUnicodeBreaks(text, found, BREAK);
  if (!isPlain) {
    for (const match of text.matchAll(DICTIONARY_TEXT)) {
      for (const end of segmentEnds(match[0], "word").slice(0, -1)) {
        // Repetition and abbreviation signs stay with their word.
        if (!/[ๆฯໆຯៗ។៕]/.test(match[0][end])) found[match.index + end] = BREAK;
      }
    }
  }
  for (const at of softHyphens)
    if (at > 0 && at < text.length && text[at] !== " " && text[at] !== "\n") found[at] ||= HYPHEN_BREAK;
  let previous: Piece | undefined;
  for (const piece of pieces) {
    if (piece.start === piece.end) continue;
    applyStyle(text, piece, previous, found);
    previous = piece;
  }
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) found[at + 1] = FORCED_BREAK;
  found[text.length] = NO_BREAK;
  return found;
}

function applyStyle(text: string, piece: Piece, previous: Piece | undefined, found: Uint8Array): void {
  const { start, end } = piece;
  const { wraps, wordBreak, orientation } = piece.span.source.style;
  if (piece.kind === "leader") {
    // What follows a leader stays on its line.
    for (let at = end; at === end || text[at - 1] === " "; at++) found[at] = NO_BREAK;
  }
  if (previous && !previous.span.source.style.wraps && (!wraps || text[start - 1] === " ")) found[start] = NO_BREAK;
  const isWhole = !wraps || orientation === "combined";
  if (isWhole) found.fill(NO_BREAK, start + 1, end);
  if (isWhole || wordBreak === "normal" || piece.kind !== "text") return;
  for (const offset of [0, ...segmentEnds(text.slice(start, end), "grapheme").slice(0, -1)]) {
    const at = start + offset;
    if (at > 0 && LETTER.test(text[at - 1]) && LETTER.test(text[at]))
      found[at] = wordBreak === "break-all" ? BREAK : NO_BREAK;
  }
}

const WORD_CHARACTER = /[\p{L}\p{M}]/u;

function isInWord(code: number): boolean {
  if (code < 0x80) return isAsciiLetter(code);
  // General Punctuation holds the dashes and quotes of most texts.
  return (code < 0x2000 || code > 0x206f) && WORD_CHARACTER.test(String.fromCharCode(code));
}

/** A copy of `found` with the hyphenation points of every word whose style asks for them. */
export function addHyphenation(
  typesetter: Typesetter,
  { text, pieces, softHyphens }: Collected,
  found: Uint8Array,
): Uint8Array {
  const hyphenated = found.slice();
  const mark = (index: number): void => {
    hyphenated[index] ||= HYPHEN_BREAK;
  };
  const addresses = findAddresses(text);
  let address = 0;
  let soft = 0;
  let end = 0;
  for (const piece of pieces) {
    const { hyphens, wraps, language, hyphenLimits } = piece.span.source.style;
    const hyphenator = hyphens === "auto" && wraps ? typesetter.hyphenator(language) : undefined;
    // A word belongs to the piece in which it starts.
    for (let start = Math.max(end, piece.start); start < piece.end; start = end + 1) {
      for (end = start; end < text.length && isInWord(text.charCodeAt(end)); ) end++;
      if (!hyphenator || end - start < 3 || isDigit(text, start - 1) || isDigit(text, end)) continue;
      while (address < addresses.length && addresses[address].end <= start) address++;
      if (address < addresses.length && addresses[address].start < end) continue;
      while (soft < softHyphens.length && softHyphens[soft] <= start) soft++;
      // A word with a soft hyphen breaks there alone.
      if (soft === softHyphens.length || softHyphens[soft] >= end)
        hyphenator.hyphenate(text, start, end, hyphenLimits, mark);
    }
  }
  return hyphenated;
}

function isDigit(text: string, at: number): boolean {
  return at >= 0 && at < text.length && text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x39;
}

/** Lets the text between `start` and `end` break after any grapheme cluster, where `allows` says so. */
export function addLastResorts(
  { text, pieces }: Collected,
  found: Uint8Array,
  ranges: readonly (readonly [number, number])[],
  allows: (piece: Piece) => boolean,
): void {
  let piece = 0;
  for (const [start, end] of ranges) {
    for (const offset of segmentEnds(text.slice(start, end).trimEnd(), "grapheme").slice(0, -1)) {
      const at = start + offset;
      while (pieces[piece].end < at) piece++;
      if (pieces[piece].kind === "text" && allows(pieces[piece]) && text[at] !== " ") found[at] ||= LAST_RESORT_BREAK;
    }
  }
}
