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

const UNCUT: Cut = {};
const SQUARE: Radius = [0, 0];

const isRounded = (style: ComputedStyle): boolean =>
  style.borderTopLeftRadius.x !== 0 ||
  style.borderTopRightRadius.x !== 0 ||
  style.borderBottomRightRadius.x !== 0 ||
  style.borderBottomLeftRadius.x !== 0;

export function borderShape(style: ComputedStyle, rect: Rect, cut = UNCUT): Shape {
  if (!isRounded(style)) return rect;
  return fitted(rect, [
    cut.top || cut.left ? SQUARE : radiusIn(rect, style.borderTopLeftRadius),
    cut.top || cut.right ? SQUARE : radiusIn(rect, style.borderTopRightRadius),
    cut.bottom || cut.right ? SQUARE : radiusIn(rect, style.borderBottomRightRadius),
    cut.bottom || cut.left ? SQUARE : radiusIn(rect, style.borderBottomLeftRadius),
  ]);
}

function radiusIn({ width, height }: Rect, { x, y }: ComputedStyle["borderTopLeftRadius"]): Radius {
  return [toPt(resolveLength(x, width * SP_PER_PT)), toPt(resolveLength(y, height * SP_PER_PT))];
}

/** https://drafts.csswg.org/css-backgrounds-3/#corner-overlap */
export function fitted(rect: Rect, radii: readonly Radius[]): Shape {
  const across = Math.max(radii[0][0] + radii[1][0], radii[3][0] + radii[2][0]);
  const down = Math.max(radii[0][1] + radii[3][1], radii[1][1] + radii[2][1]);
  if (across <= 0 || down <= 0) return rect;
  const { x, y, width, height } = rect;
  const scale = Math.min(width / across, height / down);
  return { x, y, width, height, radii: scale < 1 ? radii.map(([x, y]) => [x * scale, y * scale]) : radii };
}

/** The shape that lies `share` of the way through sides of these widths. */
export function insetShape(shape: Shape, sides: Sides, share = 1): Shape {
  if (share === 0) return shape;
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
  const { radii } = shape;
  if (!radii) return rect;
  return fitted(rect, [
    lessened(radii[0], left, top),
    lessened(radii[1], right, top),
    lessened(radii[2], right, bottom),
    lessened(radii[3], left, bottom),
  ]);
}

const lessened = (radius: Radius, x: Pt, y: Pt): Radius =>
  radius[0] !== 0 && radius[1] !== 0 ? [Math.max(0, radius[0] - x), Math.max(0, radius[1] - y)] : SQUARE;

export function areaShape(border: Shape, edges: Edges, area: BoxArea): Shape {
  return area === "border-box" ? border : insetShape(border, area === "padding-box" ? edges.border : edges.inset);
}

export function pathOf(shape: Shape, path = new Path()): Path {
  return shape.radii ? path.roundedRect(shape, shape.radii) : path.rect(shape.x, shape.y, shape.width, shape.height);
}

/** What lies between two shapes, by the even-odd rule. */
export const ringOf = (outer: Shape, inner: Shape): Path => pathOf(inner, pathOf(outer));
