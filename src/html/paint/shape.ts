// Rectangles with rounded corners (https://drafts.csswg.org/css-backgrounds-3/#corners), in the painter's coordinates.
import type { Rect } from "../../backend/paint/matrix.ts";
import { Path, type Radius } from "../../backend/paint/path.ts";
import { type Pt, SP_PER_PT, toPt } from "../../core/sp.ts";
import type { BoxArea } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { resolveLength } from "../../css/values/length.ts";
import type { Edges, Sides } from "../layout/edges.ts";
import type { Slice } from "../layout/fragment.ts";

export type Side = keyof Sides;

/** The sides at which a break has cut a box. Their corners are square. */
export type Cut = Partial<Record<Side, boolean>>;

export interface Shape extends Rect {
  /** Top left, top right, bottom right, bottom left. Left out, all are square. */
  readonly radii?: readonly Radius[];
}

/** The border box of a broken box in one piece, as far as it is known. */
export function unsliced(rect: Rect, slice: Slice | undefined): Rect {
  if (!slice) return rect;
  const [above, below] = [toPt(slice.above), toPt(slice.below ?? 0)];
  if (slice.start === "left" || slice.start === "right")
    return { ...rect, x: rect.x - (slice.start === "left" ? above : below), width: above + rect.width + below };
  return { x: rect.x, y: rect.y - below, width: rect.width, height: above + rect.height + below };
}

export function borderShape(style: ComputedStyle, rect: Rect, cut: Cut = {}): Shape {
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  if (corners.every(({ x }) => x === 0)) return rect;
  const square = [cut.top || cut.left, cut.top || cut.right, cut.bottom || cut.right, cut.bottom || cut.left];
  const radii = corners.map(
    ({ x, y }, index): Radius =>
      square[index]
        ? [0, 0]
        : [toPt(resolveLength(x, rect.width * SP_PER_PT)), toPt(resolveLength(y, rect.height * SP_PER_PT))],
  );
  return fitted(rect, radii);
}

/** https://drafts.csswg.org/css-backgrounds-3/#corner-overlap */
export function fitted(rect: Rect, radii: readonly Radius[]): Shape {
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const across = Math.max(topLeft[0] + topRight[0], bottomLeft[0] + bottomRight[0]);
  const down = Math.max(topLeft[1] + bottomLeft[1], topRight[1] + bottomRight[1]);
  if (across <= 0 || down <= 0) return rect;
  const scale = Math.min(1, rect.width / across, rect.height / down);
  return { ...rect, radii: radii.map(([x, y]) => [x * scale, y * scale]) };
}

/** The shape that lies `share` of the way through sides of these widths. */
export function insetShape(shape: Shape, sides: Sides, share = 1): Shape {
  const by = share / SP_PER_PT;
  return shrink(shape, sides.top * by, sides.right * by, sides.bottom * by, sides.left * by);
}

export const growShape = (shape: Shape, by: Pt): Shape => shrink(shape, -by, -by, -by, -by);

function shrink(shape: Shape, top: Pt, right: Pt, bottom: Pt, left: Pt): Shape {
  const rect = {
    x: shape.x + left,
    y: shape.y + bottom,
    width: Math.max(0, shape.width - left - right),
    height: Math.max(0, shape.height - top - bottom),
  };
  if (!shape.radii) return rect;
  const insets = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  const radii = shape.radii.map(
    ([x, y], index): Radius =>
      x !== 0 && y !== 0 ? [Math.max(0, x - insets[index][0]), Math.max(0, y - insets[index][1])] : [0, 0],
  );
  return fitted(rect, radii);
}

export function areaShape(border: Shape, edges: Edges, area: BoxArea): Shape {
  return area === "border-box" ? border : insetShape(border, area === "padding-box" ? edges.border : edges.inset);
}

export function pathOf(shape: Shape, path = new Path()): Path {
  return shape.radii ? path.roundedRect(shape, shape.radii) : path.rect(shape.x, shape.y, shape.width, shape.height);
}

/** What lies between two shapes, by the even-odd rule. */
export const ringOf = (outer: Shape, inner: Shape): Path => pathOf(inner, pathOf(outer));
