// Subgrids (https://drafts.csswg.org/css-grid-2/#subgrids). The items of one size the tracks of its parent, and it is then
// laid out through a stand-in: a copy of its box whose style has those tracks as fixed ones.

import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { CONTAIN } from "../../../css/style/containment.ts";
import type { TrackList, TrackSize } from "../../../css/style/layout.ts";
import { areOrthogonal, oppositeOf } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import type { LayoutContext } from "../protocol.ts";
import { startSide } from "../self-alignment.ts";
import { type GridAxis, templateOf } from "./explicit-grid.ts";
import type { GridItem, Placement, Span } from "./placement.ts";
import { type Extent, extentOf } from "./track-sizing.ts";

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
  /** The first and the last track of a subgrid ask for that room even if they are empty. */
  readonly item: Item | undefined;
  readonly span: Span;
  readonly extra: Sp;
}

/** The axis of the box's own grid that runs along an axis of its parent. */
export function ownAxis({ style }: Box, parent: ComputedStyle, axis: GridAxis): GridAxis {
  return areOrthogonal(style.writingMode, parent.writingMode) === (axis === "row") ? "column" : "row";
}

/** Along an axis of its parent. */
export function isSubgrid(box: Box, parent: ComputedStyle, axis: GridAxis): boolean {
  if (box.kind !== "grid" || box.style.contain & (CONTAIN.layout | CONTAIN.paint)) return false;
  return templateOf(box.style, ownAxis(box, parent, axis)).isSubgrid === true;
}

/** Whether the axis of a grid runs across, in the axes that its style is seen in. */
const runsAcross = (style: ComputedStyle, axis: GridAxis): boolean =>
  (axis === "column") !== areOrthogonal(style.writingMode, style.axes);

/** Whether the subgrid counts its lines from the other end. */
function isReversed({ style: parent }: Parent, { style }: Box, axis: GridAxis): boolean {
  const isHorizontal = runsAcross(parent, axis);
  return startSide(style, isHorizontal) !== startSide(parent, isHorizontal);
}

/** A subgrid fills its tracks, whatever its style says. */
const UNSIZED = {
  across: { width: "auto", minWidth: "auto", maxWidth: "none", justifySelf: "stretch" },
  down: { height: "auto", minHeight: "auto", maxHeight: "none", alignSelf: "stretch" },
} as const;

const noStandIns = (): Map<string, Box> => new Map();

/** The item's box if it is no subgrid. An axis whose `extents` are not known yet gets automatic tracks. */
export function standInOf(parent: Parent, item: GridItem, extents: Partial<Record<GridAxis, readonly Extent[]>>): Box {
  const { box } = item;
  if (!isSubgrid(box, parent.style, "row") && !isSubgrid(box, parent.style, "column")) return box;
  const changes: Partial<ComputedStyle> = {};
  for (const axis of ["row", "column"] as const) {
    if (!isSubgrid(box, parent.style, axis)) continue;
    const own = ownAxis(box, parent.style, axis);
    Object.assign(changes, UNSIZED[runsAcross(parent.style, axis) ? "across" : "down"], {
      [FIELDS[own].list]: sharedTracks(parent, item, axis, extents[axis]),
      [FIELDS[own].gap]: gapsOf(parent, item, axis, extents[axis]).own,
      [own === "row" ? "alignContent" : "justifyContent"]: "normal",
    });
  }
  const known = parent.context.memo(box, noStandIns);
  const key = JSON.stringify(changes);
  const standIn = known.get(key) ?? { ...box, style: parent.context.styler.derive(box.style, changes) };
  known.set(key, standIn);
  return standIn;
}

interface Gaps {
  readonly own: Sp;
  readonly outer: Sp;
}

const NO_GAPS: Gaps = { own: 0, outer: 0 };

/** A percentage counts once the `extents` of the parent's tracks are known. */
function gapsOf(parent: Parent, item: GridItem, axis: GridAxis, extents: readonly Extent[] | undefined): Gaps {
  const gap = item.box.style[FIELDS[ownAxis(item.box, parent.style, axis)].gap];
  const outer = gapOf(parent.style[FIELDS[axis].gap], undefined);
  if (gap === "normal") return { own: outer, outer };
  const area = extents && extentOf(extents, item[axis]);
  const all = { start: 0, end: item[axis].end - item[axis].start };
  return { own: gapOf(gap, area && area.end - area.start - extraOf(parent, item, axis, all, NO_GAPS)), outer };
}

