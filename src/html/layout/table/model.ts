// Describes a table's boxes to the table layout. https://drafts.csswg.org/css-tables-3/#table-structure
import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { attributeOf } from "../../../css/dom.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { definiteLength } from "../../../css/values/length.ts";
import { stronger } from "../../../frontend/table/borders.ts";
import { countColumns } from "../../../frontend/table/grid.ts";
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
} from "../../../frontend/table/model.ts";
import { type Box, isCollapsed } from "../../boxes/box.ts";
import { avoidsBreakInside, breakAfter, breakBefore, breakBetween } from "../breaks.ts";
import type { ForcedBreak, Room } from "../protocol.ts";

export interface BoxCell extends Cell {
  readonly box: Box;
  /** Whether an earlier panel of the table shows it too. */
  readonly isRepeat?: boolean;
}

export interface BoxRow extends Row<BoxCell> {
  readonly box: Box;
  readonly group: Box;
  readonly forced: ForcedBreak | undefined;
  readonly isCollapsed: boolean;
  readonly isRepeat?: boolean;
}

export interface BoxColumn extends Column {
  /** Its group and itself, whose backgrounds lie behind its cells. */
  readonly boxes?: readonly Box[];
  readonly isCollapsed?: boolean;
}

const PAGES: Room = { room: 0, urgency: "strict", fragmentainer: "page" };
const CELL_ALIGNMENTS = ["top", "middle", "bottom"] as const;

const cellStyles = new WeakMap<ComputedStyle, CellStyle>();

/** Only the first head and the first foot are moved and repeated. */
export function repeatedGroups({ children }: Box): [head: Box | undefined, foot: Box | undefined] {
  const first = (display: string): Box | undefined => children.find((child) => child.style.display === display);
  return [first("table-header-group"), first("table-footer-group")];
}

export function describeTable(table: Box): TableSource<BoxRow> {
  const { style, children } = table;
  const [head, foot] = repeatedGroups(table);
  const groups = children.filter((child) => /^table-(header|row|footer)-group$/.test(child.style.display));
  const bodies = groups.filter((group) => group !== head && group !== foot);
  const { padding, borders } = cellStyleOf(style);
  const left = groups.flatMap((group) =>
    group.children.some(isCollapsed) && !hasRowSpans(group)
      ? rowsOf(group, group.children.filter(isCollapsed), undefined)
      : [],
  );
  const source: TableSource<BoxRow> = {
    columns: [],
    head: head ? describeRows(head, undefined) : [],
    body: bodies.flatMap((group, at) => describeRows(group, bodies[at - 1])),
    foot: foot ? describeRows(foot, undefined) : [],
    varying: left.length > 0 ? { samples: left } : undefined,
    algorithm: style.tableLayout === "fixed" && style.width !== "auto" ? "fixed" : "auto",
    direction: style.direction,
    spacing: style.borderCollapse === "collapse" ? "collapse" : style.borderSpacing,
    borders,
    padding,
    closesBreaks: style.boxDecorationBreak === "clone",
  };
  const columns = describeColumns(table);
  if (columns.length === 0 || source.algorithm === "fixed") return { ...source, columns };
  // Columns that no cell reaches exist only for a width of their own.
  const count = Math.max(
    countColumns(source),
    columns.findLastIndex(({ width }) => typeof width === "number" && width > 0) + 1,
  );
  return { ...source, columns: columns.slice(0, count) };
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-non-negative-integers */
export function spanOf({ element }: Box, name: string): number {
  const text =
    element && element.attributes.length > 0
      ? attributeOf(element, element.name === "mtd" && name === "colspan" ? "columnspan" : name)
      : undefined;
  const value = text === undefined ? 1 : Number.parseInt(text, 10);
  if (value === 0 && name === "rowspan") return Number.POSITIVE_INFINITY;
  return value >= 1 ? Math.min(value, name === "rowspan" ? value : MAX_COLUMNS) : 1;
}

const hasRowSpans = (group: Box): boolean =>
  group.children.some((row) => row.children.some((cell) => spanOf(cell, "rowspan") > 1));

/** Collapsed rows only have a say in the columns, unless a cell spans them. */
export function describeRows(group: Box, groupBefore: Box | undefined): BoxRow[] {
  const all = group.children;
  return rowsOf(
    group,
    all.some(isCollapsed) && !hasRowSpans(group) ? all.filter((row) => !isCollapsed(row)) : all,
    groupBefore,
  );
}

function rowsOf(group: Box, rows: readonly Box[], groupBefore: Box | undefined): BoxRow[] {
  const staysWhole = avoidsBreakInside(group, PAGES);
  const ofGroup = cellStyleOf(group.style);
  const avoids = (box: Box): boolean => avoidsBreakInside(box, PAGES);
  return rows.map((box, at) => {
    const [before, after] = at > 0 ? [rows[at - 1], box] : [groupBefore, group];
    const between = before && breakBetween(before, after, PAGES);
    const endsColumn = before !== undefined && (breakAfter(before) === "column" || breakBefore(after) === "column");
    const forced: ForcedBreak | undefined =
      typeof between === "object" ? between : endsColumn ? { kind: "column", page: box.style.page } : undefined;
    const isHeld = between === "avoid" || (staysWhole && at > 0);
    const own = cellStyleOf(box.style);
    return {
      box,
      group,
      forced,
      isCollapsed: isCollapsed(box),
      cells: box.children.map((cell) => ({
        box: cell,
        style: cellStyleOf(cell.style),
        colspan: spanOf(cell, "colspan"),
        rowspan: spanOf(cell, "rowspan"),
      })),
      height: Math.max(own.height, Math.round(ofGroup.height / rows.length)),
      borders: within(own.borders, ofGroup.borders, {
        top: at === 0,
        right: true,
        bottom: at === rows.length - 1,
        left: true,
      }),
      breakBefore: forced ? "force" : isHeld ? "avoid" : "auto",
      breakInside: staysWhole || avoids(box) || box.children.some(avoids) ? "avoid" : "auto",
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

function describeColumns(table: Box): BoxColumn[] {
  const columns: BoxColumn[] = [];
  for (const group of table.children) {
    if (!group.style.display.startsWith("table-column") || columns.length > MAX_COLUMNS) continue;
    const isGroup = group.style.display === "table-column-group";
    const outer = cellStyleOf(group.style);
    const members = group.children.length > 0 ? group.children : [group];
    const span = members.reduce((total, member) => total + spanOf(member, "span"), 0);
    const start = columns.length;
    for (const box of members) {
      const own = cellStyleOf(box.style);
      for (let left = spanOf(box, "span"); left > 0 && columns.length <= MAX_COLUMNS; left--) {
        const ends = [columns.length === start, columns.length === start + span - 1];
        if (table.style.direction === "rtl") ends.reverse();
        const shared = { top: true, right: ends[1], bottom: true, left: ends[0] };
        columns.push({
          width: columnWidth(own.width === "auto" ? outer.width : own.width, own),
          exact: false,
          borders: within(box === group && isGroup ? NO_BORDERS : own.borders, outer.borders, shared),
          boxes: box === group ? [box] : [group, box],
          isCollapsed: isCollapsed(box),
        });
      }
    }
  }
  return columns;
}

/** https://drafts.csswg.org/css-tables-3/#outer-max-content */
function columnWidth(width: TrackWidth, { minWidth, maxWidth }: CellStyle): TrackWidth {
  if (typeof width === "number") return clamp(width, minWidth, Math.max(minWidth, maxWidth));
  return width === "auto" && minWidth > 0 ? minWidth : width;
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
