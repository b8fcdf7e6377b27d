// How far the shape of a float reaches into a line (https://drafts.csswg.org/css-shapes-1/#relation-to-box-model-and-float-behavior).
import type { Sp } from "../../../core/sp.ts";

export type Segment = readonly [x1: number, y1: number, x2: number, y2: number];

/** From the top left corner of the float's margin box. */
export interface Contour {
  readonly segments: readonly Segment[];
  /** `shape-margin`: the shape is all that lies this near to a segment. */
  readonly margin: Sp;
}

/** How far the shape reaches between two heights, to the right or, with `sign` -1, to the left. `undefined` if not at all. */
export function reachBetween({ segments, margin }: Contour, from: Sp, to: Sp, sign: 1 | -1): Sp | undefined {
  let most = -Infinity;
  const addEnd = (x: number, y: number): void => {
    const distance = Math.max(from - y, y - to, 0);
    if (distance < margin) most = Math.max(most, x + Math.sqrt(margin ** 2 - distance ** 2));
  };
  for (const [startX, y1, endX, y2] of segments) {
    if (Math.max(y1, y2) + margin <= from || Math.min(y1, y2) - margin >= to) continue;
    const [x1, x2] = [sign * startX, sign * endX];
    addEnd(x1, y1);
    addEnd(x2, y2);
    // Between its ends, the farthest points lie on a parallel of the segment.
    const scale = (y2 < y1 ? -margin : margin) / (Math.hypot(x2 - x1, y2 - y1) || 1);
    const [right, down] = [(y2 - y1) * scale, (x1 - x2) * scale];
    most = Math.max(most, farthest([x1 + right, y1 + down, x2 + right, y2 + down], from, to));
  }
  return most === -Infinity ? undefined : Math.round(sign * most);
}

function farthest([x1, y1, x2, y2]: Segment, from: Sp, to: Sp): number {
  const [top, bottom] = [Math.max(from, Math.min(y1, y2)), Math.min(to, Math.max(y1, y2))];
  if (top > bottom) return -Infinity;
  if (y1 === y2) return Math.max(x1, x2);
  const at = (y: number): number => x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
  return Math.max(at(top), at(bottom));
}
