// Describes a table's boxes to the table layout. https://drafts.csswg.org/css-tables-3/#table-structure
import type { Sp } from "../../core/sp.ts";
import { attributeOf } from "../../css/dom.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { definiteLength } from "../../css/values/length.ts";
import { stronger } from "../../frontend/table/borders.ts";
import {
  type Border,
  type Cell,
  type CellStyle,
  type Column,
  MAX_COLUMNS,
  NO_BORDER,
  NO_BORDERS,
  type Row,
  type Sides,
  type TableSource,
  type TrackWidth,
} from "../../frontend/table/model.ts";
import type { Box } from "../boxes/box.ts";
import { avoidsBreakInside, breakBetween } from "./breaks.ts";
import type { ForcedBreak, Room } from "./protocol.ts";

export interface BoxCell extends Cell {
  readonly box: Box;
}

export interface BoxRow extends Row<BoxCell> {
  readonly box: Box;
  readonly group: Box;
  readonly forced: ForcedBreak | undefined;
}

/** A column or a group of them, in the order of the source. */
export interface ColumnBox {
  readonly box: Box;
  readonly start: number;
  readonly span: number;
}

const PAGES: Room = { room: 0, urgency: "strict", fragmentainer: "page" };
const CELL_ALIGNMENTS = ["top", "middle", "bottom"] as const;

const cellStyles = new WeakMap<ComputedStyle, CellStyle>();

