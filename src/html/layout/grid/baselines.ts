// The room that sharing a baseline adds to an item (https://drafts.csswg.org/css-grid-2/#algo-baseline-shims).

import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import type { SelfAlignment } from "../../../css/style/layout.ts";
import { areOrthogonal, type Side } from "../../../css/style/writing-mode.ts";
import { resolveLength } from "../../../css/values/length.ts";
import type { Box } from "../../boxes/box.ts";
import { alignSelfOf, createAxis, hasAutoMargin, isBaseline } from "../items/alignment.ts";
import type { Sized } from "../items/item.ts";
import type { LayoutContext } from "../protocol.ts";
import { justifySelfOf, plainAlignment, startSide } from "../self-alignment.ts";
import { hangOf, shimsOf, type Which } from "../shared-baselines.ts";
import type { GridAxis } from "./explicit-grid.ts";
import type { GridItem } from "./placement.ts";
import { isSubgrid, type Parent } from "./subgrid.ts";

export interface Shim {
  readonly side: Side;
  readonly size: Sp;
  /** With `align-content` it is the content that moves, and the shim is like padding. */
  readonly isInside: boolean;
}

export function alignmentOf(style: ComputedStyle, container: ComputedStyle, axis: GridAxis): SelfAlignment {
  const value = axis === "row" ? alignSelfOf(style, container) : justifySelfOf(style, container);
  return plainAlignment(value, style, container, axis === "column");
}

function sharedBy(
  style: ComputedStyle,
  container: ComputedStyle,
  axis: GridAxis,
): { which: Which; isInside: boolean } | undefined {
  const own = alignmentOf(style, container, axis);
  const content = style.alignContent;
  if (!isBaseline(own) && content !== "baseline" && content !== "last-baseline") return undefined;
  const isHorizontal = axis === "column";
  if (hasAutoMargin(style, createAxis(container, isHorizontal))) return undefined;
  if (isBaseline(own)) return { which: own, isInside: false };
  if (areOrthogonal(style.writingMode, style.axes) !== isHorizontal) return undefined;
  // https://drafts.csswg.org/css-align-3/#baseline-align-content
  const side = plainAlignment(content === "baseline" ? "self-start" : "self-end", style, container, isHorizontal);
  return own === side || own === "normal" || own === "stretch"
    ? { which: content as Which, isInside: true }
    : undefined;
}

const NO_SHIMS: readonly Shim[] = [];

/** For each of the items, which `sizedAt` is asked to lay out only if they share a baseline. */
export function shimsIn(
  { context, style }: Parent,
  items: readonly GridItem[],
  axis: GridAxis,
  sizedAt: (index: number) => Sized,
): readonly (Shim | undefined)[] {
  if (!items.some(({ box }) => sharedBy(box.style, style, axis))) return NO_SHIMS;
  const start = startSide(style, axis === "column");
  const hangs = items.map((item, index) => {
    const shared = isSubgrid(item.box, style, axis) ? undefined : sharedBy(item.box.style, style, axis);
    if (!shared) return undefined;
    const hang = hangOf(context, style, item.box, sizedAt(index), shared.which, axis === "column");
    return {
      ...hang,
      isInside: shared.isInside,
      key: `${hang.side} ${hang.side === start ? item[axis].start : item[axis].end}`,
    };
  });
  const sizes = shimsOf(hangs, ({ key }) => key);
  return hangs.map((hang, index) => hang && { side: hang.side, size: sizes[index], isInside: hang.isInside });
}

const PADDINGS = { top: "paddingTop", right: "paddingRight", bottom: "paddingBottom", left: "paddingLeft" } as const;

/** The box with the shim as more padding. `basis` is the width of its area. */
export function padded({ styler }: LayoutContext, box: Box, { side, size }: Shim, basis: Sp): Box {
  const { style } = box;
  const alignContent = style.alignContent === "baseline" ? "start" : "end";
  return {
    ...box,
    style: styler.derive(style, { [PADDINGS[side]]: resolveLength(style[PADDINGS[side]], basis) + size, alignContent }),
  };
}
