// The room that floats take from a block formatting context (https://drafts.csswg.org/css2/#floats).
import { clamp } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { SLACK } from "./edges.ts";
import { type Contour, reachBetween } from "./shapes/contour.ts";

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
  /** What lines keep clear of, if not the margin box. Its origin is `above` higher, if the float was broken. */
  readonly shape?: { readonly contour: Contour; readonly above: Sp };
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
  /** Where it may next be wider, if any float narrows it. */
  readonly opensAt: Sp | undefined;
}

/** A line that finds no room beside a shape tries again this much lower. */
const SHAPE_STEP = sp(1, "px");

export const NO_FLOATS: Floats = [];

/** Only lines follow the shapes of floats. Blocks and other floats keep clear of their margin boxes. */
export function bandAt(area: FloatArea, width: Sp, top: Sp, height: Sp, isLine = false): Band {
  if (area.list.length === 0) return { left: 0, right: width, opensAt: undefined };
  const [from, to] = [area.y + top, area.y + top + Math.max(1, height)];
  let [left, right, opensAt] = [0, width, Infinity];
  for (let index = area.list.length - 1; index >= 0 && area.list[index].reach > from; index--) {
    const float = area.list[index];
    if (float.bottom <= from || float.top >= to || float.bottom <= float.top) continue;
    const isShaped = isLine && float.shape !== undefined;
    const edge = isShaped ? shapedEdge(float, from, to) : float.side === "left" ? float.right : float.left;
    if (edge === undefined || (float.side === "left" ? edge <= area.x : edge >= area.x + width)) continue;
    if (float.side === "left") left = Math.max(left, edge - area.x);
    else right = Math.min(right, edge - area.x);
    opensAt = Math.min(opensAt, (isShaped ? Math.min(float.bottom, from + SHAPE_STEP) : float.bottom) - area.y);
  }
  return { left, right, opensAt: opensAt === Infinity ? undefined : opensAt };
}

function shapedEdge({ side, left, right, top, bottom, shape }: Exclusion, from: Sp, to: Sp): Sp | undefined {
  if (!shape) return undefined;
  const origin = top - shape.above;
  const reach = reachBetween(
    shape.contour,
    Math.max(from, top) - origin,
    Math.min(to, bottom) - origin,
    side === "left" ? 1 : -1,
  );
  return reach === undefined ? undefined : clamp(left + reach, left, right);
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
