// A baseline grid: lines move down until their baselines lie on it.
import type { Sp } from "../core/sp.ts";

export interface BaselineGrid {
  readonly pitch: Sp;
  /** One of its lines, from the top of the page area. */
  readonly first: Sp;
}

/** A line may move up by this share of the pitch, so that a raised note number does not cost a whole line. */
const RISE = 0.2;

/** How far down a baseline at `y` has to move. */
export function dropTo({ pitch, first }: BaselineGrid, y: Sp): Sp {
  return first + pitch * Math.ceil((y - first) / pitch - RISE) - y;
}

/** The height that leaves what follows it on the grid. */
export function inWholeLines(grid: BaselineGrid | undefined, height: Sp): Sp {
  return grid ? grid.pitch * Math.ceil(height / grid.pitch) : height;
}
