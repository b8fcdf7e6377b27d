// Fills one slice of a table with rows, up to the best break. https://drafts.csswg.org/css-tables-3/#fragmentation
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { half, widest } from "./borders.ts";
import type { GridRow } from "./grid.ts";
import type { CellContent, Row, TablePart } from "./model.ts";
import { RowLink, type RowPlace } from "./row-links.ts";
import { type CellSetter, type OpenCell, type PlacedRow, type RowRequest, RowStack } from "./row-stack.ts";
import { type Table, type Track, tracksAt } from "./table.ts";

/** Where a slice starts. It can be used any number of times. */
export interface TableToken<R extends Row, Token> {
  readonly place: RowPlace<R> | undefined;
  /** Whether the row at `place` began in the slice before. */
  readonly inside?: boolean;
  readonly carried?: readonly OpenCell<R["cells"][number], Token>[];
  readonly heightLeft?: Sp;
  /** How many slices came before, and the last row of the body that ended in them. */
  readonly index?: number;
  readonly before?: R;
  /** That of the slice before, as a guess at the next. */
  readonly footHeight?: Sp;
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
  /** The least height of each row, by its index. */
  readonly heights?: readonly Sp[];
  /** Whether a row's forced break does not apply here, as one of columns on a page without them. */
  readonly ignoresBreak?: (row: R) => boolean;
  /** As `RowRequest.slicesOver`. */
  readonly slicesRowsOver?: Sp;
  readonly set: CellSetter<R["cells"][number], Token, Content>;
}

export interface TableSlice<R extends Row, Token, Content> {
  readonly table: Table<R>;
  readonly width: Sp;
  readonly height: Sp;
  readonly tracks: readonly Track[];
  readonly rows: readonly PlacedRow<R, Content>[];
  readonly isFirst: boolean;
  /** Whether its head and foot were too tall to repeat. */
  readonly isBare: boolean;
  /** Whether a break goes through its first and its last row, and leaves them without a border. */
  readonly isOpen: { readonly top: boolean; readonly bottom: boolean };
  readonly rest: TableToken<R, Token> | undefined;
  /** The row that the rest starts with. */
  readonly nextRow: R | undefined;
  /** Whether a row or its content asked for the break. */
  readonly forced: boolean;
}

interface Repeats<R extends Row> {
  readonly head: readonly GridRow<R>[];
  /** The room to leave for the foot, with the gap above it. Without it, neither head nor foot repeats. */
  readonly footHeight: Sp | undefined;
}

interface Break<R extends Row> {
  /** How many rows stay above it. */
  readonly count: number;
  readonly link: RowLink<R>;
  readonly inside?: boolean;
  readonly forced?: boolean;
}

export class Slicer<R extends Row, Token, Content extends CellContent<Token>> {
  private readonly start: RowLink<R> | undefined;
  private readonly tracks: readonly Track[];
  private readonly isFirst: boolean;
  private readonly isOpenAtTop: boolean;
  private readonly stack: RowStack<R, Token, Content>;
  private readonly repeats: boolean;
  private readonly footHeight: Sp;
  /** How many rows of the stack are the repeated head. */
  private readonly headCount: number;
  /** The foot that `varying` has given for the end of the table. */
  private ending: { readonly link: RowLink<R> | undefined } | undefined;

  constructor(
    private readonly table: Table<R>,
    private readonly request: SliceRequest<R, Token, Content>,
    { head: repeated, footHeight }: Repeats<R>,
  ) {
    const { place, index = 0 } = request.from;
    const link = place?.open();
    this.start = link;
    this.tracks = tracksAt(table, request.width);
    this.isFirst = index === 0;
    this.repeats = footHeight !== undefined;
    this.footHeight = footHeight ?? 0;
    const head = link && link.row.section !== "head" && index > 0 ? repeated : [];
    this.isOpenAtTop = head.length === 0 && request.from.inside === true && !table.closesBreaks;
    const top = this.isOpenAtTop ? 0 : this.roomAt("top", head[0] ?? link?.row, this.isFirst);
    this.stack = new RowStack(top, table.gap.y, this.tracks, request.set);
    this.stack.pushWhole(head);
    this.headCount = head.length;
  }

