// Copies of QuickJS's memory, from which sandboxes start.
import { readAsset } from "../core/assets.ts";
import { once } from "../core/once.ts";
import type { Pointer, Roots, Wasm } from "./quickjs.ts";

export interface SnapshotHead extends Roots {
  /** The stretches of memory that are not zero. */
  readonly ranges: readonly (readonly [start: number, length: number])[];
  /** The compiled function of each file of the runtime. */
  readonly units: Readonly<Record<string, Pointer>>;
}

export interface Snapshot {
  readonly head: SnapshotHead;
  /** The ranges, one after the other. */
  readonly bytes: Buffer;
}

const PAGE = 4096;

/** The build compiles the runtime in a QuickJS and saves its memory, behind the head as a line of JSON. */
export const runtimeSnapshot = once((): Snapshot => {
  const file = readAsset("quickjs-snapshot.bin");
  const start = file.indexOf("\n") + 1;
  return { head: JSON.parse(file.toString("utf8", 0, start)), bytes: file.subarray(start) };
});

export function takeSnapshot(wasm: Wasm, { runtime, context, units }: Omit<SnapshotHead, "ranges">): Snapshot {
  const memory = Buffer.from(wasm.memory.buffer);
  const blank = Buffer.alloc(PAGE);
  const ranges: [start: number, length: number][] = [];
  for (let start = 0; start < memory.length; start += PAGE) {
    if (blank.compare(memory, start, start + PAGE) === 0) continue;
    const last = ranges.at(-1);
    if (last && last[0] + last[1] === start) last[1] += PAGE;
    else ranges.push([start, PAGE]);
  }
  const bytes = Buffer.concat(ranges.map(([start, length]) => memory.subarray(start, start + length)));
  return { head: { runtime, context, ranges, units }, bytes };
}

/** The memory must be blank, and as large as the one that the snapshot was taken of. */
export function copySnapshot({ head, bytes }: Snapshot, wasm: Wasm): void {
  const memory = new Uint8Array(wasm.memory.buffer);
  let position = 0;
  for (const [start, length] of head.ranges) {
    memory.set(bytes.subarray(position, position + length), start);
    position += length;
  }
}
