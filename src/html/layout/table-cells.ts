// The content of a table's cells. https://drafts.csswg.org/css-tables-3/#row-layout
import type { Sp } from "../../core/sp.ts";
import type { GridCell } from "../../frontend/table/grid.ts";
import type { CellSetter } from "../../frontend/table/row-stack.ts";
import type { Table } from "../../frontend/table/table.ts";
import type { Box, InlineItem } from "../boxes/box.ts";
import type { Sides } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import { type BreakToken, createSpace, type LayoutContext, type Room, UNBROKEN } from "./protocol.ts";
import type { BoxSlice, CellFragment } from "./table-fragments.ts";
import type { BoxCell, BoxRow } from "./table-model.ts";

/** A cell's box is laid out with its padding and border, which the table layout must then not count again. */
export function cellSetter(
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
    const given = source.style.height > 0 && keepsToItsHeight(source.box) ? outerHeight(cell) : undefined;
    const sizes = { forcedWidth: left + width + right, forcedHeight: given ?? "content", borders } as const;
    const fragment = context.layout(source.box, createSpace(tableWidth, undefined, room, sizes), from);
    if (!fragment) return undefined;
    return {
      fragment,
      height: Math.max(fragment.height - top - bottom, given === undefined ? -Infinity : filledHeight(fragment)),
      baseline: fragment.firstBaseline === undefined ? undefined : fragment.firstBaseline - top,
      rest: fragment.next,
      forced: fragment.next?.forced !== undefined,
    };
  };
}

function outerHeight({ source: { style }, top, bottom }: GridCell<BoxCell>): Sp {
  return style.borderBox ? Math.max(style.height, top + bottom) : style.height + top + bottom;
}

const filledHeight = ({ children }: Fragment): Sp =>
  children.reduce((end, child) => Math.max(end, child.y + child.fragment.height), 0);

/** The boxes in a cell whose heights depend on the cell's. Percentages look through anonymous blocks. */
function relativeBoxes(items: readonly InlineItem[]): Box[] {
  return items.flatMap((item) => {
    if (typeof item === "string" || !("style" in item)) return [];
    if (item.kind === "span") return relativeBoxes(item.items);
    const { height, minHeight, maxHeight } = item.style;
    if ([height, minHeight, maxHeight].some((size) => typeof size === "object")) return [item];
    return item.element ? [] : relativeBoxes(item.inlines ?? []);
  });
}

function relativeIn({ children, inlines }: Box): Box[] {
  const isPlain = children.length === 0 && (!inlines || (inlines.length === 1 && typeof inlines[0] === "string"));
  return isPlain ? [] : relativeBoxes(inlines ?? children);
}

/** Pictures and boxes that scroll take their percentages of the cell's own height, and do not push it open. */
function keepsToItsHeight(cell: Box): boolean {
  const relative = relativeIn(cell);
  const yields = ({ kind, style }: Box): boolean => kind === "replaced" || /auto|scroll/.test(style.overflowY);
  return relative.length > 0 && relative.every(yields);
}

/** Children with a percentage for their height get it once the rows are settled, if the cell or the table has a height. */
export function fillHeights(context: LayoutContext, { rows, table, width }: BoxSlice, tableHasHeight: boolean): void {
  for (const row of rows) {
    for (const cell of row.cells) {
      const { grid, content } = cell;
      const { box } = grid.source;
      if (!tableHasHeight && box.style.height === "auto") continue;
      if (!content || cell.continued || cell.continues || relativeIn(box).length === 0) continue;
      const sizes = { forcedWidth: cell.width, forcedHeight: cell.height, borders: bordersOf(table, grid) };
      const fragment = context.layoutWhole(box, createSpace(width, undefined, UNBROKEN, sizes));
      const spare = Math.max(0, cell.height - grid.top - filledHeight(fragment) - grid.bottom);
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
