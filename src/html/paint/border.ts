// Borders and outlines (https://drafts.csswg.org/css-backgrounds-3/#borders).
import { type Color, rgb, sameColor, toRgb } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter, Stroke } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import type { BorderStyle } from "../../css/style/box.ts";
import { perStyle } from "../../css/style/per-style.ts";
import type { Sides } from "../layout/edges.ts";
import { insetShape, pathOf, ringOf, type Shape, type Side } from "./shape.ts";

export interface Line {
  readonly side: Side;
  readonly style: BorderStyle;
  readonly color: Color;
}

/** A stripe of a border, by the shares of the width, from outside, at which it starts and ends. */
interface Stripe {
  readonly from: number;
  readonly to: number;
  readonly color: Color;
}

export const SIDES: readonly Side[] = ["top", "right", "bottom", "left"];

export const borderLines = perStyle((style): readonly Line[] => [
  { side: "top", style: style.borderTopStyle, color: style.borderTopColor },
  { side: "right", style: style.borderRightStyle, color: style.borderRightColor },
  { side: "bottom", style: style.borderBottomStyle, color: style.borderBottomColor },
  { side: "left", style: style.borderLeftStyle, color: style.borderLeftColor },
]);

/** `all` are in the order of `SIDES`. */
export function paintBorder(painter: Painter, shape: Shape, widths: Sides, all: readonly Line[]): void {
  const { top, right, bottom, left } = widths;
  if (top + right + bottom + left === 0) return;
  const isEven = top === right && top === bottom && top === left;
  const lines = isEven ? all : all.filter(({ side }) => widths[side] > 0);
  const first = lines[0];
  const isAlike = lines.every(({ style, color }) => style === first.style && sameColor(color, first.color));
  const isRing =
    first.style === "solid" || first.style === "double" || (isBroken(first.style) && shape.radii && isEven);
  // One ring has no seams at the corners.
  const hasCorner = top + bottom > 0 && left + right > 0;
  if (isAlike && isRing && (hasCorner || shape.radii)) paintRing(painter, shape, widths, first);
  else for (const line of lines) if (line.color.alpha > 0) paintSide(painter, shape, widths, line);
}

export const isBroken = (style: BorderStyle): boolean => style === "dashed" || style === "dotted";

function paintSide(painter: Painter, shape: Shape, widths: Sides, line: Line): void {
  if (shape.radii) {
    painter.save();
    painter.clip(wedge(shape, insetShape(shape, widths, reachIntoCorners(shape, widths)), line.side));
    paintRing(painter, shape, widths, line);
    painter.restore();
  } else if (isBroken(line.style)) strokeSide(painter, shape, widths, line);
  else {
    for (const { from, to, color } of stripesOf(line)) {
      painter.fill(wedge(insetShape(shape, widths, from), insetShape(shape, widths, to), line.side), color);
    }
  }
}

/** How many times their width the sides can reach inwards before they meet. */
function reachIntoCorners({ width, height }: Rect, { top, right, bottom, left }: Sides): number {
  return Math.min(width / toPt(left + right), height / toPt(top + bottom));
}

/** One side of the frame between two rectangles, with mitred ends. */
function wedge(outer: Rect, inner: Rect, side: Side): Path {
  const index = SIDES.indexOf(side);
  const next = (index + 1) % 4;
  return new Path()
    .moveTo(cornerX(outer, index), cornerY(outer, index))
    .lineTo(cornerX(outer, next), cornerY(outer, next))
    .lineTo(cornerX(inner, next), cornerY(inner, next))
    .lineTo(cornerX(inner, index), cornerY(inner, index))
    .close();
}

/** Clockwise from the top left. */
const cornerX = ({ x, width }: Rect, index: number): Pt => (index === 1 || index === 2 ? x + width : x);
const cornerY = ({ y, height }: Rect, index: number): Pt => (index < 2 ? y + height : y);

function paintRing(painter: Painter, shape: Shape, widths: Sides, line: Line): void {
  if (!isBroken(line.style)) {
    for (const { from, to, color } of stripesOf(line)) {
      painter.fill(ringOf(insetShape(shape, widths, from), insetShape(shape, widths, to)), color, "evenodd");
    }
    return;
  }
  const middle = insetShape(shape, widths, 0.5);
  const saved = (middle.radii ?? []).reduce((sum, [x, y]) => sum + (x + y) * (1 - Math.PI / 4), 0);
  const stroke = dashes(line.style, toPt(widths[line.side]), 2 * (middle.width + middle.height) - saved, true);
  painter.stroke(pathOf(middle), line.color, stroke);
}

function strokeSide(painter: Painter, rect: Rect, widths: Sides, { side, style, color }: Line): void {
  const width = toPt(widths[side]);
  const middle = insetShape(rect, widths, 0.5);
  const trim = style === "dotted" ? width / 2 : 0;
  const corner = side === "top" || side === "left" ? 0 : 2;
  const [x, y] = [cornerX(middle, corner), cornerY(middle, corner)];
  const isLevel = side === "top" || side === "bottom";
  const path = isLevel
    ? new Path().moveTo(rect.x + trim, y).lineTo(rect.x + rect.width - trim, y)
    : new Path().moveTo(x, rect.y + trim).lineTo(x, rect.y + rect.height - trim);
  painter.stroke(path, color, dashes(style, width, (isLevel ? rect.width : rect.height) - 2 * trim, false));
}

/** A whole number of dots or dashes, so that an open line has one at either end. */
function dashes(style: BorderStyle, width: Pt, length: Pt, isClosed: boolean): Stroke {
  if (style === "dotted") {
    const step = length / Math.max(1, Math.round(length / (2 * width)));
    // The last dot must not fall off the end through rounding.
    return { width, cap: "round", dashes: [0, Math.floor(step * 1000) / 1000] };
  }
  const [dash, gap] = [3, 2];
  const closing = isClosed ? 0 : dash;
  const periods = Math.max(isClosed ? 1 : 0, Math.round((length / width - closing) / (dash + gap)));
  const unit = length / (periods * (dash + gap) + closing);
  return { width, dashes: [dash * unit, gap * unit] };
}

function stripesOf({ side, style, color }: Line): Stripe[] {
  if (style === "solid") return [{ from: 0, to: 1, color }];
  if (style === "double")
    return [
      { from: 0, to: 1 / 3, color },
      { from: 2 / 3, to: 1, color },
    ];
  const isSunk = (style === "inset" || style === "groove") === (side === "top" || side === "left");
  const [outer, inner] = [shade(color, isSunk), shade(color, !isSunk)];
  return style === "inset" || style === "outset"
    ? [{ from: 0, to: 1, color: outer }]
    : [
        { from: 0, to: 0.5, color: outer },
        { from: 0.5, to: 1, color: inner },
      ];
}

function shade(color: Color, isDark: boolean): Color {
  const [red, green, blue] = toRgb(color).components.map((value) =>
    isDark ? value * 0.7 : value + (1 - value) * 0.45,
  );
  return rgb(red, green, blue, color.alpha);
}
