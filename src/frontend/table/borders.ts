// Settles which border shows on each grid line, and how much room borders take from the cells.
// https://www.w3.org/TR/CSS22/tables.html#borders
import { sameColor } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";
import type { Edge, GridCell, GridRow } from "./grid.ts";
import { BORDER_STYLES, type Border, NO_BORDER, NO_BORDERS, type Row, type Sides } from "./model.ts";

/** The borders that are neither a cell's nor a row's. */
export interface Frame {
  readonly table: Sides<Border>;
  /** From the left. */
  readonly columns: readonly Sides<Border>[];
  readonly mirrored: boolean;
}

/** Above 0 if `a` wins over `b`. https://www.w3.org/TR/CSS22/tables.html#border-conflict-resolution */
export function compareBorders(a: Border, b: Border): number {
  if (a.style === b.style) return a.width - b.width;
  const byStyle = BORDER_STYLES.indexOf(a.style) - BORDER_STYLES.indexOf(b.style);
  return a.style === "hidden" || b.style === "hidden" ? byStyle : a.width - b.width || byStyle;
}

export function looksSame(a: Border | undefined, b: Border | undefined): boolean {
  return a === b || (!!a && !!b && a.width === b.width && a.style === b.style && sameColor(a.color, b.color));
}

/** In a tie, the first one wins. */
export function stronger(first: Border, second: Border | undefined): Border {
  if (second === undefined || second === first || second === NO_BORDER) return first;
  return compareBorders(second, first) > 0 ? second : first;
}

export function widest(edge: Edge, from = 0, to = edge.length): Sp {
  let width = 0;
  for (let at = from; at < to; at++) width = Math.max(width, edge[at]?.width ?? 0);
  return width;
}

export const half = (width: Sp): Sp => Math.round(width / 2);

export function* separateBorders<R extends Row>(bands: Iterable<GridRow<R>[]>): Generator<GridRow<R>> {
  for (const band of bands) {
    for (const row of band) {
      for (const cell of row.cells) {
        const { padding, borders } = cell.source.style;
        cell.top = padding.top + borders.top.width;
        cell.right = padding.right + borders.right.width;
        cell.bottom = padding.bottom + borders.bottom.width;
        cell.left = padding.left + borders.left.width;
      }
      yield row;
    }
  }
}

/** A band is given out once the one after it is known, which has a say in the line between them. */
export function* collapseBorders<R extends Row>(bands: Iterable<GridRow<R>[]>, frame: Frame): Generator<GridRow<R>> {
  let waiting: GridRow<R>[] = [];
  let above: GridRow<R> | undefined;
  let repeated = false;
  for (const band of bands) {
    for (const row of band) {
      const repeats = above !== undefined && isRuledAlike(above, row);
      row.top = above && repeats && repeated ? above.top : edgeBetween(above, row, frame);
      row.sides = above && repeats ? above.sides : sidesOf(row, frame);
      repeated = repeats;
      if (above) above.bottom = row.top;
      above = row;
    }
    setInsets(waiting);
    for (let at = 0; at < waiting.length; at++) yield waiting[at];
    waiting = band;
  }
  if (above) above.bottom = edgeBetween(above, undefined, frame);
  setInsets(waiting);
  yield* waiting;
}

/** Most rows are ruled like the one before, so they can share its lines. */
function isRuledAlike(above: GridRow, row: GridRow): boolean {
  if (!sameBorders(above.source.borders, row.source.borders)) return false;
  for (let at = 0; at < row.slots.length; at++) {
    const cell = row.slots[at];
    const upper = above.slots[at];
    if (!cell || !upper || cell.firstRow !== row.index || upper.firstRow !== above.index) return false;
    if (cell.span !== upper.span || cell.column !== upper.column) return false;
    if (!sameBorders(cell.source.style.borders, upper.source.style.borders)) return false;
  }
  return true;
}

/** Striped rows have styles of their own with the same borders. */
export const sameBorders = (a: Sides<Border>, b: Sides<Border>): boolean =>
  a === b ||
  (looksSame(a.top, b.top) &&
    looksSame(a.right, b.right) &&
    looksSame(a.bottom, b.bottom) &&
    looksSame(a.left, b.left));

const bordersOf = (cell: GridCell | undefined): Sides<Border> => cell?.source.style.borders ?? NO_BORDERS;

function edgeBetween(above: GridRow | undefined, below: GridRow | undefined, frame: Frame): Edge {
  const ofRows = stronger(above?.source.borders.bottom ?? NO_BORDER, below?.source.borders.top);
  return frame.columns.map((column, at) => {
    const upper = above?.slots[at];
    const lower = below?.slots[at];
    if (upper && upper === lower) return undefined;
    const inner = stronger(stronger(bordersOf(upper).bottom, bordersOf(lower).top), ofRows);
    if (above && below) return inner;
    const side = above ? "bottom" : "top";
    return stronger(stronger(inner, column[side]), frame.table[side]);
  });
}

function sidesOf({ slots, source }: GridRow, { table, columns, mirrored }: Frame): Edge {
  const sides: (Border | undefined)[] = [];
  const meet = (left: Border, right: Border): Border => (mirrored ? stronger(right, left) : stronger(left, right));
  for (let at = 0; at <= slots.length; at++) {
    const left = at > 0 ? slots[at - 1] : undefined;
    const right = at < slots.length ? slots[at] : undefined;
    const ofCells = meet(bordersOf(left).right, bordersOf(right).left);
    const ofColumns = meet(at > 0 ? columns[at - 1].right : NO_BORDER, columns.at(at)?.left ?? NO_BORDER);
    if (at > 0 && at < slots.length) sides.push(left && left === right ? undefined : stronger(ofCells, ofColumns));
    else {
      const side = at === 0 ? "left" : "right";
      sides.push(stronger(stronger(stronger(ofCells, source.borders[side]), ofColumns), table[side]));
    }
  }
  return sides;
}

/** Each cell gives room to half of the widest border along each of its sides. */
function setInsets(band: readonly GridRow[]): void {
  for (let first = 0; first < band.length; first++) {
    const row = band[first];
    for (const cell of row.cells) {
      const { column, span } = cell;
      const { padding } = cell.source.style;
      const last = first + cell.lastRow - cell.firstRow;
      let left = 0;
      let right = 0;
      for (let at = first; at <= last; at++) {
        left = Math.max(left, band[at].sides[column]?.width ?? 0);
        right = Math.max(right, band[at].sides[column + span]?.width ?? 0);
      }
      cell.top = padding.top + half(widest(row.top, column, column + span));
      cell.right = padding.right + half(right);
      cell.bottom = padding.bottom + half(widest(band[last].bottom, column, column + span));
      cell.left = padding.left + half(left);
    }
  }
}

/** The line along a row at a page break. A cell that the break goes through is closed with its own border. */
export function edgeAtBreak(row: GridRow, side: "top" | "bottom", beyond: Edge | Border): Edge {
  return row[side].map((border, at) =>
    stronger(border ?? bordersOf(row.slots[at])[side], "style" in beyond ? beyond : beyond[at]),
  );
}
