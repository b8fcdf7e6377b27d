// Flex and grid items that share a baseline (https://drafts.csswg.org/css-align-3/#baseline-rules), along either axis.

import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import {
  areOrthogonal,
  isVerticalScript,
  PHYSICAL,
  type Side,
  sideIn,
  type WritingMode,
} from "../../css/style/writing-mode.ts";
import type { Box } from "../boxes/box.ts";
import { isInverted } from "./axes/turn.ts";
import { boxIn } from "./axes/views.ts";
import { edgesOf } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import type { Sized } from "./items/item.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "./protocol.ts";
import { isScrollContainer } from "./sizing.ts";

export type Which = "baseline" | "last-baseline";

/** The side of its line or area from which an item hangs, and how far its baseline is from that side of its margin box. */
export interface Hang {
  readonly side: Side;
  readonly distance: Sp;
}

/** The writing mode whose blocks run along the axis: the item's own if that does (https://drafts.csswg.org/css-align-3/#generate-baselines). */
function modeAlong({ writingMode, axes }: ComputedStyle, container: ComputedStyle, isHorizontal: boolean): WritingMode {
  if (areOrthogonal(writingMode, axes) === isHorizontal) return writingMode;
  if (!isHorizontal) return axes;
  return axes !== PHYSICAL ? PHYSICAL : container.direction === "ltr" ? "vertical-lr" : "vertical-rl";
}

/** From the side at which the item's blocks start. */
function ownBaseline(context: LayoutContext, box: Box, { space, fragment }: Sized, which: Which): Sp | undefined {
  const { writingMode, axes } = box.style;
  const turned = { forcedWidth: fragment.height, forcedHeight: fragment.width };
  const own = areOrthogonal(writingMode, axes)
    ? context.layoutWhole(boxIn(box, writingMode), createSpace(space.width, undefined, UNBROKEN, turned))
    : fragment;
  const at = which === "baseline" ? own.firstBaseline : own.lastBaseline;
  if (at === undefined) return undefined;
  const baseline = sideIn("top", writingMode, axes) === "bottom" ? own.height - at : at;
  return isScrollContainer(box.style) ? clamp(baseline, 0, own.height) : baseline;
}

/** `isHorizontal` tells the axis along which the item moves to meet the others. */
export function hangOf(
  context: LayoutContext,
  container: ComputedStyle,
  box: Box,
  sized: Sized,
  which: Which,
  isHorizontal: boolean,
): Hang {
  const { style } = box;
  const mode = modeAlong(style, container, isHorizontal);
  const size = isHorizontal ? sized.fragment.width : sized.fragment.height;
  // A box without text has its baseline at the side that is under a line, or in the middle of a vertical one.
  const madeUp = isVerticalScript(container) ? Math.round(size / 2) : isInverted(mode) ? 0 : size;
  const baseline = (mode === style.writingMode ? ownBaseline(context, box, sized, which) : undefined) ?? madeUp;
  const side = sideIn(which === "baseline" ? "top" : "bottom", mode, style.axes);
  const margin = edgesOf(style, sized.space.width).margin[side];
  return { side, distance: margin + (which === "baseline" ? baseline : size - baseline) };
}

/** The baseline that a container takes from an item, from the item's top. */
export function exportedBaseline(
  container: ComputedStyle,
  { firstBaseline, lastBaseline, height }: Fragment,
  which: Which,
): Sp {
  const madeUp = isVerticalScript(container) ? Math.round(height / 2) : isInverted(container.axes) ? 0 : height;
  return (which === "baseline" ? firstBaseline : lastBaseline) ?? madeUp;
}

/** What each item needs on its side for its baseline to meet those with the same key. */
export function shimsOf<Item extends Hang>(items: readonly (Item | undefined)[], keyOf: (item: Item) => string): Sp[] {
  const deepest = new Map<string, Sp>();
  for (const item of items)
    if (item) deepest.set(keyOf(item), Math.max(item.distance, deepest.get(keyOf(item)) ?? -Infinity));
  return items.map((item) => (item ? (deepest.get(keyOf(item)) ?? 0) - item.distance : 0));
}

/** Where the margin box starts, in a space that is larger by `free`. */
export const hungAt = (side: Side, shim: Sp, free: Sp): Sp => (side === "top" || side === "left" ? shim : free - shim);
