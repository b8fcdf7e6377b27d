import type { QuickJSEmscriptenModule } from "quickjs-emscripten";
import { assetModule } from "../core/assets.ts";
import { lazyLibrary } from "../core/library.ts";
import { optimizeOnlyAfter } from "../startup/v8-tuning.ts";
import type { PackageCache } from "./packages/cache.ts";
import { compileUnit, staysInside, type Unit } from "./packages/unit.ts";
import {
  type EmscriptenModule,
  type Ffi,
  GuestException,
  OutOfMemory,
  type Pointer,
  QuickJs,
  type Wasm,
} from "./quickjs.ts";
import { copySnapshot, resetTo, runtimeSnapshot, type Snapshot, takeSnapshot } from "./snapshot.ts";

const library = lazyLibrary<Pick<typeof import("quickjs-emscripten"), "RELEASE_SYNC">>("quickjs-emscripten");

type StartModule = (options: object) => Promise<QuickJSEmscriptenModule>;

const WASM_PAGE = 65536;
const LEAST_PAGES = 256;
export const MOST_PAGES = 32768;
const STEPS_OF_A_SHORT_SCRIPT = 10_000_000;

let compiled: WebAssembly.Module | undefined;
/** The instance of the last sandbox. */
let spare: { readonly wasm: Wasm; readonly maxBytes: number; isClean: boolean } | undefined;

/** A QuickJS with a memory of its own, which cannot grow past `maxBytes`. */
export async function createQuickJs(maxBytes: number, { oneShot = false } = {}): Promise<QuickJs> {
  const clean = takeSpare(maxBytes);
  if (clean) return new QuickJs(clean, runtimeSnapshot());
  const isFirst = !compiled;
  const quickjs = restore(await instantiate(maxBytes));
  if (oneShot && isFirst) optimizeOnlyAfter(STEPS_OF_A_SHORT_SCRIPT, () => quickjs.free(quickjs.evaluate("0", "bag:")));
  return quickjs;
}

/**
 * Leaves an instance to the next sandbox, since each new memory brings on a full garbage collection, which takes longer
 * than an invoice. All state of QuickJS is in that memory, but for the stack pointer: so all calls must have returned.
 */
export function recycleQuickJs({ wasm }: QuickJs, maxBytes: number): void {
  if (wasm.memory.buffer.byteLength > LEAST_PAGES * WASM_PAGE || wasm.isExhausted()) return;
  wasm.module.callbacks = {};
  spare = { wasm, maxBytes, isClean: false };
}

/** Leaves nothing of the last job in the spare instance. A thread that has time does it before the next job must. */
export function cleanSpareQuickJs(): void {
  if (!spare || spare.isClean) return;
  resetTo(runtimeSnapshot(), Buffer.from(spare.wasm.memory.buffer));
  spare.isClean = true;
}

/** `present` is what the memory is a copy of, unless it is blank. */
export function restore(wasm: Wasm, snapshot = runtimeSnapshot(), present?: Snapshot): QuickJs {
  copySnapshot(snapshot, Buffer.from(wasm.memory.buffer), present);
  return new QuickJs(wasm, snapshot);
}

/** A QuickJS in which the files that the cache lists are compiled. It makes or renews the cache's snapshot. */
export async function createQuickJsWith(cache: PackageCache, maxBytes: number): Promise<QuickJs> {
  const units = Array.from(cache.prepared.values(), ({ unit }) => unit);
  if (!units.every((unit) => cache.compiled?.functions.has(unit))) {
    const quickjs = restore(await instantiate(maxBytes));
    const functions = new Map(units.map((unit) => [unit, compileForLater(quickjs, unit)]));
    if (quickjs.exhausted) return createQuickJs(maxBytes);
    const snapshot = takeSnapshot(quickjs.heap(), quickjs.base.roots, quickjs.base);
    cache.compiled = { snapshot, functions, memorySize: quickjs.wasm.memory.buffer.byteLength };
    return Object.assign(new QuickJs(quickjs.wasm, snapshot), { compiled: functions });
  }
  if (!cache.compiled || cache.compiled.memorySize > maxBytes) return createQuickJs(maxBytes);
  const { snapshot, functions, memorySize } = cache.compiled;
  const clean = memorySize === LEAST_PAGES * WASM_PAGE ? takeSpare(maxBytes) : undefined;
  const wasm = clean ?? (await instantiate(maxBytes, memorySize));
  return Object.assign(restore(wasm, snapshot, clean && runtimeSnapshot()), { compiled: functions });
}

/** A file that cannot be compiled is left to the job, which reports why. */
function compileForLater(quickjs: QuickJs, unit: Unit): Pointer | undefined {
  try {
    return staysInside(unit) ? compileUnit(quickjs, unit) : undefined;
  } catch (error) {
    if (error instanceof GuestException || error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

function takeSpare(maxBytes: number): Wasm | undefined {
  if (spare?.maxBytes !== maxBytes) spare = undefined;
  cleanSpareQuickJs();
  const wasm = spare?.wasm;
  spare = undefined;
  return wasm;
}

export async function instantiate(maxBytes: number, size = LEAST_PAGES * WASM_PAGE): Promise<Wasm> {
  const maximum = Math.max(LEAST_PAGES, Math.min(MOST_PAGES, Math.floor(maxBytes / WASM_PAGE)));
  const memory = new WebAssembly.Memory({ initial: size / WASM_PAGE, maximum });
  const grow = memory.grow.bind(memory);
  let isExhausted = false;
  memory.grow = (pages) => {
    // Emscripten tries smaller steps after a refusal, so only its last attempt counts.
    isExhausted = true;
    const before = grow(pages);
    isExhausted = false;
    return before;
  };
  const { importModuleLoader, importFFI } = library().RELEASE_SYNC;
  const [startModule, QuickJsFfi] = [(await importModuleLoader()) as StartModule, await importFFI()];
  const started = await startModule({
    wasmMemory: memory,
    // Otherwise the path of the running script lands in the memory, and so in the snapshot.
    thisProgram: "bag",
    printErr() {},
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      compiled ??= assetModule("quickjs.wasm");
      done(new WebAssembly.Instance(compiled, imports));
    },
  });
  const module = started as unknown as EmscriptenModule;
  return { module, ffi: new QuickJsFfi(started) as unknown as Ffi, memory, isExhausted: () => isExhausted };
}
