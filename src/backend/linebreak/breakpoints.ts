import { INFINITE_PENALTY } from "../node/nodes.ts";

/** V8 throws its compiled code away when a field that has held only small integers gets a fraction. -0 counts as one. */
export const FRACTIONAL_ZERO: number = -0;

/** Running totals from the start of a paragraph. */
export class Totals {
  width = FRACTIONAL_ZERO;
  stretch = FRACTIONAL_ZERO;
  shrink = FRACTIONAL_ZERO;
  /** The number of glues that stretch without limit. */
  fills = 0;

  copyFrom(other: Totals): void {
    this.width = other.width;
    this.stretch = other.stretch;
    this.shrink = other.shrink;
    this.fills = other.fills;
  }
}

/** The numbers kept for each breakpoint: the totals where its line ends, and where the next one starts. */
export const END_WIDTH = 0;
export const END_STRETCH = 1;
export const END_SHRINK = 2;
export const END_FILLS = 3;
export const START_WIDTH = 4;
export const START_STRETCH = 5;
export const START_SHRINK = 6;
export const START_FILLS = 7;
export const PENALTY = 8;
/** 1 if the line would end in a hyphen. */
export const HYPHENATED = 9;
/** Two numbers by which the caller finds the break again. */
export const POSITION = 10;
export const ITEM = 11;
export const STRIDE = 12;

/**
 * The places where a paragraph may break. The size of any line is a difference of two totals, so the breakers never
 * see the content. The first entry is the start of the paragraph, and the last is a forced break.
 */
export class Breakpoints {
  values = new Float64Array(256 * STRIDE);
  count = 0;

  /** `endExtra` is added to the width of the line that ends here, and `startExtra` to that of the next. */
  add(
    end: Totals,
    start: Totals,
    endExtra: number,
    startExtra: number,
    penalty: number,
    hyphenated: boolean,
    position: number,
    item: number,
  ): void {
    if ((this.count + 1) * STRIDE > this.values.length) {
      const larger = new Float64Array(2 * this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    const at = this.count++ * STRIDE;
    values[at + END_WIDTH] = end.width + endExtra;
    values[at + END_STRETCH] = end.stretch;
    values[at + END_SHRINK] = end.shrink;
    values[at + END_FILLS] = end.fills;
    values[at + START_WIDTH] = start.width - startExtra;
    values[at + START_STRETCH] = start.stretch;
    values[at + START_SHRINK] = start.shrink;
    values[at + START_FILLS] = start.fills;
    values[at + PENALTY] = penalty;
    values[at + HYPHENATED] = hyphenated ? 1 : 0;
    values[at + POSITION] = position;
    values[at + ITEM] = item;
  }

  get(point: number, field: number): number {
    return this.values[point * STRIDE + field];
  }

  isForced(point: number): boolean {
    return this.get(point, PENALTY) <= -INFINITE_PENALTY;
  }

  /** The natural width of the line between two breakpoints. */
  width(from: number, to: number): number {
    return this.get(to, END_WIDTH) - this.get(from, START_WIDTH);
  }

  shrink(from: number, to: number): number {
    return Math.max(0, this.get(to, END_SHRINK) - this.get(from, START_SHRINK));
  }
}
