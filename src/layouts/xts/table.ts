// XTS's Table and Column.

import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { type Item, numberOf } from "../../data/xpath/values.ts";
import { ColumnTracker } from "../../frontend/table/grid.ts";
import { parseColumnWidth } from "../commands/table.ts";
import { contentOf, type Parts, type Room } from "../content.ts";
import type { Command } from "../language/command.ts";
import type { Run } from "../run.ts";
import { ALIGNS, VERTICAL_ALIGNS } from "../table/model.ts";
import type { Extent } from "../units.ts";
import { cssColor } from "./colors.ts";
import { htmlBlock, isTagged, type Nestable, plain, points, type Tagged, tagged } from "./html.ts";

type Width = Extent | { readonly share: number } | { readonly percent: number } | undefined;

interface Column {
  readonly kind: "column";
  readonly width: Width;
  /** CSS for the column, and for its cells. */
  readonly style: string;
  readonly cellStyle: string;
}

const declarations = (values: Readonly<Record<string, string | undefined>>): string =>
  Object.entries(values)
    .flatMap(([name, value]) => (value ? `${name}: ${value};` : []))
    .join("");

function parseWidth(text: string): Width {
  const percent = text.endsWith("%") ? numberOf(text.slice(0, -1)) : 0;
  const width = parseColumnWidth(text);
  return percent > 0 ? { percent } : typeof width === "string" ? undefined : width;
}

export function column(command: Command, run: Run, out: Item[]): void {
  const color = run.colors.get(command.text("background-color"));
  out.push({
    kind: "column",
    width: command.read("width", 'a number of cells, a length, a share such as "2*" or a percentage', parseWidth),
    style: declarations({ background: color && cssColor(color) }),
    cellStyle: declarations({
      "text-align": command.choice("align", ALIGNS),
      "vertical-align": command.choice("valign", VERTICAL_ALIGNS),
    }),
  } satisfies Column);
}

/** Cells inherit nothing from their column in CSS, so each gets its alignment. */
function aligned(rows: readonly Item[], columns: readonly Column[]): readonly Item[] {
  if (columns.every(({ cellStyle }) => cellStyle === "")) return rows;
  const tracker = new ColumnTracker();
  return rows.map((row) => {
    if (!isTagged(row, "tr")) return row;
    const items = row.items.map((cell) => {
      if (!isTagged(cell, "td")) return cell;
      const { colspan = "1", rowspan = "1", style = "" } = cell.attributes;
      const { cellStyle = "" } = columns[tracker.place(Number(colspan), Number(rowspan))] ?? {};
      return { ...cell, attributes: { ...cell.attributes, style: cellStyle + style } };
    });
    tracker.endRow();
    return { ...row, items };
  });
}

const shareOf = ({ width }: Column): number => (typeof width === "object" && "share" in width ? width.share : 0);
const percentOf = ({ width }: Column): number => (typeof width === "object" && "percent" in width ? width.percent : 0);

export function table(command: Command, run: Run, out: Item[]): void {
  const { across } = run.pages.grid;
  const width = command.extent("width");
  const stretches = command.pick("stretch", { max: true, yes: true, no: false });
  const items = run.content(command);
  const columns = items.flatMap((item) =>
    [contentOf<Column>(item)].flatMap((part) => (part?.kind === "column" ? part : [])),
  );
  const heads = items
    .filter((item) => isTagged(item, "thead"))
    .map((head) => ({ ...head, items: aligned(head.items, columns) }));
  const body = plain(
    "tbody",
    aligned(
      items.filter((item) => isTagged(item, "tr")),
      columns,
    ),
  );
  const element = tagged(command, "table", []);
  const shares = sumOf(columns, shareOf);
  const lengthOf = (each: Column): Sp =>
    shareOf(each) + percentOf(each) > 0 ? 0 : across.lengthOf((each.width as Extent) ?? 0);

  /** Within a cell, the table's width is not known. Shares then divide what percentages and lengths leave. */
  const elementFor = (whole: Sp | undefined): Tagged => {
    const percents = sumOf(columns, percentOf);
    const lengths = sumOf(columns, lengthOf);
    const widths = columns.map((each) => {
      const percent = percentOf(each) + (shares > 0 ? ((100 - percents) * shareOf(each)) / shares : 0);
      if (percent === 0) return each.width === undefined ? undefined : points(lengthOf(each));
      if (whole === undefined) return shareOf(each) > 0 && lengths > 0 ? undefined : `${percent}%`;
      return points(Math.max(0, (whole * percent) / 100 - (shares > 0 ? (lengths * shareOf(each)) / shares : 0)));
    });
    const isFixed = columns.length > 0 && columns.every((each) => each.width !== undefined);
    const fills = stretches || shares > 0 || (percents > 0 && whole === undefined);
    const full = whole === undefined && width !== undefined ? points(across.lengthOf(width)) : "100%";
    const own = fills ? full : isFixed ? points(lengths + ((whole ?? 0) * percents) / 100) : undefined;
    const style =
      declarations({ "table-layout": isFixed ? "fixed" : undefined, width: own }) + (element.attributes.style ?? "");
    const group = plain(
      "colgroup",
      columns.map((each, at) => plain("col", [], each.style + declarations({ width: widths[at] }))),
    );
    return { ...element, attributes: { ...element.attributes, style }, items: [group, ...heads, body] };
  };
  const blockIn = (room: Room) =>
    htmlBlock(run, [elementFor(width === undefined ? room.width : across.lengthOf(width))], { width, breaks: true });
  out.push({
    kind: "block",
    set: (room) => blockIn(room).set(room),
    parts: (room) => blockIn(room).parts?.(room) as Parts,
    nested: () => elementFor(undefined),
  } satisfies Nestable);
}
