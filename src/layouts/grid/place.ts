// Finds the cells for an object, puts it there, and moves the cursor.
import type { Box } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { Block, Parts } from "../content.ts";
import type { Run } from "../run.ts";
import { framed, SQUARE } from "../transform.ts";
import type { Extent } from "../units.ts";
import { type Area, type Cells, frameOf, type Grid, within } from "./grid.ts";
import { composed, heightOf, type Placed, type Surface } from "./surface.ts";

export interface Placing {
  readonly area: string;
  /** A later page, or the group. Left out, it is the current page. */
  readonly surface?: Surface;
  readonly column?: number;
  readonly row?: number;
  /** Which point of the object the column and row name, as shares of its size. */
  readonly reference: readonly [across: number, down: number];
  /** The shares of the spare room in its cells that go to its left and above it. */
  readonly align: readonly [across: number, down: number];
  readonly allocates: boolean;
  /** More that is taken around it. */
  readonly margins: Readonly<Record<"top" | "right" | "bottom" | "left", Extent | undefined>>;
  readonly movesCursor: boolean;
  /** For each part of a table. */
  readonly maxRows?: number;
  /** Whether what reaches into the margins is cut off. */
  readonly clips: boolean;
  /** Adds a frame, a background or a turn. */
  dress(box: Box): Box;
}

/** So many frames in a row without any room mean that none will come. */
const MOST_FULL_FRAMES = 50;

function startColumn({ column, reference }: Placing, area: Area, width: number): number {
  if (column !== undefined) return column - Math.floor(reference[0] * Math.max(0, width - 1));
  return area.column + width - 1 > frameOf(area).width ? 1 : area.column;
}

export function placeBox(run: Run, placing: Placing, box: Box, block?: Block): void {
  const { pages } = run;
  let area = pages.area(placing.area, placing.surface);
  for (let turned = 0; ; turned++) {
    const surface = placing.surface ?? pages.surface;
    const { grid } = surface;
    const [width, height] = [grid.across.cellsFor(box.width), grid.down.cellsFor(heightOf(box))];
    const frame = frameOf(area);
    const wanted = { column: startColumn(placing, area, width), row: area.row, width, height };
    let row =
      placing.row === undefined ? undefined : placing.row - Math.floor(placing.reference[1] * Math.max(0, height - 1));
    row ??=
      block?.floats || (height === 0 && area.row <= frame.height)
        ? area.row
        : grid.findRow(frame, { ...wanted, height: Math.max(1, height) });
    if (row === undefined && placing.column === undefined && wanted.column > 1) {
      row = grid.findRow(frame, { ...wanted, column: 1 });
      if (row !== undefined) wanted.column = 1;
    }
    const isFresh = area.row === 1 && area.column === 1;
    const staysHere =
      placing.surface || !pages.mayTurn || (isFresh && height > frame.height) || turned > area.frames.length;
    if (row === undefined && staysHere) row = grid.findRow(frame, { ...wanted, height: 1 }) ?? area.row;
    if (row !== undefined) {
      put(run, placing, surface, area, { ...wanted, row }, box, block);
      return;
    }
    area = pages.nextFrame(placing.area);
  }
}

function put(run: Run, placing: Placing, surface: Surface, area: Area, cells: Cells, box: Box, block?: Block): void {
  const { grid } = surface;
  const frame = frameOf(area);
  const taken = within(frame, cells);
  const x =
    grid.across.positionOf(taken.column) +
    Math.round(placing.align[0] * (grid.across.lengthOf({ cells: cells.width }) - box.width));
  const y =
    grid.down.positionOf(taken.row) +
    Math.round(placing.align[1] * (grid.down.lengthOf({ cells: cells.height }) - heightOf(box)));
  const drop = placing.row === undefined ? grid.down.positionOf(1 + area.drop) - grid.down.start : 0;
  setDown(run, placing, surface, { x, y: y + drop, box });
  if (surface !== run.pages.group && placing.row === undefined && y + heightOf(box) > run.pages.sheet.height) {
    run.warn(
      "An object is taller than its frame, and runs off the page",
      "Make it smaller, or set long text with Output.",
    );
  }
  if (run.settings.trace.verbose) {
    const message = `An object of ${cells.width} by ${cells.height} cells goes to column ${cells.column}, row ${cells.row}`;
    run.environment.log.info(message, { place: run.command?.place, fields: { page: run.pages.number } });
  }
  if (!placing.allocates || block?.floats || cells.width === 0 || cells.height === 0) return;
  if (!grid.isFree(taken) && Number.isInteger(taken.column + taken.row) && !block?.outline)
    run.warn("An object lies on cells that are taken", 'If that is meant, give one of the two allocate="no".');
  allocate(grid, placing, { x, y, box }, block);
  if (!placing.movesCursor) return;
  const wraps = run.settings.wrapsCursor && cells.column + cells.width > frame.width;
  if (placing.row !== undefined) area.drop = 0;
  area.column = wraps ? 1 : Math.floor(cells.column + cells.width);
  area.row = Math.max(1, Math.floor(wraps ? cells.row + cells.height : cells.row));
}

