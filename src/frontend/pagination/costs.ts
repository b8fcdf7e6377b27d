// What the faults of a page cost, in the demerits of line breaking: a line at the usual tolerance has 44,100.
import type { Sp } from "../../core/sp.ts";

export const COSTS = {
  /** A column that is a line short. */
  shortColumn: 100_000,
  /** Spaces that stretch as far as they may. */
  fullStretch: 8000,
  /** A paragraph that is not set as it would be by itself, besides what its lines lose. */
  otherSetting: 500,
  hyphenAtTurn: 150_000,
  /** A single line of a paragraph at the top or the foot of a column, where the style allows that. */
  widow: 200_000,
  orphan: 110_000,
  /** A paragraph that fills its last line at the foot of a column, so that nothing shows where the next one starts. */
  hiddenEnd: 30_000,
  /** Too little text below a heading. With none at all, it counts ten times. */
  strandedHeading: 40_000,
  /** For each break between a float and its call: one that the reader looks across, and one that turns the page. */
  floatBeside: 15_000,
  floatOverleaf: 60_000,
  splitNote: 130_000,
  /** A break in a table or the like. */
  cutBlock: 5000,
  variedSpread: 30_000,
  /** A long spread next to a short one. */
  opposedSpreads: 60_000,
  /** A last page with too little text. */
  scantPage: 80_000,
} as const;

/** Fewer lines than this are too little text. */
export const FEWEST_LINES = 3;

/** A gap that is wide anyway grows cheaply, so that it is not shared out among the pages before it. */
export function shortfallCost(lines: number): number {
  const size = Math.abs(lines);
  return COSTS.shortColumn * (size < 1 ? size ** 3 : size < 2 ? size ** 2 : 3 + size / 2);
}

export function stretchCost(used: Sp, most: Sp): number {
  return used > 0 ? COSTS.fullStretch * (used / most) ** 2 : 0;
}

/** `below` is the height of the text between the last heading and the break. */
export function headingCost(below: Sp, line: Sp): number {
  return below === 0 ? 10 * COSTS.strandedHeading : below < (FEWEST_LINES - 0.5) * line ? COSTS.strandedHeading : 0;
}
