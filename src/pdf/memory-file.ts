import type { Budget, OutputFile } from "../core/environment.ts";

/** A file that is written to be read again at once. */
export class MemoryFile implements OutputFile {
  private buffer = Buffer.allocUnsafeSlow(2 ** 14);
  private size = 0;

  constructor(
    readonly name: string,
    private readonly budget: Budget,
  ) {}

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.size);
  }

  write(bytes: Uint8Array): void {
    const needed = this.size + bytes.length;
    if (needed > this.buffer.length) {
      const capacity = Math.max(needed, Math.ceil(1.5 * this.buffer.length));
      this.budget.check(capacity);
      const larger = Buffer.allocUnsafeSlow(capacity);
      larger.set(this.bytes);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.size);
    this.size = needed;
  }

  overwrite(position: number, bytes: Uint8Array): void {
    this.buffer.set(bytes, position);
  }

  commit(): void {}
}
