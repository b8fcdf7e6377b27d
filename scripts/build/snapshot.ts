import { instantiate, loadVariant, type SnapshotHead } from "../../src/sandbox/engine.ts";
import { createRoots, QuickJs } from "../../src/sandbox/quickjs.ts";
import { writeDistFile } from "./project.ts";

const PAGE = 4096;

/** Saves the memory of a QuickJS in which the runtime's files are compiled, but have not run. */
export async function buildSnapshot(sources: Readonly<Record<string, string>>): Promise<void> {
  const wasm = await instantiate(await loadVariant(), 2 ** 30);
  const blank = Buffer.alloc(wasm.memory.buffer.byteLength);
  const roots = createRoots(wasm.ffi);
  const quickjs = new QuickJs(wasm, roots, {});
  const units = Object.entries(sources).map(([id, code]) => [id, quickjs.evaluate(code, `bag:${id}`)]);
  const after = Buffer.from(wasm.memory.buffer);
  if (after.length !== blank.length) throw new Error("The runtime no longer fits QuickJS's first memory");
  const ranges = changedRanges(blank, after);
  const head: SnapshotHead = { ...roots, ranges, units: Object.fromEntries(units) };
  const parts = ranges.map(([start, length]) => after.subarray(start, start + length));
  writeDistFile("assets/quickjs-snapshot.bin", Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), ...parts]));
}

function changedRanges(before: Buffer, after: Buffer): [start: number, length: number][] {
  const ranges: [number, number][] = [];
  for (let start = 0; start < after.length; start += PAGE) {
    if (after.compare(before, start, start + PAGE, start, start + PAGE) === 0) continue;
    const last = ranges.at(-1);
    if (last && last[0] + last[1] === start) last[1] += PAGE;
    else ranges.push([start, PAGE]);
  }
  return ranges;
}
