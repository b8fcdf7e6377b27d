// Sets rows one below the other and gives them their heights. https://drafts.csswg.org/css-tables-3/#row-layout
import { sum } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { grow } from "./distribute.ts";
import type { GridCell, GridRow } from "./grid.ts";
import type { Cell, CellContent, Row } from "./model.ts";
import type { Track } from "./table.ts";

/**
 * Sets a cell's content from `from` on into the room inside its padding, or gives `undefined` if none of it fits.
 * `height` is `Infinity` if it is not to break; with `force`, it must set something. Results may be dropped.
 */
export type CellSetter<C extends Cell, Token, Content extends CellContent<Token>> = (
  cell: GridCell<C>,
  width: Sp,
  height: Sp,
  force: boolean,
  from: Token | undefined,
) => Content | undefined;

/** A cell that a page break goes through. Without `rest`, its content is all set. */
export interface OpenCell<C extends Cell, Token> {
  readonly cell: GridCell<C>;
  readonly rest: Token | undefined;
}

/** Positions are from the top left corner of the slice. */
export interface PlacedCell<C extends Cell, Content> {
  readonly grid: GridCell<C>;
  /** Whether it began in an earlier slice. */
  readonly continued: boolean;
  /** Whether it goes on in the next one. */
  continues: boolean;
  readonly x: Sp;
  readonly width: Sp;
  height: Sp;
  /** From the cell's top to that of its content. */
  offset: Sp;
  content: Content | undefined;
}

export interface PlacedRow<R extends Row, Content> {
  readonly grid: GridRow<R>;
  /** Whether it is a head or foot that stands in another slice too. */
  readonly repeated: boolean;
  /** Those that start here, or go on here from an earlier slice. */
  readonly cells: readonly PlacedCell<R["cells"][number], Content>[];
  /** Those, from here or above, that reach into the next row. */
  readonly open: readonly OpenSpan<R, Content>[];
  top: Sp;
  height: Sp;
  /** The height without cells that span rows. */
  readonly ownHeight: Sp;
  /** From its top. */
  readonly baseline: Sp | undefined;
  /** Whether some of its height, or some content of a cell that ends here, is left over. */
  readonly isSplit: boolean;
  /** What the next slice owes it of the height that it asked for. */
  readonly heightLeft: Sp;
}

interface OpenSpan<R extends Row, Content> {
  readonly cell: PlacedCell<R["cells"][number], Content>;
  /** The place of its first row in the stack. */
  readonly at: number;
}

export interface RowRequest<R extends Row, Token> {
  readonly row: GridRow<R>;
  /** How far down the row may reach. */
  readonly limit: Sp;
  /** How far a cell that spans further rows may reach, if less. */
  readonly spanLimit?: Sp;
  readonly force?: boolean;
  readonly repeated?: boolean;
  /** More room above the content, for a border that is wider than the cells allow for. */
  readonly lead?: Sp;
  readonly carried?: readonly OpenCell<R["cells"][number], Token>[];
  /** Whether the row began in an earlier slice, so that all its cells are among `carried`. */
  readonly continued?: boolean;
  /** The least height, beside those that the row and its cells ask for. */
  readonly height?: Sp;
  /** A greater height than this goes on after a break. Left out, a height that was asked for ends with the page. */
  readonly slicesOver?: Sp;
}

const NONE: readonly never[] = [];
/** A row is not sliced thinner than this, so that it ends after a sane number of pages. */
const THINNEST_PART = sp(1);
/** Heights that add up to a page may pass it by this much. */
const ROUNDING: Sp = 8;

export class RowStack<R extends Row, Token, Content extends CellContent<Token>> {
  readonly rows: PlacedRow<R, Content>[] = [];

  constructor(
    private readonly top: Sp,
    private readonly gap: Sp,
    private readonly tracks: readonly Track[],
    private readonly set: CellSetter<R["cells"][number], Token, Content>,
  ) {}

  get bottom(): Sp {
    const last = this.rows.at(-1);
    return last ? last.top + last.height : this.top;
  }

