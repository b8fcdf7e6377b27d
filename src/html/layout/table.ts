// CSS tables: the size of the table, its captions, and the content of its cells. https://drafts.csswg.org/css-tables-3/
import type { Sp } from "../../core/sp.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import { definiteLength } from "../../css/values/length.ts";
import type { GridCell } from "../../frontend/table/grid.ts";
import type { CellSetter } from "../../frontend/table/row-stack.ts";
import { sliceTable, type TableToken } from "../../frontend/table/slice.ts";
import { prepareTable, type Table } from "../../frontend/table/table.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { avoidsBreakInside } from "./breaks.ts";
import { edgesOf, horizontal, NO_SIDES, type Sides, vertical } from "./edges.ts";
import { createFragment, type Fragment, type Placed } from "./fragment.ts";
import {
  type BoxLayout,
  type BreakToken,
  createSpace,
  type ForcedBreak,
  type LayoutContext,
  type Room,
  type Space,
  UNBROKEN,
} from "./protocol.ts";
import { type BoxSlice, type CellFragment, gridFragment } from "./table-fragments.ts";
import { type BoxCell, type BoxRow, type ColumnBox, describeTable } from "./table-model.ts";

interface Prepared {
  readonly table: Table<BoxRow>;
  readonly start: TableToken<BoxRow, BreakToken>;
  readonly columnBoxes: readonly ColumnBox[];
  /** The box that has the table's border and background. With captions, it is one inside the table's own. */
  readonly grid: Box;
  /** Captions and the grid, from the top. */
  readonly parts: readonly Box[];
  readonly minWidth: Sp;
}

/** The part that comes next, and where it goes on. */
interface TableState {
  readonly part: number;
  readonly token: BreakToken | undefined;
}

export const tableLayout: BoxLayout = {
  widths(context, box) {
    const { table, minWidth } = context.memo(box, prepare);
    return { min: minWidth, max: Math.max(minWidth, table.maxWidth) };
  },

  layout(context, box, space, token) {
    const prepared = context.memo(box, prepare);
    const fragment = layoutParts(context, box, prepared, space, token);
    const isCutShort = fragment?.next !== undefined && !fragment.next.forced;
    return isCutShort && !token && space.urgency === "strict" && avoidsBreakInside(box, space) ? undefined : fragment;
  },
};

function prepare(context: LayoutContext, box: Box): Prepared {
  const { source, columnBoxes } = describeTable(box);
  const { table, start } = prepareTable(source, (cell) => context.contentWidths(cell.box));
  const captions = box.children.filter((child) => child.style.display === "table-caption");
  const grid = captions.length > 0 ? innerBox(context, box) : box;
  const on = (side: "top" | "bottom"): Box[] => captions.filter((caption) => caption.style.captionSide === side);
  const minWidth = captions.reduce((min, caption) => Math.max(min, context.contributions(caption).min), table.minWidth);
  return { table, start: { link: start }, columnBoxes, grid, parts: [...on("top"), grid, ...on("bottom")], minWidth };
}

/** What applies to the table together with its captions stays with the outer box. */
function innerBox({ styler }: LayoutContext, { style, line }: Box): Box {
  const plain = { position: "static", float: "none", opacity: 1, zIndex: "auto", isolation: "auto" } as const;
  return createBox("table-part", styler.derive(style, { ...plain, transform: [] }), undefined, line);
}

