// Optimised machine code for QuickJS and HarfBuzz, kept between runs of the command. Without it, a short run spends a
// sixth of its time compiling them, and runs scripts unoptimised, at under half the speed.
//
// Node has no API for this. The V8 of Node 20 to 24 offers its serialiser as two intrinsics; elsewhere modules are
// compiled as usual. The serialiser aborts the process when it fails, so only a process of its own ever calls it.
import { hostname } from "node:os";
import { sep } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { crc32 } from "node:zlib";
import { type CodeCache, readCodeCache, type StoredCodeCache, writeCodeCache } from "./code-cache.ts";
import { readBriefly } from "./scratch.ts";
import { canTune, withStartingFlags } from "./v8-tuning.ts";

/** The entry file that runs `WasmCache.fill`. */
export const COMPILER_ENTRY = "compile-wasm.cjs";
const COMPILER_TIMEOUT_MS = 20_000;
const MOST_ATTEMPTS = 2;

/**
 * Returns nothing if V8 lacks the intrinsic, or if Node runs without its trap handler. Code that is made for the handler
 * checks no bounds, so it must never run without it, and V8's own check of a cache does not cover that.
 */
function callIntrinsic(name: "SerializeWasmModule" | "DeserializeWasmModule", ...args: unknown[]): unknown {
  const parameters = args.map((_, index) => `p${index}`);
  const body = `return %IsWasmTrapHandlerEnabled() ? %${name}(${parameters}) : undefined`;
  // Nothing else is parsed while the syntax is allowed.
  setFlagsFromString("--allow-natives-syntax");
  try {
    return withStartingFlags(() => new Function(...parameters, body)(...args));
  } catch {
    return undefined;
  } finally {
    setFlagsFromString("--no-allow-natives-syntax");
  }
}

export function runCompiler(bundleFolder: string): void {
  const options = { stdio: "ignore", windowsHide: true, timeout: COMPILER_TIMEOUT_MS } as const;
  const entry = [bundleFolder, COMPILER_ENTRY].join(sep);
  try {
    process.getBuiltinModule("node:child_process").spawnSync(process.execPath, [entry], options);
  } catch {
    // Node's permissions may forbid it. Like any other failure, that only costs time.
  }
}

interface Compiled {
  readonly stamp: number;
  readonly module: WebAssembly.Module;
  /** A cache without code lists the hosts of the runs that have missed it. */
  readonly cache: StoredCodeCache | undefined;
}

export class WasmCache {
  /** The modules of this run that had no code in their cache. */
  private readonly compiled = new Map<string, Compiled>();
  private isFilling = false;

  /** V8's flags belong to the whole process, so only the main thread of the command may have one. */
  constructor(private readonly bundleFolder: string) {}

  /** `name` is that of a file in `dist/assets/`. */
  load(name: string): WebAssembly.Module {
    const bytes = readBriefly([this.bundleFolder, "assets", name].join(sep));
    if (!canTune()) return new WebAssembly.Module(bytes as BufferSource);
    const stamp = crc32(bytes);
    const cache = readCodeCache(this.bundleFolder, name, stamp);
    const code = cache?.code.length && !this.isFilling ? cache.code : undefined;
    const restored = code && callIntrinsic("DeserializeWasmModule", code.buffer, bytes);
    if (restored instanceof WebAssembly.Module) return restored;
    const module = new WebAssembly.Module(bytes as BufferSource);
    if (!code) this.compiled.set(name, { stamp, module, cache });
    return module;
  }

  /**
   * Has the caches made that this run missed. That takes a second, which pays only where files last, and not in a
   * container that starts afresh for each run. So the first run on a host only leaves word for the next.
   */
  fillMissing(): void {
    // Options of Node change V8's flags, and some, such as those of a debugger, must not be passed on.
    if (this.compiled.size === 0 || process.execArgv.length > 0) return;
    const host = crc32(hostname());
    let isDue = false;
    for (const [name, { stamp, cache }] of this.compiled) {
      const runs = cache?.runs.filter((run) => run === host) ?? [];
      if (runs.length > MOST_ATTEMPTS) continue;
      const create = (): CodeCache => ({ stamp, runs: [...runs, host], code: Buffer.alloc(0) });
      if (writeCodeCache(this.bundleFolder, name, create, cache?.path) && runs.length > 0) isDue = true;
    }
    if (isDue) runCompiler(this.bundleFolder);
  }

  /** Optimises and saves the functions that `warmUp` calls. All of them would take over twice as long to load. */
  async fill(warmUp: () => Promise<unknown>): Promise<void> {
    if (!canTune()) return;
    const flags = cachedDataVersionTag();
    this.isFilling = true;
    setFlagsFromString("--no-liftoff");
    await warmUp();
    setFlagsFromString("--liftoff --wasm-tier-up --wasm-dynamic-tiering");
    if (cachedDataVersionTag() !== flags) return;
    for (const [name, { stamp, module, cache }] of this.compiled) {
      const code = callIntrinsic("SerializeWasmModule", module);
      if (!(code instanceof ArrayBuffer)) continue;
      writeCodeCache(this.bundleFolder, name, () => ({ stamp, runs: [], code: new Uint8Array(code) }), cache?.path);
    }
  }
}
