// Absolutely positioned boxes (https://drafts.csswg.org/css-position-3/#abspos-layout).
import type { Rect } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { Offset } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { containsFixed } from "../../css/style/effects.ts";
import type { SelfAlignment } from "../../css/style/layout.ts";
import { definiteLength } from "../../css/values/length.ts";
import type { Box } from "../boxes/box.ts";
import { edgesOf, horizontal, vertical } from "./edges.ts";
import { type Fragment, HOLDS, type Placed, withChildren } from "./fragment.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "./protocol.ts";
import { styleHeights } from "./sizing.ts";
import { type Alignment, shareAcross, shareOf, staticAlignment } from "./static-position.ts";
import { offsetOf } from "./walk.ts";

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

/** `block` is the containing block, from the fragment's content box. */
export function resolveWithin(context: LayoutContext, fragment: Fragment, block: Rect): Fragment {
  const direction = (fragment.box ?? fragment.children[0]?.fragment.box)?.style.direction;
  const takesFixed = fragment.box?.kind === "table-part" && containsFixed(fragment.box.style);
  return replacePlaceholders(fragment, ({ box, origin, alignment, part }) =>
    box.style.position === "absolute" || takesFixed
      ? placeAbsolute(context, box, part ?? block, origin, alignment, direction)
      : undefined,
  );
}

/** What a placeholder says. */
export interface StaticPosition {
  readonly box: Box;
  readonly origin: Rect;
  readonly alignment: Alignment;
  /** A positioned row or row group around it. Tables make their fragments, so they place no descendants themselves. */
  readonly part: Rect | undefined;
}

/** Offers each placeholder for replacement. All positions are from the content box of `root`. */
export function replacePlaceholders(root: Fragment, replace: (found: StaticPosition) => Placed | undefined): Fragment {
  const visit = (fragment: Fragment, left: Sp, top: Sp, outer: Box | undefined, outerPart?: Rect): Fragment => {
    const parent = fragment.box ?? outer;
    const isPart = fragment.box?.kind === "table-part" && containsAbsolutes(fragment.box.style);
    const part = isPart ? { x: left, y: top, width: fragment.width, height: fragment.height } : outerPart;
    const children = fragment.children.map((child): Placed => {
      const { marks, holds, edges, width, height } = child.fragment;
      if (!(holds & HOLDS.placeholders)) return child;
      const [x, y] = [left + child.x, top + child.y];
      const mark = marks?.[0];
      if (mark?.kind === "absolute" || mark?.kind === "fixed") {
        const { box } = mark;
        const [origin, alignment] = [{ x, y, width, height }, staticAlignment(parent, box)];
        const placed = replace({ box, origin, alignment, part: mark.kind === "absolute" ? part : undefined });
        return placed ? { ...placed, x: placed.x - left, y: placed.y - top } : child;
      }
      const [right, down] = offsetOf(fragment, child.fragment);
      const inner = visit(child.fragment, x + right + edges.inset.left, y + down + edges.inset.top, parent, part);
      return inner === child.fragment ? child : { ...child, fragment: inner };
    });
    const isSame = children.every((child, index) => child === fragment.children[index]);
    return isSame ? fragment : withChildren(fragment, children);
  };
  return root.holds & HOLDS.placeholders ? visit(root, 0, 0, undefined) : root;
}

/** The inset-modified containing block on one axis, and how a margin box is aligned in it. */
interface Slot {
  readonly start: Sp;
  readonly size: Sp;
  /** How much of the free space goes to the left or above. */
  readonly share: number;
  /** Whether both insets are given. */
  readonly isPinned: boolean;
}

/** https://drafts.csswg.org/css-position-3/#resolving-insets. `from` and `to` are the sides of the static position. */
function slotOf(start: Sp, size: Sp, insets: readonly [Offset, Offset], from: Sp, to: Sp, share: number): Slot {
  const [before, after] = [definiteLength(insets[0], size), definiteLength(insets[1], size)];
  if (before !== undefined || after !== undefined) {
    const inner = size - (before ?? 0) - (after ?? 0);
    const isPinned = before !== undefined && after !== undefined;
    return { start: start + (before ?? 0), size: inner, share: before === undefined ? 1 : 0, isPinned };
  }
  if (share === 0) return { start: from, size: start + size - from, share, isPinned: false };
  if (share === 1) return { start, size: to - start, share, isPinned: false };
  const middle = Math.round((from + to) / 2);
  const half = Math.min(middle - start, start + size - middle);
  return { start: middle - half, size: 2 * half, share, isPinned: false };
}

