// Copies of QuickJS's memory, from which sandboxes start.
import { readAsset } from "../core/assets.ts";
import { once } from "../core/once.ts";

/** An address in the WebAssembly memory: of a runtime, a context, a value or a C string. */
export type Pointer = number;

export interface Roots {
  readonly runtime: Pointer;
  readonly context: Pointer;
  /** The compiled function of each file of the runtime. */
  readonly units: Readonly<Record<string, Pointer>>;
  /** The word in which the allocator notes how far the heap has ever reached. */
  readonly heapMark: Pointer;
  /** The function that takes the host's calls, once the runtime has started. */
  readonly entry?: Pointer;
}

type Range = [start: number, length: number];

export interface Snapshot {
  readonly roots: Roots;
  readonly base?: Snapshot;
  /** The stretches of memory that differ from the base, or else from zero. */
  readonly ranges: readonly Readonly<Range>[];
  /** The ranges, one after the other. */
  readonly bytes: Buffer;
}

/** QuickJS must run out of its own stack, which a script can catch, before it exhausts that of Node. */
export const STACK_SIZE = 256 * 1024;

const PAGE = 4096;
const STRETCH = 16 * PAGE;
const blank = once(() => Buffer.alloc(STRETCH));

/** The build starts the runtime in a QuickJS and saves its memory. */
export const runtimeSnapshot = once(() => parseSnapshot(readAsset("quickjs-snapshot.bin")));

/** A line of JSON, and then the bytes. */
export function parseSnapshot(file: Buffer): Snapshot {
  const start = file.indexOf("\n") + 1;
  return { ...JSON.parse(file.toString("utf8", 0, start)), bytes: file.subarray(start) };
}

export function takeSnapshot(memory: Buffer, roots: Roots, base?: Snapshot): Snapshot {
  const end = Math.ceil(memory.readUInt32LE(roots.heapMark) / PAGE) * PAGE;
  const before = Buffer.alloc(end);
  if (base) copySnapshot(base, before);
  const ranges: Range[] = [];
  for (let start = 0; start < end; start += PAGE) {
    if (before.compare(memory, start, start + PAGE, start, start + PAGE) === 0) continue;
    const last = ranges.at(-1);
    if (last && last[0] + last[1] === start) last[1] += PAGE;
    else ranges.push([start, PAGE]);
  }
  const bytes = Buffer.concat(ranges.map(([start, length]) => memory.subarray(start, start + length)));
  return { roots, base, ranges, bytes };
}

/** The memory must be as large as the one that the snapshot was taken of, and blank or a copy of `present`. */
export function copySnapshot(snapshot: Snapshot, memory: Buffer, present?: Snapshot): void {
  if (snapshot === present) return;
  const { base, ranges, bytes } = snapshot;
  if (base) copySnapshot(base, memory, present);
  let position = 0;
  for (const [start, length] of ranges) {
    memory.set(bytes.subarray(position, position + length), start);
    position += length;
  }
}

/**
 * Makes a used memory a copy of the snapshot, with nothing else left in it. It holds static data, a stack that grows
 * down towards that, and the heap. Most of it is never touched.
 */
export function resetTo(snapshot: Snapshot, memory: Buffer): void {
  const { runtime, heapMark } = snapshot.roots;
  const heapStart = runtime - (runtime % STRETCH);
  const heapEnd = memory.readUInt32LE(heapMark);
  let wiped = heapStart;
  for (const [start, length] of [...snapshot.ranges, [heapEnd, 0]]) {
    if (start > wiped) memory.fill(0, wiped, start);
    wiped = Math.max(wiped, start + length);
  }
  for (const [first, step] of [
    [0, STRETCH],
    [heapStart - STRETCH, -STRETCH],
  ]) {
    // No frame is as large as the whole stack, so nothing lies behind a gap of that size.
    for (let start = first, gap = 0; gap <= STACK_SIZE && start >= 0 && start < heapStart; start += step) {
      gap = blank().compare(memory, start, start + STRETCH) === 0 ? gap + STRETCH : 0;
      if (gap === 0) memory.fill(0, start, start + STRETCH);
    }
  }
  copySnapshot(snapshot, memory);
}
