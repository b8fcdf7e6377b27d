// Shares out the placeholders and corners of a flex or grid container among its fragments. They keep their place
// relative to the rows, which breaks may push down.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK } from "../edges.ts";
import { type Placed, placeholder } from "../fragment.ts";
import { staticAlignment } from "../static-position.ts";
import type { Row } from "./plan.ts";

/** Where a row lies in this fragment. It has no bottom if it goes on. */
export interface LaidRow {
  readonly top: Sp;
  readonly bottom: Sp | undefined;
}

/** A place in the plan. One that ends something stays with the row above it, and any other with the row below. */
export interface Point {
  readonly placed: Placed;
  readonly isEnd: boolean;
}

/** A static-position rectangle becomes the line across it at which its box is aligned. */
export function pointOf(container: Box, placed: Placed): Point {
  const { marks, width, height } = placed.fragment;
  const mark = marks?.[0];
  if (mark?.kind !== "absolute" && mark?.kind !== "fixed") return { placed, isEnd: placed.corner?.edge === "end" };
  const [, share] = staticAlignment(container, mark.box);
  const y = placed.y + Math.round(share * height);
  return { placed: { x: placed.x, y, fragment: placeholder(mark.box, width) }, isEnd: share === 1 };
}

/** Where a point is in a fragment with these rows, or `undefined` if it comes after them. */
export function locate(
  { placed: { y }, isEnd }: Point,
  rows: readonly Row[],
  laid: ReadonlyMap<number, LaidRow>,
  room: Sp,
): Sp | undefined {
  const index = rows.findIndex(({ bottom }) => (isEnd ? bottom >= y : bottom > y));
  const row = index === -1 ? rows.length - 1 : index;
  const here = laid.get(row);
  if (!here) return undefined;
  if (y >= rows[row].bottom) return here.bottom === undefined ? undefined : here.bottom + y - rows[row].bottom;
  const at = here.top + y - rows[row].top;
  return here.bottom === undefined && at > (isEnd ? room + SLACK : room - SLACK) ? undefined : at;
}
