// How the three boxes on one side of a page share it (https://drafts.csswg.org/css-page-3/#variable-sizing).
import type { Sp } from "../../core/sp.ts";
import type { Widths } from "../layout/protocol.ts";

/** The outer size that a box asks for along its side of the page. */
export interface Demand extends Widths {
  readonly fixed: Sp | undefined;
  limit(size: Sp): Sp;
}

export const ABSENT: Demand = { min: 0, max: 0, fixed: 0, limit: (size) => size };

export function shareSide(demands: readonly Demand[], length: Sp, hasMiddle: boolean): Sp[] {
  const [first, middle, last] = demands;
  let sizes: Sp[];
  if (hasMiddle) {
    // The middle box is centred, so each side counts twice, and the one that leaves it less decides.
    const twice = ({ min, max, fixed }: Demand): Demand => ({
      ...ABSENT,
      min: 2 * min,
      max: 2 * max,
      fixed: fixed && 2 * fixed,
    });
    const size = Math.min(...[first, last].map((side) => shareTwo(middle, twice(side), length)[0]));
    const rest = Math.round((length - size) / 2);
    sizes = [first.fixed ?? rest, size, last.fixed ?? rest];
  } else {
    const [start, end] = shareTwo(first, last, length);
    sizes = [start, 0, end];
  }
  const broken = demands.findIndex(
    (demand, index) => demand.fixed === undefined && demand.limit(sizes[index]) !== sizes[index],
  );
  if (broken < 0) return sizes;
  return shareSide(
    demands.with(broken, { ...demands[broken], fixed: demands[broken].limit(sizes[broken]) }),
    length,
    hasMiddle,
  );
}

function shareTwo(a: Demand, b: Demand, length: Sp): [Sp, Sp] {
  if (a.fixed !== undefined) return [a.fixed, b.fixed ?? length - a.fixed];
  if (b.fixed !== undefined) return [length - b.fixed, b.fixed];
  const [bases, factors] =
    a.max + b.max < length
      ? [
          [a.max, b.max],
          [a.max, b.max],
        ]
      : [[a.min, b.min], a.min + b.min < length ? [a.max - a.min, b.max - b.min] : [a.min, b.min]];
  const share = factors[0] + factors[1] > 0 ? factors[0] / (factors[0] + factors[1]) : 0.5;
  const size = Math.round(bases[0] + (length - bases[0] - bases[1]) * share);
  return [size, length - size];
}