  slice(): TableSlice<R, Token, Content> | undefined {
    const { table, stack, tracks, isFirst, request } = this;
    const at = this.fill();
    if (at === "none") return undefined;
    if (at) stack.rows.length = at.count;
    const carried = at && stack.breakOff(at.inside ?? false);
    const last = stack.rows.at(-1)?.grid;
    const ended = this.lastEnded(at?.inside ? 1 : 0);
    const footFollows = this.repeats && last?.section === "body" && at?.link.row.section === "body";
    const foot = footFollows ? this.footAfter(ended) : [];
    if (last && foot.length > 0) stack.rows[stack.rows.length - 1].height += this.overlap(foot[0].top, last.bottom);
    const isOpen = { top: this.isOpenAtTop, bottom: foot.length === 0 && at?.inside === true && !table.closesBreaks };
    const below = isOpen.bottom ? 0 : this.roomAt("bottom", foot.at(-1) ?? last, at === undefined);
    const missing = isFirst && !at ? Math.min(request.minHeight ?? 0, request.height) - stack.bottom - below : 0;
    if (missing > 0 && last) stack.stretch(missing);
    stack.settle(0);
    const [count, bodyBottom] = [stack.rows.length, stack.bottom];
    stack.pushWhole(foot);
    stack.settle(count);
    const full = stack.bottom + below + (last ? 0 : Math.max(0, missing));
    const height = at || !last ? full : full - clamp(full - request.height, 0, this.yieldingGap);
    const lastTrack = tracks.at(-1);
    const width = Math.max(request.width, lastTrack ? lastTrack.x + lastTrack.width + table.right : 0);
    const rest = at && {
      place: at.link.place(),
      inside: at.inside ?? false,
      carried,
      heightLeft: at.inside ? stack.rows[count - 1].heightLeft : 0,
      index: this.part(false).index + 1,
      before: ended,
      footHeight: footFollows && table.varying?.foot ? stack.bottom - bodyBottom : undefined,
    };
    return {
      table,
      width,
      height,
      tracks,
      rows: stack.rows,
      isFirst,
      isBare: !this.repeats,
      isOpen,
      rest,
      nextRow: at?.link.row.source,
      forced: at?.forced ?? false,
    };
  }

  /** The spacing below the last row ends with the page, as a margin does. */
  private get yieldingGap(): Sp {
    return this.table.spacesBreaks ? 0 : this.table.gap.y;
  }

  private part(isLast: boolean): TablePart<R> {
    const { index = 0, before } = this.request.from;
    return { index, isLast, before };
  }

  /** The last row of the body that is all set, if the last `open` rows of the stack are not. */
  private lastEnded(open: number): R | undefined {
    const { rows } = this.stack;
    const row = rows.findLast(({ grid }, at) => at < rows.length - open && grid.section === "body");
    return row ? row.grid.source : this.request.from.before;
  }

  private footAfter(last: R | undefined): readonly GridRow<R>[] {
    const { varying, detached, foot } = this.table;
    return varying?.foot ? detached("foot", varying.foot(this.part(false), last)) : foot;
  }

  /** The row after this one. A foot that varies is made when the body ends. */
  private next(link: RowLink<R>): RowLink<R> | undefined {
    const { varying, detached } = this.table;
    const { row, next } = link;
    if (!varying?.foot || row.section === "foot" || (next && next.row.section !== "foot")) return next;
    const last = row.section === "body" ? row.source : undefined;
    this.ending ??= { link: RowLink.first(detached("foot", varying.foot(this.part(true), last)).values()) };
    return this.ending.link;
  }

