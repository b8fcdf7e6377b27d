// The names of a run's numbered files: the parts of a split, and the pictures of pages.
import { extname } from "node:path";
import { numberedFile, UniqueNames } from "../../edit/unique-names.ts";
import { safeCharacters, safeEnds } from "../files/safe-name.ts";

/** In characters, of which each may take four of a name's 255 bytes. */
const LONGEST_TEXT = 50;

/** A bookmark's title, or an attachment's name with its ending, as the name of a file. */
export function safeName(text: string): string {
  const ending = /\.\w{1,8}$/.exec(text)?.[0] ?? "";
  const stem = [...text.slice(0, text.length - ending.length)].slice(0, LONGEST_TEXT).join("");
  return safeEnds(safeCharacters(stem + ending)) || "_";
}

/** Some systems know no letter case. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new UniqueNames(numberedFile);
  return names.map((name) => {
    const [plain, given] = [name.toLowerCase(), taken.claim(name.toLowerCase())];
    return given === plain ? name : numberedFile(name, Number(/\((\d+)\)[^(]*$/.exec(given)?.[1]));
  });
}

/** Fills `{#}` and `{title}`. A pattern without either gets "-{#}" before its ending. Numbers are equally long. */
export function numberedNames(
  pattern: string,
  files: readonly { readonly number: number; readonly title?: string }[],
): string[] {
  const ending = extname(pattern);
  const full = /\{(#|title)\}/.test(pattern)
    ? pattern
    : `${pattern.slice(0, pattern.length - ending.length)}-{#}${ending}`;
  const width = String(files.reduce((largest, { number }) => Math.max(largest, number), 0)).length;
  return distinctNames(
    files.map(({ number, title }) =>
      full.replace(/\{(#|title)\}/g, (_, field) =>
        field === "title" && title ? safeName(title) : String(number).padStart(width, "0"),
      ),
    ),
  );
}
