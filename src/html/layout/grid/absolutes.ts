// Children of a grid that are out of flow (https://drafts.csswg.org/css-grid-2/#abspos).
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { Sp } from "../../../core/sp.ts";
import type { GridLine } from "../../../css/style/layout.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import { containsAbsolutes } from "../absolute.ts";
import { edgesOf } from "../edges.ts";
import { markFragment, type Placed, placeholder } from "../fragment.ts";
import { DESCENDANTS } from "../positioned/descendants.ts";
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

/** The placeholders of the children, and the corners of the areas that they or their descendants name. */
export function placeOutOfFlow(context: LayoutContext, box: Box, grid: LaidOutGrid): Placed[] {
  const whole = { x: 0, y: 0, width: grid.columns.length, height: grid.rows.length };
  const placed = box.children.filter(isOutOfFlow).map((child): Placed => {
    const { x, y, width, height } = containingArea(box, grid, child) ?? whole;
    return { x, y, fragment: placeholder(child, width, height) };
  });
  if (!containsAbsolutes(box.style)) return placed;
  for (const of of context.memo(box, DESCENDANTS.absolute).keys()) {
    const area = containingArea(box, grid, of);
    if (!area) continue;
    const fragment = markFragment(undefined);
    placed.push({ x: area.x, y: area.y, fragment, corner: { of, edge: "start" } });
    placed.push({ x: area.x + area.width, y: area.y + area.height, fragment, corner: { of, edge: "end" } });
  }
  return placed;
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
