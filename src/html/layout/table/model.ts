// Describes a table's boxes to the table layout. https://drafts.csswg.org/css-tables-3/#table-structure
import { clamp } from "../../../core/numbers.ts";
import {
  type CellStyle,
  type Column,
  MAX_COLUMNS,
  NO_BORDERS,
  type TableSource,
  type TrackWidth,
} from "../../../frontend/table/model.ts";
import { type Box, isCollapsed } from "../../boxes/box.ts";
import { cellStyleOf, spanOf, within } from "./part-style.ts";
import { BodyRows, type BoxRow, describeRows, leftOutRows } from "./rows.ts";

export interface BoxColumn extends Column {
  /** Its group and itself, whose backgrounds lie behind its cells. */
  readonly boxes?: readonly Box[];
  readonly isCollapsed?: boolean;
}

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
  const left = groups.flatMap(leftOutRows);
  const algorithm = style.tableLayout === "fixed" && style.width !== "auto" ? "fixed" : "auto";
  return {
    columns: describeColumns(table, algorithm === "auto"),
    head: head ? describeRows(head) : [],
    body: new BodyRows(bodies),
    foot: foot ? describeRows(foot) : [],
    varying: left.length > 0 ? { samples: left } : undefined,
    algorithm,
    direction: style.direction,
    spacing: style.borderCollapse === "collapse" ? "collapse" : style.borderSpacing,
    borders,
    padding,
    closesBreaks: style.boxDecorationBreak === "clone",
  };
}

/** With `isAuto`, columns that no cell reaches exist only for a width of their own. */
function describeColumns(table: Box, isAuto: boolean): BoxColumn[] {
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
        const width = columnWidth(own.width === "auto" ? outer.width : own.width, own);
        columns.push({
          width,
          exact: false,
          isSpare: isAuto && !(typeof width === "number" && width > 0),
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
