import { extname } from "node:path";
import { asBuffer } from "../core/bytes.ts";
import { BagError } from "../core/errors.ts";
import type { InputType, JobRequest } from "./request.ts";

const TYPES_BY_ENDING = new Map<string, InputType>([
  [".js", "js"],
  [".mjs", "js"],
  [".ts", "ts"],
  [".mts", "ts"],
  [".jsx", "jsx"],
  [".tsx", "tsx"],
  [".html", "html"],
  [".htm", "html"],
  [".md", "md"],
  [".markdown", "md"],
  [".xml", "xml"],
]);

const NAMESPACE_BYTES = 65_536;

export function typeOfFile(name: string): InputType | undefined {
  return TYPES_BY_ENDING.get(extname(name).toLowerCase());
}

export function inputTypeOf({ type, input }: JobRequest): InputType {
  const name = "file" in input ? input.file : input.name;
  const found = type ?? typeOfFile(name);
  if (found) return found;
  throw new BagError("usage", `Cannot tell what kind of input ${name} is`, {
    hint: "Use the ending .js, .mjs, .ts, .tsx, .html, .htm, .md or .xml, or give --input-format.",
  });
}

/** Whose language an XML layout is in, by the first namespace of speedata's that it names. */
export function dialectOf(bytes: Uint8Array): "publisher" | "xts" | undefined {
  // Without its NULs, UTF-16 reads as ASCII.
  const start = asBuffer(bytes).toString("latin1", 0, NAMESPACE_BYTES).replaceAll("\0", "");
  return /urn:speedata[.:][^"']*?\/(publisher|xts)\b/.exec(start)?.[1] as "publisher" | "xts" | undefined;
}

export function withoutEnding(name: string): string {
  return name.slice(0, name.length - extname(name).length);
}
