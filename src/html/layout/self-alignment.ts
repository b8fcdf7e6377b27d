// Alignments that depend on the writing mode of the box that is aligned (https://drafts.csswg.org/css-align-3/#positional-values).

import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { ContentAlignment, SelfAlignment } from "../../css/style/layout.ts";
import { areOrthogonal, oppositeOf, PHYSICAL, type Side, sideIn } from "../../css/style/writing-mode.ts";

/** Where the box's own lines or blocks start, whichever of them run along that axis. */
export function startSide({ writingMode, axes, direction }: ComputedStyle, isHorizontal: boolean): Side {
  const isInline = isHorizontal !== areOrthogonal(writingMode, axes);
  return sideIn(isInline ? (direction === "rtl" ? "right" : "left") : "top", writingMode, axes);
}

const RELATIVE = new Set(["self-start", "self-end", "left", "right"].flatMap((name) => [name, `safe ${name}`]));

/** The value with `start` or `end` in the place of those that only the item or the page can tell. */
export function plainAlignment<Value extends SelfAlignment | ContentAlignment>(
  value: Value,
  item: ComputedStyle,
  container: ComputedStyle,
  isHorizontal: boolean,
): Value {
  if (!RELATIVE.has(value)) return value;
  const position = value.replace("safe ", "");
  const safe = position === value ? "" : "safe ";
  const start = startSide(container, isHorizontal);
  const named = (side: Side): Value => `${safe}${side === oppositeOf(start) ? "end" : "start"}` as Value;
  if (position === "self-start") return named(startSide(item, isHorizontal));
  if (position === "self-end") return named(oppositeOf(startSide(item, isHorizontal)));
  return isHorizontal ? value : named(sideIn(position as Side, PHYSICAL, container.axes));
}

export const justifySelfOf = (item: ComputedStyle, container: ComputedStyle): SelfAlignment =>
  item.justifySelf === "auto" ? container.justifyItems : item.justifySelf;
