// Box alignment (https://drafts.csswg.org/css-align-3/), in physical terms: from the left or from the top.
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { ContentAlignment, SelfAlignment } from "../../../css/style/layout.ts";
import { type LengthPercentage, resolveLength } from "../../../css/values/length.ts";

export interface Axis {
  readonly isHorizontal: boolean;
  /** Whether `start` is on the right. */
  readonly isMirrored: boolean;
  /** Whether `flex-start` is on the right or at the bottom. */
  readonly isReversed: boolean;
}

export function createAxis(style: ComputedStyle, isHorizontal: boolean, reverses = false): Axis {
  const isMirrored = isHorizontal && style.direction === "rtl";
  return { isHorizontal, isMirrored, isReversed: isMirrored !== reverses };
}

type Alignment = ContentAlignment | SelfAlignment;

/** The alignment that holds with this much free space (https://drafts.csswg.org/css-align-3/#overflow-values). */
export function usedAlignment(value: Alignment, free: Sp): Alignment {
  if (value === "normal" || !value.startsWith("safe ")) return value;
  return free < 0 ? "start" : (value.slice("safe ".length) as Alignment);
}

/** How much of the free space goes to the left of or above what is aligned. */
function shareOf(value: Alignment, axis: Axis): number {
  switch (value) {
    case "center":
      return 0.5;
    case "left":
      return 0;
    case "right":
      return axis.isHorizontal ? 1 : 0;
    case "start":
    case "self-start":
      return axis.isMirrored ? 1 : 0;
    case "end":
    case "self-end":
      return axis.isMirrored ? 0 : 1;
    case "flex-end":
    case "last-baseline":
      return axis.isReversed ? 0 : 1;
    default:
      return axis.isReversed ? 1 : 0;
  }
}

export interface Distribution {
  readonly before: number;
  readonly between: number;
}

const PACKED: Distribution = { before: 0, between: 0 };

/** Shares `free` out around `count` lines, tracks or items (https://drafts.csswg.org/css-align-3/#distribution-values). */
export function distribute(value: ContentAlignment, free: Sp, count: number, axis: Axis): Distribution {
  if (free === 0) return PACKED;
  if (value === "space-around" || value === "space-evenly") {
    if (free < 0) return { before: free * shareOf("start", axis), between: 0 };
    const between = free / (value === "space-around" ? Math.max(1, count) : count + 1);
    return { before: value === "space-around" ? between / 2 : between, between };
  }
  if (value === "space-between" && free > 0 && count > 1) return { before: 0, between: free / (count - 1) };
  return { before: free * shareOf(usedAlignment(value, free), axis), between: 0 };
}

/** Whether the left or top margin is `auto`. */
export const isAutoBefore = (style: ComputedStyle, axis: Axis): boolean =>
  (axis.isHorizontal ? style.marginLeft : style.marginTop) === "auto";

export const isAutoAfter = (style: ComputedStyle, axis: Axis): boolean =>
  (axis.isHorizontal ? style.marginRight : style.marginBottom) === "auto";

export const hasAutoMargin = (style: ComputedStyle, axis: Axis): boolean =>
  isAutoBefore(style, axis) || isAutoAfter(style, axis);

/** Where an item's margin box starts in a space that is larger by `free`. Automatic margins come first. */
export function alignItem(style: ComputedStyle, value: SelfAlignment, free: Sp, axis: Axis): Sp {
  if (free === 0) return 0;
  const before = isAutoBefore(style, axis);
  const after = isAutoAfter(style, axis);
  if (!before && !after) {
    const used = usedAlignment(value, free);
    const isOwn = axis.isHorizontal && (used === "self-start" || used === "self-end");
    return Math.round(free * shareOf(used, isOwn ? createAxis(style, true) : axis));
  }
  if (free < 0) return free * shareOf("start", axis);
  return before ? (after ? Math.round(free / 2) : free) : 0;
}

export const alignSelfOf = (item: ComputedStyle, container: ComputedStyle): SelfAlignment =>
  item.alignSelf === "auto" ? container.alignItems : item.alignSelf;

export const gapOf = (gap: LengthPercentage | "normal", basis: Sp | undefined): Sp =>
  gap === "normal" ? 0 : Math.max(0, resolveLength(gap, basis ?? 0));

export const isBaseline = (value: SelfAlignment): value is "baseline" | "last-baseline" =>
  value === "baseline" || value === "last-baseline";
