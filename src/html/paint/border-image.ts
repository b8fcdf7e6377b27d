// `border-image` (https://drafts.csswg.org/css-backgrounds-3/#border-image-process): a picture cut into nine.

import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { clamp } from "../../core/numbers.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import type { BorderRepeat } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Sides } from "../layout/edges.ts";
import { concreteSize } from "./background.ts";
import { SIDES } from "./border.ts";
import { resolvePoints } from "./gradient.ts";
import { type CssPicture, Pictures, replacedOf } from "./pictures.ts";
import { insetShape, pathOf } from "./shape.ts";
import { paintTiles, type Run, SMALLEST_TILE } from "./tiles.ts";

/** In pixels: a slice that ends this near the edge of one ends on it. */
const ROUNDING = 0.001;

/** One of the three parts of an axis: where it is in the picture, and where it goes. */
interface Part {
  readonly from: Pt;
  readonly length: Pt;
  readonly start: Pt;
  readonly size: Pt;
}

/** The border box with `border-image-outset` around it. */
export function borderImageArea(style: ComputedStyle, rect: Rect, border: Sides): Rect {
  const [top, right, bottom, left] = style.borderImageOutset.map((outset, side) =>
    typeof outset === "number" ? outset : outset.times * border[SIDES[side]],
  );
  return insetShape({ ...rect, radii: undefined }, { top, right, bottom, left }, -1);
}

/** Returns whether there was a picture, which takes the place of the border's lines. */
export function paintBorderImage(painter: Painter, style: ComputedStyle, rect: Rect, border: Sides): boolean {
  const source = style.borderImageSource;
  const picture = source === "none" ? undefined : painter.document.part(Pictures).ofImage(source, style);
  if (!picture) return false;
  const area = borderImageArea(style, rect, border);
  const [width, height] = concreteSize(picture, area);
  const slices = style.borderImageSlice.sides.map((slice, side) => {
    const whole = side % 2 ? width : height;
    return Math.min(whole, resolvePoints(slice, whole));
  });
  const [top, right, bottom, left] = usedWidths(style, area, border, slices);
  const columns = partsOf(width, slices[3], slices[1], area.x, area.width, left, right);
  const rows = partsOf(height, slices[2], slices[0], area.y, area.height, bottom, top);
  const { x: repeatX, y: repeatY } = style.borderImageRepeat;
  for (const [down, row] of rows.entries()) {
    for (const [along, column] of columns.entries()) {
      if (!isShown(row) || !isShown(column) || (down === 1 && along === 1 && !style.borderImageSlice.fill)) continue;
      // The middle is scaled as the top and the left are.
      const across = runOf(column, along === 1 ? repeatX : "stretch", down === 1 ? [rows[2], rows[0]] : [row]);
      const up = runOf(row, down === 1 ? repeatY : "stretch", along === 1 ? [columns[0], columns[2]] : [column]);
      if (!across || !up) continue;
      const clip = { x: column.start, y: row.start, width: column.size, height: row.size };
      const slice = { x: column.from, y: row.from, width: column.length, height: row.length };
      const piece = pieceOf(picture, style, { x: 0, y: 0, width, height }, slice);
      paintTiles(painter, clip, across, up, (target: Painter, tile) => paintSlice(target, piece, slice, tile));
    }
  }
  return true;
}

/** Enough of the picture to hold a slice, and where that lies in the whole. */
interface Piece {
  readonly picture: CssPicture;
  readonly area: Rect;
}

/** A bitmap is cut up. Were it only clipped, readers would let the pixels beside a slice bleed into it. */
function pieceOf(picture: CssPicture, style: ComputedStyle, whole: Rect, slice: Rect): Piece {
  const { source } = picture;
  if (!source?.part || !source.pixels) return { picture, area: whole };
  const [across, down] = [source.pixels.width / whole.width, source.pixels.height / whole.height];
  const range = (from: number, length: number, count: number): [first: number, count: number] => {
    const first = clamp(Math.floor(from + ROUNDING), 0, count - 1);
    return [first, clamp(Math.ceil(from + length - ROUNDING), first + 1, count) - first];
  };
  const [x, width] = range(slice.x * across, slice.width * across, source.pixels.width);
  const [y, height] = range(slice.y * down, slice.height * down, source.pixels.height);
  return {
    picture: replacedOf(source.part({ x, y: source.pixels.height - y - height, width, height }), style),
    area: { x: x / across, y: y / down, width: width / across, height: height / down },
  };
}

function paintSlice(painter: Painter, { picture, area }: Piece, slice: Rect, tile: Rect): void {
  const [scaleX, scaleY] = [tile.width / slice.width, tile.height / slice.height];
  const [x, y] = [tile.x + (area.x - slice.x) * scaleX, tile.y + (area.y - slice.y) * scaleY];
  painter.save();
  painter.clip(pathOf(tile));
  // An SVG would keep its shape in an area of another, and a gradient would fill it anew.
  if (picture.source?.pixels || (picture.ratio && Math.abs(scaleX / scaleY - 1) < 1e-6))
    picture.paint(painter, { x, y, width: area.width * scaleX, height: area.height * scaleY });
  else {
    painter.transform([scaleX, 0, 0, scaleY, x, y]);
    picture.paint(painter, area);
  }
  painter.restore();
}

const isShown = ({ length, size }: Part): boolean => length > 0 && size > 0;

/** Opposite sides that would overlap make all four narrower. */
function usedWidths(style: ComputedStyle, area: Rect, border: Sides, slices: readonly Pt[]): Pt[] {
  const widths = style.borderImageWidth.map((width, side) => {
    if (width === "auto") return slices[side];
    if (typeof width === "object" && "times" in width) return width.times * toPt(border[SIDES[side]]);
    return resolvePoints(width, side % 2 ? area.width : area.height);
  });
  const scale = Math.min(1, area.height / (widths[0] + widths[2]), area.width / (widths[1] + widths[3]));
  return widths.map((width) => width * scale);
}

function partsOf(whole: Pt, first: Pt, last: Pt, start: Pt, size: Pt, before: Pt, after: Pt): Part[] {
  return [
    { from: 0, length: first, start, size: before },
    { from: first, length: whole - first - last, start: start + before, size: size - before - after },
    { from: whole - last, length: last, start: start + size - after, size: after },
  ];
}

/** A tile is scaled as the first of `others` is that shows. */
function runOf({ length, start, size }: Part, repeat: BorderRepeat, others: readonly Part[]): Run | undefined {
  if (repeat === "stretch") return { start, size, step: undefined };
  const other = others.find(isShown);
  const tile = other ? (length * other.size) / other.length : length;
  if (repeat === "repeat") return { start: start + (size - tile) / 2, size: tile, step: tile };
  if (repeat === "round") {
    const step = size / Math.max(1, Math.round(size / tile));
    return { start, size: step, step };
  }
  const count = Math.floor((size + SMALLEST_TILE) / tile);
  const gap = (size - count * tile) / (count + 1);
  return count > 0 ? { start: start + gap, size: tile, step: tile + gap } : undefined;
}
