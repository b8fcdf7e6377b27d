import { extname } from "node:path";
import type { FileGate, InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import type { InputType, JobRequest } from "./request.ts";

const TYPES_BY_ENDING = new Map<string, InputType>([
  [".js", "js"],
  [".mjs", "js"],
  [".ts", "ts"],
  [".mts", "ts"],
  [".html", "html"],
  [".htm", "html"],
  [".md", "md"],
  [".markdown", "md"],
]);

const COMPANION_ENDINGS = [".js", ".mjs", ".ts"];

export function typeOfFile(name: string): InputType | undefined {
  return TYPES_BY_ENDING.get(extname(name).toLowerCase());
}

export function inputTypeOf({ type, input }: JobRequest): InputType {
  const name = "file" in input ? input.file : input.name;
  const found = type ?? typeOfFile(name);
  if (found) return found;
  throw new BagError("usage", `Cannot tell what kind of input ${name} is`, {
    hint: "Use the ending .js, .mjs, .ts, .html, .htm or .md, or give --input-format.",
  });
}

export function withoutEnding(name: string): string {
  return name.slice(0, name.length - extname(name).length);
}

/** The script beside a document: page.js for page.html. */
export function findCompanion(input: InputFile, files: FileGate): InputFile | undefined {
  const names = COMPANION_ENDINGS.map((ending) => withoutEnding(input.path) + ending);
  const name = names.find((candidate) => candidate !== input.path && files.exists(candidate));
  return name === undefined ? undefined : files.read(name, { what: "script" });
}