  /** The next row as it would be, or `undefined` if it can neither fit nor split. `push` then adds it. */
  try(request: RowRequest<R, Token>): PlacedRow<R, Content> | undefined {
    const { row, limit, spanLimit = limit, force = false, carried = NONE, continued = false, lead = 0 } = request;
    const top = this.bottom + (this.rows.length > 0 ? this.gap : 0);
    const cells = new Array<PlacedCell<R["cells"][number], Content>>(
      carried.length + (continued ? 0 : row.cells.length),
    );
    for (let at = 0; at < cells.length; at++) {
      const open = at < carried.length ? carried[at] : undefined;
      const cell = this.frame(open ? open.cell : row.cells[at - carried.length], open !== undefined, lead);
      cells[at] = cell;
      if (open && open.rest === undefined) continue;
      if (!this.fill(cell, top, cell.grid.lastRow > row.index ? spanLimit : limit, open?.rest, force)) return undefined;
    }
    const baseline = alignBaselines(cells);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const own = cell.grid.lastRow > row.index ? spanLimit : limit;
      if (top + filledHeight(cell) <= own) continue;
      // Its baseline may have pushed it past the limit.
      if (sitsOnBaseline(cell) && !this.fill(cell, top, own, undefined, force)) return undefined;
      if (!force && top + filledHeight(cell) > own) return undefined;
    }

    const { ownHeight, height, filled, isSplit, open } = this.measure(request, cells, top);
    const room = limit - top;
    const used = Math.max(filled, Math.min(height, room));
    const { slicesOver, repeated = false } = request;
    const mayGoOn = slicesOver !== undefined && (isSplit || continued || force || height > slicesOver);
    const heightLeft = mayGoOn && used >= THINNEST_PART && height - used > ROUNDING ? height - used : 0;
    const goesOn = isSplit || heightLeft > 0;
    if (height > room + ROUNDING && !force && !(goesOn && filled <= room)) return undefined;
    return { grid: row, repeated, cells, open, top, height: used, ownHeight, baseline, isSplit: goesOn, heightLeft };
  }

  push(row: PlacedRow<R, Content>): void {
    this.rows.push(row);
  }

  /** Adds rows that do not break. */
  pushWhole(rows: readonly GridRow<R>[]): void {
    let bandStart = this.rows.length;
    for (const row of rows) {
      const placed = this.try({ row, limit: Number.POSITIVE_INFINITY, force: true, repeated: true });
      if (placed) this.push(placed);
      if (!row.endsBand) continue;
      this.evenBand(bandStart, Number.POSITIVE_INFINITY);
      bandStart = this.rows.length;
    }
  }

  private frame<C extends Cell>(grid: GridCell<C>, continued: boolean, lead: Sp): PlacedCell<C, Content> {
    const { x } = this.tracks[grid.column];
    const last = this.tracks[grid.column + grid.span - 1];
    const width = last.x + last.width - x;
    return { grid, continued, continues: false, x, width, height: 0, offset: grid.top + lead, content: undefined };
  }

  private fill(
    cell: PlacedCell<R["cells"][number], Content>,
    rowTop: Sp,
    limit: Sp,
    from: Token | undefined,
    force: boolean,
  ): boolean {
    const { grid } = cell;
    const width = Math.max(0, cell.width - grid.left - grid.right);
    cell.content = this.set(grid, width, limit - rowTop - cell.offset - grid.bottom, force, from);
    return cell.content !== undefined;
  }

  /** A cell that spans rows makes the last of them as tall as it needs. */
  private measure(
    { row, continued, height: least = 0 }: RowRequest<R, Token>,
    cells: PlacedRow<R, Content>["cells"],
    top: Sp,
  ) {
    let ownHeight = Math.max(least, continued ? 0 : row.source.height);
    let height = 0;
    let filled = 0;
    let isSplit = false;
    let open: readonly OpenSpan<R, Content>[] = NONE;
    const count = this.rows.length;
    const spanning = count > 0 ? this.rows[count - 1].open : NONE;
    for (let index = -spanning.length; index < cells.length; index++) {
      const span = index < 0 ? spanning[spanning.length + index] : undefined;
      const cell = span ? span.cell : cells[index];
      if (cell.grid.lastRow > row.index) {
        open = [...open, span ?? { cell, at: count }];
        continue;
      }
      const above = span ? top - this.rows[span.at].top : 0;
      const wanted = wantedHeight(cell);
      if (!span) ownHeight = Math.max(ownHeight, wanted);
      height = Math.max(height, wanted - above);
      filled = Math.max(filled, filledHeight(cell) - above);
      isSplit ||= cell.content?.rest !== undefined;
    }
    return { ownHeight, height: Math.max(height, ownHeight), filled, isSplit, open };
  }

  /** Once a band is whole, what its spanning cells need is shared among their rows, if that still fits. */
  evenBand(start: number, limit: Sp): void {
    if (this.rows.length - start < 2) return;
    const band = this.rows.slice(start);
    const heights = band.map((row) => row.ownHeight);
    const spans = band.flatMap((row, from) =>
      row.cells.map((cell) => ({ cell, from, to: from + cell.grid.lastRow - row.grid.index + 1 })),
    );
    for (const { cell, from, to } of spans.sort((a, b) => a.to - a.from - (b.to - b.from))) {
      const spanned = heights.slice(from, to);
      const missing = wantedHeight(cell) - sum(spanned) - (to - from - 1) * this.gap;
      if (missing <= 0) continue;
      const free = spanned.map((height, at) => (hasSetHeight(band[from + at].grid) ? 0 : height));
      const lastOnly = spanned.map((_, at) => (at === spanned.length - 1 ? 1 : 0));
      grow(spanned, missing, free, spanned, lastOnly).forEach((height, at) => {
        heights[from + at] = height;
      });
    }
    if (band[0].top + sum(heights) + (band.length - 1) * this.gap <= limit) this.resize(start, heights);
  }

  /** Shares `extra` among the rows, to those of the body without a height of their own first. */
  stretch(extra: Sp): void {
    const heights = this.rows.map((row) => row.height);
    const inBody = this.rows.map((row) => (row.grid.section === "body" ? 1 : 0));
    const free = this.rows.map((row, at) => (hasSetHeight(row.grid) ? 0 : inBody[at]));
    const weigh = (chosen: number[]): number[] => chosen.map((weight, at) => weight * heights[at]);
    this.resize(0, grow(heights, extra, weigh(free), free, weigh(inBody), heights));
  }

  private resize(start: number, heights: readonly Sp[]): void {
    let top = this.rows[start].top;
    heights.forEach((height, at) => {
      Object.assign(this.rows[start + at], { top, height });
      top += height + this.gap;
    });
  }

  /** Ends the stack at a page break, and returns the cells that go on after it. */
  breakOff(inside: boolean): OpenCell<R["cells"][number], Token>[] {
    const at = this.rows.length - 1;
    const last = this.rows[at];
    const crossing = inside
      ? [...(this.rows[at - 1]?.open ?? NONE), ...last.cells.map((cell) => ({ cell, at }))]
      : last.open;
    return crossing.map(({ cell, at }) => {
      last.height = Math.max(last.height, this.rows[at].top + filledHeight(cell) - last.top);
      cell.continues = true;
      return { cell: cell.grid, rest: cell.content?.rest };
    });
  }

  /** Gives the cells of the rows from `start` on their heights, and aligns their content. */
  settle(start: number): void {
    for (let at = start; at < this.rows.length; at++) {
      const row = this.rows[at];
      for (const cell of row.cells) {
        const last = this.rows[Math.min(this.rows.length - 1, at + cell.grid.lastRow - row.grid.index)];
        cell.height = last.top + last.height - row.top;
        const { verticalAlign } = cell.grid.source.style;
        if (cell.continued || cell.content?.rest !== undefined) continue;
        const spare = Math.max(0, cell.height - filledHeight(cell));
        if (verticalAlign === "bottom") cell.offset += spare;
        else if (verticalAlign === "middle") cell.offset += Math.round(spare / 2);
      }
    }
  }
}

