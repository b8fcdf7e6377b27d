import type { QuickJSFFI } from "quickjs-emscripten";
import { type Pointer, type Roots, type Snapshot, STACK_SIZE } from "./snapshot.ts";

export type { Pointer };

type Plain<Value> = Value extends number ? number : Value;

/**
 * quickjs-emscripten's FFI class, with plain numbers for its kinds of pointer. The object wrappers above it cost more
 * per call than a call itself, and their book-keeping is of no use here, since an instance is dropped or wiped whole.
 */
export type Ffi = {
  readonly [Name in keyof QuickJSFFI]: QuickJSFFI[Name] extends (...args: infer Args) => infer Result
    ? (...args: { [At in keyof Args]: Plain<Args[At]> }) => Plain<Result>
    : never;
};

/** What the FFI class leaves to the Emscripten module: memory, and the calls from QuickJS to the host. */
export interface EmscriptenModule {
  callbacks: Record<string, (asyncify: undefined, ...args: never[]) => unknown>;
  _malloc(size: number): Pointer;
  _free(address: Pointer): void;
}

export interface Wasm {
  readonly module: EmscriptenModule;
  readonly ffi: Ffi;
  readonly memory: WebAssembly.Memory;
  isExhausted(): boolean;
}

const [EVAL_MODULE, EVAL_STRICT, EVAL_COMPILE_ONLY] = [1, 1 << 3, 1 << 5];

/** It returns 0 for undefined. */
export type NativeFunction = (first: Pointer, second: Pointer) => Pointer;

export interface QuickJsHooks {
  /** Called now and then while a script runs. It ends the script by throwing. */
  poll(): void;
  /** The unique name of an imported module. */
  resolveModule(specifier: string, importer: string): string;
  moduleSource(name: string): string;
  /** Turns what `resolveModule` threw into the pending exception, with `QuickJs.raise`. */
  raise(error: unknown): void;
}

/** Thrown when QuickJS cannot get more memory. */
export class OutOfMemory extends Error {}

/** An exception of the script engine that nothing caught. */
export class GuestException extends Error {
  readonly value: Pointer;

  constructor(message: string, value: Pointer) {
    super(message);
    this.value = value;
  }
}

export function createRoots(c: Ffi): Pick<Roots, "runtime" | "context"> {
  const runtime = c.QTS_NewRuntime();
  c.QTS_RuntimeSetMaxStackSize(runtime, STACK_SIZE);
  return { runtime, context: c.QTS_NewContext(runtime, 0) };
}

/** Values that a method returns belong to the caller, who frees them or hands them back to QuickJS. */
export class QuickJs {
  private readonly c: Ffi;
  private readonly module: EmscriptenModule;
  private readonly runtime: Pointer;
  private readonly context: Pointer;
  private functions: readonly NativeFunction[] = [];
  /** The files of packages that its snapshot holds compiled. */
  compiled: ReadonlyMap<object, Pointer | undefined> | undefined;
  private view: Buffer;

  constructor(
    readonly wasm: Wasm,
    /** What its memory is a copy of. */
    readonly base: Snapshot,
  ) {
    this.c = wasm.ffi;
    this.module = wasm.module;
    this.view = Buffer.from(wasm.memory.buffer);
    this.runtime = base.roots.runtime;
    this.context = base.roots.context;
  }

  /** Whether an allocation has been refused. A script can catch that error, but must not carry on. */
  get exhausted(): boolean {
    return this.wasm.isExhausted();
  }

  connect(hooks: QuickJsHooks): void {
    let unresolved: unknown;
    this.module.callbacks = {
      callFunction: (_, _context: Pointer, _self: Pointer, count: number, argv: Pointer, id: number) =>
        this.functions[id - 1](
          this.c.QTS_ArgvGetJSValueConstPointer(argv, 0),
          count > 1 ? this.c.QTS_ArgvGetJSValueConstPointer(argv, 1) : 0,
        ),
      shouldInterrupt: () => {
        hooks.poll();
        return 0;
      },
      normalizeModule: (_, _runtime: Pointer, _context: Pointer, importer: string, specifier: string) => {
        try {
          return this.newCString(hooks.resolveModule(specifier, importer));
        } catch (error) {
          // Only the loader, which is called next, has a way to fail.
          unresolved = error;
          return this.newCString("");
        }
      },
      loadModuleSource: (_, _runtime: Pointer, _context: Pointer, name: string) => {
        if (name !== "") return this.newCString(hooks.moduleSource(name));
        hooks.raise(unresolved);
        return 0;
      },
      freeHostRef: () => undefined,
    };
  }

  /** Gives the function that takes the host's calls. Unless the snapshot has it, the runtime starts with `natives`. */
  start(loader: string, natives: readonly NativeFunction[]): Pointer {
    const { c, runtime, context } = this;
    this.functions = natives;
    if (this.base.roots.entry) return this.base.roots.entry;
    c.QTS_RuntimeEnableInterruptHandler(runtime);
    c.QTS_RuntimeEnableModuleLoader(runtime, 1);
    return this.call(this.unit(loader), ...natives.map((_, at) => c.QTS_NewFunction(context, "", 1, false, at + 1)));
  }

