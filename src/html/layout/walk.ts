// Where the descendants of a fragment are.
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { definiteLength } from "../../css/values/length.ts";
import { horizontal, vertical } from "./edges.ts";
import type { Fragment } from "./fragment.ts";

/** https://drafts.csswg.org/css-position-3/#relpos-insets */
export function relativeOffset(style: ComputedStyle, width: Sp, height: Sp): [x: Sp, y: Sp] {
  const [left, right] = [definiteLength(style.left, width), definiteLength(style.right, width)];
  const x = right !== undefined && (left === undefined || style.direction === "rtl") ? -right : (left ?? 0);
  return [x, definiteLength(style.top, height) ?? -(definiteLength(style.bottom, height) ?? 0)];
}

/** Visits the children of a fragment whose border box is at `x` and `y`, each with the corner of its own border box. */
export function eachChild(parent: Fragment, x: Sp, y: Sp, visit: (child: Fragment, x: Sp, y: Sp) => void): void {
  const { inset } = parent.edges;
  const left = x + inset.left;
  const top = y + inset.top;
  for (const child of parent.children) {
    const style = child.fragment.box?.style;
    if (style?.position === "relative") {
      const height = parent.box?.style.height === "auto" ? 0 : parent.height - vertical(inset);
      const [right, down] = relativeOffset(style, parent.width - horizontal(inset), height);
      visit(child.fragment, left + child.x + right, top + child.y + down);
    } else visit(child.fragment, left + child.x, top + child.y);
  }
}
