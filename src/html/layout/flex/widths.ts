// The intrinsic widths of a flex container (https://drafts.csswg.org/css-flexbox-1/#intrinsic-sizes).

import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { type Box, isCollapsed } from "../../boxes/box.ts";
import { edgesOf } from "../edges.ts";
import { widensWithHeight } from "../height-dependent.ts";
import { itemsOf, largest } from "../items/item.ts";
import type { LayoutContext, Widths } from "../protocol.ts";
import { styleHeights } from "../sizing.ts";
import { FlexItem } from "./base-size.ts";
import { type FlexContainer, flexContainer } from "./container.ts";
import { collectLines } from "./lines.ts";

export function flexWidths(context: LayoutContext, box: Box): Widths {
  const boxes = itemsOf(box);
  if (boxes.length === 0) return { min: 0, max: 0 };
  const { height, min: minHeight, max: maxHeight } = styleHeights(box.style, undefined, edgesOf(box.style, 0));
  const area = { width: 0, height, minHeight, maxHeight };
  const container = flexContainer(context, box, area);
  if (container.isRow) return rowWidths(container, boxes);
  const widths = { min: 0, max: 0 };
  for (const child of boxes) {
    const { min, max } = context.contributions(child);
    widths.min = Math.max(widths.min, min);
    widths.max = Math.max(widths.max, max);
  }
  if (!container.wraps) return widths;
  const widest = { ...container, area: { ...area, width: widths.max } };
  const lines = collectLines(
    widest,
    boxes.map((child) => new FlexItem(widest, child)),
  );
  const columns = sumOf(lines, (line) => largest(line, (item) => context.contributions(item.box).max));
  return { min: widths.min, max: columns + container.crossGap * (lines.length - 1) };
}

/** Browsers add up the items' contributions, but for those that cannot flex to theirs. */
function rowWidths(container: FlexContainer, boxes: readonly Box[]): Widths {
  let min = 0;
  let max = 0;
  let gap = 0;
  for (const box of boxes) {
    if (isCollapsed(box)) continue;
    const widths = container.context.contributions(box);
    const flexed = flexedContributions(container, box, widths);
    min = container.wraps ? Math.max(min, widths.min) : min + gap + flexed.min;
    max += gap + flexed.max;
    gap = container.mainGap;
  }
  return { min, max: Math.max(min, max) };
}

function flexedContributions(container: FlexContainer, box: Box, widths: Widths): Widths {
  const { flexBasis, flexGrow, flexShrink } = box.style;
  // A picture, or what holds one, is as wide as the height of the container makes it.
  const followsHeight =
    box.style.width === "auto" && container.area.height !== undefined && widensWithHeight(container.context, box);
  if (followsHeight && box.style.maxWidth === "none") {
    const { hypothetical, margins, min } = new FlexItem(container, box);
    return { min: (box.kind === "replaced" ? hypothetical : min) + margins, max: hypothetical + margins };
  }
  if (typeof flexBasis !== "number") return widths;
  const { base, margins, hypothetical } = new FlexItem(container, box);
  const flexed = (width: Sp): Sp => {
    const isStuck = base + margins > width ? flexShrink === 0 : base + margins < width && flexGrow === 0;
    return isStuck ? hypothetical + margins : width;
  };
  return { min: flexed(widths.min), max: flexed(widths.max) };
}
