// Which part of a plane in space lands on the sheet.
import { invert, type Rect, transformRect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import type { Matrix3d } from "../../css/style/transform.ts";

type Point = readonly [x: Pt, y: Pt];

/** Bleed and marks lie within this much of the page. */
const AROUND_PAGE: Pt = 72;

/** In the painter's coordinates, if they are known. */
export function sheetOf({ page, matrix }: Painter): Rect | undefined {
  const back = invert(matrix);
  if (!page || !back) return undefined;
  const [width, height] = [toPt(page.width) + 2 * AROUND_PAGE, toPt(page.height) + 2 * AROUND_PAGE];
  return transformRect(back, { x: -AROUND_PAGE, y: -AROUND_PAGE, width, height });
}

export const cornersOf = ({ x, y, width, height }: Rect): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

export function boundsOf(points: readonly Point[]): Rect {
  const [across, up] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...across), Math.min(...up)];
  return { x, y, width: Math.max(...across) - x, height: Math.max(...up) - y };
}

/** What is left of a convex polygon in the plane. Each side of the sheet is a straight line there too. */
export function partSeen(m: Matrix3d, polygon: readonly Point[], sheet: Rect | undefined): readonly Point[] {
  const at = (row: number, [x, y]: Point): number => m[row] * x + m[4 + row] * y + m[12 + row];
  const sides: ((point: Point) => number)[] = sheet
    ? [
        (point) => at(0, point) - sheet.x * at(3, point),
        (point) => (sheet.x + sheet.width) * at(3, point) - at(0, point),
        (point) => at(1, point) - sheet.y * at(3, point),
        (point) => (sheet.y + sheet.height) * at(3, point) - at(1, point),
      ]
    : [(point) => at(3, point)];
  return sides.reduce(cutOff, polygon);
}

/** Keeps the part in which `distance` is positive. */
function cutOff(polygon: readonly Point[], distance: (point: Point) => number): Point[] {
  return polygon.flatMap((from, index): Point[] => {
    const to = polygon[(index + 1) % polygon.length];
    const [near, far] = [distance(from), distance(to)];
    const kept = near > 0 ? [from] : [];
    if (near > 0 === far > 0) return kept;
    const share = near / (near - far);
    return [...kept, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
  });
}
