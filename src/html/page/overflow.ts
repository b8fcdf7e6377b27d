// Tells the user of text and pictures in the flow that are cut off: by the edge of the sheet, or by a box that would
// scroll on a screen.

import type { HList } from "../../backend/node/nodes.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import { formatDimension, type Sp } from "../../core/sp.ts";
import type { Overflow } from "../../css/style/box.ts";
import type { Box } from "../boxes/box.ts";
import { originalLine } from "../layout/axes/turn.ts";
import type { LayoutServices } from "../layout/context.ts";
import { type Fragment, isLayer } from "../layout/fragment.ts";
import { EDGE_TOLERANCE, type PageGeometry, zoomed } from "./geometry.ts";
import type { PlacedMarginBox } from "./margin-boxes.ts";
import type { LaidPage } from "./paginate.ts";

type Edge = "left" | "right" | "bottom";

/** What can be seen, from the corner of the page area. */
interface View extends Record<Edge, Sp> {
  readonly of: "the page" | "a box that would scroll";
}

const HINTS = {
  narrower:
    "Make it narrower, for example with max-width: 100%, or let it wrap, as with white-space: pre-wrap. --fit-width scales the pages down.",
  lower: "It cannot break. Make it smaller, for example with max-height.",
  unscrolled: "Paper cannot scroll. Let the content wrap, or set overflow: visible and no fixed height.",
  margin: "Make the margin larger, or add -bag-margins: grow to the @page rule.",
};

export function warnOfOverflow(
  { environment, placeAt }: LayoutServices,
  { fragment, geometry, start }: LaidPage,
): void {
  const { style, left, top } = zoomed(geometry, start.zoom);
  const bleed = Math.max(...Object.values(style.bleed));
  const check = (view: View, edge: Edge, reach: Sp, box: Box | undefined): void => {
    const by = edge === "left" ? view.left - reach : reach - view[edge];
    if (by <= EDGE_TOLERANCE) return;
    environment.log.warn(`Content is cut off at the ${edge} edge of ${view.of}`, {
      place: placeAt(box?.line ?? 0),
      fields: { page: start.index + 1, by: formatDimension(Math.round(by)) },
      hint: HINTS[view.of !== "the page" ? "unscrolled" : edge === "bottom" ? "lower" : "narrower"],
    });
  };
  const visit = (parent: Fragment, x: Sp, y: Sp, outer: View, outerBox: Box | undefined): void => {
    const { line, edges, width, height } = parent;
    const box = parent.box ?? outerBox;
    const view = parent.box ? viewInside(parent.box, parent, x, y, outer) : outer;
    if (!view) return;
    if (line && box?.style.writingMode !== "horizontal-tb") {
      const [from, to] = inkOf(originalLine(line));
      check(view, "bottom", y + (box?.style.writingMode === "sideways-lr" ? height - from : to), box);
      check(view, "left", x + width / 2, box);
      check(view, "right", x + width / 2, box);
    } else if (line || parent.box?.kind === "replaced") {
      const [from, to] = line ? inkOf(line) : [0, width];
      check(view, "bottom", y + (line?.height ?? height), box);
      // Text is hidden on purpose by moving it out before the start of its line.
      if (box?.style.direction === "rtl") check(view, "left", x + from, box);
      else check(view, "right", x + to, box);
    }
    const isInView = x >= view.left && x + width <= view.right && y + height <= view.bottom;
    if (isInView && view === outer && parent.box && isPlainText(parent.box)) return;
    for (const child of parent.children)
      visit(child.fragment, x + edges.inset.left + child.x, y + edges.inset.top + child.y, view, box);
  };
  const [right, bottom] = [style.width - left + bleed, style.height - top + bleed];
  visit(fragment, 0, 0, { of: "the page", left: -left - bleed, right, bottom }, undefined);
}

/** A header or footer whose text runs off the sheet or into the page area. */
export function warnOfTallMargins(
  { environment, placeAt }: LayoutServices,
  boxes: readonly PlacedMarginBox[],
  { style, top, height }: PageGeometry,
): void {
  for (const { name, y, fragment } of boxes) {
    if (!/^(top|bottom)-/.test(name)) continue;
    const [from, to] = linesOf(fragment, y);
    const [start, end] = name.startsWith("top") ? [0, top] : [top + height, style.height];
    const by = Math.max(start - from, to - end);
    // A page without a margin, such as a cover, hides its boxes beyond the sheet.
    const isHidden = start === end && (to <= EDGE_TOLERANCE || from >= style.height - EDGE_TOLERANCE);
    if (by <= EDGE_TOLERANCE || isHidden) continue;
    environment.log.warn(`The content of @${name} is taller than the page's margin`, {
      place: placeAt(fragment.children[0]?.fragment.box?.line ?? 0),
      fields: { by: formatDimension(by) },
      hint: HINTS.margin,
    });
  }
}

/** From the top of the first line or picture to the bottom of the last. What is moved on purpose does not count. */
function linesOf({ box, line, height, edges, children }: Fragment, y: Sp): [from: Sp, to: Sp] {
  if (line || box?.kind === "replaced") return [y, y + height];
  if (box && (box.style.position !== "static" || box.style.transform.length > 0 || box.style.overflowY !== "visible"))
    return [Infinity, -Infinity];
  const spans = children.map((child) => linesOf(child.fragment, y + edges.inset.top + child.y));
  return spans.reduce(([from, to], [start, end]) => [Math.min(from, start), Math.max(to, end)], [Infinity, -Infinity]);
}

/** Such text stays in its box, or warns of an overfull line. */
const isPlainText = ({ inlines, style }: Box): boolean =>
  inlines?.length === 1 &&
  typeof inlines[0] === "string" &&
  style.textWrapMode === "wrap" &&
  style.writingMode === "horizontal-tb";

const scrolls = (overflow: Overflow): boolean => overflow === "auto" || overflow === "scroll";
const hides = (overflow: Overflow): boolean => overflow !== "visible" && !scrolls(overflow);

/** `undefined` for what is positioned or hidden, since that is out of sight on purpose. */
function viewInside(
  { style, kind, extras }: Box,
  { width, height }: Fragment,
  x: Sp,
  y: Sp,
  outer: View,
): View | undefined {
  if (isLayer(style) && (style.position !== "relative" || style.transform.length > 0)) return undefined;
  if (kind === "replaced" || (style.overflowX === "visible" && style.overflowY === "visible")) return outer;
  if (hides(style.overflowX) || extras?.isControl) return undefined;
  const [left, right] = [Math.max(outer.left, x), Math.min(outer.right, x + width)];
  const bottom = scrolls(style.overflowY) ? Math.min(outer.bottom, y + height) : Infinity;
  return { of: "a box that would scroll", left, right, bottom };
}

/** Where the glyphs of a line start and end. */
export function inkOf(line: HList): [from: Sp, to: Sp] {
  let [x, from, to] = [0, Infinity, -Infinity];
  for (let node = line.list; node; node = node.next) {
    const advance = advanceOf(node, line);
    if (node.kind === "phrase" || node.kind === "run" || node.kind === "glyph" || node.kind === "hlist") {
      from = Math.min(from, x);
      to = x + advance;
    }
    x += advance;
  }
  return [from, to];
}
