// Children of a grid that are out of flow (https://drafts.csswg.org/css-grid-2/#abspos).
import type { Sp } from "../../../core/sp.ts";
import type { GridLine } from "../../../css/style/layout.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import { containsAbsolutes, resolveWithin } from "../absolute.ts";
import { edgesOf } from "../edges.ts";
import { createFragment, type Placed, placeholder } from "../fragment.ts";
import type { LayoutContext } from "../protocol.ts";
import { resolveLines } from "./lines.ts";
import type { ImplicitGrid } from "./placement.ts";
import type { Extent } from "./track-sizing.ts";

export interface LaidOutAxis {
  readonly grid: ImplicitGrid;
  readonly extents: readonly Extent[];
  readonly length: Sp;
}

export const namesGridLines = ({ style }: Box): boolean =>
  [style.gridColumnStart, style.gridColumnEnd, style.gridRowStart, style.gridRowEnd].some((line) => line !== "auto");

/** One that names grid lines has that area as its containing block, if the grid would be it otherwise. */
export function placeOutOfFlow(context: LayoutContext, box: Box, columns: LaidOutAxis, rows: LaidOutAxis): Placed[] {
  return box.children.filter(isOutOfFlow).map((child): Placed => {
    const { position, gridColumnStart, gridColumnEnd, gridRowStart, gridRowEnd } = child.style;
    if (!namesGridLines(child) || position !== "absolute" || !containsAbsolutes(box.style)) {
      return { x: 0, y: 0, fragment: placeholder(child, columns.length, rows.length) };
    }
    const { inset, border } = edgesOf(box.style, columns.length);
    const wide = { start: border.left - inset.left, end: columns.length + inset.right - border.right };
    const tall = { start: border.top - inset.top, end: rows.length + inset.bottom - border.bottom };
    const across = areaOf(columns, gridColumnStart, gridColumnEnd, wide, box.style.direction === "rtl");
    const down = areaOf(rows, gridRowStart, gridRowEnd, tall, false);
    const block = { x: across.start, y: down.start, width: across.end - across.start, height: down.end - down.start };
    const marker = { x: block.x, y: block.y, fragment: placeholder(child, block.width, block.height) };
    return resolveWithin(context, createFragment(box, 0, 0, [marker]), block).children[0];
  });
}

/** A line that is `auto` or outside the grid is the padding edge. */
function areaOf(
  { grid, extents }: LaidOutAxis,
  from: GridLine,
  to: GridLine,
  padding: Extent,
  isMirrored: boolean,
): Extent {
  const { start, span } = resolveLines(grid.explicit, from, to);
  if (start === undefined) return padding;
  const [near, far] = isMirrored ? (["end", "start"] as const) : (["start", "end"] as const);
  const [first, last] = [start + grid.offset, start + span + grid.offset - 1];
  const one = from === "auto" ? undefined : (extents[first]?.[near] ?? extents[first - 1]?.[far]);
  const other = to === "auto" ? undefined : (extents[last]?.[far] ?? extents[last + 1]?.[near]);
  const edges = [one ?? padding[near], other ?? padding[far]];
  return { start: Math.min(...edges), end: Math.max(...edges) };
}
