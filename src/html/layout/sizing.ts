// The used sizes of a box (https://drafts.csswg.org/css-sizing-3/). All results are of the content box.

import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { definiteLength } from "../../css/values/length.ts";
import { fitContentLimit, isContentSize } from "../../css/values/size.ts";
import type { Box } from "../boxes/box.ts";
import { type Edges, edgesOf, horizontal, vertical } from "./edges.ts";
import { widthsAtHeight } from "./height-dependent.ts";
import type { LayoutContext, Space, Widths } from "./protocol.ts";

export interface Heights {
  /** Within the limits, if it is definite. */
  readonly height: Sp | undefined;
  readonly min: Sp;
  readonly max: Sp;
}

export const AUTO_HEIGHT: Heights = { height: undefined, min: 0, max: Infinity };

export const isScrollContainer = ({ overflowX }: ComputedStyle): boolean =>
  overflowX !== "visible" && overflowX !== "clip";

export const fitContent = ({ min, max }: Widths, available: Sp): Sp => clamp(available, min, max);

/** A length or percentage as a content size, or `undefined` for a keyword. `inset` is the padding and border on its axis. */
export function contentLength(
  style: ComputedStyle,
  size: Size | MaxSize,
  basis: Sp | undefined,
  inset: Sp,
): Sp | undefined {
  const length = definiteLength(size, basis);
  if (length === undefined) return undefined;
  return Math.max(0, style.boxSizing === "border-box" ? length - inset : length);
}

/**
 * Any value of `width`, `min-width` or `max-width`. `available` is what the content box could take, and `height` is its
 * definite height.
 */
export function resolveWidth(
  context: LayoutContext,
  box: Box,
  size: Size | MaxSize,
  basis: Sp | undefined,
  inset: Sp,
  available: Sp,
  height?: Sp,
): Sp | undefined {
  if (size === "auto" || size === "none") return undefined;
  if (typeof size !== "string") return contentLength(box.style, size, basis, inset);
  if (size === "stretch") return basis === undefined ? undefined : available;
  const byRatio = box.kind === "replaced" ? undefined : widthByRatio(box.style, height, edgesOf(box.style, basis ?? 0));
  if (byRatio !== undefined) return byRatio;
  const widths = widthsAtHeight(context, box, height);
  if (size === "min-content" || size === "max-content") return size === "min-content" ? widths.min : widths.max;
  return fitContent(widths, contentLength(box.style, fitContentLimit(size) ?? "auto", basis, inset) ?? available);
}

/** Applies `min-width` and `max-width`. */
export function limitWidth(
  context: LayoutContext,
  box: Box,
  width: Sp,
  basis: Sp | undefined,
  inset: Sp,
  available: Sp,
  height?: Sp,
): Sp {
  const { minWidth, maxWidth } = box.style;
  if (minWidth === "auto" && maxWidth === "none") return Math.max(0, width);
  // A percentage of what is being measured counts as nothing here (https://drafts.csswg.org/css-sizing-3/#cyclic-percentage-contribution).
  const least = minWidth === "stretch" ? basis : (basis ?? 0);
  const min = resolveWidth(context, box, minWidth, least, inset, available, height) ?? 0;
  const max = resolveWidth(context, box, maxWidth, basis, inset, available, height) ?? Infinity;
  return clamp(width, min, max);
}

/** `basis` is the height of the containing block. */
export function styleHeights(style: ComputedStyle, basis: Sp | undefined, edges: Edges): Heights {
  if (style.height === "auto" && style.minHeight === "auto" && style.maxHeight === "none") return AUTO_HEIGHT;
  const height = resolveHeight(style, style.height, basis, edges);
  const min = resolveHeight(style, style.minHeight, basis, edges) ?? 0;
  const max = resolveHeight(style, style.maxHeight, basis, edges) ?? Infinity;
  return { height: height === undefined ? undefined : clamp(height, min, max), min, max };
}

function resolveHeight(
  style: ComputedStyle,
  size: Size | MaxSize,
  basis: Sp | undefined,
  edges: Edges,
): Sp | undefined {
  const inset = vertical(edges.inset);
  return size === "stretch" && basis !== undefined
    ? Math.max(0, basis - inset - vertical(edges.margin))
    : contentLength(style, size, basis, inset);
}

export function usedHeights(style: ComputedStyle, space: Space, edges: Edges): Heights {
  if (space.forcedHeight === undefined) return styleHeights(style, space.height, edges);
  if (space.forcedHeight === "content") return AUTO_HEIGHT;
  const height = Math.max(0, space.forcedHeight - vertical(edges.inset));
  return { height, min: height, max: height };
}

