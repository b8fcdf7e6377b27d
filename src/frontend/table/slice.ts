// Decides how much of a table goes on a page. https://drafts.csswg.org/css-tables-3/#fragmentation
import type { Sp } from "../../core/sp.ts";
import { half, widest } from "./borders.ts";
import type { GridRow, RowLink } from "./grid.ts";
import type { CellContent, Row } from "./model.ts";
import { type CellSetter, type OpenCell, type PlacedRow, type RowRequest, RowStack } from "./row-stack.ts";
import { type Table, type Track, tracksAt } from "./table.ts";

/** Head and foot stop repeating when together they would take more of a page than this. */
const MOST_REPEATED = 0.5;

/** Where a slice starts. It can be used any number of times. */
export interface TableToken<R extends Row, Token> {
  readonly link: RowLink<R> | undefined;
  /** Whether the row at `link` began in the slice before. */
  readonly inside?: boolean;
  readonly carried?: readonly OpenCell<R["cells"][number], Token>[];
}

export interface SliceRequest<R extends Row, Token, Content extends CellContent<Token>> {
  readonly from: TableToken<R, Token>;
  readonly width: Sp;
  /** `Infinity` if the table is not to break. */
  readonly height: Sp;
  /** Whether something must be set even if nothing fits. */
  readonly force: boolean;
  /** A table that is whole in this slice grows to this height. */
  readonly minHeight?: Sp;
  readonly set: CellSetter<R["cells"][number], Token, Content>;
}

export interface TableSlice<R extends Row, Token, Content> {
  readonly table: Table<R>;
  readonly width: Sp;
  readonly height: Sp;
  readonly tracks: readonly Track[];
  readonly rows: readonly PlacedRow<R, Content>[];
  readonly isFirst: boolean;
  readonly rest: TableToken<R, Token> | undefined;
  /** Whether a row or its content asked for the break. */
  readonly forced: boolean;
}

/** The next slice of the table, or `undefined` if it should begin on the next page. */
export function sliceTable<R extends Row, Token, Content extends CellContent<Token>>(
  table: Table<R>,
  request: SliceRequest<R, Token, Content>,
): TableSlice<R, Token, Content> | undefined {
  const slice = new Slicer(table, request, true).slice();
  if (!request.force || (slice && slice.height <= request.height) || table.head.length + table.foot.length === 0) {
    return slice;
  }
  // What overflows the page between head and foot may fit without them.
  const bare = new Slicer(table, request, false).slice();
  return bare && bare.height <= request.height && bare.rows.some((row) => row.grid.section === "body") ? bare : slice;
}

interface Break<R extends Row> {
  /** How many rows stay above it. */
  readonly count: number;
  readonly link: RowLink<R>;
  readonly inside?: boolean;
  readonly forced?: boolean;
}

class Slicer<R extends Row, Token, Content extends CellContent<Token>> {
  private readonly tracks: Track[];
  private readonly isFirst: boolean;
  private readonly stack: RowStack<R, Token, Content>;
  private readonly repeats: boolean;
  private readonly footHeight: Sp;
  /** How many rows of the stack are the repeated head. */
  private readonly headCount: number;

  constructor(
    private readonly table: Table<R>,
    private readonly request: SliceRequest<R, Token, Content>,
    mayRepeat: boolean,
  ) {
    const { from, height, force, set } = request;
    const first = from.link?.row;
    this.tracks = tracksAt(table, request.width);
    this.isFirst = !first || (first.index === 0 && !from.inside);
    const breaks = mayRepeat && height < Number.POSITIVE_INFINITY;
    this.footHeight = breaks ? this.heightOf(table.foot) : 0;
    this.repeats =
      mayRepeat && !(breaks && force && this.heightOf(table.head) + this.footHeight > MOST_REPEATED * height);
    const head = this.repeats && first && first.section !== "head" ? table.head : [];
    this.stack = new RowStack(this.roomAbove(head[0] ?? first), table.gap.y, this.tracks, set);
    this.stack.pushWhole(head);
    this.headCount = head.length;
  }

  slice(): TableSlice<R, Token, Content> | undefined {
    const { table, stack, tracks, isFirst, request } = this;
    const at = this.fill();
    if (at === "none") return undefined;
    const rest = at && this.breakAt(at);
    const last = stack.rows.at(-1)?.grid;
    const footFollows =
      rest !== undefined && last !== undefined && this.repeatsFoot(last) && at?.link.row.section === "body";
    if (footFollows) stack.rows[stack.rows.length - 1].height += this.overlap(table.foot[0].top, last.bottom);
    const below = this.roomBelow(footFollows ? table.foot.at(-1) : last, rest === undefined);
    const missing = isFirst && !rest ? Math.min(request.minHeight ?? 0, request.height) - stack.bottom - below : 0;
    if (missing > 0 && last) stack.stretch(missing);
    stack.settle(0);
    const count = stack.rows.length;
    if (footFollows) stack.pushWhole(table.foot);
    stack.settle(count);
    const height = stack.bottom + below + (last ? 0 : Math.max(0, missing));
    const lastTrack = tracks.at(-1);
    const width = Math.max(request.width, lastTrack ? lastTrack.x + lastTrack.width + table.right : 0);
    return { table, width, height, tracks, rows: stack.rows, isFirst, rest, forced: at?.forced ?? false };
  }