export function describeTable(table: Box): { source: TableSource<BoxRow>; columnBoxes: ColumnBox[] } {
  const { style, children } = table;
  const groups = children.filter((child) => /^table-(header|row|footer)-group$/.test(child.style.display));
  // Only the first head and the first foot are moved and repeated.
  const head = groups.find((group) => group.style.display === "table-header-group");
  const foot = groups.find((group) => group.style.display === "table-footer-group");
  const bodies = groups.filter((group) => group !== head && group !== foot);
  const { columns, columnBoxes } = describeColumns(table);
  const { padding, borders } = cellStyleOf(style);
  const source: TableSource<BoxRow> = {
    columns,
    head: head ? describeRows(head, undefined) : [],
    body: bodies.flatMap((group, at) => describeRows(group, bodies[at - 1])),
    foot: foot ? describeRows(foot, undefined) : [],
    algorithm: style.tableLayout === "fixed" && style.width !== "auto" ? "fixed" : "auto",
    direction: style.direction,
    spacing: style.borderCollapse === "collapse" ? "collapse" : style.borderSpacing,
    borders,
    padding,
    closesBreaks: style.boxDecorationBreak === "clone",
  };
  return { source, columnBoxes };
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-non-negative-integers */
export function spanOf({ element }: Box, name: string): number {
  const text = element && element.attributes.length > 0 ? attributeOf(element, name) : undefined;
  const value = text === undefined ? 1 : Number.parseInt(text, 10);
  if (value === 0 && name === "rowspan") return Number.POSITIVE_INFINITY;
  return value >= 1 ? Math.min(value, name === "rowspan" ? value : MAX_COLUMNS) : 1;
}

const isShown = (row: Box): boolean => row.style.visibility !== "collapse";

function describeRows(group: Box, groupBefore: Box | undefined): BoxRow[] {
  const all = group.children;
  const shown = all.filter(isShown);
  const staysWhole = avoidsBreakInside(group, PAGES);
  const groupBorders = cellStyleOf(group.style).borders;
  let place = -1;
  return shown.map((box, at) => {
    place = all.indexOf(box, place + 1);
    const between =
      at > 0 ? breakBetween(shown[at - 1], box, PAGES) : groupBefore && breakBetween(groupBefore, group, PAGES);
    const forced = typeof between === "object" ? between : undefined;
    const own = cellStyleOf(box.style);
    return {
      box,
      group,
      forced,
      cells: box.children.map((cell) => {
        const spanned = spanOf(cell, "rowspan");
        const rowspan = shown.length < all.length ? all.slice(place, place + spanned).filter(isShown).length : spanned;
        return { box: cell, style: cellStyleOf(cell.style), colspan: spanOf(cell, "colspan"), rowspan };
      }),
      height: own.height,
      borders: within(own.borders, groupBorders, {
        top: at === 0,
        right: true,
        bottom: at === shown.length - 1,
        left: true,
      }),
      breakBefore: forced ? "force" : between === "avoid" || (staysWhole && at > 0) ? "avoid" : "auto",
      breakInside: staysWhole || avoidsBreakInside(box, PAGES) ? "avoid" : "auto",
      startsGroup: at === 0,
    };
  });
}

/** The borders of a row or column, with those of its group on the sides that they share. */
function within(own: Sides<Border>, group: Sides<Border>, shared: Sides<boolean>): Sides<Border> {
  if (group === NO_BORDERS) return own;
  const side = (name: keyof Sides<Border>): Border => (shared[name] ? stronger(own[name], group[name]) : own[name]);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
}

function describeColumns(table: Box): { columns: Column[]; columnBoxes: ColumnBox[] } {
  const columns: Column[] = [];
  const columnBoxes: ColumnBox[] = [];
  for (const group of table.children) {
    if (!group.style.display.startsWith("table-column") || columns.length > MAX_COLUMNS) continue;
    const isGroup = group.style.display === "table-column-group";
    const outer = cellStyleOf(group.style);
    const members = group.children.length > 0 ? group.children : [group];
    const span = members.reduce((total, member) => total + spanOf(member, "span"), 0);
    const start = columns.length;
    columnBoxes.push({ box: group, start, span });
    for (const box of members) {
      const own = cellStyleOf(box.style);
      if (box !== group) columnBoxes.push({ box, start: columns.length, span: spanOf(box, "span") });
      for (let left = spanOf(box, "span"); left > 0 && columns.length <= MAX_COLUMNS; left--) {
        const ends = [columns.length === start, columns.length === start + span - 1];
        if (table.style.direction === "rtl") ends.reverse();
        const shared = { top: true, right: ends[1], bottom: true, left: ends[0] };
        const borders = within(box === group && isGroup ? NO_BORDERS : own.borders, outer.borders, shared);
        columns.push({ width: own.width === "auto" ? outer.width : own.width, exact: false, borders });
      }
    }
  }
  return { columns, columnBoxes };
}

/** Tables treat a mixture of a length and a percentage as `auto`. */
function trackWidth(width: Size): TrackWidth {
  if (typeof width === "number") return width;
  return typeof width === "object" && width.offset === 0 && !width.evaluate && width.percent > 0 ? width : "auto";
}

function cellStyleOf(style: ComputedStyle): CellStyle {
  const known = cellStyles.get(style);
  if (known) return known;
  const length = (value: Size | MaxSize, otherwise: Sp = 0): Sp => definiteLength(value, undefined) ?? otherwise;
  const [top, right, bottom, left] = (["Top", "Right", "Bottom", "Left"] as const).map((side): Border => {
    const line = style[`border${side}Style`];
    if (line === "none") return NO_BORDER;
    return { width: style[`border${side}Width`], style: line, color: style[`border${side}Color`] };
  });
  const cellStyle: CellStyle = {
    padding: {
      top: length(style.paddingTop),
      right: length(style.paddingRight),
      bottom: length(style.paddingBottom),
      left: length(style.paddingLeft),
    },
    borders: [top, right, bottom, left].every((side) => side === NO_BORDER) ? NO_BORDERS : { top, right, bottom, left },
    verticalAlign: CELL_ALIGNMENTS.find((name) => name === style.verticalAlign) ?? "baseline",
    width: trackWidth(style.width),
    minWidth: length(style.minWidth),
    maxWidth: length(style.maxWidth, Number.POSITIVE_INFINITY),
    height: length(style.height),
    borderBox: style.boxSizing === "border-box",
  };
  cellStyles.set(style, cellStyle);
  return cellStyle;
}
