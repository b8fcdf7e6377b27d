// HarfBuzz's C interface, called directly: harfbuzzjs's own wrapper starts asynchronously and copies every result.
import { assetModule } from "../core/assets.ts";
import { BagError } from "../core/errors.ts";

type FunctionName =
  | "malloc"
  | "free"
  | "__wasm_call_ctors"
  | `hb_${"blob" | "buffer" | "color" | "draw" | "face" | "font" | "ot" | "paint" | "set"}_${string}`
  | `hb_${"feature" | "language" | "script"}_from_string`
  | "hb_shape";

/** Every argument and result is a number or a pointer. */
export type NativeFunction = (...values: number[]) => number;

type Exports = Record<FunctionName, NativeFunction> & {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
};

const PAGE_SIZE = 65536;
/** Growing detaches the views of the memory, so it happens in large steps. */
const GROWTH_PAGES = 32;
const SCRATCH_SIZE = 256;
const VALUE_TYPES: Record<string, number> = { i: 0x7f, f: 0x7d };
export const MEMORY_MODE_WRITABLE = 2;

export class HarfBuzz {
  readonly call: Exports;
  /** Any call may replace these three views of the memory. */
  bytes: Uint8Array;
  ints: Int32Array;
  floats: Float32Array;
  /** Room for the results of one call. */
  readonly scratch: number;

  constructor() {
    const ignore = (): number => 0;
    const abort = (): never => {
      throw outOfMemory();
    };
    const { exports } = new WebAssembly.Instance(assetModule("harfbuzz.wasm"), {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _emscripten_runtime_keepalive_clear: ignore,
        _setitimer_js: ignore,
        emscripten_resize_heap: (size: number) => this.grow(size >>> 0),
      },
    });
    this.call = exports as Exports;
    this.bytes = new Uint8Array(this.call.memory.buffer);
    this.ints = new Int32Array(this.bytes.buffer);
    this.floats = new Float32Array(this.bytes.buffer);
    this.call.__wasm_call_ctors();
    this.scratch = this.allocate(SCRATCH_SIZE);
  }

  allocate(size: number): number {
    const pointer = this.call.malloc(size || 1);
    if (!pointer) throw outOfMemory();
    return pointer;
  }

  /** The caller frees the copy. */
  copy(bytes: Uint8Array): number {
    const pointer = this.allocate(bytes.length);
    this.bytes.set(bytes, pointer);
    return pointer;
  }

  withString(text: string, use: (pointer: number, length: number) => number): number {
    const bytes = Buffer.from(text);
    const pointer = this.copy(bytes);
    const result = use(pointer, bytes.length);
    this.call.free(pointer);
    return result;
  }

  /** A C function pointer, for good. Types are spelt with "i" for an integer or a pointer and "f" for a float. */
  callback(parameters: string, run: (...values: number[]) => unknown, result = ""): number {
    // Tables hold only WebAssembly functions, so `run` passes through a module that imports and exports it.
    const list = (kinds: string): number[] => [kinds.length, ...Array.from(kinds, (kind) => VALUE_TYPES[kind])];
    const type = [1, 0x60, ...list(parameters), ...list(result)];
    const sections = [1, type.length, ...type, 2, 7, 1, 1, 0x6d, 1, 0x66, 0, 0, 7, 5, 1, 1, 0x66, 0, 0];
    const module = new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...sections));
    const table = this.call.__indirect_function_table;
    const pointer = table.grow(1);
    table.set(pointer, new WebAssembly.Instance(module, { m: { f: run } }).exports.f);
    return pointer;
  }

  private grow(size: number): number {
    const { memory } = this.call;
    try {
      memory.grow(Math.max(GROWTH_PAGES, Math.ceil((size - memory.buffer.byteLength) / PAGE_SIZE)));
    } catch {
      return 0;
    }
    this.bytes = new Uint8Array(memory.buffer);
    this.ints = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
    return 1;
  }
}

function outOfMemory(): BagError {
  return new BagError("limit", "The fonts need more than 2 GB of memory", { hint: "Use fewer or smaller font files." });
}

let instance: HarfBuzz | undefined;

export function harfBuzz(): HarfBuzz {
  instance ??= new HarfBuzz();
  return instance;
}

const finalizers = new FinalizationRegistry<() => void>((release) => release());

/** Frees HarfBuzz's object once `owner` is garbage. */
export function releaseWith(owner: object, destroy: NativeFunction, pointer: number): number {
  finalizers.register(owner, destroy.bind(undefined, pointer));
  return pointer;
}
