// The place of fixed boxes in the order of painting.
import { type Box, type InlineItem, isOutOfFlow } from "../../boxes/box.ts";
import { isLayer } from "../fragment.ts";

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