  /** Adds rows up to the best break, which it returns; `undefined` if the table ends here. */
  private fill(): Break<R> | "none" | undefined {
    const { stack, request } = this;
    let allowed: Break<R> | undefined;
    let bandStart = stack.rows.length;
    for (let link = request.from.link; link; link = link.next) {
      const { row } = link;
      const count = stack.rows.length;
      const breakBefore = this.breakBefore(row);
      if (breakBefore === "force") return { count, link, forced: true };
      if (breakBefore === "auto") allowed = { count, link };
      const rowRequest = this.rowRequest(link);
      let placed = stack.try(rowRequest);
      if (!placed || (placed.isSplit && !this.maySplit(placed, rowRequest))) {
        if (allowed) return allowed;
        if (!request.force) return "none";
        if (!placed && this.hasProgressed()) return { count, link };
        placed ??= stack.try({ ...rowRequest, force: true });
        if (!placed) return "none";
      }
      const forced = placed.isSplit && this.isForced(placed);
      stack.push(placed);
      if (placed.isSplit) return { count: count + 1, link, inside: true, forced };
      if (!row.endsBand) continue;
      stack.evenBand(bandStart, rowRequest.limit);
      bandStart = count + 1;
    }
    return undefined;
  }

  /** Whether the stack holds something that the next page would not show again. */
  private hasProgressed(): boolean {
    const last = this.stack.rows.at(-1);
    return last !== undefined && !last.repeated && !(this.repeats && last.grid.section === "head");
  }

  /** A row that is to stay whole gains nothing by moving on if the next page cannot hold it either. */
  private maySplit(row: PlacedRow<R, Content>, request: RowRequest<R, Token>): boolean {
    if (row.grid.source.breakInside === "auto" || this.isForced(row)) return true;
    if (!this.request.force || !this.hasProgressed()) return false;
    const whole = this.stack.try({ ...request, limit: Number.POSITIVE_INFINITY });
    return whole !== undefined && whole.ownHeight > request.limit - this.stack.rows[this.headCount].top;
  }

  private isForced(row: PlacedRow<R, Content>): boolean {
    const spanning = this.stack.rows.at(-1)?.open.map(({ cell }) => cell) ?? [];
    return [...spanning, ...row.cells].some((cell) => cell.content?.forced);
  }

  /** The head stays with the body's first row, and the foot with its last. */
  private breakBefore(row: GridRow<R>): Row["breakBefore"] {
    if (this.request.height === Number.POSITIVE_INFINITY || !this.hasProgressed()) return "avoid";
    const { breakBefore } = row.source;
    const above = this.stack.rows[this.stack.rows.length - 1].grid;
    const holdsOn = row.section !== above.section || (row.section === "foot" && this.repeats);
    return holdsOn && breakBefore === "auto" ? "avoid" : breakBefore;
  }

  private rowRequest(link: RowLink<R>): RowRequest<R, Token> {
    const { table, request, stack } = this;
    const { row } = link;
    const below = this.repeatsFoot(row)
      ? this.overlap(table.foot[0].top, row.bottom) +
        table.gap.y +
        this.footHeight +
        this.roomBelow(table.foot.at(-1), true)
      : this.roomBelow(row, link.next === undefined);
    const limit = request.height - below;
    // The break may come below another row, whose border is wider.
    const spanLimit = limit - half(table.widestRule);
    if (stack.rows.length > this.headCount) return { row, limit, spanLimit };
    const lead = this.headCount > 0 ? this.overlap(table.head[this.headCount - 1].bottom, row.top) : 0;
    return { row, limit, spanLimit, lead, carried: request.from.carried, continued: request.from.inside };
  }

  private repeatsFoot(row: GridRow<R>): boolean {
    return this.repeats && row.section === "body" && this.table.foot.length > 0;
  }

  private breakAt({ count, link, inside = false }: Break<R>): TableToken<R, Token> {
    this.stack.rows.length = count;
    return { link, inside, carried: this.stack.breakOff(inside) };
  }

  private heightOf(rows: readonly GridRow<R>[]): Sp {
    const stack = new RowStack(0, this.table.gap.y, this.tracks, this.request.set);
    stack.pushWhole(rows);
    return stack.bottom;
  }

  /** How much further the border of a repeated row reaches into its neighbour than the neighbour's own would. */
  private overlap(repeated: GridRow["top"], own: GridRow["top"]): Sp {
    return half(Math.max(0, widest(repeated) - widest(own)));
  }

  private roomAbove(row: GridRow<R> | undefined): Sp {
    return this.roomAt("top", row, this.isFirst);
  }

  private roomBelow(row: GridRow<R> | undefined, isEnd: boolean): Sp {
    return this.roomAt("bottom", row, isEnd);
  }

  private roomAt(side: "top" | "bottom", row: GridRow<R> | undefined, isEnd: boolean): Sp {
    const { spacing, borders, padding, closesBreaks, gap } = this.table;
    const framed = isEnd || closesBreaks;
    if (spacing === "collapse") return row ? half(Math.max(widest(row[side]), framed ? borders[side].width : 0)) : 0;
    return (row ? gap.y : 0) + (framed ? borders[side].width + padding[side] : 0);
  }
}
