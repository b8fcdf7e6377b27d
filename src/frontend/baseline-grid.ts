// A baseline grid: lines move down until their baselines lie on it.
import type { Sp } from "../core/sp.ts";

export interface BaselineGrid {
  readonly pitch: Sp;
  /** One of its lines, from the top of the page area. */
  readonly first: Sp;
  /** How far a line may move up. */
  readonly rise: Sp;
}

/** A line may move up by this share of its height, so that a raised note number does not cost a whole line. */
const RISE = 0.2;

/** The grid for text whose lines reach `above` and `below` their baseline. By default, such lines lie on it as they are. */
export function gridOfText(
  { above, below }: { above: Sp; below: Sp },
  pitch = above + below,
  first = above,
): BaselineGrid {
  return { pitch: Math.max(1, pitch), first, rise: Math.floor(RISE * Math.min(pitch, above + below)) };
}

/** How far down a baseline at `y` has to move. */
export function dropTo({ pitch, first, rise }: BaselineGrid, y: Sp): Sp {
  return first + pitch * Math.ceil((y - first - rise) / pitch) - y;
}

/** The height that leaves what follows it on the grid. */
export function inWholeLines(grid: BaselineGrid | undefined, height: Sp): Sp {
  return grid ? grid.pitch * Math.ceil(height / grid.pitch) : height;
}
