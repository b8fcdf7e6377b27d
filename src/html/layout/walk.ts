// Where the descendants of a fragment are.

import type { Sp } from "../../core/sp.ts";
import { ownStyle, styleIn } from "../../css/style/axes.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { definiteLength } from "../../css/values/length.ts";
import { rectIn, sizeIn } from "./axes/turn.ts";
import { horizontal, vertical } from "./edges.ts";
import type { Fragment } from "./fragment.ts";

/** https://drafts.csswg.org/css-position-3/#relpos-insets */
export function relativeOffset(
  style: ComputedStyle,
  width: Sp,
  height: Sp | undefined,
  direction = style.direction,
): [x: Sp, y: Sp] {
  if (style.sticky) return [0, 0];
  const [left, right] = [definiteLength(style.left, width), definiteLength(style.right, width)];
  const x = right !== undefined && (left === undefined || direction === "rtl") ? -right : (left ?? 0);
  return [x, definiteLength(style.top, height) ?? -(definiteLength(style.bottom, height) ?? 0)];
}

/** Which offset wins, and which percentages count, depends on the parent. */
function offsetIn({ box, line, width, height, edges: { inset } }: Fragment, style: ComputedStyle): [x: Sp, y: Sp] {
  const { writingMode, direction } = box?.style ?? style;
  const size = sizeIn({ width: width - horizontal(inset), height: height - vertical(inset) }, style.axes, writingMode);
  const own = box && !box.extras?.isWrapper ? ownStyle(box.style).height : size.height;
  const basis =
    own === "auto" || line ? undefined : box?.kind === "table-part" ? definiteLength(own, undefined) : size.height;
  const [x, y] = relativeOffset(styleIn(style, writingMode), size.width, basis, direction);
  const turned = rectIn({ x, y, width: 0, height: 0 }, { width: 0, height: 0 }, writingMode, style.axes);
  return [turned.x, turned.y];
}

const UNMOVED = [0, 0] as const;

/** How far `position: relative` moves a child. */
export const offsetOf = (parent: Fragment, { box }: Fragment): readonly [x: Sp, y: Sp] =>
  box?.style.position === "relative" ? offsetIn(parent, box.style) : UNMOVED;

/** Visits the children of a fragment whose border box is at `x` and `y`, each with the corner of its own border box. */
export function eachChild(parent: Fragment, x: Sp, y: Sp, visit: (child: Fragment, x: Sp, y: Sp) => void): void {
  const { inset } = parent.edges;
  const left = x + inset.left;
  const top = y + inset.top;
  for (const child of parent.children) {
    const style = child.fragment.box?.style;
    if (style?.position === "relative") {
      const [right, down] = offsetIn(parent, style);
      visit(child.fragment, left + child.x + right, top + child.y + down);
    } else visit(child.fragment, left + child.x, top + child.y);
  }
}
