import { extname } from "node:path";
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
