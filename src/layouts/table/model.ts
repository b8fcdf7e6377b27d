// What the commands of a table give.
import type { Box } from "../../backend/node/nodes.ts";
import type { Color } from "../../backend/paint/color.ts";
import type { Role, Tag } from "../../backend/structure.ts";
import type { Sp } from "../../core/sp.ts";
import type { Items } from "../../data/xpath/values.ts";
import type { Border, Sides } from "../../frontend/table/model.ts";
import type { Look } from "../content.ts";
import type { Extent } from "../units.ts";

export const ALIGNS = ["left", "center", "right", "justify"] as const;
export const VERTICAL_ALIGNS = ["top", "middle", "bottom"] as const;

/** A cell's own wins over its row's, and that over its column's. */
export interface CellLook {
  readonly align?: (typeof ALIGNS)[number];
  readonly verticalAlign?: (typeof VERTICAL_ALIGNS)[number];
  readonly background?: Color;
}

export interface CellPart extends CellLook {
  readonly kind: "cell";
  readonly items: Items;
  readonly colspan: number;
  readonly rowspan: number;
  readonly padding: Sides<Sp | undefined>;
  readonly borders: Sides<Border>;
  /** Degrees, clockwise. */
  readonly rotate?: number;
  readonly role?: Role;
  /** Painted over the background. */
  backdrop?(width: Sp, height: Sp, look: Look): Box;
}

export interface RowPart extends CellLook {
  readonly kind: "row";
  readonly cells: readonly CellPart[];
  readonly minHeight?: Extent;
  /** Above it, except at the top of a frame. */
  readonly distance?: Extent;
  readonly breaksBelow: boolean;
  /** Whether it is repeated at the top of later frames, or ends such a row's repeats. */
  readonly heads?: "yes" | "clear" | "no";
  /** For `$_last_tr_data`. */
  readonly data?: Items;
  readonly role?: Role;
  readonly parent?: string;
}

export interface RulePart {
  readonly kind: "rule";
  readonly thickness: Sp;
  readonly color: Color;
  /** The first column, from 1. */
  readonly start: number;
  readonly breaksBelow: boolean;
}

export interface ColumnPart extends CellLook {
  readonly kind: "column";
  readonly width?: Extent | "min" | "max" | { readonly share: number };
  readonly minWidth?: Extent;
  readonly paddingLeft?: Sp;
  readonly paddingRight?: Sp;
}

export type Line = RowPart | RulePart | { readonly kind: "new page" };

export interface RepeatedPart {
  readonly kind: "head" | "foot";
  /** Whether it is for the first page, as a head, or for the last, as a foot. */
  readonly isOutermost: boolean;
  readonly lines: readonly Line[];
  /** Its lines once more, with this as `$_last_tr_data`. */
  again(data: Items): readonly Line[];
}

export type TablePart = CellPart | Line | ColumnPart | RepeatedPart;

export interface TableContent {
  readonly columns: readonly ColumnPart[];
  readonly body: readonly Line[];
  readonly repeated: readonly RepeatedPart[];
  readonly look: Look;
  readonly width?: Extent;
  readonly stretches: boolean;
  readonly padding: Sp;
  readonly gap: { readonly x: Sp; readonly y: Sp };
  readonly collapses: boolean;
  readonly balances: boolean;
  /** Whether a cell that spans rows adds to the last of them alone. */
  readonly growsLastRow: boolean;
  tag(): Tag | undefined;
}
