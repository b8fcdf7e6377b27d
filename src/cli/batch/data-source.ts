import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { type RecordOptions, readRecords } from "../../data/stream/read-records.ts";
import type { DataRecord } from "../../data/stream/record.ts";
import { decodeStream } from "../../data/stream/text-stream.ts";
import { reasonOf, statOf } from "../../job/files/disk.ts";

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
    private readonly options: RecordOptions & { readonly encoding?: string },
  ) {
    this.name = given === "-" ? "<stdin>" : given;
    this.path = given === "-" ? undefined : resolve(cwd, given);
    const stats = this.path === undefined ? undefined : statOf(this.path);
    this.size = stats?.isFile() ? stats.size : 0;
  }

  records(signal: AbortSignal): AsyncGenerator<DataRecord> {
    return readRecords(this.text(signal), this.name, this.options);
  }

  /** The share of the file up to a record's `offset`. A pipe has no known length. */
  shareAt(offset: number): number | undefined {
    return this.size > 0 ? Math.min(1, (offset / this.charactersRead) * (this.bytesRead / this.size)) : undefined;
  }

  private async *text(signal: AbortSignal): AsyncGenerator<string> {
    for await (const piece of decodeStream(this.bytes(signal), this.name, this.options.encoding)) {
      this.charactersRead += piece.length;
      yield piece;
    }
  }

  private async *bytes(signal: AbortSignal): AsyncGenerator<Uint8Array> {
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
