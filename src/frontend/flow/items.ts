// What a flow queues, and the pieces that it places.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import type { Sp } from "../../core/sp.ts";
import type { BaselineGrid } from "../baseline-grid.ts";
import type { Cut, Galley, SpacedGalley } from "../galley.ts";

export interface Item {
  readonly galley: Galley;
  /** All of it, if it is known to fit into one column. A float always is. */
  readonly whole: Cut | undefined;
  readonly beside?: SpacedGalley["beside"];
  /** The space above it, and what is left of that at the top of a column. */
  readonly space: Sp;
  readonly spaceAtTop: Sp;
  /** How far `space` may grow to fill a column. */
  readonly stretch: Sp;
  readonly isHeading: boolean;
  /** Whether its first baseline lies on the grid, if there is one. */
  readonly keepsToGrid: boolean;
  readonly startsColumn: boolean;
  readonly keepsWithPrevious: boolean;
  readonly keepsTogether: boolean;
  /** The share of the spare width that goes to its left. */
  readonly align: number;
  readonly float?: "top" | "bottom" | "left" | "right";
  /** Between a float and the text. */
  readonly floatGap?: Sp;
  readonly onPlace: ((page: Page<Document>, x: Sp, y: Sp) => void) | undefined;
}

/** A place in the queue: the start of an item, or `rest` of it. */
export interface Cursor {
  readonly index: number;
  readonly rest?: Galley;
  /** Those before it that wait for a column with room. */
  readonly floats?: readonly Item[];
}

export interface Piece {
  readonly item: Pick<Item, "align" | "onPlace">;
  readonly part: Cut;
  readonly isFirst: boolean;
  /** From the top of the column, or with `isAtFoot` from its foot, so that it is negative. */
  readonly top: Sp;
  readonly isAtFoot?: boolean;
}

export interface Region {
  readonly count: number;
  /** Of each column. */
  readonly width: Sp;
  readonly height: Sp;
  /** Whether each column must take something, even against the rules for breaks. */
  readonly force: boolean;
  readonly grid: BaselineGrid | undefined;
  /** Where it starts, in the terms of the grid. */
  readonly top: Sp;
}
