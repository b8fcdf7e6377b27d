// Footnotes at the foot of the column that calls them.
import type { Sp } from "../../core/sp.ts";
import { isAtEnd } from "./columns.ts";
import {
  type Attempt,
  continueNotes,
  fillWithNotes,
  NO_NOTES,
  type NoteArea,
  type Notes,
  notePieces,
} from "./footnotes.ts";
import type { Cursor, Item, Piece, Region } from "./items.ts";

/** The pieces of a column, with its notes below the floats at its foot. */
export function withNotes(pieces: readonly Piece[], area: NoteArea, width: Sp): Piece[] {
  const raised = pieces.map((piece) => (piece.isAtFoot ? { ...piece, top: piece.top - area.height } : piece));
  return [...raised, ...notePieces(area, width)];
}

/** Each column is filled as a page with notes is. The notes become pieces of it, so `area` only has what is carried. */
export function fillWithColumnNotes(
  queue: readonly Item[],
  start: Cursor,
  region: Region,
  notes: Notes,
  before: NoteArea,
): Attempt {
  const columns: Piece[][] = [];
  const keys: unknown[] = [];
  let [end, { carried }, height, lastHeight] = [start, before, 0, 0];
  while (columns.length < region.count && (!isAtEnd(queue, end) || carried.length > 0)) {
    const continued = continueNotes(carried, region.height);
    const force = region.force && continued.height === 0;
    const { filling, area, keys: called } = fillWithNotes(queue, end, { ...region, count: 1, force }, notes, continued);
    const text = filling.columns[0] ?? [];
    if (text.length + area.parts.length === 0) break;
    columns.push(withNotes(text, area, region.width));
    keys.push(...called);
    [end, carried, lastHeight] = [filling.end, area.carried, filling.height + area.height];
    height = Math.max(height, lastHeight);
  }
  return { filling: { columns, end, height, lastHeight }, area: { ...NO_NOTES, carried }, keys };
}
