// The records of a CSV, JSON or JSON Lines file, one by one, in memory that does not grow with the file.
import { BagError } from "../../core/errors.ts";
import { assertNotBinary } from "../csv.ts";
import { findLayout, SAMPLE_LENGTH } from "../csv-layout.ts";
import { dataFormatOf } from "../data-format.ts";
import { csvRecords } from "./csv-stream.ts";
import { jsonLinesRecords, jsonRecords } from "./json-stream.ts";
import { LineReader } from "./line-reader.ts";
import type { DataRecord } from "./record.ts";

export interface RecordOptions {
  readonly delimiter?: string;
  /** Columns that a CSV file must have. They also tell its header from a title. */
  readonly columns?: readonly string[];
  /** Hears of the lines above a CSV file's header. */
  onSkip?(lines: number): void;
}

/** Throws for a fault that leaves the rest of the file unreadable. */
export async function* readRecords(
  text: AsyncIterableIterator<string>,
  file: string,
  { delimiter, columns = [], onSkip }: RecordOptions = {},
): AsyncGenerator<DataRecord> {
  let start = "";
  for (let next = await text.next(); !next.done; next = await text.next()) {
    start += next.value;
    if (start.length >= SAMPLE_LENGTH) break;
  }
  assertNotBinary(start, file);
  const pieces = prepend(start, text);
  const format = dataFormatOf(file, start);
  const isArrayOfRecords = format === "jsonl" && /^\s*\[\s*\{/.test(start);
  if (format === "json" || isArrayOfRecords) return yield* jsonRecords(pieces, file);
  const lines = new LineReader(pieces, file);
  if (format === "jsonl") return yield* jsonLinesRecords(lines, file);
  if (format !== "csv") {
    const hint = "Give the records as CSV, JSON, JSON Lines or a workbook.";
    throw new BagError("file", `${file} is ${format.toUpperCase()}, which is not read record by record`, { hint });
  }
  const layout = findLayout(start, file, { delimiter, expected: columns });
  if (layout.skip > 0) onSkip?.(layout.skip);
  yield* csvRecords(lines, file, layout, columns);
}

export async function* prepend<Piece>(first: Piece, rest: AsyncIterable<Piece>): AsyncGenerator<Piece> {
  yield first;
  yield* rest;
}
