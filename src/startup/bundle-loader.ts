// The entry files in `dist/` start the program with this, which is bundled apart, as loader.cjs and in bag.cjs.
import { isAscii } from "node:buffer";
import { sep } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { libraryFileName } from "../core/library.ts";
import { type CodeCache, readCodeCache, usesCodeCache, writeCodeCache } from "./code-cache.ts";
import { borrowScratch, readBriefly } from "./scratch.ts";
import { favorMainThread } from "./thread-priority.ts";
import { type SingleRun, tuneForPage, tuneForShortRuns, withStartingFlags } from "./v8-tuning.ts";

/** Defined by the build: the folder of the running bundle. */
declare const bundleFolder: string;

/** V8 compiles a function when it is first called, so a cache grows with the first few different runs. */
const TRAINING_RUNS = 8;
const MAIN = "code/main.cjs";

/** The exports of `src/main.ts` that are called from here. */
interface Main {
  runCommandLine(singleRun: SingleRun): Promise<void>;
}

interface Bundle {
  readonly exports: unknown;
  readonly script: Script;
  readonly stamp: number;
  /** The command lines that its cache has seen. */
  readonly runs: readonly number[];
  readonly cachePath: string | undefined;
}

const bundles = new Map<string, Bundle>();

/** Runs a bundle in `dist/`, once. The build has made each a function, as Node would make of a CommonJS file. */
export function loadBundle(name: string): unknown {
  const known = bundles.get(name);
  if (known) return known.exports;
  const path = [bundleFolder, ...name.split("/")].join(sep);
  const bytes = readOwnFile(path);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const stamp = crc32(bytes);
  const cache = usesCodeCache ? readCodeCache(bundleFolder, name, stamp, borrowScratch) : undefined;
  const script = withStartingFlags(() => new Script(source, { filename: path, cachedData: cache?.code }));
  const module = { exports: {} };
  const loadLibrary = (library: string): unknown => loadBundle(libraryFileName(library));
  script.runInThisContext()(module.exports, require, module, path, bundleFolder, loadBundle, loadLibrary);
  const runs = cache && !script.cachedDataRejected ? cache.runs : [];
  bundles.set(name, { exports: module.exports, script, stamp, runs, cachePath: cache?.path });
  return module.exports;
}

/** A bundler that takes this file into an app leaves the others behind. */
function readOwnFile(path: string): Buffer {
  try {
    return readBriefly(path);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") throw cause;
    const remedy =
      'Tell your bundler to leave "bag-typeset" external (in Next.js: serverExternalPackages), and deploy its whole folder';
    throw new Error(`bag-typeset cannot find its own file ${path}. ${remedy}.`, { cause });
  }
}

/** The `bag` command. */
export async function runCommand(): Promise<void> {
  tuneForShortRuns();
  await (loadBundle(MAIN) as Main).runCommandLine({ begin: favorMainThread, countPage: tuneForPage });
  if (usesCodeCache) withStartingFlags(saveBytecode);
}

/** Keeps what V8 has compiled in this run for the next. */
function saveBytecode(): void {
  const run = crc32(`${process.cwd()} ${process.argv.find((arg, index) => index > 1 && /\.\w+$/.test(arg))}`);
  for (const [name, { script, stamp, runs, cachePath }] of bundles) {
    if (runs.includes(run) || runs.length >= TRAINING_RUNS) continue;
    const create = (): CodeCache => ({ stamp, runs: [...runs, run], code: script.createCachedData() });
    writeCodeCache(bundleFolder, name, create, cachePath);
  }
}
