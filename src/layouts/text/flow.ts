// Runs text through the frames of an area, from page to page, and around cells that are taken.
import { startNode } from "../../backend/node/create.ts";
import type { Box, Node } from "../../backend/node/nodes.ts";
import { BagError } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { LineSlot } from "../../frontend/paragraph/paragraph.ts";
import type { Room } from "../content.ts";
import { type Cells, type Grid, within } from "../grid/grid.ts";
import { heightOf } from "../grid/surface.ts";
import { type Entry, edgesOf, rowsOf, stacked } from "./column.ts";
import { type SetLine, TextParagraph } from "./paragraph.ts";
import { ABOVE_BASELINE } from "./spans.ts";

/** Rows of one frame that text can run through without a gap. */
export interface Stretch {
  readonly grid: Grid;
  readonly frame: Cells;
  readonly frameIndex: number;
  /** Within the frame. */
  readonly row: number;
  /** For each row, the first free column and how many follow. */
  readonly rows: readonly { readonly column: number; readonly width: number }[];
}

/** Where the text goes on. `lines` are the paragraph's remaining ones, as they were broken for `slots`. */
export interface Position {
  readonly entry: number;
  readonly from: number;
  readonly line: number;
  readonly lines?: readonly SetLine[];
  readonly slots?: readonly LineSlot[];
}

export const START: Position = { entry: 0, from: 0, line: 0 };
/** A group has no end, so its text is given this many rows at a time. */
const MOST_ROWS = 100_000;

/** The stretches of the frames from one row on. With `wraps`, a row counts if any cell of it is free. */
export function stretchesOf(
  grid: Grid,
  frames: readonly Cells[],
  first: number,
  firstRow: number,
  wraps: boolean,
): Stretch[] {
  const stretches: Stretch[] = [];
  frames.forEach((frame, frameIndex) => {
    let rows: Stretch["rows"][number][] | undefined;
    for (
      let row = frameIndex === first ? firstRow : 1;
      frameIndex >= first && row <= Math.min(frame.height, MOST_ROWS);
      row++
    ) {
      const free = freeRun(grid, frame, row);
      if (free.width < (wraps ? 1 : frame.width)) rows = undefined;
      else if (rows) rows.push(free);
      else {
        rows = [free];
        stretches.push({ grid, frame, frameIndex, row, rows });
      }
    }
  });
  return stretches;
}

function freeRun(grid: Grid, frame: Cells, row: number): Stretch["rows"][number] {
  let widest = { column: 1, width: grid.taken[frame.row + row - 1] ? 0 : frame.width };
  for (let [column, start] = [1, 1]; column <= frame.width && widest.width < frame.width; column++) {
    const cell = within(frame, { column, row, width: 1, height: 1 });
    if (grid.isTaken(cell.column, cell.row)) start = column + 1;
    else if (column - start + 1 > widest.width) widest = { column: start, width: column - start + 1 };
  }
  return widest;
}

export const roomIn = ({ grid, rows }: Stretch): Sp => grid.down.lengthOf({ cells: rows.length });

/** The part that is free in all rows that a line touches above its baseline. */
function slotAt({ grid: { across, down }, rows }: Stretch, top: Sp, height: Sp): LineSlot {
  let [first, end] = [1, Infinity];
  const from = Math.min(rows.length, Math.max(1, down.cellAt(down.start + top)));
  for (const { column, width } of rows.slice(from - 1, Math.max(from, down.cellsFor(top + ABOVE_BASELINE * height)))) {
    [first, end] = [Math.max(first, column), Math.min(end, column + width)];
  }
  return { left: across.positionOf(first) - across.start, width: across.lengthOf({ cells: Math.max(1, end - first) }) };
}

const sameSlot = (a: LineSlot, b: LineSlot): boolean => a.left === b.left && a.width === b.width;
const slotOf = (slots: readonly LineSlot[], line: number): LineSlot => slots[Math.min(line, slots.length - 1)];

