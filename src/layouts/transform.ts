// Boxes that show another box turned, framed or cut.

import { drawing } from "../backend/node/create.ts";
import type { Box } from "../backend/node/nodes.ts";
import type { Color } from "../backend/paint/color.ts";
import { compose, type Matrix, translation } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { ARTIFACT } from "../backend/structure.ts";
import { type Sp, toPt } from "../core/sp.ts";
import { heightOf } from "./grid/surface.ts";

/** It keeps the size of `box`. The origin is given as shares of that, from the top left corner. */
export function transformed(box: Box, matrix: Matrix, across: number, down: number): Box {
  const [x, y] = [toPt(across * box.width), toPt(down * heightOf(box))];
  return drawing(box.width, heightOf(box), 0, (painter: Painter, left, top) => {
    painter.save();
    painter.transform(compose(translation(left + x, top - y), matrix));
    painter.box(box, -x, y);
    painter.restore();
  });
}

export interface Framing {
  readonly background?: Color;
  /** It lies outside the box. */
  readonly line?: { readonly width: Sp; readonly color: Color };
  /** From the top left corner, clockwise. */
  readonly radii: readonly Sp[];
  readonly clips: boolean;
}

export function framed(box: Box, { background, line, radii, clips }: Framing): Box {
  const [width, height] = [toPt(box.width), toPt(heightOf(box))];
  return drawing(box.width, heightOf(box), 0, (painter: Painter, left, top) => {
    const outline = (by: number, path = new Path()): Path => {
      const corners = radii.map((radius) => (radius > 0 ? Math.min(toPt(radius), width / 2, height / 2) + by : 0));
      const area = { x: left - by, y: top - height - by, width: width + 2 * by, height: height + 2 * by };
      return path.roundedRect(
        area,
        corners.map((radius) => [radius, radius]),
      );
    };
    painter.tagged(ARTIFACT, () => {
      if (background) painter.fill(outline(0), background);
      if (line && line.width > 0) painter.fill(outline(toPt(line.width), outline(0)), line.color, "evenodd");
    });
    if (!clips) return painter.box(box, left, top);
    painter.save();
    painter.clip(outline(0));
    painter.box(box, left, top);
    painter.restore();
  });
}

export const SQUARE: Framing = { radii: [0, 0, 0, 0], clips: true };
