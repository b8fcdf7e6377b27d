// What `Trace` and the printer's options draw on a page.

import { drawing } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { type Color, cmyk, gray, rgb } from "../../backend/paint/color.ts";
import { translation } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Pt, type Sp, sp, toPt } from "../../core/sp.ts";
import type { Settings } from "../settings.ts";
import { Axis, type Cells, Grid } from "./grid.ts";
import { heightOf, type Sheet, type Surface } from "./surface.ts";

/** A page, or a group with the size of its content. */
type Traced = Pick<Sheet, "grid" | "placed" | "width" | "height">;

export interface Outline {
  readonly width: Sp;
  readonly color: Color;
}

const [TAKEN, TAKEN_TWICE, RED] = [cmyk(0, 0, 1, 0), cmyk(0, 1, 1, 0), rgb(1, 0, 0)];

function rectOf({ grid: { across, down }, height }: Traced, cells: Cells): [x: Pt, y: Pt, width: Pt, height: Pt] {
  const tall = down.lengthOf({ cells: cells.height });
  const bottom = height - down.positionOf(cells.row) - tall;
  return [
    toPt(across.positionOf(cells.column)),
    toPt(bottom),
    toPt(across.lengthOf({ cells: cells.width })),
    toPt(tall),
  ];
}

function paintAllocation(painter: Painter, sheet: Traced): void {
  sheet.grid.taken.forEach((cells, row) => {
    cells?.forEach((count, column) => {
      if (count > 0)
        painter.fillRect(...rectOf(sheet, { column, row, width: 1, height: 1 }), count > 1 ? TAKEN_TWICE : TAKEN);
    });
  });
}

/** Every fifth line is darker, and every tenth darker still, to count by. */
function paintGrid(painter: Painter, sheet: Traced): void {
  const [width, height] = [toPt(sheet.width), toPt(sheet.height)];
  const lines = (axis: Axis, line: (at: Pt) => Path): void => {
    for (let index = 0; index <= axis.count; index++) {
      const color = gray(index % 10 === 0 ? 0.2 : index % 5 === 0 ? 0.6 : 0.8);
      const start = axis.positionOf(index + 1);
      const edges = new Set([index > 0 ? start - axis.gap : start, index < axis.count ? start : start - axis.gap]);
      for (const edge of edges) painter.stroke(line(toPt(edge)), color, { width: 0.2, dashes: [2], dashOffset: 1 });
    }
  };
  lines(sheet.grid.across, (x) => new Path().moveTo(x, 0).lineTo(x, height));
  lines(sheet.grid.down, (y) => new Path().moveTo(0, height - y).lineTo(width, height - y));
  for (const { frames, color = RED } of sheet.grid.areas.values())
    paintOutline(painter, sheet, frames, { width: sp(0.5), color });
}

function paintObjectFrames(painter: Painter, sheet: Traced): void {
  for (const { x, y, box } of sheet.placed) {
    const path = new Path().rect(toPt(x), toPt(sheet.height - y - heightOf(box)), toPt(box.width), toPt(heightOf(box)));
    painter.stroke(path, gray(0), { width: 0.1 });
  }
}

type Paint = (painter: Painter) => void;

/** What is drawn behind the objects, and over them, with the origin at the lower left corner. */
export function tracesOf(sheet: Traced, trace: Settings["trace"]): [behind: Paint[], above: Paint[]] {
  const when = (isOn: boolean, paint: typeof paintGrid): Paint[] => (isOn ? [(painter) => paint(painter, sheet)] : []);
  return [
    [...when(trace.allocation, paintAllocation), ...when(trace.grid && !trace.gridOnTop, paintGrid)],
    [...when(trace.grid && trace.gridOnTop, paintGrid), ...when(trace.objects, paintObjectFrames)],
  ];
}

/** A group's box, with its own grid and objects traced. */
export function tracedGroup(box: Box, { grid: own, placed }: Surface, trace: Settings["trace"]): Box {
  const [width, height] = [box.width, heightOf(box)];
  if (!trace.allocation && !trace.grid && !trace.objects) return box;
  const within = (axis: Axis, length: Sp): Axis =>
    new Axis(axis.cell, axis.gap, 0, Math.max(0, axis.cellAt(length) - 1));
  const grid = Object.assign(new Grid(within(own.across, width), within(own.down, height)), {
    taken: own.taken,
    areas: new Map(),
  });
  const [behind, above] = tracesOf({ grid, placed, width, height }, trace);
  return drawing(width, height, 0, (painter: Painter, left, top) => {
    const decorate = (paints: readonly Paint[]): void => {
      painter.save();
      painter.transform(translation(left, top - toPt(height)));
      for (const paint of paints) painter.tagged(ARTIFACT, () => paint(painter));
      painter.restore();
    };
    decorate(behind);
    painter.box(box, left, top);
    decorate(above);
  });
}

export function paintOutline(
  painter: Painter,
  sheet: Traced,
  frames: readonly Cells[],
  { width, color }: Outline,
): void {
  for (const frame of frames) painter.stroke(new Path().rect(...rectOf(sheet, frame)), color, { width: toPt(width) });
}

const MARK_LENGTH: Pt = 20;

/** Marks in line with the edges of the bleed. */
export function paintBleedMarks(painter: Painter, sheet: Sheet, bleed: Pt): void {
  const path = new Path();
  const edges = (size: Pt): [at: Pt, outwards: number][] => [
    [-bleed, -1],
    [size + bleed, 1],
  ];
  for (const [x, outX] of edges(toPt(sheet.width))) {
    for (const [y, outY] of edges(toPt(sheet.height))) {
      path.moveTo(x + outX * 3, y).lineTo(x + outX * MARK_LENGTH, y);
      path.moveTo(x, y + outY * 3).lineTo(x, y + outY * MARK_LENGTH);
    }
  }
  painter.stroke(path, gray(0), { width: 0.25 });
}
