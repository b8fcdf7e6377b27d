// List markers that hang outside their item (https://drafts.csswg.org/css-lists-3/#list-style-position-outside).
import { definiteLength } from "../../css/values/length.ts";
import type { Box } from "../boxes/box.ts";
import type { Edges } from "./edges.ts";
import { bandAt } from "./exclusions.ts";
import { type Content, type ContentArea, createSpace, type LayoutContext, UNBROKEN } from "./protocol.ts";

/** Adds the item's marker on the baseline of its first line. */
export function withMarker<State>(
  context: LayoutContext,
  item: Box,
  content: Content<State>,
  area: ContentArea,
  { inset }: Edges,
): Content<State> {
  const marker = item.extras?.marker;
  if (!marker) return content;
  const forcedWidth = Math.max(
    context.contentWidths(marker).max,
    definiteLength(marker.style.minWidth, area.width) ?? 0,
  );
  const fragment = context.layoutWhole(marker, createSpace(area.width, undefined, UNBROKEN, { forcedWidth }));
  const ascent = fragment.firstBaseline ?? fragment.height;
  const baseline = content.firstBaseline ?? ascent;
  const band = area.floats ? bandAt(area.floats, area.width, 0, baseline) : { left: 0, right: area.width };
  const x = item.style.direction === "rtl" ? band.right + inset.right : band.left - inset.left - fragment.width;
  return {
    ...content,
    children: [{ x, y: baseline - ascent, fragment }, ...content.children],
    height: content.firstBaseline === undefined ? Math.max(content.height, fragment.height) : content.height,
    firstBaseline: baseline,
    lastBaseline: content.lastBaseline ?? baseline,
  };
}
