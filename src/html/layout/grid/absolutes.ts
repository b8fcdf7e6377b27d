// Children of a grid that are out of flow (https://drafts.csswg.org/css-grid-2/#abspos).
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { Sp } from "../../../core/sp.ts";
import type { GridLine } from "../../../css/style/layout.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import { containsAbsolutes, resolveWithin } from "../absolute.ts";
import { edgesOf } from "../edges.ts";
import { createFragment, HOLDS, type Placed, placeholder, withChildren } from "../fragment.ts";
import type { PlannedItem } from "../items/plan.ts";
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

export type LaidOutGrid = Readonly<Record<"columns" | "rows", LaidOutAxis>>;

/** One that names grid lines has that area as its containing block, if the grid would be it otherwise. */
function containingArea(box: Box, { columns, rows }: LaidOutGrid, child: Box): Rect | undefined {
  const { position, gridColumnStart, gridColumnEnd, gridRowStart, gridRowEnd } = child.style;
  if (!namesGridLines(child) || position !== "absolute" || !containsAbsolutes(box.style)) return undefined;
  const { inset, border } = edgesOf(box.style, columns.length);
  const wide = { start: border.left - inset.left, end: columns.length + inset.right - border.right };
  const tall = { start: border.top - inset.top, end: rows.length + inset.bottom - border.bottom };
  const across = areaOf(columns, gridColumnStart, gridColumnEnd, wide, box.style.direction === "rtl");
  const down = areaOf(rows, gridRowStart, gridRowEnd, tall, false);
  return { x: across.start, y: down.start, width: across.end - across.start, height: down.end - down.start };
}

const resolveIn = (context: LayoutContext, parent: Box | undefined, marker: Placed, block: Rect): Placed =>
  resolveWithin(context, createFragment(parent, 0, 0, [marker]), block).children[0];

export function placeOutOfFlow(context: LayoutContext, box: Box, grid: LaidOutGrid): Placed[] {
  return box.children.filter(isOutOfFlow).map((child): Placed => {
    const block = containingArea(box, grid, child);
    if (!block) return { x: 0, y: 0, fragment: placeholder(child, grid.columns.length, grid.rows.length) };
    return resolveIn(
      context,
      box,
      { x: block.x, y: block.y, fragment: placeholder(child, block.width, block.height) },
      block,
    );
  });
}

/** The item with those of its descendants placed that have an area of the grid as their containing block. */
export function withAbsolutesInAreas(
  context: LayoutContext,
  box: Box,
  grid: LaidOutGrid,
  item: PlannedItem,
): PlannedItem {
  if (!(item.fragment.holds & HOLDS.placeholders) || !containsAbsolutes(box.style)) return item;
  const visit = <Some extends Placed>(placed: Some, left: Sp, top: Sp, outer: Box | undefined): Some => {
    const { fragment } = placed;
    if (!(fragment.holds & HOLDS.placeholders)) return placed;
    const [x, y] = [left + placed.x + fragment.edges.inset.left, top + placed.y + fragment.edges.inset.top];
    const parent = fragment.box ?? outer;
    const children = fragment.children.map((child) => {
      const mark = child.fragment.marks?.[0];
      const block = mark?.kind === "absolute" ? containingArea(box, grid, mark.box) : undefined;
      return block
        ? resolveIn(context, parent, child, { ...block, x: block.x - x, y: block.y - y })
        : visit(child, x, y, parent);
    });
    return { ...placed, fragment: withChildren(fragment, children) };
  };
  return visit(item, 0, 0, box);
}

/** A line that is `auto` or outside the grid is the padding edge. */
function areaOf(
  { grid, extents: tracks, length }: LaidOutAxis,
  from: GridLine,
  to: GridLine,
  padding: Extent,
  isMirrored: boolean,
): Extent {
  const { start, span } = resolveLines(grid.explicit, from, to);
  if (start === undefined) return padding;
  const [near, far] = isMirrored ? (["end", "start"] as const) : (["start", "end"] as const);
  const lineAt = (line: number, edge: "start" | "end"): Sp | undefined => {
    const [before, after] = [tracks[line - 1]?.[far], tracks[line]?.[near]];
    if (tracks.length === 0 && line === 0) return isMirrored ? length : 0;
    return edge === "start" ? (after ?? before) : (before ?? after);
  };
  const one = (from === "auto" ? undefined : lineAt(start + grid.offset, "start")) ?? padding[near];
  const other = (to === "auto" ? undefined : lineAt(start + span + grid.offset, "end")) ?? padding[far];
  return { start: Math.min(one, other), end: Math.max(one, other) };
}
