// Temml knows only the columns l, c and r, and no position of an array. The rest is handed on in a directive.

const OPENING = /\\begin\s*\{(array|aligned|alignedat|gathered)\}(?:\s*\[([tbc])\])?/g;
/** `*{1000000}{c}` is no table. */
const MOST_SIGNS = 1000;

interface Group {
  readonly text: string;
  readonly end: number;
}

/** The group in braces, or the one character, that follows `start`. */
function groupAt(source: string, start: number): Group | undefined {
  const from = start + source.slice(start).search(/\S|$/);
  if (source[from] !== "{") return from < source.length ? { text: source[from], end: from + 1 } : undefined;
  let depth = 0;
  for (let at = from; at < source.length; at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "{") depth++;
    else if (source[at] === "}" && --depth === 0) return { text: source.slice(from + 1, at), end: at + 1 };
  }
  return undefined;
}

/** Where the environment whose content goes on at `start` has ended. */
function endOf(source: string, start: number): number | undefined {
  const sign = /\\(begin|end)\s*\{[^{}]*\}/g;
  sign.lastIndex = start;
  for (let depth = 1, found = sign.exec(source); found; found = sign.exec(source)) {
    depth += found[1] === "begin" ? 1 : -1;
    if (depth === 0) return sign.lastIndex;
  }
  return undefined;
}

interface Columns {
  plain: string;
  extras: string;
  count: number;
  /** How many have been read, with their repetitions. */
  signs: number;
}

/** What it does not know is left for Temml to refuse. */
function readColumns(spec: string, columns: Columns): Columns {
  for (let at = 0; at < spec.length && columns.signs++ < MOST_SIGNS; ) {
    const letter = spec[at++];
    const first = "*@!>pmb".includes(letter) ? groupAt(spec, at) : undefined;
    const second = first && letter === "*" ? groupAt(spec, first.end) : undefined;
    at = (second ?? first)?.end ?? at;
    if (first && second) readColumns(second.text.repeat(Math.min(MOST_SIGNS, Math.abs(Number(first.text)))), columns);
    else if (first && letter === "@") columns.extras += `\\@before{${columns.count}}{${first.text}}`;
    else if (first && letter === "!")
      columns.extras += `\\@before{${columns.count}}{\\enspace{${first.text}}\\enspace}`;
    else if (first && letter === ">") columns.extras += `\\@within{${columns.count}}{${first.text}}`;
    else {
      columns.plain += first ? "l" : letter;
      if (first || "lcr".includes(letter)) columns.count++;
    }
  }
  return columns;
}

export function withPlainColumns(source: string): string {
  let tex = source;
  // From the last, so that the places of the others stay.
  for (const { 0: opening, 1: name, 2: position = "", index } of [...source.matchAll(OPENING)].reverse()) {
    const start = index + opening.length;
    const spec = name === "array" ? groupAt(tex, start) : undefined;
    const columns = spec && readColumns(spec.text, { plain: "", extras: "", count: 0, signs: 0 });
    if ((columns?.signs ?? 0) > MOST_SIGNS) continue;
    if (position === "" && columns?.plain === spec?.text) continue;
    const end = endOf(tex, start);
    if (end === undefined) continue;
    const plain = `\\begin{${name}}${columns ? `{${columns.plain}}` : ""}${tex.slice(spec?.end ?? start, end)}`;
    tex = `${tex.slice(0, index)}\\@array{${position}}{${columns?.extras ?? ""}}{${plain}}${tex.slice(end)}`;
  }
  return tex;
}
