// Line break opportunities as in UAX #14. Words of ASCII letters and digits with the usual punctuation are most of most
// texts and need few of its rules, so only the stretches between them take the library's full algorithm.
import { lazyLibrary } from "../../core/library.ts";

const linebreak = lazyLibrary<typeof import("linebreak")>("linebreak");

const OTHER = 0;
const SPACE = 1;
const LETTER = 2;
const DIGIT = 3;
/** `.,:;`, which can stand inside a word or a number. */
const SEPARATOR = 4;
/** `!?)`, which end a word. */
const ENDING = 5;
/** Straight and closing quotes, which hold on to both neighbours. */
const QUOTE = 6;
/** What holds on to the next word even across spaces. */
const OPENING = 7;
const HYPHEN = 8;
const DASH = 9;

const ASCII_KINDS = new Uint8Array(0x80).fill(DIGIT, 0x30, 0x3a).fill(LETTER, 0x41, 0x5b).fill(LETTER, 0x61, 0x7b);
for (const [chars, kind] of Object.entries({
  " ": SPACE,
  ".,:;": SEPARATOR,
  "!?)": ENDING,
  "'\"": QUOTE,
  "(": OPENING,
  "-": HYPHEN,
})) {
  for (const char of chars) ASCII_KINDS[char.charCodeAt(0)] = kind;
}

function kindAt(text: string, at: number): number {
  if (at >= text.length) return OTHER;
  const code = text.charCodeAt(at);
  if (code < 0x80) return ASCII_KINDS[code];
  if (code === 0x2019 || code === 0x201d) return QUOTE;
  if (code === 0x2018 || code === 0x201c) return OPENING;
  return code === 0x2014 ? DASH : OTHER;
}

/** Sets `found` to `mark` at each index before which the text may break. */
export function markUnicodeBreaks(text: string, found: Uint8Array, mark: number): void {
  let start = 0;
  let isSimple = true;
  let lastVisible = OTHER;
  let previous = SPACE;
  for (let at = 0; at < text.length; at++) {
    const kind = kindAt(text, at);
    if (kind === SPACE) isSimple &&= at > 0;
    else if (previous === SPACE) {
      const startsWord = isAlphanumeric(kind === QUOTE || kind === OPENING ? kindAt(text, at + 1) : kind);
      if (startsWord && lastVisible !== OTHER && lastVisible !== OPENING) {
        if (!isSimple) markByLibrary(text, start, at, found, mark);
        found[at] = mark;
        start = at;
        isSimple = true;
      } else isSimple &&= startsWord && at === 0;
    } else if (kind === HYPHEN || kind === DASH) {
      const next = kindAt(text, at + 1);
      const joinsWords = kind === DASH ? previous >= LETTER && previous <= ENDING : isAlphanumeric(previous);
      if (!joinsWords || !isAlphanumeric(next)) isSimple = false;
      else if (kind === DASH) found[at] = found[at + 1] = mark;
      else if (next === LETTER) found[at + 1] = mark;
    } else if (kind === LETTER) isSimple &&= previous !== ENDING;
    else if (kind === DIGIT)
      isSimple &&= previous !== ENDING && (previous !== SEPARATOR || (at > 1 && kindAt(text, at - 2) === DIGIT));
    else if (kind === OTHER || kind === OPENING) isSimple = false;
    if (kind !== SPACE) lastVisible = kind;
    previous = kind;
    if (kind === LETTER) at = lastLetter(text, at);
  }
  if (!isSimple) markByLibrary(text, start, text.length, found, mark);
}

/** Of the run of letters that goes on from `from`. A loop this small is optimised long before the one around it. */
function lastLetter(text: string, from: number): number {
  let next = from + 1;
  while (next < text.length && isAsciiLetter(text.charCodeAt(next))) next++;
  return next - 1;
}

export function isAsciiLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

function isAlphanumeric(kind: number): boolean {
  return kind === LETTER || kind === DIGIT;
}

function markByLibrary(text: string, start: number, end: number, found: Uint8Array, mark: number): void {
  const breaker = new (linebreak().LineBreaker)(text.slice(start, end));
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) found[start + next.position] = mark;
}
