// What the optimiser of page breaks sees, and what it gives. CSS pages and the flow each describe their content this way.
import type { Sp } from "../../core/sp.ts";
import type { BaselineGrid } from "../baseline-grid.ts";

/** A line, or whatever else cannot break. */
export interface Slice {
  readonly height: Sp;
  /** From its top, if it keeps to the grid of its block. */
  readonly baseline?: Sp;
  /** The cost of a break below it. `Infinity` forbids that. That of the last counts only before a block that `runsOn`. */
  readonly penalty: number;
  /** How many of its block's inserts have been called by its end. */
  readonly calls: number;
}

/** One way to set a block. */
export interface Setting {
  readonly slices: readonly Slice[];
  readonly cost: number;
}

/** A footnote, or a float for the top or the foot. */
export interface Insert {
  /** Those of one pile keep their order. Floats may have one for each end, or share one. */
  readonly pile: "note" | "top" | "bottom" | "floats";
  readonly isAtFoot: boolean;
  /** Whether it runs across all columns of the page. */
  readonly isOfPage: boolean;
  /** What it takes as the first of its pile, and as a later one. */
  readonly heights: readonly [first: Sp, later: Sp];
  /** As much of a note as takes at most `room`. */
  split?(room: Sp, isFirst: boolean): { readonly height: Sp; readonly rest: Insert } | undefined;
}

/** What a break adds to the foot of its column and to the top of the next, such as the padding of a box. */
export interface BreakEdges {
  readonly foot: Sp;
  readonly top: Sp;
}

export const NO_BREAK_EDGES: BreakEdges = { foot: 0, top: 0 };

export interface Block {
  /** The space above it, which vanishes at a break, and how far that may grow. */
  readonly space: Sp;
  readonly stretch: Sp;
  readonly breakAbove: "allowed" | "forbidden" | "forced";
  readonly edgesAbove: BreakEdges;
  readonly edgesInside: BreakEdges;
  readonly isHeading: boolean;
  /** Whether it is text that starts with neither a space nor an indent. */
  readonly runsOn: boolean;
  readonly grid: BaselineGrid | undefined;
  readonly inserts: readonly Insert[];
  /** The first is the one that it has by itself. */
  readonly settings: readonly Setting[];
  /** More settings, made to break well within `room`. */
  fitted?(room: Sp): readonly Setting[];
}

export interface PageFrame {
  readonly columns: number;
  /** What text and inserts have together. */
  readonly height: Sp;
  /** Where that starts, in the terms of the grid. */
  readonly top: Sp;
  /** Whether the next page faces it. */
  readonly opensSpread: boolean;
}

export type SpreadVariation = "none" | "long" | "short" | "both";

export interface Galley {
  readonly blocks: readonly Block[];
  /**
   * What follows the blocks: a new page, something that breaks in its own way and fills the last column, or more blocks
   * than were looked at.
   */
  readonly end: "page" | "other" | "more";
  /** The inserts that earlier pages have left over. */
  readonly waiting: readonly Insert[];
  /** From 0. */
  frameOf(page: number): PageFrame;
  readonly spreads: SpreadVariation;
  /** How much longer than usual the page before the first was. */
  readonly extra: Sp;
}

/** The slices of a block that stand in one column. */
export interface Part {
  readonly block: number;
  readonly setting: Setting;
  readonly from: number;
  readonly to: number;
  /** What is added to the space above it. */
  readonly stretch: Sp;
}

export interface PlacedInsert {
  readonly insert: Insert;
  readonly height: Sp;
  /** Set if it goes on in the next column or page. */
  readonly rest?: Insert;
}

export interface PlannedColumn {
  readonly parts: readonly Part[];
  /** Of its text. */
  readonly height: Sp;
  /** By how many lines it ends early. */
  readonly shortfall: number;
  readonly inserts: readonly PlacedInsert[];
}

export interface PlannedPage {
  readonly columns: readonly PlannedColumn[];
  /** Those that run across several columns. */
  readonly inserts: readonly PlacedInsert[];
  /** How much longer than usual it is. */
  readonly extra: Sp;
  /** Whether the blocks end on it, so that its breaks are left to whoever fills it. */
  readonly isLast: boolean;
}

export interface Plan {
  readonly pages: readonly PlannedPage[];
  readonly cost: number;
}
