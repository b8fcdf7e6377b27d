// Tells the user of text and pictures in the flow that reach past the edge of the sheet, where they are cut off.
import { formatDimension, type Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import type { LayoutServices } from "../layout/context.ts";
import { type Fragment, isLayer } from "../layout/fragment.ts";
import { clipsOverflow } from "../layout/frame.ts";
import { EDGE_TOLERANCE } from "./geometry.ts";
import type { LaidPage } from "./paginate.ts";

export function warnOfOverflow(
  { environment, placeAt }: LayoutServices,
  { fragment, geometry, start }: LaidPage,
): void {
  const { style, left, top } = geometry;
  const bleed = Math.max(...Object.values(style.bleed)) + EDGE_TOLERANCE;
  const [right, bottom] = [style.width - left + bleed, style.height - top + bleed];
  const warn = (box: Box | undefined, by: Sp, isTall: boolean): void =>
    environment.log.warn(`Content is cut off at the ${isTall ? "bottom" : "right"} edge of the page`, {
      place: placeAt(box?.line ?? 0),
      fields: { page: start.index + 1, by: formatDimension(by + EDGE_TOLERANCE) },
      hint: isTall
        ? "It cannot break. Make it smaller, for example with max-height."
        : "Make it narrower, for example with max-width: 100%, or let it wrap.",
    });
  // What is positioned or clipped lies off the page on purpose.
  const visit = (parent: Fragment, x: Sp, y: Sp, owner: Box | undefined): void => {
    const { box, line, edges } = parent;
    if (box && box.kind !== "replaced" && (clipsOverflow(box.style) || box.style.overflowX !== "visible")) return;
    if (box && isLayer(box.style) && box.style.position !== "relative") return;
    if (line || box?.kind === "replaced") {
      const reach = y + (line?.height ?? parent.height);
      if (reach > bottom) warn(box ?? owner, reach - bottom, true);
      else if (x + (line ? 0 : parent.width) > right) warn(box ?? owner, x + parent.width - right, false);
    }
    if (box?.inlines?.length === 1 && typeof box.inlines[0] === "string" && y + parent.height <= bottom) return;
    for (const child of parent.children)
      visit(child.fragment, x + edges.inset.left + child.x, y + edges.inset.top + child.y, box ?? owner);
  };
  visit(fragment, 0, 0, undefined);
}