  /** The function that a file of the runtime was compiled to. */
  unit(id: string): Pointer {
    const { units } = this.base.roots;
    if (!Object.hasOwn(units, id)) throw new Error(`The runtime has no file ${id}`);
    return this.duplicate(units[id]);
  }

  duplicate(value: Pointer): Pointer {
    return this.c.QTS_DupValuePointer(this.context, value);
  }

  newNumber(value: number): Pointer {
    return this.c.QTS_NewFloat64(this.context, value);
  }

  readNumber(value: Pointer): number {
    return this.c.QTS_GetFloat64(this.context, value);
  }

  /** Strings cross as C strings, so they must hold no NUL. JSON never does. Bytes are UTF-8. */
  newString(text: string | Uint8Array): Pointer {
    const address = this.newCString(text);
    const value = this.c.QTS_NewString(this.context, address);
    this.module._free(address);
    return value;
  }

  readString(value: Pointer): string {
    const address = this.allocated(this.c.QTS_GetString(this.context, value));
    const heap = this.heap();
    const text = heap.toString("utf8", address, heap.indexOf(0, address));
    this.c.QTS_FreeCString(this.context, address);
    return text;
  }

  newArrayBuffer(bytes: Uint8Array): Pointer {
    const address = this.allocated(this.module._malloc(bytes.length + 1));
    this.heap().set(bytes, address);
    return this.c.QTS_NewArrayBuffer(this.context, address, bytes.length);
  }

  readArrayBuffer(value: Pointer): Uint8Array {
    const length = this.c.QTS_GetArrayBufferLength(this.context, value);
    if (length === 0) return new Uint8Array();
    const address = this.allocated(this.c.QTS_GetArrayBuffer(this.context, value));
    const bytes = new Uint8Array(this.heap().subarray(address, address + length));
    this.module._free(address);
    return bytes;
  }

  evaluate(code: string, name: string, { isStrict = true } = {}): Pointer {
    return this.compile(code, name, isStrict ? EVAL_STRICT : 0);
  }

  /** Loads the module and all that it imports, and runs none of them. */
  compileModule(code: string, name: string): void {
    this.compile(code, name, EVAL_MODULE | EVAL_COMPILE_ONLY);
  }

  private compile(code: string, name: string, flags: number): Pointer {
    const text = this.newCString(code);
    const result = this.c.QTS_Eval(this.context, text, Buffer.byteLength(code), name, 0, flags);
    this.module._free(text);
    return this.unlessThrown(result);
  }

  /** Calls a function, and frees the arguments. */
  call(callee: Pointer, ...args: Pointer[]): Pointer {
    const argv = this.allocated(this.module._malloc(4 * args.length + 4));
    for (const [index, argument] of args.entries()) this.heap().writeUInt32LE(argument, argv + 4 * index);
    const result = this.c.QTS_Call(this.context, callee, this.c.QTS_GetUndefined(), args.length, argv);
    this.module._free(argv);
    for (const argument of args) this.free(argument);
    return this.unlessThrown(result);
  }

  /** Makes `error` the pending exception, and frees it. */
  raise(error: Pointer): void {
    this.free(this.c.QTS_Throw(this.context, error));
    this.free(error);
  }

  /** Runs promise reactions until none is left. */
  runJobs(afterEach: () => void): void {
    const lastContext = this.allocated(this.module._malloc(4));
    while (this.c.QTS_IsJobPending(this.runtime)) {
      this.free(this.c.QTS_ExecutePendingJob(this.runtime, 1, lastContext));
      afterEach();
    }
    this.module._free(lastContext);
  }

  free(value: Pointer): void {
    this.c.QTS_FreeValuePointer(this.context, value);
  }

  private unlessThrown(result: Pointer): Pointer {
    const error = this.c.QTS_ResolveException(this.context, this.allocated(result));
    if (error === 0) return result;
    this.free(result);
    if (this.exhausted) throw new OutOfMemory();
    throw new GuestException(this.readString(error), error);
  }

  private newCString(text: string | Uint8Array): Pointer {
    const length = Buffer.byteLength(text);
    const address = this.allocated(this.module._malloc(length + 1));
    const heap = this.heap();
    if (typeof text === "string") heap.write(text, address, length);
    else heap.set(text, address);
    heap[address + length] = 0;
    return address;
  }

  private allocated(address: Pointer): Pointer {
    if (address === 0) throw new OutOfMemory();
    return address;
  }

  /** Growing the memory detaches every view of it. */
  heap(): Buffer {
    if (this.view.length === 0) this.view = Buffer.from(this.wasm.memory.buffer);
    return this.view;
  }
}