  /** Adds rows up to the best break, which it returns; `undefined` if the table ends here. */
  private fill(): Break<R> | "none" | undefined {
    const { stack, request } = this;
    let allowed: Break<R> | undefined;
    let bandStart = stack.rows.length;
    for (let link = this.start; link; link = this.next(link)) {
      const { row } = link;
      const count = stack.rows.length;
      const breakBefore = this.breakBefore(row);
      if (breakBefore === "force") return { count, link, forced: true };
      if (breakBefore === "auto") allowed = { count, link };
      const rowRequest = this.rowRequest(link);
      let placed = this.tryRow(rowRequest);
      if (!placed || (placed.isSplit && !this.maySplit(placed, rowRequest))) {
        if (allowed) return allowed;
        if (!request.force) return "none";
        if (!placed && this.hasProgressed()) return { count, link };
        placed ??= this.tryRow({ ...rowRequest, force: true });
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

  /** A row that a break goes through has other things below it than one that is whole. */
  private tryRow(request: RowRequest<R, Token>): PlacedRow<R, Content> | undefined {
    const whole = this.stack.try(request);
    if (whole && !whole.isSplit) return whole;
    const { row } = request;
    const below = this.roomForFoot(row, false) ?? (this.table.closesBreaks ? this.roomAt("bottom", row, false) : 0);
    const limit = this.request.height - below;
    if (limit === request.limit) return whole;
    const split = this.stack.try({ ...request, limit, spanLimit: Math.min(limit, request.spanLimit ?? limit) });
    return split?.isSplit || limit < request.limit ? split : whole;
  }

  private roomForFoot(row: GridRow<R>, isEnd: boolean): Sp | undefined {
    const { table, footHeight } = this;
    const hasFoot = footHeight > 0 || (this.repeats && table.foot.length > 0 && !table.varying?.foot);
    if (row.section !== "body" || !hasFoot) return undefined;
    return (
      this.overlap(table.foot[0]?.top ?? [], row.bottom) +
      footHeight +
      this.roomAt("bottom", table.foot.at(-1) ?? row, isEnd)
    );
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
    const given = row.source.breakBefore;
    const breakBefore = given === "force" && this.request.ignoresBreak?.(row.source) ? "auto" : given;
    const above = this.stack.rows[this.stack.rows.length - 1].grid;
    const holdsOn = row.section !== above.section || (row.section === "foot" && this.repeats);
    return holdsOn && breakBefore === "auto" ? "avoid" : breakBefore;
  }

  private rowRequest(link: RowLink<R>): RowRequest<R, Token> {
    const { table, request, stack } = this;
    const { row, next } = link;
    const endsBody = next?.row.section !== "body";
    // A foot that varies is another one at the end, and takes its own room there.
    const foot = endsBody && table.varying?.foot ? undefined : this.roomForFoot(row, endsBody);
    const limit =
      request.height - (foot ?? this.roomAt("bottom", row, next === undefined)) + (next ? 0 : this.yieldingGap);
    // The break may come below another row, whose border is wider.
    const spanLimit = limit - half(table.widestRule);
    const above = stack.rows.at(-1)?.grid;
    const lead = above && above.bottom !== row.top ? this.overlap(above.bottom, row.top) : 0;
    const slicesOver = request.slicesRowsOver;
    const height = row.section === "foot" && table.varying?.foot ? 0 : request.heights?.[row.index];
    if (stack.rows.length > this.headCount) return { row, limit, spanLimit, lead, height, slicesOver };
    const { carried, inside: continued, heightLeft } = request.from;
    return { row, limit, spanLimit, lead, height: continued ? heightLeft : height, slicesOver, carried, continued };
  }

  /** How much further the border of a repeated row reaches into its neighbour than the neighbour's own would. */
  private overlap(repeated: GridRow["top"], own: GridRow["top"]): Sp {
    return half(Math.max(0, widest(repeated) - widest(own)));
  }

  private roomAt(side: "top" | "bottom", row: GridRow<R> | undefined, isEnd: boolean): Sp {
    const { spacing, borders, padding, closesBreaks, spacesBreaks, gap } = this.table;
    const framed = isEnd || closesBreaks;
    if (spacing === "collapse") return row ? half(Math.max(widest(row[side]), framed ? borders[side].width : 0)) : 0;
    return framed ? (row && (isEnd || spacesBreaks) ? gap.y : 0) + borders[side].width + padding[side] : 0;
  }
}
