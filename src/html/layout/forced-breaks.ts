import type { Box } from "../boxes/box.ts";
import type { LayoutContext } from "./protocol.ts";

const forces = (value: string): boolean => value !== "auto" && !value.startsWith("avoid");

function findForcedBreak({ children, style }: Box): boolean {
  for (const child of children) {
    const { breakBefore, breakAfter, page } = child.style;
    if (forces(breakBefore) || forces(breakAfter) || page !== style.page || findForcedBreak(child)) return true;
  }
  return false;
}

const forcedBreakIn = (_: LayoutContext, box: Box): boolean => findForcedBreak(box);

/** Whether the box may break even where it fits. */
export function holdsForcedBreak(context: LayoutContext, box: Box): boolean {
  return box.children.length > 0 && context.recent(box, forcedBreakIn);
}
