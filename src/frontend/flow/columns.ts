// Fills columns from a queue of items. Nothing here changes the queue, so a page can be tried at several heights.
import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import { dropTo } from "../baseline-grid.ts";
import type { Cut } from "../galley.ts";
import { type Column, EMPTY_COLUMN, galleyAt, heightOf, nextTop, piecesOf, withFloat, withPiece } from "./floats.ts";
import type { Cursor, Item, Piece, Region } from "./items.ts";

export interface Filling {
  readonly columns: readonly (readonly Piece[])[];
  readonly end: Cursor;
  /** Of the tallest column, and of the last. */
  readonly height: Sp;
  readonly lastHeight: Sp;
}

export const isAtEnd = (queue: readonly Item[], { index, floats }: Cursor): boolean =>
  index === queue.length && !floats?.length;

export function fillColumns(queue: readonly Item[], start: Cursor, region: Region): Filling {
  const columns: Piece[][] = [];
  let [end, height, lastHeight] = [start, 0, 0];
  while (columns.length < region.count && !isAtEnd(queue, end)) {
    const [column, next] = fillColumn(queue, end, region);
    const pieces = piecesOf(column);
    if (pieces.length === 0) break;
    columns.push(pieces);
    end = next;
    lastHeight = heightOf(column);
    height = Math.max(height, lastHeight);
  }
  return { columns, end, height, lastHeight };
}

/** Gives the column, and where the next one starts. */
function fillColumn(queue: readonly Item[], start: Cursor, region: Region): [Column, Cursor] {
  let column = EMPTY_COLUMN;
  for (const item of start.floats ?? []) column = withFloat(column, item, region);
  const before = (index: number, rest?: Cursor["rest"]): [Column, Cursor] => [
    column,
    { index, rest, floats: column.waiting },
  ];
  /** The last break that is allowed, if the column has something above it. */
  let allowed: [Column, Cursor] | undefined;
  for (let index = start.index; index < queue.length; index++) {
    const item = queue[index];
    const rest = index === start.index ? start.rest : undefined;
    const isEmpty = heightOf(column) === 0 && column.last === undefined;
    if (index > start.index && item.startsColumn) return before(index);
    if (!isEmpty && (!item.keepsWithPrevious || column.last === undefined)) allowed = before(index, rest);
    if (item.float === "top" || item.float === "bottom") {
      column = withFloat(column, item, region);
      continue;
    }
    const highest = nextTop(column, item, rest !== undefined, region.width);
    const galley = rest ?? galleyAt(column, item, highest);
    const top = topOnGrid(item, galley, highest, region);
    const room = region.height - column.reserved - top;
    let part = partOf(item, galley, room);
    if (!part || (part.rest && item.keepsTogether && !rest)) {
      if (allowed || !region.force) return allowed ?? [EMPTY_COLUMN, start];
      part ??= item.float ? item.whole : galley.cut(room, true);
      if (!part || (!isEmpty && part.height > room)) return before(index);
    }
    column = withPiece(column, { item, part, isFirst: !rest, top });
    if (part.rest) return before(index, part.rest);
  }
  return before(queue.length);
}

/** Floats at the top of a column take whole lines of the grid, so they do not count. */
export function topOnGrid(item: Item, galley: Item["galley"], top: Sp, region: Region): Sp {
  const { grid, height } = region;
  if (!grid || !item.keepsToGrid) return top;
  const baseline = ((galley === item.galley && item.whole) || galley.cut(height, true))?.baseline;
  return baseline === undefined ? top : top + dropTo(grid, region.top + top + baseline);
}

function partOf({ whole, float, galley: own }: Item, galley: Item["galley"], room: Sp): Cut | undefined {
  if (galley === own && whole && whole.height <= room) return whole;
  return float ? undefined : galley.cut(room, false);
}

/** The least height up to `most` that passes `test`, to a quarter of a point. `most` must pass. */
export function leastHeight(most: Sp, test: (height: Sp) => boolean): Sp {
  let [low, high] = [0, most];
  while (high - low > SP_PER_PT / 4) {
    const middle = Math.round((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}
