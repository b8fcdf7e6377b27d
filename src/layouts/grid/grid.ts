// The cells of a page or a group: their size, which are taken, and the areas with their cursors. Cells count from 1.
import type { Color } from "../../backend/paint/color.ts";
import { BagError } from "../../core/errors.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Extent } from "../units.ts";

export const PAGE_AREA = "_page";
export const MAX_CELLS = 5000;
/** Lengths are rounded, so a little more than a whole number of cells is still that number. */
const TOLERANCE = sp(0.02);

/** The columns or the rows. */
export class Axis {
  constructor(
    readonly cell: number,
    readonly gap: Sp,
    /** Where the first cell starts. */
    readonly start: Sp,
    readonly count: number,
  ) {}

  /** As many cells as cover `room`, or else `count` cells that fill it. */
  /** With `wholeCells`, a last cell that the margin cuts does not count. */
  static over(start: Sp, room: Sp, { cell = sp(1, "cm"), count, gap = 0 }: AxisSettings, wholeCells = false): Axis {
    const size = count === undefined ? cell : (room - (count - 1) * gap) / count;
    const whole = Math.floor((room + gap + TOLERANCE) / (size + gap));
    const cells = count ?? (wholeCells ? whole : new Axis(size, gap, start, 0).cellsFor(room));
    if (size > 0 && size + gap > 0 && cells >= 1 && cells <= MAX_CELLS) return new Axis(size, gap, start, cells);
    throw new BagError("script", `The grid must have 1 to ${MAX_CELLS} cells each way`, {
      hint: "Check the page's size and margins against the size and the gaps of the cells.",
    });
  }

  lengthOf(extent: Extent): Sp {
    if (typeof extent === "number") return extent;
    return Math.round(extent.cells * this.cell + Math.max(0, Math.ceil(extent.cells) - 1) * this.gap);
  }

  cellsFor(length: Sp): number {
    return length <= 0 ? 0 : Math.ceil((length + this.gap - TOLERANCE) / (this.cell + this.gap));
  }

  positionOf(cell: number): Sp {
    return this.start + Math.round((cell - 1) * (this.cell + this.gap));
  }

  cellAt(position: Sp): number {
    return Math.floor((position - this.start + TOLERANCE) / (this.cell + this.gap)) + 1;
  }
}

export interface AxisSettings {
  readonly cell?: Sp;
  readonly count?: number;
  readonly gap?: Sp;
}

export interface GridSettings {
  readonly across: AxisSettings;
  readonly down: AxisSettings;
}

/** A rectangle of cells. */
export interface Cells {
  readonly column: number;
  readonly row: number;
  readonly width: number;
  readonly height: number;
}

/** The cursor counts within the current frame. */
export interface Area {
  readonly name: string;
  readonly frames: readonly Cells[];
  readonly color?: Color;
  frame: number;
  column: number;
  row: number;
  /** The part of a row by which the cursor stands lower, after `NextRow` with a fraction. */
  drop: number;
}

/** The cursor at the start of a frame. */
export const FRAME_START = { column: 1, row: 1, drop: 0 } as const;

export class Grid {
  readonly areas = new Map<string, Area>();
  /** By row and column: how many objects cover the cell. */
  readonly taken: (Uint8Array | undefined)[] = [];

  constructor(
    readonly across: Axis,
    readonly down: Axis,
  ) {
    this.addArea(PAGE_AREA, [{ column: 1, row: 1, width: across.count, height: down.count }]);
  }

  /** The same cells, with none taken. */
  blank(): Grid {
    return new Grid(this.across, this.down);
  }

  addArea(name: string, frames: readonly Cells[], color?: Color): void {
    this.areas.set(name, { name, frames, color, frame: 0, ...FRAME_START });
  }

  area(name: string): Area {
    const area = this.areas.get(name);
    if (area) return area;
    throw new BagError("script", `This page has no area "${name}"`, { hint: suggestName(name, this.areas.keys()) });
  }

  isTaken(column: number, row: number): boolean {
    return (this.taken[row]?.[column] ?? 0) > 0;
  }

  isFree({ column, row, width, height }: Cells): boolean {
    const [first, end] = [Math.max(1, Math.floor(column)), column + width];
    for (let y = Math.floor(row); y < Math.min(row + height, this.taken.length); y++) {
      const cells = this.taken[y];
      if (cells) for (let x = first; x < end && x < cells.length; x++) if (cells[x] > 0) return false;
    }
    return true;
  }

  /** Cells beyond the edge of the grid are left alone. */
  take({ column, row, width, height }: Cells): void {
    const right = Math.min(column + width, this.across.count + 2);
    const bottom = Math.min(row + height, this.down.count + 2);
    for (let y = Math.max(1, Math.floor(row)); y < bottom; y++) {
      const cells = this.taken[y] ?? new Uint8Array(this.across.count + 2);
      this.taken[y] = cells;
      for (let x = Math.max(1, Math.floor(column)); x < right; x++) cells[x] = Math.min(2, cells[x] + 1);
    }
  }

  /** The first row of `frame`, from `wanted.row` on, at which `wanted` is free and fits. Both count within the frame. */
  findRow(frame: Cells, wanted: Cells): number | undefined {
    for (let { row } = wanted; row + wanted.height - 1 <= frame.height; row++) {
      if (this.isFree(within(frame, { ...wanted, row }))) return row;
    }
    return undefined;
  }

  /** How many rows are free from `wanted.row` on, to the end of the frame at most. */
  freeRows(frame: Cells, wanted: Cells): number {
    let rows = 0;
    const isFree = (row: number): boolean =>
      row <= frame.height && this.isFree(within(frame, { ...wanted, row, height: 1 }));
    while (isFree(wanted.row + rows)) rows++;
    return rows;
  }
}

/** From cells of a frame to those of the grid. */
export function within(frame: Cells, { column, row, width, height }: Cells): Cells {
  return { column: frame.column + column - 1, row: frame.row + row - 1, width, height };
}

export const frameOf = (area: Area): Cells => area.frames[area.frame];
