import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";

/** The bytecode that V8 has compiled for one bundle so far. It holds nothing of any document. */
export interface CodeCache {
  /** A checksum of the bundle and of V8's version and flags. */
  readonly stamp: number;
  /** Checksums of the command lines whose runs have added to it. */
  readonly trainedOn: readonly number[];
  readonly bytecode: Buffer;
}

/** The installation's own folder, then the user's. Never a shared one: whoever can write a cache can run code. */
function* pathsOf(bundleFolder: string, name: string): Generator<string> {
  const file = `${name.replaceAll("/", "-")}-${process.arch}-${process.versions.node}.bin`;
  yield join(bundleFolder, "cache", file);
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const userFolder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, ".cache"));
  if (userFolder) yield join(userFolder, "bag", crc32(bundleFolder).toString(16), file);
}

/** V8 checks neither that a cache belongs to the source nor that it is whole, so both are checked here. */
export function readCodeCache(bundleFolder: string, name: string, stamp: number): CodeCache | undefined {
  for (const path of pathsOf(bundleFolder, name)) {
    try {
      const bytes = readFileSync(path);
      const start = bytes.indexOf("\n") + 1;
      const head = JSON.parse(bytes.toString("latin1", 0, start));
      const bytecode = bytes.subarray(start);
      if (head.stamp === stamp && head.checksum === crc32(bytecode))
        return { stamp, trainedOn: head.trainedOn, bytecode };
    } catch {
      // A cache that is missing or damaged only costs time.
    }
  }
  return undefined;
}

/** `create` is called only once a folder has proved writable. */
export function writeCodeCache(bundleFolder: string, name: string, create: () => CodeCache): void {
  for (const path of pathsOf(bundleFolder, name)) {
    const temporary = `${path}.${process.pid}`;
    let isStarted = false;
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(temporary, "");
      isStarted = true;
      const { bytecode, ...facts } = create();
      // V8 copies bytecode that does not start on a word boundary.
      const json = JSON.stringify({ ...facts, checksum: crc32(bytecode) });
      writeFileSync(temporary, Buffer.concat([Buffer.from(`${json.padEnd(json.length | 7)}\n`), bytecode]));
      renameSync(temporary, path);
      return;
    } catch {
      if (isStarted) rmSync(temporary, { force: true });
    }
  }
}
