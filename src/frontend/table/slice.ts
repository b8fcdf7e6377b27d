// Decides how much of a table goes on a page, and which head and foot it gets there.
import type { Log } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import type { GridRow } from "./grid.ts";
import type { CellContent, Row } from "./model.ts";
import { RowStack } from "./row-stack.ts";
import { type SliceRequest, Slicer, type TableSlice } from "./slicer.ts";
import { type Table, tracksAt } from "./table.ts";

/** Head and foot stop repeating when together they would take more of a page than this. */
const MOST_REPEATED = 0.5;

/** How often a slice is cut again because its foot is not as tall as was guessed. */
const MOST_FOOT_TRIES = 6;

/** The next slice of the table, or `undefined` if it should begin on the next page. */
export function sliceTable<R extends Row, Token, Content extends CellContent<Token>>(
  table: Table<R>,
  given: SliceRequest<R, Token, Content>,
): TableSlice<R, Token, Content> | undefined {
  // All tries share the rows that the first has placed.
  const request = { ...given, from: { ...given.from, place: given.from.place?.open() } };
  const slice = sliceWithHead(table, request);
  const hasRepeats = table.head.length + table.foot.length > 0 || table.varying !== undefined;
  if (!request.force || (slice && slice.height <= request.height) || !hasRepeats) return slice;
  // What overflows the page between head and foot may fit without them.
  const bare = new Slicer(table, request, { head: [], footHeight: undefined }).slice();
  const gains = bare?.rows.some((row) => row.grid.section === "body") || table.varying?.foot !== undefined;
  return bare && bare.height <= request.height && gains ? bare : slice;
}

/** Call it when the slice is painted. A fixed head that is missing has been read before, but a sum has not. */
export function warnIfBare(log: Log, { table, isBare, isFirst, rest }: TableSlice<Row, unknown, unknown>): void {
  const { head, foot } = table.varying ?? {};
  if (!isBare || !((head && !isFirst) || (foot && rest))) return;
  log.warn("A page has no room for the rows that a table makes for it, so they are left out", {
    hint: "The head and the foot may take half of a page, and must leave room for the row between them.",
  });
}

/** Whether a slice is the last is known once it is cut, and the last may have a head of its own. */
function sliceWithHead<R extends Row, Token, Content extends CellContent<Token>>(
  table: Table<R>,
  request: SliceRequest<R, Token, Content>,
): TableSlice<R, Token, Content> | undefined {
  const { index = 0, before } = request.from;
  const headOf = index > 0 ? table.varying?.head : undefined;
  if (!headOf) return sliceWithFoot(table, request, table.head);
  const [middle, last] = [false, true].map((isLast) => () => table.detached("head", headOf({ index, isLast, before })));
  const slice = sliceWithFoot(table, request, middle());
  if (!slice || slice.rest) return slice;
  const ending = sliceWithFoot(table, request, last());
  if (!ending?.rest) return ending;
  // The rest fits under the middle head but not under the last, so some of it goes on after all.
  return sliceWithFoot(table, { ...request, height: slice.height - 1 }, middle());
}

/** The foot depends on the row above it, and which row that is on the height of the foot. */
function sliceWithFoot<R extends Row, Token, Content extends CellContent<Token>>(
  table: Table<R>,
  request: SliceRequest<R, Token, Content>,
  head: readonly GridRow<R>[],
): TableSlice<R, Token, Content> | undefined {
  const { from, height, force, set } = request;
  if (height === Number.POSITIVE_INFINITY) return new Slicer(table, request, { head, footHeight: 0 }).slice();
  const tracks = tracksAt(table, request.width);
  const heightOf = (rows: readonly GridRow<R>[]): Sp => {
    const stack = new RowStack(0, table.gap.y, tracks, set);
    stack.pushWhole(rows);
    return rows.length > 0 ? table.gap.y + stack.bottom : 0;
  };
  let footHeight = from.footHeight ?? heightOf(table.foot);
  if (force && heightOf(head) + footHeight > MOST_REPEATED * height)
    return new Slicer(table, request, { head: [], footHeight: undefined }).slice();
  let fitting: TableSlice<R, Token, Content> | undefined;
  for (let tries = 1; ; tries++) {
    const slice = new Slicer(table, request, { head, footHeight }).slice();
    const fits = slice !== undefined && slice.height <= height;
    const made = slice?.rest?.footHeight;
    // Its borders may be wider than those of the foot that the room was left for.
    const real =
      !slice || made === undefined ? footHeight : fits ? made : Math.max(made, footHeight + slice.height - height);
    if (!fits && fitting) return fitting;
    if (real === footHeight || tries === MOST_FOOT_TRIES || (fits && real > footHeight)) return slice;
    if (fits) fitting = slice;
    footHeight = real;
  }
}
