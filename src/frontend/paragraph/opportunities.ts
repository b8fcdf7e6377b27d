// Where the text may break: UAX #14, dictionary words, and the styles' wishes.

import { isWhiteSpace } from "./characters.ts";
import type { Collected, Piece } from "./collect.ts";
import { segmentEnds } from "./segments.ts";
import { commonSpan, type PlacedSpan } from "./spans.ts";
import { tailoredText } from "./tailoring.ts";
import { markUnicodeBreaks } from "./unicode-breaks.ts";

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
const LETTER = /[\p{L}\p{N}\p{M}\ud800-\udfff]/u;
/** A Japanese phrase is taken to end with its particles and endings, which are written in hiragana, or with a mark. */
const PHRASE_START = /^(?![おご][^、。])[\u3041-\u309f][^\u3041-\u309f]/;

/** One entry for each index of the text, and one for its end. */
export function findOpportunities(collected: Collected, isPlain: boolean): Uint8Array {
  const { text, pieces, softHyphens } = collected;
  const found = new Uint8Array(text.length + 1);
  markUnicodeBreaks(tailoredText(collected), found, BREAK);
  if (!isPlain) addDictionaryBreaks(text, found);
  for (const at of softHyphens)
    if (at > 0 && at < text.length && text[at] !== " " && text[at] !== "\n") found[at] ||= HYPHEN_BREAK;
  let previous: Piece | undefined;
  for (const piece of pieces) {
    if (piece.start === piece.end) continue;
    if (piece.kind === "text") applyWordBreak(text, piece, found);
    if (!isPlain || piece.span.source.style.spaces !== "collapse") applySpaces(text, piece, found);
    applyWrapping(text, piece, previous, found);
    previous = piece;
  }
  for (const { kind, end } of pieces) {
    // What follows a leader stays on its line.
    if (kind === "leader") for (let at = end; at === end || text[at - 1] === " "; at++) found[at] = NO_BREAK;
  }
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    if (found[at] !== FORCED_BREAK) found[at] = NO_BREAK;
    found[at + 1] = FORCED_BREAK;
  }
  found[text.length] = NO_BREAK;
  return found;
}

function addDictionaryBreaks(text: string, found: Uint8Array): void {
  for (const match of text.matchAll(DICTIONARY_TEXT)) {
    for (const end of segmentEnds(match[0], "word").slice(0, -1)) {
      // Repetition and abbreviation signs stay with their word.
      if (!/[ๆฯໆຯៗ។៕]/.test(match[0][end])) found[match.index + end] = BREAK;
    }
  }
}

function applyWordBreak(text: string, { start, end, span }: Piece, found: Uint8Array): void {
  const { wordBreak, lineBreak, language } = span.source.style;
  if (lineBreak === "anywhere") {
    for (const offset of segmentEnds(text.slice(start, end), "grapheme")) found[start + offset] = BREAK;
    if (start > 0) found[start] = BREAK;
    return;
  }
  const keepsPhrases = wordBreak === "auto-phrase" && /^ja\b/i.test(language);
  if (wordBreak !== "keep-all" && wordBreak !== "manual" && !keepsPhrases) return;
  for (let at = Math.max(1, start); at < end; at++) {
    if (found[at] !== BREAK || !LETTER.test(text[at - 1]) || !LETTER.test(text[at])) continue;
    const isInDictionary = text[at].search(DICTIONARY_TEXT) === 0;
    const isKept = keepsPhrases
      ? !PHRASE_START.test(text.slice(at - 1, at + 1))
      : (wordBreak === "manual") === isInDictionary;
    if (isKept) found[at] = NO_BREAK;
  }
}

/** White space stays on the line before a break, unless each space counts by itself. */
function applySpaces(text: string, { start, end, span }: Piece, found: Uint8Array): void {
  const breaksEach = span.source.style.spaces === "break";
  for (let at = start; at < end; at++) {
    if (!isWhiteSpace(text.charCodeAt(at))) continue;
    if (breaksEach) found[at + 1] = BREAK;
    else if (text[at - 1] !== "\u200b") found[at] = NO_BREAK;
  }
}

function wrapsIn(span: PlacedSpan): boolean {
  return span.source.style.wraps && span.dressed.every(({ source }) => source.annotation?.wraps !== false);
}

/** Between two spans, the one with the space decides, or else the one around both (https://drafts.csswg.org/css-text-3/#line-break-details). */
function applyWrapping(
  text: string,
  { start, end, span }: Piece,
  previous: Piece | undefined,
  found: Uint8Array,
): void {
  if (previous) {
    const isAfterSpace = isWhiteSpace(text.charCodeAt(start - 1)) || text[start - 1] === "\u200b";
    const deciding = isAfterSpace ? previous.span : commonSpan(previous.span, span);
    if (!wrapsIn(deciding)) found.fill(NO_BREAK, previous.end, start + 1);
  }
  if (!wrapsIn(span) || span.source.style.orientation === "combined") found.fill(NO_BREAK, start + 1, end);
}

/** What holds on to a box: a joiner, or a character that exists to glue. */
const GLUE = /[\u034f\u035c-\u0362\u0f08\u0f0c\u0f12\u180e\u2007\u2011\u202f\u2060\ufeff\n]|\u200d/;

/** Lets the text between `start` and `end` break beside any box, and after any grapheme cluster where `allows` says so. */
export function addLastResorts(
  { text, pieces }: Collected,
  found: Uint8Array,
  ranges: readonly (readonly [number, number])[],
  allows: (piece: Piece) => boolean,
): void {
  const splitsWords = pieces.some(allows);
  let [before, after] = [0, 0];
  for (const [start, end] of ranges) {
    const part = text.slice(start, end);
    const ends = splitsWords ? segmentEnds(part, "grapheme") : edgesOfBoxes(part);
    for (const at of ends.map((offset) => start + offset)) {
      if (at <= start || at >= end || text[at] === "\n") continue;
      while (before < pieces.length - 1 && pieces[before].end < at) before++;
      while (after < pieces.length - 1 && pieces[after].end <= at) after++;
      const [first, second] = [pieces[before], pieces[after]];
      if (isWhiteSpace(text.charCodeAt(at)) && second.span.source.style.spaces !== "break") continue;
      const isAtBox = (first.kind === "box" || second.kind === "box") && !GLUE.test(text[at - 1] + text[at]);
      const mayBreak = isAtBox ? wrapsIn(commonSpan(first.span, second.span)) : first.kind === "text" && allows(first);
      const isInCombined = first === second && first.span.source.style.orientation === "combined";
      if (mayBreak && !isInCombined) found[at] ||= LAST_RESORT_BREAK;
    }
  }
}

const edgesOfBoxes = (text: string): number[] =>
  [...text.matchAll(/\ufffc/g)].flatMap(({ index }) => [index, index + 1]);
