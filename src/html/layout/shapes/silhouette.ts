// The shape of a picture: where it is more opaque than a threshold (https://drafts.csswg.org/css-shapes-1/#shapes-from-image).
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { OpacityReader } from "../../boxes/box.ts";
import type { Segment } from "./contour.ts";

/** The left and right edge of each row, with y upwards. `undefined` if the picture cannot be read. */
export function silhouetteOf(read: OpacityReader | undefined, area: Rect, threshold: number): Segment[] | undefined {
  const pixels = area.width > 0 && area.height > 0 ? read?.(area.width, area.height) : undefined;
  if (!pixels) return undefined;
  const { columns, rows, alpha } = pixels;
  const isInside = (value: number): boolean => value > 255 * threshold;
  const segments: Segment[] = [];
  for (let row = 0; row < rows; row++) {
    const values = alpha.subarray(row * columns, (row + 1) * columns);
    const first = values.findIndex(isInside);
    if (first === -1) continue;
    const [bottom, top] = [row, row + 1].map((edge) => area.y + (area.height * edge) / rows);
    for (const column of [first, values.findLastIndex(isInside) + 1]) {
      const x = area.x + (area.width * column) / columns;
      segments.push([x, top, x, bottom]);
    }
  }
  return segments;
}
