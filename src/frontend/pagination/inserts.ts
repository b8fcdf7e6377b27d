// Shares out the room that the text leaves: each insert in turn takes what it needs, or waits.
import type { Sp } from "../../core/sp.ts";
import { COSTS } from "./costs.ts";
import type { Insert, PlacedInsert } from "./model.ts";

export interface Share {
  readonly height: Sp;
  /** The part of that which is below the text. */
  readonly foot: Sp;
  readonly placed: readonly PlacedInsert[];
  readonly waiting: readonly Insert[];
}

export const NO_SHARE: Share = { height: 0, foot: 0, placed: [], waiting: [] };

function placeIn(share: Share, insert: Insert, room: Sp): PlacedInsert | undefined {
  if (share.waiting.some(({ pile }) => pile === insert.pile)) return undefined;
  const isFirst = share.placed.every((placed) => placed.insert.pile !== insert.pile);
  const height = insert.heights[isFirst ? 0 : 1];
  if (share.height + height <= room) return { insert, height };
  const part = insert.split?.(room - share.height, isFirst);
  return part && { insert, ...part };
}

function withInsert(share: Share, insert: Insert, placed: PlacedInsert | undefined): Share {
  if (!placed) return { ...share, waiting: [...share.waiting, insert] };
  return {
    height: share.height + placed.height,
    foot: share.foot + (insert.isAtFoot ? placed.height : 0),
    placed: [...share.placed, placed],
    waiting: placed.rest ? [...share.waiting, placed.rest] : share.waiting,
  };
}

/** What was left over comes before any text, and the first of it is placed even if it is too tall. */
export function shareCarried(carried: readonly Insert[], room: Sp): Share {
  return carried.reduce((share, insert) => {
    const forced = share === NO_SHARE ? { insert, height: insert.heights[0] } : undefined;
    return withInsert(share, insert, placeIn(share, insert, room) ?? forced);
  }, NO_SHARE);
}

/** `undefined` if a note cannot even start where it is called. */
export function shareCalled(before: Share, called: readonly Insert[], room: Sp): Share | undefined {
  let share = before;
  for (const insert of called) {
    const placed = placeIn(share, insert, room);
    if (!placed && insert.pile === "note") return undefined;
    share = withInsert(share, insert, placed);
  }
  return share;
}

export function waitingCost({ waiting }: Share, turnsPage: boolean): number {
  let cost = 0;
  for (const { pile } of waiting)
    cost += pile === "note" ? COSTS.splitNote : turnsPage ? COSTS.floatOverleaf : COSTS.floatBeside;
  return cost;
}

/**
 * All columns of a page must know how much its inserts take before the last of those is called. These are the
 * heights to try: with the first so many of `coming`, with only the notes among them, and with the start of a long note.
 */
export function heightsToReserve(carried: Share, coming: readonly Insert[], room: Sp): Sp[] {
  const heights = new Set([carried.height]);
  for (const inserts of [coming, coming.filter(({ pile }) => pile === "note")]) {
    let share: Share | undefined = carried;
    for (const insert of inserts) {
      if (insert.heights[1] > room / 4) {
        const start = shareCalled(share, [insert], share.height + room / 4);
        if (start) heights.add(start.height);
      }
      share = shareCalled(share, [insert], room);
      if (!share) break;
      heights.add(share.height);
    }
  }
  return [...heights];
}