/** How much narrower a range of the subgrid's tracks, counted as the parent counts, is than the same tracks of the parent. */
function extraOf(parent: Parent, item: GridItem, axis: GridAxis, { start, end }: Span, { own, outer }: Gaps): Sp {
  const { margin, inset } = edgesOf(item.box.style, 0);
  const first = startSide(parent.style, runsAcross(parent.style, axis));
  const [before, after] = [first, oppositeOf(first)].map((side) => margin[side] + inset[side]);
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
  const gaps = gapsOf(parent, item, axis, extents);
  const tracks = Array.from({ length: end - start }, (_, index): TrackSize => {
    const extent = extents?.[start + index];
    if (!extent) return AUTO_TRACK;
    // With a wide gap it is less than nothing, which keeps the later tracks in their places.
    const size = extent.end - extent.start - extraOf(parent, item, axis, { start: index, end: index + 1 }, gaps);
    return { min: size, max: size };
  });
  const inherited = inheritedNames(parent, item[axis], axis);
  if (isReversed(parent, item.box, axis)) for (const list of [tracks, inherited]) list.reverse();
  const own = ownNames(item.box.style[FIELDS[ownAxis(item.box, parent.style, axis)].list], inherited.length);
  const lineNames = inherited.map((names, index) => [...(own[index] ?? []), ...names]);
  return { tracks, lineNames, autoRepeat: undefined, isSubgrid: true };
}

/** An area that reaches into the subgrid starts or ends at its edge (https://drafts.csswg.org/css-grid-2/#subgrid-area-inheritance). */
function inheritedNames({ placement, style }: Parent, { start, end }: Span, axis: GridAxis): string[][] {
  const names = Array.from({ length: end - start + 1 }, (): string[] => []);
  const { explicit, offset } = placement[axis];
  for (const [name, lines] of explicit.lines) for (const line of lines) names[line + offset - start]?.push(name);
  for (const [name, area] of style.gridTemplateAreas === "none" ? [] : style.gridTemplateAreas.areas) {
    const [from, to] = [area[`${axis}Start`] + offset, area[`${axis}End`] + offset];
    if (from < start && to > start) names[0].push(`${name}-start`);
    if (from < end && to > end) names[end - start].push(`${name}-end`);
  }
  return names;
}

/** `repeat(auto-fill)` takes the lines that the others leave. */
function ownNames({ lineNames, autoRepeat }: TrackList, count: number): TrackList["lineNames"] {
  if (!autoRepeat) return lineNames;
  const [repeated, after] = [autoRepeat.repeated.lineNames, autoRepeat.after.lineNames];
  const times = Math.max(0, Math.floor((count - lineNames.length - after.length) / repeated.length));
  return [...lineNames, ...Array.from({ length: times }, () => repeated).flat(), ...after];
}

/** The leaves of a subgrid, in the tracks of its parent. */
export function liftLeaves<Item>(
  parent: Parent,
  subgrid: GridItem,
  axis: GridAxis,
  leaves: Leaf<Item>[],
): Leaf<Item>[] {
  const { start, end } = subgrid[axis];
  const count = end - start;
  const gaps = gapsOf(parent, subgrid, axis, undefined);
  const reverses = isReversed(parent, subgrid.box, axis);
  const lift = (item: Item | undefined, own: Span, extra: Sp, between = gaps): Leaf<Item> => {
    const span = reverses ? { start: count - own.end, end: count - own.start } : own;
    return {
      item,
      span: { start: start + span.start, end: start + span.end },
      extra: extra + extraOf(parent, subgrid, axis, span, between),
    };
  };
  // Of the edges of subgrids in it, only the thickest in each track matters.
  const edges = new Map<number, Sp>();
  for (const { item, span, extra } of leaves)
    if (!item) edges.set(span.start, Math.max(extra, edges.get(span.start) ?? extra));
  const track = (at: number): Span => ({ start: at, end: at + 1 });
  return [
    ...leaves.flatMap(({ item, span, extra }) => (item ? lift(item, span, extra) : [])),
    ...Array.from(edges, ([at, extra]) => lift(undefined, track(at), extra)),
    ...[0, count - 1].map((at) => lift(undefined, track(at), 0, NO_GAPS)),
  ];
}
