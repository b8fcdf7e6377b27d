// Makes an item of a flow's queue from content, its options, and what the calls before it have left.
import { type Sp, sp } from "../../core/sp.ts";
import { type BaselineGrid, inWholeLines } from "../baseline-grid.ts";
import type { Cut, SpacedGalley } from "../galley.ts";
import type { SpreadVariation } from "../pagination/model.ts";
import type { Item } from "./items.ts";

export interface FlowRules {
  /** Whether the columns of a last page end at one height. */
  readonly balances: boolean;
  /** At whose foot a footnote stands. */
  readonly footnotes: "page" | "column";
  readonly isOptimal: boolean;
  readonly spreads: SpreadVariation;
  /** How far the space between two items may grow, unless they say. */
  readonly stretch: Sp;
  readonly grid: BaselineGrid | undefined;
}

export interface Placement {
  /** In the place of a text's margins. */
  readonly spaceBefore?: Sp;
  readonly spaceAfter?: Sp;
  readonly stretchBefore?: Sp;
  readonly stretchAfter?: Sp;
  readonly isHeading?: boolean;
  readonly leavesGrid?: boolean;
  readonly keepWithNext?: boolean;
  readonly keepTogether?: boolean;
  readonly align?: Item["align"];
  readonly float?: Item["float"];
  readonly floatGap?: Sp;
  /** Whether text starts below the floats at the sides. */
  readonly clears?: boolean;
  readonly onPlace?: Item["onPlace"];
}

/** What an item takes over from the calls before it. */
interface Pending {
  readonly margin: Sp;
  readonly stretch: Sp | undefined;
  readonly space: Sp;
  readonly keep: boolean;
  readonly startsColumn: boolean;
  readonly afterBreak: boolean;
}

export const AFTER_BREAK: Pending = {
  margin: 0,
  stretch: undefined,
  space: 0,
  keep: false,
  startsColumn: false,
  afterBreak: true,
};

const DEFAULT_FLOAT_GAP = sp(10);

/** `whole` is all of the content, if that fits a column. */
export function itemOf(
  { galley, margins, beside }: SpacedGalley,
  whole: Cut | undefined,
  placement: Placement,
  { margin, stretch, space, keep, startsColumn, afterBreak }: Pending,
  rules: FlowRules,
): Item {
  // What is taller than a page cannot float, and breaks where it stands.
  const float = whole && placement.float;
  const { keepWithNext = false, keepTogether = keepWithNext, floatGap = DEFAULT_FLOAT_GAP, stretchBefore } = placement;
  return {
    galley,
    whole,
    beside: placement.clears ? undefined : beside,
    space: Math.max(margin, placement.spaceBefore ?? margins?.top ?? 0) + space,
    spaceAtTop: afterBreak ? space : 0,
    stretch: (stretch ?? stretchBefore) === undefined ? rules.stretch : Math.max(stretch ?? 0, stretchBefore ?? 0),
    isHeading: placement.isHeading ?? false,
    keepsToGrid: !float && !placement.leavesGrid,
    startsColumn,
    keepsWithPrevious: keep,
    keepsTogether: keepTogether,
    align: float === "left" ? 0 : float === "right" ? 1 : (placement.align ?? 0),
    float,
    floatGap: whole && float === "top" ? inWholeLines(rules.grid, whole.height + floatGap) - whole.height : floatGap,
    onPlace: placement.onPlace,
  };
}

export function pendingAfter(
  { float }: Item,
  { margins }: SpacedGalley,
  placement: Placement,
  before: Pending,
): Pending {
  // The text after a float goes on from that before it. One at a side stays with the start of that text.
  if (float) return { ...before, keep: before.keep || float === "left" || float === "right", startsColumn: false };
  return {
    margin: placement.spaceAfter ?? margins?.bottom ?? 0,
    stretch: placement.stretchAfter,
    space: 0,
    keep: placement.keepWithNext ?? false,
    startsColumn: false,
    afterBreak: false,
  };
}
