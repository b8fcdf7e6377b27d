// Line break opportunities as in UAX #14. Words of letters and digits with the usual punctuation are most of most
// texts and need few of its rules. Only a word that holds anything else takes the library's full algorithm.
import { lazyLibrary } from "../../core/library.ts";
import type { Spelling } from "../../core/spelling.ts";

const linebreak = lazyLibrary<typeof import("linebreak")>("linebreak");

// The kinds of character.
const OTHER = 0;
const SPACE = 1;
const LETTER = 2;
const DIGIT = 3;
/** It can stand inside a word or a number. */
const SEPARATOR = 4;
/** It ends a word. */
const ENDING = 5;
/** It holds on to both neighbours. */
const QUOTE = 6;
/** It holds on to the next word even across spaces. */
const OPENING = 7;
const HYPHEN = 8;
const DASH = 9;
/** A currency or per cent sign, which holds on to letters and digits. */
const SIGN = 10;

// What a character counts as for the next one, where that is not its kind.
const START = 11;
const SEPARATOR_AFTER_DIGIT = 12;
/** A space at the start, or after a character that may hold on to the next word. */
const DOUBTFUL_SPACE = 13;
const ROLES = 14;

const KINDS = new Uint8Array(0x20b0);
for (const [kind, ranges] of [
  [SPACE, "  "],
  [LETTER, "##&&**<>@Z^z~~§§©©®®ÀɏΑΡΣώЀҁ"],
  [DIGIT, "09"],
  [SEPARATOR, ",,..:;"],
  [ENDING, "!!))??"],
  [QUOTE, "\"\"''\u00a0\u00a0’’””"],
  [OPENING, "((‘‘““"],
  [HYPHEN, "--"],
  [DASH, "——"],
  [SIGN, "$%++££°°€€"],
] as const) {
  for (let at = 0; at < ranges.length; at += 2) KINDS.fill(kind, ranges.charCodeAt(at), ranges.charCodeAt(at + 1) + 1);
}

// What holds at a character, as flags.
const STAYS = 1;
const BREAKS_BEFORE = 2;
const BREAKS_AFTER = 4;
/** No rule reaches across the break before it. */
const STARTS_WORD = 8;
const NEEDS_LIBRARY = 16;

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
      const endsWord = isAlphanumeric(previous) || [SEPARATOR, SEPARATOR_AFTER_DIGIT, ENDING].includes(previous);
      return endsWord && isAlphanumeric(next) ? BREAKS_BEFORE | BREAKS_AFTER : NEEDS_LIBRARY;
    }
    default:
      return kind === OTHER || kind === OPENING ? NEEDS_LIBRARY : STAYS;
  }
}

function roleOf(previous: number, kind: number): number {
  if (kind === SEPARATOR && previous === DIGIT) return SEPARATOR_AFTER_DIGIT;
  return kind === SPACE && [START, OTHER, OPENING, DOUBTFUL_SPACE].includes(previous) ? DOUBTFUL_SPACE : kind;
}

/** What `ruleAt` and `roleOf` have said, with the role in the high byte. A table has no rare branch for V8 to trip over. */
const STEPS = new Uint16Array(ROLES ** 3);

function learnStep(index: number, previous: number, kind: number, next: number): number {
  STEPS[index] = (roleOf(previous, kind) << 8) | ruleAt(previous, kind, next);
  return STEPS[index];
}

/** Sets `found` to `mark` at each index before which the text may break. */
export function markUnicodeBreaks({ text, units }: Spelling, found: Uint8Array, mark: number): void {
  let start = 0;
  let isSimple = true;
  let previous = START;
  let next = kindAt(units, 0);
  for (let at = 0; at < units.length; at++) {
    const kind = next;
    next = kindAt(units, at + 1);
    if (kind === LETTER && previous === LETTER) continue;
    const index = (previous * ROLES + kind) * ROLES + next;
    const step = STEPS[index] || learnStep(index, previous, kind, next);
    if (step & STARTS_WORD) {
      if (!isSimple) markByLibrary(text, start, at, found, mark);
      start = at;
      isSimple = true;
    }
    if (step & BREAKS_BEFORE) found[at] = mark;
    if (step & BREAKS_AFTER) found[at + 1] = mark;
    if (step & NEEDS_LIBRARY) isSimple = false;
    previous = step >> 8;
  }
  if (!isSimple) markByLibrary(text, start, units.length, found, mark);
}

function kindAt(units: readonly number[], at: number): number {
  return at < units.length && units[at] < KINDS.length ? KINDS[units[at]] : OTHER;
}

function markByLibrary(text: string, start: number, end: number, found: Uint8Array, mark: number): void {
  const breaker = new (linebreak().LineBreaker)(text.slice(start, end));
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) found[start + next.position] = mark;
}
