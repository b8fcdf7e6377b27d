// The width and the horizontal place of one block-level box (https://drafts.csswg.org/css2/#blockwidth).
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { SelfAlignment } from "../../css/style/layout.ts";
import type { Box } from "../boxes/box.ts";
import { edgesOf, SLACK } from "./edges.ts";
import { bandAt, type FloatArea, NO_FLOATS } from "./exclusions.ts";
import type { Placed } from "./fragment.ts";
import { alignItem, createAxis } from "./items/alignment.ts";
import { isIndependent } from "./margins.ts";
import type { BreakToken, ContentArea, LayoutContext, Space, Urgency } from "./protocol.ts";
import { justifySelfOf } from "./self-alignment.ts";
import { styleHeights, usedWidth } from "./sizing.ts";

export interface Container {
  readonly context: LayoutContext;
  readonly style: ComputedStyle;
  readonly area: ContentArea;
}

export const pageYAt = ({ pageY }: ContentArea, y: Sp): Sp | undefined => (pageY === undefined ? undefined : pageY + y);

/** Lays out a child whose border box starts at `top`, or lower if floats are in its way. `end` is where the room ends. */
export function placeBlock(
  given: Container,
  child: Box,
  token: BreakToken | undefined,
  floats: FloatArea,
  top: Sp,
  end: Sp,
  urgency: Urgency,
): Placed | undefined {
  const container = stretchesDown(child.style) ? withoutOuterMargins(given, child) : given;
  if (isIndependent(child)) return placeBesideFloats(container, child, token, floats, top, end, urgency);
  const { context, area, style: parent } = container;
  const edges = edgesOf(child.style, area.width);
  const { margin, inset } = edges;
  const space = spaceIn(container, child, top, end, urgency, area.width);
  const { height } = styleHeights(child.style, area.height, edges);
  const width = usedWidth(context, child, space, edges, height) + inset.left + inset.right;
  const x = leftEdge(child, parent, margin.left, area.width - margin.right, width);
  const around = { list: floats.list, x: floats.x + x, y: floats.y + top, width: floats.width };
  const fragment = context.layout(child, spaceIn(container, child, top, end, urgency, area.width, around), token);
  return fragment && { x, y: top, fragment };
}

const stretchesDown = ({ height, minHeight, maxHeight }: ComputedStyle): boolean =>
  height === "stretch" || minHeight === "stretch" || maxHeight === "stretch";

/** A margin that could collapse with the parent's takes nothing from `stretch` (https://drafts.csswg.org/css-sizing-4/#stretch-fit-sizing). */
function withoutOuterMargins(container: Container, child: Box): Container {
  const { context, style, area } = container;
  if (area.height === undefined || !area.floats) return container;
  const [{ inset }, { margin }] = [edgesOf(style, area.width), edgesOf(child.style, area.width)];
  const height = area.height + (inset.top === 0 ? margin.top : 0) + (inset.bottom === 0 ? margin.bottom : 0);
  return { context, style, area: { ...area, height } };
}

/** Written out in full, since every block gets one and reading the options of `createSpace` is slow. */
function spaceIn(
  { area, style }: Container,
  child: Box,
  top: Sp,
  end: Sp,
  urgency: Urgency,
  available: Sp,
  floats?: FloatArea,
): Space {
  return {
    width: area.width,
    height: area.height,
    room: end - top,
    urgency,
    fragmentainer: area.fragmentainer,
    available,
    availableHeight: undefined,
    autoWidth: justificationOf(child, style) ? "fit" : "fill",
    forcedWidth: undefined,
    forcedHeight: undefined,
    borders: undefined,
    floats,
    stretch: undefined,
    pageY: pageYAt(area, top),
  };
}

/** Goes on with what overflows a child that has ended. Floats in it still count for what follows. */
export function placeOverflow(
  container: Container,
  child: Box,
  token: BreakToken,
  floats: FloatArea,
): { placed: Placed; floats: FloatArea } | undefined {
  const { room, urgency } = container.area;
  const around = isIndependent(child) ? { ...floats, list: NO_FLOATS } : floats;
  const placed = placeBlock(container, child, token, around, 0, room, urgency);
  const list = placed?.fragment.floats;
  return placed && { placed, floats: list?.length && list !== floats.list ? { ...floats, list } : floats };
}

/** An independent box does not overlap floats: it narrows, or moves below them. */
function placeBesideFloats(
  container: Container,
  child: Box,
  token: BreakToken | undefined,
  floats: FloatArea,
  top: Sp,
  end: Sp,
  urgency: Urgency,
): Placed | undefined {
  const { context, area, style: parent } = container;
  const { margin } = edgesOf(child.style, area.width);
  let y = top;
  let band = bandAt(floats, area.width, y, 0);
  for (;;) {
    // Margins may lie under a float.
    const left = band.left > 0 ? Math.max(band.left, margin.left) : margin.left;
    const right = Math.min(band.right < area.width ? band.right : Infinity, area.width - margin.right);
    const available = right - left + margin.left + margin.right;
    const fragment = context.layout(child, spaceIn(container, child, y, end, urgency, available), token);
    if (!fragment) return undefined;
    const met = bandAt(floats, area.width, y, fragment.height);
    if (met.left > band.left || met.right < band.right) band = met;
    else if (
      band.opensAt === undefined ||
      Math.max(fragment.width, leastWidth(context, child)) <= right - left + SLACK
    ) {
      return { x: leftEdge(child, parent, left, right, fragment.width), y, fragment };
    } else {
      y = band.opensAt;
      band = bandAt(floats, area.width, y, 0);
    }
  }
}

/** A box that takes whatever width there is must not be squeezed until its text lies over the float. */
function leastWidth(context: LayoutContext, box: Box): Sp {
  if (box.style.width !== "auto" || box.style.maxWidth === "stretch") return 0;
  const { margin } = edgesOf(box.style, 0);
  const least = box.style.overflowX === "visible" ? context.contributions(box).min - margin.left - margin.right : 0;
  return Math.max(least, Math.min(context.contributions(box).max, box.style.fontSize));
}

/** https://drafts.csswg.org/css-align-3/#justify-block */
function justificationOf({ style, element }: Box, parent: ComputedStyle): SelfAlignment | undefined {
  const value = justifySelfOf(style, parent);
  // The root is placed with its own style for that of its parent.
  if (element?.name === "html" && style.justifySelf === "auto") return undefined;
  return value === "normal" || value === "stretch" || (!element && style.content === "normal") ? undefined : value;
}

function leftEdge(box: Box, parent: ComputedStyle, left: Sp, right: Sp, width: Sp): Sp {
  const free = right - left - width;
  if (free === 0) return left;
  const { style } = box;
  const justification = justificationOf(box, parent);
  if (justification) return left + alignItem(style, justification, free, createAxis(parent, true));
  const autoLeft = style.marginLeft === "auto";
  const autoRight = style.marginRight === "auto";
  if (free > 0 && (autoLeft || autoRight)) return left + (autoLeft ? (autoRight ? Math.round(free / 2) : free) : 0);
  if (free > 0 && parent.legacyAlign === "center") return left + Math.round(free / 2);
  const side =
    free > 0 && parent.legacyAlign !== "none" ? parent.legacyAlign : parent.direction === "rtl" ? "right" : "left";
  return side === "right" ? left + free : left;
}
