// Gives every item its cells (https://drafts.csswg.org/css-grid-2/#auto-placement-algo). The names here are those of
// `grid-auto-flow: row`; for `column`, the axes are swapped on the way in and out.

import { clamp } from "../../../core/numbers.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { perStyle } from "../../../css/style/per-style.ts";
import type { Box } from "../../boxes/box.ts";
import { largest } from "../items/item.ts";
import type { ExplicitGrid, GridAxis } from "./explicit-grid.ts";
import { type Request, resolveLines } from "./lines.ts";

/** Tracks count from the start of the implicit grid, and `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface GridItem extends Readonly<Record<GridAxis, Span>> {
  readonly box: Box;
}

export interface ImplicitGrid {
  readonly explicit: ExplicitGrid;
  /** How many tracks come before the explicit grid. */
  readonly offset: number;
  readonly count: number;
}

export interface Placement extends Readonly<Record<GridAxis, ImplicitGrid>> {
  readonly items: readonly GridItem[];
}

/** The taken cells, as the bits of one number for each row. */
class Cells {
  private readonly rows: bigint[] = [];

  /** The first column from `column` on at which the area is free. */
  firstFree(row: number, height: number, column: number, width: number): number {
    let taken = 0n;
    for (let at = row; at < row + height; at++) taken |= this.rows[at] ?? 0n;
    const mask = (1n << BigInt(width)) - 1n;
    let free = column;
    for (taken >>= BigInt(column); (taken & mask) !== 0n; taken >>= 1n) free++;
    return free;
  }

  take(row: number, height: number, column: number, width: number): [row: Span, column: Span] {
    const mask = ((1n << BigInt(width)) - 1n) << BigInt(column);
    for (let at = row; at < row + height; at++) this.rows[at] = (this.rows[at] ?? 0n) | mask;
    return [
      { start: row, end: row + height },
      { start: column, end: column + width },
    ];
  }
}

type Grids = Readonly<Record<GridAxis, ExplicitGrid>>;

type Lines = Pick<ComputedStyle, "gridRowStart" | "gridRowEnd" | "gridColumnStart" | "gridColumnEnd">;

/** A placement without its boxes, which it would keep alive. */
interface Pattern extends Readonly<Record<GridAxis, ImplicitGrid>> {
  readonly items: readonly (Omit<GridItem, "box"> & { readonly style: Lines })[];
}

/** A style may outlive its job, so it keeps no pattern of more items than this. */
const MOST_KEPT = 100;

const lastPattern = perStyle((): { pattern: Pattern | undefined } => ({ pattern: undefined }));

/** A grid is placed several times over, and grids that are styled alike mostly hold the same kinds of items. */
export function placeItems(style: ComputedStyle, boxes: readonly Box[], grids: Grids): Placement {
  const last = lastPattern(style);
  const pattern = last.pattern && suits(last.pattern, boxes, grids) ? last.pattern : patternOf(style, boxes, grids);
  if (boxes.length <= MOST_KEPT) last.pattern = pattern;
  const { items, row, column } = pattern;
  return { items: items.map(({ row, column }, index) => ({ box: boxes[index], row, column })), row, column };
}

function suits({ items, row, column }: Pattern, boxes: readonly Box[], grids: Grids): boolean {
  if (row.explicit !== grids.row || column.explicit !== grids.column || items.length !== boxes.length) return false;
  return items.every(({ style }, index) => asksAlike(style, boxes[index].style));
}

const asksAlike = (a: Lines, b: Lines): boolean =>
  a.gridRowStart === b.gridRowStart &&
  a.gridRowEnd === b.gridRowEnd &&
  a.gridColumnStart === b.gridColumnStart &&
  a.gridColumnEnd === b.gridColumnEnd;

