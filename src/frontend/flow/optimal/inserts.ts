// The notes and floats of a flow as the optimiser sees them.
import type { Sp } from "../../../core/sp.ts";
import type { Cut, Galley } from "../../galley.ts";
import type { Insert } from "../../pagination/model.ts";
import { roomOf } from "../floats.ts";
import { NOTE_GAP, SEPARATOR_HEIGHT } from "../footnotes.ts";
import type { Item } from "../items.ts";

export interface FlowInsert extends Insert {
  readonly float?: Item;
  /** Of a note that has not begun. */
  readonly key?: unknown;
}

/** Floats of both ends keep their order, so they share a pile. */
export function floatInsert(float: Item): FlowInsert {
  const height = roomOf(float);
  return { pile: "floats", isAtFoot: float.float === "bottom", isOfPage: false, heights: [height, height], float };
}

export const gapAboveNote = (isFirst: boolean): Sp => (isFirst ? SEPARATOR_HEIGHT : NOTE_GAP);

/** Without a galley, it cannot be split. */
export function noteInsert({ height }: Cut, isOfPage: boolean, galley?: Galley, key?: unknown): FlowInsert {
  const rests = new Map<Sp, Insert>();
  const split = (room: Sp, isFirst: boolean) => {
    const part = galley?.cut(room - gapAboveNote(isFirst), false);
    if (!part?.rest) return undefined;
    const rest = rests.get(part.height) ?? restInsert(part.rest, isOfPage);
    rests.set(part.height, rest);
    return { height: part.height + gapAboveNote(isFirst), rest };
  };
  const heights = [height + gapAboveNote(true), height + gapAboveNote(false)] as const;
  return { pile: "note", isAtFoot: true, isOfPage, heights, split, key };
}

export function restInsert(rest: Galley, isOfPage: boolean): FlowInsert {
  return noteInsert(rest.cut(Infinity, true) as Cut, isOfPage, rest);
}
