// Collects items into flex lines (https://drafts.csswg.org/css-flexbox-1/#algo-line-break).

import type { Sp } from "../../../core/sp.ts";
import { SLACK } from "../edges.ts";
import type { FlexItem } from "./base-size.ts";
import type { FlexContainer } from "./container.ts";

export function collectLines(
  { wraps, isRow, area, mainGap }: FlexContainer,
  items: FlexItem[],
  collapsed?: ReadonlyMap<FlexItem, unknown>,
): FlexItem[][] {
  if (items.length === 0) return [];
  if (!wraps) return [items];
  const length = isRow ? area.width : (area.height ?? Math.max(area.minHeight, area.maxHeight));
  const lines: FlexItem[][] = [];
  let used = 0;
  for (const item of items) {
    const size = collapsed?.has(item) ? -mainGap : item.hypothetical + item.margins;
    used += mainGap + size;
    if (lines.length === 0 || used > length + SLACK) {
      lines.push([]);
      used = size;
    }
    lines[lines.length - 1].push(item);
  }
  return lines;
}

/** How long the line is before its items flex. */
export function hypotheticalLength(line: readonly FlexItem[], gap: Sp): Sp {
  let length = -gap;
  for (const item of line) length += item.hypothetical + item.margins + gap;
  return length;
}
