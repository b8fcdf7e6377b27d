import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";
import { temporaryName } from "./disk.ts";

const SPILL_AT = 4 * 1024 * 1024;

/**
 * The bytes of a file that is being written. Past a few megabytes they move to a file that has no name, so that
 * memory stays flat and even a killed run leaves nothing behind.
 */
export class Spool {
  size = 0;
  private buffer = new Uint8Array(0);
  /** The bytes before this position are in the file, and the rest in `buffer`. */
  private spilled = 0;
  private descriptor: number | undefined;

  /** `folder` is tried before the system's temporary one. Without it, everything stays in memory. */
  constructor(private readonly folder: string | undefined) {}

  write(bytes: Uint8Array): void {
    const used = this.size - this.spilled;
    if (used + bytes.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(used + bytes.length, 2 * this.buffer.length, 1024));
      larger.set(this.buffer.subarray(0, used));
      this.buffer = larger;
    }
    this.buffer.set(bytes, used);
    this.size += bytes.length;
    if (this.folder !== undefined && this.size - this.spilled >= SPILL_AT) this.spill(this.folder);
  }

  overwrite(position: number, bytes: Uint8Array): void {
    const inFile = Math.max(0, Math.min(bytes.length, this.spilled - position));
    if (this.descriptor !== undefined) writeAll(this.descriptor, bytes.subarray(0, inFile), position);
    if (inFile < bytes.length) this.buffer.set(bytes.subarray(inFile), position + inFile - this.spilled);
  }

  *chunks(): Generator<Uint8Array> {
    for (let position = 0; this.descriptor !== undefined && position < this.spilled; ) {
      const chunk = new Uint8Array(Math.min(SPILL_AT, this.spilled - position));
      const length = readSync(this.descriptor, chunk, 0, chunk.length, position);
      yield chunk.subarray(0, length);
      position += length;
    }
    yield this.buffer.subarray(0, this.size - this.spilled);
  }

  bytes(): Uint8Array {
    const whole = new Uint8Array(this.size);
    let position = 0;
    for (const chunk of this.chunks()) {
      whole.set(chunk, position);
      position += chunk.length;
    }
    return whole;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private spill(folder: string): void {
    try {
      this.descriptor ??= openNameless(folder);
    } catch {
      this.descriptor = openNameless(process.getBuiltinModule("node:os").tmpdir());
    }
    writeAll(this.descriptor, this.buffer.subarray(0, this.size - this.spilled), this.spilled);
    this.spilled = this.size;
    if (this.buffer.length > 2 * SPILL_AT) this.buffer = new Uint8Array(0);
  }
}

function openNameless(folder: string): number {
  const path = join(folder, temporaryName());
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

function writeAll(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; )
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}
