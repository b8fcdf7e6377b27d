// Guesses the code page of text that is not Unicode, by which reading of its words is the most plausible.
import { asBuffer } from "../core/bytes.ts";
import { once } from "../core/once.ts";
import { decodeAs, encodingOfLabel, WESTERN } from "./encodings.ts";
import { alphabetsIn, costOfWord } from "./plausibility.ts";

/** First and last lead byte of characters in everyday use, and the cost of each. */
type Rows = readonly (readonly [first: number, last: number, cost: number])[];

/** What each costs before any word is read. Of two that read a file alike, the earlier is named. */
const CODE_PAGES: readonly (readonly [encoding: string, cost: number, rows?: Rows])[] = [
  [WESTERN, 0],
  ["windows-1250", 2],
  ["windows-1251", 3],
  ["windows-1254", 2],
  ["macintosh", 5],
  ["ibm850", 6],
  ["iso-8859-2", 6],
  ["windows-1253", 5],
  ["windows-1255", 6],
  ["windows-1256", 5],
  ["windows-1257", 4],
  ["windows-874", 5],
  ["koi8-u", 7],
  ["ibm866", 7],
  // biome-ignore format: a table
  ...([
    ["shift_jis", 3, [[0x81, 0x81, 8], [0x82, 0x83, 7], [0x88, 0x98, 10]]],
    ["gbk", 3, [[0xa1, 0xa1, 8], [0xa3, 0xa3, 8], [0xb0, 0xd7, 9.5]]],
    ["big5", 5, [[0xa1, 0xa1, 8], [0xa4, 0xc6, 10]]],
    ["euc-kr", 6, [[0xa1, 0xa1, 8], [0xb0, 0xc8, 9]]],
    ["euc-jp", 7, [[0xa1, 0xa1, 8], [0xa4, 0xa5, 6], [0xb0, 0xcf, 10]]],
  ] as const),
];

export const MAX_WORDS = 500;
const LONGEST_WORD = 200;
/** A reading is sure if every other costs this many bits more. */
const CLEAR_LEAD = 6;
/** Real text costs less than this for each byte outside ASCII. */
const MOST_COST_PER_BYTE = 12.5;

/** Part of the file is UTF-8, which no code page reads well. The decoder warns of that. */
const WORD_IN_UTF8 = /^(?=.*[a-z]{2})[a-zA-Z]+(?:\xc3[\xa1-\xbf\x9f][a-z]*)+$/;

export interface Guess {
  readonly encoding: string;
  /** Set if the guess is not sure. */
  readonly doubt?: {
    /** The word that raises it, as guessed. */
    readonly word: string;
    readonly rival?: { readonly encoding: string; readonly word: string };
  };
}

interface Reading {
  readonly encoding: string;
  readonly words: readonly string[];
  readonly costs: readonly number[];
  readonly cost: number;
}

/** Adds the words that are not ASCII, with a character for each byte. A second byte of a character is 0x40 or above. */
export function collectWords(bytes: Uint8Array, words = new Set<string>()): Set<string> {
  const buffer = asBuffer(bytes);
  for (let at = 0; at < buffer.length && words.size < MAX_WORDS; at++) {
    if (buffer[at] < 0x80) continue;
    let start = at;
    while (start > 0 && at - start < LONGEST_WORD / 2 && buffer[start - 1] >= 0x40) start--;
    while (buffer[at] >= 0x40) at++;
    words.add(buffer.toString("latin1", start, Math.min(at, start + LONGEST_WORD)));
  }
  return words;
}

export function guessCodePage(words: ReadonlySet<string>): Guess {
  if ([...words].some((word) => WORD_IN_UTF8.test(word))) return { encoding: WESTERN };
  const sample = Buffer.from([...words].join("  "), "latin1");
  const readings = candidates().map(({ encoding, cost, alphabets, characters }): Reading => {
    const read = decodeAs(sample, encoding).split(/ +/);
    const costs = read.map((word) => costOfWord(word, alphabets, characters));
    return { encoding, words: read, costs, cost: costs.reduce((sum, next) => sum + next, cost) };
  });
  const [western] = readings;
  const [best] = readings.sort((a, b) => a.cost - b.cost);
  const highBytes = sample.filter((byte) => byte > 0x7f).length;
  const isPlausible = best.cost <= MOST_COST_PER_BYTE * highBytes;
  if (best === western && isPlausible) return { encoding: WESTERN };
  // Windows-1252 is by far the commonest, so it gives way only to a clear lead.
  const chosen = western.cost < best.cost + CLEAR_LEAD + words.size / 2 ? western : best;
  const differsAt = ({ words }: Reading): number => chosen.words.findIndex((word, index) => word !== words[index]);
  const rival = readings.find((reading) => reading.cost < best.cost + CLEAR_LEAD && differsAt(reading) >= 0);
  const { encoding, costs } = chosen;
  if (!isPlausible) return { encoding, doubt: { word: chosen.words[costs.indexOf(Math.max(...costs))] } };
  if (!rival) return { encoding };
  const index = differsAt(rival);
  return {
    encoding,
    doubt: { word: chosen.words[index], rival: { encoding: rival.encoding, word: rival.words[index] } },
  };
}

/** A Node without full ICU knows fewer. */
const candidates = once(() =>
  CODE_PAGES.filter(([encoding]) => encodingOfLabel(encoding)).map(([encoding, cost, rows]) => ({
    encoding,
    cost,
    alphabets: rows
      ? []
      : alphabetsIn(
          decodeAs(
            Uint8Array.from({ length: 0x80 }, (_, index) => 0x80 + index),
            encoding,
          ),
        ),
    characters: rows && charactersOf(encoding, rows),
  })),
);

function charactersOf(encoding: string, rows: Rows): Map<string, number> {
  const costs = new Map<string, number>();
  const firstTrail = encoding === "shift_jis" || encoding === "big5" ? 0x40 : 0xa1;
  for (const [first, last, cost] of rows) {
    const bytes: number[] = [];
    for (let lead = first; lead <= last; lead++)
      for (let trail = firstTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
    for (const char of decodeAs(Uint8Array.from(bytes), encoding).replace(/[\p{Co}\ufffd]/gu, ""))
      costs.set(char, cost);
  }
  return costs;
}
