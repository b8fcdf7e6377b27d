// Turns a slice of a table into fragments. https://www.w3.org/TR/CSS22/tables.html#table-layers
import { ARTIFACT } from "../../../backend/structure.ts";
import type { Sp } from "../../../core/sp.ts";
import { half, widest } from "../../../frontend/table/borders.ts";
import { collapsedRules } from "../../../frontend/table/rules.ts";
import { warnIfBare } from "../../../frontend/table/slice.ts";
import { type Box, createBox } from "../../boxes/box.ts";
import { hasBackground } from "../../paint/decoration.ts";
import { containsAbsolutes, resolveAbsolutes } from "../absolute.ts";
import { type Edges, edgesOf, NO_EDGES, NO_SIDES, sliceEdges } from "../edges.ts";
import { createFragment, type Fragment, HOLDS, isLayer, type PaintHook, type Placed } from "../fragment.ts";
import type { BreakToken, LayoutContext } from "../protocol.ts";
import {
  areaOf,
  columnBackgrounds,
  type GridColumns,
  isContinued,
  type PartSlices,
  rowsBackground,
} from "./backgrounds.ts";
import { type BoxSlice, filledCell, type SetCell, type SliceRow } from "./cells.ts";

const NO_PARTS: PartSlices = new Map();

/** `above` is the height of the earlier fragments. */
export function gridFragment(
  context: LayoutContext,
  grid: GridColumns & { readonly box: Box },
  slice: BoxSlice,
  above: Sp,
  parts = NO_PARTS,
  next?: BreakToken,
): Fragment {
  const { box } = grid;
  const { table, rows, isFirst, rest, width, height } = slice;
  const collapses = table.spacing === "collapse";
  const { closesBreaks } = table;
  const whole = collapses ? collapsedEdges(slice) : edgesOf(box.style, 0);
  const edges = sliceEdges(whole, isFirst || closesBreaks, !rest || closesBreaks);
  const children = groupsOf(rows).map((group): Placed => {
    const { x, y } = areaOf(slice, group);
    return {
      x: x - edges.inset.left,
      y: y - edges.inset.top,
      fragment: positioning(context, groupFragment(context, slice, group, parts)),
    };
  });
  const columnLayers = columnBackgrounds(slice, grid, parts);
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
    next,
    isFirst,
    slice: (rest || !isFirst) && !closesBreaks ? { above, below: rest ? undefined : 0, edges: whole } : undefined,
    firstBaseline: baselineOf(rows[0]),
    lastBaseline: baselineOf(rows.at(-1)),
    decoration: collapses ? "background" : "all",
    underlay(painter, left, top) {
      warnIfBare(context.environment.log, slice);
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

function positioning(context: LayoutContext, part: Fragment): Fragment {
  return part.holds & HOLDS.placeholders && part.box && containsAbsolutes(part.box.style)
    ? resolveAbsolutes(context, part)
    : part;
}

function groupFragment(
  context: LayoutContext,
  slice: BoxSlice,
  rows: readonly SliceRow[],
  parts: PartSlices,
): Fragment {
  const [first] = rows;
  const { group, startsGroup } = first.grid.source;
  const area = areaOf(slice, rows);
  const children = rows.map((row) => ({
    x: 0,
    y: row.top - area.y,
    fragment: positioning(context, rowFragment(slice, row, area.width, parts)),
  }));
  return createFragment(group, area.width, area.height, children, {
    isFirst: startsGroup && !isContinued(first) && !first.grid.source.isRepeat,
    decoration: "none",
    underlay: rowsBackground(slice, group, rows, parts),
    tag: first.repeated ? ARTIFACT : undefined,
  });
}

function rowFragment(slice: BoxSlice, row: SliceRow, width: Sp, parts: PartSlices): Fragment {
  const { box } = row.grid.source;
  const children = row.cells.map((cell) => ({
    x: cell.x - slice.table.left,
    y: 0,
    fragment: cellFragment(slice, cell),
  }));
  return createFragment(box, width, row.height, children, {
    isFirst: !isContinued(row) && !row.grid.source.isRepeat,
    decoration: "none",
    underlay: rowsBackground(slice, box, [row], parts),
  });
}

function cellFragment(slice: BoxSlice, cell: SetCell): Fragment {
  const { box } = cell.grid.source;
  const collapses = slice.table.spacing === "collapse";
  const filled = cell.content
    ? filledCell(slice, cell, cell.content)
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
