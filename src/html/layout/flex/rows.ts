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
  return lines.length === 1 ? itemRows(lines[0].items, container.main.isReversed) : parallelRows(lines);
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

/** With several columns side by side, a row starts wherever an item does, and items span rows. */
function parallelRows(lines: readonly AlignedLine[]): Rows {
  const all = lines.flatMap((line) => line.items);
  const tops = [...new Set(all.map(topOf))].sort((a, b) => a - b);
  const rowAt = new Map(tops.map((top, row) => [top, row]));
  const end = all.reduce((most, aligned) => Math.max(most, bottomOf(aligned)), tops.at(-1) ?? 0);
  const rows = tops.map((top, row): Row => ({ top, bottom: tops[row + 1] ?? end }));
  const items = all.map((aligned) => {
    const firstRow = rowAt.get(topOf(aligned)) ?? 0;
    let lastRow = firstRow;
    while (rows[lastRow].bottom < bottomOf(aligned)) lastRow++;
    return planned(aligned, firstRow, lastRow, false);
  });
  return { rows, items };
}
