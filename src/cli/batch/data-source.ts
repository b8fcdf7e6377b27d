import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import { checkLastRow } from "../../data/csv.ts";
import { isWorkbook } from "../../data/data-format.ts";
import { hasNoSheets } from "../../data/read-data.ts";
import { prepend, type RecordOptions, readRecords } from "../../data/stream/read-records.ts";
import type { DataRecord } from "../../data/stream/record.ts";
import { decodeStream, type StreamOptions } from "../../data/stream/text-stream.ts";
import { sheetRecords } from "../../data/xlsx/records.ts";
import { Workbook } from "../../data/xlsx/workbook.ts";
import { reasonOf, storedForm } from "../../job/files/disk.ts";

/** The file that `--data` names, or standard input. */
export class DataSource {
  readonly name: string;
  /** Undefined for standard input. */
  readonly path: string | undefined;
  private readonly size: number;
  private bytesRead = 0;
  private charactersRead = 0;

  constructor(
    cwd: string,
    given: string,
    private readonly options: RecordOptions & StreamOptions & { readonly sheet?: string },
  ) {
    this.name = given === "-" ? "<stdin>" : given;
    this.path = given === "-" ? undefined : storedForm(resolve(cwd, given));
    const stats = this.path === undefined ? undefined : statOf(this.path);
    this.size = stats?.isFile() ? stats.size : 0;
  }

  async *records(signal: AbortSignal): AsyncGenerator<DataRecord> {
    let last: DataRecord | undefined;
    for await (last of this.read(signal)) yield last;
    if (last && "value" in last && !/\.(nd)?jsonl?$/i.test(this.name))
      checkLastRow(last.value, { file: this.name, line: last.line }, this.options.log);
  }

  private async *read(signal: AbortSignal): AsyncGenerator<DataRecord> {
    const chunks = this.bytes(signal);
    const { value: first = new Uint8Array(0) } = await chunks.next();
    const all = prepend(first, chunks);
    if (isWorkbook(first)) return yield* this.rows(all);
    if (this.options.sheet !== undefined) throw hasNoSheets(this.name);
    yield* readRecords(this.text(all), this.name, this.options);
  }

  /** The share of the file up to a record's `offset`. A pipe and a workbook have no known length. */
  shareAt(offset: number): number | undefined {
    return this.size > 0 && this.charactersRead > 0
      ? Math.min(1, (offset / this.charactersRead) * (this.bytesRead / this.size))
      : undefined;
  }

  /** An archive has its index at the end, so a workbook is read whole. Its rows are then parsed as they are needed. */
  private async *rows(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<DataRecord> {
    const { log, sheet, columns: required = [] } = this.options;
    const bytes = await process.getBuiltinModule("node:stream/consumers").buffer(chunks);
    const columns = Object.fromEntries(required.map((name) => [name, "string" as const]));
    const book = new Workbook({ name: this.name, bytes }, { check() {} });
    for (const record of sheetRecords(book, log, { sheet, columns })) yield { ...record, offset: 0 };
  }

  private async *text(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
    for await (const piece of decodeStream(chunks, this.name, this.options)) {
      this.charactersRead += piece.length;
      yield piece;
    }
  }

  private async *bytes(signal: AbortSignal): AsyncGenerator<Uint8Array, undefined> {
    const stream = this.path === undefined ? process.stdin : createReadStream(this.path);
    try {
      for await (const chunk of process.getBuiltinModule("node:stream").addAbortSignal(signal, stream)) {
        this.bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw new BagError("file", `Cannot read the data file ${this.name}: ${reasonOf(error)}`, { cause: error });
    }
  }
}
