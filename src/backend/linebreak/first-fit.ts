// Line breaking that fills one line after the other.
import { type Breakpoints, PENALTY } from "./breakpoints.ts";

/** A breakpoint with this penalty is taken only by a line that has no other. */
export const LAST_RESORT_PENALTY = 5000;

/** The breakpoints that end each line. `widths` is as in a Knuth-Plass pass; `inset` narrows every line. */
export function breakGreedily(points: Breakpoints, widths: readonly number[], inset = 0): number[] {
  const breaks: number[] = [];
  for (let from = 0; from < points.count - 1; ) {
    const width = widths[Math.min(breaks.length, widths.length - 1)] - inset;
    let fitting: number | undefined;
    let lastResort = from + 1;
    for (let to = from + 1; to < points.count && points.width(from, to) <= width; to++) {
      if (points.get(to, PENALTY) < LAST_RESORT_PENALTY) fitting = to;
      else lastResort = to;
      if (points.isForced(to)) break;
    }
    from = fitting ?? lastResort;
    breaks.push(from);
  }
  return breaks;
}

/** As few lines as first fit needs, but as narrow as that number allows, so that all are about equally long. */
export function breakBalanced(points: Breakpoints, widths: readonly number[]): number[] {
  let best = breakGreedily(points, widths);
  const lines = best.length;
  let [fits, fails] = [0, widths.reduce((a, b) => Math.min(a, b))];
  for (let round = 0; round < 12; round++) {
    const inset = (fits + fails) / 2;
    const breaks = breakGreedily(points, widths, inset);
    const overflows = breaks.some(
      (to, line) => points.width(breaks[line - 1] ?? 0, to) > widths[Math.min(line, widths.length - 1)] - inset,
    );
    if (breaks.length > lines || overflows) fails = inset;
    else [fits, best] = [inset, breaks];
  }
  return best;
}
