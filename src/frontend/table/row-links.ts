// The way through a table's rows, which are placed in the grid only as far as pages need them.
import type { GridRow } from "./grid.ts";
import type { Row } from "./model.ts";

/** Places the rows from the one at `index` on, which starts a band. */
export type RowReader<R extends Row> = (index: number) => Iterator<GridRow<R>>;

/** A place in the rows, from which they can be read any number of times. */
export interface RowPlace<R extends Row> {
  open(): RowLink<R> | undefined;
}

/** A place is not found anew if that takes more rows than this, as far down in a cell that spans thousands. */
const LONGEST_WAY = 64;

/** It leads forwards only, so rows that are set can be forgotten. */
export class RowLink<R extends Row> implements RowPlace<R> {
  private following: RowLink<R> | undefined;

  private constructor(
    readonly row: GridRow<R>,
    private unread: Iterator<GridRow<R>> | undefined,
    private readonly read: RowReader<R> | undefined,
    /** Where its band starts, and the band above, which has a say in the line between them. */
    private readonly band: number,
    private readonly bandAbove: number,
  ) {}

  /** Without `read`, the rows can be placed only once. */
  static first<R extends Row>(rows: Iterator<GridRow<R>>, read?: RowReader<R>): RowLink<R> | undefined {
    const { done, value: row } = rows.next();
    return done ? undefined : new RowLink(row, rows, read, row.index, row.index);
  }

  get next(): RowLink<R> | undefined {
    const { unread, read, band } = this;
    if (!unread) return this.following;
    const { done, value: row } = unread.next();
    this.unread = undefined;
    if (done) return undefined;
    this.following = this.row.endsBand
      ? new RowLink(row, unread, read, row.index, band)
      : new RowLink(row, unread, read, band, this.bandAbove);
    return this.following;
  }

  open(): RowLink<R> {
    return this;
  }

  /** The same place, to be kept. Where it can, it holds on to no row. */
  place(): RowPlace<R> {
    const { read, bandAbove, row } = this;
    return read && row.index - bandAbove <= LONGEST_WAY ? new RowNumber(read, row.index, bandAbove) : this;
  }
}

export class RowNumber<R extends Row> implements RowPlace<R> {
  constructor(
    private readonly read: RowReader<R>,
    private readonly index: number,
    private readonly from: number,
  ) {}

  open(): RowLink<R> | undefined {
    let link = RowLink.first(this.read(this.from), this.read);
    while (link && link.row.index < this.index) link = link.next;
    return link;
  }
}
