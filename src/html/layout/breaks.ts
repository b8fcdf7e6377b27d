// Breaks between sibling boxes (https://drafts.csswg.org/css-break-3/#break-between).
import { type Sp, sp } from "../../core/sp.ts";
import { hasSizeContainment } from "../../css/style/containment.ts";
import type { BreakBetween } from "../../css/style/layout.ts";
import { type Box, isInFlow, isOutOfFlow } from "../boxes/box.ts";
import type { Fragment } from "./fragment.ts";
import { edgeItems } from "./items/edge-items.ts";
import type { ForcedBreak, Room } from "./protocol.ts";

/** An empty stretch of a box is not sliced thinner than this, so that it ends after a sane number of pages. */
export const THINNEST_SLICE = sp(1, "px");

type Edge = "start" | "end";

const STRENGTH: Readonly<Record<BreakBetween, number>> = {
  auto: 0,
  "avoid-column": 1,
  "avoid-page": 1,
  avoid: 2,
  column: 3,
  page: 4,
  left: 5,
  right: 5,
  recto: 5,
  verso: 5,
};

/** Of two values at one place, the later holds unless it is weaker. */
export function combine(earlier: BreakBetween, later: BreakBetween): BreakBetween {
  return STRENGTH[later] >= STRENGTH[earlier] ? later : earlier;
}

/** Gives a box in one piece. It is asked only where the styles do not tell which items are in the first or last row. */
export type Measure = (box: Box) => Fragment | undefined;

const takesRoom = (box: Box): boolean => !isOutOfFlow(box) && !box.style.display.startsWith("table-column");

/** The value at one edge of a box, with those of the children there (https://drafts.csswg.org/css-break-3/#break-propagation). */
function breakAt(edge: Edge, box: Box, measure: Measure | undefined): BreakBetween {
  const { children, kind, style } = box;
  const own = edge === "start" ? style.breakBefore : style.breakAfter;
  if (children.length === 0 || hasSizeContainment(style)) return own;
  let inner: BreakBetween;
  if (kind === "flex" || kind === "grid" || style.display === "table-row") inner = breakOfRow(edge, box, measure);
  else {
    const child = edge === "start" ? children.find(takesRoom) : children.findLast(takesRoom);
    inner = child ? breakAt(edge, child, measure) : "auto";
  }
  return edge === "start" ? combine(own, inner) : combine(inner, own);
}

/** All cells or items that stand side by side at the edge count. */
function breakOfRow(edge: Edge, box: Box, measure: Measure | undefined): BreakBetween {
  const { kind, style } = box;
  // Most rows of a long table say nothing.
  if (box.children.every((item) => item.children.length === 0 && breakAt(edge, item, undefined) === "auto"))
    return "auto";
  const items = box.children.filter(takesRoom);
  const values = new Map(items.map((item) => [item, breakAt(edge, item, measure)]));
  const isOneRow =
    kind === "flex" ? style.flexWrap === "nowrap" && style.flexDirection.startsWith("row") : kind !== "grid";
  const whole = !isOneRow && items.length > 1 && items.some((item) => values.get(item) !== "auto") && measure?.(box);
  const outermost = whole
    ? edgeItems(whole, edge).map(({ fragment }) => fragment.box)
    : [items.at(edge === "start" ? 0 : -1)];
  let value: BreakBetween = "auto";
  // The fragment of a folded box may hold copies of the items.
  for (const item of isOneRow ? items : outermost)
    if (item) value = combine(value, values.get(item) ?? breakAt(edge, item, measure));
  return value;
}

export const breakBefore = (box: Box, measure?: Measure): BreakBetween => breakAt("start", box, measure);
export const breakAfter = (box: Box, measure?: Measure): BreakBetween => breakAt("end", box, measure);

/** https://drafts.csswg.org/css-page-3/#using-named-pages. As in browsers, floats and items name no page. */
export function pageNameAt(box: Box, edge: Edge): string {
  const { children, kind, style } = box;
  if (children.length === 0 || kind === "flex" || kind === "grid" || style.display === "table-row") return style.page;
  const child = edge === "start" ? children.find(isInFlow) : children.findLast(isInFlow);
  return child ? pageNameAt(child, edge) : style.page;
}

/** What the styles say of a break between two boxes that follow each other. */
export function breakBetween(
  before: Box,
  after: Box,
  { fragmentainer }: Room,
  measure?: Measure,
): ForcedBreak | "avoid" | "auto" {
  if (fragmentainer === "none") return "auto";
  const value = combine(breakAfter(before, measure), breakBefore(after, measure));
  const page = pageNameAt(after, "start");
  if (STRENGTH[value] >= STRENGTH.page) return ruleOf(value, page, fragmentainer);
  if (page !== pageNameAt(before, "end") && isInFlow(before) && isInFlow(after)) return { kind: "page", page };
  return ruleOf(value, page, fragmentainer);
}

/** `page` is the name of the page that would follow. */
export function ruleOf(
  value: BreakBetween,
  page: string,
  fragmentainer: Room["fragmentainer"],
): ForcedBreak | "avoid" | "auto" {
  if (STRENGTH[value] >= STRENGTH.page) return { kind: value as ForcedBreak["kind"], page };
  if (value === "column" && fragmentainer === "column") return { kind: "column", page };
  return avoids(value, fragmentainer) ? "avoid" : "auto";
}

export function avoidsBreakInside(box: Box, { fragmentainer }: Room): boolean {
  return avoids(box.style.breakInside, fragmentainer);
}

/**
 * Whether what starts this far down an empty fragmentainer, and does not fit, may go to the next. A blank page is worse
 * than a picture that reaches into the margin, so on a page the space above has to take most of the room.
 */
export function mayLeaveEmpty(offset: Sp, { room, fragmentainer }: Room): boolean {
  return offset > (fragmentainer === "column" ? 0 : Math.max(0, room / 2));
}

/** https://drafts.csswg.org/css-break-3/#monolithic. In columns, that includes a box that would scroll. */
export function isMonolithic({ style, extras }: Box, { fragmentainer }: Room): boolean {
  if (extras?.isControl) return true;
  const isLimited = style.height !== "auto" || style.maxHeight !== "none";
  return fragmentainer === "column" && isLimited && (style.overflowY === "auto" || style.overflowY === "scroll");
}

function avoids(value: BreakBetween, fragmentainer: Room["fragmentainer"]): boolean {
  return value === "avoid" || value === (fragmentainer === "column" ? "avoid-column" : "avoid-page");
}
