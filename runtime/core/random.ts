import { core } from "./host.ts";

let [a, b, c, d] = core.seed();

/** The sfc32 generator. QuickJS's own is seeded when the snapshot is made, so it would repeat in every job. */
function next(): number {
  const sum = (((a + b) | 0) + d) | 0;
  d = (d + 1) | 0;
  a = b ^ (b >>> 9);
  b = (c + (c << 3)) | 0;
  c = (((c << 21) | (c >>> 11)) + sum) | 0;
  return sum >>> 0;
}

for (let round = 0; round < 12; round++) next();

export function random(): number {
  return ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
