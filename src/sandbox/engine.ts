import type { QuickJSEmscriptenModule, QuickJSFFI } from "quickjs-emscripten";
import { compileAsset, readAsset } from "../core/assets.ts";
import { lazyLibrary } from "../core/library.ts";
import { optimizeOnlyAfter } from "../startup/v8-tuning.ts";
import { type EmscriptenModule, type Ffi, type Pointer, QuickJs, type Roots, type Wasm } from "./quickjs.ts";

const library = lazyLibrary<Pick<typeof import("quickjs-emscripten"), "RELEASE_SYNC">>("quickjs-emscripten");

/** The two parts of a build of QuickJS. */
export interface Variant {
  readonly startModule: (options: object) => Promise<QuickJSEmscriptenModule>;
  readonly Ffi: new (module: QuickJSEmscriptenModule) => QuickJSFFI;
}

export async function loadVariant(): Promise<Variant> {
  const { importModuleLoader, importFFI } = library().RELEASE_SYNC;
  return { startModule: (await importModuleLoader()) as Variant["startModule"], Ffi: await importFFI() };
}

const WASM_PAGE = 65536;
const LEAST_PAGES = 256;
export const MOST_PAGES = 32768;
const STEPS_OF_A_SHORT_SCRIPT = 10_000_000;

/**
 * The build starts QuickJS, compiles the runtime in it and saves the memory, in "quickjs-snapshot.bin" behind this
 * as a line of JSON. A sandbox copies that memory in.
 */
export interface SnapshotHead extends Roots {
  /** The stretches of memory that follow. The rest is zero. */
  readonly ranges: readonly (readonly [start: number, length: number])[];
  /** The compiled function of each file of the runtime. */
  readonly units: Readonly<Record<string, Pointer>>;
}

let compiled: WebAssembly.Module | undefined;
/** The instance of the last sandbox, with its memory wiped. */
let spare: { readonly wasm: Wasm; readonly maxBytes: number } | undefined;
let blankPage: Buffer | undefined;
let snapshot: { readonly head: SnapshotHead; readonly bytes: Buffer } | undefined;

/** A QuickJS with a memory of its own, which cannot grow past `maxBytes`. */
export async function createQuickJs(maxBytes: number, { oneShot = false } = {}): Promise<QuickJs> {
  const wiped = spare?.maxBytes === maxBytes ? spare.wasm : undefined;
  spare = undefined;
  if (wiped) return restore(wiped);
  const variant = await loadVariant();
  const isFirst = !compiled;
  // The instance exists when this returns, but none of its functions has run.
  const starting = instantiate(variant, maxBytes);
  if (!oneShot || !isFirst) return restore(await starting);
  return optimizeOnlyAfter(STEPS_OF_A_SHORT_SCRIPT, async () => {
    const quickjs = restore(await starting);
    quickjs.free(quickjs.evaluate("0", "bag:"));
    return quickjs;
  });
}

/**
 * Leaves an instance to the next sandbox, since each new memory brings on a full garbage collection, which takes longer
 * than an invoice. All state of QuickJS is in that memory, but for the stack pointer: so all calls must have returned.
 */
export function recycleQuickJs({ wasm }: QuickJs, maxBytes: number): void {
  if (wasm.memory.buffer.byteLength > LEAST_PAGES * WASM_PAGE || wasm.isExhausted()) return;
  wipe(Buffer.from(wasm.memory.buffer));
  wasm.module.callbacks = {};
  spare = { wasm, maxBytes };
}

/** Most pages were never touched. To read those is quick, and does not make the system provide them. */
function wipe(memory: Buffer): void {
  blankPage ??= Buffer.alloc(WASM_PAGE);
  for (let start = 0; start < memory.length; start += WASM_PAGE) {
    if (blankPage.compare(memory, start, start + WASM_PAGE) !== 0) memory.set(blankPage, start);
  }
}

function restore(wasm: Wasm): QuickJs {
  const { head, bytes } = readSnapshot();
  const memory = new Uint8Array(wasm.memory.buffer);
  let position = 0;
  for (const [start, length] of head.ranges) {
    memory.set(bytes.subarray(position, position + length), start);
    position += length;
  }
  return new QuickJs(wasm, head, head.units);
}

export async function instantiate(variant: Variant, maxBytes: number): Promise<Wasm> {
  const maximum = Math.max(LEAST_PAGES, Math.min(MOST_PAGES, Math.floor(maxBytes / WASM_PAGE)));
  const memory = new WebAssembly.Memory({ initial: LEAST_PAGES, maximum });
  const grow = memory.grow.bind(memory);
  let isExhausted = false;
  memory.grow = (pages) => {
    // Emscripten tries smaller steps after a refusal, so only its last attempt counts.
    isExhausted = true;
    const before = grow(pages);
    isExhausted = false;
    return before;
  };
  const started = await variant.startModule({
    wasmMemory: memory,
    // Otherwise the path of the running script lands in the memory, and so in the snapshot.
    thisProgram: "bag",
    printErr() {},
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      compiled ??= compileAsset("quickjs.wasm");
      done(new WebAssembly.Instance(compiled, imports));
    },
  });
  const module = started as unknown as EmscriptenModule;
  return { module, ffi: new variant.Ffi(started) as unknown as Ffi, memory, isExhausted: () => isExhausted };
}

function readSnapshot(): NonNullable<typeof snapshot> {
  if (!snapshot) {
    const file = readAsset("quickjs-snapshot.bin");
    const start = file.indexOf("\n") + 1;
    snapshot = { head: JSON.parse(file.toString("utf8", 0, start)), bytes: file.subarray(start) };
  }
  return snapshot;
}
