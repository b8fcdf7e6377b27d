// Fills columns from a queue of items. Nothing here changes the queue, so a page can be tried at several heights.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import type { Cut, Galley } from "../galley.ts";

export interface Item {
  readonly galley: Galley;
  /** All of it, if it is known to fit into one column. */
  readonly whole: Cut | undefined;
  /** The space above it, and what is left of that at the top of a column. */
  readonly space: Sp;
  readonly spaceAtTop: Sp;
  readonly startsColumn: boolean;
  readonly keepsWithPrevious: boolean;
  readonly keepsTogether: boolean;
  /** The share of the spare width that goes to its left. */
  readonly align: number;
  readonly onPlace: ((page: Page<Document>, x: Sp, y: Sp) => void) | undefined;
}

/** A place in the queue: the start of an item, or `rest` of it. */
export interface Cursor {
  readonly index: number;
  readonly rest?: Galley;
}

export interface Piece {
  readonly item: Item;
  readonly part: Cut;
  readonly isFirst: boolean;
  /** From the top of the column. */
  readonly top: Sp;
}

export interface Filling {
  readonly columns: readonly (readonly Piece[])[];
  readonly end: Cursor;
  /** Of the tallest column. */
  readonly height: Sp;
}

export interface Region {
  readonly count: number;
  readonly height: Sp;
  /** Whether each column must take something, even against the rules for breaks. */
  readonly force: boolean;
}

const bottomOf = (pieces: readonly Piece[]): Sp =>
  pieces.length > 0 ? pieces[pieces.length - 1].top + pieces[pieces.length - 1].part.height : 0;

export function fillColumns(queue: readonly Item[], start: Cursor, region: Region): Filling {
  const columns: Piece[][] = [];
  let end = start;
  while (columns.length < region.count && end.index < queue.length) {
    const pieces: Piece[] = [];
    end = fillColumn(queue, end, region, pieces);
    if (pieces.length === 0) break;
    columns.push(pieces);
  }
  return { columns, end, height: Math.max(0, ...columns.map(bottomOf)) };
}

/** Adds to `pieces`, and returns where the next column starts. */
function fillColumn(queue: readonly Item[], start: Cursor, region: Region, pieces: Piece[]): Cursor {
  /** How many pieces stay at the last break that is allowed. */
  let kept = 0;
  for (let index = start.index; index < queue.length; index++) {
    const item = queue[index];
    const isTop = index === start.index;
    const rest = isTop ? start.rest : undefined;
    if (!isTop && item.startsColumn) return { index };
    if (!item.keepsWithPrevious) kept = pieces.length;
    const top = isTop ? (rest ? 0 : item.spaceAtTop) : bottomOf(pieces) + item.space;
    const room = region.height - top;
    const galley = rest ?? item.galley;
    let part = !rest && item.whole && item.whole.height <= room ? item.whole : galley.cut(room, false);
    if (!part || (part.rest && item.keepsTogether && !rest)) {
      if (kept > 0 || !region.force) {
        pieces.length = kept;
        return kept > 0 ? { index: start.index + kept } : start;
      }
      part ??= galley.cut(room, true);
      if (!part || (!isTop && part.height > room)) return { index };
    }
    pieces.push({ item, part, isFirst: !rest, top });
    if (part.rest) return { index, rest: part.rest };
  }
  return { index: queue.length };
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

/** Makes the columns of a filling that holds the whole queue as even as the rules for breaks allow. */
export function balance(queue: readonly Item[], start: Cursor, region: Region, filling: Filling): Filling {
  let best = filling;
  if (region.count === 1) return best;
  leastHeight(filling.height, (height) => {
    const trial = fillColumns(queue, start, { ...region, height, force: false });
    if (trial.end.index === queue.length) best = trial;
    return best === trial;
  });
  return best;
}
