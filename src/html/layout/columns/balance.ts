// Finds the least height at which the columns hold their content (https://drafts.csswg.org/css-multicol-1/#cf).
import { type Sp, sp } from "../../../core/sp.ts";
import type { Fragment } from "../fragment.ts";
import { largest } from "../items/item.ts";
import { type ColumnFlow, type ColumnRow, fillColumns, usedHeight } from "./fill.ts";

const PRECISION = sp(0.1);
/** About a line: the answer is seldom further than that from an even share. */
const FIRST_STEP = sp(16);
/** Each try lays out the columns inside anew, so the cost multiplies with their depth. */
export const DEEPEST_BALANCED = 4;

const tallest = ({ columns }: ColumnRow): Sp => largest(columns, (column) => usedHeight(column, true));

/** `full` is the row at the most height that it may have. */
export function balanceColumns(flow: ColumnFlow, full: ColumnRow): ColumnRow {
  const { count } = flow.geometry;
  const unbroken = full.height === Infinity ? full : (fillColumns(flow, Infinity, "must") ?? full);
  // Only forced breaks may make more columns than were asked for.
  const counted = { ...flow, most: Math.min(flow.most, Math.max(count, unbroken.columns.length)) };
  const attempt = (height: Sp): ColumnRow | undefined => {
    const row = fillColumns(counted, height, "strict");
    return row?.isComplete ? row : undefined;
  };
  let low = evenShare(unbroken.columns, count);
  let high = Math.min(full.height, tallest(full));
  if (low >= high) return atHeight(flow, full, Math.min(low, full.height));
  let best = attempt(low);
  if (best) return best;
  let guess: Sp | undefined;
  for (let step = FIRST_STEP; high - low > PRECISION; step *= 2) {
    const height = guess ?? Math.min(low + step, Math.round((low + high) / 2));
    const row = attempt(height);
    if (row) {
      best = row;
      high = Math.max(low, Math.min(height, tallest(row)));
    } else low = height;
    // Columns that end with a line are probably as short as can be, which one more try shows.
    guess = high < height && height !== guess ? high - PRECISION : undefined;
  }
  return atHeight(flow, best ?? full, high);
}

/** The height of the tallest column, if the runs between forced breaks could be cut anywhere. */
function evenShare(runs: readonly Fragment[], count: number): Sp {
  const shares = runs.map((run) => ({ height: usedHeight(run), columns: 1 }));
  const shareOf = ({ height, columns }: (typeof shares)[number]): Sp => Math.ceil(height / columns);
  for (let spare = count - runs.length; spare > 0; spare--)
    shares.reduce((most, run) => (shareOf(run) > shareOf(most) ? run : most)).columns++;
  return largest(shares, shareOf);
}

/** The same breaks in lower columns, to whose end the broken boxes reach. */
export function atHeight(flow: ColumnFlow, row: ColumnRow, height: Sp): ColumnRow {
  const [first] = row.columns;
  if (height >= row.height || (row.columns.length === 1 && (!first.next || first.next.forced?.spanner)))
    return { ...row, height };
  const tight = fillColumns(flow, height, "relaxed");
  if (tight?.isComplete === row.isComplete && tight.columns.length === row.columns.length) return tight;
  return row.height === Infinity ? { ...row, height } : row;
}
