// Breaks between sibling boxes (https://drafts.csswg.org/css-break-3/#break-between).
import type { Sp } from "../../core/sp.ts";
import { hasSizeContainment } from "../../css/style/containment.ts";
import type { BreakBetween } from "../../css/style/layout.ts";
import { type Box, isInFlow, isOutOfFlow } from "../boxes/box.ts";
import type { ForcedBreak, Room } from "./protocol.ts";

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
function combine(earlier: BreakBetween, later: BreakBetween): BreakBetween {
  return STRENGTH[later] >= STRENGTH[earlier] ? later : earlier;
}

/** The child whose start or end is also that of the box (https://drafts.csswg.org/css-break-3/#break-propagation). */
function edgeChild({ children }: Box, edge: Edge): Box | undefined {
  return edge === "start" ? children.find(takesRoom) : children.findLast(takesRoom);
}

const takesRoom = (box: Box): boolean => !isOutOfFlow(box) && !box.style.display.startsWith("table-column");

/** Of children that stand side by side, all are at the start or the end of the box. */
function edgeChildren(box: Box, edge: Edge): readonly Box[] {
  const { display, flexDirection, flexWrap } = box.style;
  const isRow =
    display === "table-row" || (box.kind === "flex" && flexWrap === "nowrap" && flexDirection.startsWith("row"));
  if (isRow) return box.children.filter(takesRoom);
  const child = edgeChild(box, edge);
  return child ? [child] : [];
}

const isMonolithic = ({ style }: Box): boolean => hasSizeContainment(style);

export function breakBefore(box: Box): BreakBetween {
  let value = box.style.breakBefore;
  if (box.children.length > 0 && !isMonolithic(box))
    for (const child of edgeChildren(box, "start")) value = combine(value, breakBefore(child));
  return value;
}

export function breakAfter(box: Box): BreakBetween {
  let value = box.style.breakAfter;
  if (box.children.length > 0 && !isMonolithic(box))
    for (const child of edgeChildren(box, "end")) value = combine(breakAfter(child), value);
  return value;
}

/** https://drafts.csswg.org/css-page-3/#using-named-pages. As in browsers, floats and items name no page. */
export function pageNameAt(box: Box, edge: Edge): string {
  const { children, kind, style } = box;
  if (children.length === 0 || kind === "flex" || kind === "grid" || style.display === "table-row") return style.page;
  const child = edge === "start" ? children.find(isInFlow) : children.findLast(isInFlow);
  return child ? pageNameAt(child, edge) : style.page;
}

/** What the styles say of a break between two boxes that follow each other. */
export function breakBetween(before: Box, after: Box, { fragmentainer }: Room): ForcedBreak | "avoid" | "auto" {
  if (fragmentainer === "none") return "auto";
  const value = combine(breakAfter(before), breakBefore(after));
  const page = pageNameAt(after, "start");
  if (STRENGTH[value] >= STRENGTH.page) return { kind: value as ForcedBreak["kind"], page };
  if (page !== pageNameAt(before, "end") && isInFlow(before) && isInFlow(after)) return { kind: "page", page };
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

function avoids(value: BreakBetween, fragmentainer: Room["fragmentainer"]): boolean {
  return value === "avoid" || value === (fragmentainer === "column" ? "avoid-column" : "avoid-page");
}
