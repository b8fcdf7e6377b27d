import { BagError } from "../../core/errors.ts";
import { parseJson } from "../structured.ts";
import type { LineReader } from "./line-reader.ts";
import { type DataRecord, MAX_RECORD_LENGTH, recordOf, recordTooLong } from "./record.ts";

export async function* jsonLinesRecords(lines: LineReader, file: string): AsyncGenerator<DataRecord> {
  for (let text = await lines.next(); text !== undefined; text = await lines.next()) {
    if (text.replace("\x1a", "").trim() !== "") yield jsonRecord(text.trimEnd(), file, lines.line, lines.offset);
  }
}

/** The elements of an array, or values that follow one another. */
export async function* jsonRecords(pieces: AsyncIterable<string>, file: string): AsyncGenerator<DataRecord> {
  const splitter = new JsonSplitter(file);
  for await (const piece of pieces) yield* splitter.read(piece);
  yield* splitter.end();
}

function jsonRecord(text: string, file: string, line: number, offset: number): DataRecord {
  // Files that were joined keep their byte order marks.
  return recordOf(text, line, offset, () => parseJson(text.replace(/^\uFEFF/, ""), file, line));
}

/** Finds where records end by brackets and quotes alone, so that a fault inside one does not touch the next. */
class JsonSplitter {
  private line = 1;
  private offset = 0;
  private previous = "";
  private inArray = false;
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  /** The record that has begun: its line, and its text in earlier pieces. */
  private open: { readonly line: number; text: string } | undefined;

  constructor(private readonly file: string) {}

  *read(piece: string): Generator<DataRecord> {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const char = piece[at];
      if (char === "\r" || (char === "\n" && this.previous !== "\r")) this.line++;
      this.previous = char;
      if (!this.open) {
        if (this.isBetweenRecords(char)) continue;
        this.open = { line: this.line, text: "" };
        start = at;
      }
      const end = this.step(char);
      if (end === undefined) continue;
      const { line, text } = this.open;
      this.open = undefined;
      yield jsonRecord(text + piece.slice(start, end === "after" ? at + 1 : at), this.file, line, this.offset + at);
      if (end === "before" && char === "]") this.inArray = false;
    }
    this.offset += piece.length;
    if (!this.open) return;
    this.open.text += piece.slice(start);
    if (this.open.text.length > MAX_RECORD_LENGTH) throw recordTooLong(this.file, this.open.line);
  }

  *end(): Generator<DataRecord> {
    const { file, open } = this;
    if (open && this.depth === 0 && !this.inArray) yield jsonRecord(open.text, file, open.line, this.offset);
    else if (open || this.inArray) {
      const what = open ? "This record is never closed, so the rest is not read" : "The array is never closed";
      const hint = "Look for a missing bracket or quote, or whether the file was cut off.";
      throw new BagError("file", what, { place: { file, line: open?.line ?? this.line }, hint });
    }
  }

  private isBetweenRecords(char: string): boolean {
    if (char !== (this.inArray ? "]" : "[")) return char === "," || char === "\x1a" || char.trim() === "";
    this.inArray = !this.inArray;
    return true;
  }

  /** Tells whether the record ends before or after this character. */
  private step(char: string): "before" | "after" | undefined {
    const isLineEnd = char === "\n" || char === "\r";
    if (this.inString && !isLineEnd) {
      this.inString = this.isEscaped || char !== '"';
      this.isEscaped = !this.isEscaped && char === "\\";
      return undefined;
    }
    // No string holds a line end, so a missing quote spoils only its own line.
    this.inString = char === '"';
    this.isEscaped = false;
    if (char === "{" || char === "[") this.depth++;
    else if (this.depth === 0) return char === "," || char === "]" || isLineEnd ? "before" : undefined;
    else if ((char === "}" || char === "]") && --this.depth === 0) return "after";
    return undefined;
  }
}
