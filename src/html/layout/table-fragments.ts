// Turns a slice of a table into fragments. https://www.w3.org/TR/CSS22/tables.html#table-layers
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { half, widest } from "../../frontend/table/borders.ts";
import type { CellContent } from "../../frontend/table/model.ts";
import type { PlacedCell, PlacedRow } from "../../frontend/table/row-stack.ts";
import { collapsedRules } from "../../frontend/table/rules.ts";
import type { TableSlice } from "../../frontend/table/slice.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { hasBackground, paintDecoration } from "../paint/decoration.ts";
import { type Edges, edgesOf, NO_EDGES, NO_SIDES, sliceEdges } from "./edges.ts";
import {
  createFragment,
  type Fragment,
  HOLDS,
  isLayer,
  type PaintHook,
  type Placed,
  stretchFragment,
} from "./fragment.ts";
import type { BreakToken, LayoutContext } from "./protocol.ts";
import type { BoxCell, BoxColumn, BoxRow } from "./table-model.ts";

export interface CellFragment extends CellContent<BreakToken> {
  readonly fragment: Fragment;
}

export type BoxSlice = TableSlice<BoxRow, BreakToken, CellFragment>;
type SliceRow = PlacedRow<BoxRow, CellFragment>;

/** In the slice, with y downwards. */
interface Area {
  readonly x: Sp;
  readonly y: Sp;
  readonly width: Sp;
  readonly height: Sp;
}

/** `above` is the height of the earlier fragments. */
export function gridFragment(
  context: LayoutContext,
  { box, columns }: { readonly box: Box; readonly columns: readonly (BoxColumn | undefined)[] },
  slice: BoxSlice,
  above: Sp,
): Fragment {
  const { table, rows, isFirst, rest, width, height } = slice;
  const collapses = table.spacing === "collapse";
  const { closesBreaks } = table;
  const whole = collapses ? collapsedEdges(slice) : edgesOf(box.style, 0);
  const edges = sliceEdges(whole, isFirst || closesBreaks, !rest || closesBreaks);
  const children = groupsOf(rows).map((group): Placed => {
    const { x, y } = areaOf(slice, group);
    return { x: x - edges.inset.left, y: y - edges.inset.top, fragment: groupFragment(slice, group) };
  });
  const columnLayers = columnBackgrounds(slice, columns);
  const rules: PaintHook = (painter, left, top) => collapsedRules(slice).paint(painter, left, top);
  // Collapsed borders lie over the backgrounds of all parts, positioned ones too.
  const liftsRules = collapses && children.some(hasLiftedBackground);
  if (liftsRules) {
    const style = context.styler.derive(context.styler.anonymousStyle(box.style, "block"), { position: "relative" });
    const layer = createFragment(createBox("block", style, undefined, 0), width, height, undefined, { overlay: rules });
    children.push({ x: -edges.inset.left, y: -edges.inset.top, fragment: layer });
  }
  return createFragment(box, width, height, children, {
    edges,
    isFirst,
    slice: (rest || !isFirst) && !closesBreaks ? { above, below: rest ? undefined : 0, edges: whole } : undefined,
    firstBaseline: baselineOf(rows[0]),
    lastBaseline: baselineOf(rows.at(-1)),
    decoration: collapses ? "background" : "all",
    underlay(painter, left, top) {
      for (const paint of columnLayers) paint(painter, left, top);
    },
    overlay: collapses && !liftsRules ? rules : undefined,
  });
}

/** The table has the outer halves of its collapsed borders. */
function collapsedEdges({ table: { left, right }, rows }: BoxSlice): Edges {
  const border = { top: rows[0]?.top ?? 0, right, bottom: half(widest(rows.at(-1)?.grid.bottom ?? [])), left };
  return { margin: NO_SIDES, border, inset: border };
}

function hasLiftedBackground({ fragment: { box, holds, children } }: Placed): boolean {
  if (!box || !(holds & HOLDS.layers)) return false;
  if (isLayer(box.style) && (hasBackground(box.style) || box.kind === "table-part")) return true;
  return box.kind === "table-part" && children.some(hasLiftedBackground);
}

/** A row with no cell on its baseline has that at the bottom of its content. */
function baselineOf(row: SliceRow | undefined): Sp | undefined {
  if (!row) return undefined;
  const inset = row.cells.length > 0 ? Math.min(...row.cells.map((cell) => cell.grid.bottom)) : row.height;
  return row.top + (row.baseline ?? row.height - inset);
}

function groupsOf(rows: readonly SliceRow[]): SliceRow[][] {
  const groups: SliceRow[][] = [];
  rows.forEach((row, at) => {
    if (row.grid.source.group === rows[at - 1]?.grid.source.group) groups[groups.length - 1].push(row);
    else groups.push([row]);
  });
  return groups;
}

function areaOf({ table, width }: BoxSlice, rows: readonly SliceRow[]): Area {
  const last = rows[rows.length - 1];
  const y = rows[0].top;
  return { x: table.left, y, width: width - table.left - table.right, height: last.top + last.height - y };
}