/** The width that `aspect-ratio` gives a height (https://drafts.csswg.org/css-sizing-4/#aspect-ratio). */
export function widthByRatio(style: ComputedStyle, height: Sp | undefined, { inset }: Edges): Sp | undefined {
  if (style.aspectRatio === "auto" || height === undefined || !(style.aspectRatio.ratio > 0)) return undefined;
  const { ratio, auto } = style.aspectRatio;
  if (auto || style.boxSizing === "content-box") return Math.round(height * ratio);
  return Math.max(0, Math.round((height + vertical(inset)) * ratio) - horizontal(inset));
}

export function heightByRatio(style: ComputedStyle, width: Sp, { inset }: Edges): Sp | undefined {
  if (style.aspectRatio === "auto" || !(style.aspectRatio.ratio > 0)) return undefined;
  const { ratio, auto } = style.aspectRatio;
  if (auto || style.boxSizing === "content-box") return Math.round(width / ratio);
  return Math.max(0, Math.round((width + horizontal(inset)) / ratio) - vertical(inset));
}

/** Within the widths that the limits of the height come to (https://drafts.csswg.org/css-sizing-4/#aspect-ratio-size-transfers). */
export function limitByRatio(style: ComputedStyle, width: Sp, { min, max }: Heights, edges: Edges): Sp {
  const least = widthByRatio(style, min > 0 ? min : undefined, edges) ?? 0;
  return clamp(width, least, widthByRatio(style, max < Infinity ? max : undefined, edges) ?? Infinity);
}

/** The width that the box asks for if it has an aspect ratio, when without one it would ask for `plain`. */
function widthWithRatio(context: LayoutContext, box: Box, plain: Sp, heights: Heights, edges: Edges): Sp {
  const { style } = box;
  if (style.width !== "auto" && !isContentSize(style.width) && typeof style.width !== "object") return plain;
  const width = widthByRatio(style, heights.height, edges);
  if (width === undefined) return limitByRatio(style, plain, heights, edges);
  // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum
  const holdsContent = style.minWidth === "auto" && !isScrollContainer(style);
  return holdsContent ? Math.max(width, context.contentWidths(box).min) : width;
}

/** For a box that is not replaced. `height` is its definite content height, if any. */
export function usedWidth(context: LayoutContext, box: Box, space: Space, edges: Edges, height: Sp | undefined): Sp {
  const { style } = box;
  const inset = horizontal(edges.inset);
  if (space.forcedWidth !== undefined) return Math.max(0, space.forcedWidth - inset);
  const available = Math.max(0, space.available - inset - horizontal(edges.margin));
  let width =
    resolveWidth(context, box, style.width, space.width, inset, available, height) ??
    (space.autoWidth === "fill" && !box.extras?.isControl
      ? available
      : fitContent(widthsAtHeight(context, box, height), available));
  if (style.aspectRatio !== "auto" && typeof style.width !== "object")
    width = widthWithRatio(context, box, width, { ...styleHeights(style, space.height, edges), height }, edges);
  return limitWidth(context, box, width, space.width, inset, available, height);
}

/** For a box that is not replaced (https://drafts.csswg.org/css-sizing-3/#intrinsic-contribution). */
export function contributionsOf(context: LayoutContext, box: Box): Widths {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const inset = horizontal(edges.inset);
  const heights = styleHeights(style, undefined, edges);
  const { height } = heights;
  const content = style.width === "auto" ? widthsAtHeight(context, box, height) : undefined;
  const contribution = (which: keyof Widths, available: Sp): Sp => {
    let width =
      content?.[which] ??
      resolveWidth(context, box, style.width, undefined, inset, available, height) ??
      widthsAtHeight(context, box, height)[which];
    if (style.aspectRatio !== "auto") width = widthWithRatio(context, box, width, heights, edges);
    return limitWidth(context, box, width, undefined, inset, available, height) + inset + horizontal(edges.margin);
  };
  return { min: contribution("min", 0), max: contribution("max", Infinity) };
}

/** For a table, whose content widths are those of its border box and which never gets narrower than its content. */
export function tableContributions(context: LayoutContext, box: Box): Widths {
  const { style } = box;
  const widths = context.contentWidths(box);
  const edges = edgesOf(style, 0);
  const frame =
    style.boxSizing === "border-box" ? 0 : horizontal(style.borderCollapse === "collapse" ? edges.border : edges.inset);
  const outer = (size: Size | MaxSize): Sp | undefined => (typeof size === "number" ? size + frame : undefined);
  const contribution = (width: Sp): Sp =>
    Math.max(
      widths.min,
      clamp(outer(style.width) ?? width, outer(style.minWidth) ?? 0, outer(style.maxWidth) ?? Infinity),
    ) + horizontal(edges.margin);
  return { min: contribution(widths.min), max: contribution(widths.max) };
}