export function setDown({ pages }: Run, { clips, dress }: Placing, surface: Surface, { x, y, box }: Placed): void {
  if (!clips || surface === pages.group) {
    pages.put(surface, x, y, dress(box));
    return;
  }
  const { width, height, margins } = pages.sheet;
  const inside = composed(width - margins.left - margins.right, height - margins.top - margins.bottom, [
    { x: x - margins.left, y: y - margins.top, box: dress(box) },
  ]);
  pages.put(surface, margins.left, margins.top, framed(inside, SQUARE));
}

/** Takes all cells that the box touches. An outline is spread over those cells, and takes a part of them. */
export function allocate(
  grid: Grid,
  { margins }: Pick<Placing, "margins">,
  { x, y, box }: Placed,
  block?: Block,
): void {
  const { across, down } = grid;
  const more = (axis: typeof across, extent: Extent = 0): Sp =>
    typeof extent === "number" ? extent : extent.cells * (axis.cell + axis.gap);
  const column = across.cellAt(x - more(across, margins.left));
  const row = down.cellAt(y - more(down, margins.top));
  const width = across.cellsFor(x + box.width + more(across, margins.right) - across.positionOf(column));
  const height = down.cellsFor(y + heightOf(box) + more(down, margins.bottom) - down.positionOf(row));
  const all = { column, row, width, height };
  for (const { left, right, top, bottom } of block?.outline?.() ?? [{ left: 0, right: 1, top: 0, bottom: 1 }]) {
    const [before, above] = [Math.floor(left * width), Math.floor(top * height)];
    const size = { width: Math.ceil(right * width) - before, height: Math.max(1, Math.floor(bottom * height) - above) };
    if (height > 0) grid.take(within(all, { column: before + 1, row: above + 1, ...size }));
  }
}

/** Puts a part into each frame, until none is left. */
export function placeParts(run: Run, placing: Placing, whole: Parts): void {
  const { pages } = run;
  let area = pages.area(placing.area);
  let evenHeight: Sp | undefined;
  let fullFrames = 0;
  for (let parts: Parts | undefined = whole; parts; area = parts ? pages.nextFrame(placing.area) : area) {
    const { grid } = pages.surface;
    const width = grid.across.cellsFor(parts.width);
    const roomOf = (at: Area, row: number | undefined): Cells & { readonly room: Sp } => {
      const frame = frameOf(at);
      const wanted = { column: startColumn(placing, at, width), row: row ?? at.row, width, height: 1 };
      const first = row ?? grid.findRow(frame, wanted) ?? frame.height + 1;
      const free = row === undefined ? grid.freeRows(frame, { ...wanted, row: first }) : frame.height - row + 1;
      const height = Math.min(free, placing.maxRows ?? free);
      return { ...wanted, row: first, height, room: grid.down.lengthOf({ cells: Math.max(0, height) }) };
    };
    let cells = roomOf(area, parts === whole ? placing.row : undefined);
    if (parts.balances && evenHeight === undefined) {
      const later = area.frames
        .slice(area.frame + 1)
        .map((_, at) => roomOf({ ...area, frame: area.frame + 1 + at, column: 1, row: 1 }, undefined).room);
      evenHeight = later.length > 0 ? leastHeight(parts, [cells.room, ...later]) : undefined;
    }
    const isFresh = area.row === 1 && area.column === 1 && cells.height > 0;
    const isFixed = parts === whole && placing.row !== undefined;
    const force: boolean =
      isFixed ||
      (isFresh && (fullFrames >= area.frames.length || cells.height === frameOf(area).height)) ||
      fullFrames > MOST_FULL_FRAMES;
    let cut: ReturnType<Parts["cut"]> = parts.cut(Math.min(cells.room, evenHeight ?? Infinity), force);
    if (!cut && evenHeight !== undefined) cut = parts.cut(cells.room, force);
    // A table that fits below an obstacle is not broken above it.
    if (
      !isFixed &&
      !parts.balances &&
      (!cut || (cut.rest && !cut.forced)) &&
      cells.row + cells.height <= frameOf(area).height
    ) {
      const all: ReturnType<Parts["cut"]> = parts.cut(grid.down.lengthOf({ cells: frameOf(area).height }), false);
      const row: number | undefined =
        all && !all.rest
          ? grid.findRow(frameOf(area), { ...cells, height: grid.down.cellsFor(all.height) })
          : undefined;
      if (row !== undefined) [cut, cells] = [all, { ...cells, row }];
    }
    fullFrames = cut ? 0 : fullFrames + 1;
    if (!cut) continue;
    put(run, placing, pages.surface, area, { ...cells, height: grid.down.cellsFor(cut.height) }, cut.box());
    if (area.frame === area.frames.length - 1) evenHeight = undefined;
    parts = cut.rest;
  }
}

/** The least height for each part at which the frames hold them all, if they do. */
function leastHeight(whole: Parts, rooms: readonly Sp[]): Sp | undefined {
  return leastThat(Math.max(...rooms), (height) => {
    let parts: Parts | undefined = whole;
    for (const room of rooms) {
      const cut: ReturnType<Parts["cut"]> = parts?.cut(Math.min(room, height), false);
      if (cut) parts = cut.rest;
    }
    return parts === undefined;
  });
}

const CLOSE_ENOUGH = 4096;

export function leastThat(most: Sp, holds: (height: Sp) => boolean): Sp | undefined {
  if (!holds(most)) return undefined;
  let [low, high] = [0, most];
  while (high - low > CLOSE_ENOUGH) {
    const middle = Math.round((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
