import type { Color } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage } from "../values/length.ts";
import type { BorderStyle, Size } from "./box.ts";

export interface TableStyle {
  readonly tableLayout: "auto" | "fixed";
  readonly borderCollapse: "separate" | "collapse";
  readonly borderSpacing: { readonly x: Sp; readonly y: Sp };
  readonly captionSide: "top" | "bottom";
  readonly emptyCells: "show" | "hide";
  /** The pages of its table on which a caption, or a row of the head or foot, stands. */
  readonly bagShowOn: "auto" | readonly ("first" | "middle" | "last")[];
  /** The name of the sum that a cell's number is added to, or "none". */
  readonly bagSum: string;
  readonly bagTableOverflow: "visible" | "split" | "shrink";
  readonly bagKeyColumns: number;
}

export type Position = "start" | "end" | "center" | "flex-start" | "flex-end" | "left" | "right";
/** With `safe`, what does not fit is aligned to the start instead. */
export type MaybeSafe<Key extends string> = Key | `safe ${Key}`;
export type ContentAlignment =
  | MaybeSafe<Position>
  | "normal"
  | "stretch"
  | "baseline"
  | "last-baseline"
  | "space-between"
  | "space-around"
  | "space-evenly";
export type SelfAlignment =
  MaybeSafe<Position | "self-start" | "self-end"> | "normal" | "stretch" | "baseline" | "last-baseline";

export interface AlignmentStyle {
  readonly justifyContent: ContentAlignment;
  readonly alignContent: ContentAlignment;
  readonly justifyItems: SelfAlignment;
  readonly alignItems: SelfAlignment;
  readonly justifySelf: SelfAlignment | "auto";
  readonly alignSelf: SelfAlignment | "auto";
  readonly rowGap: LengthPercentage | "normal";
  readonly columnGap: LengthPercentage | "normal";
  readonly order: number;
}

export interface FlexStyle {
  readonly flexDirection: "row" | "row-reverse" | "column" | "column-reverse";
  readonly flexWrap: "nowrap" | "wrap" | "wrap-reverse";
  readonly flexGrow: number;
  readonly flexShrink: number;
  readonly flexBasis: Size | "content";
}

export type TrackBreadth = LengthPercentage | "auto" | "min-content" | "max-content";

/** Always in the form of `minmax()`: `1fr` is `minmax(auto, 1fr)`. */
export interface TrackSize {
  readonly min: TrackBreadth;
  readonly max: TrackBreadth | { readonly fr: number } | { readonly fitContent: LengthPercentage };
}

/** `lineNames` has one entry more than `tracks`. */
export interface Tracks {
  readonly tracks: readonly TrackSize[];
  readonly lineNames: readonly (readonly string[])[];
}

/** Counted `repeat()`s are written out. With an automatic one, the list is these tracks, the repeats, then `after`. */
export interface TrackList extends Tracks {
  /** A subgrid has line names only, until its parent gives it tracks. */
  readonly isSubgrid?: boolean;
  readonly autoRepeat: { readonly fit: boolean; readonly repeated: Tracks; readonly after: Tracks } | undefined;
}

/** Lines count from 0, and the ends are exclusive. */
export interface GridArea {
  readonly rowStart: number;
  readonly rowEnd: number;
  readonly columnStart: number;
  readonly columnEnd: number;
}

export interface GridAreas {
  readonly rows: number;
  readonly columns: number;
  readonly areas: ReadonlyMap<string, GridArea>;
}

/** A bare name has no `index`; a span always has one. */
export type GridLine =
  "auto" | { readonly span: boolean; readonly index: number | undefined; readonly name: string | undefined };

export interface GridStyle {
  /** `none` is a list without tracks. */
  readonly gridTemplateColumns: TrackList;
  readonly gridTemplateRows: TrackList;
  readonly gridTemplateAreas: GridAreas | "none";
  readonly gridAutoColumns: readonly TrackSize[];
  readonly gridAutoRows: readonly TrackSize[];
  readonly gridAutoFlow: { readonly axis: "row" | "column"; readonly dense: boolean };
  readonly gridRowStart: GridLine;
  readonly gridRowEnd: GridLine;
  readonly gridColumnStart: GridLine;
  readonly gridColumnEnd: GridLine;
}

export interface ColumnStyle {
  readonly columnCount: number | "auto";
  readonly columnWidth: Sp | "auto";
  readonly columnHeight: Sp | "auto";
  readonly columnWrap: "auto" | "nowrap" | "wrap";
  readonly columnFill: "auto" | "balance" | "balance-all";
  readonly columnSpan: "none" | "all";
  readonly columnRuleWidth: Sp;
  readonly columnRuleStyle: BorderStyle;
  readonly columnRuleColor: Color;
}

/** `always` and `all` have become `page`. */
export type BreakBetween =
  "auto" | "avoid" | "avoid-page" | "avoid-column" | "page" | "column" | "left" | "right" | "recto" | "verso";

export interface BreakStyle {
  readonly breakBefore: BreakBetween;
  readonly breakAfter: BreakBetween;
  readonly breakInside: "auto" | "avoid" | "avoid-page" | "avoid-column";
  readonly widows: number;
  readonly orphans: number;
  readonly boxDecorationBreak: "slice" | "clone";
  readonly marginBreak: "auto" | "keep" | "discard";
  /** The used page name: `auto` has become that of the parent, and "" at the root. */
  readonly page: string;
  readonly footnoteDisplay: "block" | "inline" | "compact";
  readonly footnotePolicy: "auto" | "line" | "block";
}
