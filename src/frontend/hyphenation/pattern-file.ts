// Patterns from a user's file, as TeX or as Hunspell (LibreOffice) has them.
import { BoundedCache } from "../../core/bounded-cache.ts";
import { asBuffer } from "../../core/bytes.ts";
import type { InputFile, Log } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { decodeFile } from "../../data/decode.ts";
import { levelsAt, parseException, textOfWord, type WordPatterns } from "./patterns.ts";

/** The first line of a Hunspell file. */
const ENCODING = /^(?:\xef\xbb\xbf)?(?:microsoft-)?(utf-?8|iso-?8859-\d+|koi8-[ru]|cp\d+)\s*$/im;
const PATTERN = /^(?=.*\d)\d?\.?(?:\d?[^\d\s.\\{}<>=,;:"]){0,100}\d?\.?\d?$/u;
const CACHED_WORDS = 32_768;

/** By their letters: the levels before each letter, and after the last. */
type Level = Map<string, Uint8Array>;

export function readPatternFile(file: InputFile, log: Log, place: Place | undefined): WordPatterns {
  const [firstLine] = asBuffer(file.bytes)
    .toString("latin1", 0, 40)
    .split(/[\r\n]/);
  const encoding = ENCODING.exec(firstLine)?.[1].replace(/^iso-?/i, "iso-");
  const text = decodeFile(file, log, encoding)
    .replace(encoding ? /^.*/ : /^/, "")
    .replace(/%.*|^\s*#.*/gm, "");
  const inCommand = (name: string): string =>
    [...text.matchAll(new RegExp(`\\\\${name}\\s*\\{([^}]*)\\}`, "g"))].map((match) => match[1]).join(" ");
  const listed = /\\patterns/.test(text)
    ? inCommand("patterns")
    : text.replace(/^[A-Z]*(?:HYPHENMIN|NOHYPHEN).*/gm, "");
  const levels = listed.split("NEXTLEVEL", 2).map(readLevel);
  if (levels.every(({ size }) => size === 0)) {
    const hint = "Give a file of TeX patterns, such as hyph-cs.tex, or of Hunspell's, such as hyph_cs_CZ.dic.";
    throw new BagError("file", `"${file.name}" holds no hyphenation patterns`, { place, hint });
  }
  const exceptions = new Map(inCommand("hyphenation").split(/\s+/).map(parseException));
  const least = (name: string): number => Number(new RegExp(`^${name}HYPHENMIN\\s+(\\d)`, "m").exec(text)?.[1] ?? 0);
  const known = new BoundedCache<string, readonly number[]>(CACHED_WORDS);
  return {
    limits: [0, least("LEFT"), least("RIGHT")],
    levelsOf(letters, length) {
      const word = textOfWord(letters, length);
      return levelsAt(
        exceptions.get(word) ?? known.get(word) ?? known.set(word, hyphenateByLevels(word, levels)),
        length,
      );
    },
  };
}

function readLevel(text: string): Level {
  const level: Level = new Map();
  for (const entry of text.split(/\s+/)) {
    const [pattern, respelling] = entry.normalize().split("/");
    if (!PATTERN.test(pattern)) continue;
    const letters = pattern.replace(/\d/g, "");
    const values = level.get(letters) ?? new Uint8Array(letters.length + 1);
    let at = 0;
    for (const char of pattern.split("")) {
      if (char < "0" || char > "9") at++;
      // A break that would change the spelling is forbidden instead.
      else values[at] = Math.max(values[at], Number(char) + (respelling === undefined ? 0 : Number(char) % 2));
    }
    level.set(letters, values);
  }
  return level;
}

/** With two levels, the first cuts a compound into its words, and the second hyphenates those. */
function hyphenateByLevels(word: string, [first, second]: readonly Level[]): number[] {
  const cuts = pointsOf(word, first);
  if (!second) return cuts;
  return [0, ...cuts].flatMap((start, index) => {
    const part = word.slice(start, cuts[index]);
    const inner = pointsOf(part, second).filter((at) => cuts.length === 0 || (at >= 2 && at <= part.length - 2));
    return [...(start > 0 ? [start] : []), ...inner.map((at) => start + at)];
  });
}

function pointsOf(word: string, level: Level): number[] {
  const dotted = `.${word}.`;
  const values = new Uint8Array(dotted.length + 1);
  for (let start = 0; start < dotted.length; start++) {
    for (let end = start + 1; end <= dotted.length; end++) {
      for (const [offset, value] of level.get(dotted.slice(start, end))?.entries() ?? [])
        values[start + offset] = Math.max(values[start + offset], value);
    }
  }
  return Array.from({ length: word.length - 1 }, (_, index) => index + 1).filter((at) => values[at + 1] % 2 === 1);
}
