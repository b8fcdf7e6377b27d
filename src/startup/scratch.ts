// Start-up reads megabytes that V8 copies at once. To get fresh memory for each file would cost more than to read it.
import { closeSync, fstatSync, openSync, readSync, type Stats } from "node:fs";

/** The system provides only the pages that are used. */
const SCRATCH_SIZE = 1024 * 1024;

let scratch: Buffer | undefined;

/** Memory that the next call gives out again. */
export function borrowScratch(length: number): Buffer {
  if (length > SCRATCH_SIZE) return Buffer.allocUnsafeSlow(length);
  scratch ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE);
  return scratch.subarray(0, length);
}

/** Opens a file for `use`, whose `fill` reads the next bytes into a buffer and throws if there are too few. */
export function readInParts<Result>(
  path: string,
  use: (stats: Stats, fill: <Target extends Uint8Array>(target: Target) => Target) => Result,
): Result {
  const descriptor = openSync(path, "r");
  try {
    return use(fstatSync(descriptor), (target) => {
      for (let done = 0; done < target.length; ) {
        const count = readSync(descriptor, target, done, target.length - done, null);
        if (count === 0) throw new Error(`${path} ends too early`);
        done += count;
      }
      return target;
    });
  } finally {
    closeSync(descriptor);
  }
}

/** The file's bytes, in borrowed memory. */
export function readBriefly(path: string): Buffer {
  return readInParts(path, ({ size }, fill) => fill(borrowScratch(size)));
}
