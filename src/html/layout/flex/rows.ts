// The rows between which a flex container may break: its lines, or in a column its items.
import type { Row } from "../items/plan.ts";
import type { FlexContainer } from "./container.ts";
import type { FlexLine, LaidItem } from "./cross-size.ts";

/** Also tells each item its row. */
export function rowsOf({ isRow, main, cross }: FlexContainer, lines: readonly FlexLine[]): Row[] {
  const rows: Row[] = [];
  if (isRow) {
    for (const { start, size, items } of cross.isReversed ? lines.toReversed() : lines) {
      for (const laid of items) putInRow(laid, rows.length);
      rows.push({ top: start, bottom: start + size, startsLane: false });
    }
    return rows;
  }
  for (const { items } of lines) {
    const first = rows.length;
    for (const laid of main.isReversed ? items.toReversed() : items) {
      const { margin } = laid.item.edges;
      const bottom = laid.y + laid.fragment.height + margin.bottom;
      putInRow(laid, rows.length);
      rows.push({ top: laid.y - margin.top, bottom, startsLane: rows.length === first });
    }
  }
  return rows;
}

function putInRow(laid: LaidItem, row: number): void {
  laid.firstRow = row;
  laid.lastRow = row;
}
