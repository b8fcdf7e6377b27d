// Running sums over a table's rows, for "brought forward" and "carried forward".

/** By name. Numbers are added as the decimals that they are written as, so 0.1 and 0.2 give 0.3. */
export type Sums = Readonly<Record<string, number>>;

export const NO_SUMS: Sums = {};

/** With more decimals than this, a number is the result of a division and is added as it is. */
const FINEST_SCALE = 1e8;

/** The least power of ten that makes the number whole. */
function scaleOf(value: number): number {
  let scale = 1;
  while (scale <= FINEST_SCALE && Math.round(value * scale) / scale !== value) scale *= 10;
  return scale;
}

export function addDecimals(a: number, b: number): number {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const units = Math.round(a * scale) + Math.round(b * scale);
  return scale <= FINEST_SCALE && Number.isSafeInteger(units) ? units / scale + 0 : a + b;
}

/** With a `sign` of -1, the difference. */
export function addSums(sums: Sums, amounts: Sums, sign: 1 | -1 = 1): Sums {
  const result = { ...sums };
  for (const name in amounts) {
    result[name] = addDecimals(Object.hasOwn(sums, name) ? sums[name] : 0, sign * amounts[name]);
  }
  return result;
}

/** The least and the greatest value that each sum takes on the way, which are the widest in print. */
export function extremesOf(steps: Iterable<Sums>): [least: Sums, greatest: Sums] {
  const least: Record<string, number> = {};
  const greatest: Record<string, number> = {};
  for (const sums of steps) {
    for (const name in sums) {
      if (!(least[name] <= sums[name])) least[name] = sums[name];
      if (!(greatest[name] >= sums[name])) greatest[name] = sums[name];
    }
  }
  return [least, greatest];
}
