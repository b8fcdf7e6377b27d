// Margins, borders and padding (https://drafts.csswg.org/css-box-3/).
import type { Sp } from "../../core/sp.ts";
import type { Offset } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { resolveLength } from "../../css/values/length.ts";

export interface Sides {
  readonly top: Sp;
  readonly right: Sp;
  readonly bottom: Sp;
  readonly left: Sp;
}

export interface Edges {
  /** `auto` is 0 here. */
  readonly margin: Sides;
  readonly border: Sides;
  /** Border and padding together: from the border box to the content box. */
  readonly inset: Sides;
}

/** Percentages that add up to the whole may pass it by their rounding: a sixty-fourth of a pixel is forgiven. */
export const SLACK: Sp = 768;

export const NO_SIDES: Sides = { top: 0, right: 0, bottom: 0, left: 0 };
export const NO_EDGES: Edges = { margin: NO_SIDES, border: NO_SIDES, inset: NO_SIDES };

export const horizontal = (sides: Sides): Sp => sides.left + sides.right;
export const vertical = (sides: Sides): Sp => sides.top + sides.bottom;

/** The last edges of each style. `basis` is `undefined` if they hold for any containing block. */
const known = new WeakMap<ComputedStyle, { basis: Sp | undefined; borders: Sides | undefined; edges: Edges }>();

/** `basis` is the width of the containing block. `borders` takes the place of the style's border widths. */
export function edgesOf(style: ComputedStyle, basis: Sp, borders?: Sides): Edges {
  const last = known.get(style);
  const holds = last && (last.basis === undefined || last.basis === basis);
  return holds && (last.borders === borders || sameSides(last.borders, borders))
    ? last.edges
    : findEdges(style, basis, borders);
}

function findEdges(style: ComputedStyle, basis: Sp, borders: Sides | undefined): Edges {
  let isRelative = false;
  const used = (length: Offset): Sp => {
    isRelative ||= typeof length === "object";
    return length === "auto" ? 0 : resolveLength(length, basis);
  };
  const border = borders ?? {
    top: style.borderTopWidth,
    right: style.borderRightWidth,
    bottom: style.borderBottomWidth,
    left: style.borderLeftWidth,
  };
  const margin = {
    top: used(style.marginTop),
    right: used(style.marginRight),
    bottom: used(style.marginBottom),
    left: used(style.marginLeft),
  };
  const inset = {
    top: border.top + Math.max(0, used(style.paddingTop)),
    right: border.right + Math.max(0, used(style.paddingRight)),
    bottom: border.bottom + Math.max(0, used(style.paddingBottom)),
    left: border.left + Math.max(0, used(style.paddingLeft)),
  };
  const edges = { margin, border, inset };
  known.set(style, { basis: isRelative ? basis : undefined, borders, edges });
  return edges;
}

function sameSides(a: Sides | undefined, b: Sides | undefined): boolean {
  if (!a || !b) return false;
  return a.top === b.top && a.right === b.right && a.bottom === b.bottom && a.left === b.left;
}

/** The edges of a fragment that lacks its top or its bottom side. */
export function sliceEdges(edges: Edges, hasTop: boolean, hasBottom: boolean): Edges {
  if (hasTop && hasBottom) return edges;
  const slice = (sides: Sides): Sides => ({
    ...sides,
    top: hasTop ? sides.top : 0,
    bottom: hasBottom ? sides.bottom : 0,
  });
  return { margin: slice(edges.margin), border: slice(edges.border), inset: slice(edges.inset) };
}
