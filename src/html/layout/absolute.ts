// Absolutely positioned boxes (https://drafts.csswg.org/css-position-3/#abspos-layout).

import type { Rect } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { containsFixed } from "../../css/style/effects.ts";
import type { ContentAlignment, SelfAlignment } from "../../css/style/layout.ts";
import { definiteLength } from "../../css/values/length.ts";
import type { Box } from "../boxes/box.ts";
import { rectIn } from "./axes/turn.ts";
import { boxIn } from "./axes/views.ts";
import { edgesOf, horizontal, vertical } from "./edges.ts";
import { type Fragment, HOLDS, markFragment, type Placed, withChildren } from "./fragment.ts";
import { usedAlignment } from "./items/alignment.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "./protocol.ts";
import { styleHeights } from "./sizing.ts";

/** Where in its static-position rectangle a box stands on each axis: 0 at the left or top, 1 at the other end. */
type Alignment = readonly [x: number, y: number];

export function containsAbsolutes(style: ComputedStyle): boolean {
  return style.position !== "static" || containsFixed(style);
}

/** Puts the absolutely positioned descendants in the place of their placeholders, with the fragment as containing block. */
export function resolveAbsolutes(context: LayoutContext, fragment: Fragment): Fragment {
  return resolveWithin(context, fragment, paddingBox(fragment));
}

/** From the fragment's content box. */
export function paddingBox({ width, height, edges: { border, inset } }: Fragment): Rect {
  const [x, y] = [border.left - inset.left, border.top - inset.top];
  return { x, y, width: width - horizontal(border), height: height - vertical(border) };
}

/** `block` is the containing block, from the fragment's content box. The boxes of `elsewhere` only lose their placeholder. */
export function resolveWithin(
  context: LayoutContext,
  fragment: Fragment,
  block: Rect,
  elsewhere?: ReadonlyMap<Box, unknown>,
  outer?: Box,
): Fragment {
  if (!(fragment.holds & HOLDS.placeholders)) return fragment;
  const parent = fragment.box ?? outer;
  const children = fragment.children.map((child): Placed => {
    const { marks, holds, edges, width, height } = child.fragment;
    if (!(holds & HOLDS.placeholders)) return child;
    if (marks?.[0].kind === "absolute") {
      const { box } = marks[0];
      if (elsewhere?.has(box)) return { ...child, fragment: markFragment(undefined) };
      return placeAbsolute(
        context,
        box,
        block,
        { x: child.x, y: child.y, width, height },
        staticAlignment(parent, box),
      );
    }
    const inner = { ...block, x: block.x - child.x - edges.inset.left, y: block.y - child.y - edges.inset.top };
    return { ...child, fragment: resolveWithin(context, child.fragment, inner, elsewhere, parent) };
  });
  return withChildren(fragment, children);
}

const SHARES: Readonly<Record<string, number>> = {
  center: 0.5,
  "space-around": 0.5,
  "space-evenly": 0.5,
  end: 1,
  "flex-end": 1,
  "self-end": 1,
  right: 1,
};

const shareOf = (value: ContentAlignment | SelfAlignment): number => SHARES[usedAlignment(value, 0)] ?? 0;

/** https://drafts.csswg.org/css-flexbox-1/#abspos-items and https://drafts.csswg.org/css-grid-2/#static-position */
function staticAlignment(parent: Box | undefined, box: Box): Alignment {
  const { writingMode, axes } = parent?.style ?? box.style;
  if (parent && writingMode !== axes) {
    const [x, y] = staticAlignment(boxIn(parent, writingMode), box);
    const turned = rectIn({ x, y, width: 0, height: 0 }, { width: 1, height: 1 }, writingMode, axes);
    return [turned.x, turned.y];
  }
  const { style } = box;
  const mirror = (share: number, isReversed: boolean): number => (isReversed ? 1 - share : share);
  const isRtl = (parent?.style ?? style).direction === "rtl";
  if (parent?.kind !== "flex" && parent?.kind !== "grid") return [mirror(0, isRtl), 0];
  const { alignItems, justifyItems, justifyContent, flexDirection, flexWrap } = parent.style;
  const cross = shareOf(style.alignSelf === "auto" ? alignItems : style.alignSelf);
  if (parent.kind === "grid") {
    return [mirror(shareOf(style.justifySelf === "auto" ? justifyItems : style.justifySelf), isRtl), cross];
  }
  const main = mirror(shareOf(justifyContent), flexDirection.endsWith("reverse"));
  const across = mirror(cross, flexWrap === "wrap-reverse");
  return flexDirection.startsWith("row") ? [mirror(main, isRtl), across] : [mirror(across, isRtl), main];
}

/** The result is in the coordinates that `block` and `origin`, the static-position rectangle, are given in. */
export function placeAbsolute(
  context: LayoutContext,
  box: Box,
  block: Rect,
  origin: Rect,
  [alignX, alignY]: Alignment,
): Placed {
  const { style } = box;
  const edges = edgesOf(style, block.width);
  const { margin } = edges;
  const [left, right] = [definiteLength(style.left, block.width), definiteLength(style.right, block.width)];
  const [top, bottom] = [definiteLength(style.top, block.height), definiteLength(style.bottom, block.height)];
  const stretches = box.kind !== "replaced" && box.kind !== "table";
  const staticInset =
    alignX === 0 ? origin.x - block.x : alignX === 1 ? block.x + block.width - origin.x - origin.width : 0;
  const available =
    block.width - (left === undefined && right === undefined ? staticInset : (left ?? 0) + (right ?? 0));
  const autoWidth = stretches && left !== undefined && right !== undefined ? "fill" : "fit";
  let forcedHeight: Sp | undefined;
  if (
    stretches &&
    top !== undefined &&
    bottom !== undefined &&
    style.height === "auto" &&
    style.aspectRatio === "auto"
  ) {
    const { min, max } = styleHeights(style, block.height, edges);
    const inset = vertical(edges.inset);
    forcedHeight = clamp(block.height - top - bottom - vertical(margin) - inset, min, max) + inset;
  }
  const space = createSpace(block.width, block.height, UNBROKEN, { available, autoWidth, forcedHeight });
  const fragment = context.layoutWhole(box, space);
  const [width, height] = [fragment.width + horizontal(margin), fragment.height + vertical(margin)];
  const shareX = marginShare(
    style.marginLeft === "auto",
    style.marginRight === "auto",
    style.direction === "rtl" ? 1 : 0,
  );
  const shareY = marginShare(style.marginTop === "auto", style.marginBottom === "auto", 0);
  const x =
    offsetIn(block.x, block.width - width, left, right, shareX, false) ?? origin.x + (origin.width - width) * alignX;
  const y =
    offsetIn(block.y, block.height - height, top, bottom, shareY, true) ?? origin.y + (origin.height - height) * alignY;
  return { x: Math.round(x) + margin.left, y: Math.round(y) + margin.top, fragment, space };
}

/** How much of the free space goes before the box. */
function marginShare(autoBefore: boolean, autoAfter: boolean, otherwise: number): number {
  if (autoBefore) return autoAfter ? 0.5 : 1;
  return autoAfter ? 0 : otherwise;
}

function offsetIn(
  start: Sp,
  free: Sp,
  before: Sp | undefined,
  after: Sp | undefined,
  share: number,
  centresOverflow: boolean,
): number | undefined {
  if (before === undefined) return after === undefined ? undefined : start + free - after;
  if (after === undefined) return start + before;
  const left = free - before - after;
  return start + before + (left < 0 && share === 0.5 && !centresOverflow ? 0 : left * share);
}
