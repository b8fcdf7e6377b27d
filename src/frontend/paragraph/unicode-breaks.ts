// Line break opportunities as in UAX #14. Words of letters and digits with the usual punctuation are most of most
// texts and need few of its rules. Only a word that holds anything else takes the library's full algorithm.
import { lazyLibrary } from "../../core/library.ts";
import { once } from "../../core/once.ts";
import type { Spelling } from "../../core/spelling.ts";

const linebreak = lazyLibrary<typeof import("linebreak")>("linebreak");

// The kinds of character.
const OTHER = 0;
const LETTER = 1;
const DIGIT = 2;
/** A currency or per cent sign, which holds on to letters and digits. */
const SIGN = 3;
/** For the character before them, this kind and all below are alike. */
const SPACE = 4;
/** It can stand inside a word or a number. */
const SEPARATOR = 5;
/** It ends a word. */
const ENDING = 6;
/** It holds on to both neighbours. */
const QUOTE = 7;
/** It holds on to the next word even across spaces. */
const OPENING = 8;
const HYPHEN = 9;
const DASH = 10;

// What a character counts as for the next one, where that is not its kind.
const START = 11;
const SEPARATOR_AFTER_DIGIT = 12;
/** A space at the start, or after a character that may hold on to the next word. */
const DOUBTFUL_SPACE = 13;

const KINDS = new Uint8Array(0x2337);
for (const [kind, ranges] of [
  [SPACE, "  "],
  [LETTER, "##&&**<>@Z^z~~§§©©®®ÀɏΑΡΣώЀҁ\u2336\u2336"],
  [DIGIT, "09"],
  [SEPARATOR, ",,..:;"],
  [ENDING, "!!))??"],
  [QUOTE, "\"\"''\u00a0\u00a0»»’’””"],
  [OPENING, "((««‘‘““„„"],
  [HYPHEN, "--"],
  [DASH, "——"],
  [SIGN, "$%++££°°€€"],
] as const) {
  for (let at = 0; at < ranges.length; at += 2) KINDS.fill(kind, ranges.charCodeAt(at), ranges.charCodeAt(at + 1) + 1);
}

// What holds at a character, as flags.
const STAYS = 0;
const BREAKS_BEFORE = 1;
const BREAKS_AFTER = 2;
/** No rule reaches across the break before it. */
const STARTS_WORD = 4;
const NEEDS_LIBRARY = 8;

const isAlphanumeric = (kind: number): boolean => kind === LETTER || kind === DIGIT;

function ruleAt(previous: number, kind: number, next: number): number {
  if (kind === SPACE) return previous === START ? NEEDS_LIBRARY : STAYS;
  if (previous === DOUBTFUL_SPACE) return NEEDS_LIBRARY;
  if (previous === SPACE || previous === START) {
    const first = kind === QUOTE || kind === OPENING ? next : kind;
    if (!isAlphanumeric(first) && first !== SIGN) return NEEDS_LIBRARY;
    return previous === SPACE ? STARTS_WORD | BREAKS_BEFORE : STAYS;
  }
  switch (kind) {
    case LETTER:
      return previous === ENDING ? NEEDS_LIBRARY : STAYS;
    case DIGIT:
      return previous === ENDING || previous === SEPARATOR ? NEEDS_LIBRARY : STAYS;
    case SIGN:
      return isAlphanumeric(previous) || previous === QUOTE || previous === OPENING ? STAYS : NEEDS_LIBRARY;
    case HYPHEN:
      if (!isAlphanumeric(previous) || !isAlphanumeric(next)) return NEEDS_LIBRARY;
      return next === LETTER ? BREAKS_AFTER : STAYS;
    case DASH: {
      const endsWord =
        isAlphanumeric(previous) || previous === SEPARATOR || previous === SEPARATOR_AFTER_DIGIT || previous === ENDING;
      return endsWord && isAlphanumeric(next) ? BREAKS_BEFORE | BREAKS_AFTER : NEEDS_LIBRARY;
    }
    default:
      return kind === OTHER || kind === OPENING ? NEEDS_LIBRARY : STAYS;
  }
}

function roleOf(previous: number, kind: number): number {
  if (kind === SEPARATOR && previous === DIGIT) return SEPARATOR_AFTER_DIGIT;
  const mayHold = previous === START || previous === OTHER || previous === OPENING || previous === DOUBTFUL_SPACE;
  return kind === SPACE && mayHold ? DOUBTFUL_SPACE : kind;
}

const indexOfStep = (previous: number, kind: number, next: number): number =>
  (previous << 7) | (kind << 3) | Math.min(next, SPACE);

/** The role above the rule, for all neighbours. V8 would compile the loop anew at each rule that it first meets late. */
const stepTable = once(() => {
  const steps = new Uint8Array(indexOfStep(DOUBTFUL_SPACE + 1, 0, 0));
  for (let previous = 0; previous <= DOUBTFUL_SPACE; previous++)
    for (let kind = 0; kind <= DASH; kind++) {
      const role = roleOf(previous, kind) << 4;
      for (let next = 0; next <= SPACE; next++)
        steps[indexOfStep(previous, kind, next)] = role | ruleAt(previous, kind, next);
    }
  return steps;
});

/** Sets `found` to `mark` at each index before which the text may break. */
export function markUnicodeBreaks({ text, units }: Spelling, found: Uint8Array, mark: number): void {
  const doubtful = markPlainWords(units, stepTable(), found, mark);
  for (let at = 0; at < doubtful.length; at += 2) markByLibrary(text, doubtful[at], doubtful[at + 1], found, mark);
}

/** Returns the start and the end of each other word. */
function markPlainWords(units: readonly number[], steps: Uint8Array, found: Uint8Array, mark: number): number[] {
  const doubtful: number[] = [];
  let start = 0;
  let rules = STAYS;
  let previous = START;
  let next = kindAt(units, 0);
  for (let at = 0; at <= units.length; at++) {
    const kind = next;
    next = kindAt(units, at + 1);
    if (kind === LETTER && previous === LETTER) continue;
    const step = at < units.length ? steps[indexOfStep(previous, kind, next)] : STARTS_WORD;
    if (step & STARTS_WORD) {
      if (rules & NEEDS_LIBRARY) doubtful.push(start, at);
      start = at;
      rules = STAYS;
    }
    if (step & BREAKS_BEFORE) found[at] = mark;
    if (step & BREAKS_AFTER) found[at + 1] = mark;
    rules |= step;
    previous = step >> 4;
  }
  return doubtful;
}

function kindAt(units: readonly number[], at: number): number {
  return at < units.length && units[at] < KINDS.length ? KINDS[units[at]] : OTHER;
}

function markByLibrary(text: string, start: number, end: number, found: Uint8Array, mark: number): void {
  const breaker = new (linebreak().LineBreaker)(text.slice(start, end));
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) found[start + next.position] = mark;
}