function groupFragment(slice: BoxSlice, rows: readonly SliceRow[]): Fragment {
  const [first] = rows;
  const { group, startsGroup } = first.grid.source;
  const area = areaOf(slice, rows);
  const children = rows.map((row) => ({ x: 0, y: row.top - area.y, fragment: rowFragment(slice, row) }));
  return createFragment(group, area.width, area.height, children, {
    isFirst: startsGroup && !isContinued(first) && !first.grid.source.isRepeat,
    decoration: "none",
    underlay: hasBackground(group.style) ? behindCells(group.style, area, cellAreas(rows), area) : undefined,
    tag: first.repeated ? ARTIFACT : undefined,
  });
}

function isContinued({ cells, grid }: SliceRow): boolean {
  return cells.some((cell) => cell.continued && cell.grid.firstRow === grid.index);
}

function rowFragment(slice: BoxSlice, row: SliceRow): Fragment {
  const { box } = row.grid.source;
  const area = areaOf(slice, [row]);
  const children = row.cells.map((cell) => ({ x: cell.x - area.x, y: 0, fragment: cellFragment(slice, cell) }));
  return createFragment(box, area.width, area.height, children, {
    isFirst: !isContinued(row) && !row.grid.source.isRepeat,
    decoration: "none",
    underlay: hasBackground(box.style) ? behindCells(box.style, area, cellAreas([row]), area) : undefined,
  });
}

function cellFragment({ table }: BoxSlice, cell: PlacedCell<BoxCell, CellFragment>): Fragment {
  const { box } = cell.grid.source;
  const collapses = table.spacing === "collapse";
  const filled = cell.content
    ? stretchFragment(cell.content.fragment, cell.height, cell.offset - cell.grid.top)
    : createFragment(box, cell.width, cell.height, undefined, {
        isFirst: false,
        edges: collapses ? NO_EDGES : sliceEdges(edgesOf(box.style, 0), false, !cell.continues),
        decoration: collapses ? "background" : "all",
      });
  const isHidden = !collapses && box.style.emptyCells === "hide" && box.children.length === 0 && !box.inlines?.length;
  // Padding gives way in a column that is too narrow for it.
  const fragment = filled.width > cell.width ? { ...filled, width: cell.width } : filled;
  if (cell.grid.source.isRepeat) return { ...fragment, tag: ARTIFACT };
  return isHidden ? { ...fragment, decoration: "none" } : fragment;
}

function cellAreas(rows: readonly SliceRow[], from = 0, to = Number.POSITIVE_INFINITY): Area[] {
  return rows.flatMap((row) =>
    row.cells
      .filter(({ grid }) => grid.column >= from && grid.column < to)
      .map(({ x, width, height }) => ({ x, y: row.top, width, height })),
  );
}

/** Groups lie behind their columns. */
function columnBackgrounds(slice: BoxSlice, columns: readonly (BoxColumn | undefined)[]): PaintHook[] {
  const { tracks, rows } = slice;
  const boxes = new Set([0, 1].flatMap((depth) => columns.flatMap((column) => column?.boxes?.[depth] ?? [])));
  return [...boxes].flatMap((box) => {
    if (!hasBackground(box.style) || rows.length === 0) return [];
    const isOwn = (column: BoxColumn | undefined): boolean => column?.boxes?.includes(box) ?? false;
    const [from, last] = [columns.findIndex(isOwn), columns.findLastIndex(isOwn)];
    const area = {
      ...areaOf(slice, rows),
      x: tracks[from].x,
      width: tracks[last].x + tracks[last].width - tracks[from].x,
    };
    return behindCells(box.style, area, cellAreas(rows, from, last + 1), { x: 0, y: 0 });
  });
}

/** The background of a row, column or group shows behind the cells that start in it, and not between them. */
function behindCells(
  style: ComputedStyle,
  area: Area,
  cells: readonly Area[],
  origin: Pick<Area, "x" | "y">,
): PaintHook {
  return (painter, left, top) => {
    const toRect = ({ x, y, width, height }: Area) => ({
      x: left + toPt(x - origin.x),
      y: top - toPt(y + height - origin.y),
      width: toPt(width),
      height: toPt(height),
    });
    const covered = cells.reduce((total, cell) => total + toPt(cell.width) * toPt(cell.height), 0);
    const right = cells.reduce((edge, cell) => Math.max(edge, cell.x + cell.width), area.x + area.width);
    const bottom = cells.reduce((edge, cell) => Math.max(edge, cell.y + cell.height), area.y + area.height);
    const bounds = toRect({ ...area, width: right - area.x, height: bottom - area.y });
    const hasGaps = covered < bounds.width * bounds.height - 0.01;
    if (hasGaps) {
      const outline = new Path();
      for (const { x, y, width, height } of cells.map(toRect)) outline.rect(x, y, width, height);
      painter.save();
      painter.clip(outline);
    }
    painter.tagged(ARTIFACT, () => paintDecoration(painter, style, bounds, NO_EDGES, "background"));
    if (hasGaps) painter.restore();
  };
}
