// The number and width of columns (https://drafts.csswg.org/css-multicol-1/#pseudo-algorithm).
import { type Sp, sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { SLACK } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";

export interface Geometry {
  readonly count: number;
  readonly width: Sp;
  readonly gap: Sp;
  /** The left edge of a column. */
  leftOf(index: number): Sp;
}

export const columnGapOf = (style: ComputedStyle, basis: Sp | undefined): Sp =>
  style.columnGap === "normal" ? style.fontSize : gapOf(style.columnGap, basis);

export function columnGeometry(style: ComputedStyle, available: Sp): Geometry {
  const { columnCount, columnWidth } = style;
  const gap = columnGapOf(style, available);
  const fitting =
    columnWidth === "auto"
      ? Infinity
      : Math.floor((available + gap + SLACK) / (Math.max(columnWidth, sp(1, "px")) + gap));
  const most = columnCount !== "auto" ? columnCount : columnWidth === "auto" ? 1 : Infinity;
  const count = Math.max(1, Math.min(fitting, most));
  const width = Math.max(0, Math.round((available + gap) / count - gap));
  const leftOf = (index: number): Sp =>
    style.direction === "rtl" ? available - width - index * (width + gap) : index * (width + gap);
  return { count, width, gap, leftOf };
}