/** https://drafts.csswg.org/css-tables-3/#used-width-of-table */
function usedWidth({ style }: Box, { table, minWidth }: Prepared, space: Space): Sp {
  const { margin, inset } = edgesOf(style, space.width);
  const available = space.available - horizontal(margin);
  const frame = table.spacing === "collapse" ? table.left + table.right : horizontal(inset);
  // A collapsed table has no padding, so templates for WeasyPrint use very thick borders instead, and count on it to add
  // their inner half to a given width. Browsers do not, but for them nobody needs such borders.
  const isMat =
    table.spacing === "collapse" && Math.min(style.borderLeftWidth, style.borderRightWidth) > style.fontSize;
  const fitting = Math.min(table.preferredWidth, available);
  const keywords: Partial<Record<string, Sp>> = {
    "min-content": minWidth,
    "max-content": table.maxWidth,
    "fit-content": fitting,
    stretch: available,
  };
  const resolve = (size: Size | MaxSize): Sp | undefined => {
    const length = definiteLength(size, space.width);
    if (length === undefined) return keywords[String(size)];
    const excludesFrame = style.boxSizing !== "border-box" || (typeof size === "number" && isMat);
    return excludesFrame ? length + frame : length;
  };
  const most = resolve(style.maxWidth) ?? Number.POSITIVE_INFINITY;
  const wanted = Math.min(resolve(style.width) ?? fitting, most);
  // A browser lets long words push the table past its `max-width`, but paper cannot be scrolled.
  const least = style.overflowWrap === "break-word" ? Math.min(minWidth, most) : minWidth;
  return Math.max(least, space.forcedWidth ?? Math.max(wanted, resolve(style.minWidth) ?? 0));
}

/** A table's `height` is only its least height. */
function leastHeight({ style }: Box, space: Space, captionHeight: Sp): Sp {
  if (space.forcedHeight !== undefined)
    return space.forcedHeight === "content" ? 0 : space.forcedHeight - captionHeight;
  const frame = style.boxSizing === "border-box" ? 0 : vertical(edgesOf(style, space.width).inset);
  const resolve = (size: Size | MaxSize): Sp | undefined => definiteLength(size, space.height);
  const height = Math.min(resolve(style.height) ?? 0, resolve(style.maxHeight) ?? Number.POSITIVE_INFINITY);
  const least = Math.max(height, resolve(style.minHeight) ?? 0);
  return least > 0 ? least + frame : 0;
}

function layoutParts(
  context: LayoutContext,
  box: Box,
  prepared: Prepared,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { parts, grid } = prepared;
  const width = usedWidth(box, prepared, space);
  if (grid === box) return layoutGrid(context, prepared, width, leastHeight(box, space, 0), space, token);

  const state = (token?.state as TableState | undefined) ?? { part: 0, token: undefined };
  const children: Placed[] = [];
  let y = 0;
  let rest: TableState | undefined;
  for (let part = state.part; part < parts.length && !rest; part++) {
    const child = parts[part];
    const from = part === state.part ? state.token : undefined;
    const margin = child === grid ? NO_SIDES : edgesOf(child.style, width).margin;
    const top = y + (from ? 0 : margin.top);
    const urgency = space.urgency === "must" && children.length > 0 ? "relaxed" : space.urgency;
    const room: Room = { room: space.room - top, urgency, fragmentainer: space.fragmentainer };
    const fragment =
      child === grid
        ? layoutGrid(context, prepared, width, leastHeight(box, space, y), room, from)
        : context.layout(child, createSpace(width, undefined, room), from);
    if (!fragment) {
      // A caption below takes the last row along to the next page, and one above waits for the first.
      const shorter = { ...space, room: y - 1, urgency: "strict" } as const;
      const retry =
        part > parts.indexOf(grid) && y > 0 ? layoutParts(context, box, prepared, shorter, token) : undefined;
      if (retry || children.length === 0 || space.urgency === "strict") return retry;
      rest = { part, token: undefined };
      break;
    }
    children.push({ x: child === grid ? 0 : captionLeft(child, width, fragment.width), y: top, fragment });
    y = top + fragment.height + (fragment.next ? 0 : margin.bottom);
    if (fragment.next) rest = { part, token: fragment.next };
  }
  const placed = children.find((child) => child.fragment.box === grid);
  const lowered = (baseline: Sp | undefined): Sp | undefined => baseline && baseline + (placed?.y ?? 0);
  return createFragment(box, width, y, children, {
    isFirst: !token,
    decoration: "none",
    firstBaseline: lowered(placed?.fragment.firstBaseline),
    lastBaseline: lowered(placed?.fragment.lastBaseline),
    next: rest && { consumed: (token?.consumed ?? 0) + y, forced: rest.token?.forced, state: rest },
  });
}

function captionLeft({ style }: Box, tableWidth: Sp, width: Sp): Sp {
  const { margin } = edgesOf(style, tableWidth);
  const spare = Math.max(0, tableWidth - width - horizontal(margin));
  if (style.marginLeft !== "auto") return margin.left;
  return style.marginRight === "auto" ? Math.round(spare / 2) : spare;
}

