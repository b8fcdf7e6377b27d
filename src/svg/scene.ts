// What an SVG becomes before it is painted: a tree of items that know their size. Its y axis points down.
import { IDENTITY, invert, type Matrix, type Rect, transformRect } from "../backend/paint/matrix.ts";
import type { FillRule, GroupOptions, Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";

export interface Item {
  /** The bounding box of the geometry, to which `objectBoundingBox` units refer. */
  readonly bounds: Rect;
  /** Around all that is painted, with strokes and markers. */
  readonly extent: Rect;
  paint(painter: Painter): void;
}

export function union(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function intersection(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

export function widened({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function rectPath({ x, y, width, height }: Rect): Path {
  return new Path().rect(x, y, width, height);
}

export function together(parts: readonly (Item | undefined)[]): Item | undefined {
  const items = parts.filter((item) => item !== undefined);
  if (items.length <= 1) return items[0];
  return {
    bounds: union(items.map((item) => item.bounds)),
    extent: union(items.map((item) => item.extent)),
    paint(painter) {
      painter.document.environment.budget.check();
      for (const item of items) item.paint(painter);
    },
  };
}

export function transformed(item: Item | undefined, matrix: Matrix): Item | undefined {
  if (!item || matrix.every((value, i) => value === IDENTITY[i])) return item;
  if (!invert(matrix)) return undefined;
  return {
    bounds: transformRect(matrix, item.bounds),
    extent: transformRect(matrix, item.extent),
    paint: (painter) => within(painter, item, () => painter.transform(matrix)),
  };
}

export function clipped(item: Item | undefined, path: Path, rule: FillRule = "nonzero"): Item | undefined {
  return item && { ...item, paint: (painter) => within(painter, item, () => painter.clip(path, rule)) };
}

/** Paints the item as a whole, for opacity, blending and masks. */
export function composited(item: Item, options: Omit<GroupOptions, "bounds">): Item {
  // Some readers round the box inwards.
  const bounds = widened(item.extent, 0.01 * Math.max(item.extent.width, item.extent.height));
  return { ...item, paint: (painter) => painter.group({ ...options, bounds }, item.paint) };
}

function within(painter: Painter, item: Item, setUp: () => void): void {
  painter.save();
  setUp();
  item.paint(painter);
  painter.restore();
}
