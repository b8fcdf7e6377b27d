// Breaks between sibling boxes (https://drafts.csswg.org/css-break-3/#break-between).
import type { BreakBetween } from "../../css/style/layout.ts";
import { type Box, isOutOfFlow } from "../boxes/box.ts";
import type { ForcedBreak, Room } from "./protocol.ts";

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
function edgeChild(box: Box, edge: "start" | "end"): Box | undefined {
  if (box.children.length === 0 || box.style.display === "table-row") return undefined;
  return edge === "start" ? box.children.find(takesRoom) : box.children.findLast(takesRoom);
}

const takesRoom = (box: Box): boolean => !isOutOfFlow(box);

export function breakBefore(box: Box): BreakBetween {
  const child = edgeChild(box, "start");
  return child ? combine(box.style.breakBefore, breakBefore(child)) : box.style.breakBefore;
}

export function breakAfter(box: Box): BreakBetween {
  const child = edgeChild(box, "end");
  return child ? combine(breakAfter(child), box.style.breakAfter) : box.style.breakAfter;
}

/** https://drafts.csswg.org/css-page-3/#using-named-pages */
export function pageNameAt(box: Box, edge: "start" | "end"): string {
  const child = edgeChild(box, edge);
  return child ? pageNameAt(child, edge) : box.style.page;
}

/** What the styles say of a break between two boxes that follow each other. */
export function breakBetween(before: Box, after: Box, { fragmentainer }: Room): ForcedBreak | "avoid" | "auto" {
  if (fragmentainer === "none") return "auto";
  const value = combine(breakAfter(before), breakBefore(after));
  const page = pageNameAt(after, "start");
  if (STRENGTH[value] >= STRENGTH.page) return { kind: value as ForcedBreak["kind"], page };
  if (page !== pageNameAt(before, "end")) return { kind: "page", page };
  if (value === "column" && fragmentainer === "column") return { kind: "column", page };
  return avoids(value, fragmentainer) ? "avoid" : "auto";
}

export function avoidsBreakInside(box: Box, { fragmentainer }: Room): boolean {
  return avoids(box.style.breakInside, fragmentainer);
}

function avoids(value: BreakBetween, fragmentainer: Room["fragmentainer"]): boolean {
  return value === "avoid" || value === (fragmentainer === "column" ? "avoid-column" : "avoid-page");
}
