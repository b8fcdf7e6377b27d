import { asBuffer } from "../../core/bytes.ts";
import type { InputFile, Log } from "../../core/environment.ts";
import { decodeFile } from "../../data/decode.ts";

/** The text of a style sheet: https://drafts.csswg.org/css-syntax-3/#input-byte-stream */
export function decodeSheet(file: InputFile, log?: Log): string {
  const start = asBuffer(file.bytes).toString("latin1", 0, 100);
  return decodeFile(file, log, /^@charset\s+["']([^"']*)["']/i.exec(start)?.[1]);
}

export function decodeSheets(files: readonly InputFile[], log: Log): { text: string; name: string; path: string }[] {
  return files.map((file) => ({ text: decodeSheet(file, log), name: file.name, path: file.path }));
}
