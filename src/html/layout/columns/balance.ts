// Finds the least height at which the columns hold their content (https://drafts.csswg.org/css-multicol-1/#cf).
import { sumOf } from "../../../core/numbers.ts";
import { type Sp, sp } from "../../../core/sp.ts";
import { largest } from "../items/item.ts";
import { type ColumnFlow, type ColumnRow, fillColumns, usedHeight } from "./fill.ts";

const PRECISION = sp(0.1);
/** About a line: the answer is seldom further than that from an even share. */
const FIRST_STEP = sp(16);

/** `full` is the row at the most height that it may have. */
export function balanceColumns(flow: ColumnFlow, full: ColumnRow): ColumnRow {
  const attempt = (height: Sp): ColumnRow | undefined => {
    const row = fillColumns(flow, height, "strict");
    return row?.isComplete ? row : undefined;
  };
  let low = Math.ceil(sumOf(full.columns, usedHeight) / flow.geometry.count);
  const even = low < full.height ? attempt(low) : undefined;
  if (even) return even;
  let best = shrinkToContent(flow, full);
  let high = best.height;
  let guess: Sp | undefined;
  for (let step = FIRST_STEP; high - low > PRECISION; step *= 2) {
    const height = guess ?? Math.min(low + step, Math.round((low + high) / 2));
    const row = attempt(height);
    if (row) {
      best = shrinkToContent(flow, row);
      high = Math.min(height, best.height);
    } else low = height;
    // Columns that end with a line are probably as short as can be, which one more try shows.
    guess = high < height && height !== guess ? high - PRECISION : undefined;
  }
  return best;
}

/** The same breaks, with no room to spare in the tallest column. */
export function shrinkToContent(flow: ColumnFlow, row: ColumnRow): ColumnRow {
  const height = largest(row.columns, usedHeight);
  if (height >= row.height || (row.columns.length === 1 && !row.next) || row.height === Infinity)
    return { ...row, height };
  const tight = fillColumns(flow, height, "relaxed");
  return tight?.isComplete === row.isComplete && tight.columns.length === row.columns.length ? tight : row;
}
