// The rows between which a flex container may break: its lines, or in a column its items.
import type { Sp } from "../../../core/sp.ts";
import type { Plan, PlannedItem, Row } from "../items/plan.ts";
import type { AlignedItem, AlignedLine } from "./align.ts";
import type { FlexContainer } from "./container.ts";

type Rows = Pick<Plan, "rows" | "items">;

function planned(aligned: AlignedItem, firstRow: number, lastRow: number, stretches: boolean): PlannedItem {
  const { item, space, fragment, x, y } = aligned;
  return { box: item.box, space, fragment, x, y, firstRow, lastRow, stretches };
}

export function rowsOf(container: FlexContainer, lines: readonly AlignedLine[]): Rows {
  if (container.isRow) return lineRows(lines, container.cross.isReversed);
  const { isReversed } = container.main;
  return lines.length === 1 ? itemRows(lines[0].items, isReversed) : parallelRows(lines, isReversed);
}

function lineRows(lines: readonly AlignedLine[], isReversed: boolean): Rows {
  const rows = lines.map(({ start, size }): Row => ({ top: start, bottom: start + size }));
  const items = lines.flatMap((line, index) => {
    const row = isReversed ? lines.length - 1 - index : index;
    return line.items.map((aligned) => {
      const { stretches, box } = aligned.item;
      return planned(aligned, row, row, stretches && box.style.maxHeight === "none");
    });
  });
  return { rows: isReversed ? rows.reverse() : rows, items };
}

const topOf = ({ item, y }: AlignedItem): Sp => y - item.edges.margin.top;
const bottomOf = ({ item, y, fragment }: AlignedItem): Sp => y + fragment.height + item.edges.margin.bottom;

function itemRows(column: readonly AlignedItem[], isReversed: boolean): Rows {
  const rows = column.map((aligned): Row => ({ top: topOf(aligned), bottom: bottomOf(aligned) }));
  const items = column.map((aligned, index) => {
    const row = isReversed ? column.length - 1 - index : index;
    return planned(aligned, row, row, false);
  });
  return { rows: isReversed ? rows.reverse() : rows, items };
}

function parallelRows(lines: readonly AlignedLine[], isReversed: boolean): Rows {
  const [rows, items]: [Row[], PlannedItem[]] = [[], []];
  for (const line of lines) {
    const lane = itemRows(line.items, isReversed);
    const first = rows.length;
    for (const item of lane.items)
      items.push({ ...item, firstRow: first + item.firstRow, lastRow: first + item.lastRow });
    for (const row of lane.rows) rows.push({ ...row, startsLane: rows.length === first });
  }
  return { rows, items };
}
