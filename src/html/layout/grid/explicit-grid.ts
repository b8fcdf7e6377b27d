// The tracks and named lines that the style gives one axis (https://drafts.csswg.org/css-grid-2/#explicit-grids).

import { sumOf } from "../../../core/numbers.ts";
import { type Sp, sp } from "../../../core/sp.ts";
import { MAX_TRACKS, NO_TRACKS } from "../../../css/properties/grid-tracks.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { TrackList, TrackSize, Tracks } from "../../../css/style/layout.ts";
import { perStyle } from "../../../css/style/per-style.ts";
import { definiteLength } from "../../../css/values/length.ts";
import { SLACK } from "../edges.ts";

export type GridAxis = "row" | "column";

/** What `repeat(auto-fill)` has to fill: a size that it must not exceed, or else one that it must reach. */
export interface RepeatRoom {
  readonly most: Sp | undefined;
  readonly least: Sp;
  readonly gap: Sp;
}

export interface ExplicitGrid {
  /** Areas may add tracks to those that have a size. */
  readonly count: number;
  readonly sizes: readonly TrackSize[];
  /** A subgrid has no implicit tracks. */
  readonly isClosed: boolean;
  readonly autoSizes: readonly TrackSize[];
  /** The lines of each name, in order, counted from 0. */
  readonly lines: ReadonlyMap<string, readonly number[]>;
  /** The tracks of `auto-fit`, which collapse if they stay empty. */
  readonly collapsible: readonly [start: number, end: number];
}

export const templateOf = (style: ComputedStyle, axis: GridAxis): TrackList =>
  axis === "row" ? style.gridTemplateRows : style.gridTemplateColumns;

/** By how often `repeat(auto-fill)` repeats. */
const knownGrids = perStyle(() => ({ row: new Map<number, ExplicitGrid>(), column: new Map<number, ExplicitGrid>() }));

/** Grids that are styled alike, and repeat as often, get the same object. */
export function explicitGrid(style: ComputedStyle, axis: GridAxis, room: RepeatRoom): ExplicitGrid {
  const list = templateOf(style, axis);
  const repeats = list.autoRepeat && !list.isSubgrid ? repetitions(list, list.autoRepeat, room) : 0;
  const known = knownGrids(style)[axis];
  let grid = known.get(repeats);
  if (!grid) {
    grid = createGrid(style, axis, repeats);
    known.set(repeats, grid);
  }
  return grid;
}

function createGrid(style: ComputedStyle, axis: GridAxis, repeats: number): ExplicitGrid {
  const written = templateOf(style, axis);
  // Without a parent that has given it tracks, `subgrid` is `none`.
  const list = written.isSubgrid && written.tracks.length === 0 ? NO_TRACKS : written;
  const isClosed = list.isSubgrid === true;
  const sizes: TrackSize[] = [];
  const names = new Map<string, Set<number>>();
  const name = (text: string, line: number): void => void names.set(text, (names.get(text) ?? new Set()).add(line));
  const append = ({ tracks, lineNames }: Tracks): void => {
    for (const [index, texts] of lineNames.entries()) for (const text of texts) name(text, sizes.length + index);
    for (const track of tracks) sizes.push(track);
  };
  append(list);
  const start = sizes.length;
  let end = start;
  if (list.autoRepeat) {
    for (let count = repeats; count > 0; count--) append(list.autoRepeat.repeated);
    if (list.autoRepeat.fit) end = sizes.length;
    append(list.autoRepeat.after);
  }
  const areas = style.gridTemplateAreas === "none" ? undefined : style.gridTemplateAreas;
  for (const [text, area] of areas?.areas ?? []) {
    const last = isClosed ? sizes.length : Infinity;
    name(`${text}-start`, Math.min(last, area[`${axis}Start`]));
    name(`${text}-end`, Math.min(last, area[`${axis}End`]));
  }
  return {
    count: isClosed ? sizes.length : Math.max(sizes.length, (axis === "row" ? areas?.rows : areas?.columns) ?? 0),
    sizes,
    isClosed,
    autoSizes: axis === "row" ? style.gridAutoRows : style.gridAutoColumns,
    lines: new Map([...names].map(([text, lines]) => [text, [...lines].sort((a, b) => a - b)])),
    collapsible: [start, end],
  };
}

/** https://drafts.csswg.org/css-grid-2/#auto-repeat */
function repetitions(
  list: Tracks,
  { repeated, after }: NonNullable<TrackList["autoRepeat"]>,
  room: RepeatRoom,
): number {
  const length = room.most ?? room.least;
  const breadthOf = ({ min, max }: TrackSize): Sp => {
    const most = typeof max === "object" && !("percent" in max) ? undefined : definiteLength(max, length);
    return Math.max(most ?? 0, definiteLength(min, length) ?? 0);
  };
  const others = sumOf([...list.tracks, ...after.tracks], (track) => breadthOf(track) + room.gap);
  const each = sumOf(repeated.tracks, (track) => Math.max(breadthOf(track), sp(1, "px")) + room.gap);
  const free = length + room.gap - others;
  const count = room.most === undefined ? Math.ceil(free / each) : Math.floor((free + SLACK) / each);
  return Math.max(1, Math.min(count, Math.floor(MAX_TRACKS / repeated.tracks.length)));
}

/** `index` counts from the start of the explicit grid, and may lie outside it (https://drafts.csswg.org/css-grid-2/#auto-tracks). */
export function trackSizeAt({ sizes, autoSizes }: ExplicitGrid, index: number): TrackSize {
  if (index >= 0 && index < sizes.length) return sizes[index];
  return autoSizes.at((index < 0 ? index : index - sizes.length) % autoSizes.length) ?? { min: "auto", max: "auto" };
}
