// Paper sizes by name.
import { type Sp, sp } from "./sp.ts";

export interface Paper {
  readonly width: Sp;
  readonly height: Sp;
}

type Sides = readonly [width: number, height: number];

/** Size 0 of each series, in millimetres. Each further size halves the one before, rounding down. */
const SERIES: Readonly<Record<string, Sides>> = {
  a: [841, 1189],
  b: [1000, 1414],
  c: [917, 1297],
  "jis-b": [1030, 1456],
};

const IN_INCHES = new Map<string, Sides>([
  ["letter", [8.5, 11]],
  ["legal", [8.5, 14]],
  ["ledger", [11, 17]],
  ["tabloid", [11, 17]],
  ["executive", [7.25, 10.5]],
]);

/** Upright, by its name in lower case. */
export function paperNamed(name: string): Paper | undefined {
  const inches = IN_INCHES.get(name);
  if (inches) return { width: sp(inches[0], "in"), height: sp(inches[1], "in") };
  const match = /^(a|b|c|jis-b)(\d|10)$/.exec(name);
  if (!match) return undefined;
  let [width, height] = SERIES[match[1]];
  for (let step = 0; step < Number(match[2]); step++) [width, height] = [Math.floor(height / 2), width];
  return { width: sp(width, "mm"), height: sp(height, "mm") };
}
