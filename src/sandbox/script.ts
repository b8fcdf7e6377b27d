import type { Program } from "acorn";
import { sharedCache } from "../core/bounded-cache.ts";
import type { InputFile, Log } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { decodeFile } from "../data/decode.ts";
import { Edits } from "./rewrite/edits.ts";
import { findImports } from "./rewrite/imports.ts";
import { LineIndex } from "./rewrite/line-index.ts";
import { rewriteOperators } from "./rewrite/operators.ts";
import { shareDeclarations } from "./rewrite/share.ts";
import { NEEDS_COMPILING, stripTypes } from "./rewrite/typescript.ts";

const acorn = lazyLibrary<typeof import("acorn")>("acorn");

/** A module of the user, ready for QuickJS. */
export interface Script {
  /** For `ReadOptions.from`. */
  readonly path: string;
  readonly start: Place;
  readonly code: string;
  /** The text of a JSON file, which has no code. */
  readonly json?: string;
  readonly imports: readonly ImportRequest[];
  readonly importsDynamically: boolean;
  /** The user's place for a line and column of `code`, as QuickJS counts them. */
  placeOf(line: number, column: number): Place;
}

export interface ImportRequest {
  readonly specifier: string;
  /** "default" and "*" among them. */
  readonly names: readonly string[];
  place(): Place;
}

/** Code within a document. It may use `await`. */
export interface Snippet {
  /** A block is the body of a function. What it declares at its top level is visible to later snippets. */
  readonly kind: "block" | "expression";
  readonly code: string;
  readonly file: InputFile;
  /** Where the code's first character is in the file. A block's later lines are taken to start in that column too. */
  readonly line: number;
  readonly column: number;
}

/** A warm thread runs the same template again and again. */
const prepared = sharedCache<string, Script>(64);
const MAX_CACHED_LENGTH = 200_000;

export function prepareFile(file: InputFile, log?: Log): Script {
  const text = decodeFile(file, log);
  if (/\.json$/i.test(file.path)) return prepareJson(text, file);
  if (text.length + file.path.length > MAX_CACHED_LENGTH) return prepareText(text, file);
  const key = JSON.stringify([file.path, file.name]) + text;
  return prepared.get(key) ?? prepared.set(key, prepareText(text, file));
}

function prepareText(text: string, file: InputFile): Script {
  const start = { file: file.name };
  if (!NEEDS_COMPILING.test(file.path))
    return prepare(text, file.path, start, (line, column) => ({ ...start, line, column }));
  const stripped = stripTypes(text, file);
  return prepare(stripped.code, file.path, start, stripped.placeOf);
}

export function prepareSnippet({ kind, code, file, line, column }: Snippet): Script {
  // The wrapper has lines of its own, so that columns stay as they are.
  const text = `export default async () => ${kind === "block" ? `{\n${code}\n}` : `(\n${code}\n)`}`;
  const lines = code.split("\n").length;
  const start = { file: file.name, line, column };
  const placeOf = (at: number, atColumn: number): Place => {
    if (at < 2 || at > lines + 1) return at < 2 ? start : { file: file.name, line: line + lines - 1 };
    return { file: file.name, line: line + at - 2, column: atColumn + (at === 2 || kind === "block" ? column - 1 : 0) };
  };
  return prepare(text, file.path, start, placeOf, true);
}

type PlaceOf = (line: number, column: number) => Place;

function prepare(text: string, path: string, start: Place, sourcePlace: PlaceOf, isSnippet = false): Script {
  const lines = new LineIndex(text);
  const placeAt = (offset: number): Place => sourcePlace(...lines.positionOf(offset));
  const program = parse(text, placeAt);
  const edits = new Edits(text);
  if (isSnippet) shareDeclarations(program, edits);
  rewriteOperators(program, text, edits, { variablesAreShared: isSnippet });
  const imports = findImports(program, edits);
  const code = edits.apply();
  const codeLines = new LineIndex(code);
  return {
    path,
    start,
    code,
    imports: imports.map(({ offset, ...request }) => ({ ...request, place: () => placeAt(offset) })),
    importsDynamically: /\bimport\s*[(/]/.test(text),
    placeOf: (line, column) => placeAt(edits.originOf(codeLines.offsetOfCodePoint(line, column))),
  };
}

function parse(text: string, placeAt: (offset: number) => Place): Program {
  const nul = text.indexOf("\0");
  if (nul >= 0) {
    const hint = "If this is a script, write the character as \\0.";
    throw new BagError("script", "SyntaxError: The file has a NUL character", { place: placeAt(nul), hint });
  }
  try {
    return acorn().parse(text, { ecmaVersion: "latest", sourceType: "module", preserveParens: true });
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const message = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw new BagError("script", `SyntaxError: ${message}`, { place: placeAt(Number(error.pos)) });
  }
}

function prepareJson(text: string, { name, path }: InputFile): Script {
  const start = { file: name };
  return { path, start, code: "", json: text, imports: [], importsDynamically: false, placeOf: () => start };
}
