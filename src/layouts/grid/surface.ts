// What objects are placed on: a page or a group. Positions are from its top left corner, with y downwards.

import type { Margins } from "../../backend/document/page.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Color } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { Grid } from "./grid.ts";

export interface Placed {
  readonly x: Sp;
  readonly y: Sp;
  readonly box: Box;
}

export interface Surface {
  readonly grid: Grid;
  readonly placed: Placed[];
}

/** What a page type makes of one page. */
export interface PageDesign {
  readonly name: string;
  readonly width: Sp;
  readonly height: Sp;
  /** As they are written, for `$_pagewidth` and `$_pageheight`. */
  readonly writtenSize: readonly [width: string, height: string];
  readonly margins: Margins;
  readonly grid: Grid;
  readonly color?: Color;
  readonly matter?: string;
  /** Runs once the page exists, since areas are measured by its grid. */
  addAreas?(): void;
  atCreation?(): void;
  atShipout?(): void;
}

export interface Sheet extends Surface, PageDesign {
  readonly number: number;
  readonly matter: string;
  /** Whether `atCreation` has run. */
  isStarted: boolean;
  /** Whether anything but its page type has placed something on it. */
  isUsed: boolean;
}

export const heightOf = (box: Box): Sp => box.height + box.depth;

/** One box that shows all the others. */
export function composed(width: Sp, height: Sp, placed: readonly Placed[]): Box {
  return drawing(width, height, 0, (painter: Painter, left, top) => {
    for (const { x, y, box } of placed) painter.box(box, left + toPt(x), top - toPt(y));
  });
}

export function boundsOf(placed: readonly Placed[]): Margins {
  const bounds = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  for (const { x, y, box } of placed.filter(({ box }) => box.width + heightOf(box) > 0)) {
    bounds.left = Math.min(bounds.left, x);
    bounds.top = Math.min(bounds.top, y);
    bounds.right = Math.max(bounds.right, x + box.width);
    bounds.bottom = Math.max(bounds.bottom, y + heightOf(box));
  }
  return bounds;
}
