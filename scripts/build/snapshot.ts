import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { instantiate, restore } from "../../src/sandbox/engine.ts";
import { createRoots, QuickJs } from "../../src/sandbox/quickjs.ts";
import { type Pointer, parseSnapshot, type Snapshot, takeSnapshot } from "../../src/sandbox/snapshot.ts";
import { DIST, writeDistFile } from "./project.ts";

/** It is not published. Tests start from it with bindings of their own. */
const BARE = ".stamps/quickjs-bare.bin";
const MEMORY = 16 * 1024 * 1024;

/** What most scripts need. A file belongs here only if to run it changes nothing outside it and asks nothing of a job. */
const PRELOADED = /^runtime\/(modules|classes|jsx|globals\/print)/;

/** Saves the memory of a QuickJS in which the runtime's files are compiled, but have not run. */
export async function buildBareSnapshot(sources: Readonly<Record<string, string>>): Promise<void> {
  const wasm = await instantiate(MEMORY);
  const roots = { ...createRoots(wasm.ffi), units: {}, heapMark: await findHeapMark() };
  const quickjs = new QuickJs(wasm, { roots, ranges: [], bytes: Buffer.of() });
  const units = Object.entries(sources).map(([id, code]) => [id, quickjs.evaluate(code, `bag:${id}`)]);
  save(BARE, takeSnapshot(quickjs.heap(), { ...roots, units: Object.fromEntries(units) }));
}

/** Saves it again with the runtime started, which takes the bindings of the built program. */
export async function buildSnapshot(): Promise<void> {
  const bare = parseSnapshot(readFileSync(join(DIST, BARE)));
  const quickjs = restore(await instantiate(MEMORY), bare);
  const { loadBundle } = createRequire(import.meta.url)(join(DIST, "loader.cjs"));
  const main: typeof import("../../src/main.ts") = loadBundle("code/main.cjs");
  const units = Object.keys(bare.roots.units).filter((id) => PRELOADED.test(id));
  save(
    "assets/quickjs-snapshot.bin",
    takeSnapshot(quickjs.heap(), { ...bare.roots, entry: main.startRuntime(quickjs, units) }),
  );
}

function save(name: string, { bytes, ...head }: Snapshot): void {
  writeDistFile(name, Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), bytes]));
}

/** The program break, which `sbrk` keeps: the one word that follows a large block's end, and stays when that is freed. */
async function findHeapMark(): Promise<Pointer> {
  const { module, memory } = await instantiate(MEMORY);
  const size = MEMORY / 4;
  const before = new Uint32Array(memory.buffer.slice(0));
  const block = module._malloc(size);
  module._free(block);
  const words = new Uint32Array(memory.buffer, 0, block >> 2);
  const isMark = (word: number, at: number): boolean =>
    word !== before[at] && word >= block + size && word < block + size + 65536;
  const index = words.findIndex(isMark);
  if (index < 0 || index !== words.findLastIndex(isMark)) throw new Error("Cannot tell where QuickJS's heap ends");
  return 4 * index;
}