type AnyCell = PlacedCell<Cell, CellContent<unknown>>;

function hasSetHeight({ source, cells }: GridRow): boolean {
  return source.height > 0 || cells.some((cell) => cell.firstRow === cell.lastRow && cell.source.style.height > 0);
}

function filledHeight({ offset, content, grid }: AnyCell): Sp {
  return offset + (content?.height ?? 0) + grid.bottom;
}

function wantedHeight(cell: AnyCell): Sp {
  const { height, borderBox } = cell.grid.source.style;
  if (cell.continued) return filledHeight(cell);
  return Math.max(filledHeight(cell), borderBox ? height : height + cell.grid.top + cell.grid.bottom);
}

function sitsOnBaseline({ grid, continued, content }: AnyCell): boolean {
  if (grid.source.style.verticalAlign !== "baseline" || continued || !content) return false;
  return content.baseline !== undefined || content.height > 0;
}

/** Lowers content to the row's baseline, which it returns. Content without a baseline stands on it. */
function alignBaselines(cells: readonly AnyCell[]): Sp | undefined {
  let baseline: Sp | undefined;
  for (const cell of cells) if (sitsOnBaseline(cell)) baseline = Math.max(baseline ?? ascentOf(cell), ascentOf(cell));
  if (baseline === undefined) return undefined;
  for (const cell of cells) if (sitsOnBaseline(cell)) cell.offset += baseline - ascentOf(cell);
  return baseline;
}

const ascentOf = ({ offset, content }: AnyCell): Sp => offset + (content?.baseline ?? content?.height ?? 0);
