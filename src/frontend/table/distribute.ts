// Divides a width among columns. https://drafts.csswg.org/css-tables-3/#width-distribution-algorithm
import { sum } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";

/** Narrower than this, a column has no room for a letter beside its padding. */
const NARROWEST_SQUEEZED = sp(24);

export interface ColumnMeasure {
  min: Sp;
  max: Sp;
  percent: number;
  share: number;
  /** Whether the column or one of its cells asks for a length. */
  constrained: boolean;
  /** Whether content has no say in its width. */
  readonly exact: boolean;
}

/** Adds `amount` to `sizes` in whole units, by the first list of weights that has any. */
export function grow(sizes: readonly Sp[], amount: Sp, ...choices: (readonly number[])[]): Sp[] {
  const weights = choices.find((choice) => sum(choice) > 0) ?? sizes.map(() => 1);
  const total = sum(weights);
  let weighed = 0;
  let given = 0;
  return sizes.map((size, at) => {
    weighed += weights[at];
    const part = Math.round(amount * (weighed / total)) - given;
    given += part;
    return size + part;
  });
}

const ofPercent = (column: ColumnMeasure, target: Sp): Sp => Math.round((column.percent * target) / 100);
const isAuto = (column: ColumnMeasure): boolean => !column.constrained && column.percent === 0 && column.share === 0;

export function distributeAuto(columns: readonly ColumnMeasure[], target: Sp): Sp[] {
  const guess = (width: (column: ColumnMeasure) => Sp): Sp[] =>
    columns.map((column) => (column.percent > 0 ? Math.max(column.min, ofPercent(column, target)) : width(column)));
  let narrow = columns.map((column) => column.min);
  if (sum(narrow) >= target) return narrow;
  for (const wide of [
    guess((column) => column.min),
    guess((column) => (column.constrained ? column.max : column.min)),
    guess((column) => (column.share > 0 ? column.min : column.max)),
  ]) {
    const gains = wide.map((width, at) => width - narrow[at]);
    if (sum(wide) >= target) return grow(narrow, target - sum(narrow), gains);
    narrow = wide;
  }
  return distributeExcess(columns, narrow, target);
}

/** https://drafts.csswg.org/css-tables-3/#distributing-width-to-columns */
function distributeExcess(columns: readonly ColumnMeasure[], widths: readonly Sp[], target: Sp): Sp[] {
  // Shares keep their proportions, so their least widths go back into what is divided.
  const kept = widths.map((width, at) => (columns[at].share > 0 ? 0 : width));
  return grow(
    kept,
    target - sum(kept),
    columns.map((column) => column.share),
    columns.map((column) => (isAuto(column) ? column.max : 0)),
    columns.map((column) => (isAuto(column) ? 1 : 0)),
    columns.map((column) => (column.percent === 0 ? column.max : 0)),
    columns.map((column) => column.percent),
  );
}

/** Cuts the greatest least widths down to one size, so that only the longest words have to break. */
export function squeeze(columns: readonly ColumnMeasure[], target: Sp): Sp[] {
  const widths = columns.map((column) => column.min);
  let left = target;
  let cap = Number.POSITIVE_INFINITY;
  for (const [at, width] of widths.toSorted((a, b) => a - b).entries()) {
    cap = Math.floor(left / (widths.length - at));
    if (width > cap) break;
    left -= width;
  }
  return widths.map((width) => Math.min(width, Math.max(cap, NARROWEST_SQUEEZED)));
}

/** https://drafts.csswg.org/css-tables-3/#distributing-width-in-fixed-mode */
export function distributeFixed(columns: readonly ColumnMeasure[], target: Sp): Sp[] {
  const lengths = columns.map((column) => (column.percent > 0 ? 0 : column.max));
  const percents = columns.map((column) => (column.percent > 0 ? ofPercent(column, target) + column.max : 0));
  const widths = grow(lengths, Math.max(0, Math.min(sum(percents), target - sum(lengths))), percents);
  const automatic = columns.map((column) => (isAuto(column) ? 1 : 0));
  return grow(widths, Math.max(0, target - sum(widths)), automatic, lengths, percents);
}
