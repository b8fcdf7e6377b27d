// The content of a table's cells. https://drafts.csswg.org/css-tables-3/#row-layout
import type { Sp } from "../../../core/sp.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import type { GridCell } from "../../../frontend/table/grid.ts";
import type { CellContent } from "../../../frontend/table/model.ts";
import type { CellSetter, PlacedCell, PlacedRow } from "../../../frontend/table/row-stack.ts";
import type { TableSlice } from "../../../frontend/table/slicer.ts";
import type { Table } from "../../../frontend/table/table.ts";
import type { Box, InlineItem } from "../../boxes/box.ts";
import { fragmentIn, sidesIn, sizeIn } from "../axes/turn.ts";
import { boxIn } from "../axes/views.ts";
import { edgesOf, type Sides } from "../edges.ts";
import { type Fragment, stretchFragment } from "../fragment.ts";
import { type BreakToken, createSpace, type LayoutContext, type Room, UNBROKEN } from "../protocol.ts";
import type { BoxCell, BoxRow } from "./rows.ts";
import { holdsOnlyText, TextCells, type TextContent, textFragment } from "./text-cells.ts";

interface BlockContent extends CellContent<BreakToken> {
  readonly fragment: Fragment;
}

export type SetContent = BlockContent | TextContent;
export type SetCell = PlacedCell<BoxCell, SetContent>;
export type SliceRow = PlacedRow<BoxRow, SetContent>;
export type BoxSlice = TableSlice<BoxRow, BreakToken, SetContent>;

const newTextCells = (context: LayoutContext): TextCells => new TextCells(context);

export function cellSetter(
  context: LayoutContext,
  { box, table }: { readonly box: Box; readonly table: Table<BoxRow> },
  tableWidth: Sp,
  room: Room,
): CellSetter<BoxCell, BreakToken, SetContent> {
  const texts = context.recent(box, newTextCells);
  const setBlock = blockSetter(context, table, tableWidth, room);
  return (cell, width, height, force, from) => {
    const { source, column } = cell;
    const text = !from && holdsOnlyText(source) ? texts.set(source, column, width) : undefined;
    return text && text.height <= height ? text : setBlock(cell, width, height, force, from);
  };
}

/** The cell's box with `content` in it, as tall as the cell. */
export function filledCell({ table, width }: BoxSlice, cell: SetCell, content: SetContent): Fragment {
  const { grid, height } = cell;
  const shift = cell.offset - grid.top;
  if (content.fragment) return stretchFragment(content.fragment, height, shift);
  const borders = bordersOf(table, grid);
  const edges = edgesOf(grid.source.box.style, width, borders);
  return textFragment(grid.source, content, cell.width, height, shift, edges, borders ? "background" : "all");
}

/** A cell's box is laid out with its padding and border, which the table layout must then not count again. */
function blockSetter(
  context: LayoutContext,
  table: Table<BoxRow>,
  tableWidth: Sp,
  { fragmentainer }: Room,
): CellSetter<BoxCell, BreakToken, BlockContent> {
  return (cell, width, height, force, from) => {
    const { source, top, right, bottom, left } = cell;
    const borders = bordersOf(table, cell);
    const room: Room =
      height === Number.POSITIVE_INFINITY
        ? UNBROKEN
        : { room: height + top + bottom, urgency: force ? "must" : "strict", fragmentainer };
    const given = source.style.height > 0 && keepsToItsHeight(source.box) ? outerHeight(cell) : undefined;
    // The height of a turned cell is the length of its lines.
    const natural = isTurned(source.box.style) ? undefined : "content";
    const sizes = { forcedWidth: left + width + right, forcedHeight: given ?? natural, borders } as const;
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

/** What depends on the heights of the rows is laid out again once they are settled. */
export function settleCells(context: LayoutContext, slice: BoxSlice, tableHasHeight: boolean): void {
  for (const row of slice.rows) {
    for (const cell of row.cells) {
      const { box } = cell.grid.source;
      if (!cell.content?.fragment || cell.continued || cell.continues) continue;
      if (isTurned(box.style)) fillTurned(context, slice, cell, cell.content);
      else if ((tableHasHeight || box.style.height !== "auto") && relativeIn(box).length > 0)
        fillHeight(context, slice, cell, cell.content);
    }
  }
}

const SHARES = { top: 0, baseline: 0, middle: 0.5, bottom: 1 };

/** Children with a percentage for their height get it if the cell or the table has a height. */
function fillHeight(context: LayoutContext, { table, width }: BoxSlice, cell: SetCell, content: BlockContent): void {
  const { grid } = cell;
  const sizes = { forcedWidth: cell.width, forcedHeight: cell.height, borders: bordersOf(table, grid) };
  const fragment = context.layoutWhole(grid.source.box, createSpace(width, undefined, UNBROKEN, sizes));
  const spare = Math.max(0, cell.height - grid.top - filledHeight(fragment) - grid.bottom);
  cell.content = { ...content, fragment };
  cell.offset = grid.top + Math.round(SHARES[grid.source.style.verticalAlign] * spare);
}

/** A cell with a writing mode of its own fills and aligns in its own axes. */
function fillTurned(context: LayoutContext, { table }: BoxSlice, cell: SetCell, content: BlockContent): void {
  const { box, style } = cell.grid.source;
  const { axes, writingMode } = box.style;
  const { width, height } = sizeIn(cell, axes, writingMode);
  const halves = bordersOf(table, cell.grid);
  const sizes = {
    forcedWidth: width,
    forcedHeight: "content",
    borders: halves && sidesIn(halves, axes, writingMode),
  } as const;
  const own = context.layoutWhole(boxIn(box, writingMode), createSpace(width, undefined, UNBROKEN, sizes));
  const filled = stretchFragment(
    own,
    height,
    Math.round(SHARES[style.verticalAlign] * Math.max(0, height - own.height)),
  );
  cell.content = { ...content, fragment: fragmentIn(filled, writingMode, axes) };
  cell.offset = cell.grid.top;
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
