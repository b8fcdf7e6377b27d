// A span moves, fades and contains the blocks inside it, though they stand outside its lines
// (https://drafts.csswg.org/css2/#anonymous-block-level). An anonymous block around them does that in its place.
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Box, createBox, type InlineSpan } from "./box.ts";

export const affectsBlocks = ({ style }: InlineSpan): boolean => style.position !== "static" || style.opacity < 1;

/** It is empty, for the caller to fill. */
export function blockFor(styler: Styler, { style, element }: InlineSpan, more: Partial<ComputedStyle> = {}): Box {
  const { position, sticky, top, right, bottom, left, zIndex, opacity } = style;
  const changes = { position, sticky, top, right, bottom, left, zIndex, opacity, ...more };
  const own = styler.derive(styler.anonymousStyle(style, "block"), changes);
  return { ...createBox("block", own, undefined, element?.line ?? 0), extras: { isWrapper: true } };
}
