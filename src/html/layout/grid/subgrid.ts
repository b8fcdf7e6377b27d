// Subgrids (https://drafts.csswg.org/css-grid-2/#subgrids). The items of one size the tracks of its parent, and it is then
// laid out through a stand-in: a copy of its box whose style has those tracks as fixed ones.
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { TrackList, TrackSize } from "../../../css/style/layout.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import type { LayoutContext } from "../protocol.ts";
import type { GridAxis } from "./explicit-grid.ts";
import type { GridItem, Placement, Span } from "./placement.ts";
import type { Extent } from "./track-sizing.ts";

const FIELDS = {
  row: { list: "gridTemplateRows", gap: "rowGap" },
  column: { list: "gridTemplateColumns", gap: "columnGap" },
} as const;

const AUTO_TRACK: TrackSize = { min: "auto", max: "auto" };

export interface Parent {
  readonly context: LayoutContext;
  readonly style: ComputedStyle;
  readonly placement: Placement;
}

/** An item of the grid or of a subgrid in it, with the room that the edges of subgrids add to its margins. */
export interface Leaf<Item> {
  readonly item: Item;
  readonly span: Span;
  readonly extra: Sp;
}

export const isSubgrid = ({ kind, style }: Box, axis: GridAxis): boolean =>
  kind === "grid" && style[FIELDS[axis].list].isSubgrid === true;

const noStandIns = (): Map<string, Box> => new Map();

/** The item's box if it is no subgrid. An axis whose `extents` are not known yet gets automatic tracks. */
export function standInOf(parent: Parent, item: GridItem, extents: Partial<Record<GridAxis, readonly Extent[]>>): Box {
  const { box } = item;
  const axes = (["row", "column"] as const).filter((axis) => isSubgrid(box, axis));
  if (axes.length === 0) return box;
  const changes = Object.fromEntries(
    axes.flatMap((axis) => [
      [FIELDS[axis].list, sharedTracks(parent, item, axis, extents[axis])],
      [FIELDS[axis].gap, gapsOf(parent, box, axis).own],
    ]),
  );
  const known = parent.context.memo(box, noStandIns);
  const key = JSON.stringify(changes);
  const standIn = known.get(key) ?? { ...box, style: parent.context.styler.derive(box.style, changes) };
  known.set(key, standIn);
  return standIn;
}

function gapsOf(parent: Parent, { style }: Box, axis: GridAxis): { own: Sp; outer: Sp } {
  const field = FIELDS[axis].gap;
  const outer = gapOf(parent.style[field], undefined);
  return { own: style[field] === "normal" ? outer : gapOf(style[field], undefined), outer };
}

/** Margin, border and padding at the start and at the end. */
function framesOf({ style }: Box, axis: GridAxis): [Sp, Sp] {
  const { margin, inset } = edgesOf(style, 0);
  if (axis === "row") return [margin.top + inset.top, margin.bottom + inset.bottom];
  const [left, right] = [margin.left + inset.left, margin.right + inset.right];
  return style.direction === "rtl" ? [right, left] : [left, right];
}

/** How much narrower a range of the subgrid's own tracks is than the same tracks of the parent. */
function extraOf(parent: Parent, item: GridItem, axis: GridAxis, { start, end }: Span): Sp {
  const [before, after] = framesOf(item.box, axis);
  const { own, outer } = gapsOf(parent, item.box, axis);
  const half = Math.round((own - outer) / 2);
  return (start === 0 ? before : half) + (end === item[axis].end - item[axis].start ? after : half);
}

function sharedTracks(
  parent: Parent,
  item: GridItem,
  axis: GridAxis,
  extents: readonly Extent[] | undefined,
): TrackList {
  const { start, end } = item[axis];
  const tracks = Array.from({ length: end - start }, (_, index): TrackSize => {
    const extent = extents?.[start + index];
    if (!extent) return AUTO_TRACK;
    const size = Math.max(0, extent.end - extent.start - extraOf(parent, item, axis, { start: index, end: index + 1 }));
    return { min: size, max: size };
  });
  const own = item.box.style[FIELDS[axis].list].lineNames;
  const lineNames = Array.from({ length: tracks.length + 1 }, (_, index) => [...(own[index] ?? [])]);
  const { explicit, offset } = parent.placement[axis];
  for (const [name, lines] of explicit.lines) for (const line of lines) lineNames[line + offset - start]?.push(name);
  return { tracks, lineNames, autoRepeat: undefined, isSubgrid: true };
}

/** The leaves of a subgrid, in the tracks of its parent. */
export function liftLeaves<Item>(
  parent: Parent,
  subgrid: GridItem,
  axis: GridAxis,
  leaves: Leaf<Item>[],
): Leaf<Item>[] {
  const { start } = subgrid[axis];
  return leaves.map(({ item, span, extra }) => ({
    item,
    span: { start: start + span.start, end: start + span.end },
    extra: extra + extraOf(parent, subgrid, axis, span),
  }));
}
