import type { Token } from "../syntax/tokens.ts";
import type { BackgroundStyle } from "./background.ts";
import type { BorderStyles, BoxStyle, PositionStyle } from "./box.ts";
import type { ContentStyle } from "./content.ts";
import type { AlignmentStyle, BreakStyle, ColumnStyle, FlexStyle, GridStyle, TableStyle } from "./layout.ts";
import type { MathematicsStyle } from "./mathematics.ts";
import type { PageDescriptors } from "./page-descriptors.ts";
import type { FontStyle, TextStyle } from "./text.ts";

/** Custom properties, with their `var()`s replaced. */
export interface Variables {
  get(name: string): readonly Token[] | undefined;
  /** All that are declared here or above. */
  names(): string[];
}

/** What the cascade keeps for the styles of the children. */
export interface CascadeState {
  readonly variables: Variables | undefined;
  /** Whether the children are flex or grid items. */
  readonly blockifiesChildren: boolean;
}

/**
 * The computed value of every longhand, with `currentcolor` resolved. Styles are immutable, and elements that are
 * styled alike share one object, so a style is a good key for caching whatever is derived from it.
 */
export interface ComputedStyle
  extends BoxStyle,
    PositionStyle,
    BorderStyles,
    BackgroundStyle,
    FontStyle,
    TextStyle,
    ContentStyle,
    TableStyle,
    AlignmentStyle,
    FlexStyle,
    GridStyle,
    ColumnStyle,
    BreakStyle,
    MathematicsStyle,
    PageDescriptors,
    CascadeState {}

export type PseudoElement =
  "before" | "after" | "marker" | "first-letter" | "first-line" | "footnote-call" | "footnote-marker";
