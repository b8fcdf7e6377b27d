// Fills a page of a flow as it was planned.
import { sumOf } from "../../../core/numbers.ts";
import { sp } from "../../../core/sp.ts";
import type { Galley } from "../../galley.ts";
import type { Part, PlacedInsert, PlannedColumn, PlannedPage } from "../../pagination/model.ts";
import type { TextSetting } from "../../pagination/text-settings.ts";
import { linesEndingAt } from "../../pagination/variants.ts";
import { withNotes } from "../column-notes.ts";
import { topOnGrid } from "../columns.ts";
import { type Column, EMPTY_COLUMN, heightOf, nextTop, piecesOf, roomOf, withPiece } from "../floats.ts";
import { type Attempt, continueNotes, NO_NOTES, type NoteArea, type Notes, withPart } from "../footnotes.ts";
import type { Cursor, Item, Piece, Region } from "../items.ts";
import { LineGalley } from "../line-galley.ts";
import { type FlowInsert, gapAboveNote } from "./inserts.ts";
import type { FlowBlock, Surroundings } from "./survey.ts";

/** By how much a column may differ from its plan. */
const TOLERANCE = sp(0.1);

/** The galley of a block in the setting that a part of it has. */
export function galleyOf({ galley }: FlowBlock, { ends }: TextSetting): Galley {
  if (!ends || !(galley instanceof LineGalley)) return galley;
  const { text } = galley;
  const lines = linesEndingAt(text.paragraph, text.shape, ends);
  return lines ? new LineGalley({ ...text, known: undefined }, lines) : galley;
}

/** `undefined` if it comes out otherwise. `before` has the notes that go on from the last page. */
export function fillPlanned(
  queue: readonly Item[],
  start: Cursor,
  before: NoteArea,
  blocks: readonly FlowBlock[],
  page: PlannedPage,
  { notes, notesAreOfPage, region }: Surroundings,
): Attempt | undefined {
  const columns: Piece[][] = [];
  const called: unknown[] = [];
  let [end, area, height, lastHeight] = [start, before, 0, 0];
  const addNotes = (to: NoteArea, inserts: readonly PlacedInsert[]): NoteArea =>
    inserts.reduce((sum, placed) => withNote(sum, placed, notes, called), to);
  for (const planned of page.columns) {
    const filled = fillColumn(queue, end, blocks, planned, region);
    if (!filled) return undefined;
    const [column, pieces] = [filled.column, piecesOf(filled.column)];
    area = addNotes(notesAreOfPage ? area : continueNotes(area.carried, region.height), planned.inserts);
    columns.push(notesAreOfPage ? pieces : withNotes(pieces, area, region.width));
    [end, lastHeight] = [filled.end, heightOf(column) + (notesAreOfPage ? 0 : area.height)];
    height = Math.max(height, lastHeight);
  }
  area = notesAreOfPage ? addNotes(area, page.inserts) : { ...NO_NOTES, carried: area.carried };
  const filling = { columns, end, height, lastHeight };
  const keys = notes.calledIn(filling);
  const hasItsNotes = keys.length === called.length && keys.every((key) => called.includes(key));
  return hasItsNotes && height + area.height <= region.height + TOLERANCE ? { filling, area, keys } : undefined;
}

/** A note that has begun is in the area already. The key of any other is added to `called`. */
function withNote(area: NoteArea, { insert, height, rest }: PlacedInsert, notes: Notes, called: unknown[]): NoteArea {
  const { key } = insert as FlowInsert;
  if (key === undefined || area.carried.length > 0) return area;
  const { galley, whole } = notes.get(key);
  const part = rest ? galley.cut(height - gapAboveNote(area.parts.length === 0), false) : whole;
  if (!part) return area;
  called.push(key);
  return withPart(area, part);
}

function fillColumn(
  queue: readonly Item[],
  start: Cursor,
  blocks: readonly FlowBlock[],
  { parts, height, inserts }: PlannedColumn,
  region: Region,
): { column: Column; end: Cursor } | undefined {
  let column = EMPTY_COLUMN;
  let { index, rest } = start;
  for (const part of parts) {
    const block = blocks[part.block];
    const { item } = block;
    const isRest = rest !== undefined;
    if (isRest !== (part.from > 0 || block.isRest)) return undefined;
    const galley = rest ?? galleyOf(block, part.setting);
    const top = topOnGrid(item, galley, nextTop(column, item, isRest, region.width) + part.stretch, region);
    const cut =
      galley === item.galley && item.whole && !isCut(part) ? item.whole : galley.cut(height - top + TOLERANCE, false);
    if (!cut || (cut.rest !== undefined) !== isCut(part)) return undefined;
    column = withPiece(column, { item, part: cut, isFirst: !isRest, top });
    rest = cut.rest;
    index = queue.length - (rest ? block.itemsAfter + 1 : block.itemsAfterFloats);
  }
  const passed = queue.slice(start.index, index).filter(({ float }) => float !== undefined);
  const floats = [...(start.floats ?? []), ...passed];
  const placed = inserts.filter(({ insert }) => (insert as FlowInsert).float).length;
  const ends = floats.slice(0, placed);
  return {
    column: { ...column, ends, reserved: sumOf(ends, roomOf) },
    end: { index, rest, floats: floats.slice(placed) },
  };
}

const isCut = ({ to, setting }: Part): boolean => to < setting.slices.length;
