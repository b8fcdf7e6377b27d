// Optimised machine code for QuickJS and HarfBuzz, kept between runs of the command. Without it, a short run spends a
// sixth of its time compiling them, and runs scripts unoptimised, at under half the speed.
//
// Node has no API for this. The V8 of Node 20 to 24 offers its serialiser as two intrinsics; elsewhere modules are
// compiled as usual. The serialiser aborts the process when it fails, so only a process of its own ever calls it.
import { sep } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { crc32 } from "node:zlib";
import { readCodeCache, writeCodeCache } from "./code-cache.ts";
import { readBriefly } from "./scratch.ts";
import { canTune } from "./v8-tuning.ts";

/** The entry file that runs `WasmCache.fill`. */
export const COMPILER_ENTRY = "compile-wasm.cjs";
const COMPILER_TIMEOUT_MS = 20_000;

/** Returns nothing if V8 lacks the intrinsic. No other code is parsed while the syntax is allowed. */
function callIntrinsic(name: "SerializeWasmModule" | "DeserializeWasmModule", ...args: unknown[]): unknown {
  const parameters = args.map((_, index) => `p${index}`);
  setFlagsFromString("--allow-natives-syntax");
  try {
    return new Function(...parameters, `return %${name}(${parameters})`)(...args);
  } catch {
    return undefined;
  } finally {
    setFlagsFromString("--no-allow-natives-syntax");
  }
}

export class WasmCache {
  /** The modules of this run that had no cache. */
  private readonly compiled = new Map<string, { readonly stamp: number; readonly module: WebAssembly.Module }>();
  private isFilling = false;

  /** V8's flags belong to the whole process, so only the main thread of the command may have one. */
  constructor(private readonly bundleFolder: string) {}

  /** `name` is that of a file in `dist/assets/`. */
  load(name: string): WebAssembly.Module {
    const bytes = readBriefly([this.bundleFolder, "assets", name].join(sep));
    const stamp = crc32(bytes);
    const cache = readCodeCache(this.bundleFolder, name, stamp);
    const code = this.isFilling ? undefined : cache?.code;
    const restored = code?.length && canTune() && callIntrinsic("DeserializeWasmModule", code.buffer, bytes);
    if (restored instanceof WebAssembly.Module) return restored;
    const module = new WebAssembly.Module(bytes as BufferSource);
    if (!code) this.compiled.set(name, { stamp, module });
    return module;
  }

  /** Has the caches made that this run missed. An empty one stands in first, so that a failure is not tried again. */
  fillMissing(): void {
    if (this.compiled.size === 0 || !canTune() || process.execArgv.length > 0) return;
    for (const [name, { stamp }] of this.compiled) {
      if (!writeCodeCache(this.bundleFolder, name, () => ({ stamp, trainedOn: [], code: Buffer.alloc(0) }))) return;
    }
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const options = { stdio: "ignore", windowsHide: true, timeout: COMPILER_TIMEOUT_MS } as const;
    spawnSync(process.execPath, [[this.bundleFolder, COMPILER_ENTRY].join(sep)], options);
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
    for (const [name, { stamp, module }] of this.compiled) {
      const code = callIntrinsic("SerializeWasmModule", module);
      if (code instanceof ArrayBuffer)
        writeCodeCache(this.bundleFolder, name, () => ({ stamp, trainedOn: [], code: new Uint8Array(code) }));
    }
  }
}
