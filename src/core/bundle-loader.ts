// The entry files in `dist/` start the program with this, which is bundled apart as loader.cjs.
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { type CodeCache, readCodeCache, writeCodeCache } from "./code-cache.ts";
import { libraryFileName } from "./library.ts";

export { tuneForShortRuns } from "./v8-tuning.ts";

/** Defined by the build: the folder of the running bundle. */
declare const bundleFolder: string;

/** V8 compiles a function when it is first called, so a cache grows with the first few different runs. */
const TRAINING_RUNS = 8;

interface Bundle {
  readonly exports: unknown;
  readonly script: Script;
  readonly stamp: number;
  readonly cache: CodeCache | undefined;
}

const bundles = new Map<string, Bundle>();
const usesCache = !process.env.NODE_DISABLE_COMPILE_CACHE;

/** Runs a bundle in `dist/`, once. The build has made each a function, as Node would make of a CommonJS file. */
export function loadBundle(name: string): unknown {
  const known = bundles.get(name);
  if (known) return known.exports;
  const path = join(bundleFolder, name);
  const bytes = readFileSync(path);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const stamp = crc32(bytes, cachedDataVersionTag());
  const cache = usesCache ? readCodeCache(bundleFolder, name, stamp) : undefined;
  const script = new Script(source, { filename: path, cachedData: cache?.bytecode });
  const module = { exports: {} };
  const loadLibrary = (library: string): unknown => loadBundle(libraryFileName(library));
  script.runInThisContext()(module.exports, require, module, path, bundleFolder, loadBundle, loadLibrary);
  bundles.set(name, { exports: module.exports, script, stamp, cache: script.cachedDataRejected ? undefined : cache });
  return module.exports;
}

/** Keeps what V8 has compiled in this run for the next. */
export function saveCodeCaches(): void {
  const run = crc32(`${process.cwd()} ${process.argv.find((arg, index) => index > 1 && /\.\w+$/.test(arg))}`);
  for (const [name, { script, stamp, cache }] of usesCache ? bundles : []) {
    const trainedOn = cache?.trainedOn ?? [];
    if (trainedOn.includes(run) || trainedOn.length >= TRAINING_RUNS) continue;
    const create = (): CodeCache => ({ stamp, trainedOn: [...trainedOn, run], bytecode: script.createCachedData() });
    writeCodeCache(bundleFolder, name, create);
  }
}
