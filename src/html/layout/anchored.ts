// Absolutely positioned boxes whose containing block is broken. One that is set off from the top or the bottom belongs
// in the fragment which holds that place, wherever it stands in the source (https://drafts.csswg.org/css-position-3/#abspos-breaking).

import type { Rect } from "../../backend/paint/matrix.ts";
import type { Sp } from "../../core/sp.ts";
import { definiteLength } from "../../css/values/length.ts";
import { type Box, type InlineItem, isOutOfFlow } from "../boxes/box.ts";
import { containsAbsolutes, paddingBox, placeAbsolute, resolveWithin } from "./absolute.ts";
import { horizontal } from "./edges.ts";
import { type Fragment, isLayer, type Placed, withChildren } from "./fragment.ts";
import { namesGridLines } from "./grid/absolutes.ts";
import type { LayoutContext } from "./protocol.ts";

/** "all" is an empty box as tall as its containing block, such as a stripe, of which every fragment gets a piece. */
type Anchor = "top" | "bottom" | "all";

interface Anchored {
  readonly anchor: Anchor;
  /** Whether it comes before the other positioned boxes, and so is painted below them. */
  readonly isEarly: boolean;
}

function anchorOf({ kind, style, children, inlines }: Box): Anchor | undefined {
  const { top, bottom, height } = style;
  const isEmpty = kind !== "replaced" && children.length === 0 && !inlines?.length;
  const isPinned = top !== "auto" && bottom !== "auto";
  if (isEmpty && (typeof height === "object" || (isPinned && height === "auto"))) return "all";
  if (top === "auto") return typeof bottom === "number" ? "bottom" : undefined;
  return typeof top === "number" && !isPinned ? "top" : undefined;
}

/** Visits the boxes inside one in source order, and those inside them if `visit` says so. */
function walk(box: Box, visit: (box: Box) => boolean): void {
  const inLine = (item: InlineItem): void => {
    if (typeof item === "string" || !("style" in item)) return;
    if (item.kind !== "span") {
      if (visit(item)) walk(item, visit);
    } else if (item.style.position === "static") item.items.forEach(inLine);
  };
  box.inlines?.forEach(inLine);
  for (const child of box.children) if (visit(child)) walk(child, visit);
}

function anchoredIn(_context: LayoutContext, container: Box): Map<Box, Anchored> {
  const found = new Map<Box, Anchored>();
  let isEarly = true;
  walk(container, (box) => {
    const isPlacedByGrid = container.kind === "grid" && namesGridLines(box);
    const anchor = box.style.position === "absolute" && !isPlacedByGrid ? anchorOf(box) : undefined;
    if (anchor) found.set(box, { anchor, isEarly });
    else isEarly &&= !isLayer(box.style);
    return !containsAbsolutes(box.style) && !isOutOfFlow(box);
  });
  return found;
}

/** The fixed boxes that come before all other positioned boxes, as a letterhead or a watermark may. */
export function earlyFixedBoxes(root: Box): Set<Box> {
  const found = new Set<Box>();
  let isEarly = !isLayer(root.style);
  walk(root, (box) => {
    if (box.style.position !== "fixed") isEarly &&= !isLayer(box.style);
    else if (isEarly) found.add(box);
    return isEarly && !isOutOfFlow(box);
  });
  return found;
}

/** Like `resolveAbsolutes`, for one of several fragments. `consumed` is the height of the earlier ones. */
export function resolveBrokenAbsolutes(context: LayoutContext, box: Box, fragment: Fragment, consumed: Sp): Fragment {
  const anchored = context.memo(box, anchoredIn);
  const block = paddingBox(fragment);
  const resolved = resolveWithin(context, fragment, block, anchored);
  if (anchored.size === 0) return resolved;
  const origin = { x: 0, y: 0, width: fragment.width - horizontal(fragment.edges.inset), height: 0 };
  const [early, late]: Placed[][] = [[], []];
  for (const [child, { anchor, isEarly }] of anchored) {
    const within = blockFor(child, anchor, fragment, block, fragment.isFirst ? 0 : consumed - box.style.borderTopWidth);
    if (!within) continue;
    const placed = placeAbsolute(context, child, within, origin, [box.style.direction === "rtl" ? 1 : 0, 0]);
    const isRepeat = anchor === "all" && !fragment.isFirst;
    (isEarly ? early : late).push(
      isRepeat ? { ...placed, fragment: { ...placed.fragment, marks: undefined } } : placed,
    );
  }
  return withChildren(resolved, [...early, ...resolved.children, ...late]);
}

/** The containing block as it lies against this fragment, if the box belongs here. */
function blockFor(
  { style }: Box,
  anchor: Anchor,
  { isFirst, next }: Fragment,
  block: Rect,
  above: Sp,
): Rect | undefined {
  if (anchor === "bottom") return next ? undefined : block;
  const top = definiteLength(style.top, 0) ?? 0;
  if (anchor === "top") {
    const isHere = (isFirst || top >= above) && (!next || top < above + block.height);
    return isHere ? { ...block, y: block.y - above, height: block.height + above } : undefined;
  }
  const [before, after] = [isFirst ? 0 : top, next ? (definiteLength(style.bottom, 0) ?? 0) : 0];
  return { ...block, y: block.y - before, height: block.height + before + after };
}