function layoutGrid(
  context: LayoutContext,
  { table, start, grid, columnBoxes }: Prepared,
  width: Sp,
  minHeight: Sp,
  room: Room,
  token: BreakToken | undefined,
): Fragment | undefined {
  const from = (token?.state as Prepared["start"] | undefined) ?? start;
  const height = room.fragmentainer === "none" ? Number.POSITIVE_INFINITY : room.room;
  const set = cellSetter(context, table, width, room);
  const slice = sliceTable(table, { from, width, height, minHeight, force: room.urgency !== "strict", set });
  if (!slice || (slice.height > height && room.urgency !== "must")) return undefined;
  fillHeights(context, slice, grid.style.height !== "auto");
  const fragment = gridFragment(grid, slice, columnBoxes);
  if (!slice.rest) return fragment;
  const consumed = (token?.consumed ?? 0) + slice.height;
  return { ...fragment, next: { consumed, forced: forcedBreakOf(slice), state: slice.rest } };
}

/**
 * Children with a percentage for their height get it once the rows are settled, if the cell or the table has a
 * height. https://drafts.csswg.org/css-tables-3/#row-layout
 */
function fillHeights(context: LayoutContext, { rows, table, width }: BoxSlice, tableHasHeight: boolean): void {
  for (const row of rows) {
    for (const cell of row.cells) {
      const { grid, content } = cell;
      const { style, children } = grid.source.box;
      const isRelative = children.some((child) => typeof child.style.height === "object");
      if (!isRelative || !content || cell.continued || cell.continues) continue;
      if (!tableHasHeight && style.height === "auto") continue;
      const sizes = { forcedWidth: cell.width, forcedHeight: cell.height, borders: bordersOf(table, grid) };
      const fragment = context.layoutWhole(grid.source.box, createSpace(width, undefined, UNBROKEN, sizes));
      const filled = fragment.children.reduce((end, child) => Math.max(end, child.y + child.fragment.height), 0);
      const spare = Math.max(0, cell.height - grid.top - filled - grid.bottom);
      const share = { top: 0, baseline: 0, middle: 0.5, bottom: 1 }[grid.source.style.verticalAlign];
      cell.content = { ...content, fragment };
      cell.offset = grid.top + Math.round(share * spare);
    }
  }
}

/** A cell's halves of the collapsed borders. */
function bordersOf(table: Table<BoxRow>, { source, top, right, bottom, left }: GridCell<BoxCell>): Sides | undefined {
  if (table.spacing !== "collapse") return undefined;
  const { padding } = source.style;
  return {
    top: top - padding.top,
    right: right - padding.right,
    bottom: bottom - padding.bottom,
    left: left - padding.left,
  };
}

function forcedBreakOf({ rest, forced }: BoxSlice): ForcedBreak | undefined {
  if (!forced) return undefined;
  return rest?.inside ? rest.carried?.find((open) => open.rest?.forced)?.rest?.forced : rest?.link?.row.source.forced;
}

/** A cell's box is laid out with its padding and border, which the table layout must then not count again. */
function cellSetter(
  context: LayoutContext,
  table: Table<BoxRow>,
  tableWidth: Sp,
  { fragmentainer }: Room,
): CellSetter<BoxCell, BreakToken, CellFragment> {
  return (cell, width, height, force, from) => {
    const { source, top, right, bottom, left } = cell;
    const borders = bordersOf(table, cell);
    const room: Room =
      height === Number.POSITIVE_INFINITY
        ? UNBROKEN
        : { room: height + top + bottom, urgency: force ? "must" : "strict", fragmentainer };
    const sizes = { forcedWidth: left + width + right, forcedHeight: "content", borders } as const;
    const fragment = context.layout(source.box, createSpace(tableWidth, undefined, room, sizes), from);
    if (!fragment) return undefined;
    return {
      fragment,
      height: fragment.height - top - bottom,
      baseline: fragment.firstBaseline === undefined ? undefined : fragment.firstBaseline - top,
      rest: fragment.next,
      forced: fragment.next?.forced !== undefined,
    };
  };
}
