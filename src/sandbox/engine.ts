import { setFlagsFromString } from "node:v8";
import { readAsset } from "../core/assets.ts";
import { lazyLibrary } from "../core/library.ts";
import { type Exports, type Pointer, QuickJs, type Roots, type Wasm } from "./quickjs.ts";

const emscriptenModule = lazyLibrary<(options: object) => Promise<Exports>>(
  "@jitl/quickjs-wasmfile-release-sync/emscripten-module",
);

const WASM_PAGE = 65536;
const LEAST_PAGES = 256;
const MOST_PAGES = 32768;

/**
 * The build starts QuickJS, compiles the runtime in it and saves the memory, in "quickjs-snapshot.bin" behind this
 * as a line of JSON. A sandbox copies that memory in.
 */
export interface SnapshotHead extends Roots {
  /** The stretches of memory that follow. */
  readonly ranges: readonly (readonly [start: number, length: number])[];
  /** The compiled function of each file of the runtime. */
  readonly units: Readonly<Record<string, Pointer>>;
}

let compiled: WebAssembly.Module | undefined;
let snapshot: { readonly head: SnapshotHead; readonly bytes: Buffer } | undefined;

/** A QuickJS with a memory of its own, which cannot grow past `maxBytes`. */
export async function createQuickJs(maxBytes: number, { oneShot = false } = {}): Promise<QuickJs> {
  const delaysOptimizer = oneShot && !compiled;
  // A code cache is only valid under the flags that it was made with, so the library loads before they change.
  emscriptenModule();
  if (delaysOptimizer) setTieringBudget(PATIENT_BUDGET);
  const wasm = await instantiate(maxBytes);
  const { head, bytes } = readSnapshot();
  const memory = new Uint8Array(wasm.memory.buffer);
  let position = 0;
  for (const [start, length] of head.ranges) {
    memory.set(bytes.subarray(position, position + length), start);
    position += length;
  }
  const quickjs = new QuickJs(wasm, head, head.units);
  if (delaysOptimizer) {
    setTieringBudget(4 * COST_OF_A_STEP);
    quickjs.free(quickjs.evaluate("0", "bag:warm-up"));
    setTieringBudget(DEFAULT_BUDGET);
  }
  return quickjs;
}

/**
 * V8 would start to optimise QuickJS's interpreter after a few dozen steps. That takes 35 MB and longer than a whole
 * invoice, and the process cannot end before it is done. V8 takes a module's budget from this flag when it is
 * instantiated, and a quarter of it as the most that one step can cost when it compiles a function. With these two
 * values, the interpreter is optimised after about half a million steps. Other values cost only time.
 */
const PATIENT_BUDGET = 100_000_000;
const COST_OF_A_STEP = 100;
const DEFAULT_BUDGET = 1_800_000;

function setTieringBudget(budget: number): void {
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
}

export async function instantiate(maxBytes: number): Promise<Wasm> {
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
  const exports = await emscriptenModule()({
    wasmMemory: memory,
    printErr() {},
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      compiled ??= new WebAssembly.Module(readAsset("quickjs.wasm") as BufferSource);
      done(new WebAssembly.Instance(compiled, imports));
    },
  });
  return { exports, memory, isExhausted: () => isExhausted };
}

function readSnapshot(): NonNullable<typeof snapshot> {
  if (!snapshot) {
    const file = readAsset("quickjs-snapshot.bin");
    const start = file.indexOf("\n") + 1;
    snapshot = { head: JSON.parse(file.toString("utf8", 0, start)), bytes: file.subarray(start) };
  }
  return snapshot;
}
