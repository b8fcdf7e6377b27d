// The YAML between two lines of dashes at the top of a file, or the TOML between two lines of plus signs.

import type { InputFile, Log } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { nearestName } from "../core/suggest.ts";
import { decodeFile } from "../data/decode.ts";
import { parseToml, parseYaml } from "../data/structured.ts";
import { countLineEnds, normalizeLines, type Source } from "./source.ts";

const KEYS = [
  "title",
  "subtitle",
  "author",
  "date",
  "abstract",
  "subject",
  "keywords",
  "css",
  "papersize",
  "format",
  "colorprofile",
  "lang",
  "highlight-style",
  "smart",
  "title-block",
  "toc-depth",
] as const;

/** These are not suggested for a key that is nearly the same, since many documents have such keys of their own. */
type Key =
  | (typeof KEYS)[number]
  | ("theme" | "columns" | "classoption" | "chapters" | "number-sections" | "secnumdepth" | "toc" | "lof" | "lot")
  | ("math" | "macros" | "bibliography" | "dir" | "publisher" | "rights" | "dedication")
  | ("from" | "to" | "opening" | "closing" | "signature" | "enclosures")
  | `${"figure" | "table" | "listing" | "toc" | "lof" | "lot" | "abstract"}-title`
  | `${"fig" | "tbl" | "lst" | "eqn" | "sec"}-prefix`;

const OPENING = /^(?:\s*\n)?---[ \t]*\n/;
const TOML = /^((?:\s*\n)?\+\+\+[ \t]*\n)(.*?\n)\+\+\+[ \t]*(?:\n|$)/s;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m;
/** Dashes are a rule in Markdown, so only a key after them makes front matter. */
const FIRST_KEY = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:[\p{L}_$][\p{L}\p{N}_$ .-]*|"[^"\n]+"|'[^'\n]+'):(?:\s|$)/u;

/** `paper-size`, `PaperSize` and `papersize` are one key. */
const plain = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");

export class FrontMatter {
  constructor(
    /** All keys, as they were written. */
    readonly values: Readonly<Record<string, unknown>>,
    /** The lines that it takes in the file, with its dashes. */
    readonly text: string,
    private readonly file: string,
  ) {}

  placeOf(key: string): Place {
    const keyOf = (line: string): string => plain(line.split(/[:=]/)[0].replace(/["']/g, ""));
    const index = this.text.split("\n").findIndex((line) => /^\S/.test(line) && keyOf(line) === plain(key));
    return { file: this.file, line: Math.max(index, 0) + 1 };
  }

  /** One value or several. Of an entry with keys of its own, such as an author with an address, the name counts. */
  list(key: Key): string[] {
    return [this.written(key) ?? []].flat().flatMap((entry) => {
      const value = typeof entry === "object" && entry !== null && "name" in entry ? entry.name : (entry ?? "");
      if (typeof value === "object") throw this.wrong(key, "text", 'Put text that holds ": " in quotes.');
      return String(value).trim() || [];
    });
  }

  string(key: Key): string | undefined {
    return this.list(key).join(", ") || undefined;
  }

  matching(key: Key, pattern: RegExp, expected: string): string | undefined {
    const value = this.string(key);
    if (value === undefined || pattern.test(value)) return value;
    throw this.wrong(key, `${expected}, not "${value}"`);
  }

  flag(key: Key): boolean | undefined {
    const value = this.matching(key, /^(true|false|yes|no|on|off)$/i, "true or false");
    return value === undefined ? undefined : /^(true|yes|on)$/i.test(value);
  }

  /** For a document without scripts, where no other key has a use. */
  reportMisspeltKeys(log: Log): void {
    const candidates = KEYS.filter((key) => key.length > 5 && this.written(key) === undefined);
    for (const key of Object.keys(this.values)) {
      const meant = plain(key) === "language" ? "lang" : nearestName(key, candidates);
      if (meant === undefined || KEYS.some((known) => plain(known) === plain(key))) continue;
      log.warn(`The front matter's "${key}" has no effect`, {
        place: this.placeOf(key),
        hint: `Did you mean "${meant}"?`,
      });
    }
  }

  written(key: Key): unknown {
    return Object.entries(this.values).find(([name]) => plain(name) === plain(key))?.[1];
  }

  wrong(key: Key, expected: string, hint?: string): BagError {
    return new BagError("file", `The front matter's "${key}" must be ${expected}`, { place: this.placeOf(key), hint });
  }
}

export interface MarkdownFile {
  readonly frontMatter: FrontMatter;
  readonly body: Source;
}

export function readMarkdown(input: InputFile, log?: Log): MarkdownFile {
  const file = input.name;
  const text = normalizeLines(decodeFile(input, log));
  const frontMatter = findFrontMatter(text, file, log) ?? new FrontMatter({}, "", file);
  const firstLine = countLineEnds(frontMatter.text) + 1;
  return {
    frontMatter,
    body: { text: text.slice(frontMatter.text.length), placeOf: (line) => ({ file, line: firstLine + line }) },
  };
}

function findFrontMatter(text: string, file: string, log: Log | undefined): FrontMatter | undefined {
  const toml = TOML.exec(text);
  if (toml) {
    const values = parseToml(toml[2], file, countLineEnds(toml[1]) + 1);
    // As in YAML, a date is the text that was written.
    return new FrontMatter(JSON.parse(JSON.stringify(values)), toml[0], file);
  }
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const rest = text.slice(opening[0].length);
  if (!FIRST_KEY.test(rest)) return undefined;
  const line = countLineEnds(opening[0]);
  const closing = CLOSING.exec(rest);
  if (!closing) {
    log?.warn("The front matter has no end, so it is set as text", {
      place: { file, line },
      hint: "Add a line of three dashes after its last key.",
    });
    return undefined;
  }
  const values = parseYaml(rest.slice(0, closing.index), file, line + 1) as Record<string, unknown>;
  return new FrontMatter(values, text.slice(0, opening[0].length + closing.index + closing[0].length), file);
}
