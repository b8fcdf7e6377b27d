// The files that follow the first in a book: those that its front matter names, and those on the command line.
import { dirname, relative, sep } from "node:path";
import type { Environment, InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { escapeWithBackslashes } from "../markdown/escape.ts";
import { type FrontMatter, readMarkdown } from "../markdown/front-matter.ts";
import type { Source } from "../markdown/source.ts";

const IS_MARKDOWN = /\.(?:md|markdown)$/i;

export const areChapters = (args: readonly string[]): boolean =>
  args.length > 0 && args.every((name) => IS_MARKDOWN.test(name));

export function chapterFiles(
  input: InputFile,
  frontMatter: FrontMatter,
  args: readonly string[],
  files: Environment["files"],
): InputFile[] {
  // A script may keep data of its own under this key, and for pandoc-crossref it is a switch.
  const names = [frontMatter.written("chapters")].flat().filter((name) => typeof name === "string");
  const place = frontMatter.placeOf("chapters");
  const listed = names.some((name) => IS_MARKDOWN.test(name))
    ? names.map((name) => files.read(name, { from: input.path, what: "chapter", place }))
    : [];
  if (listed.some(({ path }) => path === input.path))
    throw new BagError("file", `${input.name} is among its own chapters`, {
      place,
      hint: "Leave it out. Its text comes first.",
    });
  // `bag *.md` names them all again.
  const known = new Set([input, ...listed].map(({ path }) => path));
  return [
    ...listed,
    ...args.map((name) => files.read(name, { what: "chapter" })).filter(({ path }) => !known.has(path)),
  ];
}

/** Of a later file's front matter only the title counts, as its heading if it has none. */
export function readChapter(file: InputFile, first: InputFile, log?: Environment["log"]): Source {
  const { frontMatter, body } = readMarkdown(file, log);
  const name = relative(dirname(first.path), file.path).replaceAll(sep, "/");
  const title = file === first || /^\s*(?:# |<h1|.+\n=+ *\n)/.test(body.text) ? undefined : frontMatter.string("title");
  if (title === undefined) return { ...body, name };
  const placeOf: Source["placeOf"] = (line) => (line > 0 ? body.placeOf(line - 1) : frontMatter.placeOf("title"));
  return { name, text: `# ${escapeWithBackslashes(title.replaceAll("\n", " "))}\n${body.text}`, placeOf };
}