function patternOf(style: ComputedStyle, boxes: readonly Box[], grids: Grids): Pattern {
  const [rows, rowOffset] = fromZero(
    boxes.map(({ style }) => confined(resolveLines(grids.row, style.gridRowStart, style.gridRowEnd), grids.row)),
  );
  const [columns, columnOffset] = fromZero(
    boxes.map(({ style }) =>
      confined(resolveLines(grids.column, style.gridColumnStart, style.gridColumnEnd), grids.column),
    ),
  );
  const { axis, dense } = style.gridAutoFlow;
  const spans =
    axis === "row"
      ? placeInRows(rows, columns, columnOffset + grids.column.count, dense)
      : placeInRows(columns, rows, rowOffset + grids.row.count, dense).map((pair) => pair.reverse());
  const items = boxes.map(({ style }, index) => {
    const [row, column] = spans[index];
    const { gridRowStart, gridRowEnd, gridColumnStart, gridColumnEnd } = style;
    return {
      style: { gridRowStart, gridRowEnd, gridColumnStart, gridColumnEnd },
      row: confine(row, grids.row, rowOffset),
      column: confine(column, grids.column, columnOffset),
    };
  });
  const implicit = (which: GridAxis, offset: number): ImplicitGrid => {
    if (grids[which].isClosed) return { explicit: grids[which], offset: 0, count: grids[which].sizes.length };
    const used = largest(items, (item) => item[which].end);
    return { explicit: grids[which], offset, count: Math.max(offset + grids[which].count, used) };
  };
  return { items, row: implicit("row", rowOffset), column: implicit("column", columnOffset) };
}

/** https://drafts.csswg.org/css-grid-2/#subgrid-implicit */
function confine(span: Span, { isClosed, sizes }: ExplicitGrid, offset: number): Span {
  if (!isClosed) return span;
  const start = clamp(span.start - offset, 0, sizes.length - 1);
  return { start, end: clamp(span.end - offset, start + 1, sizes.length) };
}

function confined(request: Request, grid: ExplicitGrid): Request {
  if (!grid.isClosed) return request;
  if (request.start === undefined) return { start: undefined, span: Math.min(request.span, grid.count) };
  const { start, end } = confine({ start: request.start, end: request.start + request.span }, grid, 0);
  return { start, span: end - start };
}

function fromZero(requests: Request[]): [Request[], offset: number] {
  const offset = largest(requests, ({ start = 0 }) => -start);
  if (offset === 0) return [requests, 0];
  return [requests.map(({ start, span }) => ({ start: start === undefined ? start : start + offset, span })), offset];
}

function placeInRows(rows: Request[], columns: Request[], explicitColumns: number, dense: boolean): Span[][] {
  const cells = new Cells();
  const spans = rows.map(({ start, span }, index): Span[] | undefined => {
    const column = columns[index];
    return start === undefined || column.start === undefined
      ? undefined
      : cells.take(start, span, column.start, column.span);
  });

  // Items that are locked to a row.
  const rowCursors = new Map<number, number>();
  for (const [index, { start, span }] of rows.entries()) {
    if (start === undefined || spans[index]) continue;
    const width = columns[index].span;
    const column = cells.firstFree(start, span, dense ? 0 : (rowCursors.get(start) ?? 0), width);
    spans[index] = cells.take(start, span, column, width);
    rowCursors.set(start, column + width);
  }

  const columnCount = Math.max(
    explicitColumns,
    largest(spans, (pair) => pair?.[1].end ?? 0),
    largest(columns, ({ start = 0, span }) => start + span),
  );
  // Cells only fill up, so a dense search may go on from where the last one for the same shape ended.
  const cursors = new Map<string, Cursor>();
  return spans.map((placed, index) => {
    if (placed) return placed;
    const [height, column] = [rows[index].span, columns[index]];
    const key = dense ? `${height} ${column.span} ${column.start}` : "";
    const cursor = advance(cells, cursors.get(key) ?? { row: 0, column: 0 }, height, column, columnCount);
    cursors.set(key, { row: cursor.row, column: cursor.column + column.span });
    return cells.take(cursor.row, height, cursor.column, column.span);
  });
}

interface Cursor {
  readonly row: number;
  readonly column: number;
}

function advance(cells: Cells, from: Cursor, height: number, { start, span }: Request, columnCount: number): Cursor {
  if (start !== undefined) {
    let row = start < from.column ? from.row + 1 : from.row;
    while (cells.firstFree(row, height, start, span) !== start) row++;
    return { row, column: start };
  }
  for (let row = from.row; ; row++) {
    const column = cells.firstFree(row, height, row === from.row ? from.column : 0, span);
    if (column + span <= columnCount) return { row, column };
  }
}