const isNormal = (value: SelfAlignment | "auto"): value is "auto" | "normal" => value === "auto" || value === "normal";

/**
 * The result is in the coordinates that `block` and `origin`, the static-position rectangle, are given in.
 * `direction` is that of the containing block.
 */
export function placeAbsolute(
  context: LayoutContext,
  box: Box,
  block: Rect,
  origin: Rect,
  [alignX, alignY, overflowing]: Alignment,
  direction = box.style.direction,
): Placed {
  const { style } = box;
  const { justifySelf, alignSelf } = style;
  const edges = edgesOf(style, block.width);
  const { margin } = edges;
  const across = slotOf(block.x, block.width, [style.left, style.right], origin.x, origin.x + origin.width, alignX);
  const down = slotOf(block.y, block.height, [style.top, style.bottom], origin.y, origin.y + origin.height, alignY);
  const stretches = (slot: Slot, value: SelfAlignment | "auto"): boolean =>
    slot.isPinned && (value === "stretch" || (isNormal(value) && box.kind !== "replaced" && box.kind !== "table"));
  let forcedHeight: Sp | undefined;
  const followsRatio = style.aspectRatio !== "auto" && (style.width !== "auto" || stretches(across, justifySelf));
  const fills = stretches(down, alignSelf) && style.height === "auto" && (!followsRatio || alignSelf === "stretch");
  if (fills || style.height === "stretch") {
    const { min, max } = styleHeights(style, block.height, edges);
    const inset = vertical(edges.inset);
    forcedHeight = clamp(down.size - vertical(margin) - inset, min, max) + inset;
  }
  const autoWidth = stretches(across, justifySelf) ? "fill" : "fit";
  const space = createSpace(block.width, block.height, UNBROKEN, {
    available: across.size,
    availableHeight: down.size,
    autoWidth,
    forcedHeight,
  });
  const fragment = context.layoutWhole(box, space);
  if (overflowing) {
    const x = fragment.width + horizontal(margin) > origin.width ? overflowing[0] : alignX;
    const y = fragment.height + vertical(margin) > origin.height ? overflowing[1] : alignY;
    if (x !== alignX || y !== alignY) return placeAbsolute(context, box, block, origin, [x, y], direction);
  }
  const isRtl = direction === "rtl";
  const x = align(across, fragment.width + horizontal(margin), [block.x, block.width], {
    autoMargins: [style.marginLeft === "auto", style.marginRight === "auto"],
    value: justifySelf,
    share: shareAcross(isNormal(justifySelf) ? "start" : justifySelf, style, isRtl),
    safeShare: isRtl ? 1 : 0,
    centresOverflow: false,
  });
  const y = align(down, fragment.height + vertical(margin), [block.y, block.height], {
    autoMargins: [style.marginTop === "auto", style.marginBottom === "auto"],
    value: alignSelf,
    share: shareOf(isNormal(alignSelf) ? "start" : alignSelf),
    safeShare: 0,
    centresOverflow: true,
  });
  return { x: Math.round(x) + margin.left, y: Math.round(y) + margin.top, fragment, space };
}

/** What the style says of a box that is pinned on both sides and does not fill the space between them. */
interface Pinning {
  readonly autoMargins: readonly [boolean, boolean];
  readonly value: SelfAlignment | "auto";
  /** The share that `value` asks for, and the one that keeps the box's start in view. */
  readonly share: number;
  readonly safeShare: number;
  readonly centresOverflow: boolean;
}

/** Where a margin box of this size starts. */
function align(slot: Slot, size: Sp, [blockStart, blockSize]: readonly [Sp, Sp], pinning: Pinning): number {
  const { autoMargins, value, share, safeShare } = pinning;
  const free = slot.size - size;
  const isSafe = free < 0 && value.startsWith("safe ");
  if (!slot.isPinned) return slot.start + free * slot.share;
  if (autoMargins[0] && autoMargins[1])
    return slot.start + free * (free < 0 && !pinning.centresOverflow ? safeShare : 0.5);
  if (autoMargins[0] || autoMargins[1]) return slot.start + (autoMargins[0] ? free : 0);
  if (isSafe || isNormal(value)) return slot.start + free * safeShare;
  // What overflows stays in the containing block if it can (https://drafts.csswg.org/css-align-3/#auto-safety-position).
  const [least, most] = [
    Math.min(slot.start, blockStart),
    Math.max(slot.start + slot.size, blockStart + blockSize) - size,
  ];
  return most < least ? least + (most - least) * safeShare : clamp(slot.start + free * share, least, most);
}
