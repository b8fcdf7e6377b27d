// The room that floats take from a block formatting context (https://drafts.csswg.org/css2/#floats).
import type { Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { SLACK } from "./edges.ts";
import type { BreakToken } from "./protocol.ts";

/** The rest of a float that a break has cut. The insets lead from the formatting context to its containing block. */
export interface BrokenFloat {
  readonly box: Box;
  readonly token: BreakToken;
  readonly insetLeft: Sp;
  readonly insetRight: Sp;
  /** From its side of the containing block to its margin box. */
  readonly offset: Sp;
}

/** A float's margin box, from the top left corner of the formatting context's content box in this fragmentainer. */
export interface Exclusion {
  readonly side: "left" | "right";
  readonly left: Sp;
  readonly right: Sp;
  readonly top: Sp;
  readonly bottom: Sp;
  readonly rest: BrokenFloat | undefined;
  /** Whether it is an inline block that was too tall for its line. */
  readonly isInline: boolean;
}

/** In the order of placing, in which no top is above the one before. */
export type Floats = readonly Exclusion[];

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
  for (const float of area.list) {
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
  for (const float of area.list) if (clear === "both" || clear === float.side) bottom = Math.max(bottom, float.bottom);
  return bottom - area.y;
}

/** Adds a float, and forgets those that end above it, which nothing later can meet. */
export function addFloat(list: Floats, float: Exclusion): Floats {
  return [...list.filter((other) => other.bottom > float.top || other.rest), float];
}
