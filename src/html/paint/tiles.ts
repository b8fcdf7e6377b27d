// Fills an area with copies of a picture.

import type { Painter } from "../../backend/paint/painter.ts";
import type { Pt } from "../../core/sp.ts";
import type { Replaced } from "../boxes/box.ts";
import { pathOf, type Shape } from "./shape.ts";

/** Tiles smaller than this cannot be seen, and would only make readers slow. */
export const SMALLEST_TILE: Pt = 0.01;
/** Readers turn a pattern into pixels once and then stretch those, so a few tiles are painted one by one. */
const MOST_SINGLE_TILES = 64;

/** Where the tiles are along one axis. Without a step there is just the one. */
export interface Run {
  readonly start: Pt;
  readonly size: Pt;
  readonly step: Pt | undefined;
}

/** The first of the tiles that show between `from` and `from + length`, and how many do. */
function visible({ start, size, step }: Run, from: Pt, length: Pt): [first: Pt, count: number] {
  if (step === undefined) return [start, 1];
  const first = start + Math.ceil((from + SMALLEST_TILE - size - start) / step) * step;
  return [first, Math.ceil((from + length - SMALLEST_TILE - first) / step)];
}

export function paintTiles(painter: Painter, clip: Shape, across: Run, up: Run, draw: Replaced["paint"]): void {
  const [width, height] = [across.size, up.size];
  if (!(width >= SMALLEST_TILE && height >= SMALLEST_TILE) || clip.width <= 0 || clip.height <= 0) return;
  const [[x, columns], [y, rows]] = [visible(across, clip.x, clip.width), visible(up, clip.y, clip.height)];
  const [stepX, stepY] = [across.step ?? width, up.step ?? height];
  painter.save();
  painter.clip(pathOf(clip));
  if (columns * rows > MOST_SINGLE_TILES) {
    const cell = { x, y, width, height };
    const covered = { x, y, width: (columns - 1) * stepX + width, height: (rows - 1) * stepY + height };
    painter.fill(pathOf(covered), { space: "tiling", cell, stepX, stepY, draw: (inner: Painter) => draw(inner, cell) });
  } else {
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        draw(painter, { x: x + column * stepX, y: y + row * stepY, width, height });
  }
  painter.restore();
}
