// A flex or grid container is first planned as if it had no breaks, since its items size each other. The plan is then
// followed row by row through the fragmentainers.
import type { Sp } from "../../../core/sp.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import { type Fragment, HOLDS, type Placed } from "../fragment.ts";
import { clipsOverflow } from "../frame.ts";
import type { ContentArea, LayoutContext } from "../protocol.ts";
import type { Sized } from "./item.ts";

export interface PlannedItem extends Sized {
  readonly box: Box;
  /** What is laid out in the place of the box: a subgrid with the tracks of its parent. */
  readonly standIn?: Box;
  readonly x: Sp;
  readonly y: Sp;
  readonly firstRow: number;
  readonly lastRow: number;
  /** Whether it grows with its last row when a break makes that taller. */
  readonly stretches: boolean;
}

/** A flex line, an item of a flex column, or a grid row. */
export interface Row {
  readonly top: Sp;
  readonly bottom: Sp;
  /** Whether it is the first of a line of a flex column. Such lanes stand side by side, and each breaks by itself. */
  readonly startsLane?: boolean;
}

export interface Plan {
  /** In painting order. */
  readonly items: readonly PlannedItem[];
  /** From top to bottom in each lane. */
  readonly rows: readonly Row[];
  /** Placeholders for what is out of flow, and the corners of their grid areas. */
  readonly outOfFlow: readonly Placed[];
  /** How much of the space between two rows a break swallows. */
  readonly gap: Sp;
  /** Whether an unforced break also swallows the top margin that the items below it share. */
  readonly dropsMargins: boolean;
  readonly height: Sp;
  readonly firstBaseline: Sp | undefined;
  readonly lastBaseline: Sp | undefined;
}

export type PlanArea = Pick<ContentArea, "width" | "height" | "minHeight" | "maxHeight">;

export type Planner = (context: LayoutContext, box: Box, area: PlanArea) => Plan;

export function wholeFragment(context: LayoutContext, item: PlannedItem): Fragment {
  const box = item.standIn ?? item.box;
  return box.fold ? context.layoutItem(box, item.space) : item.fragment;
}

/** How far down a fragment goes, with the content that overflows it. */
export function reachOf(fragment: Fragment, countsAbsolutes = false): Sp {
  const { box, line, holds } = fragment;
  if ((line && !(countsAbsolutes && holds & HOLDS.layers)) || (box && clipsOverflow(box.style))) return fragment.height;
  let reach = fragment.height;
  for (const { y, fragment: child } of fragment.children) {
    const counts = child.box && isOutOfFlow(child.box) ? countsAbsolutes : !line;
    if (counts) reach = Math.max(reach, fragment.edges.inset.top + y + reachOf(child, countsAbsolutes));
  }
  return reach;
}
