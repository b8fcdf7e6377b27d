// The room that floats take from a block formatting context (https://drafts.csswg.org/css2/#floats).
import type { Sp } from "../../core/sp.ts";
import { SLACK } from "./edges.ts";

/** A float's margin box, from the top left corner of the formatting context's content box in this fragmentainer. */
export interface Exclusion {
  readonly side: "left" | "right";
  readonly left: Sp;
  readonly right: Sp;
  readonly top: Sp;
  readonly bottom: Sp;
  /** Whether it goes on, or starts, in the next fragmentainer. */
  readonly goesOn: boolean;
  /** Whether it is an inline block that was too tall for its line. */
  readonly isInline: boolean;
}

/** In the order of placing, in which no top is above the one before. */
export type Floats = readonly (Exclusion & {
  /** The lowest bottom of this float and all before it, so that a search from the end can stop early. */
  readonly reach: Sp;
})[];

/** The floats around a box, whose top left corner is at `x` and `y` in a formatting context `width` wide. */
export interface FloatArea {
  readonly list: Floats;
  readonly x: Sp;
  readonly y: Sp;
  readonly width: Sp;
}

/** What floats leave free of a stretch of a box, in the box's coordinates. */
export interface Band {
  readonly left: Sp;
  readonly right: Sp;
  /** Where the first of the floats that narrow it ends, if any does. */
  readonly opensAt: Sp | undefined;
}

export const NO_FLOATS: Floats = [];

export function bandAt(area: FloatArea, width: Sp, top: Sp, height: Sp): Band {
  const [from, to] = [area.y + top, area.y + top + Math.max(1, height)];
  let [left, right, opensAt] = [0, width, Infinity];
  for (let index = area.list.length - 1; index >= 0 && area.list[index].reach > from; index--) {
    const float = area.list[index];
    if (float.bottom <= from || float.top >= to || float.bottom <= float.top) continue;
    if (float.side === "left" ? float.right <= area.x : float.left >= area.x + width) continue;
    if (float.side === "left") left = Math.max(left, float.right - area.x);
    else right = Math.min(right, float.left - area.x);
    opensAt = Math.min(opensAt, float.bottom - area.y);
  }
  return { left, right, opensAt: opensAt === Infinity ? undefined : opensAt };
}

/** The first place from `top` down where a rectangle fits beside the floats, or else the first below them. */
export function findBand(area: FloatArea, width: Sp, top: Sp, needed: Sp, height: Sp): [top: Sp, band: Band] {
  for (let y = top; ; ) {
    const band = bandAt(area, width, y, height);
    if (band.opensAt === undefined || band.right - band.left + SLACK >= needed) return [y, band];
    y = band.opensAt;
  }
}

/** Where the floats of a side end, in the box's coordinates. `-Infinity` if there are none. */
export function clearanceOf(area: FloatArea, clear: "none" | "left" | "right" | "both"): Sp {
  let bottom = -Infinity;
  if (clear === "none") return bottom;
  for (let index = area.list.length - 1; index >= 0 && area.list[index].reach > bottom; index--) {
    const float = area.list[index];
    if (clear === "both" || clear === float.side) bottom = Math.max(bottom, float.bottom);
  }
  return bottom - area.y;
}

export function addFloat(area: FloatArea, float: Exclusion): FloatArea {
  const reach = Math.max(float.bottom, area.list.at(-1)?.reach ?? -Infinity);
  return { ...area, list: area.list.concat({ ...float, reach }) };
}
