// Sticky boxes in a scroll container that has not been scrolled (https://drafts.csswg.org/css-position-3/#stickypos-insets).
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Sp } from "../../core/sp.ts";
import type { Offset } from "../../css/style/box.ts";
import { definiteLength } from "../../css/values/length.ts";
import { paddingBox } from "./absolute.ts";
import { horizontal, vertical } from "./edges.ts";
import { type Fragment, HOLDS, type Placed, withChildren } from "./fragment.ts";
import { isScrollContainer } from "./sizing.ts";

type Range = readonly [start: Sp, end: Sp];

/** Moves the sticky descendants of a scroll container into its view, as far as their containing blocks let them. */
export function withStickyBoxes(container: Fragment): Fragment {
  return stick(container, paddingBox(container));
}

/** `view` is from the content box of `parent`. */
function stick(parent: Fragment, view: Rect, outer?: Rect): Fragment {
  const { inset } = parent.edges;
  // A cell sticks within its table, not its row.
  const isPart = outer && (!parent.box || parent.box.kind === "table-part");
  const block = isPart
    ? outer
    : { x: 0, y: 0, width: parent.width - horizontal(inset), height: parent.height - vertical(inset) };
  const children = parent.children.map((child): Placed => {
    const { fragment } = child;
    const style = fragment.box?.style;
    if (!(fragment.holds & HOLDS.layers)) return child;
    let { x, y } = child;
    if (style?.sticky) {
      const { margin } = fragment.edges;
      const across: Range = [block.x + margin.left, block.x + block.width - margin.right];
      const down: Range = [block.y + margin.top, block.y + block.height - margin.bottom];
      x = stuck(x, fragment.width, [view.x, view.x + view.width], [style.left, style.right], across);
      y = stuck(y, fragment.height, [view.y, view.y + view.height], [style.top, style.bottom], down);
    }
    if (style && isScrollContainer(style)) return { ...child, x, y };
    const inside = (rect: Rect): Rect => ({
      ...rect,
      x: rect.x - x - fragment.edges.inset.left,
      y: rect.y - y - fragment.edges.inset.top,
    });
    return { ...child, x, y, fragment: stick(fragment, inside(view), inside(block)) };
  });
  return withChildren(parent, children);
}

/** Where a box starts on one axis. The inset at the start wins. */
function stuck(start: Sp, size: Sp, view: Range, insets: readonly [Offset, Offset], block: Range): Sp {
  const [before, after] = insets.map((inset) => definiteLength(inset, view[1] - view[0]));
  let at = start;
  if (after !== undefined) at = Math.min(at, Math.max(view[1] - after - size, block[0]));
  if (before !== undefined) at = Math.max(at, Math.min(view[0] + before, Math.max(start, block[1] - size)));
  return at;
}
