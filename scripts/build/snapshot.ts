import { instantiate } from "../../src/sandbox/engine.ts";
import { createRoots, QuickJs } from "../../src/sandbox/quickjs.ts";
import { takeSnapshot } from "../../src/sandbox/snapshot.ts";
import { writeDistFile } from "./project.ts";

/** Saves the memory of a QuickJS in which the runtime's files are compiled, but have not run. */
export async function buildSnapshot(sources: Readonly<Record<string, string>>): Promise<void> {
  const wasm = await instantiate(2 ** 30);
  const size = wasm.memory.buffer.byteLength;
  const roots = createRoots(wasm.ffi);
  const quickjs = new QuickJs(wasm, roots, {});
  const units = Object.entries(sources).map(([id, code]) => [id, quickjs.evaluate(code, `bag:${id}`)]);
  if (wasm.memory.buffer.byteLength !== size) throw new Error("The runtime no longer fits QuickJS's first memory");
  const { head, bytes } = takeSnapshot(wasm, { ...roots, units: Object.fromEntries(units) });
  writeDistFile("assets/quickjs-snapshot.bin", Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), bytes]));
}
