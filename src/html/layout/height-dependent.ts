// Content whose width depends on the height of its box: a picture with `height: 100%` in a box that shrinks to fit.

import type { Sp } from "../../core/sp.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { definiteLength } from "../../css/values/length.ts";
import type { Box, InlineItem } from "../boxes/box.ts";
import { edgesOf, vertical } from "./edges.ts";
import type { LayoutContext, Widths } from "./protocol.ts";

const isRelative = (size: Size | MaxSize): boolean => typeof size === "object" || size === "stretch";

export const hasRelativeHeight = ({ height, minHeight, maxHeight }: ComputedStyle): boolean =>
  isRelative(height) || isRelative(minHeight) || isRelative(maxHeight);

const isAnonymous = (box: Box): boolean => box.kind === "block" && !box.element;

/** Whether the box gets wider as it gets taller. */
export function widensWithHeight(context: LayoutContext, box: Box): boolean {
  return box.style.aspectRatio !== "auto" || !!box.extras?.replaced?.ratio || holdsWidening(context, box);
}

function holdsWidening(context: LayoutContext, box: Box): boolean {
  return box.inlines ? contentWidens(context, box) : box.children.length > 0 && context.recent(box, contentWidens);
}

function contentWidens(context: LayoutContext, box: Box): boolean {
  const stretches = box.kind === "flex" || box.kind === "grid";
  const widens = (item: InlineItem): boolean => {
    if (typeof item === "string" || !("style" in item)) return false;
    if (item.kind === "span") return item.items.some(widens);
    return (stretches || hasRelativeHeight(item.style) || isAnonymous(item)) && widensWithHeight(context, item);
  };
  return (box.inlines ?? box.children).some(widens);
}

const noStandIns = (): Map<Sp, Box> => new Map();

/** The widths of the content, when the content box has this height. */
export function widthsAtHeight(context: LayoutContext, box: Box, height: Sp | undefined): Widths {
  if (height === undefined || !holdsWidening(context, box)) return context.contentWidths(box);
  const standIns = context.memo(box, noStandIns);
  const standIn = standIns.get(height) ?? atHeight(context, box, height);
  standIns.set(height, standIn);
  return context.contentWidths(standIn);
}

/** The box with that height in its style. The rows of a grid come between it and its items. */
function atHeight(context: LayoutContext, box: Box, height: Sp): Box {
  const style = context.styler.derive(box.style, {
    height,
    minHeight: "auto",
    maxHeight: "none",
    boxSizing: "content-box",
  });
  return { ...(box.kind === "grid" ? box : withSettledChildren(context, box, height)), style };
}

function withSettledChildren(context: LayoutContext, box: Box, basis: Sp): Box {
  const settle = (child: Box): Box =>
    isAnonymous(child) && box.kind !== "flex" && !hasRelativeHeight(child.style)
      ? withSettledChildren(context, child, basis)
      : withSettledHeights(context, child, basis);
  const inline = (item: InlineItem): InlineItem => {
    if (typeof item === "string" || !("style" in item)) return item;
    return item.kind === "span" ? { ...item, items: item.items.map(inline) } : settle(item);
  };
  return { ...box, children: box.children.map(settle), inlines: box.inlines?.map(inline) };
}

/** The box with lengths in the place of the percentages of its height. */
export function withSettledHeights({ styler }: LayoutContext, box: Box, basis: Sp): Box {
  const { style } = box;
  if (!hasRelativeHeight(style)) return box;
  const { margin, inset } = edgesOf(style, 0);
  const stretched = basis - vertical(margin) - (style.boxSizing === "border-box" ? 0 : vertical(inset));
  const settled = <Value extends Size | MaxSize>(size: Value): Value | Sp =>
    size === "stretch" ? Math.max(0, stretched) : (definiteLength(size, basis) ?? size);
  const changes = {
    height: settled(style.height),
    minHeight: settled(style.minHeight),
    maxHeight: settled(style.maxHeight),
  };
  return { ...box, style: styler.derive(style, changes) };
}
