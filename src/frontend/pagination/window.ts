// How far the optimiser looks ahead. That bounds the memory, so pages still stream.
import type { Galley, Plan, PlannedColumn, PlannedPage } from "./model.ts";

/** The choices in this many columns have little bearing on the column before them. */
const COLUMNS_UNSETTLED = 8;
const COLUMNS_SETTLED = 10;
/** A column that ends more lines early than this has a hole. */
const HOLE = 3;

const pagesOf = (count: number, columns: number): number => Math.max(2, Math.ceil(count / columns));

/** How many pages' worth of content a galley should have, unless it ends before. */
export function pagesAhead(columns: number): number {
  return pagesOf(COLUMNS_SETTLED, columns) + pagesOf(COLUMNS_UNSETTLED, columns) + 1;
}

/** The pages of a plan that more content would hardly change. */
export function settledPages({ end, frameOf }: Galley, { pages }: Plan): readonly PlannedPage[] {
  return end === "more" ? pages.slice(0, pagesOf(COLUMNS_SETTLED, frameOf(0).columns)) : pages;
}

export const isHole = ({ shortfall }: PlannedColumn): boolean => shortfall > HOLE;