/** The slots of lines of one leading, from `top` on through the stretches. */
function slotsFrom(stretches: readonly Stretch[], top: Sp, leading: Sp): LineSlot[] {
  const slots: LineSlot[] = [];
  const [
    {
      rows: [usual],
      frame,
    },
  ] = stretches;
  const isEven = stretches.every(
    (stretch) =>
      stretch.frame.width === frame.width &&
      stretch.rows.every(({ column, width }) => column === usual.column && width === usual.width),
  );
  for (const [index, stretch] of isEven ? [] : stretches.entries()) {
    for (let y = index === 0 ? top : 0; y + leading <= roomIn(stretch); y += Math.max(leading, 65536))
      slots.push(slotAt(stretch, y, leading));
  }
  while (slots.length > 1 && sameSlot(slots[slots.length - 1], slots[slots.length - 2])) slots.pop();
  return slots.length > 0 ? slots : [slotAt(stretches[0], top, leading)];
}

export interface Filled {
  readonly box: Box;
  /** `undefined` once all is set. */
  readonly rest: Position | undefined;
}

const sizeOf = (node: Node): Sp =>
  "height" in node ? node.height + node.depth : node.kind === "kern" ? node.width : 0;
const sizeOfAll = (nodes: readonly Node[]): Sp => nodes.reduce((sum, node) => sum + sizeOf(node), 0);

/**
 * Sets as much as fits into `height` of the first stretch. The others tell the shape of the lines that follow.
 * With `force`, it sets something whatever the rules for breaks.
 */
export function fillStretch(
  entries: readonly Entry[],
  start: Position,
  stretches: readonly Stretch[],
  height: Sp,
  room: Room,
  force: boolean,
): Filled {
  const [stretch] = stretches;
  const width = stretch.grid.across.lengthOf({ cells: stretch.frame.width });
  const nodes: Node[] = [];
  let used = 0;
  /** The last place where the text may break, and how many nodes lie above it. */
  let allowed = { count: 0, position: start };
  const add = (added: readonly Node[]): void => {
    for (const node of added) nodes.push({ ...node });
    used += sizeOfAll(added);
  };
  const end = (rest: Position | undefined, count = nodes.length): Filled => ({
    box: stacked(nodes.slice(0, count), width),
    rest,
  });
  const breakBefore = (position: Position): Filled =>
    force && allowed.count === 0 ? end(position) : end(allowed.position, allowed.count);

  for (let position = start; position.entry < entries.length; position = { ...START, entry: position.entry + 1 }) {
    const entry = entries[position.entry];
    const mustSet = force && used === 0;
    if (entry instanceof TextParagraph) {
      const { format } = entry;
      const edges = edgesOf(format, width, used === 0 && stretch.row === 1);
      const padding = used === 0 && start !== START ? format.columnPadding : 0;
      const above =
        position.line === 0
          ? edges.above
          : edgesOf({ ...format, marginTop: padding, borderTop: 0, paddingTop: 0 }, width).above;
      const top = used + sizeOfAll(above);
      const slots = slotsFrom(stretches, top, entry.leading);
      const known = position.slots;
      const holds =
        known &&
        Array.from({ length: Math.min(position.lines?.length ?? 0, Math.max(slots.length, known.length)) }).every(
          (_, at) => sameSlot(slotOf(known, at), slotOf(slots, at)),
        );
      const lines = holds && position.lines ? position.lines : entry.lines(slots, position.from, position.line);
      let fitting = 0;
      for (let y = top; fitting < lines.length && y + heightOf(lines[fitting].box) <= height; fitting++)
        y += heightOf(lines[fitting].box);
      let count = fitting === lines.length ? fitting : Math.min(fitting, lines.length - format.widows);
      if (count < lines.length && count < (position.line === 0 ? format.orphans : 1))
        count = mustSet ? Math.max(1, fitting) : 0;
      if (count === 0) return breakBefore(position);
      add([...above, ...lines.slice(0, count).map(({ box }) => box)]);
      if (count < lines.length) {
        const rest = slots.slice(Math.min(count, slots.length - 1));
        return end({
          entry: position.entry,
          from: lines[count - 1].end,
          line: position.line + count,
          lines: lines.slice(count),
          slots: rest,
        });
      }
      add(edges.below);
      if (!format.breaksBelow) continue;
    } else if (Array.isArray(entry)) {
      const rows = rowsOf(entry, { ...room, width }, 0);
      if (used + sizeOfAll(rows) > height && !mustSet) return breakBefore(position);
      add(rows);
    } else if (entry.kind === "action") {
      add([startNode(entry.effect)]);
      continue;
    } else throw new BagError("script", "VSpace can stand in a table cell only");
    allowed = { count: nodes.length, position: { ...START, entry: position.entry + 1 } };
  }
  return end(undefined);
}
