import { mkdirSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { crc32 } from "node:zlib";
import { once } from "../core/once.ts";
import { readInParts } from "./scratch.ts";

/** What V8 has compiled for one bundle. It holds nothing of any document. */
export interface CodeCache {
  /** A checksum of what was compiled. */
  readonly stamp: number;
  /** A checksum for each run that has worked on it. */
  readonly runs: readonly number[];
  readonly code: Uint8Array;
}

interface StoredCodeCache extends CodeCache {
  readonly path: string;
}

/** A file starts with this many bytes of JSON. */
const HEAD_LENGTH = 256;
const WRITABLE_BY_OTHERS = 0o022;

export const usesCodeCache = !process.env.NODE_DISABLE_COMPILE_CACHE;

/** Code is valid for one version of V8, its flags and the features of the processor. */
const platform = once(() => `${process.arch}-${process.versions.node}-${cachedDataVersionTag().toString(16)}`);

/** The installation's own folder, then the user's. Never a shared one: whoever can write a cache can run code. */
function* pathsOf(bundleFolder: string, name: string): Generator<string> {
  const file = `${name.replaceAll("/", "-")}-${platform()}.bin`;
  yield [bundleFolder, "cache", file].join(sep);
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const userFolder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && [HOME, ".cache"].join(sep));
  if (userFolder) yield [userFolder, "bag", crc32(bundleFolder).toString(16), file].join(sep);
}

/** Whether no other user owns it or may write to it. Windows has no such bits, and keeps users' folders apart itself. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

/**
 * V8 checks neither that a cache belongs to the source nor that it is whole, so both are checked here. `allocate` gives
 * the memory for the code.
 */
export function readCodeCache(
  bundleFolder: string,
  name: string,
  stamp: number,
  allocate: (length: number) => Uint8Array = Buffer.allocUnsafeSlow,
): StoredCodeCache | undefined {
  for (const path of pathsOf(bundleFolder, name)) {
    try {
      const cache = readInParts(path, (stats, fill) => {
        // Whoever may write to the folder can put any of our own files under this name.
        if (!isPrivate(stats) || !isPrivate(statSync(dirname(path)))) return undefined;
        const head = JSON.parse(fill(Buffer.allocUnsafe(HEAD_LENGTH)).toString("latin1"));
        const code = head.stamp === stamp && fill(allocate(stats.size - HEAD_LENGTH));
        return code && head.checksum === crc32(code) ? { stamp, runs: head.runs, code, path } : undefined;
      });
      if (cache) return cache;
    } catch {
      // A cache that is missing or damaged only costs time.
    }
  }
  return undefined;
}

/**
 * `create` is called only once a folder has proved writable. Returns whether one has. `replaced` is the path of the cache
 * that was read, which would hide a new one anywhere else.
 */
export function writeCodeCache(
  bundleFolder: string,
  name: string,
  create: () => CodeCache,
  replaced?: string,
): boolean {
  for (const path of replaced ? [replaced] : pathsOf(bundleFolder, name)) {
    const temporary = `${path}.${process.pid}`;
    let isStarted = false;
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
      if (!isPrivate(statSync(dirname(path)))) continue;
      writeFileSync(temporary, "", { mode: 0o644 });
      isStarted = true;
      const { code, ...facts } = create();
      const head = JSON.stringify({ ...facts, checksum: crc32(code) }).padEnd(HEAD_LENGTH);
      writeFileSync(temporary, Buffer.concat([Buffer.from(head), code]));
      renameSync(temporary, path);
      return true;
    } catch {
      if (isStarted) rmSync(temporary, { force: true });
    }
  }
  return false;
}
