// A span moves, fades and contains the blocks inside it, though they stand outside its lines
// (https://drafts.csswg.org/css2/#anonymous-block-level). An anonymous block around them does that in its place.
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { containsFixed } from "../../css/style/effects.ts";
import type { Styler } from "../../css/styler-types.ts";
import { descendantsOf } from "../layout/positioned/descendants.ts";
import { type Box, createBox, type InlineItem, type InlineSpan } from "./box.ts";

export const affectsBlocks = ({ style }: InlineSpan): boolean =>
  style.position !== "static" || style.opacity < 1 || style.filter.length > 0;

/** It is empty, for the caller to fill. */
export function blockFor(styler: Styler, { style, element }: InlineSpan, more: Partial<ComputedStyle> = {}): Box {
  const { position, sticky, top, right, bottom, left, zIndex, opacity, filter } = style;
  const changes = { position, sticky, top, right, bottom, left, zIndex, opacity, filter, ...more };
  const own = styler.derive(styler.anonymousStyle(style, "block"), changes);
  return { ...createBox("block", own, undefined, element?.line ?? 0), extras: { isWrapper: true } };
}

/** The fixed boxes that such blocks among the items contain, and that the page therefore does not. */
export function fixedBoxesWithin(items: readonly InlineItem[]): Box[] {
  return items.flatMap((item) => {
    const contains =
      typeof item !== "string" && item.kind === "block" && item.extras?.isWrapper && containsFixed(item.style);
    return contains ? [...descendantsOf(item, "fixed").keys()] : [];
  });
}
