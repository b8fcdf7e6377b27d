// What flex items and grid items have in common. All sizes here are of the border box.

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { perStyle } from "../../../css/style/per-style.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import { type Box, type InlineItem, isOutOfFlow } from "../../boxes/box.ts";
import { containsAbsolutes } from "../absolute.ts";
import { type Edges, horizontal, vertical } from "../edges.ts";
import { type Fragment, HOLDS, stretchFragment } from "../fragment.ts";
import { hasRelativeHeight, widthsAtHeight } from "../height-dependent.ts";
import { itemSpace, type LayoutContext, type Space, type Widths } from "../protocol.ts";
import { limitWidth, resolveWidth, styleHeights } from "../sizing.ts";

/** A box laid out in one piece, and the space that gives it again. */
export interface Sized {
  readonly space: Space;
  readonly fragment: Fragment;
}

/** https://drafts.csswg.org/css-display-4/#order-modified-document-order */
export function itemsOf({ children }: Box): readonly Box[] {
  if (children.every(keepsItsPlace)) return children;
  return children.filter((child) => !isOutOfFlow(child)).sort((a, b) => a.style.order - b.style.order);
}

const keepsItsPlace = (child: Box): boolean => child.style.order === 0 && !isOutOfFlow(child);

/** The min-content and max-content width, whatever `width` says. */
export function intrinsicWidths(context: LayoutContext, box: Box, edges: Edges, height?: Sp): Widths {
  const widths = widthsAtHeight(context, box, height);
  const inset = box.kind === "table" ? 0 : horizontal(edges.inset);
  return inset === 0 ? widths : { min: widths.min + inset, max: widths.max + inset };
}

/** A value of `width`, `flex-basis` or the like, if it is definite. */
export function widthOf(
  context: LayoutContext,
  box: Box,
  size: Size | MaxSize,
  basis: Sp | undefined,
  edges: Edges,
  height?: Sp,
): Sp | undefined {
  const inset = horizontal(edges.inset);
  const available = Math.max(0, (basis ?? 0) - inset - horizontal(edges.margin));
  const width = resolveWidth(context, box, size, basis, inset, available, height);
  return width === undefined ? undefined : width + inset;
}

/** The width at which the margin box fills `room`, within `min-width` and `max-width`. */
export function stretchedWidth(context: LayoutContext, box: Box, room: Sp, basis: Sp, edges: Edges): Sp {
  const inset = horizontal(edges.inset);
  const available = Math.max(0, room - inset - horizontal(edges.margin));
  return limitWidth(context, box, available, basis, inset, available) + inset;
}

export function stretchedHeight(box: Box, room: Sp, basis: Sp | undefined, edges: Edges): Sp {
  const { min, max } = styleHeights(box.style, basis, edges);
  const inset = vertical(edges.inset);
  return clamp(room - inset - vertical(edges.margin), min, max) + inset;
}

/** The height of the containing block, if the box cares: the fewer spaces differ, the more layouts are shared. */
export const heightBasis = (box: Box, height: Sp | undefined): Sp | undefined =>
  hasRelativeHeight(box.style) ? height : undefined;

/** A folded box is one of very many, so only the outside of its fragment is kept. `wholeFragment` gives all of it. */
export function sizeIn(context: LayoutContext, box: Box, space: Space): Sized {
  const fragment = context.layoutItem(box, space);
  return { space, fragment: box.fold ? { ...fragment, ...HOLLOW } : fragment };
}

const HOLLOW: Partial<Fragment> = { children: [], underlay: undefined, overlay: undefined };

/** The same item at another height. `isDefinite` tells whether the percentages inside it refer to that height. */
export function withHeight(context: LayoutContext, box: Box, sized: Sized, height: Sp, isDefinite: boolean): Sized {
  const result = atHeight(context, box, sized, height, isDefinite);
  if (!isDefinite || !(result.fragment.holds & HOLDS.layers) || !box.children.some(movesByHeight)) return result;
  // Offsets are resolved in painting, which asks the style whether the height is definite.
  const style = context.styler.derive(box.style, { height: "stretch" });
  return { space: result.space, fragment: { ...result.fragment, box: { ...box, style } } };
}

const movesByHeight = ({ style }: Box): boolean =>
  style.position === "relative" && (typeof style.top === "object" || typeof style.bottom === "object");

function atHeight(context: LayoutContext, box: Box, sized: Sized, height: Sp, isDefinite: boolean): Sized {
  const isSame = height === sized.fragment.height;
  if (isSame && (!isDefinite || (box.kind !== "block" && ignoresDefiniteHeight(box)))) return sized;
  const feelsHeight = isDefinite && hasRelativeContent(box);
  if (isSame && !feelsHeight && box.kind === "block") return sized;
  const { width, height: basis, autoWidth, forcedWidth } = sized.space;
  const space = itemSpace(width, basis, autoWidth, forcedWidth, height);
  const { style } = box;
  const keepsContent =
    box.kind === "block" &&
    !feelsHeight &&
    !isTurned(style) &&
    !containsAbsolutes(style) &&
    style.alignContent === "normal" &&
    (style.aspectRatio === "auto" || space.forcedWidth !== undefined);
  return keepsContent ? { space, fragment: stretchFragment(sized.fragment, height) } : sizeIn(context, box, space);
}

function hasRelativeContent({ inlines, children }: Box): boolean {
  return inlines ? inlines.some(isRelativeInline) : children.some(isRelativeChild);
}

const isRelativeChild = (child: Box): boolean =>
  hasRelativeHeight(child.style) || (!child.element && hasRelativeContent(child));

function isRelativeInline(item: InlineItem): boolean {
  if (typeof item === "string" || !("style" in item)) return false;
  return item.kind === "span" ? item.items.some(isRelativeInline) : hasRelativeHeight(item.style);
}

/** Whether nothing in the box changes when the height that it has found for itself is given to it. */
function ignoresDefiniteHeight(box: Box): boolean {
  const { kind, style } = box;
  if (!isPlainlyTall(style)) return false;
  if (kind === "block") return !hasRelativeContent(box);
  // The items of a grid have their areas to refer to in any case.
  if (kind === "grid") return !style.gridTemplateRows.autoRepeat;
  return (
    kind === "flex" &&
    style.flexWrap === "nowrap" &&
    typeof style.rowGap !== "object" &&
    box.children.every(isRowDirection(style) ? ignoresDefiniteHeight : keepsItsBase)
  );
}

const keepsItsBase = (item: Box): boolean => typeof item.style.flexBasis !== "object" && ignoresDefiniteHeight(item);

const isPlainlyTall = perStyle(
  (style) => !hasRelativeHeight(style) && style.aspectRatio === "auto" && !isTurned(style),
);

export const isRowDirection = ({ flexDirection }: ComputedStyle): boolean =>
  flexDirection === "row" || flexDirection === "row-reverse";

/** Never less than 0. */
export function largest<Item>(items: readonly Item[], sizeOf: (item: Item) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, sizeOf(item));
  return most;
}
