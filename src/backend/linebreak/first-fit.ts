// Line breaking that fills one line after the other.
import { type Breakpoints, HYPHENATED, PENALTY, START_WIDTH } from "./breakpoints.ts";

/** A breakpoint with this penalty is taken only by a line that has no other. */
export const LAST_RESORT_PENALTY = 5000;

/** The breakpoint that ends the line which starts at `from`. */
function endOfLine(points: Breakpoints, from: number, width: number): number {
  let fitting: number | undefined;
  let lastResort = from + 1;
  for (let to = from + 1; to < points.count; to++) {
    if (points.width(from, to) > width) {
      // A hyphen can overfill a line that the rest of its word would not.
      if (points.get(to, HYPHENATED) && points.get(to, START_WIDTH) - points.get(from, START_WIDTH) <= width) continue;
      break;
    }
    if (points.get(to, PENALTY) < LAST_RESORT_PENALTY) fitting = to;
    else lastResort = to;
    if (points.isForced(to)) break;
  }
  return fitting ?? lastResort;
}

const widthOf = (widths: readonly number[], line: number): number => widths[Math.min(line, widths.length - 1)];

/** The breakpoints that end each line. `widths` is as in a Knuth-Plass pass. */
export function breakGreedily(points: Breakpoints, widths: readonly number[]): number[] {
  const breaks: number[] = [];
  for (let from = 0; from < points.count - 1; breaks.push(from))
    from = endOfLine(points, from, widthOf(widths, breaks.length));
  return breaks;
}

/** As few lines as first fit needs, but as narrow as that number allows, so that those between two forced breaks are about equally long. */
export function breakBalanced(points: Breakpoints, widths: readonly number[]): number[] {
  const breaks: number[] = [];
  while ((breaks.at(-1) ?? 0) < points.count - 1) {
    const narrowed = (inset: number): { ends: number[]; overflows: boolean } => {
      const ends: number[] = [];
      let overflows = false;
      for (let from = breaks.at(-1) ?? 0; ends.length === 0 || !points.isForced(from); from = ends[ends.length - 1]) {
        const width = widthOf(widths, breaks.length + ends.length) - inset;
        ends.push(endOfLine(points, from, width));
        overflows ||= points.width(from, ends[ends.length - 1]) > width;
      }
      return { ends, overflows };
    };
    let best = narrowed(0).ends;
    let [fits, fails] = [0, widths.reduce((a, b) => Math.min(a, b))];
    for (let round = 0; round < 12 && best.length > 1; round++) {
      const inset = (fits + fails) / 2;
      const { ends, overflows } = narrowed(inset);
      if (ends.length > best.length || overflows) fails = inset;
      else [fits, best] = [inset, ends];
    }
    for (const end of best) breaks.push(end);
  }
  return breaks;
}
